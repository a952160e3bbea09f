Feature: Statistics of queries and indexes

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
    And an indexed local cache of "{id}.Book" with "statistics=true"
    And "{id}.Book" entities numbered 1 to 4
    And "FROM {id}.Book WHERE id = 2" finds "2"
    And "FROM {id}.Book WHERE id = 2" finds "2"

  @SEARCH-017 @SEARCH-018
  Scenario: Queries are counted by kind, until they are cleared
    Given "FROM {id}.Book WHERE note = 'x'" finds ""
    When I GET "/rest/v2/caches/{cache}/search/stats"
    Then the JSON at "/query" includes '{"indexed_local": {"count": 2, "slowest": "FROM {id}.Book WHERE id = 2"}, "non_indexed": {"count": 1}, "hybrid": {"count": 0}}'
    And the JSON at "/index" includes '{"types": {"{id}.Book": {"count": 4}}, "reindexing": false}'
    And "FROM {id}.Book WHERE id = 2 AND note IS NULL" finds "2"
    When I GET "/rest/v2/caches/{cache}/search/stats"
    Then the JSON at "/query/hybrid/count" is "1"
    When I POST to "/rest/v2/caches/{cache}/search/stats?action=clear"
    Then the status is 200
    When I GET "/rest/v2/caches/{cache}/search/stats"
    Then the JSON at "/query" includes '{"indexed_local": {"count": 0}, "non_indexed": {"count": 0}, "hybrid": {"count": 0}}'
    And the JSON at "/index/types/{id}.Book/count" is "4"

  @SEARCH-019
  Scenario: The older statistics of the index
    When I remove the entry "k1"
    And I GET "/rest/v2/caches/{cache}/search/indexes/stats"
    Then the JSON includes '{"indexed_class_names": ["{id}.Book"], "indexed_entities_count": {"{id}.Book": 3}, "reindexing": false}'

  @SEARCH-020
  Scenario: The older statistics of queries
    When I GET "/rest/v2/caches/{cache}/search/query/stats"
    Then the JSON includes '{"search_query_execution_count": 2, "search_query_execution_max_time_query_string": "FROM {id}.Book WHERE id = 2"}'
    When I POST to "/rest/v2/caches/{cache}/search/query/stats?action=clear"
    Then the status is 204
    When I GET "/rest/v2/caches/{cache}/search/query/stats"
    Then the JSON at "/search_query_execution_count" is "0"
