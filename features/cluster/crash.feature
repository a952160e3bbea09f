@nodes-4
Feature: Nodes that crash
  Nothing is lost while fewer nodes than owners fail at a time.

  Rule: One at a time

    @CLUSTER-014
    Scenario: The others go on without the first node, and take it back
      When node 1 is killed
      Then on every node the members are nodes 2,3,4
      And within 10 seconds all nodes list the same members, and one is the coordinator
      When node 2 is killed
      And nodes 1,2 join again
      Then on every node the members are nodes 1,2,3,4

    @CLUSTER-024 @CLUSTER-025 @CLUSTER-026
    Scenario Outline: Lost copies are made again, so a second crash loses nothing either
      Given a <kind> cache of "text/plain" with "statistics=true, partition-handling.when-split=<strategy>"
      And 60 numbered entries
      When node 1 is killed
      Then within 10 seconds on every node every numbered entry has its value
      And within 20 seconds on node 3 the cluster holds <of three> copies
      When node 2 is killed
      Then within 10 seconds on every node every numbered entry has its value
      When on node 3 I write 60 numbered entries of the value "later"
      And nodes 1,2 join again
      Then on every node every numbered entry has its value
      And within 20 seconds the cluster holds <of four> copies
      And each of nodes 1,2 holds 5 to 60 copies

      Examples:
        | kind        | strategy          | of three | of four |
        | distributed | ALLOW_READ_WRITES | 120      | 120     |
        | distributed | DENY_READ_WRITES  | 120      | 120     |
        | replicated  | ALLOW_READ_WRITES | 180      | 240     |

    @CLUSTER-024
    Scenario: No write that was acknowledged around a crash is lost
      Given a distributed cache of "text/plain"
      And on node 3 a client keeps writing new entries
      When node 1 is killed
      And the client stops
      Then on nodes 2,4 every write that was acknowledged to the client is there

    @CLUSTER-001
    Scenario: A node learns of a cache that was created while it was away
      When node 1 is killed
      And on node 3 a replicated cache of "text/plain"
      And on node 3 I set the entry "colour" to "red"
      And node 2 is killed
      And nodes 1,2 join again
      Then within 10 seconds on node 1 the entry "colour" is "red"

    @CLUSTER-001
    Scenario: A node does not bring back a cache that was deleted while it was away
      Given a distributed cache of "text/plain"
      When node 1 is killed
      And on node 3 I DELETE "/rest/v2/caches/{cache}"
      Then the status is 200
      When node 2 is killed
      And nodes 1,2 join again
      Then on every node the cache does not exist

    @COUNTER-030
    Scenario: Counters keep their values
      Given 12 strong counters at 100
      When node 1 is killed
      Then within 10 seconds on every node each counter shows its acknowledged increments

  Rule: Two at once

    @CLUSTER-024
    Scenario Outline: More than two copies outlast them
      Given a <kind> cache of "text/plain" with "<setting>"
      And 60 numbered entries
      When the cluster is ready for a split
      And nodes 3,4 are killed
      Then within 10 seconds on every node every numbered entry has its value

      Examples:
        | kind        | setting   |
        | distributed | owners=3  |
        | replicated  | mode=SYNC |

    @PARTITION-002 @PARTITION-003 @PARTITION-016
    Scenario: The operator accepts the loss, and the cache serves again
      Given a distributed cache of "text/plain" with "partition-handling.when-split=DENY_READ_WRITES"
      And the cluster is ready for a split
      And the entry {lost}, owned by nodes 3,4, is "red"
      And the entry {kept}, owned by nodes 3,1, is "blue"
      When nodes 3,4 are killed
      Then within 10 seconds on every node the cache's availability is DEGRADED_MODE
      And reading the entry "{kept}" is refused
      When I POST to "/rest/v2/caches/{cache}?action=set-availability&availability=AVAILABLE"
      Then the status is 204
      And within 10 seconds on every node the cache's availability is AVAILABLE
      And within 10 seconds on every node the entry "{kept}" is "blue"
      And on every node the entry "{lost}" is absent
      When on node 2 I set the entry "{lost}" to "green"
      Then on every node the entry "{lost}" is "green"
