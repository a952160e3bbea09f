Feature: Values
  What is read is what was written.

  @ENTRY-013
  Scenario Outline: A cache of bytes returns them unchanged
    Given a distributed cache of "application/octet-stream"
    When I PUT "<value>" to "/rest/v2/caches/{cache}/blob" as "application/octet-stream"
    Then the status is 204
    When I GET "/rest/v2/caches/{cache}/blob" accepting "application/octet-stream"
    Then the answer is 200 with the body "<value>"
    And the media type is "application/octet-stream"

    Examples:
      | case                   | value             |
      | every byte             | {bytes:256}       |
      | zeros at both ends     | \x00\x00a\x00\x00 |
      | not UTF-8              | \xff\xfe\xc3\x28  |
      | a gzip header          | \x1f\x8b\x08\x00  |
      | a byte-order mark      | \xef\xbb\xbfa     |
      | line ends              | \x0aa\x0d\x0a     |
      | looks like hexadecimal | 0x01ff            |

  @ENTRY-005
  Scenario Outline: A cache of text returns it unchanged
    Given a distributed cache of "text/plain"
    When I PUT "<value>" to "/rest/v2/caches/{cache}/note" as "text/plain"
    Then the status is 204
    And the entry "note" is "<value>"

    Examples:
      | case                     | value                |
      | white space at both ends | \x20\t a \x0a        |
      | mixed line endings       | a\x0d\x0ab\x0ac\x0dd |
      | many scripts             | é ж 键 ع 🔑            |
      | byte order mark          | \ufeffa              |
      | looks like a form        | a=b+c&d=%41          |
      | looks like markup        | <b>&amp;</b>         |
      | looks like a number      | 007.50               |

  @ENTRY-014
  Scenario Outline: A value may be empty
    Given a distributed cache of "<type>"
    And the entry "note" is "something"
    When I PUT "" to "/rest/v2/caches/{cache}/note" as "<type>"
    Then the status is 204
    And the entry "note" is ""
    And the size of the cache is 1

    Examples:
      | type                     |
      | text/plain               |
      | application/octet-stream |

  @ENTRY-023
  Scenario Outline: A large value comes back whole
    Given a distributed cache of "<type>"
    When I <method> "<value>" to "/rest/v2/caches/{cache}/large" as "<type>"
    Then the status is 204
    And the entry "large" is "<value>"

    Examples:
      | method | value           | type                     |
      | PUT    | {bytes:1048577} | application/octet-stream |
      | POST   | {text:1048577}  | text/plain               |
