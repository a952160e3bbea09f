@nodes-4
Feature: A node that hears the others, but is not heard

  @PARTITION-001 @PARTITION-004 @PARTITION-019
  Scenario: The others go on without it, and it then takes their state
    Given a distributed cache of "text/plain" with "partition-handling.when-split=DENY_READ_WRITES"
    And the entry {k}, owned by nodes 4,1, is "old"
    When the network drops what node 4 sends to nodes 1,2,3
    Then within 60 seconds on nodes 1,2,3 the members are nodes 1,2,3
    When within 20 seconds on node 2 I set the entry "{k}" to "new"
    And the network heals
    Then within 10 seconds on every node the entry "{k}" is "new"
