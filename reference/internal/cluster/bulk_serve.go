package cluster

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

func (c *Cache) serveBulk(ctx context.Context, id layoutID, req bulkRequest) (bulkReply, error) {
	st, err := c.current(id)
	if err != nil {
		return bulkReply{}, err
	}
	deadline, _ := ctx.Deadline()
	var reply bulkReply
	for _, i := range req.Segments {
		s := &c.segments[i]
		if req.Action == clearAll {
			err = s.clear(st, deadline)
		} else {
			err = s.collect(st, req, &reply, deadline)
		}
		if err != nil {
			return bulkReply{}, err
		}
		if reply.Done++; req.Batch > 0 && len(reply.Items)+len(reply.Updates) >= req.Batch {
			break
		}
	}
	return reply, nil
}

func (s *segment) collect(st *standing, req bulkRequest, into *bulkReply, deadline time.Time) error {
	if req.Stale {
		s.mu.Lock()
	} else if err := s.lockOpen(st, deadline); err != nil {
		return err
	}
	defer s.mu.Unlock()
	now := time.Now().UnixMilli()
	if req.Action == listVersions {
		for key, v := range s.Sites.Versions {
			into.Updates = append(into.Updates, Update{Key: key, State: &v.State})
		}
		return nil
	}
	if req.Action == count {
		n, err := s.entries.Count(now)
		into.Count += n
		return fromStore(err, false)
	}
	items, err := s.entries.Items()
	items = slices.DeleteFunc(items, func(it memory.Item) bool { return it.Entry.Expired(now) })
	for i := 0; req.Action == listKeys && i < len(items); i++ {
		items[i].Entry.Value = nil
	}
	if into.Items == nil {
		into.Items = items
	} else {
		into.Items = append(into.Items, items...)
	}
	return fromStore(err, false)
}

func (s *segment) clear(st *standing, deadline time.Time) error {
	changed, err := s.amend(st, deadline, func() (err error) {
		if s.Stamp.Seq == 0 && s.entries.Len() == 0 && !s.cache.memory.HasOutside() {
			return nil
		}
		r := record{Change: wipe}
		if heard := s.cache.behaviour.Load().Heard; heard != nil && heard() {
			if r.wiped, err = s.entries.Items(); err != nil {
				return fromStore(err, false)
			}
		}
		return s.commit(r)
	})
	if err != nil || !changed {
		return err
	}
	return s.invalidateNear(st, invalidation{Segments: []int{s.index}}, deadline)
}

// amend lets the primary commit records of its own, and waits for the followers if it did.
func (s *segment) amend(st *standing, deadline time.Time, fn func() error) (changed bool, err error) {
	if err := s.lockOpen(st, deadline); err != nil {
		return false, err
	}
	t, before := s.tenure, s.Stamp
	err = fn()
	var round uint64
	if changed = s.Stamp != before; changed {
		round = s.newRound(t)
	}
	s.mu.Unlock()
	return changed, cmp.Or(s.confirm(st, t, round, deadline), err)
}
