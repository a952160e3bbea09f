profiles: [infinispan-15, infinispan-12]
requirements:
  - id: SCHEMA-001
    level: must
    source: rest-15 2.3.1; rest-12 2.3.1
    text: POST registers a Protobuf schema, and answers with its name and a null error.
  - id: SCHEMA-002
    level: must
    source: rest-15 2.3.1; rest-12 2.3.1
    text: POST for a schema name that is taken answers 409, and changes nothing.
  - id: SCHEMA-003
    level: must
    source: rest-15 2.3.1; rest-15 2.3.3; rest-12 2.3.1
    text: A schema with a syntax error or a missing import is stored, and the answer gives the error.
  - id: SCHEMA-004
    level: must
    source: rest-15 2.3.2; rest-12 2.3.2
    text: GET gives a schema's text.
  - id: SCHEMA-005
    level: must
    source: rest-15 2.3.3; rest-12 2.3.3
    text: PUT replaces a schema.
  - id: SCHEMA-006
    level: must
    source: rest-15 2.3.4; rest-12 2.3.4
    text: DELETE removes a schema, and answers 204.
  - id: SCHEMA-007
    level: must
    source: rest-15 2.3.5; rest-12 2.3.5
    text: The list of schemas gives each one's name and error.
  - id: SCHEMA-008
    level: must
    source: rest-15 2.3.6
    profiles: [infinispan-15]
    text: The action types lists the types of all valid schemas.
  - id: SCHEMA-009
    level: must
    source: rest-15 1.3.5; rest-12 1.3.5
    text: A schema may also be registered as an entry of the cache ___protobuf_metadata.
  - id: SCHEMA-010
    level: should
    source: observed
    profiles: [infinispan-15]
    text: A name without .proto gets that ending, an empty schema answers 400, and an unknown one 404.
  - id: SCHEMA-011
    level: should
    source: observed
    profiles: [infinispan-15]
    text: A schema's error for a missing import clears when the import is registered.
