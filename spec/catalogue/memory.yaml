profiles: [infinispan-15]
requirements:
  - id: MEMORY-001
    level: must
    source: caches-15 5.3.2
    text: A cache with max-count holds no more entries than that on a node, and evicts to make room.
  - id: MEMORY-002
    level: must
    source: caches-15 5.3.3
    text: A cache with max-size evicts to keep its entries within that many bytes.
  - id: MEMORY-003
    level: must
    source: caches-15 5.3.3; rest-15 2.1.2
    text: A configuration with max-size needs a binary encoding, and cannot also have max-count.
  - id: MEMORY-004
    level: must
    source: caches-15 5.3.1
    text: With when-full EXCEPTION a transactional cache refuses a write that does not fit, and keeps what it has.
  - id: MEMORY-005
    level: must
    source: caches-15 5.3.4
    text: With when-full MANUAL nothing is evicted by itself.
  - id: MEMORY-006
    level: must
    source: caches-15 5.2; caches-15 5.3
    text: Eviction acts on one node's memory, and leaves the stores and the other nodes alone.
  - id: MEMORY-007
    level: must
    source: caches-15 5.5.2
    text: A cache with OFF_HEAP storage behaves like any other, and reports the memory that it uses.
