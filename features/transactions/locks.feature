Feature: Locks
  A pessimistic transaction locks a key when it writes it, and an optimistic one only while it commits.

  @TX-008 @TX-011 @TX-012
  Scenario Outline: A locked key can be read, and a write to it times out
    Given a <kind> cache of "text/plain" with "transaction.mode=NON_XA, transaction.locking=PESSIMISTIC, locking.acquire-timeout=500"
    And the entry "x" is "old"
    When these transactions interleave:
      | A       | B       |
      | <first> |         |
      |         | put y b |
      |         | get x   |
      |         | put x b |
      | commit  |         |
      |         | commit  |
    Then the outcome is:
      | A       | B                                | x   | y       |
      | commits | reads old, put fails, rolls back | <x> | nothing |

    Examples: One node
      | kind  | first    | x       |
      | local | put x a  | a       |
      | local | remove x | nothing |

    @nodes-4
    Examples: Each transaction on its own node
      | kind        | first   | x |
      | distributed | put x a | a |
      | replicated  | put x a | a |

  @TX-008
  Scenario Outline: A waiting write goes on when the lock is released
    Given a distributed cache of "text/plain" with "transaction.mode=NON_XA, transaction.locking=PESSIMISTIC"
    When these transactions interleave:
      | A       | B                  |
      | put x a |                    |
      |         | put x b (may wait) |
      | <end>   |                    |
      |         | commit             |
    Then the outcome is:
      | A       | B       | x |
      | <story> | commits | b |

    Examples:
      | end      | story      |
      | commit   | commits    |
      | rollback | rolls back |

  @TX-009
  Scenario: An open optimistic transaction holds nobody up
    Given a distributed cache of "text/plain" with "transaction.mode=NON_XA, transaction.locking=OPTIMISTIC, locking.acquire-timeout=500"
    When these transactions interleave:
      | A        | B       |
      | put x a  |         |
      |          | put x b |
      |          | commit  |
      | rollback |         |
    Then the outcome is:
      | A          | B       | x |
      | rolls back | commits | b |

  @TX-010
  Scenario Outline: Locking before reading prevents a lost update
    Given a <kind> cache of "text/plain" with "transaction.mode=NON_XA, transaction.locking=PESSIMISTIC"
    And the entry "x" is "old"
    When these transactions interleave:
      | A       | B                 |
      | lock x  |                   |
      |         | lock x (may wait) |
      | get x   |                   |
      | put x a |                   |
      | commit  |                   |
      |         | get x             |
      |         | put x b           |
      |         | commit            |
    Then the outcome is:
      | A                  | B                | x |
      | reads old, commits | reads a, commits | b |

    Examples: One node
      | kind  |
      | local |

    @nodes-4
    Examples: Each transaction on its own node
      | kind        |
      | distributed |

  @TX-010 @TX-011
  Scenario: A lock alone keeps a writer out
    Given a distributed cache of "text/plain" with "transaction.mode=NON_XA, transaction.locking=PESSIMISTIC, locking.acquire-timeout=500"
    And the entry "x" is "old"
    When these transactions interleave:
      | A      | B        |
      | lock x |          |
      |        | put x b  |
      |        | rollback |
      | commit |          |
    Then the outcome is:
      | A       | B                     | x   |
      | commits | put fails, rolls back | old |

  @TX-011 @TX-012
  Scenario: A deadlock ends
    Given a distributed cache of "text/plain" with "transaction.mode=NON_XA, transaction.locking=PESSIMISTIC, locking.acquire-timeout=1000"
    When these transactions interleave:
      | A                  | B                  |
      | put x a            |                    |
      |                    | put y b            |
      | put y a (may wait) |                    |
      |                    | put x b (may wait) |
      | commit             |                    |
      |                    | commit             |
    Then the outcome is one of:
      | A                     | B                     | x       | y       |
      | put fails, rolls back | commits               | b       | b       |
      | commits               | put fails, rolls back | a       | a       |
      | put fails, rolls back | put fails, rolls back | nothing | nothing |
