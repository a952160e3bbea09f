// Package cluster runs caches across nodes: it routes each operation to the primary
// owner of its segment, replicates it, and moves segments when nodes come and go.
// A single node is a cluster of one. docs/architecture.md gives the reasoning.
package cluster

import (
	"context"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rs/zerolog"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/membership"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// Options configure a node.
type Options struct {
	Self        topology.Member // name, location and capacity; the rest is filled in
	Wire        wire.Options
	Join        []string
	Dir         string // for the Raft log; empty keeps it in memory
	InitialSize int    // members to wait for before Start returns
	JoinTimeout time.Duration
	Log         zerolog.Logger
}

// Host is the layer above. Its methods are called from one goroutine.
type Host interface {
	// Behaviour tells how to run a cache. It is called for each new revision of the definition.
	Behaviour(state *registry.State, name string) Behaviour
	// Install hands over a new state with its caches. A proposal returns only after it.
	Install(state *registry.State, caches map[string]*Cache)
}

// Node is this process's part in the cluster.
type Node struct {
	o        Options
	self     topology.Member
	host     Host
	port     *wire.Port
	exchange *wire.Exchange
	storage  *registry.Storage
	detector *membership.Detector
	registry *registry.Registry

	ctx     context.Context // ends when the node stops
	cancel  context.CancelFunc
	workers sync.WaitGroup
	changed chan struct{}
	picture atomic.Pointer[picture]
	peers   atomic.Pointer[[]string] // addresses to look for while this node has no state

	resuming atomic.Bool // restarted from its data folder, and not admitted yet
	halting  atomic.Bool // the whole cluster is about to stop
	halted   context.Context
	halt     context.CancelFunc

	identity registry.Identity
	serials  atomic.Uint64 // numbers this node's operations and transactions
	running  sync.Map      // TxID -> struct{}: the transactions that this node is conducting
}

// picture is what the node acts on. It is replaced as a whole.
type picture struct {
	state    *registry.State
	view     topology.Members
	caches   map[string]*Cache
	outdated chan struct{}
}

// New opens the node's port and storage. Calls can be served on it before Start.
func New(o Options) (*Node, error) {
	n := &Node{o: o, self: o.Self, changed: make(chan struct{}, 1)}
	var err error
	if n.storage, err = registry.OpenStorage(o.Dir); err != nil {
		return nil, err
	}
	if n.identity, err = n.storage.Identity(); err == nil {
		n.port, err = wire.Open(o.Wire)
	}
	if err != nil {
		n.storage.Close()
		return nil, err
	}
	n.self.ID, n.self.Voter, n.self.Address = topology.NodeID(rand.Uint64()|1), n.identity.Voter, n.port.Address()
	n.exchange = wire.NewExchange(n.port, uint64(n.self.ID))
	n.ctx, n.cancel = context.WithCancel(context.Background())
	n.halted, n.halt = context.WithCancel(context.Background())
	n.picture.Store(&picture{state: &registry.State{}, outdated: make(chan struct{})})
	return n, nil
}

// Self describes this node.
func (n *Node) Self() topology.Member { return n.self }

// Cluster returns the id of the cluster, once the node has founded or found it.
func (n *Node) Cluster() string { return n.identity.Cluster }

// State returns the agreed state that this node acts on.
func (n *Node) State() *registry.State { return n.picture.Load().state }

// Members lists the members within reach, this node included.
func (n *Node) Members() topology.Members {
	p := n.picture.Load()
	return p.state.Members.Within(p.view).With(topology.Members{n.self})
}

// Coordinator returns the Raft leader or, on a side without one, its first member.
func (n *Node) Coordinator() topology.Member {
	if leader, ok := n.registry.Leader(); ok {
		return leader
	}
	return n.Members()[0]
}

func (n *Node) notify() {
	select {
	case n.changed <- struct{}{}:
	default:
	}
}

// follow keeps the caches in step with the agreed state and the view.
func (n *Node) follow() {
	admitted := false
	for {
		select {
		case <-n.ctx.Done():
			return
		case <-n.changed:
		}
		old := n.picture.Load()
		next := &picture{state: n.registry.State(), outdated: make(chan struct{})}
		// The states before this node's admission are history that it is catching up with.
		if admitted = admitted || next.state.Members.Has(n.self.ID); !admitted {
			continue
		}
		n.detector.Expect(next.state.Members.Without(old.state.Members))
		next.view = n.detector.View()
		n.install(old, next)
		n.picture.Store(next)
		close(old.outdated)
		n.report(old, next)
	}
}

func (n *Node) install(old, next *picture) {
	next.caches = make(map[string]*Cache, len(next.state.Caches))
	for name, c := range old.caches {
		if def, ok := next.state.Caches[name]; ok && def.Created == c.created {
			next.caches[name] = c
		} else {
			c.close(true)
		}
	}
	for name, def := range next.state.Caches {
		c := next.caches[name]
		if c == nil || c.revision != def.Revision {
			b := n.host.Behaviour(next.state, name)
			if c == nil {
				c = newCache(n, def, b)
				next.caches[name] = c
			}
			c.revision = def.Revision
			c.behaviour.Store(&b)
		}
		c.update(def, next.state.Members, next.view)
	}
	if next.state != old.state {
		n.host.Install(next.state, next.caches)
	}
}

func (n *Node) report(old, next *picture) {
	if !next.view.Same(old.view) {
		n.o.Log.Info().Strs("nodes", next.view.Names()).Msg("within reach")
	}
	if next.state.Members.Same(old.state.Members) {
		return
	}
	n.o.Log.Info().Strs("nodes", next.state.Members.Names()).Uint64("topology", next.state.Index).Msg("cluster members")
	n.identity.Peers = addresses(next.state.Members)
	if err := n.storage.Remember(n.identity); err != nil {
		n.o.Log.Error().Err(err).Msg("cannot store the members' addresses")
	}
}

func addresses(members topology.Members) []string {
	list := make([]string, len(members))
	for i, m := range members {
		list[i] = m.Address
	}
	return list
}

// await returns once the picture satisfies ok.
func (n *Node) await(ctx context.Context, ok func(*picture) bool) error {
	for {
		p := n.picture.Load()
		if ok(p) {
			return nil
		}
		select {
		case <-p.outdated:
		case <-ctx.Done():
			return ctx.Err()
		case <-n.ctx.Done():
			return n.ctx.Err()
		}
	}
}

// pause waits for d, and reports false if ctx ended first.
func pause(ctx context.Context, d time.Duration) bool {
	timer := time.NewTimer(d)
	defer timer.Stop()
	select {
	case <-timer.C:
		return true
	case <-ctx.Done():
		return false
	}
}
