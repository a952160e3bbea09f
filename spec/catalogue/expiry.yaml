profiles: [infinispan-15, infinispan-12]
requirements:
  - id: EXPIRY-001
    level: must
    source: rest-15 2.1.13; rest-12 2.1.7
    text: An entry written with timeToLiveSeconds is readable until that time has passed, and is gone afterwards.
  - id: EXPIRY-002
    level: must
    source: rest-15 2.1.13; rest-12 2.1.7
    text: An entry written with maxIdleTimeSeconds is gone once it has not been used for that long.
  - id: EXPIRY-003
    level: must
    source: rest-15 2.1.13; rest-12 2.1.7; caches-15 5.4.1
    text: Reading an entry restarts its idle time, but not its lifespan.
  - id: EXPIRY-004
    level: must
    source: rest-15 2.1.13; rest-12 2.1.7
    text: A negative timeToLiveSeconds or maxIdleTimeSeconds turns that limit off, whatever the cache's default.
  - id: EXPIRY-005
    level: must
    source: rest-15 2.1.13; rest-12 2.1.7; caches-15 5.4.4
    text: An entry written without expiry headers takes the cache's lifespan and max-idle.
  - id: EXPIRY-006
    level: must
    source: rest-15 2.1.13; rest-12 2.1.7
    text: When both expiry headers are 0, the entry takes both of the cache's defaults.
  - id: EXPIRY-007
    level: must
    source: rest-15 2.1.13; rest-12 2.1.7
    text: An expiry header of 0 takes the cache's default for that limit, and the other header keeps the value that was sent.
  - id: EXPIRY-008
    level: must
    source: rest-15 2.1.13; observed
    profiles: [infinispan-15]
    text: When one expiry header is 0 and the other is absent, both limits take the cache's defaults.
  - id: EXPIRY-009
    level: must
    source: caches-15 5.4.5; rest-15 2.1.13; rest-12 2.1.7
    text: An entry's own limits take precedence over the cache's.
  - id: EXPIRY-010
    level: must
    source: rest-15 2.1.14; rest-12 2.1.8
    text: PUT discards the expiry of the value that it replaces.
  - id: EXPIRY-011
    level: must
    source: rest-15 2.1.15; rest-12 2.1.9
    text: An entry with a lifespan is served with Expires and Last-Modified.
  - id: EXPIRY-012
    level: should
    source: observed
    profiles: [infinispan-15]
    text: An entry that expires is served with the limits as they were set, its creation time, and a Cache-Control max-age.
  - id: EXPIRY-013
    level: must
    source: rest-15 2.1.15; observed
    profiles: [infinispan-15]
    text: An entry that never expires is served without Expires or Last-Modified.
  - id: EXPIRY-014
    level: must
    source: caches-15 5.2; caches-15 5.4.1
    profiles: [infinispan-15]
    text: "An expired entry is absent for every operation: it is not counted or listed, and POST may take its key."
  - id: EXPIRY-015
    level: must
    source: caches-15 5.4.2
    profiles: [infinispan-15]
    text: The reaper removes expired entries that nobody asks for, at the configured interval.
  - id: EXPIRY-016
    level: must
    source: caches-15 5.4.4
    profiles: [infinispan-15]
    text: An entry with both limits expires at whichever comes first.
  - id: EXPIRY-017
    level: should
    source: observed
    profiles: [infinispan-15]
    text: An expiry header that is not a number is ignored.
  - id: EXPIRY-018
    level: must
    source: caches-15 5.2; caches-15 5.4.5
    profiles: [infinispan-15]
    text: An entry expires on every node of a cluster.
  - id: EXPIRY-019
    level: must
    source: caches-15 5.4.3
    profiles: [infinispan-15]
    text: A read on any node restarts the idle time on all owners.
