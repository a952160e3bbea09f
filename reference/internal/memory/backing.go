package memory

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// storeTimeout bounds a call about single entries, during which the segment waits.
const storeTimeout = 15 * time.Second

// Role is a store's part in a cluster.
type Role uint8

// The roles.
const (
	// Private stores are part of a node's copy of its segments, and their content moves with them.
	Private Role = iota
	// Outside stores have a life of their own: gridd never moves their content. Every owner writes to them.
	Outside
	// Shared stores are outside stores that only the primary writes to.
	Shared
)

// Tier is one store of a cache.
type Tier struct {
	Store               store.Store
	Role                Role
	ReadOnly, WriteOnly bool
	Preload             bool
	Reaped              bool // it keeps expired entries until they are removed
	Unlisted            bool // it answers for single keys only
	// Complete gives an entry the metadata that the store cannot keep. It is nil for a store that keeps all.
	Complete func(Entry) Entry
	// Sparing leaves the entries of a segment that has moved away, as another node may use the same database.
	Sparing bool
}

// Backing is a cache's stores.
type Backing struct {
	Tiers []Tier
	// Passivate writes an entry only when it leaves memory.
	Passivate bool
	Marks     store.Marks // nil if nothing of this node's copy outlives it
	// Release closes the stores. If the cache was removed, it also deletes what this node alone had.
	Release func(removed bool)
}

type backing struct {
	Backing
	by      store.Segmenter
	private *Tier  // the first that can be read
	outside []Tier // those that can be listed
}

func newBacking(o Options) *backing {
	if len(o.Backing.Tiers) == 0 {
		return nil
	}
	b := &backing{Backing: o.Backing, by: o.Segmenter}
	for i, t := range b.Tiers {
		switch {
		case t.WriteOnly || t.Unlisted:
		case t.Role != Private:
			b.outside = append(b.outside, t)
		case b.private == nil:
			b.private = &b.Tiers[i]
		}
	}
	return b
}

func (t *Tier) complete(e Entry) Entry {
	if t.Complete == nil {
		return e
	}
	return t.Complete(e)
}

func (b *backing) scan(ctx context.Context, t *Tier, f store.Filter, yield func(Item) bool) error {
	return store.Select(ctx, t.Store, b.by, f, func(it Item) bool {
		it.Entry = t.complete(it.Entry)
		return yield(it)
	})
}

// write gives changes to the stores that wanted accepts. A refusal means that none has taken them.
func (b *backing) write(changes []store.Change, wanted func(*Tier) bool) error {
	ctx, cancel := context.WithTimeout(context.Background(), storeTimeout+time.Duration(len(changes))*10*time.Millisecond)
	defer cancel()
	written := false
	for i := range b.Tiers {
		if t := &b.Tiers[i]; !t.ReadOnly && wanted(t) {
			if err := t.Store.Write(ctx, changes); err != nil && written {
				return errors.New(err.Error())
			} else if err != nil {
				return err
			}
			written = true
		}
	}
	return nil
}

// HasOutside reports whether stores hold entries that are in no node's copy.
func (c *Cache) HasOutside() bool { return c.backing != nil && len(c.backing.outside) > 0 }

// WritesOutside reports whether there is an outside store that can be written.
func (c *Cache) WritesOutside() bool {
	return c.backing != nil && slices.ContainsFunc(c.backing.Tiers, func(t Tier) bool { return t.Role != Private && !t.ReadOnly })
}

// Forgets reports whether an entry may be missing here and still be held by another owner, or by a store.
func (c *Cache) Forgets() bool { return c.keeper.evicts() || c.backing != nil }

// Marks returns where the state of this node's copies is noted, or nil.
func (c *Cache) Marks() store.Marks {
	if c.backing == nil {
		return nil
	}
	return c.backing.Marks
}

// ScanOutside yields the entries of the outside stores whose keys are not in seen. It may add to seen.
func (c *Cache) ScanOutside(ctx context.Context, seen map[string]struct{}, yield func(Item) bool) error {
	tiers, more := c.backing.outside, true
	for i := 0; i < len(tiers) && more; i++ {
		err := c.backing.scan(ctx, &tiers[i], store.Filter{}, func(it Item) bool {
			if _, ok := seen[it.Key]; ok {
				return true
			}
			if i < len(tiers)-1 {
				seen[it.Key] = struct{}{}
			}
			more = yield(it)
			return more
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// ExpiredInStores lists, by segment, keys that the stores hold past their limits.
func (c *Cache) ExpiredInStores(ctx context.Context, now int64) (map[int][]string, error) {
	b := c.backing
	if b == nil {
		return nil, nil
	}
	keys := map[int][]string{}
	for i := range b.Tiers {
		t := &b.Tiers[i]
		if !t.Reaped || t.ReadOnly || t == b.private && !c.mayHideMortals() {
			continue
		}
		err := b.scan(ctx, t, store.Filter{ExpiredAt: now}, func(it Item) bool {
			segment := b.by.Of(it.Key)
			keys[segment] = append(keys[segment], it.Key)
			return true
		})
		if err != nil {
			return nil, err
		}
	}
	return keys, nil
}

func (c *Cache) mayHideMortals() bool {
	for i := range c.segments {
		if s := &c.segments[i]; !s.stored.inMemory.Load() && !s.stored.immortal.Load() {
			return true
		}
	}
	return false
}

// ClearOutside empties the outside stores that can be written.
func (c *Cache) ClearOutside(ctx context.Context) error {
	return c.eachTier(func(t *Tier) error {
		if t.Role == Private || t.ReadOnly {
			return nil
		}
		return t.Store.Clear(ctx)
	})
}

// StoresDown returns why a store is unavailable, or nil.
func (c *Cache) StoresDown() error {
	return c.eachTier(func(t *Tier) error {
		if watched, ok := t.Store.(interface{ Down() error }); ok {
			return watched.Down()
		}
		return nil
	})
}

// Drain waits for the write-behind queues.
func (c *Cache) Drain(ctx context.Context) error {
	return c.eachTier(func(t *Tier) error {
		if queue, ok := t.Store.(*store.Behind); ok {
			return queue.Drain(ctx)
		}
		return nil
	})
}

func (c *Cache) eachTier(fn func(*Tier) error) error {
	var err error
	for i := 0; c.backing != nil && i < len(c.backing.Tiers); i++ {
		err = cmp.Or(err, fn(&c.backing.Tiers[i]))
	}
	return err
}

// Preloadable yields the entries of the stores that ask for it, for as long as memory has room.
// With a mirror it yields those of all outside stores, which the mirror could not know otherwise.
func (c *Cache) Preloadable(ctx context.Context, yield func(it Item, preload bool)) error {
	return c.eachTier(func(t *Tier) error {
		mirrored := c.mirror() != nil && t.Role != Private
		if !t.Preload && !mirrored || t.WriteOnly || t.Unlisted {
			return nil
		}
		return c.backing.scan(ctx, t, store.Filter{}, func(it Item) bool {
			preload := t.Preload && !c.keeper.full()
			yield(it, preload)
			return (preload || mirrored) && ctx.Err() == nil
		})
	})
}

// Release closes the stores.
func (c *Cache) Release(removed bool) {
	if c.backing != nil && c.backing.Release != nil {
		c.backing.Release(removed)
	}
}

func (b *backing) readable() bool {
	return b != nil && slices.ContainsFunc(b.Tiers, func(t Tier) bool { return !t.WriteOnly })
}
