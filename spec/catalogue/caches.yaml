profiles: [infinispan-15, infinispan-12]
requirements:
  - id: CACHE-001
    level: must
    source: rest-15 2.1.1; rest-12 2.1.1
    text: POST with a configuration creates a cache that is ready for use, and answers 200.
  - id: CACHE-002
    level: should
    source: observed
    profiles: [infinispan-15]
    text: POST for a cache name that is taken answers 400, and leaves that cache and its entries as they were.
  - id: CACHE-003
    level: must
    source: rest-15 2.1.1.1; rest-12 2.1.1
    text: A configuration that is not valid is refused with 400, and no cache is created.
  - id: CACHE-004
    level: should
    source: observed
    profiles: [infinispan-15]
    text: Plain text or a form, sent in place of a configuration, is refused with 415.
  - id: CACHE-005
    level: should
    source: observed
    profiles: [infinispan-15]
    text: POST without a configuration creates a local cache.
  - id: CACHE-006
    level: must
    source: rest-15 2.1.4; rest-12 2.1.3
    text: POST with the parameter template creates a cache from that template, and answers 400 for an unknown one.
  - id: CACHE-007
    level: must
    source: rest-15 2.1.2
    profiles: [infinispan-15]
    text: PUT changes the mutable attributes of a cache, and keeps its entries.
  - id: CACHE-008
    level: must
    source: rest-15 2.1.2
    profiles: [infinispan-15]
    text: PUT with a configuration that is not compatible with the present one is refused with 400, and changes nothing.
  - id: CACHE-009
    level: should
    source: observed
    profiles: [infinispan-15]
    text: PUT creates a cache that does not exist.
  - id: CACHE-010
    level: must
    source: rest-15 2.1.3; rest-12 2.1.2
    text: HEAD answers 204 for a cache that exists, and 404 otherwise.
  - id: CACHE-011
    level: must
    source: rest-15 2.1.25; rest-12 2.1.26
    text: The list of caches names every cache, and none that was deleted.
  - id: CACHE-012
    level: must
    source: rest-15 2.1.26
    profiles: [infinispan-15]
    text: The detailed list gives each cache's kind, properties and health.
  - id: CACHE-013
    level: must
    source: rest-15 2.1.8; rest-12 2.1.6
    text: A cache's details give its statistics, its configuration, and whether it is bounded, indexed, persistent, transactional and secured.
  - id: CACHE-014
    level: must
    source: rest-15 2.1.5; rest-12 2.1.4
    text: The action config gives the cache's configuration, as JSON by default.
  - id: CACHE-015
    level: must
    source: rest-15 2.1.19; rest-12 2.1.12
    text: DELETE removes a cache with its entries, and a new cache of that name starts empty.
  - id: CACHE-016
    level: must
    source: rest-15 2.1.22; rest-12 2.1.15
    text: The action clear removes every entry of that cache, keeps the cache, and answers 204.
  - id: CACHE-017
    level: must
    source: rest-15 2.1.23; rest-12 2.1.16
    text: The action size gives the number of entries.
  - id: CACHE-018
    level: must
    source: rest-15 2.1.24; rest-12 2.1.17; caches-15 4.2
    text: With statistics on, the action stats counts stores, hits, misses and removals.
  - id: CACHE-019
    level: must
    source: rest-15 2.1.8; caches-15 4.2
    profiles: [infinispan-15]
    text: With statistics off, the counts are -1.
  - id: CACHE-020
    level: must
    source: rest-15 2.1.9
    profiles: [infinispan-15]
    text: The action stats-reset sets the counts to zero, and keeps the entries.
  - id: CACHE-021
    level: must
    source: rest-15 2.1.20; rest-12 2.1.13
    text: The action keys gives every key once, as a JSON array.
  - id: CACHE-022
    level: must
    source: rest-15 2.1.21; rest-12 2.1.14
    text: The action entries gives every key with its value once, as a JSON array.
  - id: CACHE-023
    level: must
    source: rest-15 2.1.20; rest-15 2.1.21; rest-12 2.1.13; rest-12 2.1.14
    text: A listing holds at most limit items, and all of them when limit is negative.
  - id: CACHE-024
    level: must
    source: rest-15 2.1.20; rest-15 2.1.21; rest-12 2.1.13; rest-12 2.1.14
    text: The parameter batch does not change what a listing holds.
  - id: CACHE-025
    level: must
    source: rest-15 2.1.21; rest-12 2.1.14
    text: With metadata=true each listed entry has its limits and times, which are -1 where it never expires.
  - id: CACHE-026
    level: must
    source: rest-15 2.1.21
    profiles: [infinispan-15]
    text: With content-negotiation=true keys and values are listed as text, JSON or hexadecimal, and two headers name their formats.
  - id: CACHE-027
    level: must
    source: rest-15 2.1.3
    profiles: [infinispan-15]
    text: The action health gives the cache's state.
  - id: CACHE-028
    level: must
    source: RFC 9110 15.5.5; observed
    profiles: [infinispan-15]
    text: Any operation on a cache that does not exist answers 404.
  - id: CACHE-029
    level: must
    source: rest-15 1.3.3; rest-12 1.3.3
    text: A cache's name may hold special characters if they are percent-encoded.
  - id: CACHE-030
    level: must
    source: rest-15 2.1.1.1; caches-15 3.1.1
    profiles: [infinispan-15]
    text: A cache's name may have 255 characters, and a longer one is refused.
  - id: CACHE-031
    level: should
    source: rest-15 2.1.1
    profiles: [infinispan-15]
    text: A cache created with the flag VOLATILE works like any other, but does not outlive the cluster.
  - id: CACHE-032
    level: must
    source: rest-15 2.1.8; observed
    profiles: [infinispan-15]
    text: A cache's details give the media types of its keys and values, which are application/unknown without an encoding.
