Feature: Pages, order, projections and groups

  Background:
    Given a schema:
      """
      package {id};
      enum Genre { POEM = 0; NOVEL = 1; ESSAY = 5; }
      /** @Indexed */
      message Person { /** @Basic(projectable=true) */ optional string name = 1; }
      /** @Indexed */
      message Book {
        /** @Basic(sortable=true, projectable=true) */ optional int32 id = 1;
        /** @Basic(sortable=true) */ optional int32 shelf = 2;
        /** @Keyword(sortable=true) */ optional string title = 3;
        /** @Basic(sortable=true) */ optional double price = 4;
        /** @Basic */ optional Genre genre = 5;
        /** @Embedded */ optional Person author = 6;
      }
      """

  @SEARCH-001 @SEARCH-003
  Scenario Outline: Hits come ten at a time, or as the request says
    Given an <kind> distributed cache of "{id}.Book"
    And "{id}.Book" entities numbered 1 to 14
    When I search for "FROM {id}.Book ORDER BY id"
    Then the hits are "1..10"
    When I search for "FROM {id}.Book ORDER BY id" with "offset=10"
    Then the hits are "11..14"
    When I search for "FROM {id}.Book ORDER BY id" with "offset=2&max_results=3"
    Then the hits are "3, 4, 5"
    When I search for "FROM {id}.Book ORDER BY id" with "max_results=12"
    Then the hits are "1..12"
    When I search for "FROM {id}.Book ORDER BY id" with "offset=14"
    Then the hits are ""
    When I search for "FROM {id}.Book" with "offset=9&max_results=4"
    Then the JSON at "/hits" has 4 items
    When I POST '{"query": "FROM {id}.Book WHERE id > 1 ORDER BY id", "offset": 3, "max_results": 2}' to "/rest/v2/caches/{cache}?action=search" as "application/json"
    Then the hits are "5, 6"
    When I POST '{"query": "FROM {id}.Book ORDER BY id DESC"}' to "/rest/v2/caches/{cache}?action=search" as "application/json"
    Then the hits are "14, 13, 12, 11, 10, 9, 8, 7, 6, 5"

    Examples:
      | kind      |
      | indexed   |
      | unindexed |

  @SEARCH-002 @SEARCH-031
  Scenario Outline: The count is that of all hits, whatever the page
    Given an <kind> distributed cache of "{id}.Book" with "query.default-max-results=12"
    And "{id}.Book" entities numbered 1 to 14
    When I search for "FROM {id}.Book WHERE id > 1" with "offset=2&max_results=3"
    Then the JSON includes '{"hit_count": 13, "hit_count_exact": true}'
    When I search for "FROM {id}.Book WHERE id > 1" with "max_results=0"
    Then the JSON at "/hit_count" is "13"
    And the hits are ""
    When I search for "FROM {id}.Book ORDER BY id" with "max_results=-1"
    Then the hits are "1..12"

    Examples:
      | kind      |
      | indexed   |
      | unindexed |

  @SEARCH-003
  Scenario Outline: A large page is whole
    Given an <kind> local cache of "{id}.Book"
    And "{id}.Book" entities numbered 1 to 130
    When I search for "FROM {id}.Book ORDER BY id" with "max_results=1000"
    Then the hits are "1..130"

    Examples:
      | kind      |
      | indexed   |
      | unindexed |

  @SEARCH-001 @SEARCH-004
  Scenario: A hit has its values exactly
    Given a schema "{schema2}.proto":
      """
      package {id};
      message Sum { optional int64 cents = 1; optional string note = 2; }
      """
    And an unindexed local cache of "{id}.Sum"
    And I PUT '{"_type": "{id}.Sum", "cents": 9007199254740993, "note": "é 色 {text:5000}"}' to "/rest/v2/caches/{cache}/a" as "application/json"
    When I search for "FROM {id}.Sum"
    Then the body contains "9007199254740993"
    And the JSON at "/hits/0/hit/note" is '"é 色 {text:5000}"'
    When I search for "SELECT cents FROM {id}.Sum"
    Then the body contains "9007199254740993"

  @SEARCH-005
  Scenario: An indexed query counts exactly only as far as it is asked to
    Given an indexed local cache of "{id}.Book" with "query.hit-count-accuracy=5"
    And "{id}.Book" entities numbered 1 to 30
    When I search for "FROM {id}.Book WHERE id > 0" with "max_results=1"
    Then the JSON at "/hit_count_exact" is "false"
    And the JSON at "/hit_count" is a number from 5 to 30
    When I search for "FROM {id}.Book WHERE id > 0" with "max_results=1&hit_count_accuracy=30"
    Then the JSON includes '{"hit_count": 30, "hit_count_exact": true}'
    When I search for "FROM {id}.Book WHERE id > 0" with "max_results=1&hit_count_accuracy=20"
    Then the JSON at "/hit_count_exact" is "false"
    And the JSON at "/hit_count" is a number from 20 to 30
    When I POST '{"query": "FROM {id}.Book WHERE id > 0", "max_results": 1, "hit_count_accuracy": 30}' to "/rest/v2/caches/{cache}?action=search" as "application/json"
    Then the JSON includes '{"hit_count": 30, "hit_count_exact": true}'

  @SEARCH-004 @SEARCH-008 @SEARCH-024
  Scenario Outline: Sorting and projecting
    Given an <kind> distributed cache of "{id}.Book"
    And these "{id}.Book" entities:
      | id | shelf | title | price | genre   | author          |
      | 1  | 10    | "b"   | 2.5   | "ESSAY" | {"name": "Ann"} |
      | 2  | 9     | "C"   | -1    | "POEM"  |                 |
      | 3  | 10    | "a"   |       |         |                 |
      | 4  | -1    | "ab"  | 11    | "NOVEL" |                 |
    Then these queries find, in order:
      | FROM {id}.Book ORDER BY title                              | 2, 3, 4, 1                      |
      | FROM {id}.Book ORDER BY title DESC                         | 1, 4, 3, 2                      |
      | FROM {id}.Book ORDER BY shelf ASC, id DESC                 | 4, 2, 3, 1                      |
      | FROM {id}.Book ORDER BY shelf DESC, id                     | 1, 3, 2, 4                      |
      | FROM {id}.Book ORDER BY price DESC                         | 4, 1, 2, 3                      |
      | SELECT title FROM {id}.Book WHERE shelf = 10 ORDER BY id   | {"title": "b"}, {"title": "a"}  |
      | SELECT price, genre FROM {id}.Book WHERE id = 1            | {"price": 2.5, "genre": 5}      |
      | SELECT id, price FROM {id}.Book WHERE id = 3               | {"id": 3, "price": null}        |
      | SELECT b.id, b.author.name FROM {id}.Book b WHERE b.id = 1 | {"id": 1, "author.name": "Ann"} |

    Examples:
      | kind      |
      | indexed   |
      | unindexed |

  @SEARCH-004
  Scenario: A hit has only the selected fields
    Given an indexed distributed cache of "{id}.Book"
    And "{id}.Book" entities numbered 1 to 2
    Then "SELECT id FROM {id}.Book ORDER BY id" finds '{"id": 1}, {"id": 2}'

  @SEARCH-009 @SEARCH-025
  Scenario: Groups and aggregates
    Given an indexed distributed cache of "{id}.Book"
    And these "{id}.Book" entities:
      | id | shelf | title | price |
      | 1  | 1     | "b"   | 2.5   |
      | 2  | 1     | "a"   | 4     |
      | 3  | 1     | "c"   |       |
      | 4  | 2     | "d"   | 10    |
      | 7  | 3     | "d"   | -1.5  |
      | 8  | 3     | "d"   |       |
    Then these queries find, in order:
      | SELECT COUNT(id), COUNT(price) FROM {id}.Book                                           | {"COUNT(id)": 6, "COUNT(price)": 4}                                                 |
      | SELECT SUM(price), AVG(price), SUM(id) FROM {id}.Book                                   | {"SUM(price)": 15, "AVG(price)": 3.75, "SUM(id)": 25}                               |
      | SELECT MIN(price), MAX(price), MIN(title) FROM {id}.Book                                | {"MIN(price)": -1.5, "MAX(price)": 10, "MIN(title)": "a"}                           |
      | SELECT AVG(id) FROM {id}.Book WHERE shelf = 3                                           | {"AVG(id)": 7.5}                                                                    |
      | SELECT COUNT(id), SUM(id), MAX(id) FROM {id}.Book WHERE id > 8                          | {"COUNT(id)": 0, "SUM(id)": null, "MAX(id)": null}                                  |
      | SELECT shelf, SUM(id) FROM {id}.Book WHERE id > 1 GROUP BY shelf ORDER BY shelf         | {"shelf": 1, "SUM(id)": 5}, {"shelf": 2, "SUM(id)": 4}, {"shelf": 3, "SUM(id)": 15} |
      | SELECT shelf FROM {id}.Book GROUP BY shelf HAVING COUNT(id) > 1 ORDER BY shelf DESC     | {"shelf": 3}, {"shelf": 1}                                                          |
      | SELECT shelf, MAX(price) FROM {id}.Book WHERE id > 3 GROUP BY shelf ORDER BY MAX(price) | {"shelf": 3, "MAX(price)": -1.5}, {"shelf": 2, "MAX(price)": 10}                    |
      | SELECT shelf, title FROM {id}.Book WHERE id > 3 GROUP BY shelf, title ORDER BY shelf    | {"shelf": 2, "title": "d"}, {"shelf": 3, "title": "d"}                              |
    When I search for "SELECT shelf, MAX(id) FROM {id}.Book GROUP BY shelf ORDER BY shelf" with "offset=1&max_results=1"
    Then the hits are '{"shelf": 2, "MAX(id)": 4}'
    And the JSON at "/hit_count" is "3"

  @SEARCH-009
  Scenario: Groups and aggregates need no index
    Given a schema "{schema2}.proto":
      """
      package {id};
      message Plain { optional int32 id = 1; optional int32 shelf = 2; }
      """
    And an unindexed distributed cache of "{id}.Plain"
    And "{id}.Plain" entities numbered 1 to 7
    Then "SELECT shelf, COUNT(id), AVG(id) FROM {id}.Plain GROUP BY shelf HAVING SUM(id) > 7 ORDER BY shelf" finds '{"shelf": 0, "COUNT(id)": 2, "AVG(id)": 4.5}, {"shelf": 1, "COUNT(id)": 3, "AVG(id)": 4}'

  @SEARCH-026
  Scenario Outline: DELETE removes what matches, and takes no page
    Given an <kind> distributed cache of "{id}.Book"
    And "{id}.Book" entities numbered 1 to 20
    When I POST '{"query": "DELETE FROM {id}.Book", "max_results": 5}' to "/rest/v2/caches/{cache}?action=search" as "application/json"
    Then the status is 400
    And the size of the cache is 20
    When I POST '{"query": "DELETE FROM {id}.Book WHERE shelf != 0", "max_results": -1}' to "/rest/v2/caches/{cache}?action=search" as "application/json"
    Then the JSON at "/hit_count" is "14"
    And the size of the cache is 6
    And "FROM {id}.Book ORDER BY id" finds "3, 6, 9, 12, 15, 18"

    Examples:
      | kind      |
      | indexed   |
      | unindexed |

  @SEARCH-026 @SECURITY-004
  Scenario: Who may only read cannot DELETE
    Given the server asks for a login
    And an unindexed distributed cache of "{id}.Book" with "security.authorization.enabled=true"
    And "{id}.Book" entities numbered 1 to 3
    Then as the observer, "FROM {id}.Book ORDER BY id" finds "1..3"
    When as the observer, I POST '{"query": "DELETE FROM {id}.Book", "max_results": -1}' to "/rest/v2/caches/{cache}?action=search" as "application/json"
    Then the status is 403
    And the size of the cache is 3
