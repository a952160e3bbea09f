package cluster

import (
	"errors"
	"fmt"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

// serve runs a request on the primary: it takes effect here first, and is answered
// once the other owners have it. A request that changes nothing waits for them too,
// which proves that this node was still the primary when it looked.
func (s *segment) serve(st *standing, req *opRequest, deadline time.Time) (opReply, error) {
	c, op := s.cache, &req.Op
	if req.Stale {
		return s.readStale(op.Key)
	}
	if st.service(c.scheme.Strategy, s.index) != topology.Everything {
		return opReply{}, c.errDegraded()
	}
	if err := s.lockFor(st, op, deadline); err != nil {
		return opReply{}, err
	}
	t, before := s.tenure, s.Stamp
	result, err := s.execute(req)
	var round uint64
	if err == nil && (!op.reads() || s.Stamp != before || c.scheme.Strategy == topology.DenyReadWrites) {
		round = s.newRound(t)
	}
	reply := opReply{Result: result, Stamp: s.Stamp}
	s.mu.Unlock()
	if err != nil {
		return opReply{}, err
	}
	if err = s.confirm(st, t, round, deadline); err == nil && !op.harmless() {
		err = s.invalidateNear(st, invalidation{Key: op.Key}, deadline)
	}
	return reply, err
}

// lockFor locks the open segment once no other transaction stands in op's way.
func (s *segment) lockFor(st *standing, op *Op, deadline time.Time) error {
	var patience *time.Timer
	for {
		if err := s.lockOpen(st, deadline); err != nil {
			return err
		}
		if !s.blocks(op) {
			return nil
		}
		freed := s.awaitFreed()
		s.mu.Unlock()
		if patience == nil {
			patience = time.NewTimer(s.cache.behaviour.Load().LockTimeout)
		}
		select {
		case <-freed:
		case <-st.ctx.Done():
			return errStale
		case <-patience.C:
			return fmt.Errorf("%w after %s", ErrLocked, s.cache.behaviour.Load().LockTimeout)
		}
	}
}

func (s *segment) execute(req *opRequest) (Result, error) {
	op, ticket := &req.Op, req.Ticket
	if ticket.Serial != 0 {
		switch result, found, abandoned := s.answered(ticket); {
		case found:
			return result, nil
		case abandoned:
			return Result{}, errStale
		case op.Once && ticket.Retry && s.tenure.layout.apart:
			return Result{}, fmt.Errorf("%w: the cluster split while the write was under way", ErrUnknown)
		}
	}
	now := time.Now().UnixMilli()
	current, found, err := s.find(op)
	if err == nil && op.Kind == prepare && op.Intent.Writes {
		err = fromStore(s.cache.memory.StoresDown(), false) // after the commit it is too late to refuse
	}
	if err != nil {
		return Result{}, err
	}
	if found && current.Expired(now) {
		if err := s.commit(record{Change: expire, Key: op.Key, event: Expired}); err != nil {
			return Result{}, err
		}
		if current, found, err = s.find(op); err != nil { // a read-only store may have it afresh
			return Result{}, err
		}
	}
	if found && current.Expired(now) {
		current, found = memory.Entry{}, false
	}
	if held := s.Intents[op.Key]; op.reads() && held.Committed && held.Writes {
		return held.result(), nil
	}
	result, r := s.evaluate(op, current, found, now)
	if !found && s.cache.memory.Forgets() && s.removes(op) {
		r.Change = remove // another owner may still hold what this one has evicted
	}
	s.track(op, &r, &result)
	// A retry that changes nothing leaves a receipt as well, or the first attempt could arrive later and take effect.
	if ticket.Serial != 0 && (!r.empty() || ticket.Retry) {
		r.Receipt = &receipt{Ticket: ticket, Result: result}
	}
	if growth := r.growth(op); growth != nil {
		if !s.entries.Admit(op.Key, *growth, func() { err = s.commitThrough(op, r) }) {
			return Result{}, fmt.Errorf("%w: cache %q is full", ErrUnavailable, s.cache.scheme.Cache)
		}
	} else if !r.empty() || r.Receipt != nil {
		err = s.commitThrough(op, r)
	}
	if op.Kind == finish && errors.Is(err, ErrUnfit) { // it never will fit, and must not keep the key locked
		s.cache.complain(err, "a committed write is given up")
		_ = s.commit(record{Key: op.Key, Intent: &intent{}})
	}
	return result, err
}

// findHere looks for op's entry. A plain write asks the stores only if a listener must hear whether it creates one.
func (s *segment) findHere(op *Op) (memory.Entry, bool, error) {
	if heard := s.cache.behaviour.Load().Heard; op.Skip&SkipLoad != 0 || op.blind() && (heard == nil || !heard()) {
		e, found := s.entries.Get(op.Key)
		return e, found, nil
	}
	return s.get(op.Key)
}

func (s *segment) removes(op *Op) bool {
	held := s.Intents[op.Key]
	return op.Kind == Remove || op.Kind == finish && held.Tx == op.Intent.Tx && held.Writes && held.Entry == nil
}

// growth returns the entry that needs room, if any. A transaction asks when it prepares, as it cannot fail later.
func (r *record) growth(op *Op) *memory.Entry {
	switch {
	case op.Kind == prepare && r.Intent != nil && r.Intent.Writes:
		return r.Intent.Entry
	case op.Kind != finish && r.Change == put:
		return &r.Entry
	}
	return nil
}

// readStale answers from this node's copy, whoever the primary is.
func (s *segment) readStale(key string) (opReply, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	e, found, err := s.get(key)
	if !found || e.Expired(time.Now().UnixMilli()) {
		return opReply{}, err
	}
	return opReply{Result: Result{Found: true, Entry: e}}, nil
}
