Feature: Choosing the media type of a read

  Background:
    Given a local cache of "text/plain"
    And the entry "k" is "[1]"

  @ENCODING-007
  Scenario Outline: The best type that can be produced wins
    When I GET "/rest/v2/caches/{cache}/k" accepting "<accept>"
    Then the answer is 200 with the body "[1]"
    And the media type is "<served>"

    Examples:
      | case              | accept                                              | served           |
      | highest quality   | text/plain;q=0.7, application/json;q=0.8, */*;q=0.6 | application/json |
      | the next best     | image/png, text/plain;q=0.5                         | text/plain       |
      | anything, at last | image/png, */*;q=0.1                                | text/plain       |

  @ENCODING-008
  Scenario: A wildcard covers the subtypes
    When I GET "/rest/v2/caches/{cache}/k" accepting "text/*"
    Then the answer is 200 with the body "[1]"
    And the media type is "text/plain"

  @ENCODING-008
  Scenario: A quality of zero rules a type out
    When I GET "/rest/v2/caches/{cache}/k" accepting "application/json;q=0"
    Then the status is 406

  @ENCODING-009
  Scenario: Nothing acceptable can be produced
    When I GET "/rest/v2/caches/{cache}/k" accepting "image/png"
    Then the status is 406

  @ENCODING-009
  Scenario: JSON does not convert to XML
    Given a local cache "{cache2}" of "application/json"
    And in the cache "{cache2}", the entry "1" is "[1]"
    When I GET "/rest/v2/caches/{cache2}/1" accepting "application/xml"
    Then the status is 406
