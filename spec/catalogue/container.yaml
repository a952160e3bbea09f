profiles: [infinispan-15]
requirements:
  - id: CONTAINER-001
    level: must
    source: rest-15 2.4.1
    text: The container's information gives its name, version, status, members and defined caches.
  - id: CONTAINER-002
    level: must
    source: rest-15 2.4.2
    text: The health report gives the cluster's state, its nodes, and the state of each cache.
  - id: CONTAINER-003
    level: must
    source: rest-15 2.4.3
    text: The health status is one word of plain text, HEALTHY when nothing is wrong.
  - id: CONTAINER-004
    level: must
    source: rest-15 2.4.4
    text: HEAD on the health report succeeds while the endpoint serves.
  - id: CONTAINER-005
    level: must
    source: rest-15 2.4.5
    text: The container's configuration can be read as JSON, the default, or as XML.
  - id: CONTAINER-006
    level: must
    source: rest-15 2.4.6
    text: The list of cache configurations gives each cache's name and configuration.
  - id: CONTAINER-007
    level: must
    source: rest-15 2.4.7
    text: The list of templates gives each template's name and configuration.
  - id: CONTAINER-008
    level: must
    source: rest-15 2.4.8; caches-15 4.2
    text: The container's statistics sum those of its caches.
  - id: CONTAINER-009
    level: must
    source: rest-15 2.4.9
    text: The action reset sets the container's statistics to zero.
  - id: CONTAINER-010
    level: must
    source: rest-15 2.4.10
    text: The action shutdown answers 204 and stops every cache; the server goes on, and answers 503 for the container's resources.
  - id: CONTAINER-011
    level: must
    source: caches-15 4.4
    text: The route /metrics gives the statistics in Prometheus text, or as OpenMetrics on request.
  - id: CONTAINER-012
    level: should
    source: caches-15 4.6
    text: The metrics show the progress of a state transfer.
