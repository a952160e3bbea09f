Feature: Listening to the container
  These streams tell of every cache. The scenarios pass over the events about others.

  @EVENT-005 @EVENT-006 @EVENT-008
  Scenario Outline: The life of a cache is heard
    Given I listen to "<path>?action=listen" accepting "application/json"
    And a distributed cache
    When I PUT '<distributed-cache statistics="true"/>' to "/rest/v2/caches/{cache}" as "application/xml"
    And I DELETE "/rest/v2/caches/{cache}"
    Then the next events are:
      | create-cache | {"infinispan": {"cache-container": {"caches": {"{cache}": {"distributed-cache": {"mode": "SYNC"}}}}}}     |
      | update-cache | {"infinispan": {"cache-container": {"caches": {"{cache}": {"distributed-cache": {"statistics": true}}}}}} |
      | remove-cache | {cache}                                                                                                   |

    Examples:
      | case          | path                      |
      | configuration | /rest/v2/container/config |
      | container     | /rest/v2/container        |

  @EVENT-006
  Scenario: The default format is YAML
    Given I listen to "/rest/v2/container/config?action=listen"
    When a local cache
    Then the next event is "create-cache", and contains "cacheContainer:" and "localCache:"

  @EVENT-006
  Scenario: XML can be asked for
    Given I listen to "/rest/v2/container/config?action=listen" accepting "application/xml"
    When a local cache
    Then the next event is "create-cache", and contains '<local-cache name="{cache}"'

  @EVENT-007
  Scenario: What exists comes first, on request
    Given a local cache
    And I listen to "/rest/v2/container/config?action=listen&includeCurrentState=true"
    Then the next event is "create-cache", and contains "{cache}:"

  @EVENT-007 @EVENT-008
  Scenario: The container's listener also gets what exists
    Given a local cache
    And I listen to "/rest/v2/container?action=listen&includeCurrentState=true"
    Then the next event is "create-cache", and contains "{cache}:"

  @EVENT-007
  Scenario: Otherwise only changes come
    Given a local cache
    And I listen to "/rest/v2/container/config?action=listen"
    When a local cache "{cache2}"
    Then the next event is "create-cache", and contains "{cache2}:"
