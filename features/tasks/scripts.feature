Feature: Uploading and listing scripts
  A script is a task that a client uploads. Its first line is a comment that declares it.

  @TASK-001 @TASK-005
  Scenario Outline: An uploaded script can be run
    When I <method> "/rest/v2/tasks/{task}" as "text/javascript":
      """
      // mode=local,language=javascript
      "hello"
      """
    Then the status is 200
    When I POST "/rest/v2/tasks/{task}?action=exec"
    Then the answer is 200 with the body '"hello"'

    Examples:
      | method |
      | PUT    |
      | POST   |

  @TASK-001
  Scenario Outline: A second upload replaces the script
    Given a script:
      """
      // mode=local,language=javascript
      "first"
      """
    And I run the script
    When I <method> "/rest/v2/tasks/{task}" as "text/javascript":
      """
      // mode=local,language=javascript
      "second"
      """
    Then the status is 200
    When I run the script
    Then the answer is 200 with the body '"second"'

    Examples:
      | method |
      | PUT    |
      | POST   |

  @TASK-002
  Scenario: A script is given back as it was uploaded
    Given a script:
      """
      // mode=local,language=javascript
      "two  spaces"; // and a comment
      """
    When I GET "/rest/v2/tasks/{task}?action=script"
    Then the status is 200
    And the body is:
      """
      // mode=local,language=javascript
      "two  spaces"; // and a comment
      """

  @TASK-002
  Scenario: A script keeps its white space and its letters
    When I PUT "// mode=local,language=javascript\n\t'é'; \r\n\n" to "/rest/v2/tasks/{task}" as "text/javascript"
    And I GET "/rest/v2/tasks/{task}?action=script"
    Then the answer is 200 with the body "// mode=local,language=javascript\n\t'é'; \r\n\n"

  @TASK-002
  Scenario: An unknown script is not found
    When I GET "/rest/v2/tasks/{task}?action=script"
    Then the status is 404

  @TASK-003
  Scenario Outline: The list tells what a script declares
    Given a script:
      """
      // language=javascript,<declaration>
      1
      """
    When I GET "/rest/v2/tasks"
    Then the status is 200
    And the JSON includes '[{"name": "{task}", "execution_mode": "<nodes>", "parameters": <parameters>, "allowed_role": <role>}]'

    Examples:
      | what       | declaration               | nodes     | parameters | role    |
      | parameters | mode=local,parameters=[a] | ONE_NODE  | ["a"]      | null    |
      | mode       | mode=distributed          | ALL_NODES | []         | null    |
      | role       | mode=local,role=admin     | ONE_NODE  | []         | "admin" |

  @TASK-004
  Scenario: The users' tasks are listed without the server's own
    Given a script:
      """
      // mode=local,language=javascript
      1
      """
    When I GET "/rest/v2/tasks?type=user"
    Then the JSON includes '[{"name": "{task}"}]'
    And the body does not contain '"@@'

  @TASK-014
  Scenario: A script is removed from the cache that holds the scripts
    Given a script:
      """
      // mode=local,language=javascript
      1
      """
    When I DELETE "/rest/v2/caches/___script_cache/{task}"
    Then the status is 204
    When I GET "/rest/v2/tasks/{task}?action=script"
    Then the status is 404
    When I run the script
    Then the status is 400
