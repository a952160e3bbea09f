@needs-jdbc-stores
Feature: The string-keyed JDBC store
  Its rows show when an entry reaches a store. What a row holds is the server's own affair.

  Background:
    Given a database
    And I remember '{"prefix": "t", "id-column": {"name": "id", "type": "VARCHAR(255)"}, "data-column": {"name": "datum", "type": "BYTEA"}, "timestamp-column": {"name": "ends", "type": "BIGINT"}, "segment-column": {"name": "seg", "type": "INT"}}' as {table}

  @STORE-017 @STORE-001 @STORE-007
  Scenario Outline: Each entry is a row as soon as it is acknowledged
    Given a cache configured as "application/json":
      """
      {"local-cache": {"encoding": {"media-type": "text/plain"}, "memory": {"max-count": 3},
        "persistence": {"string-keyed-jdbc-store": {"segmented": <segmented>, "dialect": "{dialect}", "<connection>": {connection},
          "string-keyed-table": {table}}}}}
      """
    And the store has a table "t_{cache}"
    When I write 12 numbered entries
    And I set the entry "'; DROP TABLE x; --" to "red"
    Then the query "SELECT COUNT(*) FROM t_{cache}" gives "13"
    And every numbered entry has its value
    And the entry "'; DROP TABLE x; --" is "red"
    And the size of the cache is 13
    When I remove the entry "'; DROP TABLE x; --"
    Then the query "SELECT COUNT(*) FROM t_{cache}" gives "12"
    When I POST to "/rest/v2/caches/{cache}?action=clear"
    Then the query "SELECT COUNT(*) FROM t_{cache}" gives "0"

    Examples:
      | connection        | segmented |
      | connection-pool   | true      |
      | simple-connection | false     |

  @STORE-003
  Scenario: With passivation only an evicted entry is written
    Given a cache configured as "application/json":
      """
      {"local-cache": {"encoding": {"media-type": "text/plain"}, "memory": {"max-count": 10},
        "persistence": {"passivation": true, "string-keyed-jdbc-store": {"dialect": "{dialect}", "connection-pool": {connection},
          "string-keyed-table": {table}}}}}
      """
    And the store has a table "t_{cache}"
    When I write 5 numbered entries
    Then the query "SELECT COUNT(*) FROM t_{cache}" gives "0"
    When I write 16 numbered entries
    Then within 5 seconds the query "SELECT CASE WHEN COUNT(*) >= 6 THEN 'the rest' END FROM t_{cache}" gives "the rest"
    And every numbered entry has its value

  @STORE-005
  Scenario: With write-behind the rows follow
    Given a cache configured as "application/json":
      """
      {"local-cache": {"encoding": {"media-type": "text/plain"},
        "persistence": {"string-keyed-jdbc-store": {"write-behind": {"modification-queue-size": 64}, "dialect": "{dialect}", "connection-pool": {connection},
          "string-keyed-table": {table}}}}}
      """
    And the store has a table "t_{cache}"
    When I write 12 numbered entries
    Then every numbered entry has its value
    And within 10 seconds the query "SELECT COUNT(*) FROM t_{cache}" gives "12"

  @STORE-012
  Scenario: The reaper deletes the row of an expired entry
    Given a cache configured as "application/json":
      """
      {"local-cache": {"encoding": {"media-type": "text/plain"}, "expiration": {"interval": 200},
        "persistence": {"string-keyed-jdbc-store": {"dialect": "{dialect}", "connection-pool": {connection},
          "string-keyed-table": {table}}}}}
      """
    And the store has a table "t_{cache}"
    And the entry "lasting" is "red"
    And the entry "brief" is "blue" with "timeToLiveSeconds: 1"
    Then within 10 seconds the query "SELECT COUNT(*) FROM t_{cache}" gives "1"
    And the entry "lasting" is "red"

  @STORE-013
  Scenario: A transaction's rows appear only if it commits
    Given a cache configured as "application/json":
      """
      {"local-cache": {"encoding": {"media-type": "text/plain"}, "transaction": {"mode": "NON_XA"},
        "persistence": {"string-keyed-jdbc-store": {"transactional": true, "dialect": "{dialect}", "connection-pool": {connection},
          "string-keyed-table": {table}}}}}
      """
    And the store has a table "t_{cache}"
    When these transactions interleave:
      | A       | B        |
      |         | put z b  |
      | put x a |          |
      | put y a |          |
      |         | rollback |
      | commit  |          |
    Then the outcome is:
      | A       | B          | x | y | z       |
      | commits | rolls back | a | a | nothing |
    And the query "SELECT COUNT(*) FROM t_{cache}" gives "2"

  @STORE-025
  Scenario: A write can leave the store out
    Given a cache configured as "application/json":
      """
      {"local-cache": {"encoding": {"media-type": "text/plain"},
        "persistence": {"string-keyed-jdbc-store": {"dialect": "{dialect}", "connection-pool": {connection},
          "string-keyed-table": {table}}}}}
      """
    And the store has a table "t_{cache}"
    When I PUT "red" to "/rest/v2/caches/{cache}/colour" with "flags: SKIP_CACHE_STORE"
    Then the entry "colour" is "red"
    And the query "SELECT COUNT(*) FROM t_{cache}" gives "0"
    When I POST "round" to "/rest/v2/caches/{cache}/shape" with "flags: SKIP_CACHE_STORE"
    Then the entry "shape" is "round"
    And the query "SELECT COUNT(*) FROM t_{cache}" gives "0"
    When I set the entry "size" to "small"
    And I DELETE "/rest/v2/caches/{cache}/size" with "flags: SKIP_CACHE_STORE"
    Then the status is 204
    And the query "SELECT COUNT(*) FROM t_{cache}" gives "1"
