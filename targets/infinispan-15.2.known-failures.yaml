# Where Infinispan 15.2.6 departs from its guides, or from HTTP. Each is a finding about that server.
# Where the guide is the one that is wrong, the scenario follows the server, and spec/errata.yaml says so.
format: 1
failures:
  # Operations and security

  - scenarios: [server/diagnostics/the-report-is-an-archive]
    reason: The report is made by bin/report.sh, which the server's Maven artifacts lack. The full distribution has it.
    message: report.sh
    exchange: |
      > GET /rest/v2/server/report
      < 500 Report process failed. Exit code: '127' Message: sh: 1: bin/report.sh: not found

  - scenarios: [server/diagnostics/the-report-of-another-node-can-be-fetched-by-its-name]
    reason: The caller's roles are lost on the way to the other node, which then refuses even an administrator.
    message: got 403
    exchange: |
      > GET /rest/v2/server/report/n2
      < 403 ISPN000287: Unauthorized access: subject '...' lacks 'ADMIN' permission

  - scenarios: [server/stop/an-unknown-name-stops-nothing]
    reason: The name of a server that is not in the cluster is answered with 500.
    message: got 500
    exchange: |
      > POST /rest/v2/cluster?action=stop&server=unknown
      < 500 No available nodes!

  - scenarios: [logging/loggers/a-bad-setting-is-refused-and-the-logger-keeps-its-own/appender]
    reason: The logger loses its appenders before the new ones are looked up, so a refused request changes it.
    message: appenders, got \[\]
    exchange: |
      > PUT /rest/v2/logging/loggers/l?appender=unknown
      < 400
      > GET /rest/v2/logging/loggers
      < 200 [{"name":"l","level":"WARN","appenders":[]}, ...]
  # Stores

  - scenarios: [persistence/files/the-cache-is-not-created/absolute-path]
    reason: The creation is refused, but the cache stays defined.
    message: want status 404, got 204
    exchange: |
      > POST /rest/v2/caches/c   <file-store path="/tmp/elsewhere"/>
      < 400
      > HEAD /rest/v2/caches/c
      < 204

  - scenarios: [persistence/files/the-cache-is-not-created/climbing-path]
    reason: Only an absolute path is checked, so a relative one can put a store outside the data folder.
    message: want status 400, got 200
    exchange: |
      > POST /rest/v2/caches/c   <file-store path="../elsewhere"/>
      < 200

  - scenarios: [persistence/cluster/the-cluster-loader-asks-the-other-nodes]
    reason: The cluster loader fails when one node has the entry and another does not.
    message: got 500
    exchange: |
      > GET /rest/v2/caches/c/colour   (on node 3; only node 1 has it)
      < 500 Responses contains more than 1 element and these elements are not equal

  - scenarios: [persistence/cluster/a-persistent-counter-outlasts-the-cluster]
    reason: After the cluster has been stopped and started, some nodes no longer know a PERSISTENT counter, or give its initial value.
    message: got (404|"5")
    sometimes: true
    exchange: |
      > GET /rest/v2/counters/n   (on node 2; node 1 gives 8)
      < 404   (or 200 with the initial 5)

  - scenarios:
      - persistence/cluster/the-operator-starts-it-without-a-node-whose-entries-the-others-have
      - persistence/cluster/where-entries-may-be-lost-that-needs-force
    reason: With authorization on, the action initialize loses the caller's identity, and refuses even an administrator.
    message: got 403
    exchange: |
      > POST /rest/v2/caches/c?action=initialize   (on the coordinator)
      < 403 ISPN000287: Unauthorized access: subject 'null' lacks 'ADMIN' permission

  - scenarios: [persistence/remote/while-a-write-behind-store-is-down-writes-fail-unless-it-fails-silently]
    reason: A write-behind remote store goes on acknowledging writes while its server is down, though it is not to fail silently.
    message: want a 5xx, got 204
    exchange: |
      > PUT /rest/v2/caches/c/shape   (20 s after the store's server was killed; availability-interval is 500)
      < 204

  - scenarios: [persistence/tables/a-write-that-the-database-does-not-take-is-not-acknowledged]
    reason: A store that fails gives a 500, which does not tell whether the write happened.
    message: want status 503 or 504, got 500
    exchange: |
      > PUT /rest/v2/caches/c/blue   (after the store's table was dropped)
      < 500 SQL error while fetching stored entry with key

  - scenarios: [auth/replay/it-cannot-be-sent-again]
    reason: The count of a Digest nonce is not checked, so a request that was overheard can be sent again with another body.
    message: got 204
    exchange: |
      > PUT /rest/v2/caches/c/k
      > Authorization: Digest (a response that has been used)
      < 204

  - scenarios: [security/caches/the-access-list-does-not-give-all-to-an-observer]
    reason: The access list has ALL for every user who has any permission.
    message: '"ALL"'
    exchange: |
      > GET /rest/v2/security/user/acl   (as an observer)
      < 200 {"global":["READ","BULK_READ","MONITOR","ALL","ALL_READ"], ...}

  - scenarios: [security/caches/a-script-cannot-do-what-its-caller-may-not]
    reason: >-
      A script does not run as its caller. Mostly it runs as nobody, and cannot use a secured cache even for an
      administrator; in one run it cleared a cache on which its caller had no permission.
    message: subject 'null'|want status 403, got 200
    sometimes: true
    exchange: |
      > POST /rest/v2/tasks/t?action=exec
      < 403 ISPN000287: Unauthorized access: subject 'null' lacks 'BULK_WRITE' permission

  - scenarios:
      - security/walk/roles/getcounter
      - security/walk/roles/getcounterconfiguration
      - security/walk/roles/createcounter
      - security/walk/roles/deletecounter
      - security/walk/roles/incrementcounter
      - security/walk/roles/decrementcounter
      - security/walk/roles/addtocounter
      - security/walk/roles/resetcounter
      - security/walk/roles/getandsetcounter
      - security/walk/roles/compareandsetcounter
      - security/walk/roles/compareandswapcounter
      - security/walk/roles/getscript
    reason: Counters, and the text of scripts, are open to every user who has signed in.
    message: "as the monitor: want status 403, got 20[04]"
    exchange: |
      > DELETE /rest/v2/counters/n   (as a monitor)
      < 204

  - scenarios: [security/walk/roles/createentry]
    reason: POST looks for the key before it asks for the permission, which tells any user whether the key exists.
    message: "as the monitor: want status 403, got 409"
    exchange: |
      > POST /rest/v2/caches/secured/k   (as a monitor)
      < 409 An entry already exists

  - scenarios:
      - security/walk/no-other-permission-stands-in/read
      - security/walk/no-other-permission-stands-in/write
      - security/walk/no-other-permission-stands-in/create
      - security/walk/no-other-permission-stands-in/monitor
    reason: The same operations ask for no permission. Nor do the metrics, or a secured cache's details and search statistics.
    message: 'wrong for ((\w+Counter|getCounterConfiguration|getScript|createEntry|getMetrics|getCacheDetail|get(Index|Query|Search)Statistics)(, |;))+ the first'
    exchange: |
      > GET /metrics   (as a user without MONITOR)
      < 200

  - scenarios: [security/walk/roles/updateindexschema, security/walk/roles/getsource, security/walk/no-other-permission-stands-in/admin]
    reason: Any user may have an index's schema updated, or ask for a cache's source connection, though the routes beside them need ADMIN.
    message: "(as the monitor|wrong for getSource, updateIndexSchema; the first): want status 403, got [24]04"
    exchange: |
      > POST /rest/v2/caches/secured/search/indexes?action=updateSchema   (as a monitor)
      < 204

  - scenarios: [security/walk/one-permission-is-enough/bulk-read]
    reason: The cache that holds the schemas does not admit the roles that were created while the server runs.
    message: wrong for listSchemas; the first
    exchange: |
      > GET /rest/v2/schemas   (as a user with a new role that has BULK_READ)
      < 403 ISPN000287: Unauthorized access: subject '...' lacks 'BULK_READ' permission

  - scenarios:
      - security/grants/grants-add-up-and-a-denial-takes-only-its-own
      - security/grants/the-members-of-a-group-gain-and-lose-what-it-is-granted
      - security/grants/a-principal-stands-for-the-role-of-its-name-until-it-is-granted-one
      - security/grants/by-default-only-groups-are-mapped-and-not-a-users-own-name
    reason: A grant or a denial blocks an event-loop thread, and now and then waits for that same thread for good.
    message: no answer within
    sometimes: true
    exchange: |
      > PUT /rest/v2/security/roles/p?action=grant&role=observer
      (no answer, and then none to other requests)

  - scenarios: [security/caches/nor-can-it-search]
    reason: A role that a secured cache does not list may still search it.
    message: want status 403, got 200
    exchange: |
      > GET /rest/v2/caches/c?action=search&query=FROM p.Book   (as a deployer; the cache lists admin and observer)
      < 200 {"hit_count":0,"hit_count_exact":true,"hits":[]}

  - scenarios: [persistence/files/what-is-evicted-is-still-there/file-store-preload-true]
    reason: With passivation, the size now and then counts some entries twice.
    message: want the body "50", got "5\d"
    sometimes: true
    exchange: |
      > GET /rest/v2/caches/c?action=size   (just after 50 entries were read, of which memory holds 5)
      < 53

  - scenarios: [persistence/restart/a-crash-in-the-midst-of-writing-loses-nothing-that-was-acknowledged]
    reason: A kill can leave a file store with half of an entry, and the key's earlier value is then unreadable too.
    message: want status 200, got 500 "ISPN029019
    sometimes: true
    exchange: |
      > PUT /rest/v2/caches/c/client-15   (again and again, until the server is killed and started again)
      > GET /rest/v2/caches/c/client-15
      < 500 ISPN029019: Cannot load key ... from index.

  - scenarios: [security/caches/the-cache-is-hidden-from-a-role-that-is-not-listed]
    reason: While the server is busy, listing the caches can fail with a ConcurrentModificationException.
    message: want JSON, got 500
    sometimes: true
    exchange: |
      > GET /rest/v2/caches   (as a deployer)
      < 500

  - scenarios: [search/indexes/a-cleared-index-finds-nothing-until-it-is-rebuilt/*-async]
    reason: A query can fail while the index is being rebuilt.
    message: "searchCache .*: status 500 is not in the contract"
    sometimes: true
    exchange: |
      > POST /rest/v2/caches/c/search/indexes?action=mass-index&mode=async
      > GET /rest/v2/caches/c?action=search&query=FROM p.Book WHERE id > 0
      < 500 Exception while searching locally

  # Entries

  - scenarios: [entries/keys/a-word-of-the-routes-is-a-key-like-any-other/search]
    reason: The key "search" is taken for the beginning of the search routes.
    message: got 404
    exchange: |
      > PUT /rest/v2/caches/c/search
      < 404 Resource not found

  - scenarios: [entries/races/one-post-wins, entries/races/one-delete-wins]
    reason: POST and DELETE are a read followed by an unconditional write, so several racing clients are told that they won.
    message: want one winner, but [2-8] of
    sometimes: true
    exchange: |
      > POST /rest/v2/caches/c/k   (from two clients at once)
      < 204
      < 204

  - scenarios:
      - conditional/writes/an-earlier-etag-is-refused-and-nothing-changes
      - conditional/writes/put-with-if-match-does-not-bring-back-a-removed-entry
      - conditional/writes/of-clients-that-hold-the-same-etag-one-wins
      - conditional/writes/if-match-with-a-star-makes-put-only-replace
    reason: If-Match is ignored on PUT and DELETE, so a client overwrites a change that it has not seen.
    message: want status 412, got 204|want one winner, but 8 of 8
    exchange: |
      > PUT /rest/v2/caches/c/k
      > If-Match: (an earlier ETag)
      < 204

  - scenarios:
      - conditional/etags/a-condition-may-be-a-list-or-a-star
      - conditional/writes/if-none-match-with-a-star-makes-put-store-only-a-new-entry
    reason: A condition is compared with the ETag as one piece of text, so neither a list nor a star ever matches.
    message: got (200|204|412)
    exchange: |
      > GET /rest/v2/caches/c/k
      > If-Match: *
      < 412

  - scenarios: [expiry/lifespan/an-entry-lives-for-its-timetoliveseconds-however-often-it-is-read/simple-post]
    reason: >
      Reading an expired entry of a simple cache waits on an event-loop thread, now and then for good. Every connection
      of that thread then hangs until a restart.
    message: no answer within
    sometimes: true
    exchange: |
      > GET /rest/v2/caches/simple/k   (expired; the eleventh of such reads)
      < (nothing)

  # Caches

  - scenarios: [caches/listing/keys-are-escaped-for-json]
    reason: A backslash in a key is not escaped, so the listing holds another key, or is no JSON.
    message: want the item
    exchange: |
      > PUT /rest/v2/caches/c/C:%5Cnew
      > GET /rest/v2/caches/c?action=keys
      < ["C:\new"]

  - scenarios: [caches/listing/with-content-negotiation-bytes-are-listed-in-hexadecimal]
    reason: Bytes are decoded as text, with loss, and not given in hexadecimal.
    message: want a body that matches
    exchange: |
      > GET /rest/v2/caches/c?action=entries&content-negotiation=true   (the value is 01 fe ff)
      < [{"key":"blob","value":"\u0001\ufffd\ufffd"}]

  - scenarios: [caches/remove/a-missing-cache-is-not-found/config]
    reason: The configuration of a missing cache gives a null pointer exception.
    message: got 500
    exchange: |
      > GET /rest/v2/caches/missing?action=config
      < 500

  - scenarios: [caches/statistics/a-removal-that-finds-nothing-is-counted-apart]
    reason: A DELETE of an absent key is never counted as a removal miss.
    message: want 1 at /remove_misses, got 0
    exchange: |
      > DELETE /rest/v2/caches/c/absent
      > GET /rest/v2/caches/c?action=stats
      < {"remove_misses":0, ...}

  - scenarios: [caches/statistics/the-counts-in-the-details-are-minus-1-too]
    reason: With statistics off, the details add the -1 of hits to the -1 of misses.
    message: retrievals, got -2
    exchange: |
      > GET /rest/v2/caches/c
      < {"stats":{"retrievals":-2, ...

  - scenarios: [configuration/container/each-count-is-the-sum-over-the-caches]
    reason: Within a second of a read of the container's statistics, a reset leaves out the caches created since.
    message: want 2 at /misses, got 8
    sometimes: true
    exchange: |
      > GET /rest/v2/container/stats
      > POST /rest/v2/caches/c, and PUT /rest/v2/caches/c/k
      > POST /rest/v2/container/stats?action=reset
      > GET /rest/v2/container/stats   (2 s later)
      < {"stores":1, ...

  # Tasks

  - scenarios:
      - tasks/running/a-script-that-fails-gets-an-error-and-can-be-run-again
      - tasks/running/a-script-that-does-not-compile-does-not-run
    reason: A mistake in a client's script is answered as a fault of the server.
    message: got 500|status 500 is not in the contract
    exchange: |
      > POST /rest/v2/tasks/t?action=exec
      < 500 ISPN027503: Script execution error

  - scenarios: [tasks/scripts/the-list-tells-what-a-script-declares/role]
    reason: A script's role is enforced, but the list does not show it.
    message: want the item
    exchange: |
      > PUT /rest/v2/tasks/t
      > // language=javascript,mode=local,role=admin
      > GET /rest/v2/tasks
      < 200 [{"name":"t", ..., "allowed_role":null}]

  # Counters

  - scenarios:
      - counters/define/the-value-comes-as-text-or-as-json/json
      - counters/define/the-value-comes-as-text-or-as-json/nothing
    reason: A counter's value cannot be had as JSON, which the guide makes the default.
    message: 'got 406|Content-Type: \*/\*'
    exchange: |
      > GET /rest/v2/counters/n
      > Accept: application/json
      < 406 ISPN012007

  - scenarios:
      - counters/define/a-bad-definition-is-refused-and-creates-nothing/above-the-upper-bound
      - counters/define/a-bad-definition-is-refused-and-creates-nothing/below-the-lower-bound
      - counters/define/a-bad-definition-is-refused-and-creates-nothing/no-concurrency
      - counters/limits/an-addition-past-a-bound-stops-there-and-is-refused/3
      - counters/limits/an-addition-past-a-bound-stops-there-and-is-refused/minus-6
      - counters/limits/a-counter-that-was-pushed-past-its-bound-counts-on-from-the-bound
      - counters/limits/a-value-outside-the-bounds-is-not-set
      - counters/limits/concurrent-increments-share-what-is-left-below-the-bound
      - counters/weak/an-atomic-operation-is-refused
    reason: A client's mistake with a counter is answered as a fault of the server. The counter's value is right.
    message: want status 400, got 500|status 500 is not in the contract
    exchange: |
      > POST /rest/v2/counters/n?action=add&delta=3   (at 3, with the upper bound 5)
      < 500 ISPN029501

  - scenarios: [counters/limits/an-addition-past-a-bound-stops-there-and-is-refused/9223372036854775807]
    reason: An addition that overflows 64 bits skips the check of the bounds, and leaves the counter far past its bound.
    message: got "9223372036854775807"
    exchange: |
      > POST /rest/v2/counters/n?action=add&delta=9223372036854775807   (at 3, with the upper bound 5)
      > GET /rest/v2/counters/n
      < 200 9223372036854775807

  # Clusters

  - scenarios: [caches/listing/every-kind-of-cache-can-be-listed/simple]
    reason: A simple cache cannot be listed.
    message: getClusterPublisherManager
    exchange: |
      > GET /rest/v2/caches/simple?action=keys
      < 500 (a null pointer exception)

  - scenarios: [cluster/modes/one-post-wins-across-the-nodes, cluster/modes/one-delete-wins-across-the-nodes]
    reason: POST and DELETE are a read followed by an unconditional write. Across nodes nearly every race has several winners.
    message: want one winner, but [2-8] of
    exchange: |
      > POST /rest/v2/caches/c/k   (on nodes 1 and 2 at once)
      < 204
      < 204

  - scenarios: [cluster/counters/reset-and-delete-on-one-node-apply-to-all]
    reason: A node that has used a counter goes on serving it, from its initial value, after another node deleted it.
    message: want status 404, got 200
    exchange: |
      > DELETE /rest/v2/counters/n   (on node 2)
      < 204
      > GET /rest/v2/counters/n      (on node 1, five seconds later)
      < 200 10

  - scenarios: [cluster/crash/a-node-does-not-bring-back-a-cache-that-was-deleted-while-it-was-away]
    reason: A node that starts again creates the caches in its own saved state, also those that the cluster has deleted.
    message: want status 404, got 204
    exchange: |
      > DELETE /rest/v2/caches/c   (on node 3, while node 1 is down)
      < 200
      > HEAD /rest/v2/caches/c     (after node 1 has joined again)
      < 204

  - scenarios: [cluster/owners/a-node-with-zero-capacity-holds-nothing-and-serves-everything/replicated]
    reason: The size of a replicated cache counts the node's own entries, and a node with zero capacity has none.
    message: want the body "60", got "0"
    exchange: |
      > GET /rest/v2/caches/c?action=size   (on that node, with 60 entries)
      < 200 0

  - scenarios:
      - cluster/pause/a-write-that-needs-the-node-ends-after-remote-timeout
      - cluster/pause/a-synchronous-write-is-not-acknowledged-while-a-backup-owner-lacks-it
    reason: A time-out is a 500, like a refusal, so only the body tells a client that the write may yet take effect.
    message: want status 504, got 500 "ISPN000476
    exchange: |
      > PUT /rest/v2/caches/c/k
      < 500 ISPN000476

  - scenarios: [run/the-cluster-settles, cluster/pause/the-others-go-on-and-the-node-then-takes-their-state]
    reason: Now and then a cache never finishes rebalancing after a fault, above all on a busy machine with a paused node.
    message: is still rebalancing
    sometimes: true
    exchange: |
      > GET /rest/v2/container/health   (a minute after node 4 was paused)
      < {"cache_health":[{"cache_name":"___script_cache","status":"HEALTHY_REBALANCING"}, ...

  # Splits

  - scenarios: [partitions/degraded/a-refusal-is-a-503-comes-at-once-and-says-why]
    reason: A refusal is a 500. The target file names these answers, so that the other scenarios can judge their effect.
    message: want status 503, got 500 "ISPN000306
    exchange: |
      > PUT /rest/v2/caches/c/k
      < 500 ISPN000306

  - scenarios: [partitions/degraded/it-does-not-pass-off-its-part-as-the-whole/size]
    reason: A degraded side never answers a request for the size of a distributed cache.
    message: no answer within
    exchange: |
      > GET /rest/v2/caches/c?action=size
      < (nothing)

  - scenarios:
      - partitions/uneven-split/no-merge-policy-undoes-what-the-available-side-did/preferred-always
      - partitions/uneven-split/no-merge-policy-undoes-what-the-available-side-did/preferred-non-null
      - partitions/uneven-split/no-merge-policy-undoes-what-the-available-side-did/remove-all
    reason: >
      Acknowledged writes are lost under DENY_READ_WRITES. With any merge policy but NONE, the stale copies of the
      degraded node take part in the merge, and come back or remove the new value.
    message: got "old"|want status 200, got 404|want status 404, got 200 "old"
    sometimes: true
    exchange: |
      > PUT /rest/v2/caches/c/k   (new, on the side of three)
      < 204
      > GET /rest/v2/caches/c/k   (after the heal)
      < 200 old

  - scenarios:
      - partitions/merge/a-conflict-between-three-nodes-and-one-in-a-*-cache/preferred-always-large-removes
      - partitions/merge/a-conflict-between-three-nodes-and-one-in-a-*-cache/remove-all-large-removes
      - partitions/merge/between-equal-sides-either-may-be-preferred-but-all-nodes-agree/preferred-always-one-removes
      - partitions/merge/between-equal-sides-either-may-be-preferred-but-all-nodes-agree/remove-all-one-removes
    reason: Where the preferred side has removed a key, the other side's nodes can keep their value, and the nodes disagree for good.
    message: want status 404, got 200|the nodes disagree
    sometimes: true
    exchange: |
      > GET /rest/v2/caches/c/k   (after the heal, on node 1)
      < 404
      > GET /rest/v2/caches/c/k   (on node 4)
      < 200 small

  - scenarios: [partitions/merge/an-entry-that-nobody-changed-is-no-conflict-though-one-side-never-held-it/remove-all]
    reason: REMOVE_ALL takes a key that one side never held for a conflict, and removes entries that nobody touched.
    message: want status 200, got 404
    exchange: |
      > GET /rest/v2/caches/c/k   (written before the split, read after the heal)
      < 404

  - scenarios: [partitions/counters/with-consistent-at-most-one-side-updates-a-counter-and-no-update-is-lost]
    reason: On a degraded side an increment can wait for a topology that never comes, and then ends with a 500. Reads of that counter can go on failing after the heal.
    message: status 500 is not in the contract|no answer within|more, got 500
    sometimes: true
    exchange: |
      > POST /rest/v2/counters/n?action=increment
      < 500 ISPN000638

  # Histories. Each of these is a race, and docs/history-checks.md tells how it shows.

  - scenarios: [history/register-local, history/register-distributed, history/register-replicated]
    reason: POST and DELETE are a read followed by an unconditional write, so no order explains their answers.
    message: ^(conditional writes|a read is stale|an acknowledged write is lost|reads disagree|a read gives a value that the key)
    sometimes: true
    exchange: |
      > POST /rest/v2/caches/c/k   (from two clients at once)
      < 204
      < 204

  - scenarios: [history/writes-deny-merging/split-3-1, history/writes-deny-merging/pause, history/writes-deny-merging/one-way]
    reason: >
      Under DENY_READ_WRITES with a merge policy, the keys that the lone node owned go back to its old values on some
      nodes after the heal, though the majority's writes were acknowledged.
    message: ^(an acknowledged write is lost|a read is stale)
    sometimes: true
    exchange: |
      > PUT /rest/v2/caches/c/k   (new, on the majority's side)
      < 204
      > GET /rest/v2/caches/c/k   (after the heal)
      < 200 old

  - scenarios: [history/writes-deny-replicated/split-3-1, history/writes-deny-replicated/pause, history/writes-deny-replicated/one-way]
    reason: In a replicated cache, a node that was cut off keeps the entries that the majority removed meanwhile.
    message: ^(an acknowledged write is lost|a read is stale)
    sometimes: true
    exchange: |
      > DELETE /rest/v2/caches/c/k   (on the majority's side)
      < 204
      > GET /rest/v2/caches/c/k      (on the lone node, after the heal)
      < 200 old

  - scenarios: [history/merge-*]
    reason: Where one side has a value and the other none, the merge leaves the nodes with different answers.
    message: ^(the nodes do not converge|the merge is wrong)
    sometimes: true
    exchange: |
      > GET /rest/v2/caches/c/k   (on two nodes, 10 s after the heal)
      < 404
      < 200 v319

  - scenarios:
      - history/counter-strong/split-*
      - history/counter-strong/one-way
      - history/counter-strong/pause
      - history/counter-strong/kill
      - history/counter-strong/leave
      - history/counter-bounded/split-*
      - history/counter-bounded/one-way
      - history/counter-bounded/pause
      - history/counter-bounded/kill
      - history/counter-bounded/leave
    reason: >
      A strong counter's update that is retried in a change of topology takes effect more than once. A degraded side
      reads stale values, and can answer 500 for a counter long after the heal.
    message: ^(updates are not atomic|a read is stale|an acknowledged write is lost|reads disagree|a read gives a value|node \d is unavailable)
    sometimes: true
    exchange: |
      > POST /rest/v2/counters/n?action=add&delta=8   (at 82999, while a node leaves)
      < 200 83015

  - scenarios:
      - history/counter-weak/split-*
      - history/counter-weak/one-way
      - history/counter-weak/pause
      - history/counter-weak/kill
      - history/counter-weak/leave
    reason: After a change of topology a node can stay behind a weak counter's sum for good, or answer 500 for it.
    message: ^(the counter does not converge|node \d is unavailable)
    sometimes: true
    exchange: |
      > GET /rest/v2/counters/n   (on two nodes, a minute after two acknowledged increments)
      < 200 2
      < 200 1

  # Configuration, data formats, memory and events

  - scenarios:
      - configuration/convert/a-mistake-is-refused-with-a-reason/malformed-xml
      - configuration/convert/a-mistake-is-refused-with-a-reason/unknown-attribute
      - configuration/attributes/any-other-change-is-refused/clustering-hash-owners
    reason: The client's mistake is reported as the server's.
    message: want status 400, got 500
    exchange: |
      > POST /rest/v2/caches?action=convert
      > <local-cache statistcs="true"/>
      < 500 Unexpected attribute 'statistcs' encountered[1,31]

  - scenarios: [encoding/accept/a-wildcard-covers-the-subtypes, encoding/accept/a-quality-of-zero-rules-a-type-out]
    reason: Accept is not read by the rules of HTTP, which the guide promises.
    message: want status 200, got 406|want status 406, got 200
    exchange: |
      > GET /rest/v2/caches/c/k
      > Accept: text/*
      < 406 ISPN012007: Cannot convert to text/*

  - scenarios: [encoding/keys/bytes-are-the-same-key-in-every-spelling/capital-digits]
    reason: Only lower-case hexadecimal digits are read, though the guide's own example has capitals.
    message: got 400
    exchange: |
      > GET /rest/v2/caches/c/0x01CA03
      > Key-Content-Type: application/octet-stream; encoding=hex
      < 400 Invalid digit found in hex format!

  - scenarios: [encoding/protobuf/each-kind-of-field-is-stored-as-protobuf-and-read-back/oneof]
    reason: A field of a oneof is stored correctly, and read back as "_value", so the client cannot tell which it is.
    message: want the field "box"
    exchange: |
      > PUT /rest/v2/caches/c/k   {"_type": "p.Book", "box": 3}
      > GET /rest/v2/caches/c/k
      < 200 {"_type":"p.Book","_value":3}

  - scenarios:
      - encoding/protobuf/the-field-type-may-come-last
      - encoding/protobuf/json-that-does-not-fit-is-refused/no-type
      - encoding/protobuf/json-that-does-not-fit-is-refused/unknown-field
      - encoding/protobuf/json-that-does-not-fit-is-refused/unknown-enum
      - encoding/protobuf/json-that-does-not-fit-is-refused/broken-json
    reason: JSON that the converter cannot take gives a 500, and it can take _type only as the first field.
    message: got 500
    exchange: |
      > PUT /rest/v2/caches/c/k   {"title": "Emma", "_type": "p.Book"}
      < 500 The document should contain a top level field '_type'

  - scenarios: [encoding/protobuf/json-that-does-not-fit-is-refused/no-required-field]
    reason: A message without its required field is stored.
    message: want status 400, got 204
    exchange: |
      > PUT /rest/v2/caches/c/k   {"_type": "p.Isbn"}
      < 204

  - scenarios: [events/entries/a-listener-that-wants-json-does-not-disturb-a-writer-of-text]
    reason: The key is converted for the listener inside the write, so any listener can make other clients' writes fail.
    message: want status 204, got 400
    exchange: |
      > GET /rest/v2/caches/c?action=listen   (stays open)
      > PUT /rest/v2/caches/c/colour
      < 400 ISPN000655: Unable to convert text content to JSON: 'colour'

  - scenarios:
      - memory/eviction/a-size-is-not-exceeded
      - memory/eviction/each-node-keeps-the-bound-by-itself
      - persistence/string-keyed/with-passivation-only-an-evicted-entry-is-written
    reason: After writes at the same time, a cache now and then stays a few entries above its bound.
    message: 'after 5 s: want (a number from 10 to 20, got 2\d$|the body "20", got "2\d"|the rows \["the rest"\])'
    sometimes: true
    exchange: |
      > POST /rest/v2/caches/c   {"local-cache": {"memory": {"max-count": 10}}}
      > PUT /rest/v2/caches/c/key-1   (and 15 more, four at a time)
      > GET /rest/v2/caches/c?action=size   (for five seconds)
      < 11   (up to 15, in 29 of 800 such caches)

  - scenarios: [memory/eviction/manual-eviction-evicts-nothing]
    reason: With a max-count, when-full="MANUAL" is replaced by REMOVE, also in the guide's own example.
    message: want status 200, got 404
    exchange: |
      > POST /rest/v2/caches/c   {"local-cache": {"memory": {"max-count": 5, "when-full": "MANUAL"}}}
      > PUT /rest/v2/caches/c/key-1   (and 29 more)
      > GET /rest/v2/caches/c/key-3
      < 404

  - scenarios: [configuration/templates/a-cache-takes-its-templates-settings-and-its-own-win]
    reason: A posted configuration cannot name a template of the server's file, though ?template= finds the same one.
    message: ISPN000375
    exchange: |
      > POST /rest/v2/caches/c
      > <distributed-cache configuration="base"/>
      < 400 ISPN000375: No such template/configuration 'base'

  - scenarios: [configuration/templates/a-name-that-fits-a-wildcard-takes-that-template]
    reason: A cache that is created without a configuration gets an empty one, which then clashes with the matching template.
    message: ISPN000500
    exchange: |
      > POST /rest/v2/caches/c_wild
      < 400 ISPN000500: Cannot create clustered configuration for cache 'c_wild' because configuration ...

  - scenarios: [search/results/who-may-only-read-cannot-delete]
    reason: A user who may only read a secured cache can remove its entries with a DELETE statement.
    message: want status 403, got 200
    exchange: |
      > POST /rest/v2/caches/secured?action=search   {"query": "DELETE FROM Book", "max_results": -1}   (as an observer)
      < 200 {"hit_count":3,"hit_count_exact":true,"hits":[]}

  - scenarios: [search/conditions/a-condition-may-mix-indexed-and-other-fields-and-the-count-heeds-both]
    reason: Where the index answers only a part of the condition, hit_count is not that of the whole condition.
    message: hit_count
    exchange: |
      > GET /rest/v2/caches/c?action=search&query=FROM Book WHERE note = 'y' AND year = 1965
      < 200 {"hit_count":2,"hit_count_exact":true,"hits":[{"hit":{"_type":"Book","id":3,"year":1965,"note":"y"}}]}

  - scenarios: [cross-site/failures/under-fail-a-write-fails-until-the-site-is-taken-offline]
    reason: The write fails as it should, but with a 500, where a 504 would tell the client that it may have taken effect.
    message: status 500 is not in the contract
    exchange: |
      > PUT /rest/v2/caches/c/colour
      < 500 The local cache c failed to backup data to the remote sites: NYC: ...

  - scenarios: [memory/full/a-new-entry-is-refused-and-the-others-stay]
    reason: The write is refused as it should be, but with a 500, which does not tell the client that nothing was stored.
    message: want status 503, got 500
    exchange: |
      > PUT /rest/v2/caches/c/size
      < 500 XaResource.prepare() for TransactionXaAdapter{...} wants to rollback.
