Feature: A cache's statistics
  Whether a write also counts as a read is left open, so reads are counted after a reset.

  Rule: With statistics on

    Background:
      Given a local cache of "text/plain" with "statistics=true"
      And 5 numbered entries

    @CACHE-018
    Scenario: Each write is a store
      When I PUT "other" to "/rest/v2/caches/{cache}/key-1"
      And I POST "new" to "/rest/v2/caches/{cache}/key-6"
      And I GET "/rest/v2/caches/{cache}?action=stats"
      Then the JSON includes '{"stores": 7, "remove_hits": 0, "evictions": 0}'

    @CACHE-018
    Scenario: A refused POST is no store
      When I POST "other" to "/rest/v2/caches/{cache}/key-1"
      And I GET "/rest/v2/caches/{cache}?action=stats"
      Then the JSON at "/stores" is "5"

    @CACHE-018 @CACHE-020
    Scenario: Each read is a hit or a miss
      When I POST to "/rest/v2/caches/{cache}?action=stats-reset"
      Then every numbered entry has its value
      And the entry "key-8" is absent
      And the entry "key-9" is absent
      When I GET "/rest/v2/caches/{cache}?action=stats"
      Then the JSON includes '{"hits": 5, "misses": 2, "retrievals": 7, "stores": 0}'

    @CACHE-018
    Scenario: Each removal is counted
      When I DELETE "/rest/v2/caches/{cache}/key-1"
      And I DELETE "/rest/v2/caches/{cache}/key-2"
      And I DELETE "/rest/v2/caches/{cache}/key-2"
      And I GET "/rest/v2/caches/{cache}?action=stats"
      Then the JSON includes '{"remove_hits": 2, "approximate_entries": 3}'

    @CACHE-018
    Scenario: A removal that finds nothing is counted apart
      When I DELETE "/rest/v2/caches/{cache}/key-8"
      And I GET "/rest/v2/caches/{cache}?action=stats"
      Then the JSON includes '{"remove_hits": 0, "remove_misses": 1}'

    @CACHE-020
    Scenario: A reset zeroes the counts of that cache, and keeps its entries
      Given a local cache "{cache2}" of "text/plain" with "statistics=true"
      And in the cache "{cache2}" the entry "colour" is "red"
      When I GET "/rest/v2/caches/{cache}/key-1"
      And I DELETE "/rest/v2/caches/{cache}/key-2"
      And I POST to "/rest/v2/caches/{cache}?action=stats-reset"
      Then the status is 204
      When I GET "/rest/v2/caches/{cache}?action=stats"
      Then the JSON includes '{"stores": 0, "hits": 0, "misses": 0, "retrievals": 0, "remove_hits": 0}'
      And the size of the cache is 4
      When I GET "/rest/v2/caches/{cache2}?action=stats"
      Then the JSON at "/stores" is "1"

  Rule: With statistics off

    Background:
      Given a local cache of "text/plain" with "statistics=false"
      And 5 numbered entries

    @CACHE-019
    Scenario: The counts are -1
      When I GET "/rest/v2/caches/{cache}?action=stats"
      Then the JSON includes '{"stores": -1, "hits": -1, "misses": -1, "retrievals": -1, "remove_hits": -1}'

    @CACHE-019 @CACHE-013
    Scenario: The counts in the details are -1 too
      When I GET "/rest/v2/caches/{cache}"
      Then the JSON at "/stats" includes '{"stores": -1, "hits": -1, "misses": -1, "retrievals": -1}'
