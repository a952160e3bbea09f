Feature: Clearing and deleting a cache

  @CACHE-016
  Scenario Outline: Clear empties that cache and keeps it
    Given a <kind> cache of "text/plain"
    And a <kind> cache "{cache2}" of "text/plain"
    And 50 numbered entries
    And in the cache "{cache2}" the entry "key-1" is "kept"
    When I POST to "/rest/v2/caches/{cache}?action=clear"
    Then the status is 204
    And the cache is empty
    And every numbered entry is absent
    And in the cache "{cache2}" the entry "key-1" is "kept"
    When I POST "again" to "/rest/v2/caches/{cache}/key-1"
    Then the status is 204

    Examples:
      | kind        |
      | local       |
      | distributed |

  @CACHE-015 @CACHE-010 @CACHE-011
  Scenario: DELETE removes that cache and no other
    Given a distributed cache of "text/plain"
    And a distributed cache "{cache2}" of "text/plain"
    And the entry "colour" is "red"
    When I DELETE "/rest/v2/caches/{cache}"
    Then the status is 200
    And the cache does not exist
    And the entry "colour" is absent
    When I GET "/rest/v2/caches"
    Then the JSON includes '["{cache2}"]'
    And the JSON does not include '["{cache}"]'

  @CACHE-015
  Scenario: A new cache of the same name has nothing of the old one
    Given a distributed cache of "text/plain" with "expiration.lifespan=1000"
    And the entry "colour" is "red" with "timeToLiveSeconds: -1"
    When I DELETE "/rest/v2/caches/{cache}"
    And a local cache of "text/plain"
    Then the cache is empty
    When I PUT "round" to "/rest/v2/caches/{cache}/shape"
    Then the entry "shape" outlives 1 second after it was written

  @CACHE-028
  Scenario Outline: A missing cache is not found
    When I <method> "/rest/v2/caches/{cache}<query>"
    Then the status is 404
    And the cache does not exist

    Examples:
      | operation    | method | query                    |
      | details      | GET    |                          |
      | delete       | DELETE |                          |
      | config       | GET    | ?action=config           |
      | size         | GET    | ?action=size             |
      | keys         | GET    | ?action=keys             |
      | entries      | GET    | ?action=entries          |
      | stats        | GET    | ?action=stats            |
      | health       | GET    | ?action=health           |
      | availability | GET    | ?action=get-availability |
      | clear        | POST   | ?action=clear            |
      | stats-reset  | POST   | ?action=stats-reset      |
