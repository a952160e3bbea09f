// Package memory holds the entries that one node has of a cache, in segments.
// It knows nothing of other nodes and reads no clock.
package memory

import (
	"sync"
	"sync/atomic"
)

// Options describe the storage of one cache.
type Options struct {
	Segments int
	Bound    Bound
}

// Cache is one node's share of a cache.
type Cache struct {
	segments []Segment
	keeper   *keeper // nil without a bound
}

// New returns an empty cache.
func New(o Options) *Cache {
	c := &Cache{segments: make([]Segment, o.Segments), keeper: newKeeper(o.Bound)}
	for i := range c.segments {
		c.segments[i].keeper = c.keeper
	}
	return c
}

// Segment returns the segment with this index.
func (c *Cache) Segment(i int) *Segment { return &c.segments[i] }

// Len counts the entries held, the expired ones that wait for the reaper included.
func (c *Cache) Len() int {
	n := 0
	for i := range c.segments {
		n += c.segments[i].Len()
	}
	return n
}

// Segment is the unit in which entries move between nodes. It is safe for concurrent use.
type Segment struct {
	mu      sync.RWMutex
	entries map[string]packed
	mortal  int // spares the reaper and Live a scan where nothing can expire
	bytes   atomic.Int64
	keeper  *keeper
}

// Get returns the entry of key, expired or not.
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

// Put stores a copy of e under key. In a full cache that evicts other entries, or this one.
func (s *Segment) Put(key string, e Entry) {
	s.mu.Lock()
	s.put(key, e)
	s.mu.Unlock()
	s.keeper.trim()
}

// put and delete make every change of the entries.
func (s *Segment) put(key string, e Entry) {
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

// Delete removes key.
func (s *Segment) Delete(key string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.delete(key)
}

// Replace makes items the whole content of the segment.
func (s *Segment) Replace(items []Item) {
	s.mu.Lock()
	for key := range s.entries {
		s.delete(key)
	}
	if s.entries = nil; len(items) > 0 {
		s.entries = make(map[string]packed, len(items))
	}
	for _, it := range items {
		s.put(it.Key, it.Entry)
	}
	s.mu.Unlock()
	s.keeper.trim()
}

// Items returns every entry, expired or not, in no order. Values are not copied.
func (s *Segment) Items() []Item {
	s.mu.RLock()
	defer s.mu.RUnlock()
	items := make([]Item, 0, len(s.entries))
	for key, p := range s.entries {
		items = append(items, Item{Key: key, Entry: p.entry(len(key))})
	}
	return items
}

// Len counts the entries, expired or not.
func (s *Segment) Len() int {
	s.mu.RLock()
	defer s.mu.RUnlock()
	return len(s.entries)
}

// Expired lists the keys whose entries are past a limit at now.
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
