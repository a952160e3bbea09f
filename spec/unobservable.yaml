# Parts of the guides that no HTTP client can check.
- topic: The embedded Java API (cache managers, builders, AdvancedCache, asynchronous methods, putForExternalRead)
  source: caches-15 1.2; caches-15 2.4.1; caches-15 3.5
  reason: It is called inside a JVM. The part that script tasks reach is in the areas tasks and transactions.
- topic: Hot Rod clients, their statistics, and creating caches from them
  source: caches-15 3.4.4; caches-15 4.3
  reason: Hot Rod is a binary protocol of its own.
- topic: JMX MBeans and remote JMX ports
  source: caches-15 4.5
  reason: JMX has its own protocol. The same figures are checked through the statistics routes.
- topic: The console, and managing users with the command-line tool
  source: caches-15 3.4.2; caches-15 3.4.3; rest-15 1.1
  reason: These are separate programs. The routes that they call are in the catalogue.
- topic: The key affinity service, and choosing a consistent hash factory
  source: caches-15 2.2.2; caches-15 2.2.6
  reason: Both exist only for embedded caches.
- topic: Classes that users deploy (groupers, merge policies, stores, role mappers, marshallers)
  source: caches-15 2.2.7; caches-15 6.15; caches-15 7.6; caches-15 8.1.2
  reason: They are Java code on the server's class path, which no route can put there.
- topic: The number and order of messages between nodes
  source: caches-15 2.1; caches-15 2.2; caches-15 9.1.3
  reason: Only their effects reach a client. Those are in the areas cluster and consistency.
- topic: Which entry eviction chooses, and manual eviction
  source: caches-15 5.3.1; caches-15 5.3.4
  reason: The algorithm is an estimate that promises no particular victim, and evict() has no route.
- topic: The layout of heap and off-heap memory
  source: caches-15 5.5
  reason: It changes no answer.
- topic: Store file formats, lock files and connection pool tuning
  source: caches-15 6.7; caches-15 6.8; caches-15 6.9.2; caches-15 6.12
  reason: They can be seen only on the server's disk or in its database.
- topic: The store migrator
  source: caches-15 6.16
  reason: It is a command that runs while the server is stopped.
- topic: Resolving conflicts by hand with the ConflictManager
  source: caches-15 7.7
  reason: It exists only for embedded caches.
- topic: Transaction manager lookups, XA enlistment, and recovering in-doubt transactions
  source: caches-15 9.1; caches-15 9.1.6; caches-15 9.1.8
  reason: They need an outside transaction manager or JMX.
- topic: Lock striping, concurrency levels and external versioning
  source: caches-15 10.1.3; caches-15 10.1.4; caches-15 10.1.7
  reason: The first two change only speed and memory, and the last is a Java API.
- topic: Counter listeners, and annotated listeners with their filters, converters and threads
  source: caches-15 11.1.4; caches-15 12
  reason: They are Java callbacks. The events that reach HTTP are in the area events.
- topic: Values that are stored as Java objects by deserializing them
  source: rest-5 Putting data in; rest-6 10.5.4
  reason: Only a Java client on the same cache could tell such a value from its bytes.
