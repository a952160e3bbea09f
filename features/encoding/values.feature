Feature: Converting values
  Content-Type says what is sent, Accept what is wanted, and the cache's encoding what is stored.

  @ENCODING-001 @ENCODING-011
  Scenario Outline: Without Accept a value comes as its encoding suggests
    Given a local cache of "<encoding>"
    When I PUT "<sent>" to "/rest/v2/caches/{cache}/1" as "text/plain"
    And I GET "/rest/v2/caches/{cache}/1"
    Then the answer is 200 with the body "<sent>"
    And the media type is "<served>"

    Examples:
      | encoding                  | sent     | served                   |
      | text/plain                | red      | text/plain               |
      | application/octet-stream  | red      | application/octet-stream |
      | application/x-java-object | red      | text/plain               |
      | application/json          | [1]      | application/json         |
      | application/xml           | <a>1</a> | application/xml          |

  @ENCODING-001
  Scenario: A cache without an encoding keeps bytes
    Given a local cache
    When I PUT "\x01\xff" to "/rest/v2/caches/{cache}/k" as "application/octet-stream"
    And I GET "/rest/v2/caches/{cache}/k"
    Then the answer is 200 with the body "\x01\xff"
    And the media type is "application/octet-stream"

  @ENCODING-003
  Scenario Outline: The standard formats are interchangeable
    Given a local cache of "<encoding>"
    When I PUT "<sent>" to "/rest/v2/caches/{cache}/k" as "<from>"
    And I GET "/rest/v2/caches/{cache}/k" accepting "<to>"
    Then the answer is 200 with the body "<read>"
    And the media type is "<to>"

    Examples:
      | case           | encoding                  | from                                             | sent   | to                                | read   |
      | text to bytes  | text/plain                | text/plain                                       | hé     | application/octet-stream          | hé     |
      | text to form   | text/plain                | text/plain                                       | hé     | application/x-www-form-urlencoded | h%C3%A9 |
      | text to object | text/plain                | text/plain                                       | hé     | application/x-java-object         | hé     |
      | form to text   | text/plain                | application/x-www-form-urlencoded                | a+b%21 | text/plain                        | a b!   |
      | bytes to text  | application/octet-stream  | application/octet-stream                         | hé     | text/plain                        | hé     |
      | number to text | application/x-java-object | application/x-java-object;type=java.lang.Integer | 42     | text/plain                        | 42     |

  @ENCODING-004
  Scenario Outline: Text converts to the structured formats
    Given a local cache of "<encoding>"
    When I PUT "<sent>" to "/rest/v2/caches/{cache}/k" as "text/plain"
    And I GET "/rest/v2/caches/{cache}/k" accepting "<to>"
    Then the answer is 200 with the body "<read>"

    Examples:
      | to                                   | encoding                  | sent | read                         |
      | application/xml                      | text/plain                | red  | <string>red</string>         |
      | application/json                     | text/plain                | [1]  | [1]                          |
      | application/x-protostream            | text/plain                | red  | J\x03red                     |
      | application/x-jboss-marshalling      | text/plain                | red  | \x03>\x03red                 |
      | application/x-java-serialized-object | application/x-java-object | red  | \xac\xed\x00\x05t\x00\x03red |

  @ENCODING-010
  Scenario Outline: A write that does not convert stores nothing
    Given a local cache of "<encoding>"
    When I PUT "<sent>" to "/rest/v2/caches/{cache}/1" as "<type>"
    Then the status is 400
    And the cache is empty

    Examples:
      | type            | encoding                  | sent     |
      | image/png       | text/plain                | red      |
      | text/plain      | application/json          | not JSON |
      | application/xml | application/x-protostream | <a/>     |

  @ENCODING-015
  Scenario Outline: A charset is honoured both ways
    Given a local cache of "text/plain"
    When I PUT "<bytes>" to "/rest/v2/caches/{cache}/k" as "text/plain; charset=<charset>"
    And I POST "<bytes>" to "/rest/v2/caches/{cache}/posted" as "text/plain; charset=<charset>"
    Then the entry "k" is "hé"
    And the entry "posted" is "hé"
    When I GET "/rest/v2/caches/{cache}/k" accepting "text/plain; charset=<charset>"
    Then the answer is 200 with the body "<bytes>"

    Examples:
      | charset    | bytes          |
      | ISO-8859-1 | h\xe9          |
      | UTF-16BE   | \x00h\x00\xe9  |

  @ENCODING-016
  Scenario: A value may travel compressed
    Given a local cache of "text/plain"
    When I PUT "{text:20000}" to "/rest/v2/caches/{cache}/k", compressed with gzip
    Then the status is 204
    And the entry "k" is "{text:20000}"
    When I POST "{text:20000}" to "/rest/v2/caches/{cache}/posted", compressed with gzip
    Then the entry "posted" is "{text:20000}"
    When I GET "/rest/v2/caches/{cache}/k" with "Accept-Encoding: gzip"
    Then the body is "{text:20000}", compressed with gzip

  @ENCODING-017
  Scenario: Bytes may be spelt as text
    Given a local cache of "application/octet-stream"
    When I PUT "0x01ff" to "/rest/v2/caches/{cache}/k" as "application/octet-stream; encoding=hex"
    Then the entry "k" is "\x01\xff"
    When I GET "/rest/v2/caches/{cache}/k" accepting "application/octet-stream; encoding=hex"
    Then the body is "0x01ff"
    When I GET "/rest/v2/caches/{cache}/k" accepting "application/octet-stream; encoding=base64"
    Then the body is "Af8="
