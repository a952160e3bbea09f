@nodes-4
Feature: Merge policies
  Under ALLOW_READ_WRITES both sides of a split may change one key. At the heal the merge policy decides.

  Scenario Outline: A conflict between three nodes and one, in a distributed cache
    Given a distributed cache of "text/plain" with "partition-handling.merge-policy=<policy>"
    And the cluster is ready for a split
    And the entry {k}, owned by nodes 4,1, is "old"
    When the network splits into 1,2,3 and 4
    And within 10 seconds on node 2 I <the large side>
    And within 10 seconds on node 4 I <the small side>
    And the network heals
    Then within 20 seconds on every node the entry "{k}" is <result>

    @PARTITION-021
    Examples:
      | policy           | conflict      | the large side                 | the small side                 | result  |
      | PREFERRED_ALWAYS | both write    | set the entry "{k}" to "large" | set the entry "{k}" to "small" | "large" |
      | PREFERRED_ALWAYS | small removes | set the entry "{k}" to "large" | remove the entry "{k}"         | "large" |
      | PREFERRED_ALWAYS | large removes | remove the entry "{k}"         | set the entry "{k}" to "small" | absent  |

    @PARTITION-022
    Examples:
      | policy             | conflict      | the large side                 | the small side                 | result  |
      | PREFERRED_NON_NULL | both write    | set the entry "{k}" to "large" | set the entry "{k}" to "small" | "large" |
      | PREFERRED_NON_NULL | small removes | set the entry "{k}" to "large" | remove the entry "{k}"         | "large" |
      | PREFERRED_NON_NULL | large removes | remove the entry "{k}"         | set the entry "{k}" to "small" | "small" |

    @PARTITION-023
    Examples:
      | policy     | conflict      | the large side                 | the small side                 | result |
      | REMOVE_ALL | both write    | set the entry "{k}" to "large" | set the entry "{k}" to "small" | absent |
      | REMOVE_ALL | small removes | set the entry "{k}" to "large" | remove the entry "{k}"         | absent |
      | REMOVE_ALL | large removes | remove the entry "{k}"         | set the entry "{k}" to "small" | absent |

  Scenario Outline: A conflict between three nodes and one, in a replicated cache
    Given a replicated cache of "text/plain" with "partition-handling.merge-policy=<policy>"
    And the cluster is ready for a split
    And the entry "k" is "old"
    When the network splits into 1,2,3 and 4
    And within 10 seconds on node 2 I <the large side>
    And within 10 seconds on node 4 I <the small side>
    And the network heals
    Then within 20 seconds on every node the entry "k" is <result>

    @PARTITION-021 @PARTITION-025
    Examples:
      | policy           | conflict      | the large side               | the small side               | result  |
      | PREFERRED_ALWAYS | both write    | set the entry "k" to "large" | set the entry "k" to "small" | "large" |
      | PREFERRED_ALWAYS | small removes | set the entry "k" to "large" | remove the entry "k"         | "large" |
      | PREFERRED_ALWAYS | large removes | remove the entry "k"         | set the entry "k" to "small" | absent  |

    @PARTITION-022 @PARTITION-025
    Examples:
      | policy             | conflict      | the large side               | the small side               | result  |
      | PREFERRED_NON_NULL | both write    | set the entry "k" to "large" | set the entry "k" to "small" | "large" |
      | PREFERRED_NON_NULL | small removes | set the entry "k" to "large" | remove the entry "k"         | "large" |
      | PREFERRED_NON_NULL | large removes | remove the entry "k"         | set the entry "k" to "small" | "small" |

    @PARTITION-023 @PARTITION-025
    Examples:
      | policy     | conflict      | the large side               | the small side               | result |
      | REMOVE_ALL | both write    | set the entry "k" to "large" | set the entry "k" to "small" | absent |
      | REMOVE_ALL | small removes | set the entry "k" to "large" | remove the entry "k"         | absent |
      | REMOVE_ALL | large removes | remove the entry "k"         | set the entry "k" to "small" | absent |

  @PARTITION-020
  Scenario Outline: Without a policy the nodes keep what one side had
    Given a distributed cache of "text/plain"
    And the cluster is ready for a split
    And the entry {k}, owned by nodes 4,1, is "old"
    When the network splits into 1,2,3 and 4
    And within 10 seconds on node 2 I <the large side>
    And within 10 seconds on node 4 I <the small side>
    And the network heals
    Then within 20 seconds all nodes agree that the entry "{k}" is <result>

    Examples:
      | conflict      | the large side                 | the small side                 | result             |
      | both write    | set the entry "{k}" to "large" | set the entry "{k}" to "small" | "large" or "small" |
      | small removes | set the entry "{k}" to "large" | remove the entry "{k}"         | "large" or absent  |
      | large removes | remove the entry "{k}"         | set the entry "{k}" to "small" | "small" or absent  |

  Scenario Outline: Between equal sides either may be preferred, but all nodes agree
    Given a distributed cache of "text/plain" with "partition-handling.merge-policy=<policy>"
    And the cluster is ready for a split
    And the entry {k}, owned by nodes 1,3, is "old"
    When the network splits into 1,2 and 3,4
    And within 10 seconds on node 2 I set the entry "{k}" to "left"
    And within 10 seconds on node 4 I <the right side>
    And the network heals
    Then within 20 seconds <result>

    @PARTITION-020
    Examples:
      | policy | conflict   | the right side                 | result                                                    |
      | NONE   | both write | set the entry "{k}" to "right" | all nodes agree that the entry "{k}" is "left" or "right" |

    @PARTITION-021
    Examples:
      | policy           | conflict    | the right side                 | result                                                    |
      | PREFERRED_ALWAYS | both write  | set the entry "{k}" to "right" | all nodes agree that the entry "{k}" is "left" or "right" |
      | PREFERRED_ALWAYS | one removes | remove the entry "{k}"         | all nodes agree that the entry "{k}" is "left" or absent  |

    @PARTITION-022
    Examples:
      | policy             | conflict    | the right side                 | result                                                    |
      | PREFERRED_NON_NULL | both write  | set the entry "{k}" to "right" | all nodes agree that the entry "{k}" is "left" or "right" |
      | PREFERRED_NON_NULL | one removes | remove the entry "{k}"         | on every node the entry "{k}" is "left"                   |

    @PARTITION-023
    Examples:
      | policy     | conflict    | the right side                 | result                                  |
      | REMOVE_ALL | both write  | set the entry "{k}" to "right" | on every node the entry "{k}" is absent |
      | REMOVE_ALL | one removes | remove the entry "{k}"         | on every node the entry "{k}" is absent |

  @PARTITION-024
  Scenario Outline: An entry that nobody changed is no conflict, though one side never held it
    Given a distributed cache of "text/plain" with "partition-handling.merge-policy=<policy>"
    And the cluster is ready for a split
    And 40 numbered entries
    When the network splits into 1,2,3 and 4
    And the network heals
    Then within 20 seconds on every node every numbered entry has its value

    Examples:
      | policy             |
      | NONE               |
      | PREFERRED_ALWAYS   |
      | PREFERRED_NON_NULL |
      | REMOVE_ALL         |
