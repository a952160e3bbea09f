Feature: Idle time
  maxIdleTimeSeconds, or else the cache's max-idle, limits how long an entry lives without being used.

  @EXPIRY-002
  Scenario Outline: An entry that nobody uses expires
    Given a <kind> cache of "text/plain"
    When I <method> "red" to "/rest/v2/caches/{cache}/colour" with "maxIdleTimeSeconds: 1"
    Then the status is 204
    When the cache is left alone for 1 second
    Then the entry "colour" is absent

    Examples:
      | kind        | method |
      | distributed | PUT    |
      | distributed | POST   |
      | replicated  | PUT    |
      | local       | PUT    |

  @EXPIRY-002 @EXPIRY-003
  Scenario Outline: Each read starts the idle time again
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red" with "maxIdleTimeSeconds: 2"
    Then <method> requests keep the entry "colour" alive for 3 seconds, though it may idle for only 2
    When the cache is left alone for 2 seconds
    Then the entry "colour" is absent

    Examples:
      | method |
      | GET    |
      | HEAD   |

  @EXPIRY-002
  Scenario: Reading one entry does not keep another alive
    Given a distributed cache of "text/plain"
    And the entry "shape" is "round" with "maxIdleTimeSeconds: 2"
    And the entry "colour" is "red" with "maxIdleTimeSeconds: 2"
    Then GET requests keep the entry "colour" alive for 3 seconds, though it may idle for only 2
    And the entry "shape" is absent

  @EXPIRY-005
  Scenario: Without the header an entry takes the cache's max-idle
    Given a distributed cache of "text/plain" with "expiration.max-idle=2000"
    And the entry "colour" is "red"
    Then GET requests keep the entry "colour" alive for 3 seconds, though it may idle for only 2
    When the cache is left alone for 2 seconds
    Then the entry "colour" is absent

  @EXPIRY-004
  Scenario: A negative maxIdleTimeSeconds turns the cache's max-idle off
    Given a distributed cache of "text/plain" with "expiration.max-idle=1000"
    And the entry "colour" is "red" with "maxIdleTimeSeconds: -1"
    Then the entry "colour" outlives 1 second after it was written

  @EXPIRY-009
  Scenario: The header overrides the cache's max-idle
    Given a distributed cache of "text/plain" with "expiration.max-idle=1000"
    And the entry "colour" is "red" with "maxIdleTimeSeconds: 600"
    Then the entry "colour" outlives 1 second after it was written

  @EXPIRY-016 @EXPIRY-003
  Scenario: Reads do not stretch the lifespan
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red" with "timeToLiveSeconds: 3" and "maxIdleTimeSeconds: 2"
    Then the entry "colour" expires 3 seconds after it was written

  @EXPIRY-016
  Scenario: A long lifespan does not save an idle entry
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red" with "timeToLiveSeconds: 600" and "maxIdleTimeSeconds: 1"
    When the cache is left alone for 1 second
    Then the entry "colour" is absent

  @EXPIRY-010
  Scenario: PUT without an idle limit discards the old one
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red" with "maxIdleTimeSeconds: 2"
    And the entry "colour" is "blue"
    Then the entry "colour" outlives 2 seconds after it was written
