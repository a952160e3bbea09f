profiles: [infinispan-15, infinispan-12]
requirements:
  - id: AUTH-001
    level: must
    source: rest-15 1.1; rest-12 1.1; RFC 9110 15.5.2
    text: A request without credentials answers 401 with a challenge, and changes nothing.
  - id: AUTH-002
    level: must
    source: rest-15 1.1; rest-12 1.1
    text: A request with a wrong password or an unknown user answers 401, and changes nothing.
  - id: AUTH-003
    level: must
    source: rest-15 1.1; rest-12 1.1; RFC 7617 2
    text: A server that offers Basic accepts a user's right password that way.
  - id: AUTH-004
    level: must
    source: rest-15 1.1; rest-12 1.1; RFC 7616 3.4
    text: A server that offers Digest accepts a right response to its challenge, and refuses a wrong one.
  - id: AUTH-005
    level: should
    source: RFC 7616 3.4
    profiles: [infinispan-15]
    text: A Digest response cannot be used again, nor for another URL.
  - id: AUTH-006
    level: must
    source: rest-15 2.4.3; rest-12 2.4.3
    text: The health status needs no credentials.
  - id: AUTH-007
    level: should
    source: observed
    profiles: [infinispan-15]
    text: The route /login?action=config tells a client without credentials how to sign in.
