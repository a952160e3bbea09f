@nodes-3
Feature: A cache is defined for the whole cluster

  @CLUSTER-001
  Scenario Outline: A cache is created on one node and deleted on another
    Given on node 2 a <kind> cache of "text/plain"
    Then on every node the cache exists
    When on node 3 I POST '{"local-cache": {}}' to "/rest/v2/caches/{cache}" as "application/json"
    Then the status is 400
    When on node 3 I DELETE "/rest/v2/caches/{cache}"
    Then the status is 200
    And within 5 seconds on every node the cache does not exist

    Examples:
      | kind        |
      | distributed |
      | local       |

  @CLUSTER-001 @CACHE-007
  Scenario: A change of the configuration reaches every node
    Given a distributed cache of "text/plain"
    When on node 2 I PUT to "/rest/v2/caches/{cache}" as "application/json":
      """
      {"distributed-cache": {"mode": "SYNC", "encoding": {"media-type": "text/plain"}, "expiration": {"lifespan": 600000}}}
      """
    Then the status is 200
    When on node 3 I GET "/rest/v2/caches/{cache}?action=config"
    Then within 5 seconds the JSON at "/{cache}/distributed-cache/expiration/lifespan" is '"600000"'

  @CLUSTER-001 @CACHE-015
  Scenario: No node keeps the entries of a deleted cache
    Given a replicated cache of "text/plain"
    And 20 numbered entries
    When on node 2 I DELETE "/rest/v2/caches/{cache}"
    Then within 5 seconds on every node the cache does not exist
    When on node 3 a replicated cache of "text/plain"
    Then on every node the cache is empty
    And on every node every numbered entry is absent
