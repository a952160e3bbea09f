@nodes-4
Feature: A split into two and two
  Neither side has a majority. Owners are named with the primary first.

  @PARTITION-001
  Scenario: Each side lists its own members, and after the heal all list everyone
    Given the cluster is ready for a split
    When the network splits into 1,2 and 3,4
    Then on nodes 1,2 the members are nodes 1,2
    And on nodes 3,4 the members are nodes 3,4
    When the network heals
    Then on every node the members are nodes 1,2,3,4
    And within 10 seconds all nodes list the same members, and one is the coordinator

  @PARTITION-005 @PARTITION-006 @PARTITION-011 @PARTITION-018 @PARTITION-026
  Scenario: The guide's example: each side serves only the key whose owners it has
    Given a distributed cache of "text/plain" with "owners=2, partition-handling.when-split=DENY_READ_WRITES"
    And the cluster is ready for a split
    And the entry {k1}, owned by nodes 1,2, is "old"
    And the entry {k2}, owned by nodes 2,3, is "old"
    And the entry {k3}, owned by nodes 4,1, is "old"
    And the entry {k4}, owned by nodes 3,4, is "old"
    When the network splits into 1,2 and 3,4
    Then within 10 seconds on every node the cache's availability is DEGRADED_MODE
    When on node 2 I set the entry "{k1}" to "left"
    And on node 3 I set the entry "{k4}" to "right"
    Then on nodes 1,2 the entry "{k1}" is "left"
    And on nodes 3,4 the entry "{k4}" is "right"
    And on nodes 3,4 reading the entry "{k1}" is refused
    And on nodes 1,2 reading the entry "{k4}" is refused
    And on every node reading the entry "{k2}" is refused
    And on every node changing the entry "{k2}" is refused
    And on every node changing the entry "{k3}" is refused
    When the network heals
    Then within 20 seconds on every node the cache's availability is AVAILABLE
    And on every node the entry "{k1}" is "left"
    And on every node the entry "{k2}" is "old"
    And on every node the entry "{k3}" is "old"
    And on every node the entry "{k4}" is "right"

  @PARTITION-002 @PARTITION-005 @PARTITION-018
  Scenario Outline: A degraded side serves a key whose owners it all has
    Given a distributed cache of "text/plain" with "partition-handling.when-split=<strategy>, partition-handling.merge-policy=<policy>"
    And the cluster is ready for a split
    And the entry {changed}, owned by nodes 1,2, is "old"
    And the entry {removed}, owned by nodes 4,3, is "old"
    When the network splits into 1,2 and 3,4
    Then within 10 seconds on every node the cache's availability is DEGRADED_MODE
    And on nodes 1,2 the entry "{changed}" is "old"
    When on node 2 I set the entry "{changed}" to "new"
    And on node 3 I remove the entry "{removed}"
    And the network heals
    Then within 20 seconds on every node the entry "{changed}" is "new"
    And within 10 seconds on every node the entry "{removed}" is absent

    Examples:
      | strategy         | policy             |
      | DENY_READ_WRITES | NONE               |
      | DENY_READ_WRITES | PREFERRED_NON_NULL |
      | DENY_READ_WRITES | REMOVE_ALL         |
      | ALLOW_READS      | NONE               |

  Scenario Outline: A degraded side refuses to change a key that has an owner elsewhere
    Given a distributed cache of "text/plain" with "partition-handling.when-split=<strategy>"
    And the cluster is ready for a split
    And the entry {k}, owned by nodes <owners>, is "old"
    When the network splits into 1,2 and 3,4
    Then within 10 seconds on every node the cache's availability is DEGRADED_MODE
    And on nodes 1,2 changing the entry "{k}" is refused
    And on nodes 1,2 <reading>
    When the network heals
    Then within 20 seconds on every node the entry "{k}" is "old"

    @PARTITION-006 @PARTITION-011
    Examples:
      | strategy         | here        | owners | reading                            |
      | DENY_READ_WRITES | the primary | 1,3    | reading the entry "{k}" is refused |
      | DENY_READ_WRITES | the backup  | 3,1    | reading the entry "{k}" is refused |
      | DENY_READ_WRITES | no owner    | 3,4    | reading the entry "{k}" is refused |

    @PARTITION-007 @PARTITION-008 @PARTITION-011
    Examples:
      | strategy    | here        | owners | reading                  |
      | ALLOW_READS | the primary | 1,3    | the entry "{k}" is "old" |
      | ALLOW_READS | the backup  | 3,1    | the entry "{k}" is "old" |

    @PARTITION-007 @PARTITION-009 @PARTITION-011
    Examples:
      | strategy    | here     | owners | reading                            |
      | ALLOW_READS | no owner | 3,4    | reading the entry "{k}" is refused |

  @PARTITION-025 @PARTITION-011
  Scenario Outline: A replicated cache has owners on both sides, so neither changes it
    Given a replicated cache of "text/plain" with "partition-handling.when-split=<strategy>"
    And the cluster is ready for a split
    And the entry "colour" is "old"
    When the network splits into 1,2 and 3,4
    Then within 10 seconds on every node the cache's availability is DEGRADED_MODE
    And on every node changing the entry "colour" is refused
    And on every node <reading>
    When the network heals
    Then within 20 seconds on every node the entry "colour" is "old"
    And within 10 seconds on node 4 I set the entry "colour" to "new"

    Examples:
      | strategy         | reading                               |
      | DENY_READ_WRITES | reading the entry "colour" is refused |
      | ALLOW_READS      | the entry "colour" is "old"           |

  @PARTITION-010
  Scenario Outline: By default both sides serve every key
    Given a distributed cache of "text/plain"
    And the cluster is ready for a split
    And the entry {k}, owned by nodes <owners>, is "old"
    When the network splits into 1,2 and 3,4
    Then on every node the cache's availability is AVAILABLE
    And within 10 seconds on nodes 1,2 the entry "{k}" is <before>
    When on node 1 I set the entry "{k}" to "left"
    And within 10 seconds on node 3 I set the entry "{k}" to "right"
    Then on nodes 1,2 the entry "{k}" is "left"
    And on nodes 3,4 the entry "{k}" is "right"

    Examples:
      | here       | owners | before |
      | all owners | 1,2    | "old"  |
      | one owner  | 3,1    | "old"  |
      | no owner   | 3,4    | absent |

  @PARTITION-016
  Scenario: The operator makes one side available
    Given a distributed cache of "text/plain" with "partition-handling.when-split=DENY_READ_WRITES"
    And the cluster is ready for a split
    And the entry {k}, owned by nodes 3,1, is "old"
    When the network splits into 1,2 and 3,4
    Then within 10 seconds on every node the cache's availability is DEGRADED_MODE
    When on node 2 I POST to "/rest/v2/caches/{cache}?action=set-availability&availability=AVAILABLE"
    Then the status is 204
    And within 10 seconds on nodes 1,2 the entry "{k}" is "old"
    When on node 1 I set the entry "{k}" to "new"
    Then on nodes 3,4 the cache's availability is DEGRADED_MODE
    And on nodes 3,4 reading the entry "{k}" is refused
    When the network heals
    Then within 20 seconds on every node the entry "{k}" is "new"
