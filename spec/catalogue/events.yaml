profiles: [infinispan-15]
requirements:
  - id: EVENT-001
    level: must
    source: rest-15 2.1.28
    text: The action listen streams an event with the key for each entry that is created, modified or removed.
  - id: EVENT-002
    level: must
    source: rest-15 2.1.28
    text: An entry that expires raises an event.
  - id: EVENT-003
    level: must
    source: rest-15 2.1.28
    text: An event's key is given in the format that Accept asks for, and listening does not disturb writers.
  - id: EVENT-004
    level: must
    source: caches-15 12.2
    text: A listener on one node hears of changes on every node.
  - id: EVENT-005
    level: must
    source: rest-15 2.4.22
    text: The configuration listener streams an event for each cache or template that is created, updated or removed.
  - id: EVENT-006
    level: must
    source: rest-15 2.4.22
    text: A configuration event carries the configuration as YAML, JSON or XML, or only the name for a removal.
  - id: EVENT-007
    level: must
    source: rest-15 2.4.22; rest-15 2.4.23; caches-15 12.2
    text: With includeCurrentState=true a listener first gets what already exists.
  - id: EVENT-008
    level: must
    source: rest-15 2.4.23
    text: The container listener streams events about the life of the container and its caches.
