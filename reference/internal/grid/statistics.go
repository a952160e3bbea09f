package grid

import (
	"cmp"
	"sync/atomic"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/config"
)

var bucketLimits = [...]time.Duration{
	10 * time.Microsecond, 100 * time.Microsecond, 500 * time.Microsecond, time.Millisecond, 5 * time.Millisecond, 10 * time.Millisecond,
	50 * time.Millisecond, 100 * time.Millisecond, 500 * time.Millisecond, time.Second, 5 * time.Second,
}

// BucketLimit returns the longest time that one of a Tally's buckets counts.
func BucketLimit(bucket int) time.Duration { return bucketLimits[bucket] }

// tally counts operations and the time that they took.
type tally struct {
	nanos  atomic.Int64
	counts [len(bucketLimits) + 1]atomic.Int64
}

func (t *tally) add(d time.Duration) {
	i := 0
	for i < len(bucketLimits) && d > bucketLimits[i] {
		i++
	}
	t.counts[i].Add(1)
	t.nanos.Add(int64(d))
}

func (t *tally) read() Tally {
	sum := Tally{Count: t.counts[len(bucketLimits)].Load(), Time: time.Duration(t.nanos.Load())}
	for i := range sum.Buckets {
		sum.Buckets[i] = t.counts[i].Load()
		sum.Count += sum.Buckets[i]
	}
	return sum
}

// Tally is a number of operations, and their time in all.
type Tally struct {
	Count   int64
	Time    time.Duration
	Buckets [len(bucketLimits)]int64 // the rest of Count took longer
}

// Plus adds two tallies.
func (t Tally) Plus(o Tally) Tally {
	t.Count, t.Time = t.Count+o.Count, t.Time+o.Time
	for i, n := range o.Buckets {
		t.Buckets[i] += n
	}
	return t
}

// Average is the time of one operation.
func (t Tally) Average() time.Duration { return t.Time / time.Duration(max(t.Count, 1)) }

type tallies struct {
	since                                          time.Time
	evictedBefore                                  int64
	hits, misses, stores, removeHits, removeMisses tally
}

// statistics counts the requests that enter at this node.
type statistics struct {
	started time.Time
	current atomic.Pointer[tallies]
}

func (s *statistics) record(kind cluster.Kind, r cluster.Result, d time.Duration) {
	t := s.current.Load()
	switch {
	case kind == cluster.Get && r.Found:
		t.hits.add(d)
	case kind == cluster.Get:
		t.misses.add(d)
	case kind == cluster.Put && r.Applied:
		t.stores.add(d)
	case kind == cluster.Remove && r.Applied:
		t.removeHits.add(d)
	case kind == cluster.Remove && !r.Found:
		t.removeMisses.add(d)
	}
}

// Statistics describes the use of a cache on this node.
type Statistics struct {
	SinceStart, SinceReset                         time.Duration
	Hits, Misses, Stores, RemoveHits, RemoveMisses Tally
	Evictions, Bytes, OffHeapBytes                 int64
	Entries                                        int // held here, as primary or backup
	UniqueEntries                                  int // held here as primary
	RequiredNodes                                  int // the fewest that are sure to hold every entry
}

// Statistics returns the figures, and whether the cache keeps any.
func (c *Cache) Statistics() (Statistics, bool) {
	t := c.stats.current.Load()
	s := Statistics{
		SinceStart: time.Since(c.stats.started), SinceReset: time.Since(t.since),
		Hits: t.hits.read(), Misses: t.misses.read(), Stores: t.stores.read(),
		RemoveHits: t.removeHits.read(), RemoveMisses: t.removeMisses.read(),
		Evictions: c.data.Memory().Evictions() - t.evictedBefore, Bytes: c.data.Memory().Bytes(),
		Entries: c.data.Memory().Len(), UniqueEntries: c.data.PrimaryEntries(),
		RequiredNodes: max(1, len(c.data.Members())-schemeOf(c.Config()).Owners+1),
	}
	if c.Config().Memory.Storage.Get() == config.OffHeap {
		s.OffHeapBytes = s.Bytes
	}
	return s, c.Config().Statistics.Get()
}

// Statistics sums the figures of the caches that keep any, and tells whether the container shows them.
func (g *Grid) Statistics() (Statistics, bool) {
	sum := Statistics{SinceStart: time.Since(g.since), SinceReset: time.Since(*g.operations.reset.Load()), RequiredNodes: 1}
	for _, c := range g.Caches() {
		s, enabled := c.Statistics()
		if !enabled {
			continue
		}
		sum.Hits, sum.Misses, sum.Stores = sum.Hits.Plus(s.Hits), sum.Misses.Plus(s.Misses), sum.Stores.Plus(s.Stores)
		sum.RemoveHits, sum.RemoveMisses = sum.RemoveHits.Plus(s.RemoveHits), sum.RemoveMisses.Plus(s.RemoveMisses)
		sum.Evictions, sum.Bytes, sum.OffHeapBytes = sum.Evictions+s.Evictions, sum.Bytes+s.Bytes, sum.OffHeapBytes+s.OffHeapBytes
		sum.Entries, sum.UniqueEntries = sum.Entries+s.Entries, sum.UniqueEntries+s.UniqueEntries
		sum.RequiredNodes = max(sum.RequiredNodes, s.RequiredNodes)
	}
	return sum, g.container.Statistics.Get()
}

// ResetStatistics sets the counts to zero.
func (c *Cache) ResetStatistics() {
	t := &tallies{since: time.Now()}
	if c.data != nil {
		t.evictedBefore = c.data.Memory().Evictions()
	}
	c.stats.current.Store(t)
}

// Bound returns the most entries or bytes that a node holds of the cache, or -1.
func (c *Cache) Bound() int64 { return cmp.Or(max(boundOf(&c.Config().Memory).Limit, 0), -1) }

// MovingSegments counts the segments that this node, as their primary, has yet to bring to all their owners.
func (c *Cache) MovingSegments() int { return c.data.Unsettled() }
