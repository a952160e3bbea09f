profiles: [infinispan-15]
requirements:
  - id: TX-001
    level: must
    source: caches-15 9.1
    text: A committed transaction's writes and removals all take effect, across keys and caches.
  - id: TX-002
    level: must
    source: caches-15 9.1
    text: A transaction that is rolled back has no effect.
  - id: TX-003
    level: must
    source: caches-15 9.1
    text: A transaction reads its own writes and removals.
  - id: TX-004
    level: must
    source: caches-15 9.1.1
    text: A cache is transactional in the modes NON_XA, NON_DURABLE_XA, FULL_XA and BATCH, and not in NONE, the default.
  - id: TX-005
    level: must
    source: caches-15 9.1.1
    text: With auto-commit, the default, an operation outside a transaction commits by itself.
  - id: TX-006
    level: must
    source: caches-15 9.1.1
    text: Without auto-commit a write outside a transaction is refused.
  - id: TX-007
    level: must
    source: caches-15 9.1.7
    text: A batch takes effect as a whole at endBatch(true), and not at all at endBatch(false).
  - id: TX-008
    level: must
    source: caches-15 9.1.3
    text: A pessimistic transaction locks a key from its write to its end; others can still read the key.
  - id: TX-009
    level: must
    source: caches-15 9.1.3
    text: An optimistic transaction holds no lock before its commit.
  - id: TX-010
    level: must
    source: caches-15 9.1.4
    text: In a pessimistic transaction lock(key) keeps other writers out, so a value that is read afterwards cannot change.
  - id: TX-011
    level: must
    source: caches-15 10.1.5; caches-15 10.1.6
    text: A wait for a lock fails after acquire-timeout, on any node, so deadlocks end.
  - id: TX-012
    level: must
    source: caches-15 9.1.5
    text: A transaction in which a cache operation has failed cannot commit.
  - id: TX-013
    level: must
    source: caches-15 2.2; caches-15 9.1.3
    text: A transaction over keys with different owners commits on all of them or on none.
  - id: TX-014
    level: must
    source: caches-15 9.1.1
    text: The defaults are REPEATABLE_READ and optimistic locking.
