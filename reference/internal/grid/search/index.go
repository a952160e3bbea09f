package search

import (
	"bytes"
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/cespare/xxhash/v2"

	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

// IndexOptions configure an index.
type IndexOptions struct {
	Segments int
	Folder   string // is emptied; without one the index is in memory
	// Copies has the index keep its own compressed copy of each value, for a cache whose values may be in a store alone.
	// Otherwise it shares the cache's.
	Copies bool
	Model  func() *Model // the current one
	Failed func(error)
}

// Index follows one node's entries of a cache, as a memory.Mirror.
//
// It is a list of immutable parts and a tail. A write appends to the tail and marks the entry's earlier record as ended.
// A query takes the list as it stands, and evaluates the tail directly, so it sees every write and waits for none.
// In the background the tail becomes a part, and parts merge.
type Index struct {
	IndexOptions

	mu      sync.Mutex
	drained sync.Cond
	clock   uint64 // counts the records that have ended
	live    []map[string]*record
	parts   []*part
	tail    []item
	backlog int    // bytes of values that the tail alone keeps in memory
	looked  uint64 // the clock when tidying last began
	tidying bool   // in the background
	again   bool
	closed  bool
	resume  time.Time // of tidying, after a failure

	building   sync.Mutex // held by whoever replaces parts
	files      int
	rebuilding atomic.Int32
}

// record is one value that a key had.
type record struct {
	ended   atomic.Uint64 // the index's clock then; zero while it is current
	expires atomic.Int64
	segment int
	key     string
	digest  uint64
}

type item struct {
	*record
	stored []byte
}

// NewIndex returns an empty index.
func NewIndex(o IndexOptions) *Index {
	x := &Index{IndexOptions: o, live: make([]map[string]*record, o.Segments)}
	x.drained.L = &x.mu
	return x
}

// Put implements memory.Mirror.
func (x *Index) Put(segment int, key string, e memory.Entry) {
	digest := xxhash.Sum64(e.Value)
	x.mu.Lock()
	defer x.mu.Unlock()
	for x.backlog > maxBacklog && x.tidying {
		x.drained.Wait()
	}
	old := x.live[segment][key]
	if old != nil && old.digest == digest { // such as a read that restarts the idle time
		old.expires.Store(e.ExpiresAt())
		return
	}
	x.end(old)
	if x.Copies {
		key, e.Value, x.backlog = string([]byte(key)), bytes.Clone(e.Value), x.backlog+len(e.Value)
	}
	r := &record{segment: segment, key: key, digest: digest}
	r.expires.Store(e.ExpiresAt())
	if x.live[segment] == nil {
		x.live[segment] = map[string]*record{}
	}
	x.live[segment][key], x.tail = r, append(x.tail, item{r, e.Value})
	if len(x.tail) >= writtenTail || x.backlog > maxBacklog/2 {
		x.wake()
	}
}

// Delete implements memory.Mirror.
func (x *Index) Delete(segment int, key string) {
	x.mu.Lock()
	defer x.mu.Unlock()
	x.end(x.live[segment][key])
	delete(x.live[segment], key)
}

// Clear implements memory.Mirror.
func (x *Index) Clear(segment int) {
	x.mu.Lock()
	defer x.mu.Unlock()
	for _, r := range x.live[segment] {
		x.end(r)
	}
	x.live[segment] = nil
}

func (x *Index) end(r *record) {
	if r == nil {
		return
	}
	x.clock++
	if r.ended.Store(x.clock); x.clock-x.looked >= writtenTail {
		x.wake()
	}
}

// view is the index at one moment, as far as a query may see it.
type view struct {
	parts    []*part
	tail     []item
	clock    uint64
	now      int64
	segments []bool // nil for all
}

func (x *Index) view(now int64) view {
	x.mu.Lock()
	defer x.mu.Unlock()
	return view{parts: x.parts, tail: x.tail, clock: x.clock, now: now}
}

func (v *view) shows(r *record) bool {
	ended, expires := r.ended.Load(), r.expires.Load()
	return (ended == 0 || ended > v.clock) && (expires == 0 || expires >= v.now) && (v.segments == nil || v.segments[r.segment])
}

// Search shows c the matches in these segments. It may stop counting after accuracy of them.
func (x *Index) Search(ctx context.Context, c *Collector, segments []int, now int64, accuracy int) error {
	v, p := x.view(now), c.plan
	v.segments = make([]bool, x.Segments)
	for _, i := range segments {
		v.segments[i] = true
	}
	enough := -1
	if p.Mode == Indexed && !p.grouped && !p.Deletes && c.keep > 0 && accuracy > 0 {
		enough = max(accuracy, c.keep)
	}
	untidy := len(v.tail) >= searchedTail
	for _, it := range v.tail {
		if err := c.tick(ctx); err != nil {
			return err
		}
		if v.shows(it.record) {
			c.consider(it.key, it.stored)
		}
	}
	for _, part := range v.parts {
		untidy = untidy || part.shape != p.model.shape
		if err := part.search(ctx, c, &v, enough); err != nil {
			return err
		}
	}
	if c.Inexact = enough >= 0 && c.Count > enough; untidy {
		x.mu.Lock()
		defer x.mu.Unlock()
		x.wake()
	}
	return nil
}

// Size is how much of an index belongs to one entity.
type Size struct{ Count, Bytes int64 }

// Sizes measures the index by entity, once it has caught up. It shares out a part's bytes by the entities' counts.
func (x *Index) Sizes(now int64) (map[string]Size, error) {
	if !x.Rebuilding() {
		if err := x.Update(); err != nil {
			return nil, err
		}
	}
	v, sizes := x.view(now), map[string]Size{}
	for _, e := range x.Model().entities {
		var size Size
		for _, p := range v.parts {
			if members := p.entities[e.Name]; members != nil {
				size.Bytes += p.bytes * int64(members.Count()) / int64(len(p.records))
				for i := range members.EachSet() {
					if v.shows(p.records[i]) {
						size.Count++
					}
				}
			}
		}
		sizes[e.Name] = size
	}
	return sizes, nil
}
