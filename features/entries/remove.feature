Feature: Removing an entry

  @ENTRY-008
  Scenario Outline: DELETE removes that entry and no other
    Given a <kind> cache of "text/plain"
    And the entries:
      | colour  | red   |
      | colours | many  |
      | shape   | round |
    When I DELETE "/rest/v2/caches/{cache}/colour"
    Then the status is 204
    And the entry "colour" is absent
    And the entry "colours" is "many"
    And the keys of the cache are "colours" and "shape"
    And the size of the cache is 2

    Examples:
      | kind        |
      | local       |
      | distributed |
      | replicated  |

  @ENTRY-009
  Scenario: DELETE of a key that never had a value is not found
    Given a distributed cache of "text/plain"
    When I DELETE "/rest/v2/caches/{cache}/colour"
    Then the status is 404
    And the cache is empty

  @ENTRY-009
  Scenario: A second DELETE is not found
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red"
    When I DELETE "/rest/v2/caches/{cache}/colour"
    And I DELETE "/rest/v2/caches/{cache}/colour"
    Then the status is 404

  @ENTRY-008
  Scenario: DELETE of a replaced entry does not bring back the earlier value
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red"
    And the entry "colour" is "blue"
    When I DELETE "/rest/v2/caches/{cache}/colour"
    Then the status is 204
    And the entry "colour" is absent
