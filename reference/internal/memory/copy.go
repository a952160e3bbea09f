package memory

import (
	"bytes"
	"context"
	"slices"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// Replace makes items the whole of this node's copy.
func (s *Segment) Replace(items []Item) error { return s.replace(items, false) }

// Drop gives up this node's copy, which other nodes now have.
func (s *Segment) Drop() error { return s.replace(nil, true) }

func (s *Segment) replace(items []Item, spare bool) error {
	defer s.keeper.trim()
	s.mu.Lock()
	defer s.mu.Unlock()
	if b := s.cache.backing; b != nil {
		s.stored.inMemory.Store(false)
		s.stored.immortal.Store(false)
		s.stored.departs = true
		stored := items
		if b.Passivate {
			stored = nil
		}
		for i := range b.Tiers {
			if t := &b.Tiers[i]; t.Role == Private && (!spare || !t.Sparing) {
				if err := s.rewrite(t, stored); err != nil {
					return err
				}
			}
		}
		s.stored.departs = false
		s.stored.inMemory.Store(true)
		s.stored.immortal.Store(!slices.ContainsFunc(items, func(it Item) bool { return it.Entry.Mortal() }))
	}
	s.refill(items)
	return nil
}

// rewrite writes only the differences, as a node that comes back has most of a segment already.
func (s *Segment) rewrite(t *Tier, items []Item) error {
	missing := make(map[string]*Entry, len(items))
	for i := range items {
		missing[items[i].Key] = &items[i].Entry
	}
	var changes []store.Change
	b := s.cache.backing
	err := b.scan(context.Background(), t, s.filter(), func(it Item) bool {
		if e := missing[it.Key]; e == nil {
			changes = append(changes, store.Change{Key: it.Key})
		} else if e.Version == it.Entry.Version && e.LastUsed == it.Entry.LastUsed && bytes.Equal(e.Value, it.Entry.Value) {
			delete(missing, it.Key)
		}
		return true
	})
	for key, e := range missing {
		changes = append(changes, store.Change{Key: key, Entry: e})
	}
	if err != nil || len(changes) == 0 {
		return err
	}
	return b.write(changes, func(other *Tier) bool { return other == t })
}

func (s *Segment) filter() store.Filter { return store.Filter{InSegment: true, Segment: s.index} }

// each yields a copy that is partial: first what is in memory, and then the rest.
func (s *Segment) each(yield func(Item)) error {
	seen := map[string]struct{}{}
	for _, it := range s.resident() {
		seen[it.Key] = struct{}{}
		yield(it)
	}
	b := s.cache.backing
	return b.scan(context.Background(), b.private, s.filter(), func(it Item) bool {
		if _, held := seen[it.Key]; !held {
			yield(it)
		}
		return true
	})
}

// partial reports whether memory may lack some of this node's copy.
func (s *Segment) partial() bool {
	b := s.cache.backing
	return b != nil && b.private != nil && !s.stored.inMemory.Load()
}

// Items returns this node's copy, expired entries too, in no order. Values are not copied.
func (s *Segment) Items() ([]Item, error) {
	if items := s.resident(); !s.partial() {
		return items, nil
	}
	var items []Item
	err := s.each(func(it Item) { items = append(items, it) })
	return items, err
}

// Count counts the live entries of this node's copy.
func (s *Segment) Count(now int64) (int, error) {
	if n := s.Len() - len(s.Expired(now)); !s.partial() {
		return n, nil
	}
	n := 0
	err := s.each(func(it Item) {
		if !it.Entry.Expired(now) {
			n++
		}
	})
	return n, err
}

// Flush gives the stores what passivation has kept from them. It reports whether they then hold just this copy.
func (s *Segment) Flush() (exact bool, err error) {
	if b := s.cache.backing; b != nil && b.Passivate {
		items := s.resident()
		changes := make([]store.Change, len(items))
		for i := range items {
			changes[i] = store.Change{Key: items[i].Key, Entry: &items[i].Entry}
		}
		if len(changes) > 0 {
			err = b.write(changes, How{}.reaches)
		}
	}
	return err == nil && !s.stored.departs, err
}

// Survey looks into the private store before the cache is used. It reports which segments have entries
// there, and shows these to the mirror.
func (c *Cache) Survey(ctx context.Context) (filled []bool, err error) {
	filled = make([]bool, len(c.segments))
	b := c.backing
	if b == nil || b.private == nil {
		return filled, nil
	}
	m, empty := c.mirror(), true
	err = b.scan(ctx, b.private, store.Filter{}, func(Item) bool {
		empty = false
		return false
	})
	for i := 0; i < len(c.segments) && err == nil; i++ {
		s := &c.segments[i]
		if !empty {
			err = b.scan(ctx, b.private, s.filter(), func(it Item) bool {
				if filled[i] = true; m != nil {
					m.Put(i, it.Key, it.Entry)
				}
				return m != nil
			})
		}
		s.stored.inMemory.Store(err == nil && !filled[i])
		s.stored.immortal.Store(err == nil && !filled[i])
	}
	return filled, err
}
