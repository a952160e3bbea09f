package reference

import (
	"github.com/gridcheck/gridcheck/reference/internal/grid/stores"
	"github.com/gridcheck/gridcheck/reference/internal/store"
)

type (
	// Store keeps a cache's entries outside memory. It has the methods Load, Write, Scan, Clear, Ping and Close,
	// which docs/stores.md describes. Package storetest tests an implementation.
	Store = store.Store
	// Entry is a value with its metadata, all of which a store should keep. Times are Unix milliseconds.
	Entry = store.Entry
	// Item is an entry with its key.
	Item = store.Item
	// Change stores an entry under a key, or removes the key if the entry is nil.
	Change = store.Change
	// StoreOpener opens a custom store for the named cache, with the properties of its configuration.
	StoreOpener = stores.Opener
)

// ErrStoreRefused marks a store's error after which it is certainly as it was, so that the client gets a 503.
// After any other error of a write the outcome is open.
var ErrStoreRefused = store.ErrRefused
