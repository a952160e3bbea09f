package cluster

import (
	"context"
	"maps"
	"slices"
	"sync"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

// maxBuried bounds the deletions that one segment remembers for a merge.
const maxBuried = 4096

// stamp names one state of a segment: two copies with the same stamp are equal.
type stamp struct {
	_      struct{} `cbor:",toarray"`
	Epoch  uint64
	Tenure uint64
	Seq    uint64
}

// origin tells where a copy comes from, which is all that choosing among copies needs.
type origin struct {
	Stamp   stamp
	Lineage lineage
}

// notes is what a segment replicates besides its entries.
type notes struct {
	Buried    map[string]struct{} // keys deleted while other nodes may hold them
	Forgetful bool                // too many to remember: any absent key counts as deleted
	Accounts  map[topology.NodeID]account
	Intents   map[string]intent
}

// duplicate is a whole segment on its way to another node.
type duplicate struct {
	Origin origin
	Notes  notes
	Items  []memory.Item
}

// segment is this node's copy of one segment.
type segment struct {
	cache   *Cache
	index   int
	entries *memory.Segment

	mu sync.Mutex
	origin
	notes
	tenure  *tenure       // while this node is the primary
	opening turn          // held while the primary looks for the current copy
	backs   *layout       // under which the primary last confirmed this copy
	freed   chan struct{} // closed when an intent goes
	pending []uint64      // this node's unanswered operations, oldest first
	near    nearCache
}

// change is what a record does to the entries.
type change uint8

const (
	noChange change = iota
	put
	remove
	expire
	touch
	wipe
)

// record is one step in a segment's history. Every owner applies the same records in the same order.
type record struct {
	_       struct{} `cbor:",toarray"`
	Stamp   stamp
	Change  change
	Key     string
	Entry   memory.Entry
	Receipt *receipt
	Intent  *intent  // set on Key; one without a transaction clears it
	Lineage *lineage // in the first record of a tenure

	event EventKind
	wiped []memory.Item // what a wipe removes, while someone listens
}

func (r *record) empty() bool { return r.Change == noChange && r.Intent == nil }

func (s *segment) apply(r *record, apart bool) {
	s.Stamp = r.Stamp
	switch r.Change {
	case put:
		s.entries.Put(r.Key, r.Entry)
		delete(s.Buried, r.Key)
	case remove, expire:
		s.entries.Delete(r.Key)
	case wipe:
		s.entries.Replace(nil)
	case touch:
		if e, ok := s.entries.Get(r.Key); ok {
			e.LastUsed = r.Entry.LastUsed
			s.entries.Put(r.Key, e)
		}
	}
	if apart {
		s.bury(r)
	}
	if r.Receipt != nil {
		s.book(*r.Receipt)
	}
	if r.Intent != nil {
		s.setIntent(r.Key, *r.Intent)
	}
	if r.Lineage != nil {
		s.Lineage = *r.Lineage
	}
}

// bury remembers a deletion, so that a merge can tell it from a key that was never here.
func (n *notes) bury(r *record) {
	switch {
	case n.Forgetful:
	case r.Change == wipe || r.Change == remove && len(n.Buried) >= maxBuried:
		n.Buried, n.Forgetful = nil, true
	case r.Change == remove:
		if n.Buried == nil {
			n.Buried = map[string]struct{}{}
		}
		n.Buried[r.Key] = struct{}{}
	}
}

func (s *segment) duplicate() *duplicate {
	return &duplicate{Origin: s.origin, Items: s.entries.Items(), Notes: notes{
		Buried: maps.Clone(s.Buried), Forgetful: s.Forgetful, Accounts: maps.Clone(s.Accounts), Intents: maps.Clone(s.Intents),
	}}
}

func (s *segment) adopt(d *duplicate) {
	s.origin, s.notes = d.Origin, d.Notes
	s.entries.Replace(d.Items)
	s.wake()
}

// retire ends this node's part under a layout.
func (s *segment) retire(l *layout) {
	s.near.clear()
	t := s.tenure
	if t == nil || t.layout != l {
		return
	}
	// A deletion that some owner has not confirmed may be the start of a split.
	for i := range t.log {
		if _, held := s.entries.Get(t.log[i].Key); !held && !s.cache.scheme.Strategy.Consistent() {
			s.bury(&t.log[i])
		}
	}
	s.trim(t, len(t.log))
	s.tenure = nil
}

// tidy drops what a finished rebalance has made needless. The receipts of nodes that are no longer members stay:
// one that was only paused or cut off comes back, and retries its writes.
func (s *segment) tidy(l *layout) {
	if !slices.Contains(l.owners[s.index], s.cache.node.self.ID) {
		s.adopt(&duplicate{})
	} else if !l.apart {
		s.Buried, s.Forgetful = nil, false
	}
}

// stale reports whether l has been replaced. Asked with the segment locked, it fences:
// whoever has seen the segment under a newer layout has seen all that l will ever do to it.
func (s *segment) stale(l *layout) bool { return s.cache.standing.Load().layout != l }

// turn is a lock that a context can give up on.
type turn chan struct{}

func (t turn) take(ctx context.Context) error {
	select {
	case t <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (t turn) pass() { <-t }
