package workload

import (
	"context"
	"net/http"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/gridcheck/gridcheck/linearizability/history"
	"github.com/gridcheck/gridcheck/linearizability/internal/model"
)

const (
	// patience is how long a node gets to serve what it owes, and the nodes get to agree.
	patience   = 10 * time.Second
	retryPause = 200 * time.Millisecond
	// probers is how many keys are probed at a time.
	probers = 4
)

// pause reports whether there is time for another try after it.
func pause(ctx context.Context, deadline time.Time) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(retryPause):
		return time.Now().Before(deadline)
	}
}

// insist repeats a call until it succeeds or the deadline has passed, and at least once.
func (s *Session) insist(ctx context.Context, node int, deadline time.Time, next func() call) *history.Op {
	for tries := 1; ; tries++ {
		c := next()
		c.Probe = true
		if op := s.do(ctx, node, c); op.Outcome == history.OK || !pause(ctx, deadline) && tries > 1 {
			return op
		}
	}
}

func eachKey(keys []string, limit int, f func(key string)) {
	var g errgroup.Group
	g.SetLimit(limit)
	for _, key := range keys {
		g.Go(func() error {
			f(key)
			return nil
		})
	}
	_ = g.Wait() // f returns no error
}

// AwaitDegraded waits until the nodes outside the majority say that a consistent cache is degraded, which can be
// seconds after they list their new members. If they never do, the history will show what they served.
func (s *Session) AwaitDegraded(ctx context.Context, f *history.Fault) {
	if c := s.Workload.cache; c == nil || c.whenSplit == history.AllowReadWrites || f.Kind != history.Split {
		return
	}
	deadline := time.Now().Add(patience)
	ask := request(http.MethodGet, s.site.cachePath(s.Workload)+"?action=get-availability", "", "")
	for _, node := range s.nodes {
		for !f.InMajority(node + 1) {
			x, err := s.site.expect(ctx, node, ask, http.StatusOK)
			if err == nil && strings.Contains(string(x.Answer), "DEGRADED") || !pause(ctx, deadline) {
				break
			}
		}
	}
}

// ProbeFault tries the quiet keys on each side of a fault that has been noticed: a write on one node,
// and then a read on all. What a node owes is tried again until it succeeds.
func (s *Session) ProbeFault(ctx context.Context, f history.Fault) {
	if f.Kind == history.OneWay {
		return
	}
	sides := f.Sides[:]
	if f.Kind != history.Split {
		sides = sides[:1]
	}
	header := s.history.Header
	header.Fault = &f
	deadline := time.Now().Add(patience)
	eachKey(s.quiet, len(s.quiet), func(key string) {
		// try reports whether the node answered, or refused, in time.
		try := func(node int, write bool, next func() call) bool {
			if model.DutyInFault(&header, key, node, write) == model.MustServe {
				return s.insist(ctx, node-1, deadline, next).Outcome != history.Unknown
			}
			return s.do(ctx, node-1, next()).Outcome != history.Unknown
		}
		r := s.random("probe/" + key[strings.LastIndex(key, "-"):])
		for _, side := range sides {
			switch choice, node := r.IntN(6), side[r.IntN(len(side))]; {
			case choice == 0:
			case choice == 1 && s.removable():
				try(node, true, func() call { return call{Op: &history.Op{Kind: history.Remove, Key: key}} })
			default:
				try(node, true, func() call { return s.subject.write(key) })
			}
		}
		for _, node := range slices.Concat(sides...) {
			if !try(node, false, func() call { return s.subject.reads(key)[0] }) {
				return
			}
		}
	})
}

func (s *Session) removable() bool {
	_, ok := s.subject.(*entries)
	return ok
}

// ProbeEnd reads every key on every node, once the load and the fault are over, and again while the nodes differ.
// A server may go on resolving conflicts after it reports that it is well, so a merge gets the same patience.
func (s *Session) ProbeEnd(ctx context.Context, promised *model.Model, f *history.Fault) {
	deadline := time.Now().Add(patience)
	s.readAll(ctx, deadline)
	for promised == model.AllowReadWrites && model.Check(ctx, s.History(promised.Name, f), promised, time.Second).Violation != nil {
		if s.gaveUp.Load() || !pause(ctx, deadline) {
			return
		}
		s.readAll(ctx, deadline)
	}
}

func (s *Session) readAll(ctx context.Context, deadline time.Time) {
	eachKey(s.keys, probers, func(key string) {
		for i := range s.subject.reads(key) {
			for {
				values, served := s.readEverywhere(ctx, deadline, func() call { return s.subject.reads(key)[i] })
				if !served || s.converged(key, values) || !pause(ctx, deadline) {
					break
				}
			}
		}
		// A swap that changes nothing shows a strong counter's value even where unknown outcomes leave its reads unbound.
		if c := s.Workload.counter; c != nil && !c.weak && !c.available && time.Now().Before(deadline) {
			s.insist(ctx, s.nodes[0], deadline, func() call {
				return call{Op: &history.Op{Kind: history.CompareAndSwap, Key: key, Expect: "0", Value: "0"}}
			})
		}
	})
}

// readEverywhere stops once any node has failed for good, so that a dead one costs no more time.
func (s *Session) readEverywhere(ctx context.Context, deadline time.Time, read func() call) (values []history.Value, served bool) {
	for _, node := range s.nodes {
		if s.gaveUp.Load() {
			return nil, false
		}
		op := s.insist(ctx, node, deadline, read)
		if op.Outcome != history.OK {
			s.gaveUp.Store(true)
			return nil, false
		}
		values = append(values, op.Value)
	}
	return values, true
}

func (s *Session) converged(key string, values []history.Value) bool {
	if c := s.Workload.cache; c != nil && c.async {
		return true
	}
	if c := s.Workload.counter; c != nil && c.weak {
		if sum, certain := s.acknowledgedSum(key); certain && values[0].Int() != sum {
			return false
		}
	}
	return len(slices.Compact(values)) == 1
}

func (s *Session) acknowledgedSum(key string) (sum int64, certain bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, op := range s.history.Ops {
		switch {
		case op.Key != key || op.Kind != history.Add:
		case op.Outcome == history.Unknown:
			return 0, false
		case op.Outcome == history.OK:
			sum += op.Delta.Int()
		}
	}
	return sum, true
}
