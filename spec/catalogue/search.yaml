profiles: [infinispan-15]
requirements:
  - id: SEARCH-001
    level: must
    source: rest-15 2.1.34; rest-12 2.1.18
    profiles: [infinispan-15, infinispan-12]
    text: The action search gives the entries that match an Ickle query, by GET or with a JSON body by POST.
  - id: SEARCH-002
    level: must
    source: rest-15 2.1.34
    text: A result gives the number of all matches as hit_count, and says whether it is exact.
  - id: SEARCH-003
    level: must
    source: rest-15 2.1.34; rest-12 2.1.18
    profiles: [infinispan-15, infinispan-12]
    text: The parameters offset and max_results page the hits, ten at a time by default.
  - id: SEARCH-004
    level: must
    source: rest-15 2.1.34; rest-12 2.1.18
    profiles: [infinispan-15, infinispan-12]
    text: A query with SELECT gives only the named fields.
  - id: SEARCH-005
    level: must
    source: rest-15 2.1.34
    text: The parameter hit_count_accuracy limits how far an indexed query counts exactly.
  - id: SEARCH-006
    level: must
    source: rest-15 2.1.34
    text: A query covers the whole cluster, or with local=true the node that answers.
  - id: SEARCH-007
    level: should
    source: observed
    text: A query filters with comparisons, IN, BETWEEN, LIKE, IS NULL, AND, OR and NOT, also on nested and repeated fields.
  - id: SEARCH-008
    level: should
    source: observed
    text: A query sorts with ORDER BY.
  - id: SEARCH-009
    level: should
    source: observed
    text: A query groups and aggregates with GROUP BY, HAVING, COUNT, SUM, AVG, MIN and MAX.
  - id: SEARCH-010
    level: should
    source: observed
    text: An indexed text field can be searched by term, phrase, likeness, wildcard, range and regular expression.
  - id: SEARCH-011
    level: should
    source: observed
    text: A query that is malformed or cannot run on that cache answers 400, with a JSON error.
  - id: SEARCH-012
    level: must
    source: caches-15 3.1.1; observed
    text: An index follows writes, removals and expiry, so a query finds the same with it as without.
  - id: SEARCH-013
    level: must
    source: rest-15 2.1.34.1; rest-12 2.1.19
    profiles: [infinispan-15, infinispan-12]
    text: Reindexing rebuilds the index from the entries, and answers 204 when it is done, or at once with mode=async.
  - id: SEARCH-014
    level: must
    source: rest-15 2.1.34.2
    text: The action updateSchema adds new fields to the index without rebuilding it.
  - id: SEARCH-015
    level: must
    source: rest-15 2.1.34.3; rest-12 2.1.20
    profiles: [infinispan-15, infinispan-12]
    text: The action clear empties the index, keeps the entries, and answers 204.
  - id: SEARCH-016
    level: must
    source: rest-15 2.1.34.4
    text: The metamodel describes each indexed entity and its fields.
  - id: SEARCH-017
    level: must
    source: rest-15 2.1.34.5; rest-12 2.1.21
    profiles: [infinispan-15, infinispan-12]
    text: The search statistics count the queries of each kind and the indexed entities, for the node or with scope=cluster for all.
  - id: SEARCH-018
    level: must
    source: rest-15 2.1.34.6; rest-12 2.1.22
    profiles: [infinispan-15, infinispan-12]
    text: Clearing the search statistics resets those of queries, and not those of the index.
  - id: SEARCH-019
    level: should
    source: rest-15 2.1.34.7; rest-12 2.1.23
    profiles: [infinispan-15, infinispan-12]
    text: The older route for index statistics gives the indexed types with their counts and sizes.
  - id: SEARCH-020
    level: should
    source: rest-15 2.1.34.8; rest-15 2.1.34.9; rest-12 2.1.24; rest-12 2.1.25
    profiles: [infinispan-15, infinispan-12]
    text: The older routes for query statistics give and clear the counts and times of queries.
  - id: SEARCH-021
    level: should
    source: observed
    text: The index routes answer 400 for a cache without an index.
  - id: SEARCH-022
    level: should
    source: observed
    text: An absent field is null, or has the default that its schema gives; it equals nothing, and differs from everything.
  - id: SEARCH-023
    level: should
    source: observed
    text: A predicate on a repeated field holds if it holds for any of the values.
  - id: SEARCH-024
    level: should
    source: observed
    text: A projection names a field by its path without the alias, gives an enum as its number, and an absent field as null.
  - id: SEARCH-025
    level: should
    source: observed
    text: Aggregates pass over absent fields; over nothing, COUNT is 0 and the others are null.
  - id: SEARCH-026
    level: should
    source: observed
    text: DELETE FROM, with max_results of -1, removes the entries that match, and counts them.
  - id: SEARCH-027
    level: should
    source: observed
    text: The analyzer or normalizer that a field's annotation names decides which terms match.
  - id: SEARCH-028
    level: should
    source: observed
    text: Without ORDER BY, a boost moves the hits of its full-text term to the front.
  - id: SEARCH-029
    level: should
    source: observed
    text: Sorting, paging and aggregates give the same on any node of a cluster, also after a node has left or joined.
  - id: SEARCH-030
    level: should
    source: observed
    text: An index on disk finds the entries of a persistent cache after an orderly restart.
  - id: SEARCH-031
    level: should
    source: observed
    text: A search with max_results of -1 gives as many hits as the cache's default-max-results.
