Feature: Lifespan
  timeToLiveSeconds, or else the cache's lifespan, limits how long an entry lives after it was written.

  @EXPIRY-001
  Scenario Outline: An entry lives for its timeToLiveSeconds, however often it is read
    Given a <kind> cache of "text/plain"
    When I <method> "red" to "/rest/v2/caches/{cache}/colour" with "timeToLiveSeconds: 2"
    Then the status is 204
    And the entry "colour" expires 2 seconds after it was written

    Examples:
      | kind        | method |
      | distributed | PUT    |
      | distributed | POST   |
      | replicated  | PUT    |
      | local       | PUT    |

    # Reading an expired entry of a simple cache can hang a real Infinispan, so this keeps off live servers.
    @disruptive
    Examples:
      | kind   | method |
      | simple | POST   |

  @EXPIRY-001
  Scenario: An entry's expiry leaves its neighbours alone
    Given a distributed cache of "text/plain"
    And the entry "shape" is "round"
    And the entry "colour" is "red" with "timeToLiveSeconds: 1"
    Then within 3 seconds the entry "colour" is absent
    And the entry "shape" is "round"

  @EXPIRY-005
  Scenario: Without the header an entry takes the cache's lifespan
    Given a distributed cache of "text/plain" with "expiration.lifespan=2000"
    And the entry "colour" is "red"
    Then the entry "colour" expires 2 seconds after it was written

  @EXPIRY-009
  Scenario Outline: The header overrides the cache's lifespan
    Given a distributed cache of "text/plain" with "expiration.lifespan=<lifespan>"
    And the entry "colour" is "red" with "timeToLiveSeconds: 2"
    Then the entry "colour" expires 2 seconds after it was written

    Examples:
      | the cache's is | lifespan |
      | shorter        | 500      |
      | longer         | 600000   |

  @EXPIRY-004
  Scenario Outline: A negative timeToLiveSeconds turns the cache's lifespan off
    Given a distributed cache of "text/plain" with "expiration.lifespan=1000"
    And the entry "colour" is "red" with "timeToLiveSeconds: <seconds>"
    Then the entry "colour" outlives 1 second after it was written

    Examples:
      | seconds |
      | -1      |
      | -7      |

  @EXPIRY-006
  Scenario: Zero in both headers means the cache's defaults, not an immediate end
    Given a distributed cache of "text/plain" with "expiration.lifespan=2000"
    And the entry "colour" is "red" with "timeToLiveSeconds: 0" and "maxIdleTimeSeconds: 0"
    Then the entry "colour" expires 2 seconds after it was written

  @EXPIRY-010
  Scenario: PUT without a lifespan discards the old one
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red" with "timeToLiveSeconds: 2"
    And the entry "colour" is "blue"
    Then the entry "colour" outlives 2 seconds after it was written

  @EXPIRY-010
  Scenario: PUT of the same value starts the lifespan again
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red" with "timeToLiveSeconds: 2"
    When the cache is left alone for 1 second
    And I PUT "red" to "/rest/v2/caches/{cache}/colour" with "timeToLiveSeconds: 2"
    Then the entry "colour" expires 2 seconds after it was written

  @EXPIRY-001 @ENTRY-004
  Scenario: A refused POST does not give the entry its lifespan
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red"
    When I POST "blue" to "/rest/v2/caches/{cache}/colour" with "timeToLiveSeconds: 1"
    Then the status is 409
    When the cache is left alone for 1 second
    Then the entry "colour" is "red"

  @EXPIRY-012 @ENTRY-004
  Scenario: A refused POST does not take the entry's lifespan away
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red" with "timeToLiveSeconds: 600"
    When I POST "blue" to "/rest/v2/caches/{cache}/colour" with "timeToLiveSeconds: -1"
    Then the status is 409
    When I GET "/rest/v2/caches/{cache}/colour"
    Then the header "timeToLiveSeconds" is "600"

  @EXPIRY-001
  Scenario: A lifespan past 32 bits does not overflow
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red" with "timeToLiveSeconds: 4294967297"
    Then the entry "colour" outlives 1 second after it was written

  @EXPIRY-017 @bad-request
  Scenario: A lifespan that is no number is ignored
    Given a distributed cache of "text/plain" with "expiration.lifespan=600000"
    When I PUT "red" to "/rest/v2/caches/{cache}/colour" with "timeToLiveSeconds: soon"
    Then the status is 204
    When I GET "/rest/v2/caches/{cache}/colour"
    Then the header "timeToLiveSeconds" is "600"
