Feature: Reads that depend on a date
  Only an entry with a lifespan has a Last-Modified.

  Background:
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red" with "timeToLiveSeconds: 7200"
    And I GET "/rest/v2/caches/{cache}/colour"
    And I remember the header "Last-Modified" as {modified}

  @COND-005
  Scenario Outline: If-Modified-Since
    When I GET "/rest/v2/caches/{cache}/colour" with "If-Modified-Since: <date>"
    Then the answer is <status> with the body "<body>"

    Examples:
      | when    | date         | status | body |
      | earlier | {date:-3600} | 200    | red  |
      | equal   | {modified}   | 304    |      |
      | later   | {date:+3600} | 304    |      |

  @COND-006
  Scenario Outline: If-Unmodified-Since
    When I GET "/rest/v2/caches/{cache}/colour" with "If-Unmodified-Since: <date>"
    Then the status is <status>

    Examples:
      | when    | date         | status |
      | earlier | {date:-3600} | 412    |
      | equal   | {modified}   | 200    |
      | later   | {date:+3600} | 200    |

  @COND-005 @COND-006
  Scenario: One second makes the difference
    Given I remember the second before "{modified}" as {before}
    When I GET "/rest/v2/caches/{cache}/colour" with "If-Modified-Since: {before}"
    Then the answer is 200 with the body "red"
    When I GET "/rest/v2/caches/{cache}/colour" with "If-Unmodified-Since: {before}"
    Then the status is 412

  @COND-005 @COND-006 @ENTRY-007
  Scenario: HEAD takes both dates too
    When I HEAD "/rest/v2/caches/{cache}/colour" with "If-Modified-Since: {modified}"
    Then the status is 304
    When I HEAD "/rest/v2/caches/{cache}/colour" with "If-Unmodified-Since: {date:-3600}"
    Then the status is 412

  @COND-005
  Scenario: A write moves Last-Modified on
    When the cache is left alone for 1 second
    And I PUT "blue" to "/rest/v2/caches/{cache}/colour" with "timeToLiveSeconds: 7200"
    And I GET "/rest/v2/caches/{cache}/colour" with "If-Modified-Since: {modified}"
    Then the answer is 200 with the body "blue"
