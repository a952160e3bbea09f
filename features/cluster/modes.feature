@nodes-3
Feature: Cache modes
  The mode says which nodes hold an entry, and whether a write waits for them.

  @CLUSTER-002
  Scenario Outline: A cache that is not clustered has its own entries on each node
    Given a <kind> cache of "text/plain"
    And on node 1 the entry "colour" is "red"
    Then on node 2 the entry "colour" is absent
    And on node 2 the size of the cache is 0
    When on node 2 I POST "blue" to "/rest/v2/caches/{cache}/colour"
    Then the status is 204
    When on node 3 I POST to "/rest/v2/caches/{cache}?action=clear"
    Then on node 1 the entry "colour" is "red"
    And on node 2 the entry "colour" is "blue"

    Examples:
      | kind   |
      | local  |
      | simple |

  @CLUSTER-003
  Scenario: A simple cache cannot be transactional
    When I POST to "/rest/v2/caches/{cache}" as "application/json":
      """
      {"local-cache": {"simple-cache": true, "transaction": {"mode": "NON_XA"}}}
      """
    Then the status is 400
    And on every node the cache does not exist

  @CLUSTER-004
  Scenario: A replicated cache has every entry on every node
    Given a replicated cache of "text/plain" with "statistics=true"
    And 40 numbered entries
    Then each of nodes 1,2,3 holds 40 to 40 copies

  @CLUSTER-005 @CLUSTER-012
  Scenario Outline: A distributed cache has as many copies as owners
    Given a distributed cache of "text/plain" with "statistics=true<setting>"
    And 40 numbered entries
    Then every numbered entry has <owners> owners
    And the cluster holds <copies> copies

    Examples:
      | case       | setting    | owners | copies |
      | one        | , owners=1 | 1      | 40     |
      | by default |            | 2      | 80     |
      | three      | , owners=3 | 3      | 120    |

  @CLUSTER-005
  Scenario: With more owners than nodes every node has a copy
    Given a distributed cache of "text/plain" with "statistics=true, owners=40"
    And 40 numbered entries
    Then each of nodes 1,2,3 holds 40 to 40 copies

  @CLUSTER-006 @CLUSTER-007
  Scenario Outline: Any node writes any key, and every node then reads it
    Given a <kind> cache of "text/plain" with "<setting>"
    When on node 1 I write 30 numbered entries of the value "first"
    Then on every node every numbered entry has its value
    When on node 2 I write 30 numbered entries of the value "second"
    Then on every node every numbered entry has its value
    When on node 3 I remove the entry "key-7"
    Then on every node the entry "key-7" is absent
    When on node 3 I POST "third" to "/rest/v2/caches/{cache}/key-8"
    Then the status is 409

    Examples:
      | kind        | setting   |
      | distributed | owners=1  |
      | distributed | owners=2  |
      | replicated  | mode=SYNC |

  @CLUSTER-007
  Scenario Outline: No node serves a value that it has just served, once another has replaced it
    Given a <kind> cache of "text/plain"
    Then the nodes take 30 turns to write the entry "turn", and all read each value at once

    Examples:
      | kind        |
      | distributed |
      | replicated  |

  @CLUSTER-020
  Scenario: L1 never serves a copy that was replaced or removed
    Given a distributed cache of "text/plain" with "owners=1, l1-lifespan=600000"
    When on node 1 I write 30 numbered entries of the value "first"
    Then on every node every numbered entry has its value
    When on node 2 I write 30 numbered entries of the value "second"
    Then on every node every numbered entry has its value
    And on every node the size of the cache is 30
    When on node 3 I remove the entry "key-7"
    Then on every node the entry "key-7" is absent
    When on node 3 I POST to "/rest/v2/caches/{cache}?action=clear"
    Then on every node every numbered entry is absent

  @CLUSTER-008
  Scenario Outline: An asynchronous write reaches every node in time
    Given a <kind> cache of "text/plain" with "mode=ASYNC"
    When on node 1 I write 30 numbered entries
    Then within 10 seconds on every node every numbered entry has its value
    When on node 2 I remove the entry "key-7"
    Then within 10 seconds on every node the entry "key-7" is absent

    Examples:
      | kind        |
      | distributed |
      | replicated  |

  @CLUSTER-009
  Scenario: A write to an invalidation cache removes the key from the other nodes
    Given an invalidation cache of "text/plain"
    And on node 1 the entry "shape" is "round"
    And on node 1 the entry "colour" is "red"
    Then on nodes 2,3 the entry "colour" is absent
    When on node 2 I set the entry "colour" to "blue"
    Then on node 2 the entry "colour" is "blue"
    And on nodes 1,3 the entry "colour" is absent
    And on node 1 the entry "shape" is "round"

  @CLUSTER-009 @CLUSTER-008
  Scenario: An asynchronous invalidation arrives in time
    Given an invalidation cache of "text/plain" with "mode=ASYNC"
    When on node 1 I set the entry "colour" to "red"
    And the cache is left alone for 1 second
    And on node 2 I set the entry "colour" to "blue"
    Then within 10 seconds on node 1 the entry "colour" is absent
    And on node 2 the entry "colour" is "blue"

  @CLUSTER-030
  Scenario Outline: After racing writes all nodes have the same value
    Given a <kind> cache of "text/plain"
    When 4 clients at once each PUT their number 25 times to "/rest/v2/caches/{cache}/colour"
    Then every answer has status 204
    And all nodes agree that the entry "colour" is "1" or "2" or "3" or "4"

    Examples:
      | kind        |
      | distributed |
      | replicated  |

  @ENTRY-015
  Scenario Outline: One POST wins across the nodes
    Given a <kind> cache of "text/plain"
    When 8 clients race to POST a new entry, 15 times over
    Then each race has one winner with status 204, and the others get 409
    And on every node each entry is as its winner left it

    Examples:
      | kind        |
      | distributed |
      | replicated  |

  @ENTRY-016
  Scenario: One DELETE wins across the nodes
    Given a distributed cache of "text/plain"
    When 8 clients race to DELETE an entry, 15 times over
    Then each race has one winner with status 204, and the others get 404

  @COND-001
  Scenario: An ETag from one node is good on another
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red"
    When on node 2 I GET "/rest/v2/caches/{cache}/colour"
    And I remember the header "ETag" as {etag}
    And on node 3 I GET "/rest/v2/caches/{cache}/colour" with "If-None-Match: {etag}"
    Then the status is 304
