Feature: Commits of others during a transaction
  How much a transaction is shielded depends on its isolation level and its locking.
  An anomaly that the guide allows is reported in a table, and does not fail.

  @ISOLATION-005
  Scenario Outline: Non-repeatable read
    Given a <kind> cache of "text/plain" with "transaction.mode=NON_XA, transaction.locking=<locking>, locking.isolation=<isolation>"
    And the entry "x" is "old"
    And the entry "y" is "old"
    When these transactions interleave:
      | A      | B       |
      | get x  |         |
      |        | put x b |
      |        | commit  |
      | get x  |         |
      | commit |         |
    Then "non-repeatable read" is <rule> for "<kind>, <isolation>, <locking>", and the outcome is one of:
      | A                             | B       | x | y   | anomaly |
      | reads old, reads old, commits | commits | b | old | no      |
      | reads old, reads b, commits   | commits | b | old | yes     |

    Examples: One node
      | kind  | isolation       | locking     | rule      |
      | local | READ_COMMITTED  | OPTIMISTIC  | allowed   |
      | local | READ_COMMITTED  | PESSIMISTIC | allowed   |
      | local | REPEATABLE_READ | OPTIMISTIC  | forbidden |
      | local | REPEATABLE_READ | PESSIMISTIC | forbidden |

    @nodes-4
    Examples: Each transaction on its own node
      | kind        | isolation       | locking     | rule      |
      | distributed | READ_COMMITTED  | OPTIMISTIC  | allowed   |
      | distributed | READ_COMMITTED  | PESSIMISTIC | allowed   |
      | distributed | REPEATABLE_READ | OPTIMISTIC  | forbidden |
      | distributed | REPEATABLE_READ | PESSIMISTIC | forbidden |

  @ISOLATION-006
  Scenario Outline: Lost update
    Given a <kind> cache of "text/plain" with "transaction.mode=NON_XA, transaction.locking=<locking>, locking.isolation=<isolation>"
    And the entry "x" is "old"
    And the entry "y" is "old"
    When these transactions interleave:
      | A       | B       |
      | get x   |         |
      |         | get x   |
      | put x a |         |
      | commit  |         |
      |         | put x b |
      |         | commit  |
    Then "lost update" is <rule> for "<kind>, <isolation>, <locking>", and the outcome is one of:
      | A                  | B                     | x | y   | anomaly |
      | reads old, commits | reads old, rolls back | a | old | no      |
      | reads old, commits | reads old, commits    | b | old | yes     |

    Examples: One node
      | kind  | isolation       | locking     | rule      |
      | local | READ_COMMITTED  | OPTIMISTIC  | allowed   |
      | local | READ_COMMITTED  | PESSIMISTIC | allowed   |
      | local | REPEATABLE_READ | OPTIMISTIC  | forbidden |
      | local | REPEATABLE_READ | PESSIMISTIC | allowed   |

    @nodes-4
    Examples: Each transaction on its own node
      | kind        | isolation       | locking     | rule      |
      | distributed | READ_COMMITTED  | OPTIMISTIC  | allowed   |
      | distributed | READ_COMMITTED  | PESSIMISTIC | allowed   |
      | distributed | REPEATABLE_READ | OPTIMISTIC  | forbidden |
      | distributed | REPEATABLE_READ | PESSIMISTIC | allowed   |

  @ISOLATION-007
  Scenario Outline: Read skew
    Given a <kind> cache of "text/plain" with "transaction.mode=NON_XA, transaction.locking=<locking>, locking.isolation=<isolation>"
    And the entry "x" is "old"
    And the entry "y" is "old"
    When these transactions interleave:
      | A      | B       |
      | get x  |         |
      |        | put x b |
      |        | put y b |
      |        | commit  |
      | get y  |         |
      | commit |         |
    Then "read skew" is <rule> for "<kind>, <isolation>, <locking>", and the outcome is one of:
      | A                              | B       | x | y | anomaly |
      | reads old, reads old, commits  | commits | b | b | no      |
      | reads old, reads b, rolls back | commits | b | b | no      |
      | reads old, reads b, commits    | commits | b | b | yes     |

    Examples: One node
      | kind  | isolation       | locking     | rule    |
      | local | READ_COMMITTED  | OPTIMISTIC  | allowed |
      | local | READ_COMMITTED  | PESSIMISTIC | allowed |
      | local | REPEATABLE_READ | OPTIMISTIC  | allowed |
      | local | REPEATABLE_READ | PESSIMISTIC | allowed |

    @nodes-4
    Examples: Each transaction on its own node
      | kind        | isolation       | locking     | rule    |
      | distributed | READ_COMMITTED  | OPTIMISTIC  | allowed |
      | distributed | READ_COMMITTED  | PESSIMISTIC | allowed |
      | distributed | REPEATABLE_READ | OPTIMISTIC  | allowed |
      | distributed | REPEATABLE_READ | PESSIMISTIC | allowed |

  @ISOLATION-008
  Scenario Outline: Write skew
    Given a <kind> cache of "text/plain" with "transaction.mode=NON_XA, transaction.locking=<locking>, locking.isolation=<isolation>"
    And the entry "x" is "old"
    And the entry "y" is "old"
    When these transactions interleave:
      | A       | B       |
      | get y   |         |
      |         | get x   |
      | put x a |         |
      |         | put y b |
      | commit  |         |
      |         | commit  |
    Then "write skew" is <rule> for "<kind>, <isolation>, <locking>", and the outcome is one of:
      | A                  | B                     | x | y   | anomaly |
      | reads old, commits | reads old, rolls back | a | old | no      |
      | reads old, commits | reads old, commits    | a | b   | yes     |

    Examples: One node
      | kind  | isolation       | locking     | rule    |
      | local | READ_COMMITTED  | OPTIMISTIC  | allowed |
      | local | READ_COMMITTED  | PESSIMISTIC | allowed |
      | local | REPEATABLE_READ | OPTIMISTIC  | allowed |
      | local | REPEATABLE_READ | PESSIMISTIC | allowed |

    @nodes-4
    Examples: Each transaction on its own node
      | kind        | isolation       | locking     | rule    |
      | distributed | READ_COMMITTED  | OPTIMISTIC  | allowed |
      | distributed | READ_COMMITTED  | PESSIMISTIC | allowed |
      | distributed | REPEATABLE_READ | OPTIMISTIC  | allowed |
      | distributed | REPEATABLE_READ | PESSIMISTIC | allowed |
