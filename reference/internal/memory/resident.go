package memory

import (
	"sync"
	"sync/atomic"
)

// Segment is the unit in which entries move between nodes. The methods in this file concern memory alone,
// and are safe for concurrent use. Of those that may reach a store, only one may run at a time.
type Segment struct {
	cache  *Cache
	index  int
	keeper *keeper

	mu      sync.RWMutex
	entries map[string]packed
	mortal  int // spares the reaper and Count a scan where nothing can expire
	bytes   atomic.Int64

	stored storedState
}

// Get returns the entry of key, expired or not, if it is in memory.
func (s *Segment) Get(key string) (Entry, bool) {
	s.mu.RLock()
	p, ok := s.entries[key]
	s.mu.RUnlock()
	if !ok {
		return Entry{}, false
	}
	if s.keeper.evicts() {
		s.keeper.policy.GetIfPresent(key) // counts as a use
	}
	return p.entry(len(key)), true
}

// hold keeps a copy of e under key. In a full cache that evicts other entries, or this one.
func (s *Segment) hold(key string, e Entry) {
	s.mu.Lock()
	p := s.put(key, e)
	if m := s.cache.mirror(); m != nil {
		m.Put(s.index, string(p[:len(key)]), p.entry(len(key)))
	}
	s.mu.Unlock()
	s.keeper.trim()
}

// put and delete make every change of the entries.
func (s *Segment) put(key string, e Entry) packed {
	if s.entries == nil {
		s.entries = map[string]packed{}
	}
	old, p := s.entries[key], pack(key, e)
	s.count(key, old, -1)
	s.count(key, p, +1)
	// The map's key is a slice of the packed form. Assignment replaces a string
	// key too, so the old form is not kept alive.
	s.entries[string(p[:len(key)])] = p
	if s.keeper != nil {
		s.keeper.stored(s, key, old, p)
	}
	return p
}

func (s *Segment) delete(key string) bool {
	p, ok := s.entries[key]
	if !ok {
		return false
	}
	if s.keeper != nil {
		s.keeper.removed(key, p)
	}
	s.count(key, p, -1)
	delete(s.entries, key)
	return true
}

// forget is a delete that the mirror hears of.
func (s *Segment) forget(key string) {
	s.delete(key)
	if m := s.cache.mirror(); m != nil {
		m.Delete(s.index, key)
	}
}

// count adds p to the segment's totals, or takes it from them.
func (s *Segment) count(key string, p packed, sign int) {
	if p == "" {
		return
	}
	s.bytes.Add(int64(sign) * footprint(len(key), len(p)))
	if p.entry(len(key)).Mortal() {
		s.mortal += sign
	}
}

// refill makes items the whole content of memory. The caller holds the lock.
func (s *Segment) refill(items []Item) {
	for key := range s.entries {
		s.delete(key)
	}
	if s.entries = nil; len(items) > 0 {
		s.entries = make(map[string]packed, len(items))
	}
	m := s.cache.mirror()
	if m != nil {
		m.Clear(s.index)
	}
	for _, it := range items {
		if p := s.put(it.Key, it.Entry); m != nil {
			m.Put(s.index, string(p[:len(it.Key)]), p.entry(len(it.Key)))
		}
	}
}

// resident returns every entry in memory, expired or not, in no order. Values are not copied.
func (s *Segment) resident() []Item {
	s.mu.RLock()
	defer s.mu.RUnlock()
	items := make([]Item, 0, len(s.entries))
	for key, p := range s.entries {
		items = append(items, Item{Key: key, Entry: p.entry(len(key))})
	}
	return items
}

// Len counts the entries in memory, expired or not.
func (s *Segment) Len() int {
	s.mu.RLock()
	defer s.mu.RUnlock()
	return len(s.entries)
}

// Expired lists the keys in memory whose entries are past a limit at now.
func (s *Segment) Expired(now int64) []string {
	s.mu.RLock()
	defer s.mu.RUnlock()
	if s.mortal == 0 {
		return nil
	}
	var keys []string
	for key, p := range s.entries {
		if p.entry(len(key)).Expired(now) {
			keys = append(keys, key)
		}
	}
	return keys
}
