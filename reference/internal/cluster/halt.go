package cluster

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// ErrNeedsForce refuses to start a cache whose absent nodes may have the only copies of some entries.
var ErrNeedsForce = registry.ErrNeedsForce

// haltCall has a node stop governing, or with true also tells it to end.
var haltCall = wire.Method[bool, struct{}]("halt")

// Halt tells every node within reach to stop without leaving, so that the cluster can resume as it is.
func (n *Node) Halt(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	members := n.Members()
	// No node ends before all know, or a leader could take it for a crash and move its segments.
	_, err := Call(ctx, n, members, haltCall, false)
	// A node may end before its answer is out.
	_, _ = Call(ctx, n, members.Without(topology.Members{n.self}), haltCall, true)
	n.halt()
	if err != nil {
		return fmt.Errorf("%w: not every node has confirmed the stop: %s", ErrUnknown, err.Error())
	}
	return nil
}

// Freeze is the first half of Halt: the nodes stay up, and none leaves when it is stopped.
func (n *Node) Freeze(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	_, err := Call(ctx, n, n.Members(), haltCall, false)
	return err
}

// Frozen reports whether Freeze or Halt has reached this node.
func (n *Node) Frozen() bool { return n.halting.Load() }

func (n *Node) serveHalt(_ context.Context, end bool) (struct{}, error) {
	if n.halting.Store(true); end {
		n.halt()
	}
	return struct{}{}, nil
}

// Halted is closed when the whole cluster is to stop. The node must then be stopped without Leave.
func (n *Node) Halted() <-chan struct{} { return n.halted.Done() }

// Resuming reports whether this node was restarted from its data folder, and waits for a majority of its cluster.
func (n *Node) Resuming() bool { return n.resuming.Load() }

// Refound makes the nodes within reach a cluster again, unless they have a majority anyway.
func (n *Node) Refound(ctx context.Context) error {
	if err := n.registry.Recover(ctx); !errors.Is(err, registry.ErrHasLeader) {
		return err
	}
	return nil
}

// Initialize starts a cache that waits for nodes which have not come back since the whole cluster stopped.
func (c *Cache) Initialize(ctx context.Context, force bool) error {
	if !c.standing.Load().dormant {
		return nil
	}
	return c.node.Propose(ctx, registry.Command{Initialize: &registry.Switch{Cache: c.scheme.Cache, On: force}})
}
