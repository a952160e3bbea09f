profiles: [infinispan-15]
requirements:
  - id: UPGRADE-001
    level: must
    source: rest-15 2.1.36.1
    text: POST with a remote store connects a cache to a source cluster and answers 204, or 304 if it is connected.
  - id: UPGRADE-002
    level: must
    source: rest-15 2.1.36.2
    text: GET gives the source connection, or 404 if there is none.
  - id: UPGRADE-003
    level: must
    source: rest-15 2.1.36.3
    text: HEAD answers 200 if every node is connected to the source, and 404 otherwise.
  - id: UPGRADE-004
    level: must
    source: rest-15 2.1.36.4; rest-12 2.1.28
    profiles: [infinispan-15, infinispan-12]
    text: The action sync-data copies the source's entries, and answers with their number.
  - id: UPGRADE-005
    level: must
    source: rest-15 2.1.36.5
    text: DELETE ends the source connection and answers 204, or 304 if there is none.
  - id: UPGRADE-006
    level: should
    source: observed
    text: While it is connected, a cache shows the source's entries as its own, and writes to the source too.
