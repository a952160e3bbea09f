Feature: Infinispan 12's cache managers
  The container's routes are under /cache-managers/{name}. A server's own manager is named "default".

  Background:
    Given a distributed cache of "text/plain" with "statistics=true"

  @V12-001
  Scenario: The manager describes itself, with its counts as strings
    When I GET "/rest/v2/cache-managers/default"
    Then the JSON includes '{"name": "default", "cache_manager_status": "RUNNING", "defined_caches": [{"name": "{cache}", "started": true}]}'
    And the body matches '"running_cache_count" ?: ?"\d+"'

  @V12-002
  Scenario: The health report names each cache
    When I GET "/rest/v2/cache-managers/default/health"
    Then within 5 seconds the JSON at "/cache_health/[cache_name={cache}]/status" is '"HEALTHY"'
    When I HEAD "/rest/v2/cache-managers/default/health"
    Then the status is 200

  @V12-002
  Scenario: The health status needs no login
    When as nobody, I GET "/rest/v2/cache-managers/default/health/status"
    Then within 10 seconds the answer is 200 with the body "HEALTHY"

  @V12-003
  Scenario: The manager gives its configuration
    When I GET "/rest/v2/cache-managers/default/config"
    Then the JSON at "/infinispan/cache-container" is present

  @V12-003
  Scenario: A listed configuration is not wrapped in its name
    When I GET "/rest/v2/cache-managers/default/cache-configs"
    Then the JSON at "/[name={cache}]/configuration/distributed-cache/mode" is '"SYNC"'

  @V12-003
  Scenario: A cache is no template
    When I GET "/rest/v2/cache-managers/default/cache-configs/templates"
    Then the JSON does not include '[{"name": "{cache}"}]'

  @V12-004
  Scenario: The caches are listed with their kind and health
    When I GET "/rest/v2/cache-managers/default/caches"
    Then within 5 seconds the JSON at "/[name={cache}]" includes '{"type": "distributed-cache", "status": "RUNNING", "health": "HEALTHY", "bounded": false}'

  @V12-005
  Scenario: The manager has statistics
    When I GET "/rest/v2/cache-managers/default/stats"
    Then the status is 200
    And the JSON at "/statistics_enabled" is present

  @V12-006
  Scenario: The action toJSON converts XML
    When I POST '<replicated-cache mode="ASYNC"><expiration lifespan="5000"/><memory max-count="7"/></replicated-cache>' to "/rest/v2/caches?action=toJSON" as "application/xml"
    Then the JSON at "/replicated-cache/mode" is '"ASYNC"'
    And the JSON at "/replicated-cache/expiration/lifespan" is present
    And the JSON at "/replicated-cache/memory" is present

  @V12-007
  Scenario: A cache's details count its entries
    Given 3 numbered entries
    When I GET "/rest/v2/caches/{cache}"
    Then the JSON includes '{"size": 3, "stats": {"total_number_of_entries": 3}, "configuration": {"distributed-cache": {"mode": "SYNC"}}}'
