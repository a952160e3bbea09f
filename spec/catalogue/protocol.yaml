profiles: [infinispan-15]
requirements:
  - id: HTTP-001
    level: should
    source: observed
    text: A path that names no route answers 404.
  - id: HTTP-002
    level: should
    source: observed
    text: An action that the route does not have answers 400, and changes nothing.
  - id: HTTP-003
    level: must
    source: RFC 9110 15.5.6; observed
    text: A method that the route does not have is refused with a 4xx, and changes nothing.
  - id: HTTP-004
    level: must
    source: RFC 9110 15.5.14; observed
    text: A body over the server's limit answers 413, and stores nothing.
  - id: HTTP-005
    level: should
    source: observed
    text: A refusal for a client's mistake has a body that says what was wrong.
  - id: HTTP-006
    level: must
    source: rest-15 1.2; rest-12 1.2
    profiles: [infinispan-15, infinispan-12]
    text: The endpoint speaks HTTP/2 as well as HTTP/1.1, by an upgrade or by negotiation in TLS.
  - id: HTTP-007
    level: must
    source: rest-15 1.4; rest-12 1.4
    profiles: [infinispan-15, infinispan-12]
    text: The first CORS rule that matches a request's origin decides the methods, headers and credentials that are allowed.
  - id: HTTP-008
    level: must
    source: rest-15 1.4; rest-12 1.4
    profiles: [infinispan-15, infinispan-12]
    text: A CORS preflight request is answered from the rules, without credentials.
  - id: HTTP-009
    level: must
    source: rest-15 1.4.1; rest-12 1.4.1
    profiles: [infinispan-15, infinispan-12]
    text: An origin that was allowed everything at start-up takes precedence over the CORS rules.
  - id: HTTP-010
    level: should
    source: observed
    text: Without CORS rules, a request from another origin answers 403.
  - id: HTTP-011
    level: must
    source: rest-15 2.1.26; rest-15 2.4.5
    text: The parameter pretty changes only the white space of an answer.
  - id: HTTP-012
    level: should
    source: rest-15 2.10.1
    text: A request that carries a W3C trace context is served, and its spans continue that trace.
  - id: HTTP-013
    level: should
    source: RFC 9113 3.3; observed
    text: In clear text, the endpoint also takes HTTP/2 from a client that starts with it.
