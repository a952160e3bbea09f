Feature: Running a script
  The value of its last expression is the answer, as JSON.

  @TASK-005
  Scenario Outline: The result is JSON
    Given a script:
      """
      // mode=local,language=javascript
      <script>
      """
    When I run the script
    Then the status is 200
    And the JSON is '<result>'

    Examples:
      | kind    | script          | result    |
      | string  | "a" + "b"       | "ab"      |
      | integer | 6 * 7           | 42        |
      | decimal | 3 / 2           | 1.5       |
      | boolean | 1 < 2           | true      |
      | object  | ({ "n": 1 })    | {"n": 1}  |
      | nothing | var unused = 1  | null      |

  @TASK-006
  Scenario: Parameters arrive as strings
    Given a script:
      """
      // mode=local,language=javascript,parameters=[a,b]
      a + b
      """
    When I run the script with "param.a=1&param.b=2"
    Then the answer is 200 with the body '"12"'
    When I run the script with "param.b=%C3%A9%26&param.a=%22%2B%22"
    Then the JSON is '"\"+\"é&"'

  @TASK-008
  Scenario: An unknown task is refused
    When I run the script
    Then the status is 400
    And the body gives a reason

  @TASK-009
  Scenario: A script that fails gets an error, and can be run again
    Given a script:
      """
      // mode=local,language=javascript,parameters=[how]
      if (how == "badly") throw new Error("on purpose");
      "fine"
      """
    When I run the script with "param.how=badly"
    Then the status is 400
    And the body gives a reason
    When I run the script with "param.how=well"
    Then the answer is 200 with the body '"fine"'

  @TASK-009
  Scenario: A script that does not compile does not run
    When I PUT "/rest/v2/tasks/{task}" as "text/javascript":
      """
      // mode=local,language=javascript
      ((
      """
    And I run the script
    Then the status is 400
    And the body gives a reason

  @TASK-011
  Scenario: A script runs for a user with its role
    Given a script:
      """
      // mode=local,language=javascript,role=admin
      "ran"
      """
    When I run the script
    Then the answer is 200 with the body '"ran"'

  @TASK-011
  Scenario: A script does not run for a user without its role
    Given the server asks for a login
    And a local cache of "text/plain"
    And a script:
      """
      // mode=local,language=javascript,role={role}
      cacheManager.getCache("{cache}").put("trace", "ran")
      """
    When I run the script
    Then the status is 403
    And the entry "trace" is absent

  @TASK-013 @nodes-4
  Scenario: Every node can run a script
    Given a script:
      """
      // mode=local,language=javascript
      "hello"
      """
    When on node 4, I run the script
    Then the answer is 200 with the body '"hello"'

  @TASK-010 @TASK-007 @nodes-4
  Scenario: A distributed script runs once on each node
    Given a distributed cache of "text/plain"
    And a local cache "{cache2}" of "text/plain"
    And a script:
      """
      // mode=distributed,language=javascript
      var traces = cacheManager.getCache("{cache2}");
      traces.put("trace", traces.get("trace") === null ? "once" : "again");
      "done"
      """
    When I run the script with "cache={cache}"
    Then the status is 200
    And the JSON is '["done", "done", "done", "done"]'
    And on every node, in the cache "{cache2}", the entry "trace" is "once"

  @TASK-005 @TASK-012
  Scenario: A script runs once for each request
    Given a local cache of "text/plain"
    And the entry "runs" is "|"
    And a script:
      """
      // mode=local,language=javascript,datatype='text/plain; charset=utf-8'
      var c = cacheManager.getCache("{cache}");
      c.put("runs", c.get("runs") + "|");
      "done"
      """
    When I run the script
    And I run the script
    Then the status is 200
    And the entry "runs" is "|||"
