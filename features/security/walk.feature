Feature: Every operation asks for its permission
  The contract says who may call each operation, in x-permission. Each is tried with a request made of the
  contract's examples, on a secured cache and on other resources of the scenario's own. After the refusals,
  those resources must be as they were.

  Background:
    Given the server asks for a login

  @AUTH-001
  Scenario: Nobody can read or change a resource
    Then every operation that stays within the scenario's own resources is refused to nobody

  @AUTH-001 @disruptive
  Scenario: Nobody can change the server
    Then every operation that can change the whole server is refused to nobody

  @SECURITY-002 @SECURITY-003 @SECURITY-004 @SECURITY-005 @SECURITY-006 @SECURITY-012 @each-operation
  Scenario: Roles
    Then the operation "<operation>" admits just the roles that have its permission

  @SECURITY-006 @SECURITY-007 @SECURITY-008 @SECURITY-012 @disruptive
  Scenario Outline: No other permission stands in
    Given the guest has every permission but <permission>
    Then the guest cannot call the operations that need <permission>

    Examples:
      | permission |
      | READ       |
      | WRITE      |
      | BULK_READ  |
      | BULK_WRITE |
      | LISTEN     |
      | EXEC       |
      | CREATE     |
      | MONITOR    |
      | ADMIN      |

  @SECURITY-007 @SECURITY-008 @SECURITY-021 @disruptive
  Scenario Outline: One permission is enough
    Given the guest has only <permission>
    Then the guest can call the operations that need <permission>

    Examples:
      | permission |
      | READ       |
      | WRITE      |
      | BULK_READ  |
      | BULK_WRITE |
      | LISTEN     |
      | MONITOR    |
