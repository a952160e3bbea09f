Feature: Who owns a key

  @nodes-3
  Rule: In any cluster

    @CLUSTER-010
    Scenario: All nodes name the same owners
      Given a distributed cache of "text/plain"
      And 30 numbered entries
      Then every node names the same owners for each numbered entry

    @CLUSTER-011 @CLUSTER-010
    Scenario: A key's distribution lists the owners that an extended read names
      Given a distributed cache of "text/plain"
      And I know the nodes' names
      And the entry {k}, owned by nodes 2,3, is "red"
      When I GET "/rest/v2/caches/{cache}/{k}?action=distribution"
      Then the JSON at "/contains_key" is "true"
      And the JSON at "/owners" has 2 items
      And the JSON at "/owners" includes '[{"node_name": "{node2}", "primary": true}, {"node_name": "{node3}", "primary": false}]'
      And the JSON at "/owners/0/node_addresses/0" is present

    @CLUSTER-011
    Scenario: The distribution of an absent key says so
      Given a distributed cache of "text/plain"
      When I GET "/rest/v2/caches/{cache}/colour?action=distribution"
      Then the status is 200
      And the JSON at "/contains_key" is "false"

    @CLUSTER-022 @needs-key-groups
    Scenario Outline: Keys of one group have the same owners
      Given a distributed cache of "text/plain" with "groups.enabled=<enabled>"
      Then 40 entries whose keys begin with "<key>" have <how> owners

      Examples:
        | enabled | key     | how       |
        | true    | {ANN}-  | the same  |
        | true    | ANN-    | different |
        | false   | {ANN}-  | different |

    @ENTRY-017
    Scenario: An extended read tells the answering node from the owner
      Given a distributed cache of "text/plain" with "owners=1"
      And I know the nodes' names
      And the entry {k}, owned by node 2, is "red"
      When on node 3 I GET "/rest/v2/caches/{cache}/{k}?extended"
      Then the header "Cluster-Node-Name" is "{node3}"
      And the header "Cluster-Primary-Owner" is "{node2}"

    @CLUSTER-012 @CLUSTER-005
    Scenario: An entry is held by its owners, and by no other node
      Given a distributed cache of "text/plain" with "statistics=true"
      And I know the nodes' names
      And the entry {k}, owned by nodes 2,3, is "red"
      Then on every node the entry "{k}" is "red"
      When I GET "/rest/v2/caches/{cache}?action=distribution"
      Then the JSON at "/[node_name={node1}]" includes '{"memory_entries": 0, "total_entries": 0}'
      And the JSON at "/[node_name={node2}]" includes '{"memory_entries": 1, "total_entries": 1}'
      And the cluster holds 2 copies

    @CLUSTER-017
    Scenario: Keys are spread over the nodes
      Given a distributed cache of "text/plain" with "statistics=true, owners=1"
      And 300 numbered entries
      Then each of nodes 1,2,3 holds 5 to 160 copies

    @CLUSTER-017
    Scenario: With one segment all keys have the same owners
      Given a distributed cache of "text/plain" with "segments=1"
      And 30 numbered entries
      Then all numbered entries have the same owners

  @nodes-4 @setup-sites
  Rule: Nodes 1 and 2 share a rack, node 3 has another at that site, and node 4 is at another site

    @CLUSTER-021
    Scenario: Two owners are at different sites
      Given a distributed cache of "text/plain" with "owners=2"
      And 60 numbered entries
      Then every numbered entry has an owner among node 4
      And every numbered entry has an owner among nodes 1,2,3

    @CLUSTER-021
    Scenario: A third owner is in another rack
      Given a distributed cache of "text/plain" with "owners=3"
      And 60 numbered entries
      Then every numbered entry has an owner among node 4
      And every numbered entry has an owner among node 3
      And every numbered entry has an owner among nodes 1,2

  @nodes-4 @setup-machines
  Rule: Nodes 1 and 2 share a machine, and node 4 has zero capacity

    @CLUSTER-021
    Scenario: Two owners are on different machines
      Given a distributed cache of "text/plain" with "owners=2"
      And 60 numbered entries
      Then every numbered entry has an owner among node 3
      And every numbered entry has an owner among nodes 1,2

    @CLUSTER-019
    Scenario Outline: A node with zero capacity holds nothing, and serves everything
      Given a <kind> cache of "text/plain" with "statistics=true"
      When on node 4 I write 60 numbered entries
      Then on every node every numbered entry has its value
      And node 4 holds 0 to 0 copies
      And the cluster holds <copies> copies
      And on node 4 the size of the cache is 60

      Examples:
        | kind        | copies |
        | distributed | 120    |
        | replicated  | 180    |

  @nodes-4 @needs-weighted-cache
  Rule: The cache "weighted" has one owner, and the capacity factor 3 on node 1 and 1 on the others

    @CLUSTER-018 @disruptive
    Scenario: A node's share follows its capacity factor
      Given in the cache "weighted" 400 numbered entries
      Then in the cache "weighted" node 1 is the primary owner of 145 to 255 numbered entries
      And in the cache "weighted" node 2 is the primary owner of 25 to 115 numbered entries
