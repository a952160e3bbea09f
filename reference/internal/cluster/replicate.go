package cluster

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// maxLog bounds the records kept for a slow owner. One that falls further behind gets the whole segment.
const maxLog = 1024

// tenure is a primary's work on one segment under one layout. The segment's lock guards it.
type tenure struct {
	layout    *layout
	followers []*follower
	log       []record // what some follower still lacks
	base      stamp    // of the state before the log
	rounds    uint64   // counts the requests that wait for the followers
	flushing  bool
}

// follower is a backup owner as its primary knows it.
type follower struct {
	id        topology.NodeID
	turn      turn // one call at a time, which carries all that has piled up
	at        stamp
	confirmed uint64 // the last round that it has answered for
}

type appendRequest struct {
	_         struct{} `cbor:",toarray"`
	Segment   int
	After     stamp
	Records   []record
	Duplicate *duplicate
}

var appendCall = wire.Method[about[appendRequest], stamp]("append")

// begin stamps the segment with this tenure. Once an answer rests on this copy,
// no unconfirmed write of an earlier primary can outrank it.
func (s *segment) begin() {
	if l := s.tenure.layout; s.Stamp.Tenure != l.tenure {
		next := s.Lineage.continued(l.rank, s.Stamp)
		if next.Roots == nil {
			next.Roots = []uint64{l.tenure}
		}
		_ = s.append(record{Lineage: next}) // it changes no entry, so no store can fail
	}
}

// commit applies r on the primary, and queues it for the followers.
func (s *segment) commit(r record) error {
	s.begin()
	return s.append(r)
}

func (s *segment) append(r record) error {
	t := s.tenure
	r.Stamp = stamp{Epoch: t.layout.rank.Epoch, Tenure: t.layout.tenure, Seq: s.Stamp.Seq + 1}
	r.Entry.Version = r.Stamp.Seq
	if err := s.apply(&r, t.layout.apart, true); err != nil {
		return err
	}
	if len(t.followers) == 0 {
		s.announce(&r)
		return nil
	}
	t.log = append(t.log, r)
	if len(t.log) > maxLog {
		s.trim(t, maxLog/2)
	}
	return nil
}

func (s *segment) trim(t *tenure, count int) {
	if count == 0 {
		return
	}
	for i := range count {
		s.announce(&t.log[i])
	}
	t.base, t.log = t.log[count-1].Stamp, slices.Clone(t.log[count:])
}

func (s *segment) announce(r *record) {
	if observe := s.cache.behaviour.Load().Observe; r.event != 0 && observe != nil {
		observe(Event{Kind: r.event, Key: r.Key, Entry: r.Entry})
	}
	for _, it := range r.wiped {
		s.announce(&record{event: Removed, Key: it.Key})
	}
}

// position tells how many records of the log a copy with this stamp has.
func (t *tenure) position(at stamp) (int, bool) {
	i := slices.IndexFunc(t.log, func(r record) bool { return r.Stamp == at })
	return i + 1, i >= 0 || at == t.base
}

// newRound returns the round that the followers must confirm for the present state, or 0 if there are none.
func (s *segment) newRound(t *tenure) uint64 {
	s.begin()
	if len(t.followers) == 0 {
		return 0
	}
	t.rounds++
	return t.rounds
}

// confirm waits until every follower has answered for round, unless the cache is asynchronous.
func (s *segment) confirm(st *standing, t *tenure, round uint64, deadline time.Time) error {
	if round == 0 {
		return nil
	}
	if s.cache.behaviour.Load().Async {
		s.flushLater(t)
		return nil
	}
	ctx, cancel := st.within(deadline)
	defer cancel()
	if err := s.replicate(ctx, t, round); err != nil {
		s.flushLater(t)
		return fmt.Errorf("%w: %s", errUnconfirmed, err.Error())
	}
	return nil
}

func (s *segment) replicate(ctx context.Context, t *tenure, round uint64) error {
	return inParallel(len(t.followers), func(i int) error { return s.catchUp(ctx, t, t.followers[i], round) })
}

func (s *segment) catchUp(ctx context.Context, t *tenure, f *follower, round uint64) error {
	if err := f.turn.take(ctx); err != nil {
		return err
	}
	defer f.turn.pass()
	s.mu.Lock()
	defer s.mu.Unlock()
	for f.confirmed < round {
		if s.tenure != t {
			return errStale
		}
		req, goal, covered := appendRequest{Segment: s.index, After: f.at}, s.Stamp, t.rounds
		var err error
		if from, ok := t.position(f.at); ok {
			req.Records = t.log[from:]
		} else if req.Duplicate, err = s.duplicate(); err != nil {
			return err
		}
		s.mu.Unlock()
		send := pipeCache[appendRequest, stamp]
		if req.Duplicate != nil { // it would hold up the small calls behind it
			send = callCache
		}
		at, err := send(ctx, s.cache, t.layout, f.id, appendCall, req)
		s.mu.Lock()
		if err != nil {
			return err
		}
		if f.at = at; at == goal {
			f.confirmed = covered
		}
	}
	everywhere := len(t.log)
	for _, f := range t.followers {
		from, _ := t.position(f.at)
		everywhere = min(everywhere, from)
	}
	s.trim(t, everywhere)
	return nil
}

func (s *segment) behind(t *tenure) bool {
	return slices.ContainsFunc(t.followers, func(f *follower) bool { return f.at != s.Stamp })
}

// flushLater keeps trying, in the background, until the followers have everything or the tenure ends.
func (s *segment) flushLater(t *tenure) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if t.flushing {
		return
	}
	t.flushing = true
	go func() {
		for {
			s.mu.Lock()
			t.flushing = s.tenure == t && s.behind(t) && t.layout.ctx.Err() == nil
			t.rounds++
			round, more := t.rounds, t.flushing
			s.mu.Unlock()
			if !more {
				return
			}
			ctx, cancel := s.cache.standing.Load().within(time.Now().Add(s.cache.behaviour.Load().RemoteTimeout))
			err := s.replicate(ctx, t, round)
			cancel()
			if err != nil {
				pause(t.layout.ctx, 20*retryPause)
			}
		}
	}()
}

// serveAppend runs on a follower. It answers with its stamp, which tells the primary what to send next.
func (c *Cache) serveAppend(_ context.Context, id layoutID, req appendRequest) (stamp, error) {
	s := &c.segments[req.Segment]
	s.mu.Lock()
	defer s.mu.Unlock()
	st, err := c.current(id)
	if err != nil {
		return stamp{}, err
	}
	l := st.layout
	switch d := req.Duplicate; {
	case d != nil && (s.backs != l || d.Origin.Stamp.Seq > s.Stamp.Seq): // or else it is a straggler
		if err = s.adopt(d); err == nil {
			s.backs = l
		}
	case d == nil && req.After == s.Stamp:
		for i := 0; i < len(req.Records) && err == nil; i++ {
			err = s.apply(&req.Records[i], l.apart, false)
		}
		s.backs = l
	}
	return s.Stamp, err
}
