# Places where a guide is wrong and clients rely on what the real server does.
# The exchanges are from Infinispan 15.2.6.
- id: ERRATUM-001
  source: rest-15 1.3.4; rest-12 1.3.4
  requirements: [ENCODING-013]
  documented: A key of bytes is Base64 unless hex is asked for.
  observed: It is the literal text; Base64 needs encoding=base64.
  exchange: |
    > PUT /rest/v2/caches/bytes/aGk=
    > Key-Content-Type: application/octet-stream
    > v
    < 204
    > GET /rest/v2/caches/bytes/hi
    < 404
    > GET /rest/v2/caches/bytes/aGk=
    < 200
    < v
- id: ERRATUM-002
  source: rest-15 1.3.4; rest-12 1.3.4
  requirements: [ENCODING-013]
  documented: The Java type Bytes stands for a hexadecimal key.
  observed: That type is called ByteArray.
  exchange: |
    > PUT /rest/v2/caches/bytes/0x01
    > Key-Content-Type: application/x-java-object;type=Bytes
    > v
    < 400
    < Type Bytes is unsupported
    > PUT /rest/v2/caches/bytes/0x01
    > Key-Content-Type: application/x-java-object;type=ByteArray
    > v
    < 204
- id: ERRATUM-003
  source: rest-15 1.3
  requirements: [CACHE-032, ENCODING-001]
  documented: A cache without an encoding stores application/octet-stream.
  observed: Its details say application/unknown; reads default to bytes.
  exchange: |
    > GET /rest/v2/caches/bytes
    < 200
    < {"key_storage":"application/unknown","value_storage":"application/unknown"}  (shortened)
- id: ERRATUM-004
  source: rest-15 1.3.1
  requirements: [ENCODING-004]
  documented: Text converts to JSON.
  observed: Only text that already is JSON does.
  exchange: |
    > GET /rest/v2/caches/text/a
    > Accept: application/json
    < 400
    < ISPN000655: Unable to convert text content to JSON: 'red'
- id: ERRATUM-005
  source: rest-15 1.3.1
  requirements: [ENCODING-004]
  documented: Text converts to application/x-java-serialized.
  observed: No such conversion exists.
  exchange: |
    > GET /rest/v2/caches/text/a
    > Accept: application/x-java-serialized
    < 406
    < ISPN012007: Cannot convert to application/x-java-serialized
- id: ERRATUM-006
  source: rest-15 2.1.1; rest-15 2.1.5
  requirements: [CONFIG-002, CONFIG-004]
  documented: Configurations travel as XML or JSON.
  observed: YAML works too, in both directions.
  exchange: |
    > GET /rest/v2/caches/bytes?action=config
    > Accept: application/yaml
    < 200
    < bytes:
    <   distributedCache:
    <     mode: "SYNC"
