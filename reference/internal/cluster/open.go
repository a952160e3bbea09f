package cluster

import (
	"context"
	"fmt"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// transfers is how many segments of one cache a node moves at a time.
const transfers = 2

// survey is one node's answer to which copies it has of this node's primary segments.
// Having answered, that node does nothing more under an older layout.
type survey struct {
	turn   turn
	copies map[int]origin
}

var (
	surveyCall = wire.Method[about[topology.NodeID], map[int]origin]("survey")
	pullCall   = wire.Method[about[int], *duplicate]("pull")
)

// lockOpen locks the segment, with this node as its primary and holding the current copy.
func (s *segment) lockOpen(st *standing, deadline time.Time) error {
	for {
		s.mu.Lock()
		if s.stale(st.layout) || s.cache.closed.Load() {
			s.mu.Unlock()
			return errStale
		}
		if s.serving(st.layout) {
			return nil
		}
		if s.opening == nil {
			s.opening = make(turn, 1)
		}
		s.mu.Unlock()
		ctx, cancel := st.within(deadline)
		err := s.open(ctx, st.layout)
		cancel()
		if err != nil {
			return fmt.Errorf("%w: %s", errStale, err.Error())
		}
	}
}

func (s *segment) serving(l *layout) bool { return s.tenure != nil && s.tenure.layout == l }

// open starts a tenure: it asks the keepers what they have, and takes the current copy, merging if sides diverged.
func (s *segment) open(ctx context.Context, l *layout) error {
	if err := s.opening.take(ctx); err != nil {
		return err
	}
	defer s.opening.pass()
	s.mu.Lock()
	done := s.serving(l)
	s.mu.Unlock()
	if done {
		return nil
	}
	held, err := s.holdings(ctx, l)
	if err != nil {
		return err
	}
	current, err := s.fetch(ctx, l, held)
	if err != nil {
		return err
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	if s.stale(l) {
		return errStale
	}
	if s.tenure != nil {
		s.retire(s.tenure.layout)
	}
	if current != nil {
		if err := s.adopt(current); err != nil {
			return err
		}
	}
	t := &tenure{layout: l, base: s.Stamp}
	for _, id := range l.owners[s.index][1:] {
		at := held[slices.IndexFunc(held, func(h holding) bool { return h.node == id })].Stamp
		t.followers = append(t.followers, &follower{id: id, turn: make(turn, 1), at: at})
	}
	s.tenure = t
	return nil
}

// holdings lists what each keeper has, this node first.
func (s *segment) holdings(ctx context.Context, l *layout) ([]holding, error) {
	self := s.cache.node.self.ID
	s.mu.Lock()
	held := []holding{{self, s.origin}}
	s.mu.Unlock()
	for _, id := range l.keepers[s.index] {
		if id == self {
			continue
		}
		copies, err := s.cache.surveyOf(ctx, l, id)
		if err != nil {
			return nil, err
		}
		held = append(held, holding{id, copies[s.index]})
	}
	return held, nil
}

// fetch returns the current copy, or nil if this node has it already.
func (s *segment) fetch(ctx context.Context, l *layout, held []holding) (*duplicate, error) {
	c := s.cache
	branches := currentCopies(held, c.scheme.Strategy)
	if len(branches) == 1 && branches[0].node == c.node.self.ID {
		return nil, nil
	}
	copies := make([]*duplicate, len(branches))
	for i, b := range branches {
		var err error
		if copies[i], err = callCache(ctx, c, l, b.node, pullCall, s.index); err != nil {
			return nil, err
		}
	}
	if len(copies) == 1 {
		return copies[0], nil
	}
	return merge(copies, c.behaviour.Load(), l), nil
}

func (c *Cache) surveyOf(ctx context.Context, l *layout, id topology.NodeID) (map[int]origin, error) {
	sv := l.surveys[id]
	if err := sv.turn.take(ctx); err != nil {
		return nil, err
	}
	defer sv.turn.pass()
	if sv.copies == nil {
		copies, err := callCache(ctx, c, l, id, surveyCall, c.node.self.ID)
		if err != nil {
			return nil, err
		}
		sv.copies = copies
	}
	return sv.copies, nil
}

func (c *Cache) serveSurvey(_ context.Context, id layoutID, primary topology.NodeID) (map[int]origin, error) {
	st, err := c.current(id)
	if err != nil {
		return nil, err
	}
	copies := map[int]origin{}
	c.eachSegment(func(s *segment) {
		if st.layout.owners[s.index][0] == primary && s.Stamp.Seq > 0 {
			copies[s.index] = s.origin
		}
	})
	return copies, nil
}

func (c *Cache) servePull(_ context.Context, id layoutID, index int) (*duplicate, error) {
	s := &c.segments[index]
	s.mu.Lock()
	defer s.mu.Unlock()
	if _, err := c.current(id); err != nil {
		return nil, err
	}
	if s.tenure != nil {
		s.retire(s.tenure.layout) // the caller is the primary now
	}
	return s.duplicate()
}

// settle brings each segment that this node is the primary of to all its owners.
func (c *Cache) settle(l *layout) {
	for wait := retryPause; ; wait = min(2*wait, 25*retryPause) {
		st := c.standing.Load()
		if st.layout != l {
			return
		}
		group, failed := errgroup.WithContext(st.ctx)
		group.SetLimit(transfers)
		l.unsettled.Store(0)
		for _, owners := range l.owners {
			if owners[0] == c.node.self.ID {
				l.unsettled.Add(1)
			}
		}
		for i := 0; i < len(c.segments) && failed.Err() == nil; i++ {
			if l.owners[i][0] == c.node.self.ID {
				group.Go(func() error {
					err := c.segments[i].settle(st)
					if err == nil {
						l.unsettled.Add(-1)
					}
					return err
				})
			}
		}
		if group.Wait() == nil && st.ctx.Err() == nil {
			l.settled.Store(true)
			return
		}
		if !pause(l.ctx, wait) {
			return
		}
	}
}

// Unsettled counts the segments that this node, as their primary, has yet to bring to all their owners.
func (c *Cache) Unsettled() int { return int(c.standing.Load().layout.unsettled.Load()) }

func (s *segment) settle(st *standing) error {
	deadline := time.Now().Add(s.cache.behaviour.Load().TransferTimeout)
	if err := s.lockOpen(st, deadline); err != nil {
		return err
	}
	t := s.tenure
	if st.layout.apart && s.Stamp.Seq > 0 {
		s.begin() // so that the merge sees two branches, whether or not this side writes
	}
	t.rounds++
	round, behind := t.rounds, s.behind(t)
	s.mu.Unlock()
	if !behind {
		return nil
	}
	ctx, cancel := st.within(deadline)
	defer cancel()
	return s.replicate(ctx, t, round)
}
