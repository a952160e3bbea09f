package grid

import (
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

type (
	// Entry is a stored value with its metadata.
	Entry = memory.Entry
	// Item is an entry with its key.
	Item = memory.Item
)

// Expiry gives an entry's limits. Zero takes the cache's default, and a negative duration means no limit.
type Expiry struct{ Lifespan, MaxIdle time.Duration }

// Flags change how one call is carried out.
type Flags uint8

// The flags.
const (
	SkipLoad             = Flags(cluster.SkipLoad)
	SkipStore            = Flags(cluster.SkipStore)
	SkipStatistics Flags = 1 << 7
)

// Entries is a cache's entries, used with some flags. Keys and values are in the cache's own encoding.
type Entries struct {
	cache *Cache
	flags Flags
}

// Entries gives access to the cache's entries.
func (c *Cache) Entries(flags Flags) Entries { return Entries{c, flags} }

// entry fills in the cache's defaults.
func (c *Cache) entry(value []byte, e Expiry) Entry {
	defaults := &c.Config().Expiration
	limit := func(given, otherwise time.Duration) int64 {
		if given == 0 {
			given = otherwise
		}
		return max(given, 0).Milliseconds()
	}
	return Entry{Value: value, Lifespan: limit(e.Lifespan, defaults.Lifespan.Get()), MaxIdle: limit(e.MaxIdle, defaults.MaxIdle.Get())}
}

func (e Entries) do(op cluster.Op) (cluster.Result, error) {
	c := e.cache
	op.Skip = cluster.Skip(e.flags &^ SkipStatistics)
	if op.Kind == cluster.Put || op.Kind == cluster.Remove {
		if err := c.checkAutoCommit(); err != nil {
			return cluster.Result{}, err
		}
	}
	if e.flags&SkipStatistics != 0 || !c.Config().Statistics.Get() {
		return c.run(op)
	}
	start := time.Now()
	result, err := c.run(op)
	if err == nil {
		c.stats.record(op.Kind, result, time.Since(start))
	}
	return result, err
}

// Get reads an entry, which restarts its idle time.
func (e Entries) Get(key string) (Entry, bool, error) {
	r, err := e.do(cluster.Op{Kind: cluster.Get, Key: key})
	return r.Entry, r.Found, err
}

// Peek reads an entry without using it.
func (e Entries) Peek(key string) (Entry, bool, error) {
	r, err := e.do(cluster.Op{Kind: cluster.Peek, Key: key})
	return r.Entry, r.Found, err
}

// Guard decides from the current entry, nil if there is none, whether a write may go ahead.
// It may be asked several times; the write takes effect on the very entry that it last accepted.
type Guard func(current *Entry) error

// Put stores a value.
func (e Entries) Put(key string, value []byte, expiry Expiry, guard Guard) error {
	_, err := e.guarded(cluster.Op{Kind: cluster.Put, Key: key, Entry: e.cache.entry(value, expiry)}, guard)
	return err
}

// Create stores a value only where the key has none, and reports whether it did.
func (e Entries) Create(key string, value []byte, expiry Expiry) (bool, error) {
	r, err := e.do(cluster.Op{Kind: cluster.Put, Key: key, Entry: e.cache.entry(value, expiry), If: cluster.IfAbsent})
	return r.Applied, err
}

// Remove removes an entry, and reports whether there was one.
func (e Entries) Remove(key string, guard Guard) (bool, error) {
	r, err := e.guarded(cluster.Op{Kind: cluster.Remove, Key: key}, guard)
	return r.Applied, err
}

func (e Entries) guarded(op cluster.Op, guard Guard) (cluster.Result, error) {
	if guard == nil {
		return e.do(op)
	}
	for {
		// Read as a write would, so that a refusal never rests on a stale copy.
		seen, err := e.cache.data.Inspect(op.Key)
		if err != nil {
			return seen, err
		}
		var current *Entry
		if seen.Found {
			current = &seen.Entry
		}
		if err := guard(current); err != nil {
			return seen, err
		}
		op.If, op.Version = cluster.IfVersion, seen.Entry.Version
		if r, err := e.do(op); err != nil || r.Applied || op.Kind == cluster.Remove && !r.Found && !seen.Found {
			return r, err
		}
	}
}

// Size counts the entries in the whole cluster.
func (c *Cache) Size() (size int, err error) {
	if c.sourceStore() == nil {
		return c.data.Size()
	}
	err = c.Scan(scanBatch, false, func(Item) bool {
		size++
		return true
	})
	return size, err
}

// Scan yields each entry of the whole cluster once, until yield returns false.
func (c *Cache) Scan(batch int, values bool, yield func(Item) bool) error {
	if s := c.sourceStore(); s != nil {
		return c.scanWithSource(s, batch, values, yield)
	}
	return c.data.Scan(batch, values, yield)
}

// Clear removes every entry, also at the source and the backup sites.
func (c *Cache) Clear() error {
	if err := c.clearHere(); err != nil {
		return err
	}
	return c.sendNow(delivery{Clear: true}, true)
}
