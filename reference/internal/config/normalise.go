package config

// normalise rewrites the shorthands of a cache element into what they stand for.
func normalise(cache *node) {
	if stores := cache.take(FileStore.values()...); len(stores) > 0 {
		persistence := cache.section("persistence")
		persistence.children = append(persistence.children, stores...)
	}
	for _, c := range cache.children {
		switch c.id() {
		case "security":
			for _, authorization := range c.all("authorization") {
				authorization.supply("enabled", "true")
			}
		case "indexing":
			if !c.scalar {
				c.supply("enabled", "true")
			}
		case "locking":
			for _, isolation := range c.all("isolation") {
				if level, ok := nearestIsolation[Isolation(isolation.text)]; ok {
					isolation.text = string(level)
				}
			}
		case "persistence":
			for _, store := range c.children {
				normaliseStore(store)
			}
		}
	}
}

var nearestIsolation = map[Isolation]Isolation{Serializable: RepeatableRead, ReadUncommitted: ReadCommitted}

func normaliseStore(store *node) {
	if store.noMembers {
		return
	}
	switch StoreKind(store.id()) {
	case FileStore:
		for _, path := range store.take("path") {
			store.section("data").supply("path", path.text)
			store.section("index").supply("path", path.text)
		}
	case TableStore, QueryStore:
		store.supply("segmented", "false")
	case StringKeyedStore:
		if size := store.child("string-keyed-table").child("batch-size"); size != nil {
			store.supply("max-batch-size", size.text)
		}
	}
}
