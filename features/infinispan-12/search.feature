Feature: Infinispan 12's search

  Background:
    Given a schema:
      """
      package {id};
      /** @Indexed */
      message Book {
        /** @Basic(sortable=true) */ optional int32 id = 1;
        /** @Basic(sortable=true) */ optional int32 shelf = 2;
        optional string note = 3;
      }
      """
    And an indexed distributed cache of "{id}.Book"
    And "{id}.Book" entities numbered 1 to 12

  @V12-008
  Scenario Outline: All hits are counted in total_results, in either mode
    When I search for "FROM {id}.Book ORDER BY id" with "max_results=2&query_mode=<mode>"
    Then the hits are "1, 2"
    And the JSON at "/total_results" is "12"

    Examples:
      | mode      |
      | FETCH     |
      | BROADCAST |

  @V12-008 @SEARCH-004
  Scenario: SELECT gives only the named fields
    When I GET "/rest/v2/caches/{cache}?action=search&query=SELECT id FROM {id}.Book WHERE id=3"
    Then the JSON at "/hits/0/hit" is '{"id": 3}'

  @V12-009
  Scenario: The index is rebuilt by mass-index
    When I POST to "/rest/v2/caches/{cache}/search/indexes?action=clear"
    And I POST to "/rest/v2/caches/{cache}/search/indexes?action=mass-index&mode=sync"
    Then the status is 204
    And "FROM {id}.Book WHERE id > 0" finds in any order "1..12"
