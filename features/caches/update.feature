Feature: Changing a cache's configuration
  PUT changes what can change while the cache runs, and refuses the rest.

  Background:
    Given a distributed cache of "text/plain" with "owners=2, expiration.lifespan=900000"
    And the entry "colour" is "red"

  @CACHE-007
  Scenario: A new lifespan applies to new entries, and the old ones stay
    When I PUT to "/rest/v2/caches/{cache}" as "application/json":
      """
      {"distributed-cache": {"mode": "SYNC", "owners": 2, "encoding": {"media-type": "text/plain"},
                             "expiration": {"lifespan": 600000}}}
      """
    Then the status is 200
    When I GET "/rest/v2/caches/{cache}?action=config"
    Then the JSON at "/{cache}/distributed-cache/expiration/lifespan" is '"600000"'
    When I PUT "round" to "/rest/v2/caches/{cache}/shape"
    And I GET "/rest/v2/caches/{cache}/shape"
    Then the header "timeToLiveSeconds" is "600"
    When I GET "/rest/v2/caches/{cache}/colour"
    Then the answer is 200 with the body "red"
    And the header "timeToLiveSeconds" is "900"

  @CACHE-008
  Scenario Outline: An incompatible configuration is refused whole
    When I PUT to "/rest/v2/caches/{cache}" as "application/json":
      """
      {"<kind>-cache": {<attributes>, "encoding": {"media-type": "<type>"}, "expiration": {"lifespan": 600000}}}
      """
    Then the status is 400
    And the body gives a reason
    And the entry "colour" is "red"
    When I GET "/rest/v2/caches/{cache}?action=config"
    Then the JSON at "/{cache}/distributed-cache" includes '{"mode": "SYNC", "owners": "2", "expiration": {"lifespan": "900000"}}'

    Examples:
      | change   | kind        | attributes                   | type             |
      | kind     | replicated  | "mode": "SYNC"               | text/plain       |
      | owners   | distributed | "mode": "SYNC", "owners": 3  | text/plain       |
      | encoding | distributed | "mode": "SYNC", "owners": 2  | application/json |
      | nonsense | distributed | "mode": "SYNC", "ownerz": 2  | text/plain       |

  @CACHE-009
  Scenario: PUT creates a cache that is missing
    When I PUT '{"replicated-cache": {"mode": "SYNC"}}' to "/rest/v2/caches/{cache2}" as "application/json"
    Then the status is 200
    When I GET "/rest/v2/caches/{cache2}?action=config"
    Then the JSON at "/{cache2}/replicated-cache" is present
