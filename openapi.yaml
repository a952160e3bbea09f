openapi: 3.0.3
info:
  title: Infinispan REST data grid
  version: "15"
  license: {name: Apache-2.0, url: "https://www.apache.org/licenses/LICENSE-2.0"}
  description: |
    The contract that gridcheck holds a server to. It is independent of Infinispan and Red Hat.

    In this API the query parameter `action` selects an operation. OpenAPI allows one operation for
    a method and path, so that one is the plain call, and its `x-actions` holds a complete operation
    for each action. `x-profiles` limits a path or an operation to some generations of the API.
    `x-permission` says who may call an operation: `anyone`, any `user`, or one with a permission on the
    container, such as `ADMIN`, or on the cache in the path if that is secured, such as `cache READ`.

    A client's mistake gets a 4xx. A 503 says that the request had no effect, and a 504 that its
    outcome is open. Only the status of a backup or restore that has failed is a 500.
servers:
  - url: http://127.0.0.1:11222
security:
  - basic: []
  - digest: []
  - bearer: []
x-profiles: [infinispan-15, infinispan-12]
tags:
  - {name: Entries, description: Values under keys.}
  - {name: Caches, description: Named maps and their configuration.}
  - {name: Configuration, description: "Converting, comparing and listing definitions."}
  - {name: Schemas, description: Protobuf definitions of keys and values.}
  - {name: Search, description: Ickle queries and their indexes.}
  - {name: Legacy, description: The APIs of Infinispan 5 and JBoss Data Grid 6.}
  - {name: Counters, description: Clustered 64-bit counters.}
  - {name: Tasks, description: Scripts that run on the server.}
  - {name: Backups, description: Archives of a container.}
  - {name: Upgrade, description: Moving a cache from another cluster while it is in use.}
  - {name: Cross-site, description: Replication to other clusters.}
  - {name: Container, description: The set of caches that a cluster serves.}
  - {name: Server, description: One node and the cluster.}
  - {name: Security, description: "Users, roles and their permissions."}
  - {name: Logging, description: What a node writes to its logs.}

