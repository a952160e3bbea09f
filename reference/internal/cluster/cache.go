package cluster

import (
	"context"
	"strings"
	"sync/atomic"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// Behaviour is the part of a cache's configuration that does not decide ownership.
type Behaviour struct {
	Bound memory.Bound // read once, when the cache is created
	// Stores opens the cache's stores, if it has any. It is called once, when the cache is created.
	Stores func(store.Segmenter) memory.Backing
	// Mirror, if not nil, follows this node's copies, from what its stores hold at the start.
	Mirror memory.Mirror

	// Source, if it returns one, is read where the cache has no entry, and gets every write.
	Source func() store.Store
	Sites  *Sites

	Async      bool // a write does not wait for other nodes
	Invalidate bool // a local cache whose writes remove the key from the other nodes
	Groups     bool // keys with the same {group} share a segment
	Merge      MergePolicy

	RemoteTimeout   time.Duration
	TransferTimeout time.Duration
	LockTimeout     time.Duration
	ReapInterval    time.Duration // zero leaves expired entries until they are used
	L1Lifespan      time.Duration // zero turns the L1 off
	L1Cleanup       time.Duration

	// Compute runs an Op of that kind on the primary. It gets the current entry, if any, and a number
	// that no other primary, past or concurrent, has. It returns the entry to store, if any, and a reply.
	Compute func(current *memory.Entry, arg []byte, tenure uint64) (*memory.Entry, []byte)
	// Combine may settle a conflict between two sides' values before the merge policy does.
	Combine func(preferred, other []byte) ([]byte, bool)
	// Observe sees each change once, on the primary, in each key's order. It must not block.
	Observe func(Event)
	// Heard reports whether Observe is wanted just now, so that a clear must name each entry.
	Heard func() bool
}

// Mirror follows this node's copy of each segment.
type Mirror = memory.Mirror

// EventKind tells what happened to an entry.
type EventKind uint8

// The kinds of event.
const (
	Created EventKind = iota + 1
	Modified
	Removed
	Expired
)

// Event is a change of one entry. Entry is the new one, for Created and Modified.
type Event struct {
	Kind  EventKind
	Key   string
	Entry memory.Entry
}

// Cache is one cache on one node.
type Cache struct {
	node      *Node
	scheme    topology.Scheme
	created   uint64
	local     bool
	memory    *memory.Cache
	segments  []segment
	segmenter store.Segmenter

	behaviour atomic.Pointer[Behaviour]
	standing  atomic.Pointer[standing]
	forced    atomic.Bool // the operator wants this side to serve by its own view
	closed    atomic.Bool
	chores    chores

	// Only Node.follow touches these.
	revision    uint64
	agreedEpoch uint64 // of the last agreed layout that this node served under
}

func newCache(n *Node, def registry.Cache, b Behaviour) *Cache {
	c := &Cache{
		node: n, scheme: def.Scheme, created: def.Created, local: def.Local,
		segments: make([]segment, def.Scheme.Segments),
	}
	c.behaviour.Store(&b)
	o := memory.Options{Segmenter: Segmenter(def.Scheme.Segments, b.Groups), Bound: b.Bound}
	if b.Stores != nil {
		o.Backing = b.Stores(o.Segmenter)
	}
	c.segmenter, c.memory = o.Segmenter, memory.New(o, func() Mirror { return c.behaviour.Load().Mirror })
	for i := range c.segments {
		c.segments[i].cache, c.segments[i].index, c.segments[i].entries = c, i, c.memory.Segment(i)
	}
	c.restore()
	return c
}

func (c *Cache) close(removed bool) {
	c.closed.Store(true)
	if c.standing.Load().layout.cancel(); !removed {
		c.shelve()
	}
	c.memory.Release(removed)
}

// Segmenter maps keys to segments. With groups, keys that have the same {group} share one.
func Segmenter(segments int, groups bool) store.Segmenter {
	return store.Segmenter{Segments: segments, Of: func(key string) int {
		if groups {
			_, rest, _ := strings.Cut(key, "{")
			if group, _, ok := strings.Cut(rest, "}"); ok && group != "" {
				key = group
			}
		}
		return topology.SegmentOf(key, segments)
	}}
}

func (c *Cache) segmentOf(key string) *segment { return &c.segments[c.segmenter.Of(key)] }

// Held returns the entry of key if this node has it in memory.
func (c *Cache) Held(key string) (memory.Entry, bool) { return c.segmentOf(key).entries.Get(key) }

// Memory gives access to this node's share of the entries, for statistics.
func (c *Cache) Memory() *memory.Cache { return c.memory }

// PrimaryEntries counts the entries of the segments that this node is the primary of.
func (c *Cache) PrimaryEntries() int {
	n := 0
	for i, owners := range c.standing.Load().layout.owners {
		if owners[0] == c.node.self.ID {
			n += c.segments[i].entries.Len()
		}
	}
	return n
}

// Members lists the nodes within reach that take part in the cache.
func (c *Cache) Members() topology.Members {
	return c.standing.Load().layout.members.Within(c.node.Members())
}

// Owners lists the owners of key, the primary first.
func (c *Cache) Owners(key string) topology.Members {
	l := c.standing.Load().layout
	var owners topology.Members
	for _, id := range l.owners[c.segmentOf(key).index] {
		m, _ := l.members.Find(id)
		owners = append(owners, m)
	}
	return owners
}

// Health is a cache's condition on this node.
type Health uint8

// The conditions, from best to worst.
const (
	Healthy Health = iota
	Rebalancing
	Degraded
)

// Health tells the cache's condition.
func (c *Cache) Health() Health {
	st := c.standing.Load()
	switch {
	case st.degraded:
		return Degraded
	case st.moving, st.returning, !st.layout.settled.Load():
		return Rebalancing
	}
	return Healthy
}

// within bounds a wait: by the deadline, and by any change of the cache's standing.
func (st *standing) within(deadline time.Time) (context.Context, context.CancelFunc) {
	return context.WithDeadline(st.ctx, deadline)
}
