@nodes-4
Feature: Who may join, and when

  @CLUSTER-023 @needs-initial-cluster-size
  Scenario: A node waits for its initial cluster size, and gives up after the time-out
    Given a distributed cache of "text/plain"
    And 20 numbered entries
    When node 4 leaves
    And node 4 fails to start in the variant "five-nodes"
    Then on every node the members are nodes 1,2,3
    When node 4 starts in the variant "four-nodes"
    Then on node 4 every numbered entry has its value

  @CLUSTER-033 @needs-cluster-secret
  Scenario: A node with the wrong secret does not join
    Given a distributed cache of "text/plain"
    And 20 numbered entries
    When node 4 leaves
    And node 4 fails to start in the variant "wrong-secret"
    Then on every node the members are nodes 1,2,3
    And on every node every numbered entry has its value
