Feature: What a read says about expiry

  Background:
    Given a distributed cache of "text/plain"

  @EXPIRY-011
  Scenario Outline: Expires is the lifespan after Last-Modified
    Given the entry "colour" is "red" with "timeToLiveSeconds: 7200"
    When I <method> "/rest/v2/caches/{cache}/colour"
    Then the header "Last-Modified" is the time of the write to "colour"
    And the header "Expires" is 7200 seconds after the header "Last-Modified"

    Examples:
      | method |
      | GET    |
      | HEAD   |

  @EXPIRY-012
  Scenario: The limits are given as they were set, and max-age keeps to the shorter
    Given the entry "colour" is "red" with "timeToLiveSeconds: 7200" and "maxIdleTimeSeconds: 3600"
    When the cache is left alone for 1 second
    And I GET "/rest/v2/caches/{cache}/colour"
    Then the header "timeToLiveSeconds" is "7200"
    And the header "maxIdleTimeSeconds" is "3600"
    And the header "created" is the time of the write to "colour"
    And the header "Cache-Control" matches 'max-age=(35\d\d|3600)\b'

  @EXPIRY-001 @EXPIRY-002 @EXPIRY-012
  Scenario Outline: A long limit is still a number of seconds from now
    Given the entry "colour" is "red" with "<header>: <seconds>"
    When I GET "/rest/v2/caches/{cache}/colour"
    Then the header "<header>" is "<seconds>"

    Examples:
      | header             | seconds    |
      | timeToLiveSeconds  | 2678400    |
      | timeToLiveSeconds  | 3000000000 |
      | maxIdleTimeSeconds | 2678400    |

  @EXPIRY-012
  Scenario: max-age counts the lifespan down
    Given the entry "colour" is "red" with "timeToLiveSeconds: 7200"
    When the cache is left alone for 1 second
    And I GET "/rest/v2/caches/{cache}/colour"
    Then the header "Cache-Control" matches 'max-age=71\d\d\b'

  @EXPIRY-013
  Scenario: An entry that never expires has no expiry headers
    Given the entry "colour" is "red"
    When I GET "/rest/v2/caches/{cache}/colour"
    Then the status is 200
    And the header "Expires" is absent
    And the header "Last-Modified" is absent
    And the header "timeToLiveSeconds" is absent
    And the header "maxIdleTimeSeconds" is absent
