@nodes-3
Feature: Operations on a whole clustered cache

  @CLUSTER-015
  Scenario Outline: Size and listings count each entry once, on any node
    Given a <kind> cache of "text/plain" with "<setting>"
    And 60 numbered entries
    Then on every node the size of the cache is 60
    When on node 2 I GET "/rest/v2/caches/{cache}?action=keys"
    Then the JSON lists 60 different numbered keys
    When on node 3 I GET "/rest/v2/caches/{cache}?action=entries&batch=7"
    Then the JSON lists 60 different numbered entries
    When on node 3 I GET "/rest/v2/caches/{cache}?action=keys&limit=50"
    Then the JSON lists 50 different numbered keys

    Examples:
      | kind        | setting   |
      | distributed | owners=1  |
      | distributed | owners=2  |
      | replicated  | mode=SYNC |

  @CLUSTER-016
  Scenario Outline: Clear on one node empties all
    Given a <kind> cache of "text/plain"
    And 30 numbered entries
    When on node 2 I POST to "/rest/v2/caches/{cache}?action=clear"
    Then the status is 204
    And on every node the cache is empty
    And on every node every numbered entry is absent

    Examples:
      | kind        |
      | distributed |
      | replicated  |
