@disruptive @needs-backups
Feature: The life of a backup and of a restore
  Both run in the background, under a name of the client's choice. HEAD tells how far they are.

  Background:
    Given a distributed cache of "text/plain"
    And the entry "colour" is "red"

  @BACKUP-001 @BACKUP-004 @BACKUP-005 @BACKUP-006 @BACKUP-007 @BACKUP-009 @BACKUP-011 @BACKUP-012 @BACKUP-013 @BACKUP-016
  Scenario: The container is backed up and restored
    When I POST to "/rest/v2/container/backups/{backup}"
    Then the status is 202
    When I GET "/rest/v2/container/backups"
    Then the JSON includes '["{backup}"]'
    When I HEAD "/rest/v2/container/backups/{backup}"
    Then the status is 200 or 202
    And within 30 seconds the status is 200
    When I GET "/rest/v2/container/backups/{backup}"
    Then the media type is "application/zip"
    And the body is a zip archive
    When I DELETE "/rest/v2/container/backups/{backup}"
    Then the status is 204
    When I GET "/rest/v2/container/backups"
    Then the JSON does not include '["{backup}"]'
    When I DELETE "/rest/v2/caches/{cache}"
    And I POST the archive to "/rest/v2/container/restores/{restore}"
    Then the status is 202
    When I GET "/rest/v2/container/restores"
    Then the JSON includes '["{restore}"]'
    When I HEAD "/rest/v2/container/restores/{restore}"
    Then the status is 201 or 202
    And within 30 seconds the status is 201
    And the entry "colour" is "red"
    When I DELETE "/rest/v2/container/restores/{restore}"
    Then the status is 204
    When I GET "/rest/v2/container/restores"
    Then the JSON does not include '["{restore}"]'
    And the entry "colour" is "red"

  @BACKUP-001 @BACKUP-004 @BACKUP-005 @BACKUP-006 @BACKUP-007 @BACKUP-009 @BACKUP-011 @BACKUP-012 @BACKUP-013
  Scenario: The cluster is backed up and restored
    When I POST to "/rest/v2/cluster/backups/{backup}"
    Then the status is 202
    When I GET "/rest/v2/cluster/backups"
    Then the JSON includes '["{backup}"]'
    When I HEAD "/rest/v2/cluster/backups/{backup}"
    Then the status is 200 or 202
    And within 30 seconds the status is 200
    When I GET "/rest/v2/cluster/backups/{backup}"
    Then the media type is "application/zip"
    And the body is a zip archive
    When I DELETE "/rest/v2/cluster/backups/{backup}"
    Then the status is 204
    When I GET "/rest/v2/cluster/backups"
    Then the JSON does not include '["{backup}"]'
    When I DELETE "/rest/v2/caches/{cache}"
    And I POST the archive to "/rest/v2/cluster/restores/{restore}"
    Then the status is 202
    When I GET "/rest/v2/cluster/restores"
    Then the JSON includes '["{restore}"]'
    When I HEAD "/rest/v2/cluster/restores/{restore}"
    Then the status is 201 or 202
    And within 30 seconds the status is 201
    And the entry "colour" is "red"
    When I DELETE "/rest/v2/cluster/restores/{restore}"
    Then the status is 204
    When I GET "/rest/v2/cluster/restores"
    Then the JSON does not include '["{restore}"]'
    And the entry "colour" is "red"

  @BACKUP-001 @BACKUP-004 @BACKUP-005 @BACKUP-006 @BACKUP-007 @BACKUP-009 @BACKUP-011 @BACKUP-012 @BACKUP-013 @V12-020
  Scenario: A cache manager is backed up and restored
    When I POST to "/rest/v2/cache-managers/default/backups/{backup}"
    Then the status is 202
    When I GET "/rest/v2/cache-managers/default/backups"
    Then the JSON includes '["{backup}"]'
    When I HEAD "/rest/v2/cache-managers/default/backups/{backup}"
    Then the status is 200 or 202
    And within 30 seconds the status is 200
    When I GET "/rest/v2/cache-managers/default/backups/{backup}"
    Then the media type is "application/zip"
    And the body is a zip archive
    When I DELETE "/rest/v2/cache-managers/default/backups/{backup}"
    Then the status is 204
    When I GET "/rest/v2/cache-managers/default/backups"
    Then the JSON does not include '["{backup}"]'
    When I DELETE "/rest/v2/caches/{cache}"
    And I POST the archive to "/rest/v2/cache-managers/default/restores/{restore}"
    Then the status is 202
    When I GET "/rest/v2/cache-managers/default/restores"
    Then the JSON includes '["{restore}"]'
    When I HEAD "/rest/v2/cache-managers/default/restores/{restore}"
    Then the status is 201 or 202
    And within 30 seconds the status is 201
    And the entry "colour" is "red"
    When I DELETE "/rest/v2/cache-managers/default/restores/{restore}"
    Then the status is 204
    When I GET "/rest/v2/cache-managers/default/restores"
    Then the JSON does not include '["{restore}"]'
    And the entry "colour" is "red"

  @BACKUP-002 @BACKUP-016
  Scenario: A backup's name cannot be used twice
    Given a backup of '{"caches": ["{cache}"]}'
    And the entry "colour" is "blue"
    When I POST to "/rest/v2/container/backups/{backup}"
    Then the status is 409
    When I GET "/rest/v2/container/backups/{backup}"
    Then the body is a zip archive
    When I restore the archive
    Then the entry "colour" is "red"

  @BACKUP-002
  Scenario: A directory that does not exist is refused
    When I POST '{"directory": "/{id}/nowhere"}' to "/rest/v2/cluster/backups/{backup}" as "application/json"
    Then the status is 400
    When I GET "/rest/v2/cluster/backups"
    Then the JSON does not include '["{backup}"]'

  @BACKUP-008 @BACKUP-010 @BACKUP-016 @needs-backup-files
  Scenario: An archive on the server is restored by its location
    Given a distributed cache "{cache2}"
    When I POST '{"directory": "."}' to "/rest/v2/container/backups/{backup}" as "application/json"
    And I HEAD "/rest/v2/container/backups/{backup}"
    Then within 30 seconds the status is 200
    When I DELETE "/rest/v2/caches/{cache}"
    And I DELETE "/rest/v2/caches/{cache2}"
    And I POST '{"location": "./{backup}/{backup}.zip", "resources": {"caches": ["{cache}"]}}' to "/rest/v2/container/restores/{restore}" as "application/json"
    Then the status is 202
    When I HEAD "/rest/v2/container/restores/{restore}"
    Then within 30 seconds the status is 201
    And the entry "colour" is "red"
    And the cache "{cache2}" does not exist

  @BACKUP-008 @V12-020 @needs-backup-files
  Scenario: A cache manager restores an archive by its location
    When I POST '{"directory": "."}' to "/rest/v2/cache-managers/default/backups/{backup}" as "application/json"
    And I HEAD "/rest/v2/cache-managers/default/backups/{backup}"
    Then within 30 seconds the status is 200
    When I DELETE "/rest/v2/caches/{cache}"
    And I POST '{"location": "./{backup}/{backup}.zip"}' to "/rest/v2/cache-managers/default/restores/{restore}" as "application/json"
    And I HEAD "/rest/v2/cache-managers/default/restores/{restore}"
    Then within 30 seconds the status is 201
    And the entry "colour" is "red"

  @BACKUP-013 @BACKUP-015
  Scenario: A restore's name is taken until it is deleted
    Given a backup of '{"caches": ["{cache}"]}'
    When I POST the archive to "/rest/v2/container/restores/{restore}"
    And I HEAD "/rest/v2/container/restores/{restore}"
    Then within 30 seconds the status is 201
    When I set the entry "colour" to "blue"
    And I POST the archive to "/rest/v2/container/restores/{restore}"
    Then the status is 409
    And the entry "colour" is "blue"
    When I DELETE "/rest/v2/container/restores/{restore}"
    And I POST the archive to "/rest/v2/container/restores/{restore}"
    Then the status is 202
    When I HEAD "/rest/v2/container/restores/{restore}"
    Then within 30 seconds the status is 201
    And the entry "colour" is "red"

  @BACKUP-015
  Scenario Outline: An unknown name is not found
    When I <method> "/rest/v2/container/<path>"
    Then the status is 404

    Examples:
      | case           | method | path               |
      | check backup   | HEAD   | backups/{backup}   |
      | get backup     | GET    | backups/{backup}   |
      | delete backup  | DELETE | backups/{backup}   |
      | check restore  | HEAD   | restores/{restore} |
      | delete restore | DELETE | restores/{restore} |

  @BACKUP-015
  Scenario: A restore needs a location
    When I POST '{}' to "/rest/v2/container/restores/{restore}" as "application/json"
    Then the status is 400
    When I GET "/rest/v2/container/restores"
    Then the JSON does not include '["{restore}"]'
