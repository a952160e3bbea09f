Feature: Creating a cache

  @CACHE-001 @CACHE-010
  Scenario Outline: A new cache is empty and ready
    Given the cache does not exist
    When I POST '<configuration>' to "/rest/v2/caches/{cache}" as "<type>"
    Then the status is 200
    And the cache exists
    And the size of the cache is 0
    When I PUT "red" to "/rest/v2/caches/{cache}/colour"
    Then the entry "colour" is "red"

    Examples:
      | type             | kind        | configuration                           |
      | application/json | distributed | {"distributed-cache": {"mode": "SYNC"}} |
      | application/json | local       | {"local-cache": {}}                     |
      | application/xml  | distributed | <distributed-cache mode="SYNC"/>        |
      | application/xml  | replicated  | <replicated-cache mode="ASYNC"/>        |

  @CACHE-002 @HTTP-005
  Scenario Outline: A name that is taken is refused, and its cache stays as it was
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red"
    When I POST '<configuration>' to "/rest/v2/caches/{cache}" as "application/json"
    Then the status is 400
    And the body gives a reason
    And the entry "colour" is "red"
    When I GET "/rest/v2/caches/{cache}?action=config"
    Then the JSON at "/{cache}/distributed-cache" is present

    Examples:
      | with                  | configuration                                                                    |
      | another configuration | {"local-cache": {}}                                                              |
      | the same one          | {"distributed-cache": {"mode": "SYNC", "encoding": {"media-type": "text/plain"}}} |

  @CACHE-003
  Scenario Outline: A bad configuration is refused, and creates nothing
    When I POST '<configuration>' to "/rest/v2/caches/{cache}" as "application/<format>"
    Then the status is 400
    And the body gives a reason
    And the cache does not exist

    Examples:
      | mistake               | format | configuration                                                              |
      | JSON cut short        | json   | {"distributed-cache": {"mode":                                             |
      | XML cut short         | xml    | <distributed-cache mode="SYNC"><encoding                                   |
      | unknown kind          | xml    | <scattered-about-cache/>                                                   |
      | unknown attribute     | json   | {"distributed-cache": {"ownerz": 2}}                                       |
      | unknown element       | xml    | <distributed-cache><expirations lifespan="5"/></distributed-cache>         |
      | unknown mode          | json   | {"distributed-cache": {"mode": "SOMETIMES"}}                               |
      | owners is no number   | json   | {"distributed-cache": {"owners": "two"}}                                   |
      | no owners             | json   | {"distributed-cache": {"owners": 0}}                                       |
      | no segments           | json   | {"distributed-cache": {"segments": 0}}                                     |
      | lifespan is no time   | json   | {"local-cache": {"expiration": {"lifespan": "soon"}}}                      |
      | unknown split setting | json   | {"distributed-cache": {"partition-handling": {"when-split": "GIVE_UP"}}}   |

  @CACHE-004
  Scenario Outline: A body in none of the formats of a configuration is refused
    When I POST "owners=2" to "/rest/v2/caches/{cache}" as "<type>"
    Then the status is 415
    And the cache does not exist

    Examples:
      | type                              |
      | text/plain                        |
      | application/x-www-form-urlencoded |

  @CACHE-005
  Scenario: Without a configuration the cache is local
    When I POST to "/rest/v2/caches/{cache}"
    Then the status is 200
    When I GET "/rest/v2/caches/{cache}?action=config"
    Then the JSON at "/{cache}/local-cache" is present

  @CACHE-006 @CACHE-012
  Scenario Outline: A built-in template gives the cache its kind
    When I POST to "/rest/v2/caches/{cache}?template=org.infinispan.<template>"
    Then the status is 200
    When I GET "/rest/v2/caches?action=detailed"
    Then the JSON includes '[{"name": "{cache}", "type": "<kind>"}]'

    Examples:
      | template          | kind               |
      | LOCAL             | local-cache        |
      | DIST_SYNC         | distributed-cache  |
      | REPL_ASYNC        | replicated-cache   |
      | INVALIDATION_SYNC | invalidation-cache |

  @CACHE-006
  Scenario: An unknown template is refused
    When I POST to "/rest/v2/caches/{cache}?template={template}"
    Then the status is 400
    And the cache does not exist

  @CACHE-029 @CACHE-011
  Scenario Outline: A name may hold special characters
    When I POST '{"local-cache": {}}' to "/rest/v2/caches/{cache}<encoded>" as "application/json"
    Then the status is 200
    And the cache "{cache}<name>" exists
    And the cache "{cache}" does not exist
    When I PUT "red" to "/rest/v2/caches/{cache}<encoded>/colour"
    Then in the cache "{cache}<name>" the entry "colour" is "red"
    When I GET "/rest/v2/caches"
    Then the JSON includes '["{cache}<name>"]'

    Examples:
      | case     | encoded      | name  |
      | space    | a%20b        | a b   |
      | slash    | %2Fa         | /a    |
      | reserved | %3Da%26b%23  | =a&b# |
      | accent   | %C3%A9       | é     |

  @CACHE-030
  Scenario: A name may have 255 characters
    When I POST '{"local-cache": {}}' to "/rest/v2/caches/{name:255}" as "application/json" with "flags: VOLATILE"
    Then the status is 200
    And the cache "{name:255}" exists
    And the cache "{name:254}" does not exist

  @CACHE-030
  Scenario: A name of 256 characters is refused
    When I POST '{"local-cache": {}}' to "/rest/v2/caches/{name:256}" as "application/json"
    Then the status is 400
    And the cache "{name:256}" does not exist

  @CACHE-031
  Scenario: A volatile cache works like any other
    When I POST '{"distributed-cache": {"mode": "SYNC"}}' to "/rest/v2/caches/{cache}" as "application/json" with "flags: VOLATILE"
    Then the status is 200
    When I PUT "red" to "/rest/v2/caches/{cache}/colour"
    Then the entry "colour" is "red"