paths:
  /rest/v2/caches:
    get:
      operationId: listCaches
      tags: [Caches]
      summary: List the caches
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: The names, in any order.
          content:
            application/json:
              schema: {type: array, items: {type: string}}
              example: [sessions, prices]
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
      x-actions:
        role-accessible:
          operationId: listCachesOfRole
          summary: List the caches that a role may use
          x-permission: ADMIN
          x-profiles: [infinispan-15]
          parameters:
            - {name: role, in: query, required: true, schema: {type: string}, example: observer}
            - $ref: "#/components/parameters/pretty"
          responses:
            "200":
              description: The secured ones that admit it, and all the others.
              content:
                application/json:
                  schema:
                    type: object
                    required: [secured, non-secured]
                    properties:
                      secured: {type: array, items: {type: string}}
                      non-secured: {type: array, items: {type: string}}
                  example: {secured: [prices], non-secured: [sessions]}
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
        detailed:
          operationId: listCacheSummaries
          summary: List the caches with their kind and health
          x-permission: user
          x-profiles: [infinispan-15]
          parameters:
            - $ref: "#/components/parameters/pretty"
          responses:
            "200":
              description: One summary a cache.
              content:
                application/json:
                  schema: {type: array, items: {$ref: "#/components/schemas/CacheSummary"}}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "503": {$ref: "#/components/responses/Unavailable"}
    post:
      operationId: convertConfiguration
      tags: [Configuration]
      summary: Convert a configuration
      x-permission: user
      description: >-
        It only parses, so it takes stores and backups that the server could not run.
      x-profiles: [infinispan-15]
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [convert]}}
        - $ref: "#/components/parameters/pretty"
      requestBody: {$ref: "#/components/requestBodies/CacheConfiguration"}
      responses:
        "200":
          description: The canonical form, in the format that Accept asks for.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/CacheConfiguration"}
              example: {distributed-cache: {owners: "2", mode: SYNC}}
            application/xml: {schema: {type: string}}
            application/yaml: {schema: {type: string}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "406": {$ref: "#/components/responses/NotAcceptable"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "503": {$ref: "#/components/responses/Unavailable"}
      x-actions:
        compare:
          operationId: compareConfigurations
          summary: Compare two configurations
          x-permission: user
          x-profiles: [infinispan-15]
          parameters:
            - {name: ignoreMutable, in: query, schema: {type: boolean, default: false}, description: Disregards what can change on a running cache.}
          requestBody:
            required: true
            content:
              multipart/form-data:
                schema: {type: object, description: Two parts of any names; each is a configuration.}
          responses:
            "204":
              description: They mean the same.
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "409": {$ref: "#/components/responses/Conflict"}
            "413": {$ref: "#/components/responses/TooLarge"}
            "503": {$ref: "#/components/responses/Unavailable"}
        toJSON:
          operationId: convertToJSON
          summary: Convert an XML configuration to JSON
          x-permission: user
          x-profiles: [infinispan-12]
          requestBody: {$ref: "#/components/requestBodies/CacheConfiguration"}
          responses:
            "200":
              description: The same in JSON.
              content:
                application/json:
                  schema: {$ref: "#/components/schemas/CacheConfiguration"}
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "413": {$ref: "#/components/responses/TooLarge"}
            "415": {$ref: "#/components/responses/UnsupportedMediaType"}
            "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/caches/{cacheName}:
    parameters:
      - $ref: "#/components/parameters/cacheName"
    head:
      operationId: cacheExists
      tags: [Caches]
      summary: Tell whether a cache exists
      x-permission: user
      responses:
        "204":
          description: The cache exists.
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: getCacheDetail
      tags: [Caches]
      summary: Describe a cache
      x-permission: cache MONITOR
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: Its properties and statistics.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/CacheDetail"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
      x-actions:
        config:
          operationId: getCacheConfiguration
          summary: Read a cache's configuration
          x-permission: ADMIN
          parameters:
            - $ref: "#/components/parameters/pretty"
          responses:
            "200":
              description: What was set, in the format that Accept asks for.
              content:
                application/json:
                  schema: {$ref: "#/components/schemas/CacheConfiguration"}
                  example: {prices: {distributed-cache: {mode: SYNC, owners: "2"}}}
                application/xml: {schema: {type: string}}
                application/yaml: {schema: {type: string}}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "406": {$ref: "#/components/responses/NotAcceptable"}
            "503": {$ref: "#/components/responses/Unavailable"}
        get-mutable-attributes:
          operationId: getMutableAttributes
          summary: List the attributes that can change while the cache runs
          x-permission: ADMIN
          x-profiles: [infinispan-15]
          parameters:
            - {name: full, in: query, schema: {type: boolean, default: false}, description: Adds values and types.}
          responses:
            "200":
              description: Their names or, in full, their values and types.
              content:
                application/json:
                  schema:
                    oneOf:
                      - {type: array, items: {type: string}}
                      - {type: object, additionalProperties: {$ref: "#/components/schemas/MutableAttribute"}}
                  example: [expiration.lifespan, memory.max-count]
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
        listen:
          operationId: listenToCache
          summary: Stream the changes of entries
          x-permission: cache LISTEN
          description: >-
            The events are `cache-entry-created`, `-modified`, `-removed` and `-expired`. Their data is the key,
            as JSON or, if Accept says so, as text.
          x-profiles: [infinispan-15]
          parameters:
            - $ref: "#/components/parameters/includeCurrentState"
          responses:
            "200": {$ref: "#/components/responses/Events"}
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "406": {$ref: "#/components/responses/NotAcceptable"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        size:
          operationId: getCacheSize
          summary: Count the entries in the whole cluster
          x-permission: cache BULK_READ
          parameters:
            - $ref: "#/components/parameters/pretty"
          responses:
            "200":
              description: The number of entries.
              content:
                application/json:
                  schema: {type: integer, format: int64, minimum: 0}
                  example: 42
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        stats:
          operationId: getCacheStatistics
          summary: Read a cache's statistics
          x-permission: cache MONITOR
          parameters:
            - $ref: "#/components/parameters/pretty"
          responses:
            "200":
              description: The figures; negative where they are not collected.
              content:
                application/json:
                  schema: {$ref: "#/components/schemas/CacheStatistics"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
        keys:
          operationId: listKeys
          summary: Stream the keys
          x-permission: cache BULK_READ
          parameters:
            - $ref: "#/components/parameters/limit"
            - $ref: "#/components/parameters/batch"
          responses:
            "200":
              description: The keys, in any order.
              content:
                application/json:
                  schema: {type: array, items: {$ref: "#/components/schemas/Datum"}}
                  example: [colour, size]
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "406": {$ref: "#/components/responses/NotAcceptable"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        search:
          operationId: searchCache
          tags: [Search]
          summary: Run an Ickle query
          x-permission: cache BULK_READ
          description: A `DELETE FROM` statement also needs BULK_WRITE, and `max_results` of -1. Its count is that of the removed entries.
          x-profiles: [infinispan-15]
          parameters:
            - {name: query, in: query, required: true, schema: {type: string}, example: FROM shop.Book}
            - {name: offset, in: query, schema: {type: integer, default: 0}, description: How many hits to pass over.}
            - {name: max_results, in: query, schema: {type: integer, default: 10}, description: "-1 takes the cache's `query.default-max-results`."}
            - {name: hit_count_accuracy, in: query, schema: {type: integer}, description: An indexed query need not count beyond this.}
            - {name: local, in: query, schema: {type: boolean, default: false}, description: Searches only the entries on this node.}
          responses:
            "200":
              description: A page of the hits.
              x-untyped-as: application/json
              content:
                application/json:
                  schema: {$ref: "#/components/schemas/SearchResult"}
                  example: {hit_count: 1, hit_count_exact: true, hits: [{hit: {_type: shop.Book, title: Dune}}]}
            "400": {$ref: "#/components/responses/BadQuery"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
          x-variants:
            - operationId: searchCache12
              tags: [Search]
              summary: Run an Ickle query
              x-permission: cache BULK_READ
              description: A `DELETE FROM` statement also needs BULK_WRITE, and `max_results` of -1. Its count is that of the removed entries.
              x-profiles: [infinispan-12]
              parameters:
                - {name: query, in: query, required: true, schema: {type: string}, example: FROM shop.Book}
                - {name: offset, in: query, schema: {type: integer, default: 0}, description: How many hits to pass over.}
                - {name: max_results, in: query, schema: {type: integer, default: 10}, description: "-1 takes the cache's `query.default-max-results`."}
                - {name: query_mode, in: query, schema: {type: string, enum: [FETCH, BROADCAST]}, description: Either gives the same hits.}
              responses:
                "200":
                  description: A page of the hits.
                  x-untyped-as: application/json
                  content:
                    application/json:
                      schema: {$ref: "#/components/schemas/SearchResult12"}
                      example: {total_results: 1, hits: [{hit: {_type: shop.Book, title: Dune}}]}
                "400": {$ref: "#/components/responses/BadQuery"}
                "401": {$ref: "#/components/responses/Unauthorized"}
                "403": {$ref: "#/components/responses/Forbidden"}
                "404": {$ref: "#/components/responses/NotFound"}
                "503": {$ref: "#/components/responses/Unavailable"}
                "504": {$ref: "#/components/responses/OutcomeUnknown"}
        entries:
          operationId: listEntries
          summary: Stream the entries
          x-permission: cache BULK_READ
          parameters:
            - $ref: "#/components/parameters/limit"
            - $ref: "#/components/parameters/batch"
            - {name: metadata, in: query, schema: {type: boolean, default: false}, description: "Adds each entry's expiry."}
            - {name: content-negotiation, in: query, schema: {type: boolean, default: false}, description: "Converts keys and values to a readable form."}
          responses:
            "200":
              description: The entries, in any order.
              headers:
                key-content-type: {schema: {type: string}, description: The media type of the keys.}
                value-content-type: {schema: {type: string}, description: The media type of the values.}
              content:
                application/json:
                  schema: {type: array, items: {$ref: "#/components/schemas/ListedEntry"}}
                  example: [{key: colour, value: red}]
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "406": {$ref: "#/components/responses/NotAcceptable"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        health:
          operationId: getCacheHealth
          summary: Read a cache's health
          x-permission: user
          x-profiles: [infinispan-15]
          responses:
            "200":
              description: The state.
              content:
                text/plain:
                  schema: {$ref: "#/components/schemas/Health"}
                  example: HEALTHY
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
        distribution:
          operationId: getCacheDistribution
          summary: Count a cache's entries on each node
          x-permission: cache MONITOR
          x-profiles: [infinispan-15]
          parameters:
            - $ref: "#/components/parameters/pretty"
          responses:
            "200":
              description: One item a node.
              content:
                application/json:
                  schema: {type: array, items: {$ref: "#/components/schemas/NodeShare"}}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        get-availability:
          operationId: getCacheAvailability
          summary: Tell whether this side of a split serves the whole cache
          x-permission: ADMIN
          x-profiles: [infinispan-15]
          responses:
            "200":
              description: The mode.
              content:
                text/plain:
                  schema: {$ref: "#/components/schemas/Availability"}
                  example: AVAILABLE
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
    post:
      operationId: createCache
      tags: [Caches]
      summary: Create a cache
      x-permission: CREATE
      description: >-
        A name that is taken gives 400. Without a body or a template the cache is local.
      parameters:
        - {name: template, in: query, schema: {type: string}, description: "Creates the cache from this template, without a body."}
        - $ref: "#/components/parameters/adminFlags"
      requestBody: {$ref: "#/components/requestBodies/CacheConfiguration"}
      responses:
        "200":
          description: The cache exists on every node.
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
      x-actions:
        clear:
          operationId: clearCache
          summary: Remove every entry
          x-permission: cache BULK_WRITE
          responses:
            "204": {$ref: "#/components/responses/Done"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        search:
          operationId: searchCacheByPost
          tags: [Search]
          summary: Run an Ickle query from the body
          x-permission: cache BULK_READ
          description: A `DELETE FROM` statement also needs BULK_WRITE, and `max_results` of -1. Its count is that of the removed entries.
          x-profiles: [infinispan-15]
          parameters:
            - {name: local, in: query, schema: {type: boolean, default: false}, description: Searches only the entries on this node.}
          requestBody:
            required: true
            content:
              application/json:
                schema: {$ref: "#/components/schemas/SearchRequest"}
                example: {query: FROM shop.Book, max_results: 20}
          responses:
            "200":
              description: A page of the hits.
              x-untyped-as: application/json
              content:
                application/json:
                  schema: {$ref: "#/components/schemas/SearchResult"}
                  example: {hit_count: 1, hit_count_exact: true, hits: [{hit: {_type: shop.Book, title: Dune}}]}
            "400": {$ref: "#/components/responses/BadQuery"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
          x-variants:
            - operationId: searchCacheByPost12
              tags: [Search]
              summary: Run an Ickle query from the body
              x-permission: cache BULK_READ
              description: A `DELETE FROM` statement also needs BULK_WRITE, and `max_results` of -1. Its count is that of the removed entries.
              x-profiles: [infinispan-12]
              parameters:
                - {name: query_mode, in: query, schema: {type: string, enum: [FETCH, BROADCAST]}, description: Either gives the same hits.}
              requestBody:
                required: true
                content:
                  application/json:
                    schema: {$ref: "#/components/schemas/SearchRequest"}
                    example: {query: FROM shop.Book, max_results: 20}
              responses:
                "200":
                  description: A page of the hits.
                  x-untyped-as: application/json
                  content:
                    application/json:
                      schema: {$ref: "#/components/schemas/SearchResult12"}
                      example: {total_results: 1, hits: [{hit: {_type: shop.Book, title: Dune}}]}
                "400": {$ref: "#/components/responses/BadQuery"}
                "401": {$ref: "#/components/responses/Unauthorized"}
                "403": {$ref: "#/components/responses/Forbidden"}
                "404": {$ref: "#/components/responses/NotFound"}
                "503": {$ref: "#/components/responses/Unavailable"}
                "504": {$ref: "#/components/responses/OutcomeUnknown"}
        set-mutable-attribute:
          operationId: setMutableAttribute
          summary: Change one attribute
          x-permission: ADMIN
          x-profiles: [infinispan-15]
          parameters:
            - {name: attribute-name, in: query, required: true, schema: {type: string}, example: expiration.lifespan}
            - {name: attribute-value, in: query, required: true, schema: {type: string}, example: 90s}
          responses:
            "200":
              description: It is changed on every node.
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        stats-reset:
          operationId: resetCacheStatistics
          summary: Set a cache's statistics to zero
          x-permission: ADMIN
          x-profiles: [infinispan-15]
          responses:
            "204": {$ref: "#/components/responses/Done"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
        enable-rebalancing:
          operationId: enableCacheRebalancing
          summary: Let a cache move entries when nodes come and go
          x-permission: ADMIN
          x-profiles: [infinispan-15]
          responses:
            "204": {$ref: "#/components/responses/Done"}
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        disable-rebalancing:
          operationId: disableCacheRebalancing
          summary: Stop a cache from moving entries when nodes come and go
          x-permission: ADMIN
          x-profiles: [infinispan-15]
          responses:
            "204": {$ref: "#/components/responses/Done"}
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        initialize:
          operationId: initializeCache
          summary: Start a cache without the nodes that have not come back since the cluster stopped
          x-permission: ADMIN
          description: A cache that is not waiting for any is left as it is.
          x-profiles: [infinispan-15]
          parameters:
            - {name: force, in: query, schema: {type: boolean, default: false}, description: "Needed if the missing nodes may have the only copies of some entries."}
          responses:
            "204": {$ref: "#/components/responses/Done"}
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        sync-data:
          operationId: syncData
          summary: Copy the source's entries into the cache
          x-permission: ADMIN
          parameters:
            - {name: read-batch, in: query, schema: {type: integer, minimum: 1}, description: How many keys may be read ahead.}
            - {name: threads, in: query, schema: {type: integer, minimum: 1}, description: How many entries are copied at a time.}
          responses:
            "200": {description: "A text that gives their number.", content: {"*/*": {schema: {type: string}, example: Synchronized 3 entries}}}
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        disconnect-source:
          operationId: disconnectSourceByAction
          summary: End the source connection
          x-permission: ADMIN
          x-profiles: [infinispan-12]
          responses:
            "204": {description: "It has ended."}
            "304": {description: "There was none."}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        set-availability:
          operationId: setCacheAvailability
          summary: Override a cache's availability on this side of a split
          x-permission: ADMIN
          x-profiles: [infinispan-15]
          parameters:
            - {name: availability, in: query, required: true, schema: {$ref: "#/components/schemas/Availability"}, description: "The mode to enter."}
          responses:
            "204": {$ref: "#/components/responses/Done"}
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
    put:
      operationId: updateCache
      tags: [Caches]
      summary: Change a cache, or create it
      x-permission: CREATE
      description: >-
        Only mutable attributes may differ from the present configuration.
      x-profiles: [infinispan-15]
      parameters:
        - $ref: "#/components/parameters/adminFlags"
      requestBody: {$ref: "#/components/requestBodies/CacheConfiguration"}
      responses:
        "200":
          description: The configuration is in force.
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    delete:
      operationId: deleteCache
      tags: [Caches]
      summary: Remove a cache and its entries
      x-permission: CREATE
      responses:
        "200":
          description: The cache is gone from every node.
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /rest/v2/caches/{cacheName}/{cacheKey}:
    parameters:
      - $ref: "#/components/parameters/cacheName"
      - $ref: "#/components/parameters/cacheKey"
    get:
      operationId: getEntry
      tags: [Entries]
      summary: Read a value
      x-permission: cache READ
      parameters:
        - $ref: "#/components/parameters/extended"
        - $ref: "#/components/parameters/keyContentType"
        - $ref: "#/components/parameters/flags"
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/ifNoneMatch"
        - $ref: "#/components/parameters/ifModifiedSince"
        - $ref: "#/components/parameters/ifUnmodifiedSince"
      responses:
        "200": {$ref: "#/components/responses/Entry"}
        "304": {$ref: "#/components/responses/NotModified"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "406": {$ref: "#/components/responses/NotAcceptable"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
      x-actions:
        distribution:
          operationId: getKeyDistribution
          summary: Name the owners of a key
          x-permission: cache MONITOR
          x-profiles: [infinispan-15]
          parameters:
            - $ref: "#/components/parameters/keyContentType"
            - $ref: "#/components/parameters/pretty"
          responses:
            "200":
              description: The owners. They are meaningful only for a key that exists.
              content:
                application/json:
                  schema: {$ref: "#/components/schemas/KeyDistribution"}
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
    head:
      operationId: headEntry
      tags: [Entries]
      summary: Read an entry's headers
      x-permission: cache READ
      parameters:
        - $ref: "#/components/parameters/extended"
        - $ref: "#/components/parameters/keyContentType"
        - $ref: "#/components/parameters/flags"
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/ifNoneMatch"
        - $ref: "#/components/parameters/ifModifiedSince"
        - $ref: "#/components/parameters/ifUnmodifiedSince"
      responses:
        "200": {$ref: "#/components/responses/Entry"}
        "304": {$ref: "#/components/responses/NotModified"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "406": {$ref: "#/components/responses/NotAcceptable"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    post:
      operationId: createEntry
      tags: [Entries]
      summary: Store a value where the key has none
      x-permission: cache WRITE
      description: >-
        Of concurrent requests for one absent key, exactly one succeeds.
      parameters:
        - $ref: "#/components/parameters/keyContentType"
        - $ref: "#/components/parameters/flags"
        - $ref: "#/components/parameters/timeToLiveSeconds"
        - $ref: "#/components/parameters/maxIdleTimeSeconds"
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/ifNoneMatch"
        - $ref: "#/components/parameters/ifUnmodifiedSince"
      requestBody: {$ref: "#/components/requestBodies/Value"}
      responses:
        "204": {$ref: "#/components/responses/Stored"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409":
          description: The key has a value, which is unchanged.
          content:
            "*/*":
              schema: {$ref: "#/components/schemas/Message"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    put:
      operationId: putEntry
      tags: [Entries]
      summary: Store a value
      x-permission: cache WRITE
      description: >-
        Replaces the key's value and its expiry.
      parameters:
        - $ref: "#/components/parameters/keyContentType"
        - $ref: "#/components/parameters/flags"
        - $ref: "#/components/parameters/timeToLiveSeconds"
        - $ref: "#/components/parameters/maxIdleTimeSeconds"
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/ifNoneMatch"
        - $ref: "#/components/parameters/ifUnmodifiedSince"
      requestBody: {$ref: "#/components/requestBodies/Value"}
      responses:
        "204": {$ref: "#/components/responses/Stored"}
        "304":
          description: If-None-Match names the present value, and nothing was stored. RFC 9110 asks for 412 here; Infinispan answers 304.
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    delete:
      operationId: deleteEntry
      tags: [Entries]
      summary: Remove an entry
      x-permission: cache WRITE
      parameters:
        - $ref: "#/components/parameters/keyContentType"
        - $ref: "#/components/parameters/flags"
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/ifNoneMatch"
        - $ref: "#/components/parameters/ifUnmodifiedSince"
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /rest/v2/caches/{cacheName}/search/indexes:
    parameters:
      - $ref: "#/components/parameters/cacheName"
    post:
      operationId: clearIndex
      tags: [Search]
      summary: Empty the index, and keep the entries
      x-permission: ADMIN
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [clear]}}
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
      x-actions:
        reindex:
          operationId: reindex
          tags: [Search]
          summary: Rebuild the index from the entries
          x-permission: ADMIN
          x-profiles: [infinispan-15]
          parameters:
            - {name: mode, in: query, schema: {type: string, enum: [sync, async], default: sync}}
            - {name: local, in: query, schema: {type: boolean, default: false}, description: Only on this node.}
          responses:
            "204": {$ref: "#/components/responses/Done"}
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        mass-index:
          operationId: massIndex
          tags: [Search]
          summary: Rebuild the index, by the older name
          x-permission: ADMIN
          parameters:
            - {name: mode, in: query, schema: {type: string, enum: [sync, async], default: sync}}
            - {name: local, in: query, schema: {type: boolean, default: false}, description: Only on this node.}
          responses:
            "204": {$ref: "#/components/responses/Done"}
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        updateSchema:
          operationId: updateIndexSchema
          tags: [Search]
          summary: Add the schema's new fields to the index
          x-permission: ADMIN
          x-profiles: [infinispan-15]
          responses:
            "204": {$ref: "#/components/responses/Done"}
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
  /rest/v2/caches/{cacheName}/search/indexes/metamodel:
    parameters:
      - $ref: "#/components/parameters/cacheName"
    get:
      operationId: getIndexMetamodel
      tags: [Search]
      summary: Describe the indexed entities
      x-permission: user
      x-profiles: [infinispan-15]
      responses:
        "200":
          description: One item an entity.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/IndexedEntity"}}
              example: [{entity-name: shop.Book, index-name: shop.Book, java-class: "[B", value-fields: {}}]
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
  /rest/v2/caches/{cacheName}/search/stats:
    parameters:
      - $ref: "#/components/parameters/cacheName"
    get:
      operationId: getSearchStatistics
      tags: [Search]
      summary: Count the queries and the indexed entities
      x-permission: cache MONITOR
      parameters:
        - {name: scope, in: query, schema: {type: string, enum: [cluster]}, description: Sums up all nodes.}
      responses:
        "200":
          description: Times are in nanoseconds.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SearchStatistics"}
              example:
                query: {indexed_local: {count: 1, average: 52000.0, max: 52000}, indexed_distributed: {count: 1, average: 52000.0, max: 52000}, hybrid: {count: 1, average: 52000.0, max: 52000}, non_indexed: {count: 1, average: 52000.0, max: 52000}, entity_load: {count: 1, average: 52000.0, max: 52000}}
                index: {types: {shop.Book: {count: 4, size: 6934}}, reindexing: false}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    post:
      operationId: clearSearchStatistics
      tags: [Search]
      summary: Reset the statistics of queries
      x-permission: ADMIN
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [clear]}}
      responses:
        "200":
          description: They are reset.
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
  /rest/v2/caches/{cacheName}/search/indexes/stats:
    parameters:
      - $ref: "#/components/parameters/cacheName"
    get:
      operationId: getIndexStatistics
      tags: [Search]
      summary: Count the indexed entities, in the older form
      x-permission: cache MONITOR
      responses:
        "200":
          description: The figures of this node.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/IndexStatistics"}
              example: {indexed_class_names: [shop.Book], indexed_entities_count: {shop.Book: 4}, index_sizes: {shop.Book: 6934}, reindexing: false}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
  /rest/v2/caches/{cacheName}/search/query/stats:
    parameters:
      - $ref: "#/components/parameters/cacheName"
    get:
      operationId: getQueryStatistics
      tags: [Search]
      summary: Count the indexed queries, in the older form
      x-permission: cache MONITOR
      responses:
        "200":
          description: The figures of this node, in nanoseconds.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/QueryStatistics"}
              example: {search_query_execution_count: 1, search_query_total_time: 1, search_query_execution_max_time: 1, search_query_execution_avg_time: 1, object_loading_total_time: 1, object_loading_execution_max_time: 1, object_loading_execution_avg_time: 1, objects_loaded_count: 1}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    post:
      operationId: clearQueryStatistics
      tags: [Search]
      summary: Reset the statistics of queries, by the older route
      x-permission: ADMIN
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [clear]}}
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /rest/v2/counters:
    get:
      operationId: listCounters
      tags: [Counters]
      summary: List the counters
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: The names, in any order.
          content:
            application/json:
              schema: {type: array, items: {type: string}}
              example: [visits]
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/counters/{counterName}:
    parameters:
      - $ref: "#/components/parameters/counterName"
    get:
      operationId: getCounter
      tags: [Counters]
      summary: Read a counter's value
      x-permission: READ
      responses:
        "200":
          description: The value, in decimal.
          content:
            "*/*":
              schema: {type: integer, format: int64}
              example: 7
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "406": {$ref: "#/components/responses/NotAcceptable"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    post:
      operationId: createCounter
      tags: [Counters]
      summary: Create a counter
      x-permission: CREATE
      requestBody: {$ref: "#/components/requestBodies/CounterConfiguration"}
      responses:
        "200":
          description: The counter exists on every node.
        "304":
          description: A counter has that name, and is unchanged.
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
      x-actions:
        increment:
          operationId: incrementCounter
          summary: Add one
          x-permission: WRITE
          description: >-
            A strong counter answers with its new value. An update that would cross a bound leaves the counter
            at that bound, and gives 400.
          responses:
            "200": {$ref: "#/components/responses/CounterValue"}
            "204":
              description: A weak counter took the update; it gives no value.
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        decrement:
          operationId: decrementCounter
          summary: Subtract one
          x-permission: WRITE
          description: >-
            A strong counter answers with its new value. An update that would cross a bound leaves the counter
            at that bound, and gives 400.
          responses:
            "200": {$ref: "#/components/responses/CounterValue"}
            "204":
              description: A weak counter took the update; it gives no value.
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        add:
          operationId: addToCounter
          summary: Add a number
          x-permission: WRITE
          description: >-
            A strong counter answers with its new value. An update that would cross a bound leaves the counter
            at that bound, and gives 400.
          parameters:
            - {name: delta, in: query, required: true, schema: {type: integer, format: int64}, description: "What to add; it may be negative."}
          responses:
            "200": {$ref: "#/components/responses/CounterValue"}
            "204":
              description: A weak counter took the update; it gives no value.
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        reset:
          operationId: resetCounter
          summary: Go back to the initial value
          x-permission: WRITE
          responses:
            "204": {$ref: "#/components/responses/Done"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        getAndSet:
          operationId: getAndSetCounter
          summary: Set a strong counter
          x-permission: WRITE
          x-profiles: [infinispan-15]
          parameters:
            - {name: value, in: query, required: true, schema: {type: integer, format: int64}, description: "The value to set."}
          responses:
            "200":
              description: The value before.
              x-untyped-as: application/json
              content:
                application/json:
                  schema: {type: integer, format: int64}
                  example: 7
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        compareAndSet:
          operationId: compareAndSetCounter
          summary: Set a strong counter if it has the expected value
          x-permission: WRITE
          parameters:
            - {name: expect, in: query, required: true, schema: {type: integer, format: int64}, description: "The value that the counter must have."}
            - {name: update, in: query, required: true, schema: {type: integer, format: int64}, description: "The value to set."}
          responses:
            "200":
              description: Whether it was set.
              content:
                application/json:
                  schema: {type: boolean}
                  example: true
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        compareAndSwap:
          operationId: compareAndSwapCounter
          summary: Set a strong counter if it has the expected value, and give the value before
          x-permission: WRITE
          parameters:
            - {name: expect, in: query, required: true, schema: {type: integer, format: int64}, description: "The value that the counter must have."}
            - {name: update, in: query, required: true, schema: {type: integer, format: int64}, description: "The value to set."}
          responses:
            "200":
              description: The value before, whether or not it was set.
              content:
                application/json:
                  schema: {type: integer, format: int64}
                  example: 7
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
    delete:
      operationId: deleteCounter
      tags: [Counters]
      summary: Remove a counter
      x-permission: CREATE
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /rest/v2/counters/{counterName}/config:
    parameters:
      - $ref: "#/components/parameters/counterName"
    get:
      operationId: getCounterConfiguration
      tags: [Counters]
      summary: Read a counter's definition
      x-permission: READ
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: The definition, with numbers as strings.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/CounterConfiguration"}
              example: {weak-counter: {initial-value: "0", storage: VOLATILE, concurrency-level: "16"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "406": {$ref: "#/components/responses/NotAcceptable"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/container:
    x-profiles: [infinispan-15]
    get:
      operationId: getContainer
      tags: [Container]
      summary: Describe the container and its cluster
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: What this node knows.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Container"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
      x-actions:
        listen:
          operationId: listenToContainer
          summary: Stream the changes of the container
          x-permission: ADMIN
          description: >-
            The events of the configuration listener, and `lifecycle-event`, whose data is a log record.
          parameters:
            - $ref: "#/components/parameters/includeCurrentState"
            - $ref: "#/components/parameters/pretty"
          responses:
            "200": {$ref: "#/components/responses/Events"}
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "406": {$ref: "#/components/responses/NotAcceptable"}
            "503": {$ref: "#/components/responses/Unavailable"}
    post:
      operationId: enableRebalancing
      tags: [Container]
      summary: Let caches move entries when nodes come and go
      x-permission: ADMIN
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [enable-rebalancing]}}
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
      x-actions:
        shutdown:
          operationId: shutDownContainer
          summary: Shut every cache down, for good
          description: >-
            The servers go on until they are stopped, and answer 503 for the container's resources.
          x-permission: LIFECYCLE
          responses:
            "204": {$ref: "#/components/responses/Done"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        disable-rebalancing:
          operationId: disableRebalancing
          summary: Stop all caches from moving entries when nodes come and go
          x-permission: ADMIN
          responses:
            "204": {$ref: "#/components/responses/Done"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /rest/v2/container/health:
    x-profiles: [infinispan-15]
    get:
      operationId: getHealth
      tags: [Container]
      summary: Read the health of the cluster and of each cache
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: The states.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ContainerHealth"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
    head:
      operationId: headHealth
      tags: [Container]
      summary: Tell whether the endpoint serves
      x-permission: user
      responses:
        "200":
          description: It does.
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/container/health/status:
    x-profiles: [infinispan-15]
    get:
      operationId: getHealthStatus
      tags: [Container]
      summary: Read the overall health, without credentials
      x-permission: anyone
      security: []
      responses:
        "200":
          description: The worst state of any cache.
          content:
            text/plain:
              schema: {$ref: "#/components/schemas/Health"}
              example: HEALTHY
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/server:
    post:
      operationId: stopServer
      tags: [Server]
      summary: Stop this node
      x-permission: LIFECYCLE
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [stop]}}
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: getServer
      tags: [Server]
      summary: Name the server and its version
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: The product and version, as free text.
          content:
            application/json:
              schema: {type: object, required: [version], properties: {version: {type: string, minLength: 1}}}
              example: {version: "Infinispan 15.2.6.Final"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/cluster:
    post:
      operationId: stopCluster
      tags: [Server]
      summary: Stop all nodes, or the named ones
      x-permission: LIFECYCLE
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [stop]}}
        - {name: server, in: query, schema: {type: array, items: {type: string}}, description: The names of the nodes that are to leave.}
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    get:
      x-profiles: [infinispan-15]
      operationId: getClusterDistribution
      tags: [Server]
      summary: List the nodes with their memory
      x-permission: MONITOR
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [distribution]}}
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: One item a node.
          content:
            application/json:
              schema: {type: array, minItems: 1, items: {$ref: "#/components/schemas/NodeMemory"}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /rest/v2/server/cache-managers:
    get:
      operationId: listCacheManagers
      tags: [Server]
      summary: Name the server's container
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: One name.
          content:
            application/json:
              schema: {type: array, minItems: 1, items: {type: string}}
              example: [default]
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/server/ignored-caches:
    x-profiles: [infinispan-15]
    get:
      operationId: listIgnoredCaches
      tags: [Server]
      summary: List the caches that clients are kept from
      x-permission: ADMIN
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: Their names.
          content:
            application/json:
              schema: {type: array, items: {type: string}}
              example: [prices]
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/server/ignored-caches/{cacheName}:
    x-profiles: [infinispan-15]
    parameters:
      - $ref: "#/components/parameters/cacheName"
    post:
      operationId: ignoreCache
      tags: [Server]
      summary: Keep clients from a cache
      description: >-
        Every node then answers 503 to whatever reads or writes the cache.
      x-permission: ADMIN
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    delete:
      operationId: unignoreCache
      tags: [Server]
      summary: Let clients use a cache again
      x-permission: ADMIN
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    get:
      operationId: listManagerIgnoredCaches
      description: Here the last segment names the cache manager, not a cache.
      x-profiles: [infinispan-12]
      tags: [Server]
      summary: List the caches that clients are kept from
      x-permission: ADMIN
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: Their names.
          content:
            application/json:
              schema: {type: array, items: {type: string}}
              example: [prices]
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/server/ignored-caches/{managerName}/{cacheName}:
    x-profiles: [infinispan-12]
    parameters:
      - $ref: "#/components/parameters/managerName"
      - $ref: "#/components/parameters/cacheName"
    post:
      operationId: ignoreManagerCache
      tags: [Server]
      summary: Keep clients from a cache
      description: >-
        Every node then answers 503 to whatever reads or writes the cache.
      x-permission: ADMIN
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    delete:
      operationId: unignoreManagerCache
      tags: [Server]
      summary: Let clients use a cache again
      x-permission: ADMIN
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /rest/v2/server/config:
    get:
      operationId: getServerConfiguration
      tags: [Server]
      summary: Read the server's addresses, realms and endpoints
      x-permission: ADMIN
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: The `server` element, without its secrets.
          content:
            application/json:
              schema:
                type: object
                required: [server]
                properties:
                  server: {type: object, required: [interfaces, socket-bindings, endpoints]}
              example: {server: {interfaces: [{name: public}], socket-bindings: {socket-binding: [{name: default, port: "11222"}]}, endpoints: {}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/server/env:
    get:
      operationId: getServerEnvironment
      tags: [Server]
      summary: Read the server's environment
      x-permission: ADMIN
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: Names and values, which are up to the server.
          content:
            application/json:
              schema: {type: object, minProperties: 1, additionalProperties: {type: string}}
              example: {os.name: linux}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/server/memory:
    get:
      operationId: getServerMemory
      tags: [Server]
      summary: Read the server's use of memory
      x-permission: ADMIN
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: Figures in bytes.
          content:
            application/json:
              schema:
                type: object
                required: [heap, non_heap, memory_pools, gc]
                properties:
                  heap: {$ref: "#/components/schemas/MemoryUsage"}
                  non_heap: {$ref: "#/components/schemas/MemoryUsage"}
                  memory_pools: {type: array, items: {type: object, required: [name, usage]}}
                  gc: {type: array, items: {type: object, required: [name, collection_count]}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
    post:
      operationId: dumpHeap
      tags: [Server]
      summary: Write a heap dump on the server
      x-permission: ADMIN
      x-profiles: [infinispan-15]
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [heap-dump]}}
        - {name: live, in: query, schema: {type: boolean, default: false}, description: Collects garbage first.}
      responses:
        "200":
          description: The name of the file.
          content:
            application/json:
              schema: {type: object, required: [filename], properties: {filename: {type: string, minLength: 1}}}
              example: {filename: /var/lib/gridd/dumps/heap-1234.pprof}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/server/threads:
    get:
      operationId: getServerThreads
      tags: [Server]
      summary: Read the stack of every thread
      x-permission: ADMIN
      responses:
        "200":
          description: Free text.
          content:
            text/plain: {schema: {type: string, minLength: 1}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/server/report:
    get:
      operationId: getServerReport
      tags: [Server]
      summary: Fetch this node's diagnostic report
      x-permission: ADMIN
      responses:
        "200":
          description: A tar archive, compressed with gzip. Its files are up to the server.
          content:
            application/gzip: {schema: {type: string, format: binary}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/server/report/{nodeName}:
    x-profiles: [infinispan-15]
    parameters:
      - {name: nodeName, in: path, required: true, schema: {type: string}, example: n1}
    get:
      operationId: getNodeReport
      tags: [Server]
      summary: Fetch a node's diagnostic report
      x-permission: ADMIN
      responses:
        "200":
          description: A tar archive, compressed with gzip. Its files are up to the server.
          content:
            application/gzip: {schema: {type: string, format: binary}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /rest/v2/server/connections:
    x-profiles: [infinispan-15]
    get:
      operationId: listConnections
      tags: [Server]
      summary: List the clients' connections
      x-permission: ADMIN
      parameters:
        - {name: global, in: query, schema: {type: boolean, default: false}, description: Those of every node.}
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: One item a connection.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Connection"}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /rest/v2/login:
    x-profiles: [infinispan-15]
    get:
      operationId: getLoginConfiguration
      tags: [Security]
      summary: Tell how to sign in
      x-permission: anyone
      security: []
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [config]}}
      responses:
        "200":
          description: The `mode` is `HTTP`, or `NONE` where no login is needed. Each mechanism is a key.
          content:
            application/json:
              schema: {type: object, required: [mode], properties: {mode: {type: string}}}
              example: {mode: HTTP, ready: "true", BASIC: "true", DIGEST: "true"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/security/user/acl:
    get:
      operationId: getAccessList
      tags: [Security]
      summary: Read the caller's principals and permissions
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: Overall, and for each cache.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/AccessList"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/security/cache:
    post:
      operationId: flushSecurityCache
      tags: [Security]
      summary: Have every node forget what it has cached of users
      x-permission: ADMIN
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [flush]}}
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /rest/v2/security/users:
    x-profiles: [infinispan-15]
    get:
      operationId: listUsers
      tags: [Security]
      summary: List the users of each realm
      x-permission: ADMIN
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: The names, by realm.
          content:
            application/json:
              schema: {type: object, additionalProperties: {type: array, items: {type: string}}}
              example: {"default:properties": [admin, olga]}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/security/principals:
    x-profiles: [infinispan-15]
    get:
      operationId: listPrincipals
      tags: [Security]
      summary: List the principals that have grants
      x-permission: ADMIN
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: Their names.
          content:
            application/json:
              schema: {type: array, items: {type: string}}
              example: [accounting]
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/security/roles:
    get:
      operationId: listRoles
      tags: [Security]
      summary: List the roles
      x-permission: ADMIN
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: Their names, in any order.
          content:
            application/json:
              schema: {type: array, items: {type: string}}
              example: [admin, observer]
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
      x-actions:
        detailed:
          operationId: listRoleDetails
          summary: List the roles with their permissions
          x-permission: ADMIN
          x-profiles: [infinispan-15]
          parameters:
            - $ref: "#/components/parameters/pretty"
          responses:
            "200":
              description: Each under its name.
              content:
                application/json:
                  schema: {type: object, additionalProperties: {$ref: "#/components/schemas/Role"}}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/security/roles/{principalName}:
    parameters:
      - {name: principalName, in: path, required: true, schema: {type: string}, example: accounting}
    get:
      operationId: getPrincipalRoles
      tags: [Security]
      summary: Read a principal's roles
      x-permission: ADMIN
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: What was granted. A principal without grants stands for the role of its own name.
          content:
            application/json:
              schema: {type: array, items: {type: string}}
              example: [observer]
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
    put:
      operationId: grantRoles
      tags: [Security]
      summary: Give roles to a principal
      x-permission: ADMIN
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [grant]}}
        - {name: role, in: query, required: true, schema: {type: array, minItems: 1, items: {type: string}}, example: [observer]}
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
      x-actions:
        deny:
          operationId: denyRoles
          summary: Take roles from a principal
          x-permission: ADMIN
          parameters:
            - {name: role, in: query, required: true, schema: {type: array, minItems: 1, items: {type: string}}, example: [observer]}
          responses:
            "204": {$ref: "#/components/responses/Done"}
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /rest/v2/security/permissions/{roleName}:
    x-profiles: [infinispan-15]
    parameters:
      - {name: roleName, in: path, required: true, schema: {type: string}, example: reader}
    get:
      operationId: getRole
      tags: [Security]
      summary: Read a role's permissions
      x-permission: ADMIN
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: The role.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Role"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
    post:
      operationId: createRole
      tags: [Security]
      summary: Create a role
      x-permission: ADMIN
      parameters:
        - {name: permission, in: query, required: true, schema: {type: array, items: {$ref: "#/components/schemas/Permission"}}, example: [ALL_READ, LISTEN]}
      requestBody:
        description: The description of the role.
        content:
          text/plain: {schema: {type: string}, example: Reads the prices.}
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    put:
      operationId: updateRole
      tags: [Security]
      summary: Replace a role's permissions, its description, or both
      x-permission: ADMIN
      parameters:
        - {name: permission, in: query, schema: {type: array, items: {$ref: "#/components/schemas/Permission"}}, example: [ALL_READ, LISTEN]}
      requestBody:
        description: The description of the role.
        content:
          text/plain: {schema: {type: string}, example: Reads the prices.}
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    delete:
      operationId: removeRole
      tags: [Security]
      summary: Remove a role, if there is one
      x-permission: ADMIN
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /metrics:
    x-profiles: [infinispan-15]
    get:
      operationId: getMetrics
      tags: [Server]
      summary: Read the metrics of this node
      x-permission: MONITOR
      responses:
        "200":
          description: Prometheus text, or OpenMetrics if Accept asks for that.
          content:
            text/plain:
              schema: {type: string}
              example: "vendor_cache_manager_default_cluster_size{node=\"n1\"} 3\n"
            application/openmetrics-text: {schema: {type: string}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/logging/appenders:
    get:
      operationId: listAppenders
      tags: [Logging]
      summary: List the places that log lines can go to
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: Each under its name.
          content:
            application/json:
              schema: {type: object, additionalProperties: {type: object, required: [name], properties: {name: {type: string}}}}
              example: {STDOUT: {name: STDOUT}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/logging/loggers:
    get:
      operationId: listLoggers
      tags: [Logging]
      summary: List the loggers
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: The root has the empty name.
          content:
            application/json:
              schema: {type: array, minItems: 1, items: {$ref: "#/components/schemas/Logger"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
    put:
      operationId: setRootLogger
      tags: [Logging]
      summary: Set the level or the appenders of the root logger
      x-permission: ADMIN
      x-profiles: [infinispan-15]
      parameters:
        - {name: level, in: query, schema: {type: string, pattern: "^[A-Za-z]+$"}, description: "TRACE, DEBUG, INFO, WARN, ERROR, FATAL, ALL or OFF.", example: DEBUG}
        - {name: appender, in: query, schema: {type: array, items: {type: string}}, description: "Where its lines go; without any, where those of the root go."}
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/logging/loggers/{loggerName}:
    parameters:
      - {name: loggerName, in: path, required: true, schema: {type: string}, example: org.infinispan.CLUSTER}
    put:
      operationId: setLogger
      tags: [Logging]
      summary: Create a logger, or set its level or appenders
      x-permission: ADMIN
      parameters:
        - {name: level, in: query, schema: {type: string, pattern: "^[A-Za-z]+$"}, description: "TRACE, DEBUG, INFO, WARN, ERROR, FATAL, ALL or OFF.", example: DEBUG}
        - {name: appender, in: query, schema: {type: array, items: {type: string}}, description: "Where its lines go; without any, where those of the root go."}
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: removeLogger
      tags: [Logging]
      summary: Remove a logger
      x-permission: ADMIN
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/container/config:
    x-profiles: [infinispan-15]
    get:
      operationId: getContainerConfiguration
      tags: [Configuration]
      summary: Read the container's configuration
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: The settings that are not those of a cache.
          content:
            application/json:
              schema: {type: object, required: [infinispan]}
              example: {infinispan: {cache-container: {name: default}}}
            application/xml: {schema: {type: string}}
            application/yaml: {schema: {type: string}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "406": {$ref: "#/components/responses/NotAcceptable"}
        "503": {$ref: "#/components/responses/Unavailable"}
      x-actions:
        listen:
          operationId: listenToConfiguration
          summary: Stream the changes of definitions
          x-permission: ADMIN
          description: >-
            The events are `create-cache`, `update-cache` and `create-template`, whose data is a whole document in YAML or the
            format that Accept asks for, and `remove-cache`, whose data is the name.
          parameters:
            - $ref: "#/components/parameters/includeCurrentState"
            - $ref: "#/components/parameters/pretty"
          responses:
            "200": {$ref: "#/components/responses/Events"}
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "406": {$ref: "#/components/responses/NotAcceptable"}
            "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/container/cache-configs:
    x-profiles: [infinispan-15]
    get:
      operationId: listContainerCacheConfigurations
      tags: [Configuration]
      summary: List every cache's configuration
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: One item a cache.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/NamedConfiguration"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/container/cache-configs/templates:
    x-profiles: [infinispan-15]
    get:
      operationId: listContainerTemplates
      tags: [Configuration]
      summary: List the templates
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: One item a template.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/NamedConfiguration"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/container/stats:
    x-profiles: [infinispan-15]
    post:
      operationId: resetContainerStatistics
      tags: [Container]
      summary: Set the statistics of all caches to zero
      x-permission: ADMIN
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [reset]}}
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: getContainerStatistics
      tags: [Container]
      summary: Read the statistics of all caches together
      x-permission: MONITOR
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: This node's figures.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ContainerStatistics"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/server/caches/defaults:
    x-profiles: [infinispan-15]
    get:
      operationId: getCacheDefaults
      tags: [Configuration]
      summary: Read the default of every attribute of a cache
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: The defaults as strings, or null.
          content:
            application/json:
              schema: {type: object, required: [local-cache]}
              example: {local-cache: {expiration: {lifespan: "-1"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/container/backups:
    x-profiles: [infinispan-15]
    get:
      operationId: listContainerBackups
      tags: [Backups]
      summary: List the backups
      x-permission: ADMIN
      responses:
        "200": {$ref: "#/components/responses/JobNames"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /rest/v2/container/backups/{backupName}:
    x-profiles: [infinispan-15]
    parameters:
      - $ref: "#/components/parameters/backupName"
    post:
      operationId: startContainerBackup
      tags: [Backups]
      summary: Start a backup
      x-permission: ADMIN
      requestBody: {$ref: "#/components/requestBodies/Backup"}
      responses:
        "202": {description: "It has begun."}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
    head:
      operationId: checkContainerBackup
      tags: [Backups]
      summary: Tell whether a backup is ready
      x-permission: ADMIN
      responses:
        "200": {description: "The archive is ready."}
        "202": {description: "It is still running."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "500": {$ref: "#/components/responses/JobFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: getContainerBackup
      tags: [Backups]
      summary: Download a backup
      x-permission: ADMIN
      responses:
        "200": {$ref: "#/components/responses/Archive"}
        "202": {description: "It is still running."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "500": {$ref: "#/components/responses/JobFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: deleteContainerBackup
      tags: [Backups]
      summary: Delete a backup
      x-permission: ADMIN
      responses:
        "202": {description: "It goes when it has finished."}
        "204": {description: "It is gone."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /rest/v2/container/restores:
    x-profiles: [infinispan-15]
    get:
      operationId: listContainerRestores
      tags: [Backups]
      summary: List the restores
      x-permission: ADMIN
      responses:
        "200": {$ref: "#/components/responses/JobNames"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /rest/v2/container/restores/{restoreName}:
    x-profiles: [infinispan-15]
    parameters:
      - $ref: "#/components/parameters/restoreName"
    post:
      operationId: startContainerRestore
      tags: [Backups]
      summary: Start a restore
      x-permission: ADMIN
      requestBody: {$ref: "#/components/requestBodies/Restore"}
      responses:
        "202": {description: "It has begun."}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    head:
      operationId: checkContainerRestore
      tags: [Backups]
      summary: Tell whether a restore is done
      x-permission: ADMIN
      responses:
        "201": {description: "It is done."}
        "202": {description: "It is still running."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "500": {$ref: "#/components/responses/JobFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: deleteContainerRestore
      tags: [Backups]
      summary: Forget a restore
      x-permission: ADMIN
      responses:
        "202": {description: "It goes when it has finished."}
        "204": {description: "The name is free. What was restored stays."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /rest/v2/cache-managers/{managerName}/backups:
    x-profiles: [infinispan-12]
    parameters:
      - $ref: "#/components/parameters/managerName"
    get:
      operationId: listManagerBackups
      tags: [Backups]
      summary: List the backups
      x-permission: ADMIN
      responses:
        "200": {$ref: "#/components/responses/JobNames"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /rest/v2/cache-managers/{managerName}/backups/{backupName}:
    x-profiles: [infinispan-12]
    parameters:
      - $ref: "#/components/parameters/managerName"
      - $ref: "#/components/parameters/backupName"
    post:
      operationId: startManagerBackup
      tags: [Backups]
      summary: Start a backup
      x-permission: ADMIN
      requestBody: {$ref: "#/components/requestBodies/Backup"}
      responses:
        "202": {description: "It has begun."}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
    head:
      operationId: checkManagerBackup
      tags: [Backups]
      summary: Tell whether a backup is ready
      x-permission: ADMIN
      responses:
        "200": {description: "The archive is ready."}
        "202": {description: "It is still running."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "500": {$ref: "#/components/responses/JobFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: getManagerBackup
      tags: [Backups]
      summary: Download a backup
      x-permission: ADMIN
      responses:
        "200": {$ref: "#/components/responses/Archive"}
        "202": {description: "It is still running."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "500": {$ref: "#/components/responses/JobFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: deleteManagerBackup
      tags: [Backups]
      summary: Delete a backup
      x-permission: ADMIN
      responses:
        "202": {description: "It goes when it has finished."}
        "204": {description: "It is gone."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /rest/v2/cache-managers/{managerName}/restores:
    x-profiles: [infinispan-12]
    parameters:
      - $ref: "#/components/parameters/managerName"
    get:
      operationId: listManagerRestores
      tags: [Backups]
      summary: List the restores
      x-permission: ADMIN
      responses:
        "200": {$ref: "#/components/responses/JobNames"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /rest/v2/cache-managers/{managerName}/restores/{restoreName}:
    x-profiles: [infinispan-12]
    parameters:
      - $ref: "#/components/parameters/managerName"
      - $ref: "#/components/parameters/restoreName"
    post:
      operationId: startManagerRestore
      tags: [Backups]
      summary: Start a restore
      x-permission: ADMIN
      requestBody: {$ref: "#/components/requestBodies/Restore"}
      responses:
        "202": {description: "It has begun."}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    head:
      operationId: checkManagerRestore
      tags: [Backups]
      summary: Tell whether a restore is done
      x-permission: ADMIN
      responses:
        "201": {description: "It is done."}
        "202": {description: "It is still running."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "500": {$ref: "#/components/responses/JobFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: deleteManagerRestore
      tags: [Backups]
      summary: Forget a restore
      x-permission: ADMIN
      responses:
        "202": {description: "It goes when it has finished."}
        "204": {description: "The name is free. What was restored stays."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /rest/v2/cluster/backups:
    get:
      operationId: listClusterBackups
      tags: [Backups]
      summary: List the backups
      x-permission: ADMIN
      responses:
        "200": {$ref: "#/components/responses/JobNames"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /rest/v2/cluster/backups/{backupName}:
    parameters:
      - $ref: "#/components/parameters/backupName"
    post:
      operationId: startClusterBackup
      tags: [Backups]
      summary: Start a backup
      x-permission: ADMIN
      requestBody: {$ref: "#/components/requestBodies/Backup"}
      responses:
        "202": {description: "It has begun."}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
    head:
      operationId: checkClusterBackup
      tags: [Backups]
      summary: Tell whether a backup is ready
      x-permission: ADMIN
      responses:
        "200": {description: "The archive is ready."}
        "202": {description: "It is still running."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "500": {$ref: "#/components/responses/JobFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: getClusterBackup
      tags: [Backups]
      summary: Download a backup
      x-permission: ADMIN
      responses:
        "200": {$ref: "#/components/responses/Archive"}
        "202": {description: "It is still running."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "500": {$ref: "#/components/responses/JobFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: deleteClusterBackup
      tags: [Backups]
      summary: Delete a backup
      x-permission: ADMIN
      responses:
        "202": {description: "It goes when it has finished."}
        "204": {description: "It is gone."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /rest/v2/cluster/restores:
    get:
      operationId: listClusterRestores
      tags: [Backups]
      summary: List the restores
      x-permission: ADMIN
      responses:
        "200": {$ref: "#/components/responses/JobNames"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /rest/v2/cluster/restores/{restoreName}:
    parameters:
      - $ref: "#/components/parameters/restoreName"
    post:
      operationId: startClusterRestore
      tags: [Backups]
      summary: Start a restore
      x-permission: ADMIN
      requestBody: {$ref: "#/components/requestBodies/Restore"}
      responses:
        "202": {description: "It has begun."}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    head:
      operationId: checkClusterRestore
      tags: [Backups]
      summary: Tell whether a restore is done
      x-permission: ADMIN
      responses:
        "201": {description: "It is done."}
        "202": {description: "It is still running."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "500": {$ref: "#/components/responses/JobFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: deleteClusterRestore
      tags: [Backups]
      summary: Forget a restore
      x-permission: ADMIN
      responses:
        "202": {description: "It goes when it has finished."}
        "204": {description: "The name is free. What was restored stays."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/caches/{cacheName}/rolling-upgrade/source-connection:
    x-profiles: [infinispan-15]
    parameters:
      - $ref: "#/components/parameters/cacheName"
    post:
      operationId: connectSource
      tags: [Upgrade]
      summary: Connect a cache to a source cluster
      description: >-
        While it is connected, the cache reads from the source what it lacks, and writes there too.
      x-permission: ADMIN
      requestBody: {$ref: "#/components/requestBodies/Source"}
      responses:
        "204": {description: "Every node is connected."}
        "304": {description: "It has a source already."}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    get:
      operationId: getSource
      tags: [Upgrade]
      summary: Read the source connection
      x-permission: ADMIN
      responses:
        "200": {description: "The remote store, as JSON.", content: {"*/*": {schema: {type: string}, example: '{"remote-store": {"cache": "prices"}}'}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
    head:
      operationId: checkSource
      tags: [Upgrade]
      summary: Tell whether a cache is connected
      x-permission: ADMIN
      responses:
        "200": {description: "Every node is connected."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: disconnectSource
      tags: [Upgrade]
      summary: End the source connection
      x-permission: ADMIN
      responses:
        "204": {description: "It has ended."}
        "304": {description: "There was none."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /rest/v2/caches/{cacheName}/x-site/backups:
    parameters:
      - $ref: "#/components/parameters/cacheName"
    get:
      operationId: listCacheSites
      tags: [Cross-site]
      summary: Read the status of a cache's backup sites
      x-permission: ADMIN
      responses:
        "200": {description: "By site. Infinispan 12 gives the bare status.", content: {"application/json": {schema: {type: object, additionalProperties: {oneOf: [{$ref: "#/components/schemas/SiteStatus"}, {type: string, enum: [online, offline, mixed]}]}}, example: {NYC: {status: online}}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
      x-actions:
        push-state-status:
          operationId: getPushStatus
          summary: Read how each state push has gone
          x-permission: ADMIN
          responses:
            "200": {description: "By site.", content: {"application/json": {schema: {type: object, additionalProperties: {type: string, enum: [IDLE, SENDING, OK, ERROR, CANCELLING, CANCELED]}}, example: {NYC: OK}}}}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
  /rest/v2/caches/{cacheName}/x-site/backups/{siteName}:
    parameters:
      - $ref: "#/components/parameters/cacheName"
      - $ref: "#/components/parameters/siteName"
    get:
      operationId: getCacheSite
      tags: [Cross-site]
      summary: Read a backup site's status on each node
      x-permission: ADMIN
      responses:
        "200": {description: "By node.", content: {"application/json": {schema: {type: object, additionalProperties: {type: string, enum: [online, offline, failed]}}, example: {n1: online}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
    post:
      operationId: takeCacheSiteOffline
      tags: [Cross-site]
      summary: Stop replicating to a site
      x-permission: ADMIN
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [take-offline]}, example: take-offline}
      responses:
        "200": {description: "It is done."}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
      x-actions:
        bring-online:
          operationId: bringCacheSiteOnline
          summary: Replicate to a site again
          x-permission: ADMIN
          responses:
            "200": {description: "Later writes reach the site. Those that it missed need a push."}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        start-push-state:
          operationId: startCachePush
          summary: Send all of a cache's entries to a site
          x-permission: ADMIN
          responses:
            "200": {description: "The site is online, and the push has begun."}
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        cancel-push-state:
          operationId: cancelCachePush
          summary: Cancel a push to a site
          x-permission: ADMIN
          responses:
            "200": {description: "No push is running."}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
        cancel-receive-state:
          operationId: cancelCacheReceive
          summary: Cancel a push from a site
          x-permission: ADMIN
          responses:
            "200": {description: "The cache takes no more of it."}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}
  /rest/v2/caches/{cacheName}/x-site/backups/{siteName}/take-offline-config:
    parameters:
      - $ref: "#/components/parameters/cacheName"
      - $ref: "#/components/parameters/siteName"
    get:
      operationId: getTakeOffline
      tags: [Cross-site]
      summary: Read when a failing site goes offline
      x-permission: ADMIN
      responses:
        "200": {description: "The conditions.", content: {"application/json": {schema: {$ref: "#/components/schemas/TakeOffline"}, example: {after_failures: 2, min_wait: 1000}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
    put:
      operationId: setTakeOffline
      tags: [Cross-site]
      summary: Change when a failing site goes offline
      x-permission: ADMIN
      requestBody: {$ref: "#/components/requestBodies/TakeOffline"}
      responses:
        "204": {description: "They are changed."}
        "304": {description: "They were so already."}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
  /rest/v2/caches/{cacheName}/x-site/backups/{siteName}/state-transfer-mode:
    parameters:
      - $ref: "#/components/parameters/cacheName"
      - $ref: "#/components/parameters/siteName"
    get:
      operationId: getTransferMode
      tags: [Cross-site]
      summary: Read whether a site that is back gets a push by itself
      x-permission: ADMIN
      responses:
        "200": {description: "The mode.", content: {"application/json": {schema: {type: string, enum: [MANUAL, AUTO]}, example: MANUAL}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
    post:
      operationId: setTransferMode
      tags: [Cross-site]
      summary: Set that mode
      description: >-
        AUTO is for ASYNC backups only.
      x-permission: ADMIN
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [set]}, example: set}
        - {name: mode, in: query, required: true, schema: {type: string, enum: [MANUAL, AUTO]}, example: MANUAL}
      responses:
        "200": {description: "It is changed."}
        "304": {description: "It was so already."}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
  /rest/v2/caches/{cacheName}/x-site/local:
    parameters:
      - $ref: "#/components/parameters/cacheName"
    post:
      operationId: clearPushStatus
      tags: [Cross-site]
      summary: Forget how the finished pushes have gone
      x-permission: ADMIN
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [clear-push-state-status]}, example: clear-push-state-status}
      responses:
        "200": {description: "It is done.", content: {"application/json": {schema: {type: string}, example: ok}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
  /rest/v2/container/x-site/backups:
    x-profiles: [infinispan-15]
    get:
      operationId: listContainerSites
      tags: [Cross-site]
      summary: Read each backup site's status over all caches
      x-permission: ADMIN
      responses:
        "200": {description: "By site.", content: {"application/json": {schema: {type: object, additionalProperties: {$ref: "#/components/schemas/SiteStatus"}}, example: {NYC: {status: mixed, online: [prices], offline: [carts], mixed: []}}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /rest/v2/container/x-site/backups/{siteName}:
    x-profiles: [infinispan-15]
    parameters:
      - $ref: "#/components/parameters/siteName"
    get:
      operationId: getContainerSite
      tags: [Cross-site]
      summary: Read one backup site's status over all caches
      x-permission: ADMIN
      responses:
        "200": {description: "The status.", content: {"application/json": {schema: {$ref: "#/components/schemas/SiteStatus"}, example: {status: online}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
    post:
      operationId: takeContainerSiteOffline
      tags: [Cross-site]
      summary: Stop replicating any cache to a site
      x-permission: ADMIN
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [take-offline]}, example: take-offline}
      responses:
        "200": {$ref: "#/components/responses/SiteOutcomes"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
      x-actions:
        bring-online:
          operationId: bringContainerSiteOnline
          summary: Replicate all caches to a site again
          x-permission: ADMIN
          responses:
            "200": {$ref: "#/components/responses/SiteOutcomes"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "503": {$ref: "#/components/responses/Unavailable"}
        start-push-state:
          operationId: startContainerPush
          summary: Push all caches to a site
          x-permission: ADMIN
          responses:
            "200": {$ref: "#/components/responses/SiteOutcomes"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "503": {$ref: "#/components/responses/Unavailable"}
        cancel-push-state:
          operationId: cancelContainerPush
          summary: Cancel all pushes to a site
          x-permission: ADMIN
          responses:
            "200": {$ref: "#/components/responses/SiteOutcomes"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "503": {$ref: "#/components/responses/Unavailable"}
  /rest/v2/cache-managers/{managerName}/x-site/backups:
    x-profiles: [infinispan-12]
    parameters:
      - $ref: "#/components/parameters/managerName"
    get:
      operationId: listManagerSites
      tags: [Cross-site]
      summary: Read each backup site's status over all caches
      x-permission: ADMIN
      responses:
        "200": {description: "By site.", content: {"application/json": {schema: {type: object, additionalProperties: {$ref: "#/components/schemas/SiteStatus"}}, example: {NYC: {status: mixed, online: [prices], offline: [carts], mixed: []}}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /rest/v2/cache-managers/{managerName}/x-site/backups/{siteName}:
    x-profiles: [infinispan-12]
    parameters:
      - $ref: "#/components/parameters/managerName"
      - $ref: "#/components/parameters/siteName"
    post:
      operationId: takeManagerSiteOffline
      tags: [Cross-site]
      summary: Stop replicating any cache to a site
      x-permission: ADMIN
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [take-offline]}, example: take-offline}
      responses:
        "200": {$ref: "#/components/responses/SiteOutcomes"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
      x-actions:
        bring-online:
          operationId: bringManagerSiteOnline
          summary: Replicate all caches to a site again
          x-permission: ADMIN
          responses:
            "200": {$ref: "#/components/responses/SiteOutcomes"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "503": {$ref: "#/components/responses/Unavailable"}
        start-push-state:
          operationId: startManagerPush
          summary: Push all caches to a site
          x-permission: ADMIN
          responses:
            "200": {$ref: "#/components/responses/SiteOutcomes"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "503": {$ref: "#/components/responses/Unavailable"}
        cancel-push-state:
          operationId: cancelManagerPush
          summary: Cancel all pushes to a site
          x-permission: ADMIN
          responses:
            "200": {$ref: "#/components/responses/SiteOutcomes"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/schemas:
    get:
      operationId: listSchemas
      tags: [Schemas]
      summary: List the Protobuf schemas
      x-permission: BULK_READ
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: Each with its error, if it has one.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/SchemaState"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
      x-actions:
        types:
          operationId: listProtobufTypes
          summary: List the types of the valid schemas
          x-permission: user
          x-profiles: [infinispan-15]
          parameters:
            - $ref: "#/components/parameters/pretty"
          responses:
            "200":
              description: The full names of messages and enums.
              content:
                application/json:
                  schema: {type: array, items: {type: string}}
                  example: [library.Book]
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/schemas/{schemaName}:
    parameters:
      - {name: schemaName, in: path, required: true, schema: {type: string}, description: "`.proto` is added if it is missing.", example: library.proto}
    get:
      operationId: getSchema
      tags: [Schemas]
      summary: Read a schema
      x-permission: user
      responses:
        "200":
          description: Its text.
          content:
            text/plain: {schema: {type: string}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
    post:
      operationId: createSchema
      tags: [Schemas]
      summary: Register a schema
      x-permission: CREATE
      requestBody: {$ref: "#/components/requestBodies/Schema"}
      responses:
        "200":
          description: It is stored, also if it has an error.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SchemaState"}
              example: {name: library.proto, error: null}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    put:
      operationId: putSchema
      tags: [Schemas]
      summary: Register or replace a schema
      x-permission: CREATE
      requestBody: {$ref: "#/components/requestBodies/Schema"}
      responses:
        "200":
          description: It is stored, also if it has an error.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SchemaState"}
              example: {name: library.proto, error: null}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    delete:
      operationId: deleteSchema
      tags: [Schemas]
      summary: Remove a schema
      x-permission: CREATE
      responses:
        "204": {$ref: "#/components/responses/Done"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /rest/v2/cache-managers/{managerName}:
    x-profiles: [infinispan-12]
    parameters:
      - $ref: "#/components/parameters/managerName"
    get:
      operationId: getManager
      tags: [Container]
      summary: Describe the cache manager and its cluster
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: What this node knows.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/CacheManager"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/cache-managers/{managerName}/health:
    x-profiles: [infinispan-12]
    parameters:
      - $ref: "#/components/parameters/managerName"
    get:
      operationId: getManagerHealth
      tags: [Container]
      summary: Read the health of the cluster and of each cache
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: The states.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ContainerHealth"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
    head:
      operationId: headManagerHealth
      tags: [Container]
      summary: Tell whether the endpoint serves
      x-permission: user
      responses:
        "200":
          description: It does.
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/cache-managers/{managerName}/health/status:
    x-profiles: [infinispan-12]
    parameters:
      - $ref: "#/components/parameters/managerName"
    get:
      operationId: getManagerHealthStatus
      tags: [Container]
      summary: Read the overall health, without credentials
      x-permission: anyone
      responses:
        "200":
          description: The worst state of any cache.
          content:
            text/plain:
              schema: {$ref: "#/components/schemas/Health"}
        "503": {$ref: "#/components/responses/Unavailable"}
      security: []

  /rest/v2/cache-managers/{managerName}/caches:
    x-profiles: [infinispan-12]
    parameters:
      - $ref: "#/components/parameters/managerName"
    get:
      operationId: listManagerCaches
      tags: [Caches]
      summary: List the caches with their kind and health
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: One summary a cache.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/CacheSummary"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/cache-managers/{managerName}/config:
    x-profiles: [infinispan-12]
    parameters:
      - $ref: "#/components/parameters/managerName"
    get:
      operationId: getManagerConfiguration
      tags: [Configuration]
      summary: Read the container's configuration
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: The settings that are not those of a cache.
          content:
            application/json:
              schema: {type: object, required: [infinispan]}
              example: {infinispan: {cache-container: {name: default}}}
            application/xml: {schema: {type: string}}
            application/yaml: {schema: {type: string}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "406": {$ref: "#/components/responses/NotAcceptable"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/cache-managers/{managerName}/cache-configs:
    x-profiles: [infinispan-12]
    parameters:
      - $ref: "#/components/parameters/managerName"
    get:
      operationId: listManagerCacheConfigurations
      tags: [Configuration]
      summary: List every cache's configuration
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: One item a cache.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/NamedConfiguration"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/cache-managers/{managerName}/cache-configs/templates:
    x-profiles: [infinispan-12]
    parameters:
      - $ref: "#/components/parameters/managerName"
    get:
      operationId: listManagerTemplates
      tags: [Configuration]
      summary: List the templates
      x-permission: user
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: One item a template.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/NamedConfiguration"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/cache-managers/{managerName}/stats:
    x-profiles: [infinispan-12]
    parameters:
      - $ref: "#/components/parameters/managerName"
    get:
      operationId: getManagerStatistics
      tags: [Container]
      summary: Read the statistics of all caches together
      x-permission: MONITOR
      parameters:
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: This node's figures.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ContainerStatistics"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /{cacheName}:
    x-profiles: [infinispan-5]
    parameters:
      - $ref: "#/components/parameters/cacheName"
    delete:
      operationId: clearLegacyCache5
      tags: [Legacy]
      summary: Remove every entry
      x-permission: cache BULK_WRITE
      parameters:
        - $ref: "#/components/parameters/performAsync"
      responses:
        "200": {$ref: "#/components/responses/Done"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /{cacheName}/{cacheKey}:
    x-profiles: [infinispan-5]
    parameters:
      - $ref: "#/components/parameters/cacheName"
      - {name: cacheKey, in: path, required: true, schema: {type: string}, x-rest-of-path: true, description: "The whole rest of the path, slashes included.", example: payroll/3}
    get:
      operationId: getLegacyEntry5
      tags: [Legacy]
      summary: Read a value
      x-permission: cache READ
      parameters:
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/ifNoneMatch"
        - $ref: "#/components/parameters/ifModifiedSince"
        - $ref: "#/components/parameters/ifUnmodifiedSince"
      responses:
        "200": {$ref: "#/components/responses/LegacyEntry"}
        "304": {$ref: "#/components/responses/NotModified"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "406": {$ref: "#/components/responses/NotAcceptable"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    head:
      operationId: headLegacyEntry5
      tags: [Legacy]
      summary: Read a value's headers
      x-permission: cache READ
      parameters:
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/ifNoneMatch"
        - $ref: "#/components/parameters/ifModifiedSince"
        - $ref: "#/components/parameters/ifUnmodifiedSince"
      responses:
        "200": {$ref: "#/components/responses/LegacyEntry"}
        "304": {$ref: "#/components/responses/NotModified"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "406": {$ref: "#/components/responses/NotAcceptable"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    put:
      operationId: putLegacyEntry5
      tags: [Legacy]
      summary: Store a value
      x-permission: cache WRITE
      parameters:
        - $ref: "#/components/parameters/performAsync"
        - $ref: "#/components/parameters/legacyTimeToLive"
        - $ref: "#/components/parameters/legacyMaxIdle"
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/ifNoneMatch"
        - $ref: "#/components/parameters/ifUnmodifiedSince"
      requestBody: {$ref: "#/components/requestBodies/LegacyValue"}
      responses:
        "200": {$ref: "#/components/responses/Done"}
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    post:
      operationId: postLegacyEntry5
      tags: [Legacy]
      summary: Store a value where the key has none
      x-permission: cache WRITE
      parameters:
        - $ref: "#/components/parameters/performAsync"
        - $ref: "#/components/parameters/legacyTimeToLive"
        - $ref: "#/components/parameters/legacyMaxIdle"
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/ifNoneMatch"
        - $ref: "#/components/parameters/ifUnmodifiedSince"
      requestBody: {$ref: "#/components/requestBodies/LegacyValue"}
      responses:
        "200": {$ref: "#/components/responses/Done"}
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    delete:
      operationId: deleteLegacyEntry5
      tags: [Legacy]
      summary: Remove an entry
      x-permission: cache WRITE
      parameters:
        - $ref: "#/components/parameters/performAsync"
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/ifNoneMatch"
        - $ref: "#/components/parameters/ifUnmodifiedSince"
      responses:
        "200": {$ref: "#/components/responses/Done"}
        "204": {$ref: "#/components/responses/Done"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /rest/{cacheName}:
    x-profiles: [datagrid-6]
    parameters:
      - $ref: "#/components/parameters/cacheName"
    delete:
      operationId: clearLegacyCache6
      tags: [Legacy]
      summary: Remove every entry
      x-permission: cache BULK_WRITE
      parameters:
        - $ref: "#/components/parameters/performAsync"
      responses:
        "200": {$ref: "#/components/responses/Done"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /rest/{cacheName}/{cacheKey}:
    x-profiles: [datagrid-6]
    parameters:
      - $ref: "#/components/parameters/cacheName"
      - $ref: "#/components/parameters/cacheKey"
    get:
      operationId: getLegacyEntry6
      tags: [Legacy]
      summary: Read a value
      x-permission: cache READ
      parameters:
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/ifNoneMatch"
        - $ref: "#/components/parameters/ifModifiedSince"
        - $ref: "#/components/parameters/ifUnmodifiedSince"
      responses:
        "200": {$ref: "#/components/responses/LegacyEntry"}
        "304": {$ref: "#/components/responses/NotModified"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "406": {$ref: "#/components/responses/NotAcceptable"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    head:
      operationId: headLegacyEntry6
      tags: [Legacy]
      summary: Read a value's headers
      x-permission: cache READ
      parameters:
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/ifNoneMatch"
        - $ref: "#/components/parameters/ifModifiedSince"
        - $ref: "#/components/parameters/ifUnmodifiedSince"
      responses:
        "200": {$ref: "#/components/responses/LegacyEntry"}
        "304": {$ref: "#/components/responses/NotModified"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "406": {$ref: "#/components/responses/NotAcceptable"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    put:
      operationId: putLegacyEntry6
      tags: [Legacy]
      summary: Store a value
      x-permission: cache WRITE
      parameters:
        - $ref: "#/components/parameters/performAsync"
        - $ref: "#/components/parameters/legacyTimeToLive"
        - $ref: "#/components/parameters/legacyMaxIdle"
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/ifNoneMatch"
        - $ref: "#/components/parameters/ifUnmodifiedSince"
      requestBody: {$ref: "#/components/requestBodies/LegacyValue"}
      responses:
        "200": {$ref: "#/components/responses/Done"}
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    post:
      operationId: postLegacyEntry6
      tags: [Legacy]
      summary: Store a value where the key has none
      x-permission: cache WRITE
      parameters:
        - $ref: "#/components/parameters/performAsync"
        - $ref: "#/components/parameters/legacyTimeToLive"
        - $ref: "#/components/parameters/legacyMaxIdle"
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/ifNoneMatch"
        - $ref: "#/components/parameters/ifUnmodifiedSince"
      requestBody: {$ref: "#/components/requestBodies/LegacyValue"}
      responses:
        "200": {$ref: "#/components/responses/Done"}
        "204": {$ref: "#/components/responses/Done"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedMediaType"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    delete:
      operationId: deleteLegacyEntry6
      tags: [Legacy]
      summary: Remove an entry
      x-permission: cache WRITE
      parameters:
        - $ref: "#/components/parameters/performAsync"
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/ifNoneMatch"
        - $ref: "#/components/parameters/ifUnmodifiedSince"
      responses:
        "200": {$ref: "#/components/responses/Done"}
        "204": {$ref: "#/components/responses/Done"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}

  /rest/v2/tasks:
    get:
      operationId: listTasks
      tags: [Tasks]
      summary: List the tasks
      x-permission: ADMIN
      parameters:
        - {name: type, in: query, schema: {type: string, enum: [user]}, description: "Leaves out the server's own tasks."}
        - $ref: "#/components/parameters/pretty"
      responses:
        "200":
          description: The tasks, in any order.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Task"}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /rest/v2/tasks/{taskName}:
    parameters:
      - $ref: "#/components/parameters/taskName"
    get:
      operationId: getScript
      tags: [Tasks]
      summary: Read a script's text
      x-permission: READ
      x-profiles: [infinispan-15]
      parameters:
        - {name: action, in: query, required: true, schema: {type: string, enum: [script]}}
      responses:
        "200":
          description: The text as it was uploaded.
          content:
            "*/*":
              schema: {type: string}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
    put:
      operationId: putScript
      tags: [Tasks]
      summary: Upload a script
      x-permission: CREATE
      requestBody: {$ref: "#/components/requestBodies/Script"}
      responses:
        "200":
          description: The script is stored on every node, in place of any of that name.
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
    post:
      operationId: postScript
      tags: [Tasks]
      summary: Upload a script
      x-permission: CREATE
      requestBody: {$ref: "#/components/requestBodies/Script"}
      responses:
        "200":
          description: The script is stored on every node, in place of any of that name.
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/OutcomeUnknown"}
      x-actions:
        exec:
          operationId: runTask
          summary: Run a task
          x-permission: EXEC
          description: >-
            An unknown task gives 400, and so does a script that fails; what it had done by then stays done.
          parameters:
            - {name: cache, in: query, schema: {type: string}, description: "The cache that the script sees as `cache`."}
            - {name: param, in: query, schema: {type: object, additionalProperties: {type: string}}, description: "Each `param.NAME=VALUE` becomes the script's variable NAME."}
          responses:
            "200":
              description: The script's last value, or for ALL_NODES an array with one for each node.
              content:
                application/json:
                  schema: {nullable: true}
                  example: hello
            "400": {$ref: "#/components/responses/BadRequest"}
            "401": {$ref: "#/components/responses/Unauthorized"}
            "403": {$ref: "#/components/responses/Forbidden"}
            "404": {$ref: "#/components/responses/NotFound"}
            "503": {$ref: "#/components/responses/Unavailable"}
            "504": {$ref: "#/components/responses/OutcomeUnknown"}

components:
  securitySchemes:
    basic: {type: http, scheme: basic}
    digest: {type: http, scheme: digest}
    bearer: {type: http, scheme: bearer, bearerFormat: JWT}

  parameters:
    managerName: {name: managerName, in: path, required: true, schema: {type: string}, example: default}
    includeCurrentState: {name: includeCurrentState, in: query, schema: {type: boolean, default: false}, description: What exists comes first as if it had just been created.}
    performAsync: {name: performAsync, in: header, schema: {type: boolean, default: false}, description: Answers before the change is made.}
    legacyTimeToLive:
      name: timeToLiveSeconds
      in: header
      schema: {type: integer, format: int64, default: -1}
      description: Negative is never. 0 is the cache's default if maxIdleTimeSeconds is 0 too, and otherwise at once.
    legacyMaxIdle: {name: maxIdleTimeSeconds, in: header, schema: {type: integer, format: int64, default: -1}, description: Negative is never; 0 is the cache's default.}
    cacheName: {name: cacheName, in: path, required: true, schema: {type: string, maxLength: 255}, example: prices}
    cacheKey:
      name: cacheKey
      in: path
      required: true
      description: The key, percent-encoded. `%2F` is part of the key, and a bare `+` is a space.
      schema: {type: string}
      example: colour
    taskName: {name: taskName, in: path, required: true, schema: {type: string}, example: greet}
    backupName: {name: backupName, in: path, required: true, schema: {type: string}, example: nightly}
    restoreName: {name: restoreName, in: path, required: true, schema: {type: string}, example: monday}
    siteName: {name: siteName, in: path, required: true, schema: {type: string}, example: NYC}
    counterName: {name: counterName, in: path, required: true, schema: {type: string}, example: visits}
    pretty: {name: pretty, in: query, schema: {type: boolean, default: false}, description: Indents the answer.}
    limit: {name: limit, in: query, schema: {type: integer, default: -1}, description: The most items to give; negative for all.}
    batch: {name: batch, in: query, schema: {type: integer, minimum: 1, default: 1000}, description: How many items the server fetches at a time.}
    extended: {name: extended, in: query, allowEmptyValue: true, schema: {type: string}, description: Adds the `Cluster-` headers.}
    keyContentType:
      name: Key-Content-Type
      in: header
      description: How to read the key in the path. Without it the key is a string.
      schema: {type: string}
      example: application/x-java-object;type=java.lang.Integer
    flags: {name: flags, in: header, schema: {type: string}, description: Comma-separated flags for this call., example: SKIP_CACHE_LOAD}
    adminFlags: {name: flags, in: header, schema: {type: string}, description: VOLATILE keeps the definition out of the stored state., example: VOLATILE}
    timeToLiveSeconds:
      name: timeToLiveSeconds
      in: header
      description: Seconds until the entry expires. Negative means never; 0 or absent means the cache's default.
      schema: {type: integer, format: int64}
    maxIdleTimeSeconds:
      name: maxIdleTimeSeconds
      in: header
      description: Seconds without use until the entry expires. Negative means never; 0 or absent means the cache's default.
      schema: {type: integer, format: int64}
    ifMatch: {name: If-Match, in: header, schema: {type: string}, description: Go on only if the entry has this ETag.}
    ifNoneMatch: {name: If-None-Match, in: header, schema: {type: string}, description: Go on only if the entry does not have this ETag.}
    ifModifiedSince: {name: If-Modified-Since, in: header, schema: {$ref: "#/components/schemas/HTTPDate"}, description: Answer 304 unless the entry is newer.}
    ifUnmodifiedSince: {name: If-Unmodified-Since, in: header, schema: {$ref: "#/components/schemas/HTTPDate"}, description: Answer 412 if the entry is newer.}

  requestBodies:
    Script:
      description: JavaScript. A comment on the first line declares its `mode`, `parameters` and `role`.
      required: true
      content:
        text/javascript:
          schema: {type: string}
          example: "// mode=local,language=javascript,parameters=[name]\n'hello ' + name"
    Schema:
      required: true
      content:
        "*/*": {schema: {type: string}, example: "package library; message Book { optional string title = 1; }"}
    LegacyValue:
      description: The value. Its Content-Type is required, and is stored with it.
      content:
        "*/*": {schema: {type: string, format: binary}, example: red}
    Value:
      description: The value, which may be empty. It is converted to the cache's encoding.
      content:
        "*/*": {schema: {type: string, format: binary}, example: red}
    CacheConfiguration:
      description: A cache element, bare, under its name, or inside a whole `infinispan` document.
      content:
        application/json:
          schema: {type: object}
          example: {distributed-cache: {owners: 2, encoding: {media-type: text/plain}}}
        application/xml:
          schema: {type: string}
          example: <distributed-cache owners="2"/>
        application/yaml:
          schema: {type: string}
          example: "distributedCache:\n  owners: 2\n"
    Backup:
      content:
        application/json:
          schema:
            type: object
            properties:
              directory: {type: string, description: A directory on the server.}
              resources: {$ref: "#/components/schemas/Resources"}
          example: {resources: {caches: [prices], counters: ["*"]}}
    Restore:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [location]
            properties:
              location: {type: string, description: The archive's path on the server.}
              resources: {$ref: "#/components/schemas/Resources"}
          example: {location: nightly/nightly.zip}
        multipart/form-data:
          schema:
            type: object
            required: [backup]
            properties:
              backup: {type: string, format: binary}
              resources: {$ref: "#/components/schemas/Resources"}
    Source:
      required: true
      content:
        application/json:
          schema: {type: object, required: [remote-store], properties: {remote-store: {type: object}}}
          example: {remote-store: {cache: prices, shared: true, remote-server: [{host: 127.0.0.1, port: 11322}]}}
    TakeOffline:
      required: true
      content:
        application/json:
          schema: {$ref: "#/components/schemas/TakeOffline"}
          example: {after_failures: 2, min_wait: 1000}
    CounterConfiguration:
      required: true
      content:
        application/json:
          schema: {$ref: "#/components/schemas/CounterConfiguration"}
          example: {strong-counter: {initial-value: 3, upper-bound: 5, storage: PERSISTENT}}

  responses:
    Done: {description: It is done.}
    Stored:
      description: The value is stored.
      headers:
        ETag: {schema: {type: string, minLength: 1}, description: The new value's tag.}
    Entry:
      description: The value, in the best media type that Accept admits.
      headers:
        Content-Type: {required: true, schema: {type: string, minLength: 1}}
        ETag: {required: true, schema: {type: string, minLength: 1}, description: Changes with the value.}
        Last-Modified: {schema: {$ref: "#/components/schemas/HTTPDate"}, description: On entries with a lifespan.}
        Expires: {schema: {$ref: "#/components/schemas/HTTPDate"}, description: On entries that expire.}
        Cache-Control: {schema: {type: string}, description: "`max-age` gives the seconds that are left."}
        timeToLiveSeconds: {schema: {type: integer, format: int64}, description: The lifespan as it was set.}
        maxIdleTimeSeconds: {schema: {type: integer, format: int64}, description: The idle limit as it was set.}
        created: {schema: {type: integer, format: int64}, description: When it was written in epoch milliseconds.}
        lastUsed: {schema: {type: integer, format: int64}, description: When it was last used in epoch milliseconds.}
        Cluster-Primary-Owner: {schema: {type: string}, description: "With `extended`: the key's primary owner."}
        Cluster-Backup-Owners: {schema: {type: string}, description: "With `extended`: the other owners, separated by spaces."}
        Cluster-Node-Name: {schema: {type: string}, description: "With `extended`: the node that answered."}
        Cluster-Server-Address: {schema: {type: string}, description: "With `extended`: that node's cluster address."}
      content:
        "*/*": {schema: {type: string, format: binary}, example: red}
    CounterValue:
      description: A strong counter's new value.
      content:
        application/json: {schema: {type: integer, format: int64}, example: 8}
    Events:
      description: Server-sent events, for as long as the client reads them. Accept picks the format of their data.
      content:
        text/event-stream: {schema: {type: string}, example: "event: cache-entry-created\ndata: colour\n\n"}
    JobNames:
      description: The names, in any order, of those that run, are done or have failed.
      content:
        application/json: {schema: {type: array, items: {type: string}}, example: [nightly]}
    JobFailed:
      description: It was accepted, and has failed.
      content:
        "*/*": {schema: {$ref: "#/components/schemas/Message"}, example: "no space left on device"}
    Archive:
      description: The archive. What it holds is the server's own format.
      content:
        application/zip: {schema: {type: string, format: binary}, example: PK}
    SiteOutcomes:
      description: By cache, `ok` or the reason why not.
      content:
        application/json: {schema: {type: object, additionalProperties: {type: string}}, example: {prices: ok}}
    LegacyEntry:
      description: The value, with the Content-Type that it was written with.
      headers:
        Content-Type: {required: true, schema: {type: string, minLength: 1}}
        ETag: {required: true, schema: {type: string, minLength: 1}}
        Last-Modified: {required: true, schema: {$ref: "#/components/schemas/HTTPDate"}}
      content:
        "*/*": {schema: {type: string, format: binary}, example: red}
    NotModified: {description: The client's copy is current.}
    Unauthorized:
      description: The credentials are missing or wrong.
      headers:
        WWW-Authenticate: {required: true, schema: {type: string, minLength: 1}, description: One challenge for each mechanism.}
      content:
        "*/*": {schema: {$ref: "#/components/schemas/Message"}}
    BadRequest:
      description: The request is wrong, and changed nothing.
      content:
        "*/*": {schema: {$ref: "#/components/schemas/Message"}, example: "delta: not an integer"}
    BadQuery:
      description: The query is malformed, or cannot run on this cache. The body is usually a JSON `error` with a `message` and a `cause`.
      content:
        application/json:
          schema:
            type: object
            required: [error]
            properties:
              error: {type: object, required: [message], properties: {message: {type: string}, cause: {type: string, nullable: true}}}
          example: {error: {message: The query was refused, cause: 'line 1, column 22: shop.Book has no field "yaer"'}}
        "*/*": {schema: {$ref: "#/components/schemas/Message"}, example: "the parameter query is missing"}
    Forbidden:
      description: The user lacks the permission, or the origin is not allowed.
      content:
        "*/*": {schema: {$ref: "#/components/schemas/Message"}, example: "the WRITE permission is needed"}
    NotFound:
      description: There is no such thing. The body may be empty.
      content:
        "*/*": {schema: {$ref: "#/components/schemas/Message"}, example: "no cache is named prices"}
    NotAcceptable:
      description: No media type in Accept can be produced.
      content:
        "*/*": {schema: {$ref: "#/components/schemas/Message"}, example: "cannot convert text/plain to image/png"}
    Conflict:
      description: The name or key is taken, or what was compared differs. Nothing changed.
      content:
        "*/*": {schema: {$ref: "#/components/schemas/Message"}, example: "the schema exists already"}
    PreconditionFailed:
      description: A conditional header does not hold, and nothing changed.
      content:
        "*/*": {schema: {$ref: "#/components/schemas/Message"}, example: ""}
    TooLarge:
      description: The body is over the server's limit.
      content:
        "*/*": {schema: {$ref: "#/components/schemas/Message"}, example: "the body is over 10 MB"}
    UnsupportedMediaType:
      description: The operation does not read this Content-Type.
      content:
        "*/*": {schema: {$ref: "#/components/schemas/Message"}, example: "send application/json"}
    Unavailable:
      description: The request was refused and had no effect, as on a degraded side of a split.
      content:
        "*/*": {schema: {$ref: "#/components/schemas/Message"}, example: "not all owners of the key are reachable"}
    OutcomeUnknown:
      description: Another node did not answer in time. A write may take effect later, or never.
      content:
        "*/*": {schema: {$ref: "#/components/schemas/Message"}, example: "a backup did not answer"}

  schemas:
    Permission:
      type: string
      enum: [LIFECYCLE, READ, WRITE, EXEC, LISTEN, BULK_READ, BULK_WRITE, ADMIN, CREATE, MONITOR, ALL, ALL_READ, ALL_WRITE, NONE]
    Role:
      type: object
      required: [permissions]
      properties:
        name: {type: string}
        permissions: {type: array, items: {$ref: "#/components/schemas/Permission"}}
        description: {type: string, nullable: true}
        implicit: {type: boolean, description: One of the five roles that need no definition.}
        inheritable: {type: boolean, description: It counts on a secured cache that lists no roles.}
      example: {name: observer, permissions: [ALL_READ, MONITOR], implicit: true, inheritable: true}
    AccessList:
      type: object
      required: [subject, global, caches]
      properties:
        subject:
          type: array
          items: {type: object, required: [name, type], properties: {name: {type: string}, type: {type: string}}}
        global: {type: array, items: {$ref: "#/components/schemas/Permission"}}
        caches: {type: object, additionalProperties: {type: array, items: {$ref: "#/components/schemas/Permission"}}}
      example: {subject: [{name: olga, type: NamePrincipal}], global: [MONITOR], caches: {prices: [MONITOR]}}
    MemoryUsage:
      type: object
      required: [used, committed, max]
      properties:
        used: {type: integer, format: int64, minimum: 1}
        committed: {type: integer, format: int64, minimum: 1}
        max: {type: integer, format: int64, minimum: -1, description: -1 without a limit.}
    Connection:
      type: object
      required: [id, created]
      properties:
        id: {type: integer, format: int64}
        server-node-name: {type: string}
        created: {type: string, format: date-time}
        principal: {type: string, nullable: true, description: The user of its latest request.}
        local-address: {type: string}
        remote-address: {type: string}
        protocol-version: {type: string, nullable: true}
        client-library: {type: string, nullable: true, description: The User-Agent.}
        ssl-application-protocol: {type: string, nullable: true}
        ssl-cipher-suite: {type: string, nullable: true}
        ssl-protocol: {type: string, nullable: true}
      example: {id: 7, created: "2026-01-31T09:00:00Z", principal: admin, remote-address: "/127.0.0.1:35716", protocol-version: HTTP/1.1}
    Logger:
      type: object
      required: [name, level, appenders]
      properties:
        name: {type: string}
        level: {type: string}
        appenders: {type: array, items: {type: string}}
      example: {name: org.infinispan.CLUSTER, level: DEBUG, appenders: [STDOUT]}
    Message: {type: string, description: Plain text that names the cause. Its wording is free.}
    HTTPDate:
      type: string
      pattern: '^(Mon|Tue|Wed|Thu|Fri|Sat|Sun), \d{1,2} [A-Z][a-z]{2} \d{4,} \d\d:\d\d:\d\d GMT$'
      example: Sun, 20 Dec 2026 07:28:16 GMT
    Health: {type: string, enum: [HEALTHY, HEALTHY_REBALANCING, INITIALIZING, DEGRADED, FAILED]}
    Resources:
      description: Names by kind, or `*` for all of a kind. A kind that is left out is not taken, unless all are.
      type: object
      properties:
        caches: {type: array, items: {type: string}}
        templates: {type: array, items: {type: string}}
        counters: {type: array, items: {type: string}}
        proto-schemas: {type: array, items: {type: string}}
        tasks: {type: array, items: {type: string}}
    SiteStatus:
      description: A mixed status lists the caches, or for one cache the nodes, that have each status.
      type: object
      required: [status]
      properties:
        status: {type: string, enum: [online, offline, mixed]}
        online: {type: array, items: {type: string}}
        offline: {type: array, items: {type: string}}
        mixed: {type: array, items: {type: string}}
    TakeOffline:
      type: object
      required: [after_failures, min_wait]
      properties:
        after_failures: {type: integer, description: Failures in a row; 0 or less sets no number.}
        min_wait: {type: integer, format: int64, description: Milliseconds since the first of them.}
    Availability: {type: string, enum: [AVAILABLE, DEGRADED_MODE]}
    Datum: {description: "A key or a value: a string, or any JSON in a Protobuf cache.", nullable: true}
    Whole:
      description: A 64-bit integer, as a number or in a string.
      oneOf: [{type: integer, format: int64}, {type: string, pattern: '^-?\d+$'}]
    ListedEntry:
      type: object
      required: [key, value]
      properties:
        key: {$ref: "#/components/schemas/Datum"}
        value: {$ref: "#/components/schemas/Datum"}
        timeToLiveSeconds: {type: integer, minimum: -1}
        maxIdleTimeSeconds: {type: integer, minimum: -1}
        created: {type: integer, format: int64, minimum: -1, description: Epoch milliseconds or -1.}
        lastUsed: {type: integer, format: int64, minimum: -1, description: Epoch milliseconds or -1.}
        expireTime: {type: integer, format: int64, minimum: -1, description: Epoch milliseconds or -1.}
        version: {type: integer}
        topologyId: {type: integer}
    CacheConfiguration:
      type: object
      description: The cache element under the cache's name; bare if it has none, and in Infinispan 12. Numbers are strings.
      minProperties: 1
      maxProperties: 1
      additionalProperties: {type: object}
    CacheKind: {type: string, enum: [local-cache, replicated-cache, distributed-cache, invalidation-cache]}
    CacheTraits:
      type: object
      required: [transactional, persistent, bounded, secured, indexed, has_remote_backup]
      properties:
        name: {type: string}
        status: {type: string}
        type: {$ref: "#/components/schemas/CacheKind"}
        simple_cache: {type: boolean}
        transactional: {type: boolean}
        persistent: {type: boolean}
        bounded: {type: boolean, description: The cache has a memory limit.}
        secured: {type: boolean}
        indexed: {type: boolean}
        has_remote_backup: {type: boolean}
        statistics: {type: boolean}
        rebalancing_enabled: {type: boolean}
        aliases: {type: array, items: {type: string}}
        key_storage: {type: string, nullable: true}
        value_storage: {type: string, nullable: true}
        mode: {type: string, nullable: true}
    CacheSummary:
      allOf:
        - $ref: "#/components/schemas/CacheTraits"
        - type: object
          required: [name, status, type, simple_cache, health]
          properties:
            health: {$ref: "#/components/schemas/Health"}
    SearchRequest:
      type: object
      required: [query]
      properties:
        query: {type: string}
        offset: {type: integer, default: 0}
        max_results: {type: integer, default: 10}
        hit_count_accuracy: {type: integer}
    SearchHits:
      type: array
      items:
        type: object
        required: [hit]
        properties:
          hit: {type: object, description: "An entity with its `_type`, or the selected columns by name."}
    SearchResult:
      type: object
      required: [hit_count, hit_count_exact, hits]
      properties:
        hit_count: {type: integer, minimum: 0, description: "Of all hits, whatever the page."}
        hit_count_exact: {type: boolean, description: "If false, the count is a lower bound."}
        hits: {$ref: "#/components/schemas/SearchHits"}
    SearchResult12:
      type: object
      required: [total_results, hits]
      properties:
        total_results: {type: integer, minimum: 0}
        hits: {$ref: "#/components/schemas/SearchHits"}
    IndexedEntity:
      type: object
      required: [entity-name, index-name, value-fields]
      properties:
        entity-name: {type: string}
        java-class: {type: string}
        index-name: {type: string}
        value-fields: {$ref: "#/components/schemas/IndexedFields"}
        object-fields:
          type: object
          additionalProperties:
            type: object
            required: [multi-valued, multi-valued-in-root, nested]
            properties:
              multi-valued: {type: boolean}
              multi-valued-in-root: {type: boolean}
              nested: {type: boolean}
              value-fields: {$ref: "#/components/schemas/IndexedFields"}
    IndexedFields:
      type: object
      additionalProperties:
        type: object
        required: [multi-valued, multi-valued-in-root, type, searchable, sortable, projectable, aggregable]
        properties:
          multi-valued: {type: boolean}
          multi-valued-in-root: {type: boolean}
          searchable: {type: boolean}
          sortable: {type: boolean}
          projectable: {type: boolean}
          aggregable: {type: boolean}
          type: {type: string}
          projection-type: {type: string}
          argument-type: {type: string}
          analyzer: {type: string}
          normalizer: {type: string}
    QueryTiming:
      type: object
      required: [count, average, max]
      properties:
        count: {type: integer, format: int64, minimum: 0}
        average: {type: number}
        max: {type: integer, format: int64, description: -1 before the first query.}
        slowest: {type: string}
    SearchStatistics:
      type: object
      required: [query, index]
      properties:
        query:
          type: object
          required: [indexed_local, indexed_distributed, hybrid, non_indexed, entity_load]
          additionalProperties: {$ref: "#/components/schemas/QueryTiming"}
        index:
          type: object
          required: [types, reindexing]
          properties:
            reindexing: {type: boolean}
            types:
              type: object
              additionalProperties:
                type: object
                required: [count, size]
                properties:
                  count: {type: integer, format: int64}
                  size: {type: integer, format: int64}
    IndexStatistics:
      type: object
      required: [indexed_class_names, indexed_entities_count, index_sizes, reindexing]
      properties:
        indexed_class_names: {type: array, items: {type: string}}
        indexed_entities_count: {type: object, additionalProperties: {type: integer, format: int64}}
        index_sizes: {type: object, additionalProperties: {type: integer, format: int64}}
        reindexing: {type: boolean}
    QueryStatistics:
      type: object
      required: [search_query_execution_count, search_query_total_time, search_query_execution_max_time, objects_loaded_count]
      properties:
        search_query_execution_count: {type: integer, format: int64}
        search_query_total_time: {type: integer, format: int64}
        search_query_execution_max_time: {type: integer, format: int64}
        search_query_execution_avg_time: {type: integer, format: int64}
        object_loading_total_time: {type: integer, format: int64}
        object_loading_execution_max_time: {type: integer, format: int64}
        object_loading_execution_avg_time: {type: integer, format: int64}
        objects_loaded_count: {type: integer, format: int64}
        search_query_execution_max_time_query_string: {type: string, nullable: true}
    CacheDetail:
      allOf:
        - $ref: "#/components/schemas/CacheTraits"
        - type: object
          required: [stats, indexing_in_progress, statistics]
          properties:
            stats: {$ref: "#/components/schemas/CacheStatistics"}
            configuration: {$ref: "#/components/schemas/CacheConfiguration"}
            size: {type: integer, format: int64}
            max_size_bytes: {type: integer, format: int64}
            rehash_in_progress: {type: boolean, description: Infinispan gives it to administrators only.}
            indexing_in_progress: {type: boolean}
            queryable: {type: boolean}
            storage_type: {type: string}
            max_size: {type: string}
    CacheStatistics:
      type: object
      required: [time_since_start, time_since_reset, stores, retrievals, hits, misses, remove_hits, remove_misses, evictions]
      properties:
        time_since_start: {type: integer, format: int64}
        time_since_reset: {type: integer, format: int64}
        stores: {type: integer, format: int64}
        retrievals: {type: integer, format: int64}
        hits: {type: integer, format: int64}
        misses: {type: integer, format: int64}
        remove_hits: {type: integer, format: int64}
        remove_misses: {type: integer, format: int64}
        evictions: {type: integer, format: int64}
        approximate_entries: {type: integer, format: int64}
        approximate_entries_in_memory: {type: integer, format: int64}
        approximate_entries_unique: {type: integer, format: int64}
        current_number_of_entries: {type: integer, format: int64}
        current_number_of_entries_in_memory: {type: integer, format: int64}
        off_heap_memory_used: {type: integer, format: int64}
        data_memory_used: {type: integer, format: int64}
        average_read_time: {type: integer, format: int64}
        average_read_time_nanos: {type: integer, format: int64}
        average_write_time: {type: integer, format: int64}
        average_write_time_nanos: {type: integer, format: int64}
        average_remove_time: {type: integer, format: int64}
        average_remove_time_nanos: {type: integer, format: int64}
        required_minimum_number_of_nodes: {type: integer, format: int64}
    Node:
      type: object
      required: [node_name, node_addresses]
      properties:
        node_name: {type: string, example: n1}
        node_addresses: {type: array, items: {type: string}, example: ["127.0.0.1:7800"]}
    NodeShare:
      allOf:
        - $ref: "#/components/schemas/Node"
        - type: object
          required: [memory_entries, total_entries, memory_used]
          properties:
            memory_entries: {type: integer, format: int64, minimum: -1}
            total_entries: {type: integer, format: int64, minimum: -1}
            memory_used: {type: integer, format: int64, minimum: -1}
    NodeMemory:
      allOf:
        - $ref: "#/components/schemas/Node"
        - type: object
          required: [memory_available, memory_used]
          properties:
            memory_available: {type: integer, format: int64, minimum: -1}
            memory_used: {type: integer, format: int64, minimum: -1}
    KeyDistribution:
      type: object
      required: [contains_key, owners]
      properties:
        contains_key: {type: boolean}
        owners:
          type: array
          items:
            allOf:
              - $ref: "#/components/schemas/Node"
              - {type: object, required: [primary], properties: {primary: {type: boolean}}}
    CounterConfiguration:
      type: object
      minProperties: 1
      maxProperties: 1
      additionalProperties: false
      properties:
        strong-counter:
          type: object
          properties:
            initial-value: {$ref: "#/components/schemas/Whole"}
            lower-bound: {$ref: "#/components/schemas/Whole"}
            upper-bound: {$ref: "#/components/schemas/Whole"}
            lifespan: {$ref: "#/components/schemas/Whole"}
            storage: {$ref: "#/components/schemas/CounterStorage"}
        weak-counter:
          type: object
          properties:
            initial-value: {$ref: "#/components/schemas/Whole"}
            concurrency-level: {$ref: "#/components/schemas/Whole"}
            storage: {$ref: "#/components/schemas/CounterStorage"}
    Task:
      type: object
      required: [name, type, parameters, execution_mode, allowed_role]
      properties:
        name: {type: string}
        type: {type: string, example: Script}
        parameters: {type: array, items: {type: string}}
        execution_mode: {type: string, enum: [ONE_NODE, ALL_NODES]}
        allowed_role: {type: string, nullable: true}
    CounterStorage: {type: string, enum: [VOLATILE, PERSISTENT], default: VOLATILE}
    MutableAttribute:
      type: object
      required: [value, type]
      properties:
        value: {nullable: true}
        type: {type: string, example: timequantity}
    NamedConfiguration:
      type: object
      required: [name, configuration]
      properties:
        name: {type: string}
        configuration: {$ref: "#/components/schemas/CacheConfiguration"}
    SchemaState:
      type: object
      required: [name, error]
      properties:
        name: {type: string}
        error: {type: object, nullable: true, required: [message, cause], properties: {message: {type: string}, cause: {type: string}}}
    ContainerStatistics:
      allOf:
        - $ref: "#/components/schemas/CacheStatistics"
        - type: object
          required: [statistics_enabled, number_of_entries, hit_ratio, read_write_ratio]
          properties:
            statistics_enabled: {type: boolean}
            number_of_entries: {type: integer, format: int64}
            hit_ratio: {type: number}
            read_write_ratio: {type: number}
    Container:
      allOf:
        - $ref: "#/components/schemas/ContainerTraits"
        - {type: object, properties: {created_cache_count: {type: integer, minimum: 0}, running_cache_count: {type: integer, minimum: 0}}}
    CacheManager:
      allOf:
        - $ref: "#/components/schemas/ContainerTraits"
        - {type: object, properties: {created_cache_count: {type: string, pattern: '^\d+$'}, running_cache_count: {type: string, pattern: '^\d+$'}}}
    ContainerTraits:
      type: object
      required: [version, name, coordinator, cache_configuration_names, cluster_name, cache_manager_status,
        created_cache_count, running_cache_count, node_address, cluster_members, cluster_size, defined_caches]
      properties:
        version: {type: string}
        name: {type: string}
        cache_manager_status: {type: string}
        cluster_name: {type: string, nullable: true}
        node_address: {type: string, nullable: true}
        coordinator_address: {type: string, nullable: true}
        physical_addresses: {type: string, nullable: true}
        local_site: {type: string, nullable: true}
        coordinator: {type: boolean}
        relay_node: {type: boolean}
        rebalancing_enabled: {type: boolean}
        cluster_size: {type: integer, minimum: 0}
        cache_configuration_names: {type: array, items: {type: string}}
        cluster_members: {type: array, items: {type: string}}
        cluster_members_physical_addresses: {type: array, items: {type: string}}
        relay_nodes_address: {type: array, items: {type: string}}
        sites_view: {type: array, items: {type: string}}
        defined_caches:
          type: array
          items: {type: object, required: [name, started], properties: {name: {type: string}, started: {type: boolean}}}
    ContainerHealth:
      type: object
      required: [cluster_health, cache_health]
      properties:
        cluster_health:
          type: object
          required: [cluster_name, health_status, number_of_nodes, node_names]
          properties:
            cluster_name: {type: string, nullable: true}
            health_status: {$ref: "#/components/schemas/Health"}
            number_of_nodes: {type: integer, minimum: 0}
            node_names: {type: array, items: {type: string}}
        cache_health:
          type: array
          items:
            type: object
            required: [cache_name, status]
            properties:
              cache_name: {type: string}
              status: {$ref: "#/components/schemas/Health"}
