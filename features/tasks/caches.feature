Feature: Caches in scripts
  Scripts and REST clients see the same entries.

  Background:
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red"

  @TASK-007
  Scenario: The request names the script's cache
    Given a script:
      """
      // mode=local,language=javascript
      cache.size()
      """
    And a local cache "{cache2}" of "text/plain"
    When I run the script with "cache={cache}"
    Then the answer is 200 with the body "1"
    When I run the script with "cache={cache2}"
    Then the answer is 200 with the body "0"

  @TASK-007
  Scenario: An unknown cache is not found
    Given a script:
      """
      // mode=local,language=javascript
      1
      """
    When I run the script with "cache={cache2}"
    Then the status is 404

  @TASK-012
  Scenario Outline: A call that leaves a value
    Given a script:
      """
      // mode=local,language=javascript
      cacheManager.getCache("{cache}").<call>
      """
    When I run the script
    Then the JSON is '<result>'
    And the entry "<key>" is "<value>"

    Examples:
      | name                     | call                               | result | key    | value |
      | get                      | get("colour")                      | "red"  | colour | red   |
      | size                     | size()                             | 1      | colour | red   |
      | put                      | put("colour", "blue")              | "red"  | colour | blue  |
      | put anew                 | put("shape", "round")              | null   | shape  | round |
      | putIfAbsent              | putIfAbsent("shape", "round")      | null   | shape  | round |
      | putIfAbsent declined     | putIfAbsent("colour", "blue")      | "red"  | colour | red   |
      | replace                  | replace("colour", "blue")          | "red"  | colour | blue  |
      | replace a value          | replace("colour", "red", "blue")   | true   | colour | blue  |
      | replace a value declined | replace("colour", "green", "blue") | false  | colour | red   |
      | remove a value declined  | remove("colour", "green")          | false  | colour | red   |

  @TASK-012
  Scenario Outline: A call that leaves none
    Given a script:
      """
      // mode=local,language=javascript
      cacheManager.getCache("{cache}").<call>
      """
    When I run the script
    Then the JSON is '<result>'
    And the entry "<key>" is absent

    Examples:
      | name             | call                      | result | key    |
      | get              | get("shape")              | null   | shape  |
      | replace declined | replace("shape", "round") | null   | shape  |
      | remove           | remove("colour")          | "red"  | colour |
      | remove a value   | remove("colour", "red")   | true   | colour |
