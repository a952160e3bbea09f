package cluster

import (
	"context"
	"slices"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

// Visitor names a question that the layer above puts to every segment of a cache.
type Visitor[A, R any] string

type visitRequest[A any] struct {
	Segments []int
	Stale    bool // answer from the copies at hand
	Args     A
}

type visitReply[R any] struct {
	Result  R
	Failure *wire.Failure // the visitor's own, which no retry would mend
}

func (v Visitor[A, R]) method() wire.Method[about[visitRequest[A]], visitReply[R]] {
	return wire.Method[about[visitRequest[A]], visitReply[R]](v)
}

// Share is the segments that one node answers for. Its copies of them, and so its mirror's, are current.
type Share struct {
	Cache    string
	Segments []int
	cache    *Cache
}

// Items returns the entries of one of the segments, expired or not.
func (s Share) Items(segment int) ([]memory.Item, error) {
	held := &s.cache.segments[segment]
	held.mu.Lock()
	defer held.mu.Unlock()
	items, err := held.entries.Items()
	return items, fromStore(err, false)
}

// Serve answers the question on this node. An answer is thrown away if ownership changed while fn ran.
func (v Visitor[A, R]) Serve(n *Node, fn func(context.Context, Share, A) (R, error)) {
	serveCache(n, v.method(), func(c *Cache, ctx context.Context, id layoutID, req visitRequest[A]) (reply visitReply[R], _ error) {
		st, err := c.current(id)
		if err != nil {
			return reply, err
		}
		deadline, _ := ctx.Deadline()
		for i := 0; i < len(req.Segments) && !req.Stale; i++ {
			s := &c.segments[req.Segments[i]]
			if err := s.lockOpen(st, deadline); err != nil {
				return reply, err
			}
			s.mu.Unlock()
		}
		result, err := fn(ctx, Share{c.scheme.Cache, req.Segments, c}, req.Args)
		if c.standing.Load().layout != st.layout || c.closed.Load() {
			return reply, errStale
		}
		return visitReply[R]{result, wire.Fail(err)}, ctx.Err()
	})
}

// Visit has each segment answered for once, by all primaries at the same time. It follows a segment that moves.
func (v Visitor[A, R]) Visit(ctx context.Context, c *Cache, args A) (results []R, _ error) {
	deadline := time.Now().Add(c.behaviour.Load().RemoteTimeout)
	for left := c.allSegments(); len(left) > 0; {
		st := c.standing.Load()
		stops, err := c.itinerary(st, left)
		if err != nil {
			return nil, err
		}
		replies, answered := make([]visitReply[R], len(stops)), make([]bool, len(stops))
		round, cancel := st.within(deadline)
		detach := context.AfterFunc(ctx, cancel)
		err = inParallel(len(stops), func(i int) (err error) {
			replies[i], err = callCache(round, c, st.layout, stops[i].node, v.method(), visitRequest[A]{stops[i].segments, st.degraded, args})
			answered[i] = err == nil
			return err
		})
		detach()
		cancel()
		left = nil
		for i, reply := range replies {
			switch {
			case !answered[i]:
				left = append(left, stops[i].segments...)
			case reply.Failure != nil:
				return nil, reply.Failure
			default:
				results = append(results, reply.Result)
			}
		}
		if err == nil {
			break
		} else if ctx.Err() != nil {
			return nil, ctx.Err()
		} else if err = c.giveUp(err, deadline); err != nil {
			return nil, err
		}
		pause(st.ctx, retryPause)
	}
	return results, nil
}

type visitStop struct {
	node     topology.NodeID
	segments []int
}

func (c *Cache) itinerary(st *standing, left []int) (stops []visitStop, _ error) {
	for _, i := range left {
		owners := st.layout.owners[i]
		holder := owners[0]
		if st.degraded {
			if st.service(c.scheme.Strategy, i) == topology.Nothing {
				return nil, c.errDegraded()
			}
			holder = owners[slices.IndexFunc(owners, st.view.Has)]
		}
		at := slices.IndexFunc(stops, func(s visitStop) bool { return s.node == holder })
		if at < 0 {
			at, stops = len(stops), append(stops, visitStop{node: holder})
		}
		stops[at].segments = append(stops[at].segments, i)
	}
	return stops, nil
}

// Here returns the segments that this node has a copy of, as a primary or a backup. A backup's may lag.
func (c *Cache) Here() Share {
	share, l := Share{Cache: c.scheme.Cache, cache: c}, c.standing.Load().layout
	for i := range c.segments {
		if c.segments[i].ownedUnder(l) {
			share.Segments = append(share.Segments, i)
		}
	}
	return share
}

// Remirror shows the mirror each entry of this node again.
func (c *Cache) Remirror() error {
	for i := range c.segments {
		s := &c.segments[i]
		s.mu.Lock()
		err := s.entries.Remirror()
		s.mu.Unlock()
		if err != nil {
			return fromStore(err, false)
		}
	}
	return nil
}
