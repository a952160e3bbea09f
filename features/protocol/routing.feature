Feature: Requests that name no operation
  Each is refused, and changes nothing.

  Background:
    Given a local cache of "text/plain"
    And the entry "colour" is "red"

  @HTTP-001
  Scenario Outline: An unknown path is not found
    When I GET "<path>"
    Then the status is 404

    Examples:
      | case           | path                           |
      | resource       | /rest/v2/{id}                  |
      | version        | /rest/v9/caches/{cache}/colour |
      | under a server | /rest/v2/server/{id}           |

  @HTTP-005
  Scenario Outline: A refusal says why
    When I <request>
    Then the status is <status>
    And the body gives a reason

    Examples:
      | case              | request                                                      | status |
      | a taken key       | POST "blue" to "/rest/v2/caches/{cache}/colour"              | 409    |
      | an unknown cache  | GET "/rest/v2/caches/{cache2}/colour"                        | 404    |
      | an unknown format | GET "/rest/v2/caches/{cache}/colour" accepting "audio/basic" | 406    |

  @HTTP-002 @HTTP-005
  Scenario Outline: An unknown action is refused
    When I <request>
    Then the status is 400
    And the body gives a reason
    And the entry "colour" is "red"

    Examples:
      | case             | request                                        |
      | GET on a cache   | GET "/rest/v2/caches/{cache}?action=juggle"    |
      | POST on a cache  | POST "/rest/v2/caches/{cache}?action=juggle"   |
      | clear by GET     | GET "/rest/v2/caches/{cache}?action=clear"     |

  @HTTP-002
  Scenario Outline: A counter is not changed by GET, or by an unknown action
    Given a strong counter with "initial-value=5"
    When I <method> "/rest/v2/counters/{counter}?action=<action>"
    Then the status is 400
    And the counter is 5

    Examples:
      | method | action                          |
      | GET    | increment                       |
      | GET    | compareAndSet&expect=5&update=6 |
      | POST   | double                          |

  @HTTP-003
  Scenario: PATCH does not change an entry
    When I PATCH "blue" to "/rest/v2/caches/{cache}/colour"
    Then the status is 403 or 405
    And the entry "colour" is "red"

  @HTTP-003
  Scenario: PUT does not set a counter
    Given a strong counter with "initial-value=5"
    When I PUT "6" to "/rest/v2/counters/{counter}"
    Then the status is 405
    And the counter is 5
