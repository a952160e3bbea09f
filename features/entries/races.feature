Feature: Clients that race for one key
  POST is put-if-absent and DELETE is remove-if-present, so each tells exactly one client that it won.

  @ENTRY-015
  Scenario Outline: One POST wins
    Given a <kind> cache of "text/plain"
    When 8 clients race to POST a new entry, 40 times over
    Then each race has one winner with status 204, and the others get 409
    And each entry is as its winner left it

    Examples:
      | kind        |
      | local       |
      | distributed |

  @ENTRY-016
  Scenario Outline: One DELETE wins
    Given a <kind> cache of "text/plain"
    When 8 clients race to DELETE an entry, 40 times over
    Then each race has one winner with status 204, and the others get 404
    And each entry is as its winner left it

    Examples:
      | kind        |
      | local       |
      | distributed |
