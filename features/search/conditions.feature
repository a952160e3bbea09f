Feature: Conditions
  A query finds the same with an index as without. Hits are named by their field id.

  Background:
    Given a schema:
      """
      package {id};
      enum Genre { POEM = 0; NOVEL = 1; ESSAY = 5; }
      /** @Indexed */
      message Person { /** @Basic */ optional string name = 1; }
      /** @Indexed */
      message Book {
        /** @Basic */ optional int32 id = 1;
        /** @Keyword */ optional string title = 2;
        /** @Field */ optional int32 year = 3;
        /** @Basic */ optional double price = 4;
        /** @Basic */ optional bool lent = 5;
        /** @Basic */ optional Genre genre = 6;
        /** @Basic */ optional int64 sold = 7;
        /** @Basic */ optional int32 edition = 8 [default = 1];
        /** @Basic */ repeated string tags = 9;
        /** @Embedded */ optional Person author = 10;
        /** @Embedded */ repeated Person readers = 11;
        optional string note = 12;
      }
      """

  @SEARCH-001 @SEARCH-007 @SEARCH-012
  Scenario Outline: Comparisons and their combinations
    Given an <kind> distributed cache of "{id}.Book"
    And these "{id}.Book" entities:
      | id | title     | year | price | lent  | genre   | sold             | note |
      | 1  | "Dune"    | 1965 | 9.5   | true  | "NOVEL" | 9007199254740993 | "x"  |
      | 2  | "dune II" | 1970 | 20    | false | "POEM"  | 9007199254740992 | "y"  |
      | 3  | "Emma"    | 1965 | 1.25  | false | "ESSAY" | 3                | "y"  |
      | 4  | "it's"    | -40  | 100   | true  | "POEM"  | 4                | "x"  |
    Then these conditions on "{id}.Book" find:
      | year = 1965                             | 1, 3       |
      | year = '1965'                           | 1, 3       |
      | year != 1965                            | 2, 4       |
      | year <> 1970                            | 1, 3, 4    |
      | year < 1965                             | 4          |
      | year <= 1965                            | 1, 3, 4    |
      | year > 1965                             | 2          |
      | year >= -40                             | 1, 2, 3, 4 |
      | year = 1966                             |            |
      | price > 9.5                             | 2, 4       |
      | sold = 9007199254740993                 | 1          |
      | lent = true                             | 1, 4       |
      | genre = 'POEM'                          | 2, 4       |
      | title = 'Dune'                          | 1          |
      | title = 'dune'                          |            |
      | title = 'it''s'                         | 4          |
      | title = "Emma"                          | 3          |
      | title > 'Emma'                          | 2, 4       |
      | year BETWEEN 1965 AND 1970              | 1, 2, 3    |
      | price NOT BETWEEN 9.5 AND 20            | 3, 4       |
      | genre IN ('NOVEL', 'ESSAY')             | 1, 3       |
      | id NOT IN (1, 2, 9)                     | 3, 4       |
      | title LIKE '_une%'                      | 1, 2       |
      | title LIKE '_une'                       | 1          |
      | title LIKE 'd%'                         | 2          |
      | title LIKE 'D.ne'                       |            |
      | title LIKE 'Emma_'                      |            |
      | title NOT LIKE '%m%'                    | 1, 2, 4    |
      | year = 1965 AND lent = false            | 3          |
      | id = 4 OR year = 1965 AND lent = false  | 3, 4       |
      | (id = 4 or year = 1965) and lent = true | 1, 4       |
      | NOT id = 1 AND lent = true              | 4          |
      | NOT (id = 1 OR price > 10)              | 3          |
      | note = 'x' OR year = 1970               | 1, 2, 4    |

    Examples:
      | kind      |
      | indexed   |
      | unindexed |

  @SEARCH-007 @SEARCH-022 @SEARCH-023
  Scenario Outline: Absent, nested and repeated fields
    Given an <kind> distributed cache of "{id}.Book"
    And these "{id}.Book" entities:
      | id | year | edition | tags       | author          | readers                          |
      | 1  | 1965 | 2       | ["a", "b"] | {"name": "Ann"} | [{"name": "Bo"}, {"name": "Cy"}] |
      | 2  | 0    | 1       | ["b"]      | {"name": "Bo"}  | [{"name": "Cy"}]                 |
      | 3  |      |         |            |                 |                                  |
    Then these conditions on "{id}.Book b" find:
      | b.year IS NULL                  | 3    |
      | year IS NOT NULL                | 1, 2 |
      | year = 0                        | 2    |
      | year < 2000                     | 1, 2 |
      | year != 1965                    | 2, 3 |
      | edition = 1                     | 2, 3 |
      | edition IS NULL                 |      |
      | b.author.name = 'Bo'            | 2    |
      | b.author.name IS NULL           | 3    |
      | tags = 'a'                      | 1    |
      | tags = 'b'                      | 1, 2 |
      | tags = 'a' AND tags = 'b'       | 1    |
      | tags IS NULL                    | 3    |
      | b.readers.name = 'Cy'           | 1, 2 |
      | b.readers.name IN ('Bo', 'Ann') | 1    |

    Examples:
      | kind      |
      | indexed   |
      | unindexed |

  @SEARCH-007 @SEARCH-002
  Scenario: A condition may mix indexed and other fields, and the count heeds both
    Given an indexed distributed cache of "{id}.Book"
    And these "{id}.Book" entities:
      | id | year | note |
      | 1  | 1965 | "x"  |
      | 2  | 1970 | "y"  |
      | 3  | 1965 | "y"  |
    When I search for "FROM {id}.Book WHERE note = 'y' AND year = 1965"
    Then the hits are "3"
    And the JSON at "/hit_count" is "1"

  @SEARCH-001
  Scenario Outline: A query finds only entities of its type
    Given an <kind> distributed cache of "{id}.Book"
    And these "{id}.Book" entities:
      | id | title  |
      | 1  | "Dune" |
    And these "{id}.Person" entities:
      | name  |
      | "Ann" |
    Then "FROM {id}.Book" finds '{"_type": "{id}.Book", "id": 1, "title": "Dune"}'

    Examples:
      | kind      |
      | indexed   |
      | unindexed |

  @SEARCH-011
  Scenario Outline: A wrong query is refused
    Given an <kind> distributed cache of "{id}.Book"
    Then these queries are refused:
      | FROM {id}.Book WHERE                      |
      | FROM {id}.Book WHERE (year = 1            |
      | FROM {id}.Book WHERE year == 1            |
      | FROM {id}.Missing                         |
      | FROM {id}.Book WHERE missing = 1          |
      | FROM {id}.Book b WHERE c.year = 1         |
      | FROM {id}.Book WHERE year = 'many'        |
      | FROM {id}.Book WHERE year > 1.5           |
      | FROM {id}.Book WHERE genre = 'PLAY'       |
      | FROM {id}.Book WHERE year = :year         |
      | FROM {id}.Book WHERE note : 'word'        |
      | FROM {id}.Book WHERE COUNT(id) > 1        |
      | FROM {id}.Book ORDER BY tags              |
      | FROM {id}.Book GROUP BY year              |
      | SELECT tags FROM {id}.Book                |
      | SELECT b.author FROM {id}.Book b          |
      | SELECT SUM(title) FROM {id}.Book          |
      | SELECT title FROM {id}.Book GROUP BY year |

    Examples:
      | kind      |
      | indexed   |
      | unindexed |

  @SEARCH-011
  Scenario: A cache of text cannot be searched
    Given a distributed cache of "text/plain"
    Then these queries are refused:
      | FROM {id}.Book |
