Feature: Ignored caches
  An operator can keep clients from a cache for a while. Its entries stay.

  Background:
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red"

  @SERVER-003 @SERVER-004 @SERVER-022
  Scenario Outline: An ignored cache refuses clients until it is taken off the list
    When I POST to "/rest/v2/server/ignored-caches/{cache}"
    Then the status is 204
    When I <request>
    Then the status is 503
    When I DELETE "/rest/v2/server/ignored-caches/{cache}"
    Then the status is 204
    And the entry "colour" is "red"

    Examples:
      | attempt | request                                        |
      | read    | GET "/rest/v2/caches/{cache}/colour"           |
      | write   | PUT "blue" to "/rest/v2/caches/{cache}/colour" |
      | remove  | DELETE "/rest/v2/caches/{cache}/colour"        |
      | list    | GET "/rest/v2/caches/{cache}?action=keys"      |
      | clear   | POST to "/rest/v2/caches/{cache}?action=clear" |

  @SERVER-005 @SERVER-022
  Scenario: The list names the ignored cache, and no other
    Given a distributed cache "{cache2}" of "text/plain"
    When I POST to "/rest/v2/server/ignored-caches/{cache}"
    And I GET "/rest/v2/server/ignored-caches"
    Then the JSON includes '["{cache}"]'
    And the JSON does not include '["{cache2}"]'
    And in the cache "{cache2}" the entry "colour" is absent
    When I DELETE "/rest/v2/server/ignored-caches/{cache}"
    And I GET "/rest/v2/server/ignored-caches/"
    Then the JSON does not include '["{cache}"]'

  @SERVER-003 @SERVER-004 @SERVER-022
  Scenario Outline: An unknown cache is not found
    When I <method> "/rest/v2/server/ignored-caches/{cache2}"
    Then the status is 404

    Examples:
      | method |
      | POST   |
      | DELETE |

  @SERVER-003 @SERVER-004 @SERVER-022 @nodes-2
  Scenario: Every node ignores it
    When I POST to "/rest/v2/server/ignored-caches/{cache}"
    And on node 2 I GET "/rest/v2/caches/{cache}/colour"
    Then within 5 seconds the status is 503
    When on node 2 I DELETE "/rest/v2/server/ignored-caches/{cache}"
    Then within 5 seconds the entry "colour" is "red"

  @SERVER-003 @SERVER-004 @SERVER-005 @V12-010
  Scenario: In Infinispan 12 the routes name the cache manager
    When I GET "/rest/v2/server/cache-managers"
    And I remember the JSON at "/0" as {manager}
    And I POST to "/rest/v2/server/ignored-caches/{id}/{cache}"
    Then the status is 404
    And the entry "colour" is "red"
    When I POST to "/rest/v2/server/ignored-caches/{manager}/{cache}"
    Then the status is 204
    When I GET "/rest/v2/server/ignored-caches/{manager}"
    Then the JSON includes '["{cache}"]'
    When I GET "/rest/v2/caches/{cache}/colour"
    Then the status is 503
    When I DELETE "/rest/v2/server/ignored-caches/{manager}/{cache}"
    Then the status is 204
    And the entry "colour" is "red"
