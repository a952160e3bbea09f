@nodes-3
Feature: Expiry in a cluster

  @EXPIRY-018
  Scenario Outline: An entry expires on every node
    Given a <kind> cache of "text/plain"
    And on node 1 the entry "colour" is "red" with "timeToLiveSeconds: 3"
    Then on node 2 the entry "colour" expires 3 seconds after it was written
    And within 1 second on every node the entry "colour" is absent
    And on node 3 the cache is empty

    Examples:
      | kind        |
      | distributed |
      | replicated  |

  @EXPIRY-019
  Scenario Outline: Reads on one node keep the entry alive on all
    Given a distributed cache of "text/plain"
    And the entry {k}, owned by nodes 1,2, is "red"
    And the entry "{k}" is "red" with "maxIdleTimeSeconds: 3"
    Then on node <node> GET requests keep the entry "{k}" alive for 4 seconds, though it may idle for only 3
    And on every node the entry "{k}" is "red"
    When the cache is left alone for 3 seconds
    Then on every node the entry "{k}" is absent

    Examples:
      | reader   | node |
      | primary  | 1    |
      | backup   | 2    |
      | no owner | 3    |
