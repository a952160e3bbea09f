package cluster

import (
	"sync/atomic"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
)

const chorePace = 100 * time.Millisecond

// chores is a cache's periodic work.
type chores struct {
	reap, sweepNear, resolve, forget chore
	intents                          atomic.Bool // set when a segment gets one, so that other caches are spared the search
	versions                         atomic.Bool // likewise
}

// chore runs in the background, never twice at once.
type chore struct {
	last time.Time
	busy atomic.Bool
}

func (ch *chore) every(interval time.Duration, now time.Time, fn func()) {
	if ch.last.IsZero() {
		ch.last = now
	}
	if interval <= 0 || now.Sub(ch.last) < interval || !ch.busy.CompareAndSwap(false, true) {
		return
	}
	ch.last = now
	go func() {
		defer ch.busy.Store(false)
		fn()
	}()
}

func (n *Node) keepHouse() {
	for pause(n.ctx, chorePace) {
		now := time.Now()
		for _, c := range n.picture.Load().caches {
			b := c.behaviour.Load()
			c.chores.reap.every(b.ReapInterval, now, c.reap)
			if b.L1Lifespan > 0 {
				c.chores.sweepNear.every(b.L1Cleanup, now, func() { c.eachSegment(func(s *segment) { s.near.sweep(now) }) })
			}
			if c.chores.versions.Load() {
				c.chores.forget.every(forgetPace, now, c.forgetVersions)
			}
			if c.chores.intents.Load() {
				c.chores.resolve.every(resolvePace, now, c.resolveAbandoned)
			}
		}
	}
}

// leads reports whether this node is a segment's primary, and may change it.
func (c *Cache) leads(st *standing, segment int) bool {
	return st.layout.owners[segment][0] == c.node.self.ID && st.service(c.scheme.Strategy, segment) == topology.Everything
}

// reap removes the expired entries of the segments that this node is the primary of.
func (c *Cache) reap() {
	stored, _ := c.memory.ExpiredInStores(c.node.ctx, time.Now().UnixMilli())
	for i := range c.segments {
		s, st, now := &c.segments[i], c.standing.Load(), time.Now()
		if !c.leads(st, i) {
			continue
		}
		keys := append(s.entries.Expired(now.UnixMilli()), stored[i]...)
		if len(keys) == 0 {
			continue
		}
		// What fails here is found again by the next round.
		_, _ = s.amend(st, now.Add(c.behaviour.Load().RemoteTimeout), func() error {
			for _, key := range keys {
				e, ok, err := s.get(key)
				if ok && e.Expired(now.UnixMilli()) {
					err = s.commit(record{Change: expire, Key: key, event: Expired})
				}
				if err != nil {
					return err
				}
			}
			return nil
		})
	}
}
