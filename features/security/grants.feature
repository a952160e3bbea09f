Feature: Granting roles
  The guest and the newcomer are users whose only groups, "guest" and "newcomer", are no roles. A server keeps a
  principal that was once granted something, so these scenarios leave a trace.

  @SECURITY-017 @SECURITY-018 @SECURITY-019 @disruptive
  Scenario: Grants add up, and a denial takes only its own
    When I PUT to "/rest/v2/security/roles/{principal}?action=grant&role=observer&role=monitor"
    Then the status is 204
    When I PUT to "/rest/v2/security/roles/{principal}?action=grant&role=deployer"
    And I GET "/rest/v2/security/roles/{principal}"
    Then the JSON is, in any order, '["observer", "monitor", "deployer"]'
    When I PUT to "/rest/v2/security/roles/{principal}?action=deny&role=observer&role=deployer"
    Then the status is 204
    When I GET "/rest/v2/security/roles/{principal}"
    Then the JSON is '["monitor"]'

  @SECURITY-014 @SECURITY-018 @SECURITY-019 @disruptive
  Scenario: The members of a group gain and lose what it is granted
    Given a local cache of "text/plain" with "security.authorization.enabled=true"
    And the entry "colour" is "red"
    When as the newcomer I GET "/rest/v2/caches/{cache}/colour"
    Then the status is 403
    When I PUT to "/rest/v2/security/roles/newcomer?action=grant&role=observer"
    And I POST to "/rest/v2/security/cache?action=flush"
    Then the status is 204
    And as the newcomer the entry "colour" is "red"
    When as the newcomer I DELETE "/rest/v2/caches/{cache}/colour"
    Then the status is 403
    When I PUT to "/rest/v2/security/roles/newcomer?action=deny&role=observer"
    And I POST to "/rest/v2/security/cache?action=flush"
    And as the newcomer I GET "/rest/v2/caches/{cache}/colour"
    Then the status is 403

  @SECURITY-022 @SECURITY-023 @disruptive
  Scenario: Changing or removing a role changes what its holders may do
    Given the guest has only READ
    And a local cache of "text/plain" with "security.authorization.enabled=true"
    And as the guest the entry "colour" is absent
    When I PUT to "/rest/v2/security/permissions/guest?permission=ALL_READ&permission=WRITE"
    And I POST to "/rest/v2/security/cache?action=flush"
    Then as the guest I set the entry "colour" to "red"
    When I DELETE "/rest/v2/security/permissions/guest"
    And I POST to "/rest/v2/security/cache?action=flush"
    And as the guest I GET "/rest/v2/caches/{cache}/colour"
    Then the status is 403

  @SECURITY-026 @disruptive
  Scenario: A principal stands for the role of its name until it is granted one
    When I GET "/rest/v2/security/roles/{principal}"
    Then the JSON is '["{principal}"]'
    When I PUT to "/rest/v2/security/roles/{principal}?action=grant&role=monitor"
    And I GET "/rest/v2/security/roles/{principal}"
    Then the JSON is '["monitor"]'
    When I GET "/rest/v2/security/principals"
    Then the JSON includes '["{principal}"]'

  @SECURITY-026 @disruptive
  Scenario: By default only groups are mapped, and not a user's own name
    Given I remember the name of the monitor as {user}
    When I POST to "/rest/v2/security/permissions/{role}?permission=ADMIN"
    And I PUT to "/rest/v2/security/roles/{user}?action=grant&role={role}"
    And I POST to "/rest/v2/security/cache?action=flush"
    And as the monitor I GET "/rest/v2/security/roles"
    Then the status is 403

  @SECURITY-027 @setup-secured
  Scenario: A rewriter turns the group team-observer into the role observer
    When as the observer I GET "/rest/v2/security/user/acl"
    Then the JSON includes '{"subject": [{"name": "team-observer"}], "global": ["READ", "BULK_READ"]}'
    And the JSON at "/global" does not include '["WRITE"]'
