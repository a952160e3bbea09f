Feature: Keys
  A key is any string. It travels percent-encoded, as one segment of the path.

  Background:
    Given a distributed cache of "text/plain"

  @ENTRY-011
  Scenario Outline: A key is decoded once, and is then kept as it is
    When I PUT "red" to "/rest/v2/caches/{cache}/<encoded>"
    Then the status is 204
    And the keys of the cache are '<key>'
    And the entry '<key>' is "red"
    When I DELETE "/rest/v2/caches/{cache}/<encoded>"
    Then the status is 204
    And the cache is empty

    Examples:
      | case             | encoded                  | key        |
      | slash            | a%2Fb                    | a/b        |
      | slashes and dots | %2Fa%2F..%2F%2Fb         | /a/..//b   |
      | lower-case hex   | a%2fb%c3%a9              | a/bé       |
      | space            | a%20b                    | a b        |
      | plus             | a%2Bb                    | a+b        |
      | percent          | 100%25                   | 100%       |
      | an escape itself | a%252Fb                  | a%2Fb      |
      | query characters | a%3Fb%3Dc%26d%23e        | a?b=c&d#e  |
      | punctuation      | a;b=c,d:e@f              | a;b=c,d:e@f |
      | quote            | say%22hi%22              | say"hi"    |
      | Cyrillic         | %D0%BA%D0%BB%D1%8E%D1%87 | ключ       |
      | Chinese          | %E9%94%AE                | 键          |
      | four-byte UTF-8  | %F0%9F%94%91             | 🔑          |

  @ENTRY-012
  Scenario: A bare plus is a space
    When I PUT "red" to "/rest/v2/caches/{cache}/a+b"
    Then the status is 204
    And the entry "a b" is "red"
    And the entry "a+b" is absent

  @ENTRY-019
  Scenario Outline: Keys that differ a little are separate entries
    Given the entry "<one>" is "first"
    And the entry "<other>" is "second"
    Then the entry "<one>" is "first"
    And the entry "<other>" is "second"
    And the size of the cache is 2

    Examples:
      | difference         | one          | other        |
      | case               | key          | Key          |
      | trailing space     | key          | key\x20      |
      | trailing slash     | key          | key/         |
      | leading zero       | 1            | 01           |
      | Unicode form       | \u00e9       | e\u0301      |
      | Java's hash code   | Aa           | BB           |
      | the last of many   | {text:1000}a | {text:1000}b |

  @ENTRY-019
  Scenario: One key in two caches is two entries
    Given a distributed cache "{cache2}" of "text/plain"
    And the entry "colour" is "red"
    Then in the cache "{cache2}" the entry "colour" is absent
    When I PUT "blue" to "/rest/v2/caches/{cache2}/colour"
    Then the entry "colour" is "red"
    When I DELETE "/rest/v2/caches/{cache}/colour"
    Then in the cache "{cache2}" the entry "colour" is "blue"

  @ENTRY-020
  Scenario Outline: A word of the routes is a key like any other
    When I PUT "red" to "/rest/v2/caches/{cache}/<key>"
    Then the status is 204
    And the entry "<key>" is "red"

    Examples:
      | key    |
      | config |
      | search |
