Feature: Writing an entry
  PUT stores a value whatever the key holds. POST stores one only where the key has none.

  @ENTRY-001 @ENTRY-002 @ENTRY-005
  Scenario Outline: PUT stores a value and then replaces it
    Given a <kind> cache of "text/plain"
    When I PUT "a long first value" to "/rest/v2/caches/{cache}/colour" as "text/plain"
    Then the status is 204
    And the entry "colour" is "a long first value"
    When I PUT "red" to "/rest/v2/caches/{cache}/colour" as "text/plain"
    Then the status is 204
    And the entry "colour" is "red"
    And the size of the cache is 1

    Examples:
      | kind         |
      | local        |
      | simple       |
      | distributed  |
      | replicated   |
      | invalidation |

  @ENTRY-003 @ENTRY-004
  Scenario Outline: A second POST is refused and changes nothing
    Given a <kind> cache of "text/plain"
    When I POST "red" to "/rest/v2/caches/{cache}/colour" as "text/plain"
    Then the status is 204
    When I POST "blue" to "/rest/v2/caches/{cache}/colour" as "text/plain"
    Then the status is 409
    And the entry "colour" is "red"

    Examples:
      | kind        |
      | local       |
      | distributed |
      | replicated  |

  @ENTRY-004
  Scenario: POST is refused even if it brings the value that the key has
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red"
    When I POST "red" to "/rest/v2/caches/{cache}/colour"
    Then the status is 409

  @ENTRY-004 @ENTRY-014
  Scenario: An empty value is a value, so POST does not replace it
    Given a distributed cache of "text/plain"
    And the entry "colour" is ""
    When I POST "red" to "/rest/v2/caches/{cache}/colour"
    Then the status is 409
    And the entry "colour" is ""

  @ENTRY-003 @ENTRY-008
  Scenario: POST takes a key that was removed
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red"
    When I DELETE "/rest/v2/caches/{cache}/colour"
    And I POST "blue" to "/rest/v2/caches/{cache}/colour"
    Then the status is 204
    And the entry "colour" is "blue"

  @ENTRY-001
  Scenario: No acknowledged write is dropped
    Given a distributed cache of "text/plain"
    When I write 300 numbered entries
    Then every numbered entry has its value
    When I write 300 numbered entries of the value "second"
    Then every numbered entry has its value
    And the size of the cache is 300

  @ENTRY-003 @ENTRY-008
  Scenario: No acknowledged POST or DELETE is dropped
    Given a distributed cache of "text/plain"
    When I POST 200 numbered entries
    Then every numbered entry has its value
    When I remove every numbered entry
    Then the cache is empty

  @ENTRY-022
  Scenario: A text value needs no Content-Type
    Given a distributed cache of "text/plain"
    When I PUT "grün" to "/rest/v2/caches/{cache}/colour"
    Then the status is 204
    And the entry "colour" is "grün"

  @ENTRY-021
  Scenario Outline: A flag that only spares work does not change the result
    Given a distributed cache of "text/plain"
    When I PUT "red" to "/rest/v2/caches/{cache}/colour" with "flags: <flags>"
    Then the status is 204
    And the entry "colour" is "red"

    Examples:
      | flags                              |
      | IGNORE_RETURN_VALUES               |
      | SKIP_CACHE_LOAD,SKIP_CACHE_STORE   |

  @ENTRY-021 @HTTP-005
  Scenario: An unknown flag is refused
    Given a distributed cache of "text/plain"
    When I PUT "red" to "/rest/v2/caches/{cache}/colour" with "flags: NO_SUCH_FLAG"
    Then the status is 400
    And the body gives a reason
    And the entry "colour" is absent

  @ENTRY-010
  Scenario Outline: An entry of a missing cache is not found
    When I <request> "/rest/v2/caches/{cache}/colour"
    Then the status is 404
    And the cache does not exist

    Examples:
      | request       |
      | GET           |
      | HEAD          |
      | PUT "red" to  |
      | POST "red" to |
      | DELETE        |
