profiles: [infinispan-5, datagrid-6]
requirements:
  - id: LEGACY-001
    level: must
    source: rest-5 PUT /{cacheName}/{cacheKey}; rest-6 10.5.1.1
    text: PUT stores a value in a cache that exists, and replaces any value and expiry that the key had.
  - id: LEGACY-002
    level: must
    source: rest-5 POST /{cacheName}/{cacheKey}; rest-6 10.5.1.2
    text: POST stores a value where the key has none, and otherwise answers 409 and changes nothing.
  - id: LEGACY-003
    level: must
    source: rest-5 Putting data in; rest-6 10.5.1
    text: A write needs a Content-Type.
  - id: LEGACY-004
    level: must
    source: rest-5 GET /{cacheName}/{cacheKey}; rest-6 10.5.2.1
    text: GET gives a value with the Content-Type that it was written with.
  - id: LEGACY-005
    level: must
    source: rest-5 GET /{cacheName}/{cacheKey}; rest-6 10.5.2.1
    text: Every entry is served with an ETag and Last-Modified.
  - id: LEGACY-006
    level: must
    source: rest-5 HEAD /{cacheName}/{cacheKey}; rest-6 10.5.2.2
    text: HEAD gives the headers of GET and no body.
  - id: LEGACY-007
    level: must
    source: rest-5 DELETE /{cacheName}/{cacheKey}; rest-6 10.5.3.1
    text: DELETE on a key removes its entry.
  - id: LEGACY-008
    level: must
    source: rest-5 DELETE /{cacheName}; rest-6 10.5.3.2
    text: DELETE on a cache removes all its entries, keeps the cache, and answers 200.
  - id: LEGACY-009
    level: must
    source: rest-5 Putting data in; rest-6 10.5.4
    text: With performAsync a write is answered at once, and takes effect afterwards.
  - id: LEGACY-010
    level: must
    source: rest-5 Make it quicker!; rest-6 10.5.3.3
    text: With performAsync a removal is answered at once, and takes effect afterwards.
  - id: LEGACY-011
    level: must
    source: rest-5 Putting data in; rest-6 10.5.4
    text: An entry expires after timeToLiveSeconds, and never by age if that header is absent or negative.
  - id: LEGACY-012
    level: must
    source: rest-5 Putting data in; rest-6 10.5.4
    text: An entry expires when unused for maxIdleTimeSeconds, and never by idleness if that header is absent or negative.
  - id: LEGACY-013
    level: must
    source: rest-5 Putting data in; rest-6 10.5.4
    text: When both expiry headers are 0, the entry takes both of the cache's defaults.
  - id: LEGACY-014
    level: must
    source: rest-5 Putting data in; rest-6 10.5.4
    text: When only maxIdleTimeSeconds is 0, the entry takes the cache's max-idle and the lifespan that was sent.
  - id: LEGACY-015
    level: must
    source: rest-5 Putting data in; rest-6 10.5.4
    text: When only timeToLiveSeconds is 0, the entry expires at once.
  - id: LEGACY-016
    level: must
    source: rest-5 GET /{cacheName}/{cacheKey}; rest-6 10.5.4
    text: A read whose If-None-Match names the present ETag answers 304.
  - id: LEGACY-017
    level: must
    source: rest-6 10.5.4
    profiles: [datagrid-6]
    text: With If-Match a request goes on only if the entry has one of the listed ETags, or any for *.
  - id: LEGACY-018
    level: must
    source: rest-6 10.5.4
    profiles: [datagrid-6]
    text: A read with If-Modified-Since answers 304 unless the entry has changed since.
  - id: LEGACY-019
    level: must
    source: rest-6 10.5.4
    profiles: [datagrid-6]
    text: A request with If-Unmodified-Since answers 412, and does nothing, if the entry has changed since.
  - id: LEGACY-020
    level: must
    source: rest-5 PUT /{cacheName}/{cacheKey}
    profiles: [infinispan-5]
    text: An entry is at /{cache}/{key}, and the key is the whole rest of the path, slashes included.
  - id: LEGACY-021
    level: must
    source: rest-6 10.5.1.1
    profiles: [datagrid-6]
    text: An entry is at /rest/{cache}/{key}, and %2F in the key stands for a slash.
