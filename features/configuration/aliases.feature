Feature: Aliases

  Background:
    Given a distributed cache of "text/plain" with "aliases={alias} {alias2}"

  @CONFIG-017
  Scenario: Every name leads to the same entries
    When I PUT "red" to "/rest/v2/caches/{alias}/colour"
    Then the status is 204
    And the entry "colour" is "red"
    And in the cache "{alias2}", the entry "colour" is "red"

  @CONFIG-017
  Scenario: An alias belongs to one cache
    Given the entry "colour" is "red"
    When I POST '<local-cache aliases="{alias}"/>' to "/rest/v2/caches/{cache2}" as "application/xml"
    Then the status is 400
    And the cache "{cache2}" does not exist
    And in the cache "{alias}", the entry "colour" is "red"
