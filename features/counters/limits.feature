Feature: The limits of a counter
  A strong counter keeps within its bounds, within 64 bits, and within its lifespan.

  Rule: Bounds

    Background:
      Given a strong counter with "initial-value=3, lower-bound=-2, upper-bound=5"

    @COUNTER-018
    Scenario Outline: A bound itself can be reached
      When I POST to "/rest/v2/counters/{counter}?action=<action>"
      Then the status is 200
      And the counter is <after>

      Examples:
        | action                           | after |
        | add&delta=2                      | 5     |
        | add&delta=-5                     | -2    |
        | compareAndSet&expect=3&update=5  | 5     |
        | getAndSet&value=-2               | -2    |

    @COUNTER-018
    Scenario Outline: An addition past a bound stops there, and is refused
      When I POST to "/rest/v2/counters/{counter}?action=add&delta=<delta>"
      Then the counter is <after>
      And the status is 400

      Examples:
        | delta                | after |
        | 3                    | 5     |
        | -6                   | -2    |
        | 9223372036854775807  | 5     |

    @COUNTER-018
    Scenario: A counter that was pushed past its bound counts on from the bound
      When I POST to "/rest/v2/counters/{counter}?action=add&delta=100"
      And I POST to "/rest/v2/counters/{counter}?action=decrement"
      Then the answer is 200 with the body "4"

    @COUNTER-019
    Scenario Outline: A value outside the bounds is not set
      When I POST to "/rest/v2/counters/{counter}?action=<action>"
      Then the counter is 3
      And the status is 400

      Examples:
        | action                            |
        | getAndSet&value=6                 |
        | compareAndSet&expect=3&update=6   |
        | compareAndSwap&expect=3&update=-3 |

    @COUNTER-018 @COUNTER-025
    Scenario: Concurrent increments share what is left below the bound
      When 8 clients at once each POST 1 time to "/rest/v2/counters/{counter}?action=increment"
      Then exactly 2 answers are 200
      And the counter is 5

  Rule: 64 bits

    @COUNTER-024
    Scenario Outline: Large values are exact, and stop at the ends of the range
      Given a strong counter with "initial-value=<before>"
      When I POST to "/rest/v2/counters/{counter}?action=<action>"
      Then the answer is 200 with the body "<after>"
      And the counter is <after>

      Examples:
        | case               | before               | action                        | after                |
        | past 32 bits       | 2147483647           | increment                     | 2147483648           |
        | past a double      | 9007199254740992     | increment                     | 9007199254740993     |
        | a large delta      | -1                   | add&delta=9223372036854775807 | 9223372036854775806  |
        | up to the largest  | 9223372036854775806  | increment                     | 9223372036854775807  |
        | past the largest   | 9223372036854775806  | add&delta=5                   | 9223372036854775807  |
        | past the smallest  | -9223372036854775808 | decrement                     | -9223372036854775808 |

    @COUNTER-024 @COUNTER-015
    Scenario: compareAndSet tells neighbouring large values apart
      Given a strong counter with "initial-value=9007199254740993"
      When I POST to "/rest/v2/counters/{counter}?action=compareAndSet&expect=9007199254740992&update=1"
      Then the answer is 200 with the body "false"
      And the counter is 9007199254740993

    @COUNTER-024
    Scenario: A weak counter's large values are exact too
      Given a weak counter with "initial-value=9007199254740992"
      When I POST to "/rest/v2/counters/{counter}?action=increment"
      Then within 5 seconds the counter is 9007199254740993

  Rule: Lifespan

    @COUNTER-021
    Scenario: The value goes back to the initial one
      Given a strong counter with "initial-value=3, lifespan=2000"
      When I POST to "/rest/v2/counters/{counter}?action=increment"
      Then the body is "4"
      And the counter returns from 4 to 3, 2 seconds after its last update
