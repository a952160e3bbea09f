Feature: All or nothing
  The REST API has no transaction routes, so these scenarios run their transactions in script tasks.

  @TX-001 @TX-003 @TX-004
  Scenario Outline: A commit makes every change
    Given a distributed cache of "text/plain" with "transaction.mode=<mode>, transaction.locking=<locking>"
    And the entry "x" is "old"
    And the entry "y" is "old"
    When these transactions interleave:
      | A        |
      | put x a  |
      | remove y |
      | put z a  |
      | get x    |
      | get y    |
      | commit   |
    Then the outcome is:
      | A                               | x | y       | z |
      | reads a, reads nothing, commits | a | nothing | a |

    Examples:
      | mode           | locking     |
      | NON_XA         | OPTIMISTIC  |
      | NON_XA         | PESSIMISTIC |
      | NON_DURABLE_XA | OPTIMISTIC  |
      | FULL_XA        | OPTIMISTIC  |
      | FULL_XA        | PESSIMISTIC |

  @TX-002 @TX-004
  Scenario Outline: A rollback makes none
    Given a distributed cache of "text/plain" with "transaction.mode=<mode>, transaction.locking=<locking>"
    And the entry "x" is "old"
    And the entry "y" is "old"
    When these transactions interleave:
      | A        |
      | put x a  |
      | remove y |
      | put z a  |
      | rollback |
    Then the outcome is:
      | A          | x   | y   | z       |
      | rolls back | old | old | nothing |

    Examples:
      | mode           | locking     |
      | NON_XA         | OPTIMISTIC  |
      | NON_XA         | PESSIMISTIC |
      | NON_DURABLE_XA | PESSIMISTIC |
      | FULL_XA        | OPTIMISTIC  |

  @TX-001 @TX-002
  Scenario Outline: One transaction spans two caches
    Given a distributed cache of "text/plain" with "transaction.mode=NON_DURABLE_XA"
    And a replicated cache "{cache2}" of "text/plain" with "transaction.mode=NON_DURABLE_XA"
    And the entry "x" is "old"
    And in the cache "{cache2}", the entry "x" is "old"
    And a script:
      """
      // mode=local,language=javascript
      var first = cacheManager.getCache("{cache}"), second = cacheManager.getCache("{cache2}");
      var manager = first.getAdvancedCache().getTransactionManager();
      manager.begin();
      first.put("x", "new");
      second.put("x", "new");
      manager.<end>();
      """
    When I run the script
    Then the status is 200
    And the entry "x" is "<value>"
    And in the cache "{cache2}", the entry "x" is "<value>"

    Examples:
      | end      | value |
      | commit   | new   |
      | rollback | old   |

  @TX-007
  Scenario Outline: A batch is kept or discarded as a whole
    Given a distributed cache of "text/plain" with "transaction.mode=BATCH"
    And the entry "x" is "old"
    And the entry "y" is "old"
    And a script:
      """
      // mode=local,language=javascript
      var store = cacheManager.getCache("{cache}");
      store.startBatch();
      store.put("x", "new");
      store.put("y", "new");
      store.endBatch(<keep>);
      """
    When I run the script
    Then the status is 200
    And the entry "x" is "<value>"
    And the entry "y" is "<value>"

    Examples:
      | keep  | value |
      | true  | new   |
      | false | old   |

  @TX-013 @nodes-4
  Scenario Outline: A conflict on one owner undoes the writes on the others
    Given a <kind> cache of "text/plain" with "transaction.mode=NON_XA"
    And the entry "x" is "old"
    When these transactions interleave:
      | A       | B       |
      | get x   |         |
      | put u a |         |
      | put v a |         |
      | put w a |         |
      | put x a |         |
      |         | put x b |
      |         | put y b |
      |         | put z b |
      |         | commit  |
      | commit  |         |
    Then the outcome is:
      | A                     | B       | u       | v       | w       | x | y | z |
      | reads old, rolls back | commits | nothing | nothing | nothing | b | b | b |

    Examples:
      | kind        |
      | distributed |
      | replicated  |
