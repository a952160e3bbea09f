package cluster

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

const retryPause = 10 * time.Millisecond

type opRequest struct {
	_      struct{} `cbor:",toarray"`
	Op     Op
	Ticket ticket
	Stale  bool // any owner may answer from its copy
}

type opReply struct {
	_      struct{} `cbor:",toarray"`
	Result Result
	Stamp  stamp
}

var opCall = wire.Method[about[opRequest], opReply]("op")

// Do runs op on the primary owner of its key, through any change of the topology. It fails
// with ErrUnavailable, ErrLocked or ErrClosed if op had no effect, and else with ErrUnknown.
func (c *Cache) Do(op Op) (Result, error) {
	s, b := c.segmentOf(op.Key), c.behaviour.Load()
	req := opRequest{Op: op}
	defer s.redeem(&req.Ticket)
	start := time.Now()
	for wait := retryPause; ; wait = min(2*wait, 10*retryPause) {
		st := c.standing.Load()
		result, err := c.attempt(st, s, &req, start.Add(b.RemoteTimeout))
		if err == nil {
			if b.Invalidate && op.invalidates(result) {
				err = c.invalidateElsewhere(invalidation{Key: op.Key})
			}
			return result, err
		}
		if !op.harmless() && (errors.Is(err, wire.ErrNoAnswer) || errors.Is(err, errUnconfirmed)) {
			req.Ticket.Retry = true
		}
		if err = c.giveUp(err, start.Add(b.RemoteTimeout)); err == nil {
			pause(st.ctx, wait)
		} else if req.Ticket.Retry {
			return Result{}, fmt.Errorf("%w: %s", ErrUnknown, err.Error())
		} else {
			return Result{}, err
		}
	}
}

// Inspect reads key as a write would: on the primary, confirmed by the backups, and after any transaction that holds it.
func (c *Cache) Inspect(key string) (Result, error) { return c.Do(Op{Kind: inspect, Key: key}) }

// giveUp returns the error to end with, or nil if another attempt may succeed.
func (c *Cache) giveUp(err error, deadline time.Time) error {
	switch {
	case errors.Is(err, ErrUnavailable), errors.Is(err, ErrLocked), errors.Is(err, ErrUnfit), errors.Is(err, ErrUnknown):
		return err
	case c.node.ctx.Err() != nil:
		return fmt.Errorf("%w: this node is stopping", ErrUnavailable)
	case c.closed.Load():
		return ErrClosed
	case time.Now().After(deadline):
		return fmt.Errorf("%w: the owners did not answer in time (%s)", ErrUnavailable, err.Error())
	}
	return nil
}

func (c *Cache) attempt(st *standing, s *segment, req *opRequest, deadline time.Time) (Result, error) {
	l, self := st.layout, c.node.self.ID
	owners := l.owners[s.index]
	to := owners[0]
	service := st.service(c.scheme.Strategy, s.index)
	if req.Stale = service == topology.StaleReads && req.Op.reads(); req.Stale {
		to = owners[slices.IndexFunc(owners, st.view.Has)]
	} else if service != topology.Everything {
		return Result{}, c.errDegraded()
	}
	if !req.Op.harmless() && req.Ticket.Serial == 0 && (to != self || len(owners) > 1 || c.behaviour.Load().L1Lifespan > 0) {
		req.Ticket = s.issue()
	}
	if to == self {
		reply, err := s.serve(st, req, deadline)
		return reply.Result, err
	}
	if !st.view.Has(to) {
		return Result{}, errStale // a new placement is on its way
	}
	generation := uint64(0)
	if req.Op.reads() && !req.Stale {
		var result Result
		var ok bool
		if result, generation, ok = s.readNearby(l, req.Op.Key); ok {
			return result, nil
		}
	}
	ctx, cancel := st.within(deadline.Add(c.lockWait(req)))
	defer cancel()
	reply, err := pipeCache(ctx, c, l, to, opCall, *req)
	if err == nil && req.Op.reads() && !req.Stale {
		s.learn(l, req.Op.Key, reply, generation)
	}
	return reply.Result, err
}

// lockWait is how long the primary may keep a call waiting for a transaction.
func (c *Cache) lockWait(req *opRequest) time.Duration {
	if req.Op.Intent == nil {
		return 0
	}
	return c.behaviour.Load().LockTimeout
}

func (c *Cache) errDegraded() error {
	if st := c.standing.Load(); st.dormant {
		return fmt.Errorf("%w: cache %q waits for the nodes that it had before the cluster stopped, %s; the action initialize starts it without them",
			ErrUnavailable, c.scheme.Cache, strings.Join(st.layout.members.Names(), ", "))
	}
	return fmt.Errorf("%w: cache %q is degraded, and this side of the cluster lacks owners of the data", ErrUnavailable, c.scheme.Cache)
}

func (c *Cache) serveOp(ctx context.Context, id layoutID, req opRequest) (opReply, error) {
	st := c.standing.Load()
	if st.layout.id != id && !req.Stale {
		return opReply{}, errStale
	}
	deadline, _ := ctx.Deadline()
	return c.segmentOf(req.Op.Key).serve(st, &req, deadline)
}
