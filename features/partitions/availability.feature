Feature: Setting a cache's availability

  Background:
    Given a distributed cache of "text/plain" with "partition-handling.when-split=DENY_READ_WRITES"

  @PARTITION-017 @PARTITION-014 @disruptive
  Scenario: The cache reports the mode that was set
    Given the entry "colour" is "red"
    When I POST to "/rest/v2/caches/{cache}?action=set-availability&availability=DEGRADED_MODE"
    Then the status is 204
    And within 5 seconds the cache's availability is DEGRADED_MODE
    When I POST to "/rest/v2/caches/{cache}?action=set-availability&availability=AVAILABLE"
    Then the status is 204
    And within 5 seconds the cache's availability is AVAILABLE
    And the entry "colour" is "red"

  @PARTITION-017
  Scenario: Any other mode is refused
    When I POST to "/rest/v2/caches/{cache}?action=set-availability&availability=SOMEWHAT"
    Then the status is 400
    And the cache's availability is AVAILABLE
