Feature: Bounds on memory

  @MEMORY-001 @MEMORY-007
  Scenario Outline: A count is not exceeded, and the latest write stays
    Given a local cache of "text/plain" with "memory.max-count=10, memory.storage=<storage>"
    When I write 60 numbered entries
    And I PUT "red" to "/rest/v2/caches/{cache}/latest"
    Then the entry "latest" is "red"
    And within 5 seconds the size of the cache is 10

    Examples:
      | storage  |
      | HEAP     |
      | OFF_HEAP |

  @MEMORY-001
  Scenario: Nothing is evicted below the bound
    Given a distributed cache of "text/plain" with "memory.max-count=50"
    When I write 50 numbered entries
    Then every numbered entry has its value

  @MEMORY-001 @CONFIG-010
  Scenario: A lower bound takes effect at once
    Given a local cache of "text/plain" with "memory.max-count=50, memory.when-full=REMOVE"
    And 50 numbered entries
    When I POST to "/rest/v2/caches/{cache}?action=set-mutable-attribute&attribute-name=memory.max-count&attribute-value=5"
    Then the status is 200
    And within 5 seconds the size of the cache is 5

  @MEMORY-002
  Scenario: A size is not exceeded
    Given a local cache of "text/plain" with "memory.max-size=100KB"
    When I write 60 numbered entries of the value "{text:5000}"
    And I GET "/rest/v2/caches/{cache}?action=size"
    Then within 5 seconds the JSON is a number from 10 to 20

  @MEMORY-003
  Scenario Outline: A size that cannot be kept is refused
    When I POST '<local-cache><encoding media-type="<encoding>"/><memory <bounds>/></local-cache>' to "/rest/v2/caches/{cache}" as "application/xml"
    Then the status is 400
    And the cache does not exist

    Examples:
      | case         | encoding                  | bounds                        |
      | Java objects | application/x-java-object | max-size="1MB"                |
      | both bounds  | text/plain                | max-size="1MB" max-count="10" |

  @MEMORY-005
  Scenario: Manual eviction evicts nothing
    Given a local cache of "text/plain" with "memory.max-count=5, memory.when-full=MANUAL"
    When I write 30 numbered entries
    Then every numbered entry has its value

  @MEMORY-007
  Scenario: An off-heap cache reports its memory
    Given a local cache of "text/plain" with "statistics=true, memory.storage=OFF_HEAP, memory.max-size=50MB"
    When I write 20 numbered entries of the value "{text:5000}"
    Then every numbered entry has its value
    When I GET "/rest/v2/caches/{cache}?action=stats"
    Then the JSON at "/off_heap_memory_used" is a number from 100000 to 50000000

  @MEMORY-001 @MEMORY-006 @nodes-4
  Scenario: Each node keeps the bound by itself
    Given a distributed cache of "text/plain" with "owners=1, memory.max-count=5"
    When I write 200 numbered entries
    Then within 5 seconds the size of the cache is 20
