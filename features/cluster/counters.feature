@nodes-3
Feature: Counters in a cluster

  @COUNTER-027 @COUNTER-025
  Scenario: Increments on all nodes each get a value of their own
    Given on node 2 a strong counter
    When 8 clients at once each POST 20 times to "/rest/v2/counters/{counter}?action=increment"
    Then the answers are the numbers from 1 to 160, each once
    And on every node the counter is 160

  @COUNTER-027
  Scenario: Every node reads an increment as soon as it is acknowledged
    Given a strong counter
    Then the nodes take 30 turns to increment the counter from 0, and all read each value at once

  @COUNTER-027 @COUNTER-025
  Scenario: One compareAndSet wins across the nodes
    Given a strong counter
    When 12 clients at once each POST 1 time to "/rest/v2/counters/{counter}?action=compareAndSet&expect=0&update=42"
    Then exactly 1 answer is 200 with the body "true"
    And on every node the counter is 42

  @COUNTER-027 @COUNTER-026
  Scenario: A weak counter comes to the sum of all nodes' updates
    Given a weak counter with "initial-value=10"
    When 8 clients at once each POST 20 times to "/rest/v2/counters/{counter}?action=add&delta=3"
    Then every answer has status 204
    And within 10 seconds on every node the counter is 490

  @COUNTER-027 @COUNTER-009 @COUNTER-004
  Scenario Outline: Reset and DELETE on one node apply to all
    Given a <kind> counter with "initial-value=10"
    When on node 2 I POST to "/rest/v2/counters/{counter}?action=increment"
    Then within 10 seconds on every node the counter is 11
    When on node 3 I POST to "/rest/v2/counters/{counter}?action=reset"
    Then within 10 seconds on every node the counter is 10
    When on node 2 I DELETE "/rest/v2/counters/{counter}"
    Then within 5 seconds on every node the counter does not exist

    Examples:
      | kind   |
      | strong |
      | weak   |
