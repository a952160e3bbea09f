package registry

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"slices"
	"strconv"

	"github.com/hashicorp/raft"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// ErrHasLeader refuses the recovery of a cluster that needs none.
var ErrHasLeader = wire.Sentinel("the cluster has a majority and needs no recovery")

// standing is how far a node's log reaches.
type standing struct {
	Term, Index uint64
	Led         bool
}

var (
	standingCall = wire.Method[struct{}, standing]("standing")
	refoundCall  = wire.Method[struct{}, struct{}]("refound")
)

func (r *Registry) serveRecovery() {
	standingCall.Serve(r.o.Exchange, func(context.Context, struct{}) (standing, error) {
		node := r.raft.Load()
		term, err := strconv.ParseUint(node.Stats()["last_log_term"], 10, 64)
		_, led := r.Leader()
		return standing{Term: term, Index: node.LastIndex(), Led: led}, err
	})
	refoundCall.Serve(r.o.Exchange, func(context.Context, struct{}) (struct{}, error) { return struct{}{}, r.refound() })
}

// Orphaned reports whether the majority is provably gone for good: each voter
// out of reach has been replaced, at its address, by a node without its log.
func (r *Registry) Orphaned() bool {
	if _, led := r.Leader(); led || r.quorate() || len(r.voters()) == 0 {
		return false
	}
	members, view := r.State().Members, r.o.View()
	return !slices.ContainsFunc(r.unreachable(r.voters()), func(voter string) bool {
		return !slices.ContainsFunc(members, func(m topology.Member) bool { return m.Voter == voter && view.Replaces(m) })
	})
}

// Recover makes the nodes within reach a cluster again: the one whose log reaches furthest
// becomes the only voter, and lets the others in. The rest must be gone for good.
func (r *Registry) Recover(ctx context.Context) error {
	var best wire.Peer
	var furthest standing
	for _, m := range r.o.View() {
		peer := wire.Peer{ID: uint64(m.ID), Address: m.Address}
		s, err := standingCall.Call(ctx, r.o.Exchange, peer, struct{}{})
		if err != nil {
			return fmt.Errorf("ask %s: %w", m.Name, err)
		}
		if s.Led {
			return ErrHasLeader
		}
		if best.ID == 0 || cmp.Or(cmp.Compare(s.Term, furthest.Term), cmp.Compare(s.Index, furthest.Index)) > 0 {
			best, furthest = peer, s
		}
	}
	_, err := refoundCall.Call(ctx, r.o.Exchange, best, struct{}{})
	return err
}

func (r *Registry) refound() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.closed {
		return net.ErrClosed
	}
	if r.quorate() {
		return nil // another survivor asked first
	}
	if err := r.raft.Load().Shutdown().Error(); err != nil {
		return err
	}
	s := r.o.Storage
	_, unused := raft.NewInmemTransport("")
	err := raft.RecoverCluster(r.config(), newMachine(func() {}), s.logs, s.stable, s.snapshots, unused, r.alone())
	return errors.Join(err, r.run())
}
