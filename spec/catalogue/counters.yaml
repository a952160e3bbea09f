profiles: [infinispan-15]
requirements:
  - id: COUNTER-001
    level: must
    source: rest-15 2.2.1; rest-12 2.2.1
    profiles: [infinispan-15, infinispan-12]
    text: POST with a definition creates a strong or a weak counter at its initial value, and answers 200.
  - id: COUNTER-002
    level: should
    source: observed
    text: POST for a counter name that is taken answers 304, and leaves that counter as it was.
  - id: COUNTER-003
    level: must
    source: caches-15 11.1.1; rest-15 2.2.1; rest-12 2.2.1
    profiles: [infinispan-15, infinispan-12]
    text: A definition that is not valid, such as an initial value outside the bounds, is refused, and no counter is created.
  - id: COUNTER-004
    level: must
    source: rest-15 2.2.2; rest-12 2.2.2
    profiles: [infinispan-15, infinispan-12]
    text: DELETE removes a counter, and answers 204.
  - id: COUNTER-005
    level: must
    source: rest-15 2.2.3; rest-12 2.2.3
    profiles: [infinispan-15, infinispan-12]
    text: A counter's configuration gives its kind, initial value, storage and bounds.
  - id: COUNTER-006
    level: should
    source: observed
    text: A counter starts at 0 and is VOLATILE unless its definition says otherwise, and its configuration gives numbers as strings.
  - id: COUNTER-007
    level: must
    source: rest-15 2.2.4; rest-12 2.2.4
    profiles: [infinispan-15, infinispan-12]
    text: GET gives the counter's value.
  - id: COUNTER-008
    level: must
    source: rest-15 2.2.4; rest-12 2.2.4
    profiles: [infinispan-15, infinispan-12]
    text: A counter's value can be had as application/json, the default, and as text/plain.
  - id: COUNTER-009
    level: must
    source: rest-15 2.2.5; rest-12 2.2.5
    profiles: [infinispan-15, infinispan-12]
    text: The action reset restores the initial value, and answers 204.
  - id: COUNTER-010
    level: must
    source: rest-15 2.2.6; rest-12 2.2.6
    profiles: [infinispan-15, infinispan-12]
    text: The action increment adds one, and a strong counter answers 200 with the new value.
  - id: COUNTER-011
    level: must
    source: rest-15 2.2.7; rest-12 2.2.7
    profiles: [infinispan-15, infinispan-12]
    text: The action add adds delta, which may be negative, and a strong counter answers 200 with the new value.
  - id: COUNTER-012
    level: must
    source: rest-15 2.2.8; rest-12 2.2.8
    profiles: [infinispan-15, infinispan-12]
    text: The action decrement subtracts one, and a strong counter answers 200 with the new value.
  - id: COUNTER-013
    level: must
    source: rest-15 2.2.6; rest-15 2.2.7; rest-15 2.2.8; rest-12 2.2.6
    profiles: [infinispan-15, infinispan-12]
    text: A weak counter takes increment, decrement and add, and answers 204 without a value.
  - id: COUNTER-014
    level: must
    source: rest-15 2.2.9
    text: The action getAndSet sets a strong counter and gives the value before.
  - id: COUNTER-015
    level: must
    source: rest-15 2.2.10; rest-12 2.2.9
    profiles: [infinispan-15, infinispan-12]
    text: The action compareAndSet sets a strong counter only if it has the expected value, and says whether it did.
  - id: COUNTER-016
    level: must
    source: rest-15 2.2.11; rest-12 2.2.10
    profiles: [infinispan-15, infinispan-12]
    text: The action compareAndSwap sets a strong counter only if it has the expected value, and gives the value before in either case.
  - id: COUNTER-017
    level: must
    source: rest-15 2.2.12; rest-12 2.2.11
    profiles: [infinispan-15, infinispan-12]
    text: The list of counters names every counter, and none that was deleted.
  - id: COUNTER-018
    level: must
    source: caches-15 11.1.3
    text: An addition that would cross a bound is refused, and leaves the counter at that bound.
  - id: COUNTER-019
    level: must
    source: caches-15 11.1.3
    text: Setting a counter to a value outside its bounds is refused, and changes nothing.
  - id: COUNTER-020
    level: must
    source: caches-15 11.1.3; rest-15 2.2.9
    text: A weak counter refuses getAndSet, compareAndSet and compareAndSwap, and stays as it was.
  - id: COUNTER-021
    level: should
    source: caches-15 11.1.3
    text: A strong counter with a lifespan goes back to its initial value when that time has passed.
  - id: COUNTER-022
    level: should
    source: observed
    text: Any operation on a counter that does not exist answers 404.
  - id: COUNTER-023
    level: should
    source: observed
    text: A missing or malformed delta, value, expect or update is refused with 400, and changes nothing.
  - id: COUNTER-024
    level: should
    source: observed
    text: A counter holds any 64-bit value, and a strong one stops at the ends of that range.
  - id: COUNTER-025
    level: must
    source: caches-15 11.1.3
    text: "Concurrent updates of a strong counter are atomic: none is lost or repeated, and one compareAndSet wins."
  - id: COUNTER-026
    level: must
    source: caches-15 11.1.3
    text: After concurrent updates a weak counter comes to their sum.
  - id: COUNTER-027
    level: must
    source: caches-15 11.1
    text: Every node of a cluster knows a counter and updates the same value.
  - id: COUNTER-028
    level: must
    source: caches-15 11.1.1
    text: With reliability CONSISTENT at most one side of a split updates a counter, and no acknowledged update is lost.
  - id: COUNTER-029
    level: must
    source: caches-15 11.1.1
    text: With reliability AVAILABLE both sides of a split update a counter, and all nodes agree after the heal.
  - id: COUNTER-030
    level: must
    source: caches-15 11.1.1
    text: A counter keeps its value while fewer nodes than num-owners fail.
  - id: COUNTER-031
    level: must
    source: rest-15 1.3.3; rest-12 1.3.3
    profiles: [infinispan-15, infinispan-12]
    text: A counter's name may hold special characters if they are percent-encoded.
