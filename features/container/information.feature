Feature: What the server says about itself

  @SERVER-001
  Scenario: The server gives its version
    When I GET "/rest/v2/server"
    Then the status is 200
    And the body matches '"version"\s*:\s*"[^"]+"'

  @CONTAINER-001
  Scenario: The container is running, and counts itself among its members
    When I GET "/rest/v2/container"
    Then the status is 200
    And the JSON at "/cache_manager_status" is '"RUNNING"'
    When I remember the JSON at "/node_address" as {node}
    And I remember the JSON at "/coordinator_address" as {coordinator}
    Then the JSON at "/cluster_members" includes '["{node}"]'
    And the JSON at "/cluster_members" includes '["{coordinator}"]'

  @CONTAINER-001
  Scenario: The container lists a cache for as long as it exists
    Given a distributed cache
    When I GET "/rest/v2/container"
    Then the JSON at "/defined_caches" includes '[{"name": "{cache}", "started": true}]'
    And the JSON at "/cache_configuration_names" includes '["{cache}"]'
    When I DELETE "/rest/v2/caches/{cache}"
    And I GET "/rest/v2/container"
    Then the JSON at "/defined_caches" does not include '[{"name": "{cache}"}]'

  @CONTAINER-002
  Scenario: The health report has each cache for as long as it exists
    Given a local cache
    When I GET "/rest/v2/container/health"
    Then the status is 200
    And the JSON at "/cache_health" includes '[{"cache_name": "{cache}", "status": "HEALTHY"}]'
    When I DELETE "/rest/v2/caches/{cache}"
    And I GET "/rest/v2/container/health"
    Then the JSON at "/cache_health" does not include '[{"cache_name": "{cache}"}]'

  @CONTAINER-001 @CONTAINER-002
  Scenario: The health report agrees with the container about the cluster
    When I GET "/rest/v2/container"
    And I remember the JSON at "/cluster_name" as {name}
    And I remember the JSON at "/cluster_size" as {size}
    And I remember the JSON at "/cluster_members" as {members}
    And I GET "/rest/v2/container/health"
    Then the JSON at "/cluster_health" includes '{"cluster_name": "{name}", "number_of_nodes": {size}}'
    And the JSON at "/cluster_health/node_names" is, in any order, '{members}'

  @CONTAINER-003 @disruptive
  Scenario: A server at rest is healthy
    Given a distributed cache
    When I GET "/rest/v2/container/health/status"
    Then within 10 seconds the answer is 200 with the body "HEALTHY"
    And the media type is "text/plain"

  @CONTAINER-004
  Scenario: HEAD shows that the endpoint serves
    When I HEAD "/rest/v2/container/health"
    Then the status is 200

  @HTTP-011
  Scenario: pretty spreads the same JSON over lines
    Given a distributed cache of "text/plain" with "owners=3"
    When I GET "/rest/v2/caches/{cache}?action=config"
    And I remember the body as {plain}
    And I GET "/rest/v2/caches/{cache}?action=config&pretty=true"
    Then the JSON is '{plain}'
    And the body matches '\n\s+"'
