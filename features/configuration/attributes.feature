Feature: Single attributes of a running cache

  Background:
    Given a distributed cache of "text/plain" with "expiration.lifespan=900s"

  @CONFIG-009
  Scenario: The mutable attributes are named
    When I GET "/rest/v2/caches/{cache}?action=get-mutable-attributes"
    Then the JSON includes '["expiration.lifespan", "expiration.max-idle", "memory.max-count", "locking.acquire-timeout", "jmx-statistics.statistics"]'
    And the body does not contain "owners"

  @CONFIG-009
  Scenario: In full they have values and types
    When I GET "/rest/v2/caches/{cache}?action=get-mutable-attributes&full=true"
    Then the JSON includes:
      """
      {"expiration.lifespan": {"value": "900s", "type": "timequantity"},
       "memory.max-count": {"value": -1, "type": "long"},
       "jmx-statistics.statistics": {"value": false, "type": "boolean"}}
      """

  @CONFIG-010
  Scenario: A changed attribute applies to the next write
    When I POST to "/rest/v2/caches/{cache}?action=set-mutable-attribute&attribute-name=expiration.lifespan&attribute-value=600s"
    Then the status is 200
    When I PUT "red" to "/rest/v2/caches/{cache}/colour"
    And I GET "/rest/v2/caches/{cache}/colour"
    Then the header "timeToLiveSeconds" is "600"

  @CONFIG-010
  Scenario Outline: Any other change is refused
    When I POST to "/rest/v2/caches/{cache}?action=set-mutable-attribute&attribute-name=<name>&attribute-value=<value>"
    Then the status is 400
    When I GET "/rest/v2/caches/{cache}?action=config"
    Then the JSON at "/{cache}/distributed-cache" is '{"mode": "SYNC", "encoding": {"media-type": "text/plain"}, "expiration": {"lifespan": "900s"}}'

    Examples:
      | name                   | value |
      | clustering.hash.owners | 3     |
      | colour                 | red   |
      | expiration.lifespan    | soon  |

  @CONFIG-022
  Scenario: The defaults can be read
    When I GET "/rest/v2/server/caches/defaults"
    Then the JSON at "/local-cache" includes:
      """
      {"clustering": {"remote-timeout": "15s", "hash": {"owners": "2", "segments": "256"}},
       "expiration": {"lifespan": "-1"}, "memory": {"storage": "HEAP", "max-size": null}}
      """
