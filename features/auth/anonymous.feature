Feature: What needs no login

  @AUTH-006 @CONTAINER-003
  Scenario: A load balancer can read the health status
    When as nobody I GET "/rest/v2/container/health/status"
    Then the status is 200
    And the body matches "^(HEALTHY|HEALTHY_REBALANCING|DEGRADED|FAILED|INITIALIZING)$"

  @AUTH-006 @V12-002
  Scenario: In Infinispan 12 it is under the cache manager
    When as nobody I GET "/rest/v2/cache-managers/default/health/status"
    Then the status is 200

  @AUTH-007
  Scenario Outline: A client is told how to sign in
    Given the server offers <scheme> authentication
    When as nobody I GET "/rest/v2/login?action=config"
    Then the JSON includes '{"mode": "HTTP", "<mechanism>": "true"}'

    Examples:
      | scheme | mechanism |
      | Basic  | BASIC     |
      | Digest | DIGEST    |
