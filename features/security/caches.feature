Feature: Roles on a cache

  Background:
    Given a cache configured as "application/xml":
      """
      <distributed-cache>
        <encoding media-type="text/plain"/>
        <security><authorization roles="admin observer"/></security>
      </distributed-cache>
      """
    And the entry "colour" is "crimson"

  @SECURITY-009
  Scenario: A listed role keeps its own permissions, and gains none
    Then as the observer the entry "colour" is "crimson"
    When as the observer I PUT "blue" to "/rest/v2/caches/{cache}/colour"
    Then the status is 403
    And the entry "colour" is "crimson"

  @SECURITY-009
  Scenario Outline: A role that is not listed has no permission
    When as the deployer I <request>
    Then the status is 403
    And the body does not contain "crimson"
    And the entry "colour" is "crimson"

    Examples:
      | attempt | request                                        |
      | read    | GET "/rest/v2/caches/{cache}/colour"           |
      | write   | PUT "blue" to "/rest/v2/caches/{cache}/colour" |
      | list    | GET "/rest/v2/caches/{cache}?action=entries"   |
      | clear   | POST to "/rest/v2/caches/{cache}?action=clear" |

  @SECURITY-008 @SECURITY-009
  Scenario: Nor can it search
    Given a schema:
      """
      package {id};
      message Book { optional string title = 1; }
      """
    And a cache "{cache2}" configured as "application/xml":
      """
      <distributed-cache>
        <encoding media-type="application/x-protostream"/>
        <security><authorization roles="admin observer"/></security>
      </distributed-cache>
      """
    When as the observer I GET "/rest/v2/caches/{cache2}?action=search&query=FROM {id}.Book"
    Then the status is 200
    When as the deployer I GET "/rest/v2/caches/{cache2}?action=search&query=FROM {id}.Book"
    Then the status is 403

  @SECURITY-010
  Scenario: The cache is hidden from a role that is not listed
    When as the observer I GET "/rest/v2/caches"
    Then the JSON includes '["{cache}"]'
    When as the deployer I GET "/rest/v2/caches"
    Then the JSON does not include '["{cache}"]'
    When as the deployer I GET "/rest/v2/caches?action=detailed"
    Then the JSON does not include '[{"name": "{cache}"}]'

  @SECURITY-011
  Scenario: A cache without authorization is open to a monitor
    Given a local cache "{cache2}" of "text/plain"
    When as the monitor in the cache "{cache2}" I set the entry "colour" to "blue"
    Then as the monitor in the cache "{cache2}" the entry "colour" is "blue"

  @SECURITY-012
  Scenario: Only an administrator sees the configuration among the details
    When I GET "/rest/v2/caches/{cache}"
    Then the JSON at "/configuration" is present
    When as the observer I GET "/rest/v2/caches/{cache}"
    Then the status is 200
    And the JSON at "/configuration" is absent

  @SECURITY-025
  Scenario: The caches of a role are listed, the secured ones apart
    Given a local cache "{cache2}"
    When I GET "/rest/v2/caches?action=role-accessible&role=observer"
    Then the JSON includes '{"secured": ["{cache}"], "non-secured": ["{cache2}"]}'
    And the JSON at "/secured" does not include '["{cache2}"]'
    When I GET "/rest/v2/caches?action=role-accessible&role=deployer"
    Then the JSON at "/non-secured" includes '["{cache2}"]'
    And the body does not contain '"{cache}"'
    When I GET "/rest/v2/caches?action=role-accessible&role={role}"
    Then the status is 404

  @SECURITY-013
  Scenario: The access list names the caller, and what it may do
    Given I remember the name of the observer as {user}
    When as the observer I GET "/rest/v2/security/user/acl"
    Then the JSON includes:
      """
      {"subject": [{"name": "{user}"}], "global": ["READ", "BULK_READ", "MONITOR"], "caches": {"{cache}": ["READ", "BULK_READ"]}}
      """
    And the JSON at "/global" does not include '["WRITE"]'
    And the JSON at "/caches/{cache}" does not include '["WRITE"]'
    When as the deployer I GET "/rest/v2/security/user/acl"
    Then the JSON at "/global" includes '["WRITE", "CREATE"]'
    And the JSON does not include '{"caches": {"{cache}": ["READ"]}}'

  @SECURITY-013
  Scenario: The access list does not give ALL to an observer
    When as the observer I GET "/rest/v2/security/user/acl"
    Then the JSON at "/global" does not include '["ALL"]'

  @SECURITY-001
  Scenario: An administrator has every permission
    When I GET "/rest/v2/security/user/acl"
    Then the JSON at "/global" includes:
      """
      ["LIFECYCLE", "READ", "WRITE", "EXEC", "LISTEN", "BULK_READ", "BULK_WRITE", "ADMIN", "CREATE", "MONITOR"]
      """

  @SECURITY-029
  Scenario: A script cannot do what its caller may not
    Given a script:
      """
      // mode=local,language=javascript
      cacheManager.getCache("{cache}").clear(); "cleared"
      """
    When as the application I run the script
    Then the status is 403
    And the entry "colour" is "crimson"
    When I run the script
    Then the status is 200
    And the entry "colour" is absent
