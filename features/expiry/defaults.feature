Feature: Which limits an entry gets
  Each limit comes from its header or from the cache. Zero asks for the cache's, and a negative number for none.
  A listing with metadata shows the result, where -1 means no limit.

  Background:
    Given a distributed cache of "text/plain" with "expiration.lifespan=900000, expiration.max-idle=800000"

  Scenario Outline: The limits that two headers give
    When I PUT "red" to "/rest/v2/caches/{cache}/colour" with "timeToLiveSeconds: <sent ttl>" and "maxIdleTimeSeconds: <sent idle>"
    And I GET "/rest/v2/caches/{cache}?action=entries&metadata=true"
    Then the JSON includes '[{"timeToLiveSeconds": <ttl>, "maxIdleTimeSeconds": <idle>}]'

    @EXPIRY-006
    Examples: Both zero
      | sent ttl | sent idle | ttl | idle |
      | 0        | 0         | 900 | 800  |

    @EXPIRY-007
    Examples: One zero
      | sent ttl | sent idle | ttl  | idle |
      | 0        | 300       | 900  | 300  |
      | 1000     | 0         | 1000 | 800  |
      | 0        | -1        | 900  | -1   |
      | -1       | 0         | -1   | 800  |

    @EXPIRY-004
    Examples: Negative
      | sent ttl | sent idle | ttl | idle |
      | -1       | -1        | -1  | -1   |
      | -1       | 300       | -1  | 300  |
      | 400      | -1        | 400 | -1   |

    @EXPIRY-009
    Examples: Both set
      | sent ttl | sent idle | ttl | idle |
      | 400      | 300       | 400 | 300  |

  Scenario Outline: The limits that one header gives
    When I PUT "red" to "/rest/v2/caches/{cache}/colour" with "<header>"
    And I GET "/rest/v2/caches/{cache}?action=entries&metadata=true"
    Then the JSON includes '[{"timeToLiveSeconds": <ttl>, "maxIdleTimeSeconds": <idle>}]'

    @EXPIRY-008
    Examples: Zero
      | header                | ttl | idle |
      | timeToLiveSeconds: 0  | 900 | 800  |
      | maxIdleTimeSeconds: 0 | 900 | 800  |

    @EXPIRY-005 @EXPIRY-009
    Examples: Set
      | header                  | ttl  | idle |
      | timeToLiveSeconds: 1000 | 1000 | 800  |
      | maxIdleTimeSeconds: 300 | 900  | 300  |
