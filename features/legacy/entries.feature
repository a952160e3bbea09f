Feature: Entries in the legacy APIs
  These APIs cannot create a cache, so each scenario uses keys of its own in one that exists.
  {entry} and {entry2} are their paths. The guides name no status for a write that succeeds.

  Background:
    Given two unused keys in the server's cache

  @LEGACY-001
  Scenario: PUT stores and replaces
    When I PUT "red" to "{entry}" as "text/plain"
    Then the status is 200 or 204
    When I PUT "blue" to "{entry}" as "text/plain"
    Then "{entry}" holds "blue"
    And "{entry2}" holds nothing

  @LEGACY-001
  Scenario: PUT needs the cache to exist
    When I PUT "red" to "{whole}{id}/colour" as "text/plain"
    Then the status is 404

  @LEGACY-002
  Scenario: A second POST is refused and changes nothing
    When I POST "red" to "{entry}" as "text/plain"
    Then the status is 200 or 204
    When I POST "blue" to "{entry}" as "text/plain"
    Then the status is 409
    And "{entry}" holds "red"

  @LEGACY-003
  Scenario Outline: A write without a Content-Type is refused
    When I <method> "red" to "{entry}"
    Then the status is 400 or 415
    And "{entry}" holds nothing

    Examples:
      | method |
      | PUT    |
      | POST   |

  @LEGACY-004
  Scenario: A value keeps its charset
    When I PUT "h\xe9" to "{entry}" as "text/plain; charset=ISO-8859-1"
    And I GET "{entry}"
    Then the answer is 200 with the body "h\xe9"
    And the header "Content-Type" matches '(?i)^text/plain; ?charset="?ISO-8859-1'

  @LEGACY-004
  Scenario Outline: A value keeps its bytes and its type
    When I PUT "<value>" to "{entry}" as "<type>"
    And I GET "{entry}"
    Then the answer is 200 with the body "<value>"
    And the media type is "<type>"

    Examples:
      | type             | value       |
      | application/json | [1]         |
      | application/xml  | <a>1</a>    |
      | image/png        | {bytes:300} |

  @LEGACY-005
  Scenario: The ETag changes with the value
    Given "{entry}" holds "red"
    When I GET "{entry}"
    Then the header "Last-Modified" is present
    When I remember the header "ETag" as {first}
    And I PUT "blue" to "{entry}" as "text/plain"
    And I GET "{entry}"
    Then the header "ETag" is not "{first}"

  @LEGACY-006
  Scenario: HEAD gives the headers alone
    Given "{entry}" holds "red"
    When I GET "{entry}"
    And I remember the header "ETag" as {tag}
    And I HEAD "{entry}"
    Then the status is 200
    And the header "ETag" is "{tag}"
    And the media type is "text/plain"
    When I HEAD "{entry2}"
    Then the status is 404

  @LEGACY-007
  Scenario: DELETE removes one entry
    Given "{entry}" holds "red"
    And "{entry2}" holds "blue"
    When I DELETE "{entry}"
    Then the status is 200 or 204
    And "{entry}" holds nothing
    And "{entry2}" holds "blue"

  @LEGACY-008 @disruptive
  Scenario: DELETE on the cache empties it, and keeps it
    Given "{entry}" holds "red"
    When I DELETE "{whole}"
    Then the status is 200
    And "{entry}" holds nothing
    When I PUT "blue" to "{entry}" as "text/plain"
    Then "{entry}" holds "blue"

  @LEGACY-009
  Scenario: An asynchronous write takes effect
    When I PUT "red" to "{entry}" as "text/plain" with "performAsync: true"
    Then the status is 200 or 204
    And within 5 seconds "{entry}" holds "red"

  @LEGACY-010
  Scenario: An asynchronous removal takes effect
    Given "{entry}" holds "red"
    When I DELETE "{entry}" with "performAsync: true"
    Then the status is 200 or 204
    And within 5 seconds "{entry}" holds nothing

  @LEGACY-020
  Scenario: The key is the whole rest of the path
    Given "{entry}/payroll/3" holds "red"
    Then "{entry}/payroll/3" holds "red"
    And "{entry}/payroll" holds nothing
    And "{entry}" holds nothing

  @LEGACY-021
  Scenario: An escaped slash is part of the key
    Given "{entry}%2F3" holds "red"
    Then "{entry}%2f3" holds "red"
    And "{entry}" holds nothing
