@nodes-4
Feature: A node that stands still
  A long garbage collection or a frozen machine looks like a crash, until the node goes on.

  @CLUSTER-032
  Scenario: A write that needs the node ends after remote-timeout
    Given a distributed cache of "text/plain" with "remote-timeout=1000"
    And the entry {k}, owned by nodes 4,2, is "red"
    When node 4 is paused
    And I PUT "blue" to "/rest/v2/caches/{cache}/{k}"
    Then the answer took less than 3 seconds
    And the status is 504

  @CLUSTER-007 @CLUSTER-032
  Scenario Outline: A synchronous write is not acknowledged while a backup owner lacks it
    Given a <kind> cache of "text/plain" with "mode=SYNC, remote-timeout=1000<owners>"
    And the entry {k}, whose primary owner is node 1, is "red"
    When node 4 is paused
    And I PUT "blue" to "/rest/v2/caches/{cache}/{k}"
    Then the status is 504

    Examples:
      | kind        | owners     |
      | distributed | , owners=4 |
      | replicated  |            |

  @PARTITION-004 @PARTITION-019
  Scenario: The others go on, and the node then takes their state
    Given a distributed cache of "text/plain" with "partition-handling.when-split=DENY_READ_WRITES"
    And the entry {changed}, owned by nodes 4,2, is "old"
    And the entry {removed}, owned by nodes 4,1, is "old"
    When node 4 is paused
    And the cluster has settled
    Then on every node the members are nodes 1,2,3
    When within 10 seconds I set the entry "{changed}" to "new"
    And I remove the entry "{removed}"
    And node 4 resumes
    Then within 10 seconds on every node the entry "{changed}" is "new"
    And within 10 seconds on every node the entry "{removed}" is absent
