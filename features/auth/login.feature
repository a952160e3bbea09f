Feature: Signing in
  A server may offer Basic, Digest or both. Without a valid login it does nothing.

  Background:
    Given the server asks for a login
    And a local cache of "text/plain"
    And the entry "colour" is "crimson"

  @AUTH-001
  Scenario Outline: Nobody gets a challenge, and nothing else
    Given a strong counter with "initial-value=5"
    When as nobody I <request>
    Then the status is 401
    And the header "WWW-Authenticate" matches "(?i)realm="
    And the body does not contain "crimson"
    And the entry "colour" is "crimson"
    And the keys of the cache are "colour"
    And the counter is 5
    And the cache "{cache2}" does not exist

    Examples:
      | attempt            | request                                                |
      | read               | GET "/rest/v2/caches/{cache}/colour"                   |
      | check a key        | HEAD "/rest/v2/caches/{cache}/colour"                  |
      | replace            | PUT "blue" to "/rest/v2/caches/{cache}/colour"         |
      | add                | POST "round" to "/rest/v2/caches/{cache}/shape"        |
      | remove             | DELETE "/rest/v2/caches/{cache}/colour"                |
      | list entries       | GET "/rest/v2/caches/{cache}?action=entries"           |
      | clear              | POST to "/rest/v2/caches/{cache}?action=clear"         |
      | create a cache     | POST to "/rest/v2/caches/{cache2}"                     |
      | delete a cache     | DELETE "/rest/v2/caches/{cache}"                       |
      | count              | POST to "/rest/v2/counters/{counter}?action=increment" |
      | read the container | GET "/rest/v2/container"                               |
      | read the health    | GET "/rest/v2/container/health"                        |

  @AUTH-002
  Scenario Outline: A bad login is refused, also just after a good one
    Given the server offers <scheme> authentication
    Then with <scheme> and the right password the entry "colour" is "crimson"
    When with <scheme> and <mistake> I PUT "blue" to "/rest/v2/caches/{cache}/colour"
    Then the status is 401
    And the entry "colour" is "crimson"

    Examples:
      | scheme | mistake            |
      | Basic  | a wrong password   |
      | Basic  | a longer password  |
      | Basic  | a shorter password |
      | Basic  | an empty password  |
      | Basic  | an unknown user    |
      | Digest | a wrong password   |
      | Digest | an unknown user    |

  Scenario Outline: The right password is accepted, for that request alone
    Given the server offers <scheme> authentication
    When with <scheme> and the right password I PUT "round" to "/rest/v2/caches/{cache}/a%2Fb%20c"
    Then the status is 204
    And with <scheme> and the right password the keys of the cache are "colour" and "a/b c"
    When as nobody I GET "/rest/v2/caches/{cache}/colour"
    Then the status is 401

    @AUTH-003
    Examples:
      | scheme |
      | Basic  |

    @AUTH-004
    Examples:
      | scheme |
      | Digest |
