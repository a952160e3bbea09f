profiles: [infinispan-15, infinispan-12]
requirements:
  - id: ENTRY-001
    level: must
    source: rest-15 2.1.14; rest-12 2.1.8
    text: PUT stores a value under a key and answers 204.
  - id: ENTRY-002
    level: must
    source: rest-15 2.1.14; rest-12 2.1.8
    text: PUT replaces the value that a key already has.
  - id: ENTRY-003
    level: must
    source: rest-15 2.1.13; rest-12 2.1.7
    text: POST stores a value where the key has none, and answers 204.
  - id: ENTRY-004
    level: must
    source: rest-15 2.1.13; rest-12 2.1.7
    text: POST on a key that has a value answers 409, and leaves the value and its expiry as they were.
  - id: ENTRY-005
    level: must
    source: rest-15 2.1.15; rest-12 2.1.9
    text: GET answers 200 with the key's value and a Content-Type that describes it.
  - id: ENTRY-006
    level: must
    source: rest-15 2.1.15; rest-12 2.1.9; RFC 9110 15.5.5
    text: GET of a key that has no value answers 404.
  - id: ENTRY-007
    level: must
    source: rest-15 2.1.16; rest-12 2.1.10
    text: HEAD answers with the status and entry headers that GET would give, and no body.
  - id: ENTRY-008
    level: must
    source: rest-15 2.1.17; rest-12 2.1.11
    text: DELETE removes the entry, and no other, and answers 204.
  - id: ENTRY-009
    level: should
    source: observed
    profiles: [infinispan-15]
    text: DELETE of a key that has no value answers 404.
  - id: ENTRY-010
    level: should
    source: observed
    profiles: [infinispan-15]
    text: A request for an entry of a cache that does not exist answers 404, and creates nothing.
  - id: ENTRY-011
    level: must
    source: rest-15 1.3.3; rest-12 1.3.3
    text: A percent-encoded key may hold any character, such as a slash, a space or a letter of any script.
  - id: ENTRY-012
    level: should
    source: observed
    profiles: [infinispan-15]
    text: A bare plus sign in a key stands for a space.
  - id: ENTRY-013
    level: must
    source: rest-15 1.3; rest-12 1.3
    text: A cache of bytes returns any value byte for byte.
  - id: ENTRY-014
    level: should
    source: observed
    profiles: [infinispan-15]
    text: A value may be empty.
  - id: ENTRY-015
    level: must
    source: rest-15 2.1.13; rest-12 2.1.7
    text: Of concurrent POSTs to one absent key exactly one succeeds, and its value is the one stored.
  - id: ENTRY-016
    level: must
    source: rest-15 2.1.17; rest-12 2.1.11; caches-15 1.1
    text: Of concurrent DELETEs of one entry exactly one answers 204.
  - id: ENTRY-017
    level: must
    source: rest-15 2.1.15; rest-12 2.1.9
    text: With the parameter extended, a read names the key's primary owner and the node that answered.
  - id: ENTRY-018
    level: must
    source: rest-15 2.1.15; observed
    profiles: [infinispan-15]
    text: With the parameter extended, a read names the backup owners, and gives the node's address as Cluster-Server-Address.
  - id: ENTRY-019
    level: must
    source: rest-15 2.1.14; rest-12 2.1.8
    text: Keys that differ in any way, even in case alone, and equal keys in different caches, are separate entries.
  - id: ENTRY-020
    level: must
    source: rest-15 2.1.15; rest-12 2.1.9
    text: Any string is a key, even one that is also a word in a route, such as search.
  - id: ENTRY-021
    level: should
    source: rest-15 2.1.13; rest-12 2.1.7
    text: The header flags applies cache flags to one call.
  - id: ENTRY-022
    level: should
    source: observed
    profiles: [infinispan-15]
    text: A text value may be written without a Content-Type.
  - id: ENTRY-023
    level: must
    source: rest-15 2.1.14; rest-12 2.1.8
    text: A large value, of a megabyte or so, is stored and returned whole.
