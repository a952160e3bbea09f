Feature: Work in progress stays private
  At both isolation levels, nobody sees or disturbs what a transaction has not committed.
  Each command has finished before the next one begins, unless it may wait for a lock.

  @ISOLATION-001
  Scenario Outline: Dirty write
    Given a <kind> cache of "text/plain" with "transaction.mode=NON_XA, transaction.locking=<locking>, locking.isolation=<isolation>"
    And the entry "x" is "old"
    And the entry "y" is "old"
    When these transactions interleave:
      | A       | B                  |
      | put x a |                    |
      |         | put x b (may wait) |
      | put y a |                    |
      | commit  |                    |
      |         | put y b            |
      |         | commit             |
    Then "dirty write" is <rule> for "<kind>, <isolation>, <locking>", and the outcome is one of:
      | A       | B          | x | y | anomaly |
      | commits | commits    | b | b | no      |
      | commits | rolls back | a | a | no      |
      | commits | commits    | a | b | yes     |
      | commits | commits    | b | a | yes     |

    Examples: One node
      | kind  | isolation       | locking     | rule      |
      | local | READ_COMMITTED  | OPTIMISTIC  | forbidden |
      | local | READ_COMMITTED  | PESSIMISTIC | forbidden |
      | local | REPEATABLE_READ | OPTIMISTIC  | forbidden |
      | local | REPEATABLE_READ | PESSIMISTIC | forbidden |

    @nodes-4
    Examples: Each transaction on its own node
      | kind        | isolation       | locking     | rule      |
      | distributed | READ_COMMITTED  | OPTIMISTIC  | forbidden |
      | distributed | READ_COMMITTED  | PESSIMISTIC | forbidden |
      | distributed | REPEATABLE_READ | OPTIMISTIC  | forbidden |
      | distributed | REPEATABLE_READ | PESSIMISTIC | forbidden |

  @ISOLATION-002
  Scenario Outline: Aborted read
    Given a <kind> cache of "text/plain" with "transaction.mode=NON_XA, transaction.locking=<locking>, locking.isolation=<isolation>"
    And the entry "x" is "old"
    And the entry "y" is "old"
    When these transactions interleave:
      | A        | B      |
      | put x a  |        |
      |          | get x  |
      | rollback |        |
      |          | get x  |
      |          | commit |
    Then "aborted read" is <rule> for "<kind>, <isolation>, <locking>", and the outcome is one of:
      | A          | B                             | x   | y   | anomaly |
      | rolls back | reads old, reads old, commits | old | old | no      |
      | rolls back | reads a, reads old, commits   | old | old | yes     |
      | rolls back | reads a, reads a, commits     | old | old | yes     |

    Examples: One node
      | kind  | isolation       | locking     | rule      |
      | local | READ_COMMITTED  | OPTIMISTIC  | forbidden |
      | local | READ_COMMITTED  | PESSIMISTIC | forbidden |
      | local | REPEATABLE_READ | OPTIMISTIC  | forbidden |
      | local | REPEATABLE_READ | PESSIMISTIC | forbidden |

    @nodes-4
    Examples: Each transaction on its own node
      | kind        | isolation       | locking     | rule      |
      | distributed | READ_COMMITTED  | OPTIMISTIC  | forbidden |
      | distributed | READ_COMMITTED  | PESSIMISTIC | forbidden |
      | distributed | REPEATABLE_READ | OPTIMISTIC  | forbidden |
      | distributed | REPEATABLE_READ | PESSIMISTIC | forbidden |

  @ISOLATION-003
  Scenario Outline: Intermediate read
    Given a <kind> cache of "text/plain" with "transaction.mode=NON_XA, transaction.locking=<locking>, locking.isolation=<isolation>"
    And the entry "x" is "old"
    And the entry "y" is "old"
    When these transactions interleave:
      | A           | B      |
      | put x draft |        |
      |             | get x  |
      | put x a     |        |
      | commit      |        |
      |             | commit |
    Then "intermediate read" is <rule> for "<kind>, <isolation>, <locking>", and the outcome is one of:
      | A       | B                    | x | y   | anomaly |
      | commits | reads old, commits   | a | old | no      |
      | commits | reads draft, commits | a | old | yes     |

    Examples: One node
      | kind  | isolation       | locking     | rule      |
      | local | READ_COMMITTED  | OPTIMISTIC  | forbidden |
      | local | READ_COMMITTED  | PESSIMISTIC | forbidden |
      | local | REPEATABLE_READ | OPTIMISTIC  | forbidden |
      | local | REPEATABLE_READ | PESSIMISTIC | forbidden |

    @nodes-4
    Examples: Each transaction on its own node
      | kind        | isolation       | locking     | rule      |
      | distributed | READ_COMMITTED  | OPTIMISTIC  | forbidden |
      | distributed | READ_COMMITTED  | PESSIMISTIC | forbidden |
      | distributed | REPEATABLE_READ | OPTIMISTIC  | forbidden |
      | distributed | REPEATABLE_READ | PESSIMISTIC | forbidden |

  @ISOLATION-004
  Scenario Outline: Circular information flow
    Given a <kind> cache of "text/plain" with "transaction.mode=NON_XA, transaction.locking=<locking>, locking.isolation=<isolation>"
    And the entry "x" is "old"
    And the entry "y" is "old"
    When these transactions interleave:
      | A       | B       |
      | put x a |         |
      |         | put y b |
      | get y   |         |
      |         | get x   |
      | commit  |         |
      |         | commit  |
    Then "circular information flow" is <rule> for "<kind>, <isolation>, <locking>", and the outcome is one of:
      | A                  | B                     | x | y   | anomaly |
      | reads old, commits | reads old, commits    | a | b   | no      |
      | reads old, commits | reads old, rolls back | a | old | no      |
      | reads b, commits   | reads a, commits      | a | b   | yes     |

    Examples: One node
      | kind  | isolation       | locking     | rule      |
      | local | READ_COMMITTED  | OPTIMISTIC  | forbidden |
      | local | READ_COMMITTED  | PESSIMISTIC | forbidden |
      | local | REPEATABLE_READ | OPTIMISTIC  | forbidden |
      | local | REPEATABLE_READ | PESSIMISTIC | forbidden |

    @nodes-4
    Examples: Each transaction on its own node
      | kind        | isolation       | locking     | rule      |
      | distributed | READ_COMMITTED  | OPTIMISTIC  | forbidden |
      | distributed | READ_COMMITTED  | PESSIMISTIC | forbidden |
      | distributed | REPEATABLE_READ | OPTIMISTIC  | forbidden |
      | distributed | REPEATABLE_READ | PESSIMISTIC | forbidden |
