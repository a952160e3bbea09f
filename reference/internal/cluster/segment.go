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
	Sites     siteNotes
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
	noted   uint64        // the tenure in the store's mark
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
	Skip    Skip
	Sites   *siteChange

	event EventKind
	wiped []memory.Item // what a wipe removes, while someone listens
}

func (r *record) empty() bool { return r.Change == noChange && r.Intent == nil && r.Sites == nil }

// apply takes one step, unless a store fails.
func (s *segment) apply(r *record, apart, primary bool) error {
	if r.Change != noChange {
		if err := s.change(r, memory.How{Primary: primary, SkipStore: r.Skip&SkipStore != 0}); err != nil {
			return fromStore(err, r.Change != touch && r.Change != expire)
		}
	}
	if s.Stamp = r.Stamp; r.Change == put {
		delete(s.Buried, r.Key)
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
	if r.Change == wipe {
		s.Sites.forgetAll()
	}
	if r.Sites != nil {
		s.Sites.noteSites(r.Key, r.Sites)
		s.cache.chores.versions.Store(true)
	}
	if r.Lineage != nil {
		s.Lineage = *r.Lineage
	}
	return nil
}

func (s *segment) change(r *record, how memory.How) error {
	if err := s.beforeChange(r.Stamp); err != nil {
		return err
	}
	switch r.Change {
	case put:
		return s.entries.Put(r.Key, r.Entry, how)
	case wipe:
		return s.entries.Replace(nil)
	case touch:
		e, ok, err := s.entries.Load(r.Key)
		if !ok {
			return err
		}
		e.LastUsed, how.Touch = r.Entry.LastUsed, true
		return s.entries.Put(r.Key, e, how)
	}
	return s.entries.Delete(r.Key, how)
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

func (s *segment) duplicate() (*duplicate, error) {
	items, err := s.entries.Items()
	return &duplicate{Origin: s.origin, Items: items, Notes: notes{
		Buried: maps.Clone(s.Buried), Forgetful: s.Forgetful, Accounts: maps.Clone(s.Accounts), Intents: maps.Clone(s.Intents),
		Sites: s.Sites.joined(siteNotes{}),
	}}, fromStore(err, false)
}

func (s *segment) adopt(d *duplicate) error {
	err := s.replace(d.Origin, func() error { return s.entries.Replace(d.Items) })
	if s.Stamp == d.Origin.Stamp {
		s.notes = d.Notes
		s.wake()
	}
	return fromStore(err, false)
}

func (s *segment) ownedUnder(l *layout) bool {
	return slices.Contains(l.owners[s.index], s.cache.node.self.ID)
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
		if r := &t.log[i]; (r.Change == remove || r.Change == wipe) && !s.cache.scheme.Strategy.Consistent() {
			if _, held, _ := s.entries.Load(r.Key); !held {
				s.bury(r)
			}
		}
	}
	s.trim(t, len(t.log))
	s.tenure = nil
}

// tidy drops what a finished rebalance has made needless. The receipts of nodes that are no longer members stay:
// one that was only paused or cut off comes back, and retries its writes.
func (s *segment) tidy(l *layout) {
	switch owned := s.ownedUnder(l); {
	case !owned && (s.Stamp.Seq > 0 || s.entries.Len() > 0):
		s.cache.complain(s.replace(origin{}, s.entries.Drop), "cannot drop a segment that has moved")
		s.notes = notes{}
		s.wake()
	case owned && !l.apart:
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
