package cluster

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

// nearCache is the L1: entries of other owners that this node has read.
type nearCache struct {
	entries    map[string]nearEntry
	generation uint64 // grows with each invalidation, which may overtake the read that it concerns
}

type nearEntry struct {
	entry memory.Entry
	until time.Time
}

func (n *nearCache) clear() { n.entries, n.generation = nil, n.generation+1 }

func (n *nearCache) sweep(now time.Time) {
	maps.DeleteFunc(n.entries, func(_ string, e nearEntry) bool { return now.After(e.until) })
}

// readNearby answers a read without the primary, from a backup copy or the L1, where that is
// sure to give the last completed write or a concurrent one. It also returns the L1's generation.
func (s *segment) readNearby(l *layout, key string) (_ Result, generation uint64, ok bool) {
	c := s.cache
	if c.scheme.Strategy == topology.DenyReadWrites || c.behaviour.Load().Async {
		return Result{}, 0, false
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	now := time.Now()
	var e memory.Entry
	if _, locked := s.Intents[key]; s.backs == l && !locked {
		e, ok = s.entries.Get(key)
	} else if near, held := s.near.entries[key]; held && now.Before(near.until) {
		e, ok = near.entry, true
	}
	// Misses, expiry and idle time are the primary's to decide.
	ok = ok && e.MaxIdle == 0 && !e.Expired(now.UnixMilli()) && !s.stale(l)
	return Result{Found: true, Entry: e}, s.near.generation, ok
}

// learn uses the primary's answer to a read to spare it the next one.
func (s *segment) learn(l *layout, key string, reply opReply, generation uint64) {
	b := s.cache.behaviour.Load()
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case s.stale(l):
	case s.ownedUnder(l):
		if s.Stamp == reply.Stamp {
			s.backs = l
		}
	case b.L1Lifespan > 0 && reply.Result.Found && s.near.generation == generation && l.members.Has(s.cache.node.self.ID):
		if s.near.entries == nil {
			s.near.entries = map[string]nearEntry{}
		}
		s.near.entries[key] = nearEntry{reply.Result.Entry, time.Now().Add(b.L1Lifespan)}
	}
}

// invalidation removes a key from another node's L1, or from its invalidation cache.
type invalidation struct {
	Key      string
	Segments []int // instead of Key: everything in these
}

var invalidateCall = wire.Method[about[invalidation], struct{}]("invalidate")

func (s *segment) invalidateNear(st *standing, what invalidation, deadline time.Time) error {
	c, l := s.cache, st.layout
	if c.behaviour.Load().L1Lifespan == 0 {
		return nil
	}
	ctx, cancel := st.within(deadline)
	defer cancel()
	others := l.members.Where(func(m topology.Member) bool { return !slices.Contains(l.owners[s.index], m.ID) }).Within(st.view)
	if _, err := Call(ctx, c.node, others, invalidateCall, aboutCache(c, l, what)); err != nil {
		return fmt.Errorf("%w: %s", errUnconfirmed, err.Error())
	}
	return nil
}

// invalidates reports whether op makes the copies in an invalidation cache's other nodes stale.
func (op *Op) invalidates(r Result) bool {
	return op.Kind == Remove && op.If == Always || r.Applied && (op.Kind == Put || op.Kind == Remove || op.Kind == finish)
}

// invalidateElsewhere tells the other members of an invalidation cache.
func (c *Cache) invalidateElsewhere(what invalidation) error {
	n, b := c.node, c.behaviour.Load()
	deadline := time.Now().Add(b.RemoteTimeout)
	send := func() error {
		for {
			st := c.standing.Load()
			ctx, cancel := st.within(deadline)
			others := n.Members().Without(topology.Members{n.self})
			_, err := Call(ctx, n, others, invalidateCall, aboutCache(c, st.layout, what))
			cancel()
			if err == nil {
				return nil
			}
			if err = c.giveUp(err, deadline); err != nil {
				return fmt.Errorf("%w: %s", ErrUnknown, err.Error())
			}
			pause(st.ctx, retryPause)
		}
	}
	if b.Async {
		go func() { _ = send() }()
		return nil
	}
	return send()
}

func (c *Cache) serveInvalidate(_ context.Context, _ layoutID, what invalidation) (struct{}, error) {
	var err error
	for _, i := range what.Segments {
		s := &c.segments[i]
		s.mu.Lock()
		if s.near.clear(); c.local {
			err = errors.Join(err, s.entries.Replace(nil))
		}
		s.mu.Unlock()
	}
	if what.Segments == nil {
		s := c.segmentOf(what.Key)
		s.mu.Lock()
		s.near.generation++
		if delete(s.near.entries, what.Key); c.local {
			err = s.entries.Delete(what.Key, memory.How{})
		}
		s.mu.Unlock()
	}
	return struct{}{}, fromStore(err, true)
}
