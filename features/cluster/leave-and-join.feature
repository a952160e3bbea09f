@nodes-4
Feature: A node leaves and joins again

  @CLUSTER-024 @CLUSTER-025 @CLUSTER-026
  Scenario Outline: Its share moves to the others, and back
    Given a distributed cache of "text/plain" with "statistics=true, partition-handling.when-split=<strategy>"
    And 60 numbered entries
    When node 4 leaves
    Then on every node the members are nodes 1,2,3
    And on every node every numbered entry has its value
    And within 20 seconds the cluster holds 120 copies
    When I write 60 numbered entries of the value "later"
    And node 4 joins again
    Then on every node every numbered entry has its value
    And within 20 seconds node 4 holds 5 to 55 copies
    And within 20 seconds the cluster holds 120 copies
    And within 10 seconds every node names the same owners for each numbered entry

    Examples:
      | strategy          |
      | ALLOW_READ_WRITES |
      | DENY_READ_WRITES  |

  @CLUSTER-027
  Scenario Outline: Clients of the other nodes notice nothing
    Given a <kind> cache of "text/plain"
    And 200 numbered entries
    And on node 2 a client keeps writing new entries
    When node 4 leaves
    And node 4 joins again
    And the client stops
    Then the client was always served
    And on node 4 every write that was acknowledged to the client is there

    Examples:
      | kind        |
      | distributed |
      | replicated  |

  @CLUSTER-026 @EXPIRY-018
  Scenario: An entry moves with its expiry, and a removed one does not come back
    Given a replicated cache of "text/plain"
    And the entry "colour" is "red" with "timeToLiveSeconds: 7200"
    And the entry "shape" is "round"
    When node 4 leaves
    And I remove the entry "shape"
    And node 4 joins again
    And on node 4 I GET "/rest/v2/caches/{cache}/colour"
    Then the header "timeToLiveSeconds" is "7200"
    And on every node the entry "shape" is absent

  @COUNTER-030 @COUNTER-027
  Scenario: The node reads the counters as the others left them
    Given 8 strong counters at 100
    When node 4 leaves
    And each of the counters is incremented on nodes 1,2
    Then every increment was acknowledged
    When node 4 joins again
    Then on every node each counter shows its acknowledged increments

  @CLUSTER-028
  Scenario: While a cache's rebalancing is disabled, the lost copies are not made again
    Given a distributed cache of "text/plain" with "statistics=true"
    And 60 numbered entries
    When on node 2 I POST to "/rest/v2/caches/{cache}?action=disable-rebalancing"
    Then the status is 204
    When I GET "/rest/v2/caches/{cache}"
    Then within 5 seconds the JSON at "/rebalancing_enabled" is "false"
    When node 4 leaves
    Then for 1 second the cluster holds 60 to 119 copies
    And on every node every numbered entry has its value
    When on node 3 I POST to "/rest/v2/caches/{cache}?action=enable-rebalancing"
    Then the status is 204
    And within 20 seconds the cluster holds 120 copies
    When I GET "/rest/v2/caches/{cache}"
    Then the JSON at "/rebalancing_enabled" is "true"

  @CLUSTER-029 @disruptive
  Scenario: Rebalancing can be disabled for all caches at once
    Given a distributed cache of "text/plain" with "statistics=true"
    And 60 numbered entries
    And rebalancing is enabled again afterwards
    When on node 2 I POST to "/rest/v2/container?action=disable-rebalancing"
    Then the status is 204
    When I GET "/rest/v2/container"
    Then within 5 seconds the JSON at "/rebalancing_enabled" is "false"
    When node 4 leaves
    Then for 1 second the cluster holds 60 to 119 copies
    When on node 3 I POST to "/rest/v2/container?action=enable-rebalancing"
    Then the status is 204
    And within 20 seconds the cluster holds 120 copies
    When I GET "/rest/v2/container"
    Then the JSON at "/rebalancing_enabled" is "true"
