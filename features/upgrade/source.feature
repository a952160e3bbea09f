@setup-two-sites @nodes-2 @needs-rolling-upgrade
Feature: Moving a cache from another cluster while it is in use
  Node 1 is the new cluster, and node 2 the source.

  Background:
    Given on nodes 1,2 a distributed cache of "text/plain"
    And on node 2 the entry "colour" is "red"
    And {source} is a remote store for the cache "{cache}" on node 2

  @UPGRADE-001 @UPGRADE-002 @UPGRADE-003 @UPGRADE-005
  Scenario: A source is connected, described and disconnected
    When I HEAD "/rest/v2/caches/{cache}/rolling-upgrade/source-connection"
    Then the status is 404
    When I POST '{source}' to "/rest/v2/caches/{cache}/rolling-upgrade/source-connection" as "application/json"
    Then the status is 204
    And the entry "colour" is "red"
    When I POST '{source}' to "/rest/v2/caches/{cache}/rolling-upgrade/source-connection" as "application/json"
    Then the status is 304
    When I HEAD "/rest/v2/caches/{cache}/rolling-upgrade/source-connection"
    Then the status is 200
    When I GET "/rest/v2/caches/{cache}/rolling-upgrade/source-connection"
    Then the JSON includes '{"remote-store": {"cache": "{cache}", "shared": true}}'
    When I DELETE "/rest/v2/caches/{cache}/rolling-upgrade/source-connection"
    Then the status is 204
    When I DELETE "/rest/v2/caches/{cache}/rolling-upgrade/source-connection"
    Then the status is 304
    When I GET "/rest/v2/caches/{cache}/rolling-upgrade/source-connection"
    Then the status is 404
    When on node 2 I set the entry "later" to "x"
    Then the entry "later" is absent

  @UPGRADE-001
  Scenario: A body that is no remote store connects nothing
    When I POST '{}' to "/rest/v2/caches/{cache}/rolling-upgrade/source-connection" as "application/json"
    Then the status is 400
    And the entry "colour" is absent

  @UPGRADE-001 @UPGRADE-004
  Scenario: The entries stay after a sync, with their lifespans
    Given on node 2 120 numbered entries
    And on node 2 the entry "mortal" is "x" with "timeToLiveSeconds: 900"
    And I POST '{source}' to "/rest/v2/caches/{cache}/rolling-upgrade/source-connection" as "application/json"
    When I POST to "/rest/v2/caches/{cache}?action=sync-data"
    Then the status is 200
    And the body matches '(^|\D)122(\D|$)'
    When I DELETE "/rest/v2/caches/{cache}/rolling-upgrade/source-connection"
    Then the size of the cache is 122
    And every numbered entry has its value
    When I GET "/rest/v2/caches/{cache}/mortal"
    Then the header "timeToLiveSeconds" is "900"

  @UPGRADE-004 @UPGRADE-006
  Scenario: A sync undoes no write and no removal
    Given on node 2 the entry "gone" is "x"
    And on node 2 the entry "untouched" is "x"
    And I POST '{source}' to "/rest/v2/caches/{cache}/rolling-upgrade/source-connection" as "application/json"
    When I POST "green" to "/rest/v2/caches/{cache}/untouched"
    Then the status is 409
    When I set the entry "colour" to "blue"
    And I remove the entry "gone"
    Then the entry "gone" is absent
    And the keys of the cache are "colour" and "untouched"
    And on node 2 the entry "colour" is "blue"
    When I POST to "/rest/v2/caches/{cache}?action=sync-data"
    And I DELETE "/rest/v2/caches/{cache}/rolling-upgrade/source-connection"
    Then the entry "colour" is "blue"
    And the keys of the cache are "colour" and "untouched"

  @UPGRADE-004 @UPGRADE-005
  Scenario: A remote store of the configuration is a source too
    Given a cache "{cache2}" configured as "application/json":
      """
      {"distributed-cache": {"encoding": {"media-type": "text/plain"}, "persistence": {source}}}
      """
    When I POST to "/rest/v2/caches/{cache2}?action=sync-data"
    Then the body matches '(^|\D)1(\D|$)'
    When I DELETE "/rest/v2/caches/{cache2}/rolling-upgrade/source-connection"
    Then the status is 204
    When on node 2 I set the entry "later" to "x"
    Then in the cache "{cache2}" the keys of the cache are "colour"
    And in the cache "{cache2}" the entry "colour" is "red"

  @UPGRADE-004 @V12-011
  Scenario: In Infinispan 12 an action disconnects it
    Given a cache "{cache2}" configured as "application/json":
      """
      {"distributed-cache": {"encoding": {"media-type": "text/plain"}, "persistence": {source}}}
      """
    When I POST to "/rest/v2/caches/{cache2}?action=sync-data"
    Then the body matches '(^|\D)1(\D|$)'
    When I POST to "/rest/v2/caches/{cache2}?action=disconnect-source"
    Then the status is 204
    When on node 2 I set the entry "later" to "x"
    Then in the cache "{cache2}" the keys of the cache are "colour"
    And in the cache "{cache2}" the entry "colour" is "red"
