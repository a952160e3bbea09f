profiles: [infinispan-15, infinispan-12]
requirements:
  - id: XSITE-001
    level: must
    source: rest-15 2.1.35; caches-15 4.7
    profiles: [infinispan-15]
    text: A write to a cache with a backup site that is online reaches that site.
  - id: XSITE-002
    level: must
    source: rest-15 2.1.35.1; rest-12 2.1.27
    text: A cache reports each backup site as online, offline or mixed.
  - id: XSITE-003
    level: must
    source: rest-15 2.1.35.2; rest-12 2.1.27
    text: A cache reports one backup site's status for each node.
  - id: XSITE-004
    level: must
    source: rest-15 2.1.35.3; rest-12 2.1.27; caches-15 4.7
    text: The action take-offline stops replication to a site.
  - id: XSITE-005
    level: must
    source: rest-15 2.1.35.4; rest-12 2.1.27
    text: The action bring-online resumes replication to a site.
  - id: XSITE-006
    level: must
    source: rest-15 2.1.35.5; rest-12 2.1.27
    text: The action start-push-state copies a cache's entries to a site.
  - id: XSITE-007
    level: must
    source: rest-15 2.1.35.6; rest-15 2.1.35.10; rest-12 2.1.27
    text: A state transfer can be cancelled by the sending or the receiving site.
  - id: XSITE-008
    level: must
    source: rest-15 2.1.35.7; rest-15 2.1.35.8; rest-12 2.1.27
    text: The status of state transfers can be read for each site, and cleared.
  - id: XSITE-009
    level: must
    source: rest-15 2.1.35.9; rest-12 2.1.27
    text: The failures and the wait after which a site goes offline by itself can be read and changed.
  - id: XSITE-010
    level: must
    source: rest-15 2.4.24.4; rest-15 2.4.24.5; rest-12 2.4.19
    text: A site's state transfer mode can be read and set.
  - id: XSITE-011
    level: must
    source: rest-15 2.4.24.1; rest-12 2.4.19
    text: The container reports each backup site's status over all caches.
  - id: XSITE-012
    level: must
    source: rest-15 2.4.24.2; rest-15 2.4.24.3; rest-15 2.4.24.6; rest-15 2.4.24.7; rest-12 2.4.19
    text: The container takes a site offline or online, and starts or cancels a push, for all caches at once.
  - id: XSITE-013
    level: must
    source: rest-15 2.4.1
    profiles: [infinispan-15]
    text: The container's information names the local site, its relay nodes and the sites in view.
  - id: XSITE-014
    level: should
    source: caches-15 4.7
    profiles: [infinispan-15]
    text: The metrics give each backup site's status as 1 or 0.
  - id: XSITE-015
    level: should
    source: observed
    profiles: [infinispan-15]
    text: A cache with backup-for receives the writes of the cache that it names.
  - id: XSITE-016
    level: should
    source: observed
    profiles: [infinispan-15]
    text: A site's status is an object, an unknown site answers 404, and the mode AUTO is refused for a SYNC backup.
  - id: XSITE-017
    level: should
    source: observed
    profiles: [infinispan-15]
    text: A write that a SYNC backup does not confirm fails under the policy FAIL, and succeeds under WARN and IGNORE.
  - id: XSITE-018
    level: should
    source: observed
    profiles: [infinispan-15]
    text: Concurrent writes at ASYNC sites converge by the merge policy, and else to the site whose name sorts first.
