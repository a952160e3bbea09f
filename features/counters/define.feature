Feature: Defining a counter

  @COUNTER-001 @COUNTER-007
  Scenario Outline: A new counter has its initial value
    When I POST '{"<kind>-counter": {"initial-value": <value>}}' to "/rest/v2/counters/{counter}" as "application/json"
    Then the status is 200
    And the counter is <value>

    Examples:
      | kind   | value |
      | strong | 5     |
      | strong | -5    |
      | weak   | 5     |

  @COUNTER-005 @COUNTER-006
  Scenario Outline: A counter starts at 0 and is volatile unless it says otherwise
    Given a <kind> counter
    Then the counter is 0
    When I GET "/rest/v2/counters/{counter}/config"
    Then the JSON at "/<kind>-counter" includes '{"initial-value": "0", "storage": "VOLATILE"}'

    Examples:
      | kind   |
      | strong |
      | weak   |

  @COUNTER-005 @COUNTER-006
  Scenario: A strong counter's configuration stays as it was defined
    Given a strong counter with "initial-value=3, lower-bound=-2, upper-bound=9, storage=PERSISTENT"
    When I POST to "/rest/v2/counters/{counter}?action=increment"
    And I GET "/rest/v2/counters/{counter}/config"
    Then the status is 200
    And the JSON at "/strong-counter" includes:
      """
      {"initial-value": "3", "lower-bound": "-2", "upper-bound": "9", "storage": "PERSISTENT"}
      """

  @COUNTER-005 @COUNTER-006
  Scenario: A weak counter's configuration has its concurrency level
    Given a weak counter with "initial-value=5, concurrency-level=4"
    When I GET "/rest/v2/counters/{counter}/config"
    Then the JSON at "/weak-counter" includes '{"initial-value": "5", "concurrency-level": "4"}'

  @COUNTER-005
  Scenario: The configuration gives the kind, the initial value and the bounds, as numbers or as strings
    Given a strong counter with "initial-value=3, upper-bound=9"
    When I GET "/rest/v2/counters/{counter}/config"
    Then the JSON at "/strong-counter/storage" is present
    And the body matches '"initial-value"\s*:\s*"?3\b'
    And the body matches '"upper-bound"\s*:\s*"?9\b'

  @COUNTER-002
  Scenario: A second definition changes nothing
    Given a strong counter with "initial-value=5"
    When I POST to "/rest/v2/counters/{counter}?action=increment"
    And I POST '{"weak-counter": {"initial-value": 70}}' to "/rest/v2/counters/{counter}" as "application/json"
    Then the status is 304
    And the counter is 6
    When I GET "/rest/v2/counters/{counter}/config"
    Then the JSON at "/strong-counter/initial-value" is '"5"'

  @COUNTER-003
  Scenario Outline: A bad definition is refused, and creates nothing
    When I POST '<definition>' to "/rest/v2/counters/{counter}" as "application/json"
    Then the status is 400
    And the body gives a reason
    And the counter does not exist

    Examples:
      | mistake                 | definition                                                                   |
      | no definition           |                                                                              |
      | JSON cut short          | {"strong-counter": {"initial-value":                                         |
      | unknown kind            | {"middling-counter": {}}                                                     |
      | value is no number      | {"strong-counter": {"initial-value": "five"}}                                |
      | unknown storage         | {"strong-counter": {"storage": "CLAY"}}                                      |
      | above the upper bound   | {"strong-counter": {"initial-value": 6, "upper-bound": 5}}                   |
      | below the lower bound   | {"strong-counter": {"initial-value": 0, "lower-bound": 1}}                   |
      | no concurrency          | {"weak-counter": {"concurrency-level": 0}}                                   |

  @COUNTER-004 @COUNTER-017 @COUNTER-022
  Scenario Outline: DELETE removes that counter and no other
    Given a <kind> counter
    And a <kind> counter "{counter2}" with "initial-value=2"
    When I GET "/rest/v2/counters"
    Then the JSON includes '["{counter}", "{counter2}"]'
    When I DELETE "/rest/v2/counters/{counter}"
    Then the status is 204
    And the counter does not exist
    And the counter "{counter2}" is 2
    When I GET "/rest/v2/counters/"
    Then the JSON includes '["{counter2}"]'
    And the JSON does not include '["{counter}"]'

    Examples:
      | kind   |
      | strong |
      | weak   |

  @COUNTER-004
  Scenario Outline: A new counter of the same name has nothing of the old one
    Given a <kind> counter
    When I POST to "/rest/v2/counters/{counter}?action=add&delta=40"
    And I DELETE "/rest/v2/counters/{counter}"
    And a <kind> counter with "initial-value=2"
    Then the counter is 2

    Examples:
      | kind   |
      | strong |
      | weak   |

  @COUNTER-008
  Scenario Outline: The value comes as text or as JSON
    Given a strong counter with "initial-value=5"
    When I GET "/rest/v2/counters/{counter}" accepting "<accept>"
    Then the answer is 200 with the body "5"
    And the media type is "<type>"

    Examples:
      | asked for | accept           | type             |
      | text      | text/plain       | text/plain       |
      | JSON      | application/json | application/json |
      | nothing   |                  | application/json |

  @COUNTER-022
  Scenario Outline: A missing counter is not found
    When I <method> "/rest/v2/counters/{counter}<rest>"
    Then the status is 404
    And the counter does not exist

    Examples:
      | operation      | method | rest                                     |
      | config         | GET    | /config                                  |
      | delete         | DELETE |                                          |
      | increment      | POST   | ?action=increment                        |
      | decrement      | POST   | ?action=decrement                        |
      | add            | POST   | ?action=add&delta=1                      |
      | reset          | POST   | ?action=reset                            |
      | getAndSet      | POST   | ?action=getAndSet&value=1                |
      | compareAndSet  | POST   | ?action=compareAndSet&expect=0&update=1  |
      | compareAndSwap | POST   | ?action=compareAndSwap&expect=0&update=1 |

  @COUNTER-031 @COUNTER-017
  Scenario: A name may hold special characters
    Given a strong counter "{counter} a/é?" with "initial-value=5"
    When I POST to "/rest/v2/counters/{counter}%20a%2F%C3%A9%3F?action=increment"
    Then the answer is 200 with the body "6"
    When I GET "/rest/v2/counters"
    Then the JSON includes '["{counter} a/é?"]'
