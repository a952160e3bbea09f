profiles: [infinispan-15]
requirements:
  - id: CLUSTER-001
    level: must
    source: caches-15 3.4; rest-15 2.1.1
    text: A cache that is created, changed or deleted on one node is so on every node, also on one that joins later.
  - id: CLUSTER-002
    level: must
    source: caches-15 1.3; caches-15 1.4
    text: A local cache keeps separate entries on each node.
  - id: CLUSTER-003
    level: must
    source: caches-15 1.4.1
    text: A simple cache is a local cache that refuses transactions, stores and indexing.
  - id: CLUSTER-004
    level: must
    source: caches-15 2.1
    text: A replicated cache holds every entry on every node.
  - id: CLUSTER-005
    level: must
    source: caches-15 2.2
    text: A distributed cache holds each entry on as many nodes as owners says, or on all if there are fewer.
  - id: CLUSTER-006
    level: must
    source: caches-15 2.2
    text: Any node reads, writes and removes any key of a distributed cache.
  - id: CLUSTER-007
    level: must
    source: caches-15 2.1; caches-15 2.2
    text: Once a write to a synchronous cache is acknowledged, every node reads it.
  - id: CLUSTER-008
    level: must
    source: caches-15 2.4
    text: A write to an asynchronous cache reaches all of its owners in time.
  - id: CLUSTER-009
    level: must
    source: caches-15 2.3
    text: A write to an invalidation cache removes that key from the other nodes.
  - id: CLUSTER-010
    level: must
    source: caches-15 2.2.2; rest-15 2.1.18
    text: A key has one primary owner, and all nodes name the same owners for it.
  - id: CLUSTER-011
    level: must
    source: rest-15 2.1.18
    text: The action distribution on a key says whether it exists, and lists its owners with their addresses.
  - id: CLUSTER-012
    level: must
    source: rest-15 2.1.10
    text: The action distribution on a cache gives the number of entries on each node.
  - id: CLUSTER-013
    level: must
    source: rest-15 2.6.12
    text: The cluster's distribution lists every node with its addresses and memory.
  - id: CLUSTER-014
    level: must
    source: rest-15 2.4.1; rest-15 2.4.2
    text: Every node reports the same members, and exactly one of them is the coordinator.
  - id: CLUSTER-015
    level: must
    source: rest-15 2.1.23; rest-15 2.1.20; rest-15 2.1.21
    text: Size, keys and entries cover the whole cluster from any node, and count each entry once.
  - id: CLUSTER-016
    level: must
    source: rest-15 2.1.22
    text: Clearing a clustered cache on one node clears it on all.
  - id: CLUSTER-017
    level: must
    source: caches-15 2.2.2
    text: Keys are spread over the nodes by segments, and the keys of one segment have the same owners.
  - id: CLUSTER-018
    level: must
    source: caches-15 2.2.3
    text: A node's share of the segments follows its capacity factor.
  - id: CLUSTER-019
    level: must
    source: caches-15 2.2.3
    text: A zero-capacity node owns no key, and still serves them all.
  - id: CLUSTER-020
    level: must
    source: caches-15 2.2.4
    text: With L1 on, no node serves a copy that is older than an acknowledged write.
  - id: CLUSTER-021
    level: must
    source: caches-15 2.2.5
    text: With site, rack or machine hints, a key's owners are spread over as many of each as there are, in that order.
  - id: CLUSTER-022
    level: must
    source: caches-15 2.2.7
    text: Keys of one group have the same owners.
  - id: CLUSTER-023
    level: must
    source: caches-15 2.5
    text: With initial-cluster-size, caches start only once that many nodes have joined, and start-up fails after the time-out.
  - id: CLUSTER-024
    level: must
    source: caches-15 2.2
    text: No entry is lost while fewer nodes than owners fail at a time.
  - id: CLUSTER-025
    level: must
    source: caches-15 2.2; caches-15 2.2.2
    text: After a node has left or crashed, each entry gets its full number of copies back.
  - id: CLUSTER-026
    level: must
    source: caches-15 2.2; caches-15 2.2.2
    text: A node that joins or comes back takes over a share of the entries, and reads the current values.
  - id: CLUSTER-027
    level: must
    source: caches-15 2.2
    text: Caches go on serving during a state transfer.
  - id: CLUSTER-028
    level: must
    source: rest-15 2.1.29; rest-15 2.1.30
    text: While rebalancing is disabled for a cache no entries move, and its details say so; enabling it resumes the transfer.
  - id: CLUSTER-029
    level: must
    source: rest-15 2.4.11; rest-15 2.4.12
    text: Rebalancing can be disabled and enabled for all caches at once, and the container's information says which it is.
  - id: CLUSTER-030
    level: must
    source: caches-15 2.1; caches-15 10.1.1
    text: The primary owner orders a key's writes, so all owners end with the same value.
  - id: CLUSTER-031
    level: must
    source: rest-15 2.1.33
    text: After a cluster shutdown a cache waits for all its former nodes; the action initialize starts it with those present, and needs force if entries may be lost.
  - id: CLUSTER-032
    level: should
    source: caches-15 2.2
    text: A request that needs a node which does not answer ends after remote-timeout.
  - id: CLUSTER-033
    level: must
    source: claimed
    text: A node with the wrong secret does not join the cluster, and serves none of its entries.
