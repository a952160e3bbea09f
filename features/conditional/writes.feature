Feature: Conditional writes
  If-Match lets a client change an entry only if nobody else has.

  Background:
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red"
    And I GET "/rest/v2/caches/{cache}/colour"
    And I remember the header "ETag" as {red}

  @COND-007
  Scenario: PUT with the present ETag replaces the value
    When I PUT "blue" to "/rest/v2/caches/{cache}/colour" with "If-Match: {red}"
    Then the status is 204
    And the entry "colour" is "blue"

  @COND-007
  Scenario: DELETE with the present ETag removes the entry
    When I DELETE "/rest/v2/caches/{cache}/colour" with "If-Match: {red}"
    Then the status is 204
    And the entry "colour" is absent

  @COND-007
  Scenario Outline: An earlier ETag is refused, and nothing changes
    Given the entry "colour" is "blue"
    When I <request> "/rest/v2/caches/{cache}/colour" with "If-Match: {red}"
    Then the status is 412
    And the entry "colour" is "blue"

    Examples:
      | request        |
      | PUT "green" to |
      | DELETE         |

  @COND-007
  Scenario: PUT with If-Match does not bring back a removed entry
    When I DELETE "/rest/v2/caches/{cache}/colour"
    And I PUT "blue" to "/rest/v2/caches/{cache}/colour" with "If-Match: {red}"
    Then the status is 412
    And the entry "colour" is absent

  @COND-008
  Scenario: Of clients that hold the same ETag, one wins
    When 8 clients race to PUT an entry with If-Match, 40 times over
    Then each race has one winner with status 204, and the others get 412
    And each entry is as its winner left it

  @COND-009
  Scenario: PUT with If-None-Match of the present ETag stores nothing
    When I PUT "blue" to "/rest/v2/caches/{cache}/colour" with "If-None-Match: {red}"
    Then the status is 304 or 412
    And the entry "colour" is "red"

  @COND-009
  Scenario: PUT with If-None-Match of another ETag stores the value
    Given the entry "colour" is "blue"
    When I PUT "green" to "/rest/v2/caches/{cache}/colour" with "If-None-Match: {red}"
    Then the status is 204
    And the entry "colour" is "green"

  @COND-010
  Scenario: If-None-Match with a star makes PUT store only a new entry
    When I PUT "round" to "/rest/v2/caches/{cache}/shape" with "If-None-Match: *"
    Then the status is 204
    When I PUT "square" to "/rest/v2/caches/{cache}/shape" with "If-None-Match: *"
    Then the status is 304 or 412
    And the entry "shape" is "round"

  @COND-010 @COND-007
  Scenario Outline: If-Match on a change may be a list
    When I <request> with 'If-Match: "other", {red}'
    Then the status is 204

    Examples:
      | method | request                                        |
      | PUT    | PUT "blue" to "/rest/v2/caches/{cache}/colour" |
      | DELETE | DELETE "/rest/v2/caches/{cache}/colour"        |

  @COND-010
  Scenario: If-Match with a star makes PUT only replace
    When I PUT "blue" to "/rest/v2/caches/{cache}/colour" with "If-Match: *"
    Then the status is 204
    When I PUT "round" to "/rest/v2/caches/{cache}/shape" with "If-Match: *"
    Then the status is 412
    And the keys of the cache are "colour"

  @COND-011
  Scenario: DELETE with If-None-Match of another ETag removes nothing
    Given the entry "colour" is "blue"
    When I DELETE "/rest/v2/caches/{cache}/colour" with "If-None-Match: {red}"
    Then the status is 412
    And the entry "colour" is "blue"
