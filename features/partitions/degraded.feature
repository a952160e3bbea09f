@nodes-4
Feature: What a degraded side says

  Background:
    Given a distributed cache of "text/plain" with "partition-handling.when-split=DENY_READ_WRITES"
    And the cluster is ready for a split
    And the entry {here}, owned by nodes 1,2, is "red"
    And the entry {there}, owned by nodes 3,4, is "blue"
    And the network splits into 1,2 and 3,4
    And within 10 seconds on every node the cache's availability is DEGRADED_MODE

  @PARTITION-012
  Scenario: A refusal is a 503, comes at once, and says why
    When I PUT "green" to "/rest/v2/caches/{cache}/{there}"
    Then the answer took less than 10 seconds
    And the body gives a reason
    And the status is 503

  @PARTITION-006
  Scenario: POST is refused, and does not say that the key is free or taken
    When I POST "green" to "/rest/v2/caches/{cache}/{there}"
    Then the request is refused as unavailable

  @PARTITION-014 @PARTITION-015
  Scenario: Its health is DEGRADED until the heal
    Then on every node the cache's health is DEGRADED
    When I GET "/rest/v2/container/health"
    Then the JSON at "/cluster_health/health_status" is '"DEGRADED"'
    And the JSON at "/cache_health" includes '[{"cache_name": "{cache}", "status": "DEGRADED"}]'
    When on node 4 I GET "/rest/v2/container/health/status"
    Then the answer is 200 with the body "DEGRADED"
    When the network heals
    Then within 10 seconds on every node the cache's health is HEALTHY
    And on every node the cache's availability is AVAILABLE

  @PARTITION-013 @PARTITION-011
  Scenario: It refuses to clear the cache, and clears no part of it
    When I POST to "/rest/v2/caches/{cache}?action=clear"
    Then the request is refused as unavailable
    And the entry "{here}" is "red"
    When the network heals
    Then within 10 seconds on every node the keys of the cache are "{here}" and "{there}"

  @PARTITION-013
  Scenario Outline: It does not pass off its part as the whole
    When I GET "/rest/v2/caches/{cache}?action=<action>"
    Then the request is refused as unavailable, or the JSON is, in any order, '<whole>'

    Examples:
      | action  | whole                                                                    |
      | size    | 2                                                                        |
      | keys    | ["{here}", "{there}"]                                                    |
      | entries | [{"key": "{here}", "value": "red"}, {"key": "{there}", "value": "blue"}] |
