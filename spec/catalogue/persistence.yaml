profiles: [infinispan-15]
requirements:
  - id: STORE-001
    level: must
    source: caches-15 6.2
    text: A write to a cache with a store is in the store when it is acknowledged, and survives a restart.
  - id: STORE-002
    level: must
    source: caches-15 5.3; caches-15 6.1.1
    text: An entry that was evicted is read back from the store, and is still counted and listed.
  - id: STORE-003
    level: must
    source: caches-15 6.1; caches-15 6.1.1
    text: With passivation an entry goes to the store only when it is evicted or the node stops.
  - id: STORE-004
    level: must
    source: caches-15 6.1
    text: Passivation with a shared or transactional store is refused.
  - id: STORE-005
    level: must
    source: caches-15 6.3
    text: With write-behind a write is acknowledged first, and reaches the store later.
  - id: STORE-006
    level: must
    source: caches-15 6.3
    text: A write-behind store that is unavailable makes writes fail, unless fail-silently is set.
  - id: STORE-007
    level: must
    source: caches-15 6.4
    text: A cache gives the same results with a segmented store as with one that is not.
  - id: STORE-008
    level: must
    source: caches-15 6.5
    text: All nodes see the same entries in a shared store.
  - id: STORE-009
    level: must
    source: caches-15 6.5
    text: A store with purge is empty after a start.
  - id: STORE-010
    level: must
    source: caches-15 6.4; caches-15 6.14
    text: A store with preload is read into memory at the start.
  - id: STORE-011
    level: must
    source: caches-15 6.10
    text: A read-only store is read, and never changed.
  - id: STORE-012
    level: must
    source: caches-15 5.4.1; caches-15 5.4.5
    text: An entry's lifespan is kept in the store, and it expires there too.
  - id: STORE-013
    level: must
    source: caches-15 6.6
    text: A transactional JDBC store commits and rolls back with the cache.
  - id: STORE-014
    level: must
    source: caches-15 6.7
    text: Caches that were created at run time, and their topology, come back after a restart.
  - id: STORE-015
    level: must
    source: caches-15 6.7
    text: A store's path outside the server's data folder is refused.
  - id: STORE-016
    level: must
    source: caches-15 6.8; caches-15 6.8.2; caches-15 6.12
    text: The file, single-file and RocksDB stores keep entries on the node's disk.
  - id: STORE-017
    level: must
    source: caches-15 6.9; caches-15 6.11
    text: The string-keyed JDBC store keeps each entry in a row, through a pooled, simple or managed connection.
  - id: STORE-018
    level: must
    source: caches-15 6.10.1; caches-15 6.10.2
    text: The table store maps the rows of an existing table to entries, composite keys and values through Protobuf messages.
  - id: STORE-019
    level: must
    source: caches-15 6.10.3
    text: The query store reads and writes entries with the configured SQL statements.
  - id: STORE-020
    level: must
    source: caches-15 6.13
    text: The remote store keeps entries in a cache of another cluster.
  - id: STORE-021
    level: must
    source: caches-15 6.14
    text: The cluster loader fetches a missing key from the other nodes.
  - id: STORE-022
    level: must
    source: rest-15 2.2.1; caches-15 11.1.1
    text: A PERSISTENT counter keeps its value over a restart of the cluster, and a VOLATILE one does not.
  - id: STORE-023
    level: should
    source: observed
    text: Removing a cache removes the entries in its file store, so a new cache of that name is empty.
  - id: STORE-024
    level: should
    source: observed
    text: Schemas and scripts come back after a restart.
  - id: STORE-025
    level: should
    source: observed
    text: The flags SKIP_CACHE_LOAD and SKIP_CACHE_STORE keep a request from reading or writing the store.
