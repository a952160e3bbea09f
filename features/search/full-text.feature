Feature: Full text
  A colon searches the terms that an analyzer has made of a field.

  Background:
    Given a schema:
      """
      package {id};
      /** @Indexed */
      message Book {
        /** @Basic */ optional int32 id = 1;
        /** @Text */ optional string text = 2;
        /** @Field(analyze=Analyze.YES) */ optional string older = 3;
        /** @Text(analyzer="whitespace") */ optional string spaced = 4;
        /** @Text(analyzer="stemmer") */ optional string stemmed = 5;
        /** @Text(analyzer="ngram") */ optional string grams = 6;
        /** @Keyword(normalizer="lowercase") */ optional string code = 7;
      }
      """

  @SEARCH-010 @SEARCH-028
  Scenario: The forms of a full-text predicate
    Given an indexed local cache of "{id}.Book"
    And these "{id}.Book" entities:
      | id | text                   |
      | 1  | "The quick brown fox"  |
      | 2  | "Quick red foxes jump" |
      | 3  | "brown dog, quick"     |
      | 4  |                        |
    Then these conditions on "{id}.Book" find:
      | text : 'quick'                 | 1, 2, 3 |
      | text : 'FOX'                   | 1       |
      | text : 'the'                   | 1       |
      | text : 'qui'                   |         |
      | text : "quick brown"           | 1       |
      | text : "brown quick"           |         |
      | text : "brown quick"~1         | 3       |
      | text : "brown quick"~2         | 1, 3    |
      | text : 'fax'                   |         |
      | text : 'fax'~1                 | 1       |
      | text : 'fxo'~1                 | 1       |
      | text : 'foxe'~1                | 1, 2    |
      | text : 'jimps'~1               |         |
      | text : 'jimps'~2               | 2       |
      | text : 'fo*'                   | 1, 2    |
      | text : '?o?'                   | 1, 3    |
      | text : /[df]o[gx]/             | 1, 3    |
      | text : /fox.+/                 | 2       |
      | text : /ox/                    |         |
      | text : ['dog' TO 'fox']        | 1, 3    |
      | text : {'dog' TO 'fox']        | 1       |
      | text : ['dog' TO 'fox'}        | 3       |
      | id : [2 TO *]                  | 2, 3, 4 |
      | text : ('fox' OR 'dog')        | 1, 3    |
      | text : ('brown' AND NOT 'dog') | 1       |
      | NOT text : 'brown'             | 2, 4    |
      | text : 'brown' AND id > 1      | 3       |
    And these queries find, in order:
      | FROM {id}.Book WHERE text : 'fox'^9 OR text : 'dog' | 1, 3 |
      | FROM {id}.Book WHERE text : 'fox' OR text : 'dog'^9 | 3, 1 |

  @SEARCH-027
  Scenario: Analyzers and normalizers
    Given an indexed distributed cache of "{id}.Book"
    And these "{id}.Book" entities:
      | id | older            | spaced           | stemmed            | grams     | code  |
      | 1  | "Well-read dogs" | "Well-read dogs" | "The running dogs" | "Running" | "AbC" |
    Then these conditions on "{id}.Book" find:
      | older : 'well'       | 1 |
      | older : 'dog'        |   |
      | spaced : 'Well-read' | 1 |
      | spaced : 'well-read' |   |
      | spaced : 'read'      |   |
      | stemmed : 'runs'     | 1 |
      | stemmed : 'the'      |   |
      | grams : 'unn'        | 1 |
      | grams : 'ru'         |   |
      | code = 'aBc'         | 1 |
      | code = 'ab'          |   |

  @SEARCH-011
  Scenario: Analyzed text cannot be compared, nor a number searched for words
    Given an indexed distributed cache of "{id}.Book"
    Then these queries are refused:
      | FROM {id}.Book WHERE text = 'fox'   |
      | FROM {id}.Book ORDER BY text        |
      | FROM {id}.Book WHERE id : 1         |
      | FROM {id}.Book WHERE text : 'fo*'~1 |

  @SEARCH-011
  Scenario: Full text needs an index
    Given a schema "{schema2}.proto":
      """
      package {id};
      message Plain { optional string text = 1; }
      """
    And an unindexed distributed cache of "{id}.Plain"
    Then these queries are refused:
      | FROM {id}.Plain WHERE text : 'fox' |
