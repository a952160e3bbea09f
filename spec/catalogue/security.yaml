profiles: [infinispan-15]
requirements:
  - id: SECURITY-001
    level: must
    source: caches-15 8.1
    text: The role admin may do everything.
  - id: SECURITY-002
    level: must
    source: caches-15 8.1
    text: The role deployer may do what application may, and create and delete resources.
  - id: SECURITY-003
    level: must
    source: caches-15 8.1
    text: The role application may read, write, listen and run tasks.
  - id: SECURITY-004
    level: must
    source: caches-15 8.1
    text: The role observer may read, and not write.
  - id: SECURITY-005
    level: must
    source: caches-15 8.1
    text: The role monitor may read statistics, and no entries.
  - id: SECURITY-006
    level: must
    source: caches-15 8.1.1; RFC 9110 15.5.4
    text: A request without the needed permission answers 403, and changes nothing.
  - id: SECURITY-007
    level: must
    source: caches-15 8.1.1
    text: Creating or deleting a cache, counter, schema or script needs CREATE.
  - id: SECURITY-008
    level: must
    source: caches-15 8.1.1
    text: Listing, counting and searching need BULK_READ, and clearing needs BULK_WRITE.
  - id: SECURITY-009
    level: must
    source: caches-15 8.2
    text: A cache with authorization admits every role of the container, or only those that it lists.
  - id: SECURITY-010
    level: must
    source: rest-15 2.4.1; observed
    text: A user is not shown a secured cache that none of their roles may use.
  - id: SECURITY-011
    level: should
    source: observed
    text: A cache without authorization is open to every user who has signed in.
  - id: SECURITY-012
    level: must
    source: caches-15 8.1.1; observed
    text: Configurations, availability, backups, loggers, roles and the server's internals need ADMIN.
  - id: SECURITY-013
    level: must
    source: rest-15 2.9.1; rest-12 2.9.1
    profiles: [infinispan-15, infinispan-12]
    text: The access list gives the caller's principals and permissions, overall and for each cache.
  - id: SECURITY-014
    level: must
    source: rest-15 2.9.2; rest-12 2.9.2
    profiles: [infinispan-15, infinispan-12]
    text: The security cache can be flushed.
  - id: SECURITY-015
    level: must
    source: rest-15 2.9.3; rest-12 2.9.3
    profiles: [infinispan-15, infinispan-12]
    text: The list of roles names every role, and needs ADMIN.
  - id: SECURITY-016
    level: must
    source: rest-15 2.9.4
    text: The detailed list of roles gives each one's permissions.
  - id: SECURITY-017
    level: must
    source: rest-15 2.9.5; rest-12 2.9.4
    profiles: [infinispan-15, infinispan-12]
    text: A principal's roles can be read.
  - id: SECURITY-018
    level: must
    source: rest-15 2.9.6; rest-12 2.9.5; caches-15 8.1.4
    profiles: [infinispan-15, infinispan-12]
    text: Granting roles to a principal gives it their permissions.
  - id: SECURITY-019
    level: must
    source: rest-15 2.9.7; rest-12 2.9.6
    profiles: [infinispan-15, infinispan-12]
    text: Denying roles to a principal takes their permissions away.
  - id: SECURITY-020
    level: must
    source: rest-15 2.9.8
    text: The users of each realm can be listed.
  - id: SECURITY-021
    level: must
    source: rest-15 2.9.9; caches-15 8.1.4
    text: POST creates a role with the given permissions.
  - id: SECURITY-022
    level: must
    source: rest-15 2.9.10
    text: A role's permissions and description can be changed.
  - id: SECURITY-023
    level: must
    source: rest-15 2.9.11
    text: DELETE removes a role.
  - id: SECURITY-024
    level: must
    source: rest-15 2.9.12
    text: A role's permissions can be read.
  - id: SECURITY-025
    level: must
    source: rest-15 2.1.27
    text: The action role-accessible lists the secured and the open caches that a role may use, and needs ADMIN.
  - id: SECURITY-026
    level: must
    source: caches-15 8.1.2; caches-15 8.1.3
    text: "The configured role mapper turns a user's principals into roles: by the cluster's table, by name or by common name."
  - id: SECURITY-027
    level: must
    source: caches-15 8.1.4
    text: A name rewriter changes a principal's name before it is looked up.
  - id: SECURITY-028
    level: should
    source: observed
    text: A role with an unknown permission or with none answers 400, a taken name 409, and an unknown role 404.
  - id: SECURITY-029
    level: must
    source: caches-15 8.1.1; caches-15 8.2
    text: A script has the rights of the user who runs it.
