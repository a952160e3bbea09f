@AUTH-005
Feature: A Digest response serves one request

  Background:
    Given the server offers Digest authentication
    And a local cache of "text/plain"
    And the entry "colour" is "red"
    And I remember a Digest response for PUT "/rest/v2/caches/{cache}/colour" as {response}

  Scenario: It cannot be sent again
    When as nobody I PUT "blue" to "/rest/v2/caches/{cache}/colour" with "Authorization: {response}"
    Then the status is 204
    When as nobody I PUT "green" to "/rest/v2/caches/{cache}/colour" with "Authorization: {response}"
    Then the status is 401 or 400
    And the entry "colour" is "blue"

  Scenario Outline: It does not fit another request
    When as nobody I <request> with "Authorization: {response}"
    Then the status is 401 or 400
    And the entry "colour" is "red"
    And the keys of the cache are "colour"

    Examples:
      | other  | request                                        |
      | URL    | PUT "round" to "/rest/v2/caches/{cache}/shape" |
      | method | DELETE "/rest/v2/caches/{cache}/colour"        |
