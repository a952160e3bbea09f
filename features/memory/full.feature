Feature: A cache that refuses when it is full

  Background:
    Given a distributed cache of "text/plain" with "transaction.mode=NON_DURABLE_XA, memory.max-count=2, memory.when-full=EXCEPTION"
    And the entry "colour" is "red"
    And the entry "shape" is "round"

  @MEMORY-004
  Scenario: A new entry is refused, and the others stay
    When I PUT "large" to "/rest/v2/caches/{cache}/size"
    Then the keys of the cache are "colour" and "shape"
    And the status is 503

  @MEMORY-004
  Scenario: Replacing needs no room, and removing makes some
    When I PUT "blue" to "/rest/v2/caches/{cache}/colour"
    And I DELETE "/rest/v2/caches/{cache}/shape"
    And I PUT "large" to "/rest/v2/caches/{cache}/size"
    Then the entry "colour" is "blue"
    And the entry "size" is "large"
