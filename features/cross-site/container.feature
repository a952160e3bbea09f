@setup-two-sites @nodes-2 @needs-cross-site @disruptive
Feature: Operating a backup site for all caches at once

  Background:
    Given a cache that LON backs up to NYC with "strategy=SYNC"
    And a cache "{cache2}" that LON backs up to NYC with "strategy=SYNC"

  @XSITE-011 @XSITE-012 @XSITE-016
  Scenario: The container takes a site offline, brings it back and pushes to it
    When I POST to "/rest/v2/container/x-site/backups/NYC?action=take-offline"
    Then the JSON includes '{"{cache}": "ok", "{cache2}": "ok"}'
    And the backup site NYC is offline
    And in the cache "{cache2}" the backup site NYC is offline
    When I GET "/rest/v2/container/x-site/backups"
    Then the JSON is '{"NYC": {"status": "offline"}}'
    When I POST to "/rest/v2/caches/{cache}/x-site/backups/NYC?action=bring-online"
    And I GET "/rest/v2/container/x-site/backups"
    Then the JSON includes '{"NYC": {"status": "mixed", "online": ["{cache}"], "offline": ["{cache2}"]}}'
    And the JSON at "/NYC/online" has 1 item
    When I GET "/rest/v2/container/x-site/backups/NYC"
    Then the JSON includes '{"status": "mixed", "offline": ["{cache2}"]}'
    When in the cache "{cache2}" I set the entry "missed" to "x"
    And I POST to "/rest/v2/container/x-site/backups/NYC?action=bring-online"
    And I GET "/rest/v2/container/x-site/backups"
    Then the JSON is '{"NYC": {"status": "online"}}'
    And at NYC in the cache "{cache2}" the entry "missed" is absent
    When I POST to "/rest/v2/container/x-site/backups/NYC?action=start-push-state"
    Then the JSON includes '{"{cache}": "ok", "{cache2}": "ok"}'
    When I GET "/rest/v2/caches/{cache2}/x-site/backups?action=push-state-status"
    Then within 20 seconds the JSON is '{"NYC": "OK"}'
    And at NYC in the cache "{cache2}" the entry "missed" is "x"
    When I POST to "/rest/v2/container/x-site/backups/NYC?action=cancel-push-state"
    Then the JSON includes '{"{cache}": "ok", "{cache2}": "ok"}'

  @XSITE-011 @XSITE-012 @V12-021
  Scenario: A cache manager does the same
    When I POST to "/rest/v2/cache-managers/default/x-site/backups/NYC?action=take-offline"
    Then the JSON includes '{"{cache}": "ok", "{cache2}": "ok"}'
    And the backup site NYC is offline
    And in the cache "{cache2}" the backup site NYC is offline
    When I GET "/rest/v2/cache-managers/default/x-site/backups"
    Then the JSON is '{"NYC": {"status": "offline"}}'
    When I POST to "/rest/v2/caches/{cache}/x-site/backups/NYC?action=bring-online"
    And I GET "/rest/v2/cache-managers/default/x-site/backups"
    Then the JSON includes '{"NYC": {"status": "mixed", "online": ["{cache}"], "offline": ["{cache2}"]}}'
    And the JSON at "/NYC/online" has 1 item
    When in the cache "{cache2}" I set the entry "missed" to "x"
    And I POST to "/rest/v2/cache-managers/default/x-site/backups/NYC?action=bring-online"
    And I GET "/rest/v2/cache-managers/default/x-site/backups"
    Then the JSON is '{"NYC": {"status": "online"}}'
    And at NYC in the cache "{cache2}" the entry "missed" is absent
    When I POST to "/rest/v2/cache-managers/default/x-site/backups/NYC?action=start-push-state"
    Then the JSON includes '{"{cache}": "ok", "{cache2}": "ok"}'
    When I GET "/rest/v2/caches/{cache2}/x-site/backups?action=push-state-status"
    Then within 20 seconds the JSON is '{"NYC": "OK"}'
    And at NYC in the cache "{cache2}" the entry "missed" is "x"
    When I POST to "/rest/v2/cache-managers/default/x-site/backups/NYC?action=cancel-push-state"
    Then the JSON includes '{"{cache}": "ok", "{cache2}": "ok"}'
