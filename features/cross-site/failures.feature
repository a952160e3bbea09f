@setup-two-sites @nodes-2 @needs-cross-site
Feature: When the sites cannot reach each other
  Those that change a site's status each get a split of their own: Infinispan 15.2.6 deadlocks when two caches do so at once.

  @XSITE-017
  Scenario Outline: Under these policies a write succeeds without the backup
    Given a cache that LON backs up to NYC with "strategy=SYNC, failure-policy=<policy>, timeout=500"
    When the network splits into 1 and 2
    And I set the entry "colour" to "red"
    Then the entry "colour" is "red"
    And at NYC the entry "colour" is absent
    And the backup site NYC is online

    Examples:
      | policy |
      | WARN   |
      | IGNORE |

  @XSITE-017 @XSITE-004 @disruptive
  Scenario: Under FAIL a write fails until the site is taken offline
    Given a cache that LON backs up to NYC with "strategy=SYNC, failure-policy=FAIL, timeout=500"
    When the network splits into 1 and 2
    And I PUT "red" to "/rest/v2/caches/{cache}/colour"
    Then the status is 504 or 500
    When I POST to "/rest/v2/caches/{cache}/x-site/backups/NYC?action=take-offline"
    And I set the entry "colour" to "blue"
    Then the entry "colour" is "blue"

  @XSITE-009 @disruptive
  Scenario: A site goes offline after so many failures, and stays so
    Given a cache that LON backs up to NYC with "strategy=SYNC, timeout=500"
    And I PUT '{"after_failures": 3, "min_wait": 0}' to "/rest/v2/caches/{cache}/x-site/backups/NYC/take-offline-config" as "application/json"
    When the network splits into 1 and 2
    And I set the entry "a" to "1"
    And I set the entry "a" to "2"
    Then the backup site NYC is online
    When I set the entry "a" to "3"
    Then within 5 seconds the backup site NYC is offline
    When the network heals
    And I set the entry "later" to "x"
    Then for 1 second the backup site NYC is offline
    And at NYC the entry "later" is absent

  @XSITE-009 @disruptive
  Scenario: Failures within the minimum wait leave the site online
    Given a cache that LON backs up to NYC with "strategy=SYNC, timeout=500, take-offline.after-failures=1, take-offline.min-wait=600000"
    When the network splits into 1 and 2
    And I set the entry "a" to "1"
    And I set the entry "a" to "2"
    Then for 1 second the backup site NYC is online

  @XSITE-001
  Scenario: An ASYNC backup catches up after the heal
    Given a cache that LON backs up to NYC with "strategy=ASYNC, timeout=1000"
    And the entry "gone" is "x"
    And within 10 seconds at NYC the entry "gone" is "x"
    When the network splits into 1 and 2
    And I write 20 numbered entries
    And I remove the entry "gone"
    And the network heals
    Then within 30 seconds at NYC every numbered entry has its value
    And within 30 seconds at NYC the entry "gone" is absent

  @XSITE-010
  Scenario: In mode AUTO a site that is back gets the state by itself
    Given a cache that the sites back up to each other with "strategy=ASYNC, timeout=500, take-offline.after-failures=1, state-transfer.mode=AUTO"
    When the network splits into 1 and 2
    And I set the entry "first" to "x"
    Then within 10 seconds the backup site NYC is offline
    When I set the entry "missed" to "x"
    And the network heals
    Then within 30 seconds at NYC the entry "missed" is "x"
    And within 5 seconds the backup site NYC is online

  @XSITE-018
  Scenario Outline: Concurrent writes converge
    Given a cache that the sites back up to each other with "strategy=ASYNC, timeout=1000" and the merge policy <policy>
    And the entry "removed at LON" is "old"
    And the entry "removed at NYC" is "old"
    And within 10 seconds at NYC the size of the cache is 2
    When the network splits into 1 and 2
    And I set the entry "both" to "london"
    And I remove the entry "removed at LON"
    And I set the entry "removed at NYC" to "london"
    And at NYC I set the entry "both" to "new york"
    And at NYC I set the entry "removed at LON" to "new york"
    And at NYC I remove the entry "removed at NYC"
    And at NYC I set the entry "alone" to "new york"
    And the network heals
    Then within 30 seconds on nodes 1,2 the entry "alone" is "new york"
    And within 30 seconds on nodes 1,2 the entry "both" is <both>
    And within 30 seconds on nodes 1,2 the entry "removed at LON" is <removed at LON>
    And within 30 seconds on nodes 1,2 the entry "removed at NYC" is <removed at NYC>

    Examples:
      | policy          | both     | removed at LON | removed at NYC |
      | DEFAULT         | "london" | absent         | "london"       |
      | PREFER_NON_NULL | "london" | "new york"     | "london"       |
      | PREFER_NULL     | "london" | absent         | absent         |
      | ALWAYS_REMOVE   | absent   | absent         | absent         |
