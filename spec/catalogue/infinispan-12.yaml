profiles: [infinispan-12]
requirements:
  - id: V12-001
    level: must
    source: rest-12 2.4.1
    text: The route /cache-managers/{name} gives the container's information.
  - id: V12-002
    level: must
    source: rest-12 2.4.2; rest-12 2.4.3; rest-12 2.4.4
    text: The health report and the health status are under /cache-managers/{name}.
  - id: V12-003
    level: must
    source: rest-12 2.4.5; rest-12 2.4.6; rest-12 2.4.7
    text: The container's configuration, its cache configurations and its templates are under /cache-managers/{name}.
  - id: V12-004
    level: must
    source: rest-12 2.4.8
    text: The route /cache-managers/{name}/caches lists the caches with their kind and health.
  - id: V12-005
    level: must
    source: rest-12 2.4.9
    text: The container's statistics are under /cache-managers/{name}.
  - id: V12-006
    level: must
    source: rest-12 2.1.5
    text: The action toJSON converts an XML configuration to JSON.
  - id: V12-007
    level: must
    source: rest-12 2.1.6
    text: A cache's details give its size, and its statistics give total_number_of_entries.
  - id: V12-008
    level: must
    source: rest-12 2.1.18
    text: A search result gives the number of all matches as total_results, and a query may name a query_mode.
  - id: V12-009
    level: must
    source: rest-12 2.1.19
    text: The action mass-index rebuilds a cache's index.
  - id: V12-010
    level: must
    source: rest-12 2.5.3; rest-12 2.5.4; rest-12 2.5.5
    text: The routes for ignored caches name the cache manager.
  - id: V12-011
    level: must
    source: rest-12 2.1.28
    text: The action disconnect-source ends a rolling upgrade.
  - id: V12-020
    level: must
    source: rest-12 2.4.10; rest-12 2.4.15
    text: The container's backups and restores are under /cache-managers/{name}.
  - id: V12-021
    level: must
    source: rest-12 2.1.27; rest-12 2.4.19
    text: A cache gives a backup site's status as one word, and the container's sites are under /cache-managers/{name}.
