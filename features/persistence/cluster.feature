@nodes-4 @needs-file-stores
Feature: Stores in a cluster
  The guide names no status for a cache that waits for its nodes.

  @STORE-002 @CLUSTER-026
  Scenario: Evicted entries move with their segments, and a node that returns brings back nothing old
    With a file-store that purges, a joining node of Infinispan 15.2.6 can deadlock, which would fail every scenario here.

    Given a distributed cache of "text/plain" with "segments=16, memory.max-count=5, persistence.single-file-store.purge=true"
    And 60 numbered entries
    When node 4 leaves
    Then on every node every numbered entry has its value
    When I write 60 numbered entries of the value "later"
    And node 4 joins again
    Then on every node every numbered entry has its value
    And on every node the size of the cache is 60

  @STORE-008 @needs-remote-store
  Scenario: All nodes see the entries of a shared store
    Given a replicated cache "{cache2}" of "text/plain"
    And {store} is a remote store for the cache "{cache2}" on node 2
    And a cache configured as "application/json":
      """
      {"invalidation-cache": {"mode": "SYNC", "encoding": {"media-type": "text/plain"}, "persistence": {store}}}
      """
    When on node 1 I set the entry "colour" to "red"
    Then on every node the entry "colour" is "red"
    When on node 3 I set the entry "colour" to "blue"
    Then on every node the entry "colour" is "blue"
    When on node 4 I remove the entry "colour"
    Then on every node the entry "colour" is absent

  @STORE-021 @needs-cluster-loader
  Scenario: The cluster loader asks the other nodes
    Given an invalidation cache of "text/plain" with "persistence.cluster-loader.remote-timeout=5000, persistence.cluster-loader.segmented=false"
    And on node 1 the entry "colour" is "red"
    Then on node 3 the entry "colour" is "red"
    And on node 3 the entry "shape" is absent

  @SERVER-015 @STORE-014 @CLUSTER-031
  Scenario Outline: After a shutdown a cache waits for all its nodes
    Given a <kind> cache of "text/plain" with "segments=16, persistence.file-store.preload=false, <setting>"
    And 60 numbered entries
    When the cluster is shut down
    And nodes 1,2,3 start again
    And I GET "/rest/v2/caches/{cache}/any"
    Then the status is 400 or 503
    When node 4 joins again
    Then within 20 seconds on every node every numbered entry has its value
    And the size of the cache is 60

    Examples:
      | kind        | setting                                                  |
      | distributed | owners=1                                                 |
      | distributed | owners=2, partition-handling.when-split=DENY_READ_WRITES |
      | replicated  | mode=SYNC                                                |

  @CLUSTER-031
  Scenario: The operator starts it without a node whose entries the others have
    Given a distributed cache of "text/plain" with "segments=16, owners=2, persistence.file-store.preload=false"
    And 60 numbered entries
    When the cluster is shut down
    And nodes 1,2,3 start again
    And on the coordinator I POST to "/rest/v2/caches/{cache}?action=initialize"
    Then the status is 204
    And within 20 seconds on every node every numbered entry has its value

  @CLUSTER-031
  Scenario: Where entries may be lost, that needs force
    Given a distributed cache of "text/plain" with "owners=1, persistence.file-store.preload=false"
    And the entry {kept}, owned by node 2, is "red"
    When the cluster is shut down
    And nodes 1,2,3 start again
    And on the coordinator I POST to "/rest/v2/caches/{cache}?action=initialize"
    Then the status is 400
    When I GET "/rest/v2/caches/{cache}/{kept}"
    Then the status is 400 or 503
    When on the coordinator I POST to "/rest/v2/caches/{cache}?action=initialize&force=true"
    Then the status is 204
    And within 20 seconds on every node the entry "{kept}" is "red"

  @STORE-022
  Scenario: A PERSISTENT counter outlasts the cluster
    Given a strong counter with "initial-value=5, storage=PERSISTENT"
    And I POST to "/rest/v2/counters/{counter}?action=add&delta=3"
    When the cluster is shut down
    And nodes 1,2,3 start again
    And node 4 joins again
    Then within 20 seconds on every node the counter is 8
