Feature: An expired entry
  It is absent for every operation, whether or not the server has freed it yet.

  Rule: Without a reaper

    Background:
      Given a distributed cache of "text/plain" with "expiration.interval=-1"
      And the entry "shape" is "round"
      And the entry "colour" is "red" with "timeToLiveSeconds: 1"
      And the cache is left alone for 1 second

    @EXPIRY-014
    Scenario Outline: It is not found
      When I <method> "/rest/v2/caches/{cache}/colour"
      Then the status is 404

      Examples:
        | method |
        | HEAD   |
        | DELETE |

    @EXPIRY-014
    Scenario: It is not counted
      Then the size of the cache is 1

    @EXPIRY-014
    Scenario: Its key is not listed
      Then the keys of the cache are "shape"

    @EXPIRY-014
    Scenario: It is not listed
      When I GET "/rest/v2/caches/{cache}?action=entries"
      Then the JSON is '[{"key": "shape", "value": "round"}]'

    @EXPIRY-014
    Scenario: POST takes its key, and not its lifespan
      When I POST "blue" to "/rest/v2/caches/{cache}/colour"
      Then the status is 204
      And the entry "colour" outlives 1 second after it was written

  Rule: With a reaper

    @EXPIRY-015
    Scenario: It leaves memory though nobody asks for it
      Given a local cache of "text/plain" with "expiration.interval=200, statistics=true"
      And the entry "shape" is "round"
      And the entry "colour" is "red" with "timeToLiveSeconds: 1"
      When I GET "/rest/v2/caches/{cache}?action=stats"
      Then within 10 seconds the JSON at "/approximate_entries_in_memory" is "1"
      And the entry "shape" is "round"
