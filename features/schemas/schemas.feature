Feature: Protobuf schemas

  @SCHEMA-001 @SCHEMA-004 @SCHEMA-007
  Scenario: A registered schema is listed, and read as it was sent
    When I POST " package {id}; // é\r\n/** A book. */\nmessage  Book { }\n" to "/rest/v2/schemas/{schema}.proto" as "text/plain"
    Then the status is 200
    And the JSON is '{"name": "{schema}.proto", "error": null}'
    When I GET "/rest/v2/schemas/{schema}.proto"
    Then the answer is 200 with the body " package {id}; // é\r\n/** A book. */\nmessage  Book { }\n"
    When I GET "/rest/v2/schemas"
    Then the JSON includes '[{"name": "{schema}.proto", "error": null}]'

  @SCHEMA-002
  Scenario: A second POST is refused and changes nothing
    Given a schema:
      """
      package {id}; message Book { }
      """
    When I POST "package {id}; message Film { }" to "/rest/v2/schemas/{schema}.proto" as "text/plain"
    Then the status is 409
    When I GET "/rest/v2/schemas/{schema}.proto"
    Then the body is "package {id}; message Book { }"

  @SCHEMA-003 @SCHEMA-007
  Scenario Outline: A faulty schema is stored with its error
    When I POST '<text>' to "/rest/v2/schemas/{schema}.proto" as "text/plain"
    Then the status is 200
    And the JSON at "/error/cause" is present
    When I GET "/rest/v2/schemas/{schema}.proto"
    Then the body is '<text>'
    When I GET "/rest/v2/schemas"
    Then the JSON at "/[name={schema}.proto]/error/message" is present

    Examples:
      | case           | text                                                    |
      | syntax error   | messoge Book { }                                        |
      | missing import | import "{schema2}.proto";                               |
      | unknown type   | package {id}; message Book { optional Author one = 1; } |

  @SCHEMA-005
  Scenario: PUT replaces a schema, and old entries stay readable
    Given a schema:
      """
      package {id}; message Book { optional string title = 1; }
      """
    And a distributed cache of "application/x-protostream"
    When I PUT '{"_type": "{id}.Book", "title": "Emma"}' to "/rest/v2/caches/{cache}/old" as "application/json"
    And I PUT "package {id}; message Book { optional string title = 1; optional int32 pages = 2; }" to "/rest/v2/schemas/{schema}.proto" as "text/plain"
    Then the JSON is '{"name": "{schema}.proto", "error": null}'
    When I PUT '{"_type": "{id}.Book", "pages": 3}' to "/rest/v2/caches/{cache}/new" as "application/json"
    Then the status is 204
    When I GET "/rest/v2/caches/{cache}/old"
    Then the JSON is '{"_type": "{id}.Book", "title": "Emma"}'

  @SCHEMA-006
  Scenario: DELETE removes a schema
    Given a schema:
      """
      package {id}; message Book { }
      """
    When I DELETE "/rest/v2/schemas/{schema}.proto"
    Then the status is 204
    When I GET "/rest/v2/schemas"
    Then the JSON does not include '[{"name": "{schema}.proto"}]'

  @SCHEMA-008
  Scenario: The types are listed, nested ones too
    Given a schema:
      """
      package {id}; message Book { enum Cover { SOFT = 0; } message Page { } }
      """
    When I GET "/rest/v2/schemas?action=types"
    Then the JSON includes '["{id}.Book", "{id}.Book.Cover", "{id}.Book.Page"]'

  @SCHEMA-009
  Scenario: A schema may be written as an entry of the metadata cache
    When I POST "package {id}; message Book { }" to "/rest/v2/caches/___protobuf_metadata/{schema}.proto" as "application/x-www-form-urlencoded"
    Then the status is 204
    When I GET "/rest/v2/schemas/{schema}.proto"
    Then the body is "package {id}; message Book { }"

  @SCHEMA-010
  Scenario: A bare name gets its ending
    When I POST "package {id};" to "/rest/v2/schemas/{schema}" as "text/plain"
    Then the JSON at "/name" is '"{schema}.proto"'
    When I GET "/rest/v2/schemas/{schema}.proto"
    Then the body is "package {id};"

  @SCHEMA-010
  Scenario: An empty schema is refused, and so stays unknown
    When I POST to "/rest/v2/schemas/{schema}.proto" as "text/plain"
    Then the status is 400
    When I GET "/rest/v2/schemas/{schema}.proto"
    Then the status is 404
    When I DELETE "/rest/v2/schemas/{schema}.proto"
    Then the status is 404

  @SCHEMA-011
  Scenario: An import may arrive later
    When I POST 'package {id}; import "{schema2}.proto"; message Book { optional Author author = 1; }' to "/rest/v2/schemas/{schema}.proto" as "text/plain"
    Then the JSON at "/error/cause" is present
    Given a schema "{schema2}.proto":
      """
      package {id}; message Author { }
      """
    When I GET "/rest/v2/schemas"
    Then the JSON includes '[{"name": "{schema}.proto", "error": null}]'
