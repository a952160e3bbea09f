profiles: [infinispan-15, infinispan-12]
requirements:
  - id: SERVER-001
    level: must
    source: rest-15 2.5.1; rest-12 2.5.1
    text: The server's information gives its version.
  - id: SERVER-002
    level: must
    source: rest-15 2.5.2; rest-12 2.5.2
    text: The list of cache managers names the server's container.
  - id: SERVER-003
    level: must
    source: rest-15 2.5.3; rest-12 2.5.3
    text: Ignoring a cache answers 204, or 404 for an unknown one, and clients can then no longer use it.
  - id: SERVER-004
    level: must
    source: rest-15 2.5.4; rest-12 2.5.4
    text: Taking a cache off the ignore list answers 204, and clients can use it again.
  - id: SERVER-005
    level: must
    source: rest-15 2.5.5; rest-12 2.5.5
    text: The ignore list names the ignored caches.
  - id: SERVER-006
    level: must
    source: rest-15 2.5.6; rest-12 2.5.6
    text: The server's configuration can be read as JSON.
  - id: SERVER-007
    level: must
    source: rest-15 2.5.7; rest-12 2.5.7
    text: The server's environment can be read.
  - id: SERVER-008
    level: must
    source: rest-15 2.5.8; rest-12 2.5.8
    text: The server's use of memory can be read as JSON.
  - id: SERVER-009
    level: must
    source: rest-15 2.5.9
    profiles: [infinispan-15]
    text: The action heap-dump writes a dump on the server, and names the file.
  - id: SERVER-010
    level: must
    source: rest-15 2.5.10; rest-12 2.5.9
    text: A dump of the server's threads can be read as plain text.
  - id: SERVER-011
    level: must
    source: rest-15 2.5.11; rest-12 2.5.10
    text: The node's diagnostic report can be fetched as a tar.gz archive.
  - id: SERVER-012
    level: must
    source: rest-15 2.5.12; rest-12 2.5.11
    text: The action stop answers 204, and the server then ends.
  - id: SERVER-013
    level: must
    source: rest-15 2.5.13
    profiles: [infinispan-15]
    text: The list of connections describes each client of this node, or with global=true of the whole cluster.
  - id: SERVER-014
    level: must
    source: rest-15 2.5.14
    profiles: [infinispan-15]
    text: The defaults of every cache attribute can be read as JSON.
  - id: SERVER-015
    level: must
    source: rest-15 2.6.1; rest-12 2.6.1
    text: Stopping the cluster answers 204, and every node then ends in an orderly way.
  - id: SERVER-016
    level: must
    source: rest-15 2.6.2; rest-12 2.6.2
    text: Stopping named servers answers 204, and ends those alone.
  - id: SERVER-017
    level: must
    source: rest-15 2.7.1; rest-12 2.7.1
    text: The logging appenders can be listed.
  - id: SERVER-018
    level: must
    source: rest-15 2.7.2; rest-12 2.7.2
    text: The loggers can be listed, each with its level and appenders.
  - id: SERVER-019
    level: must
    source: rest-15 2.7.3; rest-12 2.7.3
    text: PUT creates a logger or sets its level and appenders, and answers 204.
  - id: SERVER-020
    level: must
    source: rest-15 2.7.4; rest-12 2.7.4
    text: DELETE removes a logger, and answers 204.
  - id: SERVER-021
    level: should
    source: observed
    profiles: [infinispan-15]
    text: An unknown level or appender answers 400, and removing an unknown logger 404.
  - id: SERVER-022
    level: must
    source: rest-15 2.5.3; rest-15 2.5.4; rest-15 2.5.5
    profiles: [infinispan-15]
    text: The routes for ignored caches name the cache alone.
  - id: SERVER-023
    level: must
    source: rest-15 2.5.11
    profiles: [infinispan-15]
    text: The report of any node of the cluster can be fetched by the node's name.
  - id: SERVER-024
    level: should
    source: rest-15 2.6.2; RFC 9110 15.5.5
    profiles: [infinispan-15]
    text: Stopping a server that is not in the cluster answers 404, and stops none.
  - id: SERVER-025
    level: should
    source: observed
    profiles: [infinispan-15]
    text: PUT on the list of loggers sets the root logger.
