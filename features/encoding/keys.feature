Feature: The type of a key
  Key-Content-Type says how to read the key in the URL.

  @ENCODING-012 @ENCODING-014
  Scenario Outline: A string, an Integer and a Long are three keys
    Given a local cache of "<encoding>"
    When I PUT "string" to "/rest/v2/caches/{cache}/1" as "text/plain"
    And I PUT "integer" to "/rest/v2/caches/{cache}/1" as "text/plain" with "Key-Content-Type: application/x-java-object;type=java.lang.Integer"
    And I PUT "long" to "/rest/v2/caches/{cache}/1" as "text/plain" with "Key-Content-Type: application/x-java-object;type=java.lang.Long"
    Then the size of the cache is 3
    When I GET "/rest/v2/caches/{cache}/1" accepting "text/plain" with "Key-Content-Type: application/x-java-object;type=java.lang.String"
    Then the body is "string"
    When I GET "/rest/v2/caches/{cache}/01" accepting "text/plain" with "Key-Content-Type: application/x-java-object;type=java.lang.Integer"
    Then the body is "integer"

    Examples:
      | encoding                  |
      | application/x-protostream |
      | application/x-java-object |

  @ENCODING-012 @ENCODING-014
  Scenario: Every method reads the type of the key
    Given a local cache of "application/x-protostream"
    And I remember "Key-Content-Type: application/x-java-object;type=java.lang.Integer" as {integer}
    And I PUT "string" to "/rest/v2/caches/{cache}/1" as "text/plain"
    When I HEAD "/rest/v2/caches/{cache}/1" with "{integer}"
    Then the status is 404
    When I POST "integer" to "/rest/v2/caches/{cache}/1" as "text/plain" with "{integer}"
    Then the status is 204
    When I DELETE "/rest/v2/caches/{cache}/1" with "{integer}"
    Then the status is 204
    When I GET "/rest/v2/caches/{cache}/1" with "{integer}"
    Then the status is 404
    When I GET "/rest/v2/caches/{cache}/1" accepting "text/plain"
    Then the answer is 200 with the body "string"

  @ENCODING-014
  Scenario: A key that is not of its type is refused
    Given a local cache of "application/x-protostream"
    When I PUT "red" to "/rest/v2/caches/{cache}/one" as "text/plain" with "Key-Content-Type: application/x-java-object;type=java.lang.Double"
    Then the status is 400
    And the cache is empty

  @ENCODING-013
  Scenario Outline: Bytes are the same key in every spelling
    Given a local cache of "application/octet-stream"
    When I PUT "red" to "/rest/v2/caches/{cache}/0x01ca03" with "Key-Content-Type: application/octet-stream; encoding=hex"
    And I GET "/rest/v2/caches/{cache}/<key>" with "Key-Content-Type: <type>"
    Then the answer is 200 with the body "red"

    Examples:
      | case           | key      | type                                      |
      | Base64         | AcoD     | application/octet-stream; encoding=base64 |
      | a byte array   | 0x01ca03 | application/x-java-object;type=ByteArray  |
      | capital digits | 0x01CA03 | application/octet-stream; encoding=hex    |
