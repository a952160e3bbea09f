Feature: Resetting and shutting down the container

  @CONTAINER-009 @disruptive @setup-templates
  Scenario: A reset sets the counts to zero, and keeps the entries
    Given a local cache of "text/plain" with "statistics=true"
    And 20 numbered entries
    When I GET "/rest/v2/container/stats"
    Then within 5 seconds the JSON at "/stores" is a number from 20 to 100000
    When I POST to "/rest/v2/container/stats?action=reset"
    Then the status is 204
    When I GET "/rest/v2/container/stats"
    Then within 5 seconds the JSON includes '{"stores": 0, "hits": 0, "misses": 0}'
    And every numbered entry has its value

  @CONTAINER-010 @stops @setup-templates
  Scenario: After a shutdown the server goes on without its caches
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red"
    When I POST to "/rest/v2/container?action=shutdown"
    Then the status is 204
    When I GET "/rest/v2/caches/{cache}/colour"
    Then within 10 seconds the status is 503
    When I PUT "blue" to "/rest/v2/caches/{cache}/colour"
    Then the status is 503
    When I GET "/rest/v2/caches"
    Then the status is 503
    And for 1 second the server keeps running
