profiles: [infinispan-15, infinispan-12]
requirements:
  - id: ENTRY-001
    level: must
    source: rest-15 2.1.14; rest-12 2.1.8
    text: PUT stores a value under a key and answers 204.
