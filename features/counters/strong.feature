Feature: Strong counters
  Each update is atomic, and answers with a value.

  Background:
    Given a strong counter with "initial-value=10"

  Scenario Outline: An update answers, and leaves a value
    When I POST to "/rest/v2/counters/{counter}?action=<action>"
    Then the answer is 200 with the body "<answer>"
    And the counter is <after>

    @COUNTER-010
    Examples:
      | action    | answer | after |
      | increment | 11     | 11    |

    @COUNTER-012
    Examples:
      | action    | answer | after |
      | decrement | 9      | 9     |

    @COUNTER-011
    Examples:
      | action        | answer | after |
      | add&delta=7   | 17     | 17    |
      | add&delta=-25 | -15    | -15   |
      | add&delta=0   | 10     | 10    |

    @COUNTER-014
    Examples:
      | action             | answer | after |
      | getAndSet&value=42 | 10     | 42    |
      | getAndSet&value=0  | 10     | 0     |

    @COUNTER-015
    Examples:
      | action                            | answer | after |
      | compareAndSet&expect=10&update=42 | true   | 42    |
      | compareAndSet&expect=9&update=42  | false  | 10    |
      | compareAndSet&expect=11&update=10 | false  | 10    |
      | compareAndSet&expect=10&update=10 | true   | 10    |

    @COUNTER-016
    Examples:
      | action                             | answer | after |
      | compareAndSwap&expect=10&update=42 | 10     | 42    |
      | compareAndSwap&expect=9&update=42  | 10     | 10    |

  @COUNTER-009
  Scenario: Reset restores the initial value
    When I POST to "/rest/v2/counters/{counter}?action=add&delta=5"
    And I POST to "/rest/v2/counters/{counter}?action=reset"
    Then the status is 204
    And the counter is 10
    When I POST to "/rest/v2/counters/{counter}?action=increment"
    Then the body is "11"

  @COUNTER-010
  Scenario: An update leaves other counters alone
    Given a strong counter "{counter2}" with "initial-value=10"
    When I POST to "/rest/v2/counters/{counter}?action=increment"
    Then the counter "{counter2}" is 10

  @COUNTER-023
  Scenario Outline: A bad argument is refused, and changes nothing
    When I POST to "/rest/v2/counters/{counter}?action=<action>"
    Then the status is 400
    And the body gives a reason
    And the counter is 10

    Examples:
      | action                              |
      | add                                 |
      | add&delta=five                      |
      | add&delta=1.5                       |
      | add&delta=9223372036854775808       |
      | getAndSet                           |
      | getAndSet&value=five                |
      | compareAndSet&expect=10             |
      | compareAndSet&update=1              |
      | compareAndSwap&expect=10&update=one |

  @COUNTER-025
  Scenario: Concurrent increments each get a value of their own
    When 8 clients at once each POST 25 times to "/rest/v2/counters/{counter}?action=increment"
    Then the answers are the numbers from 11 to 210, each once
    And the counter is 210

  @COUNTER-025 @COUNTER-011 @COUNTER-012
  Scenario Outline: So do the other updates
    When 8 clients at once each POST 15 times to "/rest/v2/counters/{counter}?action=<action>"
    Then the answers are the numbers from <first> to <last>, each once
    And the counter is <value>

    Examples:
      | action      | first | last | value |
      | decrement   | -110  | 9    | -110  |
      | add&delta=1 | 11    | 130  | 130   |

  @COUNTER-025
  Scenario: One of concurrent compareAndSets wins
    When 16 clients at once each POST 1 time to "/rest/v2/counters/{counter}?action=compareAndSet&expect=10&update=42"
    Then exactly 1 answer is 200 with the body "true"
    And exactly 15 answers are 200 with the body "false"
    And the counter is 42

  @COUNTER-025
  Scenario Outline: Comparing and setting are one step, race after race
    Given I POST to "/rest/v2/counters/{counter}?action=add&delta=-10"
    Then 8 clients race to move the counter on from 0 by <action>, 40 times over, and one wins each time
    And the counter is 40

    Examples:
      | action         |
      | compareAndSet  |
      | compareAndSwap |

  @COUNTER-025 @COUNTER-014
  Scenario: One of concurrent getAndSets sees the old value
    When 16 clients at once each POST 1 time to "/rest/v2/counters/{counter}?action=getAndSet&value=42"
    Then exactly 1 answer is 200 with the body "10"
    And exactly 15 answers are 200 with the body "42"
