// Package memory holds the entries that one node has of a cache, in segments.
// It knows nothing of other nodes and reads no clock.
package memory

import "sync"

// Options describe the storage of one cache.
type Options struct {
	Segments int
}

// Cache is one node's share of a cache.
type Cache struct {
	segments []Segment
}

// New returns an empty cache.
func New(o Options) *Cache {
	return &Cache{segments: make([]Segment, o.Segments)}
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
}

// Get returns the entry of key, expired or not.
func (s *Segment) Get(key string) (Entry, bool) {
	s.mu.RLock()
	p, ok := s.entries[key]
	s.mu.RUnlock()
	if !ok {
		return Entry{}, false
	}
	return p.entry(len(key)), true
}

// Put stores a copy of e under key.
func (s *Segment) Put(key string, e Entry) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.put(key, e)
}

func (s *Segment) put(key string, e Entry) {
	if s.entries == nil {
		s.entries = map[string]packed{}
	}
	s.uncount(key)
	if e.Mortal() {
		s.mortal++
	}
	// The map's key is a slice of the packed form. Assignment replaces a string
	// key too, so the old form is not kept alive.
	p := pack(key, e)
	s.entries[string(p[:len(key)])] = p
}

// Delete removes key.
func (s *Segment) Delete(key string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.uncount(key)
	delete(s.entries, key)
}

func (s *Segment) uncount(key string) {
	if s.mortal == 0 {
		return
	}
	if p, ok := s.entries[key]; ok && p.entry(len(key)).Mortal() {
		s.mortal--
	}
}

// Replace makes items the whole content of the segment.
func (s *Segment) Replace(items []Item) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.entries, s.mortal = nil, 0
	if len(items) > 0 {
		s.entries = make(map[string]packed, len(items))
	}
	for _, it := range items {
		s.put(it.Key, it.Entry)
	}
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
