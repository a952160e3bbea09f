@setup-two-sites @nodes-2 @needs-cross-site
Feature: Writes reach the backup site
  Node 1 is the site LON, and node 2 the site NYC. A step is at LON unless it says otherwise.

  @XSITE-001
  Scenario: A SYNC backup has each write when it is answered
    Given a cache that LON backs up to NYC with "strategy=SYNC"
    And 40 numbered entries
    Then at NYC every numbered entry has its value
    When I set the entry "key-1" to "changed"
    Then at NYC the entry "key-1" is "changed"
    When I remove the entry "key-2"
    Then at NYC the entry "key-2" is absent
    And at NYC the size of the cache is 39

  @XSITE-001
  Scenario: An ASYNC backup gets each key's last write
    Given a cache that LON backs up to NYC with "strategy=ASYNC"
    And 40 numbered entries of the value "old"
    And the entry "gone" is "x"
    And within 10 seconds at NYC the entry "gone" is "x"
    When I write 40 numbered entries of the value "new"
    And I remove the entry "gone"
    Then within 10 seconds at NYC every numbered entry has its value
    And within 10 seconds at NYC the entry "gone" is absent

  @XSITE-001
  Scenario Outline: An entry's lifespan goes with it
    Given a cache that LON backs up to NYC with "strategy=<strategy>"
    And the entry "colour" is "red" with "timeToLiveSeconds: 900"
    Then within 10 seconds at NYC the entry "colour" is "red"
    When at NYC I GET "/rest/v2/caches/{cache}/colour"
    Then the header "timeToLiveSeconds" is "900"

    Examples:
      | strategy |
      | SYNC     |
      | ASYNC    |

  @XSITE-001
  Scenario: A clear reaches the backup
    Given a cache that LON backs up to NYC with "strategy=SYNC"
    And 5 numbered entries
    When I POST to "/rest/v2/caches/{cache}?action=clear"
    Then at NYC the cache is empty

  @XSITE-001
  Scenario: Nothing flows against the direction of a backup
    Given a cache that LON backs up to NYC with "strategy=SYNC"
    When at NYC I set the entry "colour" to "red"
    Then for 1 second the entry "colour" is absent

  @XSITE-001
  Scenario Outline: Sites that back each other up take turns on one key
    Given a cache that the sites back up to each other with "strategy=<strategy>"
    When I set the entry "colour" to "red"
    Then within 10 seconds at NYC the entry "colour" is "red"
    When at NYC I set the entry "colour" to "blue"
    Then within 10 seconds the entry "colour" is "blue"
    When at NYC I remove the entry "colour"
    Then within 10 seconds the entry "colour" is absent
    And for 1 second on nodes 1,2 the entry "colour" is absent

    Examples:
      | strategy |
      | SYNC     |
      | ASYNC    |

  @XSITE-001
  Scenario: What a transaction commits reaches the backup
    Given at NYC a distributed cache of "application/x-protostream" with "transaction.mode=NON_XA, transaction.locking=PESSIMISTIC"
    And a distributed cache of "application/x-protostream" with "transaction.mode=NON_XA, transaction.locking=PESSIMISTIC, backups.NYC.backup.strategy=SYNC"
    And a script:
      """
      // mode=local,language=javascript
      var c = cacheManager.getCache('{cache}').getAdvancedCache(), tm = c.getTransactionManager();
      tm.begin(); c.put('dropped', 'x'); tm.rollback();
      tm.begin(); c.put('a', 'x'); c.put('b', 'y'); tm.commit();
      'done'
      """
    When I run the script
    Then the status is 200
    And at NYC the keys of the cache are "a" and "b"

  @XSITE-015
  Scenario: A cache with backup-for receives in place of its namesake
    Given at NYC a distributed cache "{cache2}" of "text/plain" with "backup-for.remote-cache={cache}, backup-for.remote-site=LON"
    And a distributed cache of "text/plain" with "backups.NYC.backup.strategy=SYNC"
    When I set the entry "colour" to "red"
    Then at NYC in the cache "{cache2}" the entry "colour" is "red"

  @XSITE-013
  Scenario: Each container names its site, and sees the other
    Given I know the nodes' names
    When I GET "/rest/v2/container"
    Then the JSON includes '{"local_site": "LON", "relay_node": true, "relay_nodes_address": ["{node1}"], "cluster_size": 1}'
    And the JSON at "/sites_view" is, in any order, '["LON", "NYC"]'
    When at NYC I GET "/rest/v2/container"
    Then the JSON at "/local_site" is '"NYC"'

  @BACKUP-014 @needs-backups @disruptive
  Scenario: A backup is not restored into a container with another name
    Given a distributed cache of "text/plain"
    And a backup of '{"caches": ["{cache}"]}'
    Then at NYC restoring the archive fails
    And at NYC the cache does not exist
