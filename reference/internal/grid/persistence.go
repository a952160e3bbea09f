package grid

import (
	"context"
	"errors"
	"fmt"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid/stores"
	"github.com/gridcheck/gridcheck/reference/internal/media"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// heldCall asks a node for an entry that it has in memory.
var heldCall = wire.Method[cluster.KeyRef, *Entry]("held")

func (g *Grid) storeNode() stores.Node {
	return stores.Node{
		Data: g.data, Cluster: g.node.Cluster(), DataSources: g.container.Server.DataSources, Custom: g.custom, Log: g.log,
		Elsewhere: g.elsewhere,
		Schemas: func() *media.Schemas {
			if schemas := g.catalogue.Load().schemas; schemas != nil {
				return schemas.compiled()
			}
			return nil // the node is still starting
		},
	}
}

func storedCache(name string, created uint64, cfg *config.Cache) stores.Cache {
	c := stores.Cache{Name: name, Created: created, Config: cfg, Segmenter: cluster.Segmenter(cfg.Segments.Get(), cfg.Groups.Enabled.Get())}
	c.Keys, c.Values, _ = storageOf(cfg) // vetted before
	return c
}

// backing returns what opens a cache's stores, or nil if it has none.
func (g *Grid) backing(name string, created uint64, cfg *config.Cache) func(store.Segmenter) memory.Backing {
	if len(cfg.Persistence.Stores) == 0 {
		return nil
	}
	return func(by store.Segmenter) memory.Backing {
		if g.data == "" && stores.Durable(cfg) {
			g.warn([]string{"this node has no data folder, so what the cluster keeps on disk is in memory here"})
		}
		c := storedCache(name, created, cfg)
		c.Segmenter, c.Retired = by, func() bool { return retiredStore(g.node.State(), created) }
		b, err := g.storeNode().Back(c)
		if err != nil && g.catalogue.Load().state == nil {
			g.damage = errors.Join(g.damage, fmt.Errorf("cache %q: %w", name, err))
		}
		return b
	}
}

// tryStores refuses a new cache whose stores do not work. One of the configuration file may wait for its database.
func (g *Grid) tryStores(ctx context.Context, cfg *config.Cache) error {
	if err := g.storeNode().Try(ctx, storedCache(cfg.Name, 0, cfg), g.started.Load()); err != nil {
		return Invalid("%v", err)
	}
	return nil
}

func (g *Grid) held(_ context.Context, k cluster.KeyRef) (*Entry, error) {
	if c := g.catalogue.Load().caches[k.Cache]; c != nil {
		if e, ok := c.data.Held(k.Key); ok {
			return &e, nil
		}
	}
	return nil, nil
}

func (g *Grid) elsewhere(ctx context.Context, cache, key string) (Entry, bool, error) {
	others := g.node.Members().Without(topology.Members{g.node.Self()})
	answers, err := cluster.Call(ctx, g.node, others, heldCall, cluster.KeyRef{Cache: cache, Key: key})
	for _, e := range answers {
		if e != nil {
			return *e, true, nil
		}
	}
	return Entry{}, false, err
}

// Initialize starts a cache, and the PERSISTENT counters, without the nodes that have not come back
// since the whole cluster stopped. It needs force if those may have the only copies of some entries.
func (c *Cache) Initialize(ctx context.Context, force bool) error {
	err := c.data.Initialize(ctx, force)
	if counters := c.grid.catalogue.Load().values[persistentCounters]; err == nil && counters != nil {
		err = counters.Initialize(ctx, force)
	}
	return named(err, "cache", c.name)
}
