package config

import "slices"

// decodeDocument reads any mix of wrappers and caches. It leaves templates among the caches, unresolved.
func decodeDocument(top *node) (*Container, error) {
	d := &documentDecoder{container: NewContainer()}
	err := d.wrapper(top, false)
	d.container.Ignored = d.ignored
	return d.container, err
}

type documentDecoder struct {
	container *Container
	ignored   ignoredSet
}

// wrapper reads the top level, infinispan, cache-container or caches. Caches in a wrapper need names.
func (d *documentDecoder) wrapper(n *node, named bool) error {
	if n.text != "" && !n.tag {
		return n.at.errorf("%q holds settings, not the text %q", n.name, n.text)
	}
	settings := &node{name: n.name}
	for _, c := range n.children {
		var err error
		switch cache, id := asCache(c), c.id(); {
		case c.noMembers:
		case cache != nil:
			err = d.cache(cache, named)
		case c.xmlns != "" && n.id() != "infinispan":
			err = foreign(c)
		case isWrapper(c):
			err = d.wrapper(c, true)
		case n.id() == "cache-container":
			settings.children = append(settings.children, c)
		case id == "server" && n.id() != "caches":
			d.container.server = c
		case n.id() == "infinispan" && (id == "jgroups" || id == "threads"):
			d.ignored.add(id)
		default:
			err = unknownRoot(c)
		}
		if err != nil {
			return err
		}
	}
	return d.settings(settings)
}

func unknownRoot(n *node) error {
	if n.xmlns != "" {
		return foreign(n)
	}
	// In {"pets":{"locl-cache":{}}} the mistake is the inner name.
	if len(n.children) == 1 && !n.tag && !n.children[0].scalar && !resemblesRoot(n) {
		n = n.children[0]
	}
	return n.at.errorf("%q is not a kind of cache%s", n.name, suggest(n.id(), documentRoots()))
}

func documentRoots() []string { return append(cacheRoots(), "infinispan", "cache-container") }

func resemblesRoot(n *node) bool {
	id := n.id()
	return len(id) < 64 && slices.ContainsFunc(documentRoots(), func(root string) bool { return editDistance(id, root) <= 3 })
}

func (d *documentDecoder) cache(n *node, named bool) error {
	c, err := decodeCache(n, &d.ignored)
	if err != nil {
		return err
	}
	if named && c.Name == "" {
		return n.at.errorf("%q needs a name inside a container", n.name)
	}
	d.container.Caches = append(d.container.Caches, c)
	return nil
}

// settings reads what a cache-container holds besides caches.
func (d *documentDecoder) settings(n *node) error {
	d.ignored.drop(n, "jndi-name", "start", "module", "aliases", "shutdown-hook", "serialization", "jmx", "modules",
		"listener-executor", "expiration-executor", "eviction-executor", "non-blocking-executor", "blocking-executor",
		"async-executor", "persistence-executor", "state-transfer-executor", "replication-queue-executor")
	d.ignored.drop(n.child("transport"), "stack", "lock-timeout", "raft-members", "executor", "remote-command-executor",
		"total-order-executor", "property", "properties", "security-realm", "data-source")
	d.ignored.drop(n.child("security"), "cache-size", "cache-timeout")
	d.ignored.drop(n.child("global-state"), "shared-persistent-location", "temporary-location", "unclean-shutdown-action",
		"overlay-configuration-storage", "managed-configuration-storage")
	if authorization := n.child("security").child("authorization"); authorization != nil {
		d.ignored.drop(authorization, "audit-logger", "cluster-permission-mapper")
		normaliseRoles(authorization)
	}
	if counters := n.child("counters"); counters != nil {
		for _, list := range counters.take("counters") { // JSON and YAML nest them in a list of that name
			counters.children = append(counters.children, list.children...)
		}
		counters.each(moderniseCounter)
	}
	fields := fieldsOf(valueOf(d.container))
	for _, c := range n.children {
		if f, _ := match(fields, c); f == nil && (resemblesRoot(c) || len(c.children) == 1 && resemblesRoot(c.children[0])) {
			return unknownRoot(c)
		}
	}
	return decode(n, valueOf(d.container))
}

// normaliseRoles gathers <role> elements, and roles keyed by their names, as role children of roles.
func normaliseRoles(authorization *node) {
	list := authorization.take("role")
	for _, roles := range authorization.take("roles") {
		for _, r := range roles.children {
			if r.id() != "role" && r.child("role") == nil {
				r.supply("name", r.name)
				r.name = "role"
			}
			list = append(list, r)
		}
	}
	authorization.section("roles").children = list
}
