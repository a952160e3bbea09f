@nodes-4
Feature: A split into three and one
  The three have a majority, and with two owners a copy of every key. Owners are named with the primary first.

  Scenario Outline: The majority serves every key, and the lone node then takes its state
    Given a distributed cache of "text/plain" with "partition-handling.when-split=<strategy>"
    And the cluster is ready for a split
    And the entry {k}, owned by nodes <owners>, is "old"
    When the network splits into 1,2,3 and 4
    Then within 10 seconds on node 4 the cache's availability is DEGRADED_MODE
    And within 10 seconds on nodes 1,2,3 the cache's availability is AVAILABLE
    And within 10 seconds on nodes 1,2,3 the entry "{k}" is "old"
    When on node 2 I set the entry "{k}" to "new"
    Then on nodes 1,2,3 the entry "{k}" is "new"
    And on node 4 changing the entry "{k}" is refused
    And on node 4 <reading>
    When the network heals
    Then within 20 seconds on every node the entry "{k}" is "new"

    @PARTITION-002 @PARTITION-004 @PARTITION-006 @PARTITION-019
    Examples:
      | strategy         | the lone node is | owners | reading                            |
      | DENY_READ_WRITES | the primary      | 4,1    | reading the entry "{k}" is refused |
      | DENY_READ_WRITES | the backup       | 1,4    | reading the entry "{k}" is refused |
      | DENY_READ_WRITES | no owner         | 1,2    | reading the entry "{k}" is refused |

    @PARTITION-004 @PARTITION-007 @PARTITION-008 @PARTITION-019
    Examples: The lone node's read is stale, which this strategy allows
      | strategy    | the lone node is | owners | reading                  |
      | ALLOW_READS | the primary      | 4,1    | the entry "{k}" is "old" |
      | ALLOW_READS | the backup       | 1,4    | the entry "{k}" is "old" |

    @PARTITION-004 @PARTITION-007 @PARTITION-009
    Examples:
      | strategy    | the lone node is | owners | reading                            |
      | ALLOW_READS | no owner         | 1,2    | reading the entry "{k}" is refused |

  @PARTITION-025 @PARTITION-004
  Scenario Outline: Only the majority changes a replicated cache
    Given a replicated cache of "text/plain" with "partition-handling.when-split=<strategy>"
    And the cluster is ready for a split
    And the entry "colour" is "old"
    When the network splits into 1,2,3 and 4
    Then within 10 seconds on node 4 the cache's availability is DEGRADED_MODE
    When within 10 seconds on node 2 I set the entry "colour" to "new"
    Then on node 4 changing the entry "colour" is refused
    And on node 4 <reading>
    When the network heals
    Then within 20 seconds on every node the entry "colour" is "new"

    Examples:
      | strategy         | reading                               |
      | DENY_READ_WRITES | reading the entry "colour" is refused |
      | ALLOW_READS      | the entry "colour" is "old"           |

  @PARTITION-019
  Scenario Outline: No merge policy undoes what the available side did
    Given a distributed cache of "text/plain" with "partition-handling.when-split=DENY_READ_WRITES, partition-handling.merge-policy=<policy>"
    And the cluster is ready for a split
    And the entry {changed}, owned by nodes 4,1, is "old"
    And the entry {removed}, owned by nodes 4,2, is "old"
    When the network splits into 1,2,3 and 4
    And within 10 seconds I set the entry "{changed}" to "new"
    And I remove the entry "{removed}"
    And the network heals
    Then within 20 seconds on every node the entry "{changed}" is "new"
    And within 10 seconds on every node the entry "{removed}" is absent

    Examples:
      | policy             |
      | NONE               |
      | PREFERRED_ALWAYS   |
      | PREFERRED_NON_NULL |
      | REMOVE_ALL         |

  @PARTITION-010
  Scenario Outline: By default the lone node serves too
    Given a distributed cache of "text/plain" with "owners=<count>"
    And the cluster is ready for a split
    And the entry {k}, owned by nodes <owners>, is "old"
    When the network splits into 1,2,3 and 4
    Then on every node the cache's availability is AVAILABLE
    And within 10 seconds on node 4 the entry "{k}" is <before>
    When on node 4 I set the entry "{k}" to "small"
    And within 10 seconds on node 1 I set the entry "{k}" to "large"
    Then on node 4 the entry "{k}" is "small"
    And on nodes 1,2,3 the entry "{k}" is "large"

    Examples:
      | it is          | count | owners | before |
      | the only owner | 1     | 4      | "old"  |
      | one owner      | 2     | 1,4    | "old"  |
      | no owner       | 2     | 1,2    | absent |
