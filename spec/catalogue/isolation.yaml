profiles: [infinispan-15]
requirements:
  - id: ISOLATION-001
    level: must
    source: caches-15 9.1.3; caches-15 10.1
    text: "No dirty write: two transactions that write the same keys leave the values of one of them, never a mixture."
  - id: ISOLATION-002
    level: must
    source: caches-15 9.1.2
    text: "No aborted read: nobody reads what a transaction wrote that is then rolled back."
  - id: ISOLATION-003
    level: must
    source: caches-15 9.1.2
    text: "No intermediate read: nobody reads a value that its transaction overwrites before the commit."
  - id: ISOLATION-004
    level: must
    source: caches-15 9.1.2
    text: "No circular information flow: two open transactions do not read each other's writes."
  - id: ISOLATION-005
    level: must
    source: caches-15 9.1.2
    text: Under REPEATABLE_READ a key reads the same twice in one transaction; under READ_COMMITTED it may not.
  - id: ISOLATION-006
    level: must
    source: caches-15 9.1.4
    text: Under REPEATABLE_READ with optimistic locking, one of two transactions that read and then write a key is rolled back; other configurations may lose an update.
  - id: ISOLATION-007
    level: must
    source: caches-15 9.1.2
    text: A transaction may read one key from before another's commit and a second key from after it, but reads only committed values.
  - id: ISOLATION-008
    level: must
    source: caches-15 2.2.1; caches-15 9.1.2
    text: Two transactions that each read what the other writes may both commit, and each then takes effect whole.
