@nodes-4
Feature: Counters in a split
  The server's configuration sets one reliability for all counters.

  @COUNTER-028 @setup-consistent-counters
  Scenario: With CONSISTENT at most one side updates a counter, and no update is lost
    Given 16 strong counters at 100
    And the cluster is ready for a split
    When the network splits into 1,2 and 3,4
    And each of the counters is incremented on nodes 1,3
    Then each counter was incremented on at most one of them
    When the network heals
    Then within 10 seconds on every node each counter shows its acknowledged increments

  @COUNTER-029 @needs-available-counters
  Scenario: With AVAILABLE both sides update a counter, and the nodes agree after the heal
    Given a strong counter with "initial-value=100"
    And the cluster is ready for a split
    When the network splits into 1,2 and 3,4
    And on node 1 I POST to "/rest/v2/counters/{counter}?action=add&delta=1"
    Then the answer is 200 with the body "101"
    When on node 3 I POST to "/rest/v2/counters/{counter}?action=add&delta=2"
    Then the answer is 200 with the body "102"
    When the network heals
    Then within 10 seconds all nodes agree that the counter is from 101 to 103
