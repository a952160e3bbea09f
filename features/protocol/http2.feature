Feature: HTTP/2

  Background:
    Given a local cache of "text/plain"

  @HTTP-006 @CONTAINER-003
  Scenario: A connection in clear text can be upgraded
    Given the server speaks in clear text
    When I GET "/rest/v2/container/health/status", asking to upgrade to HTTP/2
    Then the status is 200
    And the body matches "^[A-Z_]+$"

  @HTTP-006 @setup-secured
  Scenario: In TLS it is negotiated
    When over HTTP/2 I set the entry "colour" to "{text:90000}"
    Then over HTTP/2 the entry "colour" is "{text:90000}"
    And the entry "colour" is "{text:90000}"
    When over HTTP/2 as nobody I GET "/rest/v2/caches/{cache}/colour"
    Then the status is 401

  @HTTP-013
  Scenario: A client can start with it
    When over HTTP/2 I set the entry "a/b c" to "{text:200000}"
    Then over HTTP/2 the entry "a/b c" is "{text:200000}"
    And the keys of the cache are "a/b c"
