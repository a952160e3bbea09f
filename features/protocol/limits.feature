@HTTP-004 @setup-secured
Feature: The limit on bodies
  In the set-up "secured" it is between 1 MB and 10 MiB.

  Background:
    Given a local cache of "text/plain"
    And the entry "colour" is "red"

  Scenario: A body over it is refused
    When I PUT "{text:10485761}" to "/rest/v2/caches/{cache}/colour"
    Then the status is 413
    And the entry "colour" is "red"

  Scenario: So is one that is over it only once it is decompressed
    When I PUT "{text:10485761}" to "/rest/v2/caches/{cache}/colour", compressed with gzip
    Then the status is 413
    And the entry "colour" is "red"
