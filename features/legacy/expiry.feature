Feature: Expiry in the legacy APIs
  An absent or negative header means never, and 0 the cache's default.
  In the set-up "expiring", the cache "short-lived" has a lifespan of 1 s, and "short-idle" a max-idle of 1 s.

  @LEGACY-011 @LEGACY-001
  Scenario: An entry expires by age, unless a later write lifts the limit
    Given two unused keys in the server's cache
    And "{entry2}" holds "red" with "timeToLiveSeconds: 1"
    And "{entry2}" holds "blue" with "timeToLiveSeconds: -1"
    And "{entry}" holds "red" with "timeToLiveSeconds: 1"
    Then within 5 seconds "{entry}" holds nothing
    And "{entry2}" holds "blue"

  @LEGACY-012
  Scenario: An entry expires when it is left alone
    Given two unused keys in the server's cache
    And "{entry}" holds "red" with "maxIdleTimeSeconds: 1"
    And "{entry2}" holds "blue" with "maxIdleTimeSeconds: 600"
    When the cache is left alone for 2 seconds
    Then "{entry}" holds nothing
    And "{entry2}" holds "blue"

  @LEGACY-015
  Scenario: A lifespan of 0 alone means at once
    Given two unused keys in the server's cache
    And "{entry}" holds "red"
    When I PUT "blue" to "{entry}" as "text/plain" with "timeToLiveSeconds: 0"
    Then the status is 200 or 204
    And within 1 second "{entry}" holds nothing

  @LEGACY-013 @LEGACY-011 @setup-expiring
  Scenario: Two zeros take the cache's lifespan, which absent headers do not
    Given two unused keys in the cache "short-lived"
    And "{entry2}" holds "blue"
    And "{entry}" holds "red" with "timeToLiveSeconds: 0" and "maxIdleTimeSeconds: 0"
    Then within 5 seconds "{entry}" holds nothing
    And "{entry2}" holds "blue"

  @LEGACY-014 @LEGACY-012 @setup-expiring
  Scenario: A max-idle of 0 takes the cache's, which an absent header does not
    Given two unused keys in the cache "short-idle"
    And "{entry}" holds "red" with "timeToLiveSeconds: 600" and "maxIdleTimeSeconds: 0"
    And "{entry2}" holds "blue" with "timeToLiveSeconds: 600"
    When the cache is left alone for 2 seconds
    Then "{entry}" holds nothing
    And "{entry2}" holds "blue"

  @LEGACY-014 @setup-expiring
  Scenario: A max-idle of 0 leaves the lifespan as it was sent
    Given two unused keys in the cache "short-lived"
    And "{entry}" holds "red" with "timeToLiveSeconds: 600" and "maxIdleTimeSeconds: 0"
    When the cache is left alone for 2 seconds
    Then "{entry}" holds "red"
