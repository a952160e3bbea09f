profiles: [infinispan-15]
requirements:
  - id: CONFIG-001
    level: must
    source: rest-15 2.1.1.1; caches-15 3.1.1; rest-12 2.1.1
    profiles: [infinispan-15, infinispan-12]
    text: A cache configuration means the same in XML and in JSON.
  - id: CONFIG-002
    level: must
    source: rest-15 2.1.1.1; caches-15 3.1.1
    text: A cache configuration may be written in YAML.
  - id: CONFIG-003
    level: must
    source: rest-15 2.1.1.1; observed
    text: A configuration may be a bare cache element, one under its name, or a whole infinispan document, and the name in the URL wins.
  - id: CONFIG-004
    level: must
    source: rest-15 2.1.5; rest-12 2.1.4
    profiles: [infinispan-15, infinispan-12]
    text: A cache's configuration is given in the format that Accept asks for, and creates an equal cache.
  - id: CONFIG-005
    level: must
    source: rest-15 2.1.6
    text: The action convert gives a configuration in the format that Accept asks for, and creates nothing.
  - id: CONFIG-006
    level: must
    source: rest-15 2.1.6; RFC 9110 15.5.1
    text: Converting a malformed configuration, or one with an unknown element, attribute or value, answers 400.
  - id: CONFIG-007
    level: must
    source: rest-15 2.1.7
    text: The action compare answers 204 for equal configurations, and 409 for different ones.
  - id: CONFIG-008
    level: must
    source: rest-15 2.1.7
    text: With ignoreMutable=true a comparison disregards the mutable attributes.
  - id: CONFIG-009
    level: must
    source: rest-15 2.1.11
    text: The action get-mutable-attributes names the attributes that can change, and with full=true gives their values and types.
  - id: CONFIG-010
    level: must
    source: rest-15 2.1.12
    text: The action set-mutable-attribute changes one attribute at once, and refuses one that is not mutable.
  - id: CONFIG-011
    level: must
    source: caches-15 3.1
    text: A time may be given in milliseconds or with a unit.
  - id: CONFIG-012
    level: must
    source: caches-15 5.3.3
    text: A size may be given in bytes or with a unit.
  - id: CONFIG-013
    level: must
    source: caches-15 3.2; caches-15 3.2.1
    text: A cache that names a template in its attribute configuration takes that template's settings.
  - id: CONFIG-014
    level: must
    source: caches-15 3.2.2
    text: A template inherits from another, and overrides or adds to its settings.
  - id: CONFIG-015
    level: must
    source: caches-15 3.2.3
    text: A cache whose name matches a template's wildcard takes that template, and two matches are an error.
  - id: CONFIG-016
    level: must
    source: caches-15 3.2.4
    text: The server's configuration file may include others with XInclude.
  - id: CONFIG-017
    level: must
    source: caches-15 3.3
    text: A cache can be reached under each of its aliases.
  - id: CONFIG-018
    level: should
    source: observed
    text: Attribute names may be written with hyphens or in camel case, and scalars with or without quotes.
  - id: CONFIG-019
    level: should
    source: observed
    text: A configuration may declare any schema version from 7.0 on, and use that version's vocabulary.
  - id: CONFIG-020
    level: should
    source: observed
    text: A placeholder with a default stands for that default.
  - id: CONFIG-021
    level: should
    source: observed
    text: A configuration is given back with what was set and its mode, numbers as strings and booleans as booleans.
  - id: CONFIG-022
    level: must
    source: rest-15 2.5.14
    text: The route /server/caches/defaults gives the default of each attribute of a cache.
