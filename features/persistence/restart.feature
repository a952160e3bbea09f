@needs-file-stores
Feature: What outlasts a restart

  @STORE-001 @STORE-014 @STORE-016
  Scenario Outline: Acknowledged changes outlast a stop and a crash
    Given a <kind> cache of "text/plain" with "persistence.<store>"
    And 30 numbered entries
    And the entry "first" is "red"
    And I remove the entry "first"
    And the entry "second" is "green"
    When the server is stopped and started again
    Then every numbered entry has its value
    And the entry "first" is absent
    And the size of the cache is 31
    When I write 30 numbered entries of the value "later"
    And I remove the entry "second"
    And the server is killed and started again
    Then every numbered entry has its value
    And the entry "second" is absent
    And the size of the cache is 30

    Examples:
      | kind        | store                             |
      | local       | file-store.preload=false          |
      | distributed | file-store.preload=false          |
      | replicated  | single-file-store.segmented=false |

    @needs-rocksdb-store
    Examples:
      | kind  | store                         |
      | local | rocksdb-store.segmented=false |

  @STORE-003 @STORE-005
  Scenario Outline: A stop writes what was only in memory
    Given a local cache of "text/plain" with "<setting>"
    And 30 numbered entries
    When the server is stopped and started again
    Then every numbered entry has its value

    Examples:
      | setting                                                            |
      | persistence.passivation=true, persistence.file-store.preload=false |
      | persistence.file-store.write-behind.modification-queue-size=8      |

  @STORE-001
  Scenario: A crash in the midst of writing loses nothing that was acknowledged
    Given a local cache of "text/plain" with "persistence.file-store.preload=false"
    When the server is stopped and started again
    And 16 clients each overwrite an entry of their own, until the server is gone
    And the server is killed and started again
    Then each of those entries has its last acknowledged value, or the next

  @STORE-009 @STORE-014
  Scenario Outline: A cache comes back empty, with its configuration
    Given a local cache of "text/plain" with "expiration.lifespan=900000, <setting>"
    And the entry "colour" is "red"
    When the server is stopped and started again
    Then the cache is empty
    When I GET "/rest/v2/caches/{cache}?action=config" accepting "application/json"
    Then the JSON at "/{cache}/local-cache/expiration/lifespan" is '"900000"'

    Examples:
      | setting                           |
      | persistence.file-store.purge=true |
      | statistics=true                   |

  @STORE-010
  Scenario Outline: Preloading fills memory before any request
    Given a local cache of "text/plain" with "statistics=true, persistence.file-store.preload=<preload>"
    And 20 numbered entries
    When the server is stopped and started again
    And I GET "/rest/v2/caches/{cache}?action=stats"
    Then within 5 seconds the JSON at "/approximate_entries_in_memory" is '<held>'

    Examples:
      | preload | held |
      | true    | 20   |
      | false   | 0    |

  @STORE-012
  Scenario: An entry keeps its lifespan
    Given a local cache of "text/plain" with "persistence.file-store.preload=false"
    And the entry "brief" is "red" with "timeToLiveSeconds: 1"
    And the entry "lasting" is "blue" with "timeToLiveSeconds: 9000"
    When the server is stopped and started again
    And I GET "/rest/v2/caches/{cache}/lasting"
    Then the answer is 200 with the body "blue"
    And the header "timeToLiveSeconds" is "9000"
    And within 5 seconds the entry "brief" is absent

  @STORE-022
  Scenario Outline: A PERSISTENT counter keeps its value, and a VOLATILE one does not
    Given a <kind> counter with "initial-value=5, storage=PERSISTENT"
    And a <kind> counter "{counter2}" with "initial-value=5, storage=VOLATILE"
    And I POST to "/rest/v2/counters/{counter}?action=add&delta=3"
    And I POST to "/rest/v2/counters/{counter2}?action=add&delta=3"
    And within 5 seconds the counter is 8
    When the server is stopped and started again
    Then within 5 seconds the counter is 8
    And the counter "{counter2}" does not exist

    Examples:
      | kind   |
      | strong |
      | weak   |

  @CACHE-031 @STORE-014
  Scenario: A VOLATILE cache and a removed one stay away
    Given I POST '<local-cache/>' to "/rest/v2/caches/{cache}" as "application/xml" with "flags: VOLATILE"
    And the cache exists
    And I PUT '<local-cache/>' to "/rest/v2/caches/{cache3}" as "application/xml" with "flags: VOLATILE"
    And the cache "{cache3}" exists
    And a local cache "{cache2}"
    And I DELETE "/rest/v2/caches/{cache2}"
    When the server is stopped and started again
    Then the cache does not exist
    And the cache "{cache3}" does not exist
    And the cache "{cache2}" does not exist

  @STORE-024
  Scenario: Schemas and scripts come back
    Given a schema:
      """
      package {id};
      message Book { optional string title = 1; }
      """
    And a local cache of "application/x-protostream" with "persistence.file-store.preload=false"
    And I PUT '{"_type": "{id}.Book", "title": "Emma"}' to "/rest/v2/caches/{cache}/book" as "application/json"
    And a script:
      """
      // mode=local,language=javascript
      "still here"
      """
    When the server is stopped and started again
    And I GET "/rest/v2/caches/{cache}/book" accepting "application/json"
    Then the JSON at "/title" is '"Emma"'
    When I run the script
    Then the body contains "still here"
