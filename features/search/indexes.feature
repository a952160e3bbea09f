Feature: Keeping an index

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

  @ENCODING-002
  Scenario: An indexed cache stores Protobuf unless it says otherwise
    Given an indexed distributed cache of "{id}.Book"
    And "{id}.Book" entities numbered 1 to 1
    When I GET "/rest/v2/caches/{cache}/k1" accepting "application/json"
    Then the JSON is '{"_type": "{id}.Book", "id": 1, "shelf": 1}'
    When I GET "/rest/v2/caches/{cache}"
    Then the JSON includes '{"indexed": true, "queryable": true, "value_storage": "application/x-protostream"}'

  @SEARCH-012
  Scenario Outline: A query sees each write, removal and clear at once
    Given an <kind> distributed cache of "{id}.Book"
    And "{id}.Book" entities numbered 1 to 40
    And "FROM {id}.Book WHERE shelf = 1 AND id < 9" finds in any order "1, 4, 7"
    When I write these "{id}.Book" entities:
      | id | shelf |
      | 1  | 2     |
      | 2  | 1     |
    And I remove the entry "k4"
    Then "FROM {id}.Book WHERE shelf = 1 AND id < 9" finds in any order "2, 7"
    And "FROM {id}.Book WHERE shelf = 2 AND id < 9" finds in any order "1, 5, 8"
    When I POST to "/rest/v2/caches/{cache}?action=clear"
    Then "FROM {id}.Book WHERE id > 0" finds ""

    Examples:
      | kind      |
      | indexed   |
      | unindexed |

  @SEARCH-012
  Scenario Outline: An expired entry is no hit
    Given an <kind> distributed cache of "{id}.Book" with "expiration.interval=200"
    And "{id}.Book" entities numbered 1 to 2
    When I PUT '{"_type": "{id}.Book", "id": 3}' to "/rest/v2/caches/{cache}/k3" as "application/json" with "timeToLiveSeconds: 1"
    Then the status is 204
    When I PUT '{"_type": "{id}.Book", "id": 4}' to "/rest/v2/caches/{cache}/k4" as "application/json" with "timeToLiveSeconds: 600"
    Then within 10 seconds "FROM {id}.Book WHERE id > 0" finds in any order "1, 2, 4"

    Examples:
      | kind      |
      | indexed   |
      | unindexed |

  @SEARCH-012
  Scenario: An evicted entry is no hit
    Given an indexed local cache of "{id}.Book" with "memory.max-count=5"
    And "{id}.Book" entities numbered 1 to 20
    When I search for "FROM {id}.Book WHERE id > 0" with "max_results=20"
    Then within 5 seconds the JSON at "/hits" has 5 items

  @SEARCH-013 @SEARCH-015
  Scenario Outline: A cleared index finds nothing until it is rebuilt
    Given an indexed distributed cache of "{id}.Book"
    And "{id}.Book" entities numbered 1 to 5
    When I POST to "/rest/v2/caches/{cache}/search/indexes?action=clear"
    Then the status is 204
    And "FROM {id}.Book WHERE id > 0" finds ""
    And the size of the cache is 5
    When I POST to "/rest/v2/caches/{cache}/search/indexes?action=<action>"
    Then the status is 204
    And <when> "FROM {id}.Book WHERE id > 0" finds in any order "1..5"

    Examples:
      | action                | when              |
      | mass-index&mode=sync  | on node 1         |
      | mass-index&mode=async | within 10 seconds |

    @SEARCH-002
    Examples:
      | action             | when              |
      | reindex            | on node 1         |
      | reindex&mode=async | within 10 seconds |

  @SEARCH-014
  Scenario: A field that the schema gains can be searched after updateSchema
    Given an indexed distributed cache of "{id}.Book"
    And "{id}.Book" entities numbered 1 to 2
    When I PUT to "/rest/v2/schemas/{schema}.proto" as "text/plain":
      """
      package {id};
      /** @Indexed */
      message Book {
        /** @Basic(sortable=true) */ optional int32 id = 1;
        /** @Basic(sortable=true) */ optional int32 shelf = 2;
        optional string note = 3;
        /** @Text */ optional string blurb = 4;
      }
      """
    And I POST to "/rest/v2/caches/{cache}/search/indexes?action=updateSchema"
    Then the status is 204
    When I write these "{id}.Book" entities:
      | id | blurb         |
      | 3  | "a quick fox" |
    Then "FROM {id}.Book WHERE blurb : 'fox'" finds "3"
    And "FROM {id}.Book WHERE id > 0" finds in any order "1..3"

  @SEARCH-016
  Scenario: The metamodel follows the annotations
    Given a schema "{schema2}.proto":
      """
      package {id};
      /** @Indexed */
      message Person { /** @Text */ optional string name = 1; }
      /** @Indexed */
      message Club {
        /** @Basic(sortable=true) */ optional int64 founded = 1;
        /** @Keyword(projectable=true) */ repeated string tags = 2;
        /** @Embedded */ repeated Person members = 3;
        optional string note = 4;
      }
      """
    And an indexed distributed cache of "{id}.Club"
    When I GET "/rest/v2/caches/{cache}/search/indexes/metamodel"
    Then the JSON has 1 item
    And the JSON at "/0" includes:
      """
      {"entity-name": "{id}.Club",
       "value-fields": {
         "founded": {"type": "java.lang.Long", "multi-valued": false, "searchable": true, "sortable": true, "projectable": false},
         "tags": {"type": "java.lang.String", "multi-valued": true, "sortable": false, "projectable": true}},
       "object-fields": {
         "members": {"multi-valued": true, "value-fields": {"name": {"analyzer": "standard", "multi-valued": false, "multi-valued-in-root": true}}}}}
      """
    And the JSON at "/0/value-fields/note" is absent

  @SEARCH-021
  Scenario: A cache without an index has none to tend
    Given an unindexed distributed cache of "{id}.Book"
    When I POST to "/rest/v2/caches/{cache}/search/indexes?action=mass-index"
    Then the status is 400
    When I POST to "/rest/v2/caches/{cache}/search/indexes?action=clear"
    Then the status is 400
    When I GET "/rest/v2/caches/{cache}/search/indexes/stats"
    Then the status is 400
    When I GET "/rest/v2/caches/{cache}/search/query/stats"
    Then the status is 400

  @SEARCH-030 @needs-file-stores
  Scenario: The index of a persistent cache outlasts a stop
    Given an indexed local cache of "{id}.Book" with "persistence.file-store.preload=false, indexing.storage=filesystem, indexing.startup-mode=REINDEX"
    And "{id}.Book" entities numbered 1 to 7
    And I remove the entry "k1"
    When the server is stopped and started again
    Then within 10 seconds "FROM {id}.Book WHERE shelf = 1" finds in any order "4, 7"
