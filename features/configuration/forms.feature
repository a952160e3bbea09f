Feature: The forms of a configuration
  One cache can be written in three formats, with or without wrappers, in either spelling.

  @CONFIG-001
  Scenario Outline: XML and JSON make the same cache
    When I POST '<body>' to "/rest/v2/caches/{cache}" as "application/<format>"
    Then the status is 200
    When I PUT "red" to "/rest/v2/caches/{cache}/colour"
    And I GET "/rest/v2/caches/{cache}/colour"
    Then the media type is "text/plain"
    And the header "timeToLiveSeconds" is "900"

    Examples:
      | format | body                                                                                               |
      | xml    | <local-cache><encoding media-type="text/plain"/><expiration lifespan="900000"/></local-cache>      |
      | json   | {"local-cache": {"encoding": {"media-type": "text/plain"}, "expiration": {"lifespan": 900000}}}    |

  @CONFIG-002 @CONFIG-021
  Scenario: YAML makes a cache
    Given a cache configured as "application/yaml":
      """
      # A comment.
      distributedCache:
        owners: 3
        statistics: true
        expiration:
          maxIdle: "90s"
      """
    When I GET "/rest/v2/caches/{cache}?action=config"
    Then the JSON is:
      """
      {"{cache}": {"distributed-cache": {"owners": "3", "mode": "SYNC", "statistics": true, "expiration": {"max-idle": "90s"}}}}
      """

  @CONFIG-003
  Scenario Outline: Wrappers may enclose the cache, and the name in the URL wins
    When I POST '<body>' to "/rest/v2/caches/{cache}" as "application/<format>"
    Then the status is 200
    When I GET "/rest/v2/caches/{cache}?action=config"
    Then the JSON at "/{cache}/distributed-cache/owners" is '"3"'
    And the cache "{cache2}" does not exist

    Examples:
      | case             | format | body                                                                                                                 |
      | a name attribute | xml    | <distributed-cache name="{cache2}" owners="3"/>                                                                      |
      | a whole document | xml    | <infinispan><cache-container><distributed-cache name="{cache}" owners="3"/></cache-container></infinispan>           |
      | an outer key     | json   | {"{cache2}": {"distributed-cache": {"owners": 3}}}                                                                   |
      | keyed in caches  | json   | {"infinispan": {"cache-container": {"caches": {"{cache}": {"distributed-cache": {"owners": 3}}}}}}                   |

  @CONFIG-004
  Scenario Outline: A configuration that was read makes an equal cache
    Given a distributed cache of "text/plain" with "owners=3, expiration.lifespan=900000"
    When I GET "/rest/v2/caches/{cache}?action=config" accepting "<type>"
    Then the media type is "<type>"
    When I remember the body as {saved}
    And I POST "{saved}" to "/rest/v2/caches/{cache2}" as "<type>"
    Then the status is 200
    When I PUT "red" to "/rest/v2/caches/{cache2}/colour"
    And I GET "/rest/v2/caches/{cache2}/colour"
    Then the media type is "text/plain"
    And the header "timeToLiveSeconds" is "900"

    Examples:
      | type             |
      | application/json |
      | application/xml  |

  @CONFIG-018 @CONFIG-020 @CONFIG-005
  Scenario Outline: Spelling makes no difference
    When I POST '<body>' to "/rest/v2/caches?action=convert" as "application/<format>"
    Then the JSON is '{"local-cache": {"statistics": true, "memory": {"max-count": "3"}}}'

    Examples:
      | case               | format | body                                                                      |
      | camel case in XML  | xml    | <localCache statistics="true"><memory maxCount="3"/></localCache>         |
      | camel case in JSON | json   | {"localCache": {"statistics": true, "memory": {"maxCount": 3}}}           |
      | quoted scalars     | json   | {"local-cache": {"statistics": "true", "memory": {"max-count": "3"}}}     |
      | yes for true       | xml    | <local-cache statistics="yes"><memory max-count="3"/></local-cache>       |
      | a placeholder      | xml    | <local-cache statistics="true"><memory max-count="${N:3}"/></local-cache> |

  @CONFIG-019 @CONFIG-005
  Scenario Outline: An old schema is read by its own vocabulary
    When I POST '<local-cache xmlns="urn:infinispan:config:<version>"><old></local-cache>' to "/rest/v2/caches?action=convert" as "application/xml"
    Then the JSON at "/local-cache" is '<now>'

    Examples:
      | version | old                                                     | now                                                   |
      | 7.0     | <expiration lifespan="5"/>                              | {"expiration": {"lifespan": "5"}}                     |
      | 9.4     | <locking write-skew="false" acquire-timeout="5"/>       | {"locking": {"acquire-timeout": "5"}}                 |
      | 10.1    | <memory><off-heap size="9" eviction="MEMORY"/></memory> | {"memory": {"storage": "OFF_HEAP", "max-size": "9"}}  |
      | 12.1    | <persistence><file-store path="p"/></persistence>       | {"persistence": {"single-file-store": {"path": "p"}}} |
      | 14.0    | <memory><object size="9"/></memory>                     | {"memory": {"storage": "OBJECT", "max-count": "9"}}   |

  @CONFIG-011
  Scenario Outline: A time has a unit, or is in milliseconds
    Given a local cache of "text/plain" with "expiration.lifespan=<time>"
    And the entry "colour" is "red"
    When I GET "/rest/v2/caches/{cache}/colour"
    Then the header "timeToLiveSeconds" is "<seconds>"

    Examples:
      | time     | seconds |
      | 900000   | 900     |
      | 900000ms | 900     |
      | 900s     | 900     |
      | 15m      | 900     |
      | 0.5h     | 1800    |
      | 2d       | 172800  |

  @CONFIG-012
  Scenario Outline: A size has a unit, or is in bytes
    Given a local cache of "text/plain" with "memory.max-size=<size>"
    When I GET "/rest/v2/caches/{cache}"
    Then the JSON at "/max_size_bytes" is "<bytes>"

    Examples:
      | size    | bytes   |
      | 1000000 | 1000000 |
      | 2.5MB   | 2500000 |
      | 2MiB    | 2097152 |
