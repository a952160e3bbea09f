Feature: Listening to a cache
  The answer is a stream of server-sent events, whose data is the key.

  @EVENT-001
  Scenario: Each change is heard once, in order, and a refused one is not
    Given a distributed cache of "text/plain"
    And I listen to "/rest/v2/caches/{cache}?action=listen" accepting "text/plain"
    When I PUT "red" to "/rest/v2/caches/{cache}/colour"
    And I POST "green" to "/rest/v2/caches/{cache}/colour"
    And I PUT "blue" to "/rest/v2/caches/{cache}/colour"
    And I DELETE "/rest/v2/caches/{cache}/colour"
    And I PUT "round" to "/rest/v2/caches/{cache}/shape"
    Then the next events are:
      | cache-entry-created  | colour |
      | cache-entry-modified | colour |
      | cache-entry-removed  | colour |
      | cache-entry-created  | shape  |

  @EVENT-001
  Scenario: No event of a burst is lost or repeated
    Given a distributed cache of "text/plain"
    And I listen to "/rest/v2/caches/{cache}?action=listen" accepting "text/plain"
    When I write 150 numbered entries
    Then the next events are "cache-entry-created", one for each numbered entry
    When I write 150 numbered entries of the value "later"
    Then the next events are "cache-entry-modified", one for each numbered entry

  @EVENT-007 @needs-current-entries
  Scenario: The entries that exist come first, on request
    Given a distributed cache of "text/plain"
    And 5 numbered entries
    When I listen to "/rest/v2/caches/{cache}?action=listen&includeCurrentState=true" accepting "text/plain"
    Then the next events are "cache-entry-created", one for each numbered entry

  @EVENT-007
  Scenario: Otherwise only changes come
    Given a distributed cache of "text/plain"
    And 5 numbered entries
    And I listen to "/rest/v2/caches/{cache}?action=listen" accepting "text/plain"
    When I PUT "red" to "/rest/v2/caches/{cache}/colour"
    Then the next events are:
      | cache-entry-created | colour |

  @EVENT-002
  Scenario: An entry that expires is heard of
    Given a distributed cache of "text/plain" with "expiration.lifespan=300, expiration.interval=200"
    And I listen to "/rest/v2/caches/{cache}?action=listen" accepting "text/plain"
    When I PUT "red" to "/rest/v2/caches/{cache}/colour"
    Then the next events are:
      | cache-entry-created | colour |
      | cache-entry-expired | colour |

  @EVENT-001 @EVENT-003
  Scenario: A key is heard as it was written
    Given a distributed cache of "text/plain"
    And I listen to "/rest/v2/caches/{cache}?action=listen" accepting "text/plain"
    When I set the entry "Grün: a/b 色 {text:500}" to "red"
    Then the next events are:
      | cache-entry-created | Grün: a/b 色 {text:500} |

  @EVENT-003
  Scenario: By default a Protobuf key comes as JSON
    Given a distributed cache of "application/x-protostream"
    And I listen to "/rest/v2/caches/{cache}?action=listen"
    When I PUT "red" to "/rest/v2/caches/{cache}/colour" as "text/plain"
    Then the next events are:
      | cache-entry-created | {"_type": "string", "_value": "colour"} |

  @EVENT-003
  Scenario: A listener that wants JSON does not disturb a writer of text
    Given a distributed cache of "text/plain"
    And I listen to "/rest/v2/caches/{cache}?action=listen" accepting "application/json"
    When I PUT "red" to "/rest/v2/caches/{cache}/colour"
    Then the status is 204
    And the next event is "cache-entry-created", and contains "colour"

  @EVENT-004 @nodes-4
  Scenario: A listener hears of the keys of every node
    Given a distributed cache of "text/plain" with "owners=1"
    And on node 2, I listen to "/rest/v2/caches/{cache}?action=listen" accepting "text/plain"
    When on node 1, I write 8 numbered entries
    Then the next events are, in any order:
      | cache-entry-created | key-1 |
      | cache-entry-created | key-2 |
      | cache-entry-created | key-3 |
      | cache-entry-created | key-4 |
      | cache-entry-created | key-5 |
      | cache-entry-created | key-6 |
      | cache-entry-created | key-7 |
      | cache-entry-created | key-8 |
