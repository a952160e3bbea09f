Feature: Defining roles

  @SECURITY-015
  Scenario: The five roles need no definition
    When I GET "/rest/v2/security/roles"
    Then the JSON includes '["admin", "deployer", "application", "observer", "monitor"]'

  @SECURITY-016 @SECURITY-024
  Scenario Outline: Each has the permissions of the guide
    When I GET "/rest/v2/security/roles?action=detailed"
    Then the JSON at "/<role>/permissions" is, in any order, '<permissions>'
    When I GET "/rest/v2/security/permissions/<role>"
    Then the JSON includes '{"name": "<role>", "implicit": true, "permissions": <permissions>}'

    Examples:
      | role        | permissions                                                      |
      | admin       | ["ALL"]                                                          |
      | deployer    | ["ALL_READ", "ALL_WRITE", "LISTEN", "EXEC", "MONITOR", "CREATE"] |
      | application | ["ALL_READ", "ALL_WRITE", "LISTEN", "EXEC", "MONITOR"]           |
      | observer    | ["ALL_READ", "MONITOR"]                                          |
      | monitor     | ["MONITOR"]                                                      |

  @SECURITY-021 @SECURITY-022 @SECURITY-023 @SECURITY-024
  Scenario: A role is created, changed and removed
    When I POST "Reads" to "/rest/v2/security/permissions/{role}?permission=READ&permission=LISTEN" as "text/plain"
    Then the status is 204
    When I GET "/rest/v2/security/permissions/{role}"
    Then the JSON includes '{"name": "{role}", "description": "Reads", "implicit": false}'
    And the JSON at "/permissions" is, in any order, '["READ", "LISTEN"]'
    When I GET "/rest/v2/security/roles"
    Then the JSON includes '["{role}"]'
    When I PUT to "/rest/v2/security/permissions/{role}?permission=ALL_WRITE"
    And I GET "/rest/v2/security/permissions/{role}"
    Then the JSON at "/permissions" is '["ALL_WRITE"]'
    And the JSON at "/description" is '"Reads"'
    When I PUT "Writes" to "/rest/v2/security/permissions/{role}" as "text/plain"
    And I GET "/rest/v2/security/permissions/{role}"
    Then the JSON includes '{"description": "Writes", "permissions": ["ALL_WRITE"]}'
    When I DELETE "/rest/v2/security/permissions/{role}"
    Then the status is 204
    When I GET "/rest/v2/security/permissions/{role}"
    Then the status is 404

  @SECURITY-028
  Scenario Outline: A bad change is refused, and the roles stay as they were
    When I POST to "/rest/v2/security/permissions/{role}?permission=READ"
    And I <method> to "/rest/v2/security/permissions/<target>"
    Then the status is <status>
    When I GET "/rest/v2/security/permissions/{role}"
    Then the JSON at "/permissions" is '["READ"]'
    When I GET "/rest/v2/security/permissions/{role2}"
    Then the status is 404

    Examples:
      | case                 | method | target                    | status |
      | taken name           | POST   | {role}?permission=WRITE   | 409    |
      | unknown permission   | POST   | {role2}?permission=JUGGLE | 400    |
      | no permission        | POST   | {role2}                   | 400    |
      | change to an unknown | PUT    | {role}?permission=JUGGLE  | 400    |
      | unknown role         | PUT    | {role2}?permission=READ   | 404    |

  @SECURITY-021 @nodes-2
  Scenario: Every node has the role
    When I POST to "/rest/v2/security/permissions/{role}?permission=EXEC"
    And on node 2 I GET "/rest/v2/security/permissions/{role}"
    Then within 5 seconds the JSON at "/permissions" is '["EXEC"]'

  @SECURITY-024 @setup-secured
  Scenario: A role can come from the configuration
    When I GET "/rest/v2/security/permissions/auditor"
    Then the JSON at "/permissions" is, in any order, '["BULK_READ", "MONITOR"]'

  @SECURITY-020
  Scenario: The users are listed, without their passwords
    Given I remember the name of the observer as {user}
    When I GET "/rest/v2/security/users"
    Then the body contains '"{user}"'
    And the body reveals no password
