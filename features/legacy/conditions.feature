Feature: Conditional requests in the legacy APIs

  Background:
    Given two unused keys in the server's cache
    And "{entry}" holds "red"
    When I GET "{entry}"
    And I remember the header "ETag" as {tag}
    And I remember the header "Last-Modified" as {modified}

  @LEGACY-016
  Scenario: If-None-Match spares a read until the value changes
    When I GET "{entry}" with "If-None-Match: {tag}"
    Then the status is 304
    When I PUT "blue" to "{entry}" as "text/plain"
    And I GET "{entry}" with "If-None-Match: {tag}"
    Then the answer is 200 with the body "blue"

  @LEGACY-017
  Scenario Outline: If-Match lets a write through only for the present value
    When I PUT "blue" to "{entry}" as "text/plain" with 'If-Match: <tags>'
    Then the status is <status>
    And "{entry}" holds "<value>"

    Examples:
      | case        | tags           | status     | value |
      | its tag     | {tag}          | 200 or 204 | blue  |
      | a list      | "other", {tag} | 200 or 204 | blue  |
      | a star      | *              | 200 or 204 | blue  |
      | another tag | "other"        | 412        | red   |

  @LEGACY-018
  Scenario: If-Modified-Since spares a read of what has not changed
    When I GET "{entry}" with "If-Modified-Since: {modified}"
    Then the status is 304
    When I GET "{entry}" with "If-Modified-Since: {date:-86400}"
    Then the answer is 200 with the body "red"

  @LEGACY-019
  Scenario: If-Unmodified-Since guards a removal
    When I DELETE "{entry}" with "If-Unmodified-Since: {date:-86400}"
    Then the status is 412
    And "{entry}" holds "red"
    When I DELETE "{entry}" with "If-Unmodified-Since: {modified}"
    Then "{entry}" holds nothing
