package grid

import (
	"context"
	"sync"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid/search"
)

// Timing sums up the runs of one kind of query.
type Timing struct {
	Count      int64
	Total, Max time.Duration
	Slowest    string
}

func (t *Timing) add(other Timing) {
	if other.Count > 0 && other.Max >= t.Max {
		t.Max, t.Slowest = other.Max, other.Slowest
	}
	t.Count, t.Total = t.Count+other.Count, t.Total+other.Total
}

// QueryTimings are counted by the node that a query is sent to.
type QueryTimings struct {
	Indexed     Timing
	Distributed Timing // those of Indexed that go to the primaries of a distributed cache
	Hybrid      Timing
	Unindexed   Timing
	Load        Timing // of turning an indexed query's hits into JSON
}

// SearchStatistics describes a cache's queries and index.
type SearchStatistics struct {
	QueryTimings
	Entities   map[string]search.Size
	Reindexing bool
}

type queryTimes struct {
	sync.Mutex
	QueryTimings
}

func (c *Cache) recordSearch(plan *search.Plan, q Query, finding, loading time.Duration, hits int) {
	if !c.Config().Statistics.Get() {
		return
	}
	t, run := &c.search.times, Timing{1, finding + loading, finding + loading, q.Text}
	t.Lock()
	defer t.Unlock()
	switch c.modeOf(plan) {
	case search.Unindexed:
		t.Unindexed.add(run)
	case search.Hybrid:
		t.Hybrid.add(run)
	case search.Indexed:
		if t.Indexed.add(run); c.Config().Kind == config.Distributed && !q.Local {
			t.Distributed.add(run)
		}
		if hits > 0 {
			t.Load.add(Timing{Count: 1, Total: loading, Max: loading})
		}
	}
}

// ResetSearchStatistics forgets this node's queries.
func (c *Cache) ResetSearchStatistics() {
	c.search.times.Lock()
	defer c.search.times.Unlock()
	c.search.times.QueryTimings = QueryTimings{}
}

var searchStatisticsCall = wire.Method[string, SearchStatistics]("search-statistics")

// SearchStatistics gives this node's figures, or the sum of every node's, in which each copy of an entry counts.
func (c *Cache) SearchStatistics(ctx context.Context, local bool) (SearchStatistics, error) {
	nodes, err := ask(ctx, c.grid, c.searchNodes(local), searchStatisticsCall, c.name)
	sum := SearchStatistics{Entities: map[string]search.Size{}}
	for _, s := range nodes {
		sum.Indexed.add(s.Indexed)
		sum.Distributed.add(s.Distributed)
		sum.Hybrid.add(s.Hybrid)
		sum.Unindexed.add(s.Unindexed)
		sum.Load.add(s.Load)
		sum.Reindexing = sum.Reindexing || s.Reindexing
		for name, size := range s.Entities {
			sum.Entities[name] = search.Size{Count: sum.Entities[name].Count + size.Count, Bytes: sum.Entities[name].Bytes + size.Bytes}
		}
	}
	return sum, err
}

func (g *Grid) searchStatistics(_ context.Context, name string) (s SearchStatistics, _ error) {
	c, err := g.Cache(name)
	if err != nil {
		return s, err
	}
	c.search.times.Lock()
	s.QueryTimings = c.search.times.QueryTimings
	c.search.times.Unlock()
	if s.Reindexing = c.Reindexing(); c.search.index != nil {
		s.Entities, err = c.search.index.Sizes(time.Now().UnixMilli())
	}
	return s, err
}
