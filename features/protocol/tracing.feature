Feature: Traces

  Background:
    Given a local cache of "text/plain"

  @HTTP-012 @setup-secured
  Scenario: The span of a write continues the client's trace
    When I PUT "red" to "/rest/v2/caches/{cache}/colour" with "traceparent: 00-5e1f0c7a9b3d4e6f8a0b1c2d3e4f5a6b-1a2b3c4d5e6f7081-01"
    Then the status is 204
    And within 20 seconds the collector has a span of the trace "5e1f0c7a9b3d4e6f8a0b1c2d3e4f5a6b" with the parent "1a2b3c4d5e6f7081"

  @HTTP-012 @setup-secured
  Scenario Outline: So do the spans of the other methods
    Given the entry "colour" is "red"
    When I <request> with "traceparent: 00-<trace>-1a2b3c4d5e6f7081-01"
    Then within 20 seconds the collector has a span of the trace "<trace>" with the parent "1a2b3c4d5e6f7081"

    Examples:
      | method | request                                         | trace                            |
      | POST   | POST "round" to "/rest/v2/caches/{cache}/shape" | 5e1f0c7a9b3d4e6f8a0b1c2d3e4f5a02 |
      | DELETE | DELETE "/rest/v2/caches/{cache}/colour"         | 5e1f0c7a9b3d4e6f8a0b1c2d3e4f5a03 |

    @needs-traced-reads
    Examples:
      | method | request                              | trace                            |
      | GET    | GET "/rest/v2/caches/{cache}/colour" | 5e1f0c7a9b3d4e6f8a0b1c2d3e4f5a01 |

  @HTTP-012 @setup-secured
  Scenario: A broken trace context does not fail the request
    When I PUT "red" to "/rest/v2/caches/{cache}/colour" with "traceparent: 00-nonsense"
    Then the status is 204
    And the entry "colour" is "red"
