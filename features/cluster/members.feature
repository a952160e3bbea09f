@nodes-3
Feature: The members of a cluster

  @CLUSTER-014
  Scenario: All nodes agree on who they are
    Then all nodes list the same members, and one is the coordinator

  @CLUSTER-013
  Scenario: The cluster's distribution lists every node
    Given I know the nodes' names
    When on node 2 I GET "/rest/v2/cluster?action=distribution"
    Then the status is 200
    And the JSON includes '[{"node_name": "{node1}"}, {"node_name": "{node2}"}, {"node_name": "{node3}"}]'
    And the JSON at "/[node_name={node3}]/node_addresses/0" is present
    And the JSON at "/[node_name={node3}]/memory_used" is a number from 1 to 9000000000000000

  @CONTAINER-002 @CLUSTER-014
  Scenario: The health report lists every node
    Given I know the nodes' names
    When on node 3 I GET "/rest/v2/container/health"
    Then the JSON at "/cluster_health/node_names" includes '["{node1}", "{node2}", "{node3}"]'
