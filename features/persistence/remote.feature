@setup-two-sites @nodes-2 @needs-remote-store
Feature: A store in a cache of another cluster
  Node 2 is the other cluster.

  Background:
    Given on node 2 a distributed cache "{cache2}" of "text/plain"
    And on node 2 in the cache "{cache2}" the entry "colour" is "red"
    And {store} is a remote store for the cache "{cache2}" on node 2
    And a cache configured as "application/json":
      """
      {"distributed-cache": {"encoding": {"media-type": "text/plain"}, "memory": {"max-count": "5"}, "persistence": {store}}}
      """

  @STORE-020
  Scenario: What the other cluster has is read, counted and listed
    Then the keys of the cache are "colour"
    And the size of the cache is 1
    And the entry "colour" is "red"
    And the entry "size" is absent

  @STORE-020
  Scenario: Writes and removals go through, so memory need not hold them
    When I write 30 numbered entries
    And I remove the entry "colour"
    Then on node 2 in the cache "{cache2}" every numbered entry has its value
    And on node 2 in the cache "{cache2}" the entry "colour" is absent
    And every numbered entry has its value

  @STORE-020
  Scenario: An entry expires in the other cluster too
    Given the entry "brief" is "x" with "timeToLiveSeconds: 900"
    When on node 2 I GET "/rest/v2/caches/{cache2}/brief"
    Then the header "timeToLiveSeconds" matches '^(89\d|900)$'

  @STORE-006
  Scenario: While a write-behind store is down writes fail, unless it fails silently
    Where a dead host is silent, each attempt lasts a connect-timeout, so the default of ten would outlast the wait.

    Given {strict} is a remote store for the cache "{cache2}" on node 2 with "write-behind.fail-silently=false, availability-interval=500, connection-attempts=2"
    And {silent} is a remote store for the cache "{cache2}" on node 2 with "write-behind.fail-silently=true, availability-interval=500, connection-attempts=2"
    And a cache "{cache3}" configured as "application/json":
      """
      {"distributed-cache": {"encoding": {"media-type": "text/plain"}, "persistence": {strict}}}
      """
    And a cache "{cache4}" configured as "application/json":
      """
      {"distributed-cache": {"encoding": {"media-type": "text/plain"}, "persistence": {silent}}}
      """
    And in the cache "{cache3}" the entry "shape" is "round"
    And in the cache "{cache4}" the entry "size" is "large"
    Then within 10 seconds on node 2 in the cache "{cache2}" the size of the cache is 3
    When node 2 is killed
    Then within 20 seconds in the cache "{cache3}" a write to the entry "shape" fails
    When in the cache "{cache4}" I set the entry "size" to "small"
    Then in the cache "{cache4}" the entry "size" is "small"
