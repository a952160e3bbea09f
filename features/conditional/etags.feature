Feature: ETags and conditional reads

  Background:
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red"
    And I GET "/rest/v2/caches/{cache}/colour"
    And I remember the header "ETag" as {red}

  @COND-001
  Scenario: The ETag stays while the value does
    Given the entry "shape" is "round"
    When I GET "/rest/v2/caches/{cache}/colour"
    Then the header "ETag" is "{red}"

  @COND-001
  Scenario Outline: The ETag changes with the value
    Given the entry "colour" is "<before>"
    And I GET "/rest/v2/caches/{cache}/colour"
    And I remember the header "ETag" as {before}
    And the entry "colour" is "<after>"
    When I GET "/rest/v2/caches/{cache}/colour"
    Then the header "ETag" is not "{before}"

    Examples:
      | change             | before        | after         |
      | the same letters   | dear          | read          |
      | the end of a long one | {text:70000}a | {text:70000}b |

  @COND-002
  Scenario Outline: A write gives the ETag of the next read
    When I <method> "round" to "/rest/v2/caches/{cache}/shape"
    And I remember the header "ETag" as {written}
    And I GET "/rest/v2/caches/{cache}/shape"
    Then the header "ETag" is "{written}"

    Examples:
      | method |
      | PUT    |
      | POST   |

  @COND-003
  Scenario Outline: If-None-Match with the present ETag spares the value
    When I <method> "/rest/v2/caches/{cache}/colour" with "If-None-Match: {red}"
    Then the status is 304

    Examples:
      | method |
      | GET    |
      | HEAD   |

  @COND-003
  Scenario: If-None-Match with an earlier ETag gives the new value
    Given the entry "colour" is "blue"
    When I GET "/rest/v2/caches/{cache}/colour" with "If-None-Match: {red}"
    Then the answer is 200 with the body "blue"

  @COND-003
  Scenario: If-None-Match does not hide that the entry is gone
    When I DELETE "/rest/v2/caches/{cache}/colour"
    And I GET "/rest/v2/caches/{cache}/colour" with "If-None-Match: {red}"
    Then the status is 404

  @COND-004
  Scenario: If-Match with the present ETag gives the value
    When I GET "/rest/v2/caches/{cache}/colour" with "If-Match: {red}"
    Then the answer is 200 with the body "red"

  @COND-004
  Scenario Outline: If-Match with an earlier ETag is refused
    Given the entry "colour" is "blue"
    When I <method> "/rest/v2/caches/{cache}/colour" with "If-Match: {red}"
    Then the status is 412

    Examples:
      | method |
      | GET    |
      | HEAD   |

  @COND-010
  Scenario Outline: A condition may be a list or a star
    When I GET "/rest/v2/caches/{cache}/colour" with '<header>: <value>'
    Then the status is <status>

    Examples:
      | header        | form   | value          | status |
      | If-None-Match | a list | "other", {red} | 304    |
      | If-None-Match | a star | *              | 304    |
      | If-Match      | a list | "other", {red} | 200    |
      | If-Match      | a star | *              | 200    |
