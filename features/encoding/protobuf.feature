Feature: JSON and Protobuf
  A cache of application/x-protostream takes and gives JSON that names its message in _type.

  Background:
    Given a schema:
      """
      syntax = "proto2";
      package {id};
      enum Cover { SOFT = 0; HARD = 1; }
      message Author { optional string name = 1; }
      message Isbn { required int32 number = 1; }
      message Book {
        optional string title = 1;
        optional int64 sold = 2;
        optional double price = 3;
        optional bytes mark = 4;
        optional Cover cover = 5;
        optional Author author = 6;
        repeated sint32 years = 7;
        repeated Author editors = 8;
        map<string, int32> stock = 9;
        oneof shelf { string room = 10; int32 box = 11; }
      }
      """
    And a distributed cache of "application/x-protostream"

  @ENCODING-005 @ENCODING-018
  Scenario Outline: Each kind of field is stored as Protobuf, and read back
    When I PUT '{"_type": "{id}.Book", <field>}' to "/rest/v2/caches/{cache}/k" as "application/json"
    Then the status is 204
    When I GET "/rest/v2/caches/{cache}/k" accepting "application/x-protostream"
    Then the body contains "{id}.Book\x8a\x01<bytes>"
    When I remember the body as {stored}
    And I PUT "{stored}" to "/rest/v2/caches/{cache}/copy" as "application/x-protostream"
    And I GET "/rest/v2/caches/{cache}/copy"
    Then the JSON is '{"_type": "{id}.Book", <field>}'

    Examples:
      | case              | field                                     | bytes                                    |
      | string            | "title": "Éa"                             | \x05\x0a\x03Éa                           |
      | long              | "sold": 9007199254740993                  | \x09\x10\x81\x80\x80\x80\x80\x80\x80\x10 |
      | double            | "price": 1.5                              | \x09\x19\x00\x00\x00\x00\x00\x00\xf8\x3f |
      | bytes             | "mark": "Af8="                            | \x04\x22\x02\x01\xff                     |
      | enum              | "cover": "HARD"                           | \x02\x28\x01                             |
      | nested            | "author": {"name": "A"}                   | \x05\x32\x03\x0a\x01A                    |
      | repeated          | "years": [1, -2]                          | \x04\x38\x02\x38\x03                     |
      | repeated messages | "editors": [{"name": "A"}, {"name": "B"}] | \x0a\x42\x03\x0a\x01A\x42\x03\x0a\x01B   |
      | map               | "stock": {"a": 2}                         | \x07\x4a\x05\x0a\x01a\x10\x02            |
      | oneof             | "box": 3                                  | \x02\x58\x03                             |

  @ENCODING-005
  Scenario: The field _type may come last
    When I PUT '{"title": "Emma", "_type": "{id}.Book"}' to "/rest/v2/caches/{cache}/k" as "application/json"
    Then the status is 204
    When I GET "/rest/v2/caches/{cache}/k"
    Then the JSON is '{"_type": "{id}.Book", "title": "Emma"}'

  @ENCODING-005 @ENCODING-012
  Scenario: A key may be a message
    When I PUT "red" to '/rest/v2/caches/{cache}/{"_type":"{id}.Isbn","number":7}' as "text/plain" with "Key-Content-Type: application/json"
    And I GET '/rest/v2/caches/{cache}/{ "_type": "{id}.Isbn", "number": 7 }' accepting "text/plain" with "Key-Content-Type: application/json"
    Then the answer is 200 with the body "red"
    When I GET "/rest/v2/caches/{cache}?action=entries"
    Then the JSON is '[{"key": {"_type": "{id}.Isbn", "number": 7}, "value": {"_type": "string", "_value": "red"}}]'

  @ENCODING-018 @ENCODING-011
  Scenario Outline: A scalar has a type and a value
    When I PUT '{"_type": "<type>", "_value": <value>}' to "/rest/v2/caches/{cache}/k" as "application/json"
    And I GET "/rest/v2/caches/{cache}/k"
    Then the media type is "application/json"
    And the JSON is '{"_type": "<type>", "_value": <value>}'
    When I GET "/rest/v2/caches/{cache}/k" accepting "text/plain"
    Then the body is "<text>"

    Examples:
      | type   | value | text |
      | string | "red" | red  |
      | int32  | -3    | -3   |
      | int64  | 3     | 3    |
      | double | 1.5   | 1.5  |
      | bool   | true  | true |

  @ENCODING-006
  Scenario Outline: JSON that does not fit is refused
    When I PUT '<body>' to "/rest/v2/caches/{cache}/k" as "application/json"
    Then the status is 400
    And the cache is empty

    Examples:
      | case              | body                                     |
      | unknown type      | {"_type": "{id}.Film"}                   |
      | not a number      | {"_type": "{id}.Book", "sold": 1.5}      |
      | no type           | {"title": "Emma"}                        |
      | unknown field     | {"_type": "{id}.Book", "pages": 3}       |
      | unknown enum      | {"_type": "{id}.Book", "cover": "WOOD"}  |
      | broken JSON       | {"_type": "{id}.Book", "title":          |
      | no required field | {"_type": "{id}.Isbn"}                   |
