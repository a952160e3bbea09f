profiles: [infinispan-15]
requirements:
  - id: CONSISTENCY-001
    level: must
    source: caches-15 1.1; caches-15 1.4; rest-15 2.1.13
    text: Operations on one key of a local cache are linearizable, with POST as put-if-absent and DELETE as remove-if-present.
  - id: CONSISTENCY-002
    level: must
    source: caches-15 2.1; caches-15 2.2.1; rest-15 2.1.13
    text: In a synchronous clustered cache a key's writes are linearizable, and a read gives the last completed write or a concurrent one.
  - id: CONSISTENCY-003
    level: must
    source: caches-15 2.4
    text: An asynchronous cache gives only values that were written to that key.
  - id: CONSISTENCY-004
    level: must
    source: caches-15 7.1.1; caches-15 7.2
    text: Under DENY_READ_WRITES, once a split is detected, no key is written on two sides or read stale, and no acknowledged write is lost.
  - id: CONSISTENCY-005
    level: must
    source: caches-15 7.4
    text: Under ALLOW_READS, once a split is detected, no key is written on two sides, and no acknowledged write is lost.
  - id: CONSISTENCY-006
    level: must
    source: caches-15 7.4; caches-15 7.5
    text: Under ALLOW_READ_WRITES both sides serve, and after the heal all nodes agree on what the merge policy gives.
  - id: CONSISTENCY-007
    level: must
    source: caches-15 11.1.1; caches-15 11.1.3
    text: A strong counter's updates are atomic and never cross a bound, and a read gives the last completed update or a concurrent one.
  - id: CONSISTENCY-008
    level: must
    source: caches-15 11.1.3
    text: A weak counter converges to the sum of its updates.
  - id: CONSISTENCY-009
    level: must
    source: caches-15 9.1.2
    text: Under READ_COMMITTED no transaction reads a dirty, aborted or intermediate value, and commits are all or nothing.
  - id: CONSISTENCY-010
    level: must
    source: caches-15 9.1.2; caches-15 9.1.4
    text: Under REPEATABLE_READ a key also reads the same twice, and with optimistic locking no update is lost.
  - id: CONSISTENCY-011
    level: must
    source: caches-15 2.2; caches-15 7.2
    text: No acknowledged write is lost while fewer nodes than owners fail, pause, join or leave.
