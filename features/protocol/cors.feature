Feature: Requests from web pages
  In the set-up "secured", the first rule lets reader.example and trusted.example use GET. The second lets
  reader.example and writer.example use GET and PUT, with credentials. The server was started with
  trusted.example allowed everything.

  Background:
    Given a local cache of "text/plain"
    And the entry "colour" is "crimson"

  @HTTP-007 @HTTP-008 @setup-secured
  Scenario: A preflight needs no login, and is answered from the rule of its origin
    When as nobody I OPTIONS "/rest/v2/caches/{cache}/colour" with "Origin: https://writer.example" and "Access-Control-Request-Method: PUT"
    Then the status is 200 or 204
    And the header "Access-Control-Allow-Origin" is "https://writer.example"
    And the header "Access-Control-Allow-Methods" lists "GET" and "PUT"
    And the header "Access-Control-Allow-Methods" does not list "DELETE"
    And the header "Access-Control-Allow-Headers" lists "Key-Content-Type"
    And the header "Access-Control-Allow-Credentials" is "true"
    And the header "Access-Control-Max-Age" is "2000"

  @HTTP-007 @setup-secured
  Scenario: Of two rules for an origin, the first decides
    When as nobody I OPTIONS "/rest/v2/caches/{cache}/colour" with "Origin: https://reader.example" and "Access-Control-Request-Method: GET"
    Then the header "Access-Control-Allow-Methods" lists "GET"
    And the header "Access-Control-Allow-Methods" does not list "PUT"
    And the header "Access-Control-Allow-Credentials" is absent

  @HTTP-007 @setup-secured
  Scenario: An answer names the origin, and what its page may read
    When I GET "/rest/v2/caches/{cache}/colour" with "Origin: https://writer.example"
    Then the answer is 200 with the body "crimson"
    And the header "Access-Control-Allow-Origin" is "https://writer.example"
    And the header "Access-Control-Expose-Headers" lists "ETag"
    And the header "Vary" lists "Origin"
    When as nobody I GET "/rest/v2/caches/{cache}/colour" with "Origin: https://writer.example"
    Then the status is 401

  @HTTP-007 @setup-secured
  Scenario Outline: An origin that no rule has is allowed nothing
    When I GET "/rest/v2/caches/{cache}/colour" with "Origin: <origin>"
    Then the header "Access-Control-Allow-Origin" is absent

    Examples:
      | case           | origin                          |
      | another host   | https://stranger.example        |
      | a longer host  | https://writer.example.stranger |
      | another scheme | http://writer.example           |

  @HTTP-009 @setup-secured
  Scenario: An origin that was allowed everything is not held to its rule
    When as nobody I OPTIONS "/rest/v2/caches/{cache}/colour" with "Origin: https://trusted.example" and "Access-Control-Request-Method: DELETE"
    Then the header "Access-Control-Allow-Methods" lists "GET", "PUT", "POST" and "DELETE"
    And the header "Access-Control-Allow-Credentials" is "true"

  @HTTP-010 @needs-no-cors-rules
  Scenario Outline: Without rules, a page from another origin can neither read nor write
    When I <request> with "Origin: https://stranger.example"
    Then the status is 403
    And the header "Access-Control-Allow-Origin" is absent
    And the entry "colour" is "crimson"

    Examples:
      | attempt | request                                        |
      | read    | GET "/rest/v2/caches/{cache}/colour"           |
      | clear   | POST to "/rest/v2/caches/{cache}?action=clear" |
