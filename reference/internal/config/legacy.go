package config

import (
	"cmp"
	"slices"
	"strings"
)

// retired lists the settings that are dropped from files of the schema versions that had them.
var retired = []struct {
	parent  string // "cache", "store", or an element's name
	names   string
	removed version // the first version that refuses them; 0 if none does
}{
	{"cache", "start jndi-name module", 0},
	{"cache", "async-marshalling queue-size queue-flush-interval", 900},
	{"cache", "deadlock-detection-spin", 1000},
	{"cache", "versioning", 1000},
	{"locking", "write-skew", 1000},
	{"transaction", "protocol", 1100},
	{"partition-handling", "enabled", 1100},
	{"indexing", "auto-config", 1500},
	{"indexing", "property properties", 0},
	{"cache", "custom-interceptors", 1500},
	{"backup", "enabled", 1500},
	{"store", "fetch-state", 1400},
	{"store", "singleton", 1000},
	{"store", "relative-to", 0},
	{"file-store", "max-entries", 0},
	{"index", "segments", 1500},
	{"write-behind", "thread-pool-size", 1100},
	{"write-behind", "flush-lock-timeout shutdown-timeout", 900},
}

// modernise rewrites the vocabulary of older schemas in a cache element.
func modernise(cache *node, ignored *ignoredSet) error {
	if len(cache.take("store-as-binary")) > 0 {
		cache.section("memory").supply("storage", string(Binary))
	}
	for _, memory := range cache.all("memory") {
		if err := moderniseMemory(memory); err != nil {
			return err
		}
	}
	var err error
	cache.each(func(n *node) {
		if n.id() == string(FileStore) && n.schema != 0 && n.schema < 1300 {
			n.name = string(SingleFileStore) // what the name meant before 13.0
		}
		role := n.id()
		if n == cache {
			role = "cache"
		} else if slices.Contains(FileStore.values(), role) {
			role = "store"
		}
		for _, r := range retired {
			if r.parent != role && r.parent != n.id() {
				continue
			}
			for _, old := range n.take(strings.Fields(r.names)...) {
				ignored.add(role + "." + old.id())
				if err == nil && r.removed != 0 {
					err = old.removedIn(r.removed, "")
				}
			}
		}
	})
	return err
}

// removedIn refuses n if its document's schema is v or later.
func (n *node) removedIn(v version, advice string) error {
	if cmp.Or(n.schema, currentSchema) < v {
		return nil
	}
	return n.at.errorf("%q was removed in schema version %d.%d%s", n.name, v/100, v%100, advice)
}

var oldStorage = map[string]Storage{"object": Object, "binary": Binary, "off-heap": OffHeap}

func moderniseMemory(memory *node) error {
	for _, old := range memory.take("object", "binary", "off-heap") {
		if err := old.removedIn(1500, ": use storage, with max-count or max-size"); err != nil {
			return err
		}
		memory.supply("storage", string(oldStorage[old.id()]))
		bound := "max-count"
		if old.value("eviction") == "MEMORY" {
			bound = "max-size"
		}
		old.take("eviction", "address-count")
		for _, c := range old.children {
			switch c.id() {
			case "size":
				c.name = bound
			case "strategy":
				if c.name = "when-full"; c.text == string(FullManual) {
					continue // in this vocabulary a size always evicts
				}
			}
			memory.children = append(memory.children, c)
		}
	}
	return nil
}