- id: ERRATUM-007
  source: rest-15 2.1.8
  requirements: [CACHE-013, CACHE-018]
  documented: The action stats gives all of a cache's details.
  observed: It gives the statistics alone; the details need no action.
  exchange: |
    > GET /rest/v2/caches/text?action=stats
    < 200
    < {"time_since_start":-1,"time_since_reset":-1,"approximate_entries":-1,"approximate_entries_in_memory":-1,"approximate_entries_unique":-1,"current_number_of_entries":-1,"current_number_of_entries_in_me  (shortened)
    > GET /rest/v2/caches/text
    < 200
    < {"status":"RUNNING","name":"text","type":"distributed-cache","simple_cache":false,"transactional":false,"persistent":false,"bounded":false,"secured":false,"indexed":false,"has_remote_backup":false,"  (shortened)
- id: ERRATUM-008
  source: rest-15 2.1.8; rest-12 2.1.6
  requirements: [CACHE-013]
  documented: The details hold size, and a configuration that starts with the cache element.
  observed: There is no size by default, and the configuration is under the cache's name.
  exchange: |
    > GET /rest/v2/caches/bytes
    < 200
    < {"configuration":{"bytes":{"distributed-cache":{"mode":"SYNC"}}}}  (shortened)
- id: ERRATUM-009
  source: rest-15 2.1.8; rest-12 2.1.6
  requirements: [CACHE-013]
  documented: A cache is bounded if its entries expire.
  observed: It is bounded if it has a memory limit.
  exchange: |
    > POST /rest/v2/caches/aging
    > Content-Type: application/json
    > {"local-cache":{"expiration":{"lifespan":60000}}}
    < 200
    > GET /rest/v2/caches/aging
    < 200
    < {"bounded":false}  (shortened)
    > POST /rest/v2/caches/small
    > Content-Type: application/json
    > {"local-cache":{"memory":{"max-count":9}}}
    < 200
    > GET /rest/v2/caches/small
    < 200
    < {"bounded":true}  (shortened)
- id: ERRATUM-010
  source: rest-15 2.1.11
  requirements: [CONFIG-009]
  documented: Mutable durations have the type long, in milliseconds.
  observed: Their type is timequantity, and their value has a unit.
  exchange: |
    > GET /rest/v2/caches/text?action=get-mutable-attributes&full=true
    < 200
    < {"locking.acquire-timeout":{"value":"10s","type":"timequantity"}}  (shortened)
- id: ERRATUM-011
  source: rest-15 2.1.12
  requirements: [CONFIG-010]
  documented: The action is set-mutable-attributes.
  observed: It is set-mutable-attribute.
  exchange: |
    > POST /rest/v2/caches/aging?action=set-mutable-attributes&attribute-name=expiration.lifespan&attribute-value=50000
    < 400
    < Invalid 'action' parameter supplied
    > POST /rest/v2/caches/aging?action=set-mutable-attribute&attribute-name=expiration.lifespan&attribute-value=50000
    < 200
- id: ERRATUM-012
  source: rest-15 2.1.13; rest-12 2.1.7
  requirements: [ENTRY-004]
  documented: One paragraph has POST replace a value, and another has it answer 409.
  observed: It answers 409 and changes nothing.
  exchange: |
    > POST /rest/v2/caches/text/a
    > Content-Type: text/plain
    > blue
    < 409
    < An entry already exists
    > GET /rest/v2/caches/text/a
    < 200
    < red
- id: ERRATUM-013
  source: rest-15 2.1.13; rest-12 2.1.7
  requirements: [EXPIRY-008]
  documented: With one expiry header at 0, an absent one means no limit.
  observed: Both take the cache's defaults; this cache has a lifespan of 50 s.
  exchange: |
    > PUT /rest/v2/caches/aging/a
    > maxIdleTimeSeconds: 0
    > v
    < 204
    > GET /rest/v2/caches/aging/a
    < 200
    < timeToLiveSeconds: 50
    < v
- id: ERRATUM-014
  source: rest-15 2.1.15; rest-12 2.1.9
  requirements: [EXPIRY-013]
  documented: Every entry is served with Last-Modified and Expires.
  observed: One that never expires has neither.
  exchange: |
    > GET /rest/v2/caches/text/a
    < 200
    < Etag: -1129325139
    < Content-Type: text/plain
    < red
- id: ERRATUM-015
  source: rest-15 2.1.15; rest-12 2.1.9
  requirements: [COND-001]
  documented: Each entry has an ETag of its own.
  observed: Equal values share one.
  exchange: |
    > PUT /rest/v2/caches/text/b
    > Content-Type: text/plain
    > same
    < 204
    < etag: 826384469
    > PUT /rest/v2/caches/text/c
    > Content-Type: text/plain
    > same
    < 204
    < etag: 826384469
- id: ERRATUM-016
  source: rest-15 2.1.15; rest-12 2.1.9
  requirements: [ENTRY-018]
  documented: An extended read has the header Cluster-Physical-Address.
  observed: It is called Cluster-Server-Address, and Cluster-Backup-Owners comes with it.
  exchange: |
    > GET /rest/v2/caches/text/a?extended
    < 200
    < Cluster-Backup-Owners:
    < Cluster-Node-Name: n0
    < Cluster-Server-Address: [127.0.0.1:7800]
    < Cluster-Primary-Owner: n0
    < red
- id: ERRATUM-017
  source: rest-15 2.1.28
  requirements: [EVENT-001]
  documented: Replacing a value raises cache-entry-updated.
  observed: The event is cache-entry-modified.
  exchange: |
    > GET /rest/v2/caches/text?action=listen
    > Accept: text/plain
    < 200
    < event: cache-entry-modified
- id: ERRATUM-018
  source: rest-15 2.1.32
  requirements: [PARTITION-017]
  documented: DEGRADED_MODE stops reads and writes.
  observed: Keys whose owners are all present are still served, as on this lone node.
  exchange: |
    > POST /rest/v2/caches/strict?action=set-availability&availability=DEGRADED_MODE
    < 204
    > PUT /rest/v2/caches/strict/a
    > v
    < 204
- id: ERRATUM-019
  source: rest-15 2.2.10; rest-15 2.2.11; rest-12 2.2.9; rest-12 2.2.10
  requirements: [COUNTER-015, COUNTER-016]
  documented: The prose calls compareAndSet and compareAndSwap with GET.
  observed: They need POST, as the examples show.
  exchange: |
    > GET /rest/v2/counters/n?action=compareAndSet&expect=0&update=1
    < 400
    < Invalid 'action' parameter supplied
    > POST /rest/v2/counters/n?action=compareAndSet&expect=0&update=1
    < 200
    < true
- id: ERRATUM-020
  source: rest-15 2.3.1; rest-12 2.3.1
  requirements: [SCHEMA-001]
  documented: A new schema answers 201.
  observed: It answers 200.
  exchange: |
    > POST /rest/v2/schemas/empty.proto
    > package errata;
    < 200
    < {"name":"empty.proto","error":null}
- id: ERRATUM-021
  source: rest-15 2.4.1
  requirements: [CONTAINER-001]
  documented: The cache counts are strings, and local_site is "local" without sites.
  observed: They are numbers, and it is null.
  exchange: |
    > GET /rest/v2/container
    < 200
    < {"created_cache_count":9,"local_site":null}  (shortened)
- id: ERRATUM-022
  source: rest-15 2.4.7
  requirements: [CONTAINER-007]
  documented: Templates are at /cache-configs/templates.
  observed: That path is under /container.
  exchange: |
    > GET /rest/v2/cache-configs/templates
    < 404
    < Resource not found
    > GET /rest/v2/container/cache-configs/templates
    < 200
    < [{"name":"org.infinispan.RESP_DIST","configuration":{"org.infinispan.RESP_DIST":{"distributed-cache-configuration":{"configuration":"org.infinispan.RESP_LOCAL","key-partitioner":"org.infinispan.distri  (shortened)
- id: ERRATUM-023
  source: rest-15 2.4.13; rest-15 2.4.18.1
  requirements: [BACKUP-003]
  documented: A backup selects templates as cache-configs, and tasks as process or scripts.
  observed: The names are templates and tasks.
  exchange: |
    > POST /rest/v2/container/backups/b
    > Content-Type: application/json
    > {"resources":{"cache-configs":["*"]}}
    < 400
    < Type with name 'cache-configs' does not exist
- id: ERRATUM-024
  source: rest-15 2.4.22
  requirements: [EVENT-005]
  documented: Deleting a cache raises delete-cache.
  observed: The event is remove-cache.
  exchange: |
    > GET /rest/v2/container/config?action=listen
    < 200
    < event: remove-cache
- id: ERRATUM-025
  source: rest-15 2.4.23
  requirements: [EVENT-008]
  documented: The container listener gets lifecycle-event.
  observed: Creating and deleting a cache raise create-cache and remove-cache.
  exchange: |
    > GET /rest/v2/container?action=listen
    < 200
    < event: create-cache
    < event: remove-cache
- id: ERRATUM-026
  source: rest-15 2.5.6
  requirements: [SERVER-006]
  documented: The interfaces and the security realms are objects.
  observed: They are arrays.
  exchange: |
    > GET /rest/v2/server/config
    < 200
    < {"server":{"interfaces":[{"name":"public","inet-address":{"value":"127.0.0.1"}}]}}  (shortened)
- id: ERRATUM-027
  source: rest-15 2.5.14
  requirements: [SERVER-014]
  documented: The example asks for the defaults with POST.
  observed: They need GET.
  exchange: |
    > POST /rest/v2/server/caches/defaults
    < 405
    < Not allowed
    > GET /rest/v2/server/caches/defaults
    < 200
    < {"local-cache":{"configuration":null,"simple-cache":"false","aliases":"[]","clustering":{"type":"LOCAL","mode":"true","remote-timeout":"15s","hash":{"consistent-hash-factory":null,"owners":"2","segmen  (shortened)
- id: ERRATUM-028
  source: rest-15 2.8.3; rest-12 2.8.3
  requirements: [TASK-005]
  documented: An uploaded script is run with GET.
  observed: It needs POST.
  exchange: |
    > GET /rest/v2/tasks/a?action=exec
    < 400
    < Invalid 'action' parameter supplied
    > POST /rest/v2/tasks/a?action=exec
    < 200
    < 1
- id: ERRATUM-029
  source: rest-15 2.9.8
  requirements: [SECURITY-020]
  documented: The route /security/principals gives the users of each realm.
  observed: That is /security/users; the other gives an array.
  exchange: |
    > GET /rest/v2/security/principals
    < 200
    < []
    > GET /rest/v2/security/users
    < 200
    < {"default:properties":["admin"]}
- id: ERRATUM-030
  source: rest-15 2.9.10
  requirements: [SECURITY-022]
  documented: A role is changed with POST.
  observed: That answers 409; it needs PUT.
  exchange: |
    > POST /rest/v2/security/permissions/role?permission=WRITE
    < 409
    < ISPN012049: Role already exists
    > PUT /rest/v2/security/permissions/role?permission=WRITE
    < 204
- id: ERRATUM-060
  source: rest-15 2.5.9
  requirements: [SERVER-009]
  documented: The answer to heap-dump gives the full path of the file.
  observed: It gives only the file's name.
  exchange: |
    > POST /rest/v2/server/memory?action=heap-dump
    < 200
    < {"filename":"dump800584144027285501.hprof"}
- id: ERRATUM-050
  source: rest-15 2.1.35.1
  requirements: [XSITE-002, XSITE-016]
  documented: A cache gives each backup site's status as one word.
  observed: It gives an object, as the container does.
  exchange: |
    > GET /rest/v2/caches/c/x-site/backups/
    < 200
    < {"NYC":{"status":"online"}}
