profiles: [infinispan-15, infinispan-12]
requirements:
  - id: BACKUP-001
    level: must
    source: rest-15 2.4.13; rest-15 2.6.3; rest-12 2.4.10; rest-12 2.6.3
    text: POST starts a backup of the container or the cluster, and answers 202.
  - id: BACKUP-002
    level: must
    source: rest-15 2.4.13; rest-15 2.6.3; rest-12 2.4.10
    text: A backup name that is taken answers 409, and a directory that is not valid 400.
  - id: BACKUP-003
    level: must
    source: rest-15 2.4.13; rest-12 2.4.10
    text: A backup holds every cache, template, counter, schema and task, or those that resources names.
  - id: BACKUP-004
    level: must
    source: rest-15 2.4.14; rest-15 2.6.4; rest-12 2.4.11; rest-12 2.6.4
    text: The list of backups names all of them, finished or not.
  - id: BACKUP-005
    level: must
    source: rest-15 2.4.15; rest-15 2.6.5; rest-12 2.4.12; rest-12 2.6.5
    text: HEAD on a backup answers 202 while it runs, and 200 when the archive is ready.
  - id: BACKUP-006
    level: must
    source: rest-15 2.4.16; rest-15 2.6.6; rest-12 2.4.13; rest-12 2.6.6
    text: GET gives a finished backup as a zip archive.
  - id: BACKUP-007
    level: must
    source: rest-15 2.4.17; rest-15 2.6.7; rest-12 2.4.14; rest-12 2.6.7
    text: DELETE removes a backup and answers 204, or 202 if it must first finish.
  - id: BACKUP-008
    level: must
    source: rest-15 2.4.18.1; rest-15 2.6.8.1; rest-12 2.4.15; rest-12 2.6.8
    text: POST with a location restores from an archive on the server, and answers 202.
  - id: BACKUP-009
    level: must
    source: rest-15 2.4.18.2; rest-15 2.6.8.2; rest-12 2.4.15; rest-12 2.6.8
    text: POST with a multipart body restores from an uploaded archive.
  - id: BACKUP-010
    level: must
    source: rest-15 2.4.18.1; rest-12 2.4.15
    text: A restore brings back everything in the archive, or only what resources names.
  - id: BACKUP-011
    level: must
    source: rest-15 2.4.19; rest-15 2.6.9; rest-12 2.4.16; rest-12 2.6.9
    text: The list of restores names all of them, finished or not.
  - id: BACKUP-012
    level: must
    source: rest-15 2.4.20; rest-15 2.6.10; rest-12 2.4.17; rest-12 2.6.10
    text: HEAD on a restore answers 202 while it runs, and 201 when it is done.
  - id: BACKUP-013
    level: must
    source: rest-15 2.4.21; rest-15 2.6.11; rest-12 2.4.18; rest-12 2.6.11
    text: DELETE forgets a restore, keeps what it restored, and frees its name.
  - id: BACKUP-014
    level: must
    source: rest-15 2.6.8; rest-12 2.6.8
    text: A cluster is restored only from an archive whose container has the same name.
  - id: BACKUP-015
    level: should
    source: observed
    profiles: [infinispan-15]
    text: An unknown backup answers 404, a restore name that is taken 409, and a restore without a location 400.
  - id: BACKUP-016
    level: must
    source: rest-15 2.4.13
    profiles: [infinispan-15]
    text: The container's backups and restores are under /container.
  - id: BACKUP-017
    level: should
    source: observed
    profiles: [infinispan-15]
    text: A restored entry keeps its lifespan, its idle limit and the time of its creation.
  - id: BACKUP-018
    level: should
    source: observed
    profiles: [infinispan-15]
    text: A restore overwrites the archive's entries, and leaves other entries and existing counters as they are.
  - id: BACKUP-019
    level: should
    source: observed
    profiles: [infinispan-15]
    text: A restore fails, and changes nothing, if the archive is cut short or lacks a resource that is named.
