profiles: [infinispan-15]
requirements:
  - id: PARTITION-001
    level: must
    source: caches-15 7.1
    text: When nodes cannot reach each other, each side comes to list only its own members, and after the heal all list everyone.
  - id: PARTITION-002
    level: must
    source: caches-15 7.2
    text: Under DENY_READ_WRITES or ALLOW_READS, a side without a majority of the last stable topology is degraded.
  - id: PARTITION-003
    level: must
    source: caches-15 7.2
    text: Under DENY_READ_WRITES or ALLOW_READS, a side that has lost every owner of some segment is degraded.
  - id: PARTITION-004
    level: must
    source: caches-15 7.2
    text: A side with a majority and an owner of every segment stays available, and serves every key.
  - id: PARTITION-005
    level: must
    source: caches-15 7.2; caches-15 7.2.1; caches-15 7.4
    text: A degraded side reads and writes a key whose owners are all on that side.
  - id: PARTITION-006
    level: must
    source: caches-15 7.2; caches-15 7.2.1; caches-15 7.4
    text: Under DENY_READ_WRITES a degraded side refuses to read or write a key that has an owner elsewhere.
  - id: PARTITION-007
    level: must
    source: caches-15 7.2; caches-15 7.4
    text: Under ALLOW_READS a degraded side refuses to write a key that has an owner elsewhere.
  - id: PARTITION-008
    level: must
    source: caches-15 7.2; caches-15 7.4
    text: Under ALLOW_READS a degraded side reads a key that has an owner on that side.
  - id: PARTITION-009
    level: must
    source: caches-15 7.2; observed
    text: Under ALLOW_READS a degraded side refuses to read a key that has no owner on that side.
  - id: PARTITION-010
    level: must
    source: caches-15 7.3; caches-15 7.4
    text: Under ALLOW_READ_WRITES, the default, both sides stay available and serve reads and writes.
  - id: PARTITION-011
    level: must
    source: caches-15 7.2
    text: A write that a degraded side refused has no effect, then or after the heal.
  - id: PARTITION-012
    level: must
    source: caches-15 7.2; RFC 9110 15.6.4
    text: A degraded side refuses at once, with 503.
  - id: PARTITION-013
    level: must
    source: caches-15 7.2; observed
    text: A degraded side refuses to clear a cache, and does not pass off a part of it as its size or its listing.
  - id: PARTITION-014
    level: must
    source: rest-15 2.1.31; caches-15 7.2.2
    text: The action get-availability gives DEGRADED_MODE on a degraded side, and AVAILABLE otherwise.
  - id: PARTITION-015
    level: must
    source: caches-15 7.2.2; rest-15 2.4.2
    text: On a degraded side the health of the cache and of the container is DEGRADED.
  - id: PARTITION-016
    level: must
    source: caches-15 7.2.3; rest-15 2.1.32
    text: Setting the availability to AVAILABLE makes that side serve every key.
  - id: PARTITION-017
    level: must
    source: rest-15 2.1.32
    text: Setting the availability to DEGRADED_MODE makes the cache report that mode, and any other value than these two is refused.
  - id: PARTITION-018
    level: must
    source: caches-15 7.2; caches-15 7.2.1
    text: After a split with all sides degraded has healed, the cache is available with every acknowledged write and removal.
  - id: PARTITION-019
    level: must
    source: caches-15 7.2
    text: After a heal, the side that was degraded takes the state of the side that stayed available, whatever the merge policy.
  - id: PARTITION-020
    level: must
    source: caches-15 7.5
    text: With the merge policy NONE, the default, nodes keep one side's value for a key that both sides wrote.
  - id: PARTITION-021
    level: must
    source: caches-15 7.5
    text: With PREFERRED_ALWAYS every node ends with the larger side's value, or with none if that side removed it.
  - id: PARTITION-022
    level: must
    source: caches-15 7.5
    text: With PREFERRED_NON_NULL every node ends with the larger side's value, or with the other side's if the larger has none.
  - id: PARTITION-023
    level: must
    source: caches-15 7.5
    text: With REMOVE_ALL a key on which the sides differ is removed from every node.
  - id: PARTITION-024
    level: must
    source: caches-15 7.1; caches-15 7.5
    text: An entry that no side changed survives the heal under every merge policy.
  - id: PARTITION-025
    level: must
    source: caches-15 7.2; caches-15 7.3
    text: A replicated cache follows the same strategies, with every node as an owner.
  - id: PARTITION-026
    level: must
    source: caches-15 7.3
    text: A cache keeps to its when-split setting however and wherever it was created.
