Feature: Reading an entry
  GET gives the value. HEAD gives the same answer without it.

  Background:
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red"

  @ENTRY-005
  Scenario: GET gives the value with its media type, as often as it is asked
    When I GET "/rest/v2/caches/{cache}/colour"
    Then the answer is 200 with the body "red"
    And the media type is "text/plain"
    And the entry "colour" is "red"

  @ENTRY-006
  Scenario: GET of a key without a value is not found, and creates nothing
    When I GET "/rest/v2/caches/{cache}/shape"
    Then the status is 404
    And the keys of the cache are "colour"

  @ENTRY-007
  Scenario: HEAD gives the headers of GET
    When I GET "/rest/v2/caches/{cache}/colour"
    And I remember the header "ETag" as {etag}
    And I HEAD "/rest/v2/caches/{cache}/colour"
    Then the status is 200
    And the media type is "text/plain"
    And the header "ETag" is "{etag}"
    And the entry "colour" is "red"

  @ENTRY-007 @EXPIRY-011
  Scenario Outline: HEAD also gives the headers of an entry that expires
    Given the entry "shape" is "round" with "timeToLiveSeconds: 7200"
    When I GET "/rest/v2/caches/{cache}/shape"
    And I remember the header "<header>" as {value}
    And I HEAD "/rest/v2/caches/{cache}/shape"
    Then the header "<header>" is "{value}"

    Examples:
      | header            |
      | Expires           |
      | Last-Modified     |
      | timeToLiveSeconds |
      | created           |

  @ENTRY-007
  Scenario: HEAD of a key without a value is not found
    When I HEAD "/rest/v2/caches/{cache}/shape"
    Then the status is 404

  @ENTRY-017
  Scenario Outline: An extended read names the owner and the answering node
    When I <method> "/rest/v2/caches/{cache}/colour?extended"
    Then the status is 200
    And the header "Cluster-Primary-Owner" matches '^\S+$'
    And the header "Cluster-Node-Name" matches '^\S+$'

    Examples:
      | method |
      | GET    |
      | HEAD   |

  @ENTRY-017 @ENTRY-018
  Scenario: An extended read gives the name and address that the container reports
    When I GET "/rest/v2/container"
    And I remember the JSON at "/node_address" as {node}
    And I GET "/rest/v2/caches/{cache}/colour?extended"
    Then the answer is 200 with the body "red"
    And the header "Cluster-Node-Name" is "{node}"
    And the header "Cluster-Server-Address" matches ':\d+'
    And the header "Cluster-Backup-Owners" is present

  @ENTRY-017
  Scenario: A plain read does not name the owner
    When I GET "/rest/v2/caches/{cache}/colour"
    Then the status is 200
    And the header "Cluster-Primary-Owner" is absent
