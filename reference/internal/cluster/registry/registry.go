package registry

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/raft"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// What a proposal can fail with, besides the command's own refusal.
var (
	ErrNoMajority = wire.Sentinel("definitions can change only where a majority of the cluster is")
	ErrUndecided  = wire.Sentinel("the cluster did not confirm the change, which may still take effect")
	errNotLeader  = wire.Sentinel("this node is not the leader")
)

const (
	heartbeat  = 600 * time.Millisecond
	rpcTimeout = 2 * time.Second
	retryPause = 20 * time.Millisecond
)

// Options configure a registry.
type Options struct {
	Voter    string
	Storage  *Storage
	Found    bool // start a new cluster of one
	Port     *wire.Port
	Exchange *wire.Exchange
	View     func() topology.Members
	// Changed is called after each change of the state or the leader. It must not block.
	Changed func()
}

func (o Options) reachable(voter string) (topology.Member, bool) {
	for _, m := range o.View() {
		if m.Voter == voter {
			return m, true
		}
	}
	return topology.Member{}, false
}

// Registry is one node's part in the agreement.
type Registry struct {
	o       Options
	machine *machine
	raft    atomic.Pointer[raft.Raft]
	mu      sync.Mutex // held while Raft is stopped or replaced
	closed  bool
}

var proposeCall = wire.Method[Command, uint64]("propose")

// Start runs Raft.
func Start(o Options) (*Registry, error) {
	r := &Registry{o: o, machine: newMachine(o.Changed)}
	if o.Found {
		s := o.Storage
		if err := raft.BootstrapCluster(r.config(), s.logs, s.stable, s.snapshots, nil, r.alone()); err != nil {
			return nil, err
		}
	}
	if err := r.run(); err != nil {
		return nil, err
	}
	proposeCall.Serve(o.Exchange, r.commit)
	r.serveRecovery()
	return r, nil
}

func (r *Registry) config() *raft.Config {
	c := raft.DefaultConfig()
	c.LocalID = raft.ServerID(r.o.Voter)
	c.HeartbeatTimeout, c.ElectionTimeout, c.LeaderLeaseTimeout = heartbeat, heartbeat, heartbeat
	c.CommitTimeout = 200 * time.Millisecond
	c.SnapshotThreshold, c.TrailingLogs, c.SnapshotInterval = 512, 512, 20*time.Second
	c.ShutdownOnRemove = false // a node that was cut off is let in again
	c.Logger = hclog.NewNullLogger()
	return c
}

func (r *Registry) alone() raft.Configuration {
	return raft.Configuration{Servers: []raft.Server{{ID: raft.ServerID(r.o.Voter), Address: raft.ServerAddress(r.o.Voter)}}}
}

func (r *Registry) run() error {
	transport := raft.NewNetworkTransportWithConfig(&raft.NetworkTransportConfig{
		Stream: stream{r.o.Port.Listen(wire.Raft), r.o}, MaxPool: 2, Timeout: rpcTimeout,
		MaxRPCsInFlight: 1, Logger: hclog.NewNullLogger(),
	})
	c, s := r.config(), r.o.Storage
	c.HeartbeatTimeout++
	c.ElectionTimeout++
	node, err := raft.NewRaft(c, r.machine, s.logs, s.stable, s.snapshots, transport)
	if err != nil {
		transport.Close()
		return fmt.Errorf("start Raft: %w", err)
	}
	node.RegisterObserver(raft.NewObserver(nil, false, func(o *raft.Observation) bool {
		if _, ok := o.Data.(raft.LeaderObservation); ok {
			r.o.Changed()
		}
		return false
	}))
	r.raft.Store(node)
	// Lowering the time-out makes Raft look for a leader at once, so a lone node is ready without a wait.
	settings := node.ReloadableConfig()
	settings.HeartbeatTimeout, settings.ElectionTimeout = heartbeat, heartbeat
	return node.ReloadConfig(settings)
}

// State returns the latest state that this node has.
func (r *Registry) State() *State { return r.machine.state.Load() }

// Leading reports whether this node is the leader.
func (r *Registry) Leading() bool { return r.raft.Load().State() == raft.Leader }

// Leader returns the leader, if there is one within reach.
func (r *Registry) Leader() (topology.Member, bool) {
	_, id := r.raft.Load().LeaderWithID()
	return r.o.reachable(string(id))
}

// Propose has the cluster agree on a command, and returns its index. It gives up
// when ctx ends, or as soon as this node sees no majority.
func (r *Registry) Propose(ctx context.Context, c Command) (uint64, error) {
	c.ID = rand.Uint64()
	failure := ErrNoMajority
	for {
		if leader, ok := r.Leader(); ok {
			attempt, cancel := context.WithTimeout(ctx, rpcTimeout)
			index, err := proposeCall.Call(attempt, r.o.Exchange, wire.Peer{ID: uint64(leader.ID), Address: leader.Address}, c)
			cancel()
			switch {
			case errors.Is(err, wire.ErrNoAnswer), errors.Is(err, ErrUndecided):
				failure = ErrUndecided
			case !errors.Is(err, errNotLeader) && !errors.Is(err, wire.ErrAbsent):
				return index, err
			}
		} else if !r.quorate() {
			return 0, failure
		}
		select {
		case <-ctx.Done():
			return 0, failure
		case <-time.After(retryPause):
		}
	}
}

// commit runs on the leader.
func (r *Registry) commit(_ context.Context, c Command) (uint64, error) {
	node := r.raft.Load()
	future := node.Apply(seal(c), rpcTimeout)
	if err := future.Error(); errors.Is(err, raft.ErrNotLeader) || errors.Is(err, raft.ErrLeadershipTransferInProgress) {
		return 0, errNotLeader
	} else if err != nil {
		return 0, ErrUndecided
	}
	if len(r.o.View()) > 1 {
		node.Barrier(rpcTimeout) // followers learn of a commit with the next entry
	}
	if failure := future.Response().(*wire.Failure); failure != nil {
		return future.Index(), failure
	}
	return future.Index(), nil
}

// Close stops Raft.
func (r *Registry) Close() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.closed = true
	_ = r.raft.Load().Shutdown().Error()
}
