Feature: Stopping servers

  @SERVER-012 @stops
  Scenario: A server ends when it is told to
    When I POST to "/rest/v2/server?action=stop"
    Then the status is 204
    And within 60 seconds the server has ended

  @SERVER-015 @SERVER-016 @nodes-4 @stops
  Scenario: Named servers end alone, and then the whole cluster ends
    Given a replicated cache of "text/plain"
    And the entry "colour" is "red"
    And I know the nodes' names
    When I POST to "/rest/v2/cluster?action=stop&server={node3}&server={node4}"
    Then the status is 204
    And within 60 seconds on nodes 3,4 the server has ended
    And on nodes 1,2 the server keeps running
    And within 30 seconds on nodes 1,2 the entry "colour" is "red"
    When I POST to "/rest/v2/cluster?action=stop"
    Then the status is 204
    And within 60 seconds on nodes 1,2 the server has ended

  @SERVER-024 @disruptive
  Scenario: An unknown name stops nothing
    When I POST to "/rest/v2/cluster?action=stop&server={id}"
    Then the status is 404
    And for 1 second the server keeps running
