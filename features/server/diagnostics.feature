Feature: What a server tells its operator

  @SERVER-002 @CONTAINER-001
  Scenario: The one cache manager is the container
    When I GET "/rest/v2/container"
    And I remember the JSON at "/name" as {container}
    And I GET "/rest/v2/server/cache-managers"
    Then the JSON is '["{container}"]'

  @SERVER-002 @V12-001
  Scenario: The cache manager can be reached by its listed name
    When I GET "/rest/v2/server/cache-managers"
    And I remember the JSON at "/0" as {manager}
    And I GET "/rest/v2/cache-managers/{manager}"
    Then the JSON at "/name" is '"{manager}"'

  @SERVER-006
  Scenario: The configuration gives a port, and no password
    When I GET "/rest/v2/server/config"
    Then the status is 200
    And the JSON at "/server/socket-bindings/socket-binding/0/port" is present
    And the body reveals no password

  @SERVER-007
  Scenario: The environment holds no password
    When I GET "/rest/v2/server/env"
    Then the status is 200
    And the body reveals no password

  @SERVER-008
  Scenario: The heap is in use
    When I GET "/rest/v2/server/memory"
    Then the JSON at "/heap/used" is a number from 100000 to 10000000000000

  @SERVER-009 @disruptive
  Scenario: Each heap dump goes into a file of its own
    When I POST to "/rest/v2/server/memory?action=heap-dump&live=true"
    And I remember the JSON at "/filename" as {first}
    And I POST to "/rest/v2/server/memory?action=heap-dump&live=true"
    Then the status is 200
    And the body does not contain "{first}"

  @SERVER-010
  Scenario: The thread dump is text of many lines
    When I GET "/rest/v2/server/threads"
    Then the media type is "text/plain"
    And the body matches '(.*\n){10}'

  @SERVER-011
  Scenario: The report is an archive
    When I GET "/rest/v2/server/report"
    Then the status is 200
    And the body is a tar.gz archive

  @SERVER-011 @SERVER-023 @nodes-2
  Scenario: The report of another node can be fetched by its name
    Given I know the nodes' names
    When I GET "/rest/v2/server/report/{node2}"
    Then the status is 200
    And the body is a tar.gz archive

  @SERVER-023
  Scenario: An unknown node has no report
    When I GET "/rest/v2/server/report/{id}"
    Then the status is 404

  @SERVER-013
  Scenario: A client is among the connections
    Given a client named "{id}" is connected
    When I GET "/rest/v2/server/connections"
    Then the JSON at "/[client-library={id}]/protocol-version" is '"HTTP/1.1"'
    And the JSON at "/[client-library={id}]/remote-address" is present

  @SERVER-013 @nodes-2
  Scenario: The client of another node is listed only with global
    Given on node 2 a client named "{id}" is connected
    When I GET "/rest/v2/server/connections"
    Then the JSON does not include '[{"client-library": "{id}"}]'
    When I GET "/rest/v2/server/connections?global=true"
    Then the JSON includes '[{"client-library": "{id}"}]'

  @SERVER-014
  Scenario: The defaults say that entries do not expire
    When I GET "/rest/v2/server/caches/defaults"
    Then the JSON at "/local-cache/expiration" includes '{"lifespan": "-1", "max-idle": "-1"}'
