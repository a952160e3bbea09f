// Package memory holds the entries that one node has of a cache, in segments, and keeps
// the cache's stores in step with them. It knows nothing of other nodes and reads no clock.
package memory

import "github.com/gridcheck/gridcheck/reference/internal/store"

// Options describe the storage of one cache.
type Options struct {
	Segmenter store.Segmenter
	Bound     Bound
	Backing   Backing
}

// Mirror follows this node's copy of each segment, in memory or in a store. It is called in the order of the
// changes, with the segment locked: it must be quick, and must not call back.
type Mirror interface {
	Put(segment int, key string, e Entry)
	Delete(segment int, key string)
	Clear(segment int)
}

// Cache is one node's share of a cache.
type Cache struct {
	segments []Segment
	keeper   *keeper  // nil without a bound
	backing  *backing // nil without a store
	mirror   func() Mirror
}

// New returns a cache with nothing in memory. mirror gives the current Mirror, or nil.
func New(o Options, mirror func() Mirror) *Cache {
	c := &Cache{segments: make([]Segment, o.Segmenter.Segments), keeper: newKeeper(o.Bound), backing: newBacking(o), mirror: mirror}
	for i := range c.segments {
		c.segments[i].cache, c.segments[i].index, c.segments[i].keeper = c, i, c.keeper
	}
	return c
}

// Segment returns the segment with this index.
func (c *Cache) Segment(i int) *Segment { return &c.segments[i] }

// Len counts the entries in memory, the expired ones that wait for the reaper included.
func (c *Cache) Len() int {
	n := 0
	for i := range c.segments {
		n += c.segments[i].Len()
	}
	return n
}
