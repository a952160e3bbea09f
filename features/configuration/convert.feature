Feature: Converting and comparing configurations
  Neither creates anything, so both take stores and backups that the server could not run.

  @CONFIG-005 @CONFIG-021
  Scenario Outline: A configuration survives each format
    When I POST to "/rest/v2/caches?action=convert" as "application/xml" accepting "<type>":
      """
      <distributed-cache name="{cache}" owners="3">
        <backups><backup site="east" strategy="SYNC"/></backups>
        <security><authorization roles="admin"/></security>
        <persistence><file-store path="books"><write-behind modification-queue-size="7"/></file-store></persistence>
      </distributed-cache>
      """
    Then the media type is "<type>"
    And the body contains '<spelling>'
    When I remember the body as {converted}
    And I POST "{converted}" to "/rest/v2/caches?action=convert" as "<type>"
    Then the JSON is:
      """
      {"{cache}": {"distributed-cache": {
        "owners": "3", "mode": "SYNC",
        "backups": {"east": {"backup": {"strategy": "SYNC"}}},
        "security": {"authorization": {"enabled": true, "roles": ["admin"]}},
        "persistence": {"file-store": {"data": {"path": "books"}, "index": {"path": "books"},
                                       "write-behind": {"modification-queue-size": "7"}}}}}}
      """
    And the cache does not exist

    Examples:
      | type             | spelling                    |
      | application/json | "modification-queue-size"   |
      | application/xml  | modification-queue-size="7" |
      | application/yaml | modificationQueueSize:      |

  @CONFIG-006
  Scenario Outline: A mistake is refused with a reason
    When I POST '<body>' to "/rest/v2/caches?action=convert" as "application/<format>"
    Then the status is 400
    And the body gives a reason

    Examples:
      | case              | format | body                                                     |
      | malformed JSON    | json   | {"local-cache":                                          |
      | malformed XML     | xml    | <local-cache><memory></local-cache>                      |
      | unknown element   | xml    | <local-cache><memroy/></local-cache>                     |
      | unknown attribute | xml    | <local-cache statistcs="true"/>                          |
      | unknown value     | xml    | <distributed-cache mode="SOMETIMES"/>                    |
      | unknown unit      | xml    | <local-cache><expiration lifespan="3sec"/></local-cache> |

  @CONFIG-007
  Scenario Outline: A comparison looks at what the configurations mean
    When I POST the parts '<distributed-cache owners="2"><expiration lifespan="1s"/></distributed-cache>' and '<other>' to "/rest/v2/caches?action=compare"
    Then the status is <status>

    Examples:
      | case                | status | other                                                                         |
      | another format      | 204    | {"distributed-cache": {"owners": 2, "expiration": {"lifespan": "1s"}}}        |
      | another unit        | 204    | <distributed-cache owners="2"><expiration lifespan="1000"/></distributed-cache> |
      | a default left out  | 204    | <distributed-cache><expiration lifespan="1s"/></distributed-cache>            |
      | a mutable attribute | 409    | <distributed-cache owners="2"><expiration lifespan="2s"/></distributed-cache> |
      | another kind        | 409    | <local-cache><expiration lifespan="1s"/></local-cache>                        |

  @CONFIG-008
  Scenario Outline: Only mutable attributes can be disregarded
    When I POST the parts '<distributed-cache owners="2"/>' and '<other>' to "/rest/v2/caches?action=compare&ignoreMutable=true"
    Then the status is <status>

    Examples:
      | case      | status | other                                                                         |
      | mutable   | 204    | <distributed-cache owners="2"><expiration lifespan="2s"/></distributed-cache> |
      | immutable | 409    | <distributed-cache owners="3"/>                                               |
