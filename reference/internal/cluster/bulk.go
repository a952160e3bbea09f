package cluster

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

type bulkAction uint8

const (
	count bulkAction = iota
	listKeys
	listEntries
	clearAll
	listVersions
)

type bulkRequest struct {
	Action   bulkAction
	Segments []int
	Batch    int  // stop after the segment that brings the items to this many
	Stale    bool // answer from the copy at hand
}

type bulkReply struct {
	Done    int // of the segments asked for, from the first
	Count   int
	Items   []memory.Item
	Updates []Update
}

var (
	bulkCall = wire.Method[about[bulkRequest], bulkReply]("bulk")
	// outsideCall has a node empty its write-behind queues, and with true also its outside stores.
	outsideCall = wire.Method[about[bool], struct{}]("outside")
)

// Size counts the live entries in the whole cluster.
func (c *Cache) Size() (int, error) {
	size := 0
	if c.memory.HasOutside() {
		err := c.Scan(0, false, func(memory.Item) bool {
			size++
			return true
		})
		return size, err
	}
	err := c.sweep(bulkRequest{Action: count}, func(r bulkReply) bool {
		size += r.Count
		return true
	})
	return size, err
}

// Scan yields each live entry of the whole cluster once, in no order, until yield returns false.
// It fetches whole segments, about batch entries at a time. Without values it leaves them out.
func (c *Cache) Scan(batch int, values bool, yield func(memory.Item) bool) error {
	req := bulkRequest{Action: listKeys, Batch: batch}
	if values {
		req.Action = listEntries
	}
	outside, seen, more := c.memory.HasOutside(), map[string]struct{}{}, true
	err := c.sweep(req, func(r bulkReply) bool {
		more = !slices.ContainsFunc(r.Items, func(it memory.Item) bool {
			if outside {
				seen[it.Key] = struct{}{}
			}
			return !yield(it)
		})
		return more
	})
	if err != nil || !more || !outside {
		return err
	}
	// One pass here costs less than one on each primary, as few outside stores know segments.
	if err := c.tendOutside(false); err != nil {
		return err
	}
	now := time.Now().UnixMilli()
	return fromStore(c.memory.ScanOutside(c.node.ctx, seen, func(it memory.Item) bool {
		if !values {
			it.Entry.Value = nil
		}
		return it.Entry.Expired(now) || yield(it)
	}), false)
}

func (c *Cache) tendOutside(clear bool) error {
	ctx, cancel := context.WithTimeout(c.node.ctx, c.behaviour.Load().RemoteTimeout)
	defer cancel()
	members := c.Members().With(topology.Members{c.node.self})
	_, err := Call(ctx, c.node, members, outsideCall, aboutCache(c, c.standing.Load().layout, clear))
	if err != nil {
		return fromStore(errors.New(err.Error()), clear)
	}
	return nil
}

func (c *Cache) serveOutside(ctx context.Context, _ layoutID, clear bool) (struct{}, error) {
	if clear {
		return struct{}{}, c.memory.ClearOutside(ctx)
	}
	return struct{}{}, c.memory.Drain(ctx)
}

// Clear removes every entry. It is not atomic: an error other than an early ErrUnavailable may leave some.
func (c *Cache) Clear() error {
	if c.standing.Load().degraded {
		return c.errDegraded()
	}
	if c.memory.WritesOutside() {
		if err := c.tendOutside(true); err != nil {
			return err
		}
	}
	if err := c.sweep(bulkRequest{Action: clearAll}, func(bulkReply) bool { return true }); err != nil {
		return fmt.Errorf("%w: %s", ErrUnknown, err.Error())
	}
	if c.behaviour.Load().Invalidate {
		return c.invalidateElsewhere(invalidation{Segments: c.allSegments()})
	}
	return nil
}

func (c *Cache) allSegments() []int {
	all := make([]int, len(c.segments))
	for i := range all {
		all[i] = i
	}
	return all
}

// sweep has each segment answer once, following it to a new primary if it moves.
func (c *Cache) sweep(req bulkRequest, each func(bulkReply) bool) error {
	timeout := c.behaviour.Load().RemoteTimeout
	deadline := time.Now().Add(timeout)
	for left := c.allSegments(); len(left) > 0; {
		st := c.standing.Load()
		to, err := c.nextStop(st, left, &req)
		if err != nil {
			return err
		}
		ctx, cancel := st.within(deadline)
		reply, err := callCache(ctx, c, st.layout, to, bulkCall, req)
		cancel()
		if err != nil {
			if err = c.giveUp(err, deadline); err != nil {
				return err
			}
			pause(st.ctx, retryPause)
			continue
		}
		if !each(reply) {
			return nil
		}
		left = slices.DeleteFunc(left, func(i int) bool {
			_, done := slices.BinarySearch(req.Segments[:reply.Done], i)
			return done
		})
		deadline = time.Now().Add(timeout)
	}
	return nil
}

// nextStop picks a node, and puts into req the segments of left that it answers for.
func (c *Cache) nextStop(st *standing, left []int, req *bulkRequest) (topology.NodeID, error) {
	var to topology.NodeID
	req.Segments, req.Stale = nil, st.degraded
	for _, i := range left {
		owners := st.layout.owners[i]
		holder := owners[0]
		if st.degraded {
			if req.Action == clearAll || st.service(c.scheme.Strategy, i) == topology.Nothing {
				return 0, c.errDegraded()
			}
			holder = owners[slices.IndexFunc(owners, st.view.Has)]
		}
		if to == 0 || to == holder {
			to, req.Segments = holder, append(req.Segments, i)
		}
	}
	return to, nil
}
