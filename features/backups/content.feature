@disruptive @needs-backups
Feature: What a backup holds, and what a restore brings back

  Background:
    Given a distributed cache of "text/plain" with "owners=3"
    And the entry "colour" is "red"

  @BACKUP-003 @BACKUP-010 @BACKUP-016
  Scenario: Everything comes back
    Given 200 numbered entries
    And a replicated cache "{cache2}" of "application/octet-stream"
    And in the cache "{cache2}" the entry "bytes" is "{bytes:3000}" with "Content-Type: application/octet-stream"
    And a strong counter with "initial-value=3, upper-bound=50"
    And a weak counter "{counter2}"
    And I POST to "/rest/v2/counters/{counter}?action=add&delta=4"
    And I POST to "/rest/v2/counters/{counter2}?action=add&delta=-9"
    And a schema:
      """
      package {id}; message Book { optional string title = 1; }
      """
    And a script:
      """
      // mode=local,language=javascript
      'as it was'
      """
    And a backup of everything
    And I DELETE "/rest/v2/caches/{cache}"
    And I DELETE "/rest/v2/caches/{cache2}"
    And I DELETE "/rest/v2/counters/{counter}"
    And I DELETE "/rest/v2/counters/{counter2}"
    And I DELETE "/rest/v2/schemas/{schema}.proto"
    And a script:
      """
      // mode=local,language=javascript
      'changed'
      """
    When I restore the archive
    Then every numbered entry has its value
    And the size of the cache is 201
    And in the cache "{cache2}" the entry "bytes" is "{bytes:3000}"
    And the counter is 7
    And within 5 seconds the counter "{counter2}" is -9
    When I GET "/rest/v2/caches/{cache}?action=config"
    Then the JSON at "/{cache}/distributed-cache/owners" is '"3"'
    When I GET "/rest/v2/counters/{counter}/config"
    Then the JSON includes '{"strong-counter": {"initial-value": "3", "upper-bound": "50"}}'
    When I GET "/rest/v2/schemas/{schema}.proto"
    Then the body contains "message Book"
    When I run the script
    Then the JSON is '"as it was"'

  @BACKUP-003 @BACKUP-010
  Scenario Outline: Only what is selected comes back
    Given a distributed cache "{cache2}"
    And a strong counter with "initial-value=3"
    And a strong counter "{counter2}"
    And a schema:
      """
      package {id}; message Book { optional string title = 1; }
      """
    And a backup of <backup>
    And I DELETE "/rest/v2/caches/{cache}"
    And I DELETE "/rest/v2/caches/{cache2}"
    And I DELETE "/rest/v2/counters/{counter}"
    And I DELETE "/rest/v2/counters/{counter2}"
    And I DELETE "/rest/v2/schemas/{schema}.proto"
    When I restore <restore>
    Then the entry "colour" is "red"
    And the counter is 3
    And the cache "{cache2}" does not exist
    And the counter "{counter2}" does not exist
    When I GET "/rest/v2/schemas/{schema}.proto"
    Then the status is 404

    Examples:
      | by          | backup                                               | restore                                                               |
      | the backup  | '{"caches": ["{cache}"], "counters": ["{counter}"]}' | the archive                                                           |
      | the restore | everything                                           | '{"caches": ["{cache}"], "counters": ["{counter}"]}' from the archive |

  @BACKUP-003 @BACKUP-010
  Scenario: Schemas and scripts can be selected by name
    Given a schema:
      """
      package {id}; message Book { optional string title = 1; }
      """
    And I PUT "// mode=local,language=javascript\n'as it was'" to "/rest/v2/tasks/{task}" as "text/javascript"
    And a backup of '{"proto-schemas": ["{schema}.proto"], "tasks": ["{task}"]}'
    And I DELETE "/rest/v2/schemas/{schema}.proto"
    And I PUT "// mode=local,language=javascript\n'changed'" to "/rest/v2/tasks/{task}" as "text/javascript"
    When I restore the archive
    And I GET "/rest/v2/schemas/{schema}.proto"
    Then the body contains "message Book"
    When I run the script
    Then the JSON is '"as it was"'

  @BACKUP-003
  Scenario: An asterisk selects all of one kind
    Given a strong counter with "initial-value=3"
    And a strong counter "{counter2}" with "initial-value=4"
    And a backup of '{"counters": ["*"]}'
    And I DELETE "/rest/v2/caches/{cache}"
    And I DELETE "/rest/v2/counters/{counter}"
    And I DELETE "/rest/v2/counters/{counter2}"
    When I restore the archive
    Then the counter is 3
    And the counter "{counter2}" is 4
    And the cache does not exist

  @BACKUP-003 @BACKUP-016 @setup-templates
  Scenario: A backup holds the templates that are selected
    Given a backup of '{"templates": ["base"]}'
    When I restore '{"templates": ["base"]}' from the archive
    Then restoring '{"templates": ["included"]}' from the archive fails

  @BACKUP-017
  Scenario: An entry keeps its limits and its age
    Given the entry "mortal" is "x" with "timeToLiveSeconds: 900" and "maxIdleTimeSeconds: 800"
    And I GET "/rest/v2/caches/{cache}/mortal"
    And I remember the header "created" as {created}
    And a backup of '{"caches": ["{cache}"]}'
    And I DELETE "/rest/v2/caches/{cache}"
    When I restore the archive
    And I GET "/rest/v2/caches/{cache}/mortal"
    Then the header "timeToLiveSeconds" is "900"
    And the header "maxIdleTimeSeconds" is "800"
    And the header "created" is "{created}"
    When I GET "/rest/v2/caches/{cache}/colour"
    Then the header "timeToLiveSeconds" is absent

  @BACKUP-018
  Scenario: A restore adds to what exists
    Given a strong counter
    And a backup of '{"caches": ["{cache}"], "counters": ["{counter}"]}'
    And the entry "colour" is "blue"
    And the entry "size" is "large"
    And I POST to "/rest/v2/counters/{counter}?action=add&delta=4"
    When I restore the archive
    Then the entry "colour" is "red"
    And the entry "size" is "large"
    And the counter is 4

  @BACKUP-019
  Scenario: An archive that is cut short changes nothing
    Given a backup of '{"caches": ["{cache}"]}'
    And the entry "colour" is "blue"
    Then restoring the first half of the archive fails
    And the entry "colour" is "blue"

  @BACKUP-019
  Scenario: A cache that the archive lacks cannot be restored
    Given a backup of '{"caches": ["{cache}"]}'
    And the entry "colour" is "blue"
    Then restoring '{"caches": ["{cache2}"]}' from the archive fails
    And the entry "colour" is "blue"
    And the cache "{cache2}" does not exist

  @BACKUP-003 @BACKUP-010 @nodes-4
  Scenario: One node backs up the entries of all, and another restores them
    Given a distributed cache "{cache2}" of "text/plain" with "owners=1"
    And in the cache "{cache2}" 60 numbered entries
    And a backup of '{"caches": ["{cache2}"]}'
    And I POST to "/rest/v2/caches/{cache2}?action=clear"
    When on node 2 I restore the archive
    Then on nodes 1,4 in the cache "{cache2}" every numbered entry has its value
