profiles: [infinispan-15, infinispan-12]
requirements:
  - id: ENCODING-001
    level: must
    source: rest-15 1.3; rest-12 1.3
    text: A cache stores keys and values in the media types of its encoding, and as bytes if it has none.
  - id: ENCODING-002
    level: must
    source: rest-15 1.3; rest-12 1.3
    text: An indexed cache without an encoding stores Protobuf.
  - id: ENCODING-003
    level: must
    source: rest-15 1.3.1; rest-12 1.3.1
    text: Values convert among text, bytes, Java objects and form encoding.
  - id: ENCODING-004
    level: must
    source: rest-15 1.3.1; rest-12 1.3.1
    text: Text, bytes and Java objects convert to XML, JSON and Protobuf.
  - id: ENCODING-005
    level: must
    source: rest-15 1.3.1; rest-15 1.3.5; rest-12 1.3.5
    text: JSON that names its message in _type converts to Protobuf and back by the registered schema.
  - id: ENCODING-006
    level: must
    source: rest-15 1.3.5; rest-12 1.3.5
    text: JSON that has no _type or does not fit its message is refused, and nothing is stored.
  - id: ENCODING-007
    level: must
    source: rest-15 1.3.2; rest-12 1.3.2
    text: A read gives the acceptable media type of the highest quality to which the value converts.
  - id: ENCODING-008
    level: must
    source: rest-15 1.3.2; rest-12 1.3.2; RFC 9110 12.5.1
    text: Accept may hold wildcards, and a quality of 0 rules a media type out.
  - id: ENCODING-009
    level: must
    source: rest-15 1.3.2; rest-12 1.3.2; RFC 9110 15.5.7
    text: A read for which no acceptable media type can be produced answers 406.
  - id: ENCODING-010
    level: should
    source: observed
    profiles: [infinispan-15]
    text: A write that cannot be converted to the cache's encoding answers 400, and stores nothing.
  - id: ENCODING-011
    level: should
    source: observed
    profiles: [infinispan-15]
    text: Without Accept a value comes in the cache's media type, Protobuf as JSON, and a Java object as text.
  - id: ENCODING-012
    level: must
    source: rest-15 1.3.4; rest-12 1.3.4
    text: A key in the URL is a string unless Key-Content-Type says otherwise.
  - id: ENCODING-013
    level: must
    source: rest-15 1.3.4; rest-12 1.3.4
    text: Key-Content-Type admits keys of bytes, in hexadecimal or Base64.
  - id: ENCODING-014
    level: must
    source: rest-15 1.3.4; rest-12 1.3.4
    text: Key-Content-Type admits keys of Java's primitive types, which differ from strings of the same spelling.
  - id: ENCODING-015
    level: must
    source: RFC 9110 8.3.2; observed
    profiles: [infinispan-15]
    text: A charset is honoured on writes and on reads.
  - id: ENCODING-016
    level: must
    source: RFC 9110 8.4; observed
    profiles: [infinispan-15]
    text: A body may be sent and received with gzip.
  - id: ENCODING-017
    level: should
    source: observed
    profiles: [infinispan-15]
    text: A value of bytes may be written and read as hexadecimal or Base64 text, by the parameter encoding.
  - id: ENCODING-018
    level: should
    source: observed
    profiles: [infinispan-15]
    text: A Protobuf scalar appears in JSON with _type and _value, an enum by its name, and bytes in Base64.
