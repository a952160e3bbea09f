@nodes-4
Feature: Searching a cluster

  Background:
    Given a schema:
      """
      package {id};
      /** @Indexed */
      message Book {
        /** @Basic(sortable=true) */ optional int32 id = 1;
        /** @Basic(sortable=true) */ optional int32 shelf = 2;
        optional string note = 3;
      }
      """

  @SEARCH-006 @SEARCH-029
  Scenario Outline: Every node gives the result of the whole cluster
    Given an <kind> distributed cache of "{id}.Book"
    And "{id}.Book" entities numbered 1 to 60
    Then on every node "FROM {id}.Book WHERE id > 0" finds in any order "1..60"
    And on every node "SELECT SUM(id), AVG(id), MIN(id), MAX(id) FROM {id}.Book" finds '{"SUM(id)": 1830, "AVG(id)": 30.5, "MIN(id)": 1, "MAX(id)": 60}'
    And on every node "SELECT shelf, SUM(id) FROM {id}.Book GROUP BY shelf HAVING SUM(id) > 600 ORDER BY shelf" finds '{"shelf": 0, "SUM(id)": 630}, {"shelf": 2, "SUM(id)": 610}'
    When on node 3 I search for "FROM {id}.Book ORDER BY shelf, id DESC" with "offset=18&max_results=4"
    Then the hits are "6, 3, 58, 55"
    And the JSON at "/hit_count" is "60"

    Examples:
      | kind      |
      | indexed   |
      | unindexed |

  @SEARCH-006
  Scenario Outline: A local query stays on its node
    Given an <kind> distributed cache of "{id}.Book" with "owners=1"
    And "{id}.Book" entities numbered 1 to 80
    When on node 2 I search for "FROM {id}.Book WHERE id > 0" with "local=true"
    Then the JSON at "/hit_count" is a number from 1 to 60
    When on node 2 I POST '{"query": "FROM {id}.Book WHERE id > 0"}' to "/rest/v2/caches/{cache}?action=search&local=true" as "application/json"
    Then the JSON at "/hit_count" is a number from 1 to 60

    Examples:
      | kind      |
      | indexed   |
      | unindexed |

  @SEARCH-017
  Scenario: Statistics are a node's own, or the cluster's
    Given an indexed distributed cache of "{id}.Book" with "owners=1, statistics=true"
    And "{id}.Book" entities numbered 1 to 80
    When I GET "/rest/v2/caches/{cache}/search/stats"
    Then the JSON at "/index/types/{id}.Book/count" is a number from 1 to 60
    When I GET "/rest/v2/caches/{cache}/search/stats?scope=cluster"
    Then the JSON at "/index/types/{id}.Book/count" is "80"

  @SEARCH-029 @SEARCH-012
  Scenario Outline: No hit is lost or doubled when a node leaves and joins
    Given an <kind> distributed cache of "{id}.Book"
    And "{id}.Book" entities numbered 1 to 40
    When node 4 leaves
    Then on every node within 10 seconds "FROM {id}.Book WHERE id > 0" finds in any order "1..40"
    When I write "{id}.Book" entities numbered 41 to 50
    And I remove the entry "k1"
    And node 4 joins again
    Then on every node within 10 seconds "FROM {id}.Book WHERE id > 0 ORDER BY id" finds "2..50"

    Examples:
      | kind      |
      | indexed   |
      | unindexed |
