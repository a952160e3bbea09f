package grid

import (
	"context"
	"runtime/metrics"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

type (
	// Member is a node of the cluster.
	Member = topology.Member
	// Members is a list of nodes.
	Members = topology.Members
	// Health is the condition of a cache, or the worst among several.
	Health = cluster.Health
)

// The conditions, from best to worst.
const (
	Healthy     = cluster.Healthy
	Rebalancing = cluster.Rebalancing
	Degraded    = cluster.Degraded
)

// Self describes this node.
func (g *Grid) Self() Member { return g.node.Self() }

// Members lists the nodes within reach.
func (g *Grid) Members() Members { return g.node.Members() }

// Coordinator returns the node that leads this side of the cluster.
func (g *Grid) Coordinator() Member { return g.node.Coordinator() }

// Health returns the worst condition of any cache, the counters' included.
func (g *Grid) Health() Health {
	worst := cluster.Healthy
	for _, c := range g.catalogue.Load().values {
		worst = max(worst, c.Health())
	}
	return worst
}

// Rebalancing reports whether the cluster's switch lets segments move when nodes come and go.
func (g *Grid) Rebalancing() bool { return !g.catalogue.Load().state.RebalancingOff }

// SetRebalancing sets that switch.
func (g *Grid) SetRebalancing(ctx context.Context, on bool) error {
	return g.node.Propose(ctx, registry.Command{Rebalancing: &registry.Switch{On: on}})
}

// Owners lists the nodes that own a key, the primary first.
func (c *Cache) Owners(key string) Members { return c.data.Owners(key) }

// Share is what one node holds of a cache.
type Share struct {
	Node    Member
	Entries int
}

// NodeMemory is one node's use of memory, in bytes.
type NodeMemory struct {
	Node       Member
	Used, Free uint64
}

var (
	shareCall  = wire.Method[string, Share]("share")
	memoryCall = wire.Method[struct{}, NodeMemory]("memory")
)

func (g *Grid) serveDistribution() {
	cluster.Serve(g.node, shareCall, func(_ context.Context, name string) (Share, error) {
		share := Share{Node: g.Self()}
		if c, err := g.Cache(name); err == nil {
			share.Entries = c.data.Memory().Len()
		}
		return share, nil
	})
	cluster.Serve(g.node, memoryCall, func(context.Context, struct{}) (NodeMemory, error) {
		samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/free:bytes"}}
		metrics.Read(samples)
		return NodeMemory{Node: g.Self(), Used: samples[0].Value.Uint64(), Free: samples[1].Value.Uint64()}, nil
	})
}

// ask puts a question to nodes, and returns their answers in order.
func ask[A, R any](ctx context.Context, g *Grid, nodes Members, m wire.Method[A, R], args A) ([]R, error) {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	return cluster.Call(ctx, g.node, nodes, m, args)
}

// Distribution tells how many entries each node holds.
func (c *Cache) Distribution(ctx context.Context) ([]Share, error) {
	return ask(ctx, c.grid, c.data.Members(), shareCall, c.name)
}

// Memory tells each node's use of its heap.
func (g *Grid) Memory(ctx context.Context) ([]NodeMemory, error) {
	return ask(ctx, g, g.Members(), memoryCall, struct{}{})
}
