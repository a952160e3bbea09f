Feature: What the server says about a cache

  @CACHE-011
  Scenario Outline: The list names each cache
    Given a local cache
    And a distributed cache "{cache2}"
    When I GET "<path>"
    Then the status is 200
    And the JSON includes '["{cache}", "{cache2}"]'
    And the JSON does not include '["{cache}", "{cache}"]'

    Examples:
      | spelling            | path             |
      | plain               | /rest/v2/caches  |
      | with a final slash  | /rest/v2/caches/ |

  @CACHE-010
  Scenario: HEAD tells whether a cache exists, by its exact name
    Given a local cache "{cache}a"
    When I HEAD "/rest/v2/caches/{cache}a"
    Then the status is 204
    When I HEAD "/rest/v2/caches/{cache}A"
    Then the status is 404

  @CACHE-012
  Scenario Outline: The detailed list gives a cache's kind and state
    Given a <kind> cache of "text/plain"
    When I GET "/rest/v2/caches?action=detailed"
    Then the JSON at "/[name={cache}]" includes:
      """
      {"type": "<type>", "simple_cache": <simple>, "status": "RUNNING", "health": "HEALTHY",
       "transactional": false, "persistent": false, "bounded": false, "secured": false, "indexed": false}
      """

    Examples:
      | kind        | type              | simple |
      | local       | local-cache       | false  |
      | simple      | local-cache       | true   |
      | distributed | distributed-cache | false  |

  @CACHE-013
  Scenario Outline: The details say what the cache is not
    Given a distributed cache of "text/plain" with "statistics=<statistics>"
    When I GET "/rest/v2/caches/{cache}"
    Then the status is 200
    And the JSON includes:
      """
      {"statistics": <statistics>, "bounded": false, "indexed": false, "persistent": false, "transactional": false,
       "secured": false, "has_remote_backup": false, "rehash_in_progress": false, "indexing_in_progress": false}
      """

    Examples:
      | statistics |
      | true       |
      | false      |

  @CACHE-013 @CACHE-032
  Scenario: The details hold the configuration, the media types and the statistics
    Given a distributed cache with:
      | owners                    | 3                        |
      | statistics                | true                     |
      | encoding.key.media-type   | text/plain               |
      | encoding.value.media-type | application/octet-stream |
    And 3 numbered entries
    When I GET "/rest/v2/caches/{cache}"
    Then the JSON at "/configuration/{cache}/distributed-cache/owners" is '"3"'
    And the JSON includes '{"key_storage": "text/plain", "value_storage": "application/octet-stream"}'
    And the JSON at "/stats/stores" is "3"

  @CACHE-032
  Scenario: A cache without an encoding has unknown media types
    Given a distributed cache
    When I GET "/rest/v2/caches/{cache}"
    Then the JSON includes '{"key_storage": "application/unknown", "value_storage": "application/unknown"}'

  @CACHE-014 @CONFIG-021
  Scenario: The configuration comes back as JSON with all that was set
    Given a distributed cache of "text/plain" with:
      | mode                | ASYNC  |
      | owners              | 3      |
      | segments            | 32     |
      | statistics          | true   |
      | expiration.lifespan | 900000 |
      | expiration.max-idle | 800000 |
    When I GET "/rest/v2/caches/{cache}?action=config"
    Then the status is 200
    And the media type is "application/json"
    And the JSON is:
      """
      {"{cache}": {"distributed-cache": {
        "mode": "ASYNC", "owners": "3", "segments": "32", "statistics": true,
        "encoding": {"media-type": "text/plain"}, "expiration": {"lifespan": "900000", "max-idle": "800000"}}}}
      """

  @CACHE-014
  Scenario: The configuration comes back as XML on request
    Given a distributed cache of "text/plain" with "owners=3"
    When I GET "/rest/v2/caches/{cache}?action=config" accepting "application/xml"
    Then the status is 200
    And the media type is "application/xml"
    And the body matches "<distributed-cache[^>]*\\sowners=[\"']3[\"']"

  @CACHE-017
  Scenario: The size follows each change
    Given a distributed cache of "text/plain"
    Then the size of the cache is 0
    When I write 25 numbered entries
    Then the size of the cache is 25
    When I PUT "other" to "/rest/v2/caches/{cache}/key-1"
    And I POST "other" to "/rest/v2/caches/{cache}/key-2"
    Then the size of the cache is 25
    When I DELETE "/rest/v2/caches/{cache}/key-1"
    And I DELETE "/rest/v2/caches/{cache}/key-1"
    Then the size of the cache is 24

  @CACHE-027 @PARTITION-014
  Scenario: A new cache is healthy and available
    Given a distributed cache with "partition-handling.when-split=DENY_READ_WRITES"
    When I GET "/rest/v2/caches/{cache}?action=health"
    Then within 10 seconds the answer is 200 with the body "HEALTHY"
    When I GET "/rest/v2/caches/{cache}?action=get-availability"
    Then the answer is 200 with the body "AVAILABLE"
