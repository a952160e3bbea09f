profiles: [infinispan-15, infinispan-12]
requirements:
  - id: TASK-001
    level: must
    source: rest-15 2.8.3; rest-12 2.8.3
    text: PUT or POST uploads a script, which replaces one of the same name.
  - id: TASK-002
    level: must
    source: rest-15 2.8.4
    profiles: [infinispan-15]
    text: The action script gives a script's text as it was uploaded, and 404 for an unknown one.
  - id: TASK-003
    level: must
    source: rest-15 2.8.1; rest-12 2.8.1
    text: The list of tasks gives each one's name, parameters, execution mode and allowed role.
  - id: TASK-004
    level: must
    source: rest-15 2.8.1; rest-12 2.8.1
    text: With type=user the list leaves out the server's own tasks.
  - id: TASK-005
    level: must
    source: rest-15 2.8.2; rest-12 2.8.2
    text: The action exec runs a task and answers with its result.
  - id: TASK-006
    level: must
    source: rest-15 2.8.2; rest-12 2.8.2
    text: Each query parameter param.NAME reaches the script as the string NAME.
  - id: TASK-007
    level: must
    source: rest-15 2.8.2
    profiles: [infinispan-15]
    text: With the parameter cache, the script works on that cache; an unknown cache answers 404.
  - id: TASK-008
    level: should
    source: observed
    profiles: [infinispan-15]
    text: Running an unknown task answers 400.
  - id: TASK-009
    level: should
    source: observed
    profiles: [infinispan-15]
    text: A script that fails or does not compile gets an error, and the server goes on serving.
  - id: TASK-010
    level: must
    source: rest-15 2.8.1
    profiles: [infinispan-15]
    text: A task of the mode ALL_NODES runs on every node, and answers with one result for each.
  - id: TASK-011
    level: must
    source: rest-15 2.8.1; rest-12 2.8.1
    text: A task with an allowed role is refused with 403 to a user without that role.
  - id: TASK-012
    level: must
    source: caches-15 3.5.3; observed
    profiles: [infinispan-15]
    text: A script reaches any cache through cacheManager, with get, put, putIfAbsent, replace, remove and size, and sees the same entries as REST clients.
  - id: TASK-013
    level: should
    source: caches-15 3.4; observed
    profiles: [infinispan-15]
    text: A script that was uploaded to one node runs on any.
  - id: TASK-014
    level: should
    source: observed
    text: Deleting a script's entry from the cache ___script_cache removes the task.
