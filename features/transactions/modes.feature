Feature: Transaction modes and auto-commit

  @TX-004 @TX-005
  Scenario Outline: A plain request commits by itself
    Given a distributed cache of "text/plain" with "transaction.mode=<mode>"
    When I PUT "red" to "/rest/v2/caches/{cache}/colour"
    Then the status is 204
    And the entry "colour" is "red"
    When I DELETE "/rest/v2/caches/{cache}/colour"
    Then the entry "colour" is absent
    When I GET "/rest/v2/caches/{cache}"
    Then the JSON at "transactional" is "<transactional>"

    Examples:
      | mode           | transactional |
      | NONE           | false         |
      | NON_XA         | true          |
      | NON_DURABLE_XA | true          |
      | FULL_XA        | true          |
      | BATCH          | true          |

  @TX-006
  Scenario: Without auto-commit only a transaction writes
    Given a distributed cache of "text/plain" with "transaction.mode=NON_XA, transaction.auto-commit=false"
    When I PUT "plain" to "/rest/v2/caches/{cache}/x"
    Then the status is 400
    When these transactions interleave:
      | A       |
      | put y a |
      | commit  |
    Then the outcome is:
      | A       | x       | y |
      | commits | nothing | a |

  @TX-014
  Scenario: By default reads repeat, and a conflict shows at the commit
    Given a distributed cache of "text/plain" with "transaction.mode=NON_XA"
    And the entry "x" is "old"
    When these transactions interleave:
      | A       | B       |
      | get x   |         |
      |         | put x b |
      |         | commit  |
      | get x   |         |
      | put x a |         |
      | commit  |         |
    Then the outcome is:
      | A                                | B       | x |
      | reads old, reads old, rolls back | commits | b |
