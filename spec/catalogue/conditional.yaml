profiles: [infinispan-15]
requirements:
  - id: COND-001
    level: must
    source: rest-15 2.1.15; rest-12 2.1.9
    profiles: [infinispan-15, infinispan-12]
    text: A value is served with an ETag, which stays the same while the value does and changes when it changes.
  - id: COND-002
    level: should
    source: observed
    text: A write answers with the ETag that a following read gives.
  - id: COND-003
    level: must
    source: rest-15 2.1.15; rest-12 2.1.9; RFC 9110 13.1.2
    profiles: [infinispan-15, infinispan-12]
    text: A read whose If-None-Match names the present ETag answers 304, and with another ETag gives the value.
  - id: COND-004
    level: must
    source: RFC 9110 13.1.1; rest-15 2.1.15; rest-12 2.1.9
    profiles: [infinispan-15, infinispan-12]
    text: A read whose If-Match differs from the present ETag answers 412, and with that ETag gives the value.
  - id: COND-005
    level: must
    source: RFC 9110 13.1.3; rest-15 2.1.15; rest-12 2.1.9
    profiles: [infinispan-15, infinispan-12]
    text: A read with If-Modified-Since answers 304 unless the entry's Last-Modified is later.
  - id: COND-006
    level: must
    source: RFC 9110 13.1.4; rest-15 2.1.15; rest-12 2.1.9
    profiles: [infinispan-15, infinispan-12]
    text: A read with If-Unmodified-Since answers 412 if the entry's Last-Modified is later.
  - id: COND-007
    level: must
    source: RFC 9110 13.1.1
    text: A write or a removal with If-Match takes effect only if the entry has that ETag, and otherwise answers 412.
  - id: COND-008
    level: must
    source: RFC 9110 13.1.1
    text: Of concurrent writes with the same If-Match, exactly one takes effect.
  - id: COND-009
    level: must
    source: RFC 9110 13.1.2; observed
    text: A PUT whose If-None-Match names the present ETag stores nothing.
  - id: COND-010
    level: must
    source: RFC 9110 13.1.1; RFC 9110 13.1.2
    text: A conditional header may hold a list of ETags, or * for any present value.
  - id: COND-011
    level: should
    source: observed
    text: A DELETE whose If-None-Match differs from the present ETag answers 412 and removes nothing.
