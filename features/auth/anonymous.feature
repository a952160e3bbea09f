Feature: What needs no login

  @AUTH-006 @CONTAINER-003
  Scenario: A load balancer can read the health status
    When as nobody I GET "/rest/v2/container/health/status"
    Then the status is 200
    And the body matches "^(HEALTHY|HEALTHY_REBALANCING|DEGRADED|FAILED|INITIALIZING)$"
