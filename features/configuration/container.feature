Feature: The container's configuration and statistics

  @CONTAINER-005
  Scenario: The configuration is JSON, or XML on request
    When I GET "/rest/v2/container/config"
    Then the JSON at "/infinispan/cache-container/name" is present
    When I GET "/rest/v2/container/config" accepting "application/xml"
    Then the media type is "application/xml"
    And the body contains "<cache-container"

  @CONTAINER-006
  Scenario: Each cache is listed with its configuration
    Given a distributed cache with "owners=3"
    When I GET "/rest/v2/container/cache-configs"
    Then the JSON at "/[name={cache}]/configuration" is '{"{cache}": {"distributed-cache": {"owners": "3", "mode": "SYNC"}}}'

  @CONFIG-013
  Scenario: An unknown parent is refused
    When I POST '<local-cache configuration="{template}"/>' to "/rest/v2/caches/{cache}" as "application/xml"
    Then the status is 400
    And the cache does not exist

  @CONTAINER-008 @setup-templates
  Scenario: The statistics count the work of the caches
    Given a local cache of "text/plain" with "statistics=true"
    And 20 numbered entries
    When I GET "/rest/v2/container/stats"
    Then the JSON at "/statistics_enabled" is "true"
    And within 5 seconds the JSON at "/stores" is a number from 20 to 100

  @CONTAINER-008 @disruptive @setup-templates
  Scenario: Each count is the sum over the caches
    Given a local cache of "text/plain" with "statistics=true"
    And a local cache "{cache2}" of "text/plain" with "statistics=true"
    And 3 numbered entries
    And in the cache "{cache2}" 3 numbered entries
    When I POST to "/rest/v2/container/stats?action=reset"
    Then every numbered entry has its value
    And in the cache "{cache2}" every numbered entry has its value
    And the entry "colour" is absent
    And in the cache "{cache2}" the entry "colour" is absent
    When I GET "/rest/v2/container/stats"
    Then within 5 seconds the JSON includes '{"hits": 6, "misses": 2, "retrievals": 8, "stores": 0}'
