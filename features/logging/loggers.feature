Feature: Loggers and appenders

  Background:
    When I GET "/rest/v2/logging/appenders"
    And I remember a key of the JSON as {appender}

  @SERVER-017 @SERVER-018
  Scenario: The root logger writes to an appender of the list
    When I GET "/rest/v2/logging/loggers"
    And I remember the JSON at "/[name=]/appenders/0" as {used}
    And I GET "/rest/v2/logging/appenders"
    Then the JSON at "/{used}/name" is '"{used}"'

  @SERVER-018 @SERVER-019 @SERVER-020
  Scenario: A logger is created, changed and removed
    When I PUT to "/rest/v2/logging/loggers/{logger}?level=DEBUG"
    Then the status is 204
    When I GET "/rest/v2/logging/loggers"
    Then the JSON at "/[name={logger}]/level" is '"DEBUG"'
    When I PUT to "/rest/v2/logging/loggers/{logger}?level=ERROR&appender={appender}"
    And I GET "/rest/v2/logging/loggers"
    Then the JSON at "/[name={logger}]" includes '{"level": "ERROR", "appenders": ["{appender}"]}'
    When I DELETE "/rest/v2/logging/loggers/{logger}"
    Then the status is 204
    When I GET "/rest/v2/logging/loggers"
    Then the JSON does not include '[{"name": "{logger}"}]'

  @SERVER-021
  Scenario Outline: A bad setting is refused, and the logger keeps its own
    When I PUT to "/rest/v2/logging/loggers/{logger}?level=WARN&appender={appender}"
    And I PUT to "/rest/v2/logging/loggers/{logger}<query>"
    Then the status is 400
    When I GET "/rest/v2/logging/loggers"
    Then the JSON at "/[name={logger}]" includes '{"level": "WARN", "appenders": ["{appender}"]}'

    Examples:
      | case     | query          |
      | level    | ?level=LOUD    |
      | appender | ?appender={id} |
      | nothing  |                |

  @SERVER-021
  Scenario: An unknown logger cannot be removed
    When I DELETE "/rest/v2/logging/loggers/{logger}"
    Then the status is 404

  @SERVER-025 @disruptive
  Scenario: Without a name, PUT sets the root logger
    When I GET "/rest/v2/logging/loggers"
    And I remember the JSON at "/[name=]/level" as {before}
    And I PUT to "/rest/v2/logging/loggers?level=FATAL"
    And I GET "/rest/v2/logging/loggers"
    Then the JSON at "/[name=]/level" is '"FATAL"'
    When I PUT to "/rest/v2/logging/loggers?level={before}"
    Then the status is 204
