@setup-two-sites @nodes-2 @needs-cross-site
Feature: Operating a cache's backup site

  @XSITE-002 @XSITE-016
  Scenario: A cache reports each site's status
    Given a cache that LON backs up to NYC
    When I GET "/rest/v2/caches/{cache}/x-site/backups/"
    Then the JSON is '{"NYC": {"status": "online"}}'
    When I POST to "/rest/v2/caches/{cache}/x-site/backups/NYC?action=take-offline"
    And I GET "/rest/v2/caches/{cache}/x-site/backups/"
    Then the JSON is '{"NYC": {"status": "offline"}}'

  @XSITE-002 @V12-021
  Scenario: In Infinispan 12 a site's status is a bare word
    Given a cache that LON backs up to NYC
    When I GET "/rest/v2/caches/{cache}/x-site/backups/"
    Then the JSON is '{"NYC": "online"}'

  @XSITE-003 @XSITE-004 @XSITE-005
  Scenario Outline: A site that is offline gets no writes until it is online again
    Given a cache that LON backs up to NYC with "strategy=<strategy>"
    And I know the nodes' names
    And the entry "kept" is "x"
    And within 10 seconds at NYC the entry "kept" is "x"
    When I POST to "/rest/v2/caches/{cache}/x-site/backups/NYC?action=take-offline"
    Then the status is 200
    When I GET "/rest/v2/caches/{cache}/x-site/backups/NYC"
    Then the JSON is '{"{node1}": "offline"}'
    When I set the entry "missed" to "x"
    And I remove the entry "kept"
    Then for 1 second at NYC the keys of the cache are "kept"
    When I POST to "/rest/v2/caches/{cache}/x-site/backups/NYC?action=bring-online"
    Then the status is 200
    And the backup site NYC is online
    When I set the entry "later" to "x"
    Then within 10 seconds at NYC the entry "later" is "x"
    And at NYC the keys of the cache are "kept" and "later"

    Examples:
      | strategy |
      | SYNC     |
      | ASYNC    |

  @XSITE-006 @XSITE-008
  Scenario Outline: A push brings the site online and up to date
    Given a cache that LON backs up to NYC with "strategy=<strategy>, state-transfer.chunk-size=7"
    And 50 numbered entries of the value "old"
    And within 10 seconds at NYC every numbered entry has its value
    And I POST to "/rest/v2/caches/{cache}/x-site/backups/NYC?action=take-offline"
    And 60 numbered entries of the value "new"
    When I POST to "/rest/v2/caches/{cache}/x-site/backups/NYC?action=start-push-state"
    Then the status is 200
    When I GET "/rest/v2/caches/{cache}/x-site/backups?action=push-state-status"
    Then within 20 seconds the JSON is '{"NYC": "OK"}'
    And at NYC every numbered entry has its value
    And the backup site NYC is online
    When I POST to "/rest/v2/caches/{cache}/x-site/local?action=clear-push-state-status"
    Then the status is 200
    When I GET "/rest/v2/caches/{cache}/x-site/backups?action=push-state-status"
    Then the JSON is '{"NYC": "IDLE"}'

    Examples:
      | strategy |
      | SYNC     |
      | ASYNC    |

  @XSITE-007
  Scenario: To cancel where nothing runs does no harm
    Given a cache that the sites back up to each other with "strategy=SYNC"
    When I POST to "/rest/v2/caches/{cache}/x-site/backups/NYC?action=cancel-push-state"
    Then the status is 200
    When at NYC I POST to "/rest/v2/caches/{cache}/x-site/backups/LON?action=cancel-receive-state"
    Then the status is 200
    When I set the entry "colour" to "red"
    Then at NYC the entry "colour" is "red"

  @XSITE-009
  Scenario: The conditions for going offline are read and changed
    Given a cache that LON backs up to NYC with "take-offline.after-failures=5, take-offline.min-wait=7001"
    When I GET "/rest/v2/caches/{cache}/x-site/backups/NYC/take-offline-config"
    Then the JSON is '{"after_failures": 5, "min_wait": 7001}'
    When I PUT '{"after_failures": 2, "min_wait": 1234}' to "/rest/v2/caches/{cache}/x-site/backups/NYC/take-offline-config" as "application/json"
    Then the status is 204
    When I PUT '{"after_failures": 3}' to "/rest/v2/caches/{cache}/x-site/backups/NYC/take-offline-config" as "application/json"
    Then the status is 400
    When I GET "/rest/v2/caches/{cache}/x-site/backups/NYC/take-offline-config"
    Then the JSON is '{"after_failures": 2, "min_wait": 1234}'

  @XSITE-010
  Scenario: The state transfer mode is read and set
    Given a cache that LON backs up to NYC with "strategy=ASYNC"
    When I GET "/rest/v2/caches/{cache}/x-site/backups/NYC/state-transfer-mode"
    Then the JSON is '"MANUAL"'
    When I POST to "/rest/v2/caches/{cache}/x-site/backups/NYC/state-transfer-mode?action=set&mode=AUTO"
    Then the status is 200
    When I POST to "/rest/v2/caches/{cache}/x-site/backups/NYC/state-transfer-mode?action=set&mode=SOMETIMES"
    Then the status is 400
    When I GET "/rest/v2/caches/{cache}/x-site/backups/NYC/state-transfer-mode"
    Then the JSON is '"AUTO"'

  @XSITE-010 @XSITE-016
  Scenario: A SYNC backup has no automatic state transfer
    Given a cache that LON backs up to NYC with "strategy=SYNC"
    When I POST to "/rest/v2/caches/{cache}/x-site/backups/NYC/state-transfer-mode?action=set&mode=AUTO"
    Then the status is 400
    When I GET "/rest/v2/caches/{cache}/x-site/backups/NYC/state-transfer-mode"
    Then the JSON is '"MANUAL"'

  @XSITE-016
  Scenario: A site that is not a backup of the cache is not found
    Given a cache that LON backs up to NYC
    When I POST to "/rest/v2/caches/{cache}/x-site/backups/SFO?action=take-offline"
    Then the status is 404
    And the backup site NYC is online
    When at NYC I GET "/rest/v2/caches/{cache}/x-site/backups"
    Then the status is 404

  @XSITE-014
  Scenario: The metrics give a site's status
    Given a distributed cache of "text/plain" with "statistics=true, backups.NYC.backup.strategy=SYNC"
    When I GET "/metrics"
    Then the body matches '_cache_{cache}_x_site_admin_nyc_status\S* 1(\.0)?\n'
    When I POST to "/rest/v2/caches/{cache}/x-site/backups/NYC?action=take-offline"
    And I GET "/metrics"
    Then the body matches '_cache_{cache}_x_site_admin_nyc_status\S* 0(\.0)?\n'
