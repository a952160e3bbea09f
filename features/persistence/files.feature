@needs-file-stores
Feature: Stores on a node's disk
  A cache with a store holds more than its memory does.

  @STORE-002 @STORE-016 @STORE-007
  Scenario Outline: What is evicted is still there
    Given a distributed cache of "text/plain" with "statistics=true, segments=8, memory.max-count=5, persistence.<store>, persistence.passivation=<passivation>"
    When I write 50 numbered entries
    Then every numbered entry has its value
    And the size of the cache is 50
    When I GET "/rest/v2/caches/{cache}?action=keys"
    Then the JSON lists 50 different numbered keys
    When I GET "/rest/v2/caches/{cache}?action=entries"
    Then the JSON lists 50 different numbered entries
    When I GET "/rest/v2/caches/{cache}?action=stats"
    Then within 5 seconds the JSON at "/approximate_entries_in_memory" is a number from 1 to 5

    Examples:
      | store                             | passivation |
      | file-store.preload=false          | false       |
      | file-store.preload=true           | true        |
      | single-file-store.segmented=true  | false       |
      | single-file-store.segmented=false | false       |

    @needs-rocksdb-store
    Examples:
      | store                        | passivation |
      | rocksdb-store.segmented=true | false       |

  Rule: An evicted entry behaves like any other

    Background:
      Given a distributed cache of "text/plain" with "segments=8, memory.max-count=2, persistence.file-store.preload=false"
      And the entry "colour" is "red"
      And the entry "brief" is "blue" with "timeToLiveSeconds: 3"
      And 30 numbered entries
      And every numbered entry has its value

    @STORE-002 @ENTRY-004
    Scenario: POST does not replace it
      When I POST "green" to "/rest/v2/caches/{cache}/colour"
      Then the status is 409
      And the entry "colour" is "red"

    @STORE-002
    Scenario: DELETE removes it from the store
      When I DELETE "/rest/v2/caches/{cache}/colour"
      Then the status is 204
      And every numbered entry has its value
      And the entry "colour" is absent

    @STORE-002
    Scenario: A new value outlasts the next eviction
      When I set the entry "colour" to "green"
      Then every numbered entry has its value
      And the entry "colour" is "green"

    @STORE-002
    Scenario: Clearing the cache clears the store
      When I POST to "/rest/v2/caches/{cache}?action=clear"
      Then the status is 204
      And the cache is empty
      And every numbered entry is absent

    @STORE-012
    Scenario: It expires in the store
      Then within 8 seconds the size of the cache is 31
      And the entry "brief" is absent
      And the entry "colour" is "red"

    @STORE-023
    Scenario: It goes with its cache
      When I DELETE "/rest/v2/caches/{cache}"
      Then the status is 200
      Given a distributed cache of "text/plain" with "segments=8, memory.max-count=2, persistence.file-store.preload=false"
      Then the cache is empty
      And the entry "colour" is absent

  Rule: Some stores are refused

    @STORE-004 @STORE-015
    Scenario Outline: The cache is not created
      When I POST '<distributed-cache><persistence passivation="<passivation>"><store></persistence></distributed-cache>' to "/rest/v2/caches/{cache}" as "application/xml"
      Then the status is 400
      And the body gives a reason
      And the cache does not exist

      Examples:
        | name          | passivation | store                                  |
        | shared        | true        | <file-store shared="true"/>            |
        | transactional | true        | <file-store transactional="true"/>     |
        | absolute path | false       | <file-store path="/tmp/{id}"/>         |
        | climbing path | false       | <file-store path="../{id}"/>           |
