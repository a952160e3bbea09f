Feature: Weak counters
  An update answers without a value, and reads catch up with it.

  Background:
    Given a weak counter with "initial-value=10"

  @COUNTER-013
  Scenario Outline: An update is counted
    When I POST to "/rest/v2/counters/{counter}?action=<action>"
    Then the status is 204
    And within 5 seconds the counter is <after>

    Examples:
      | action        | after |
      | increment     | 11    |
      | decrement     | 9     |
      | add&delta=7   | 17    |
      | add&delta=-25 | -15   |

  @COUNTER-009
  Scenario: Reset restores the initial value
    When I POST to "/rest/v2/counters/{counter}?action=add&delta=5"
    Then within 5 seconds the counter is 15
    When I POST to "/rest/v2/counters/{counter}?action=reset"
    Then the status is 204
    And within 5 seconds the counter is 10

  @COUNTER-020
  Scenario Outline: An atomic operation is refused
    When I POST to "/rest/v2/counters/{counter}?action=<action>"
    Then the counter is 10
    And the status is 400

    Examples:
      | action                             |
      | getAndSet&value=42                 |
      | compareAndSet&expect=10&update=42  |
      | compareAndSwap&expect=10&update=42 |

  @COUNTER-026
  Scenario: Concurrent updates come to their sum
    When 8 clients at once each POST 25 times to "/rest/v2/counters/{counter}?action=add&delta=3"
    Then every answer has status 204
    And within 5 seconds the counter is 610
