package grid

import (
	"cmp"
	"context"
	"sync/atomic"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/media"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

// Cache is a named cache as this node serves it.
type Cache struct {
	grid       *Grid
	name       string
	created    uint64
	data       *cluster.Cache
	definition atomic.Pointer[definition]
	stats      statistics
	search     searching
	changes    *feed[EntryEvent]
	source     atomic.Pointer[source]
	backups    []*BackupSite
}

type definition struct {
	config       *config.Cache
	revision     uint64
	keys, values media.Type
}

func newCache(g *Grid, name string, created uint64) *Cache {
	c := &Cache{grid: g, name: name, created: created, changes: newFeed[EntryEvent](!g.started.Load())}
	c.stats.started = time.Now()
	c.ResetStatistics()
	return c
}

func (c *Cache) configure(cfg *config.Cache, revision uint64) {
	d := &definition{config: cfg, revision: revision}
	d.keys, d.values, _ = storageOf(cfg) // vetted before it was defined
	c.definition.Store(d)
	if c.data != nil {
		c.data.Memory().Resize(boundOf(&cfg.Memory).Limit)
	}
}

func boundOf(m *config.Memory) memory.Bound {
	if m.Strategy() == config.FullManual {
		return memory.Bound{}
	}
	size := int64(m.MaxSize.Get())
	return memory.Bound{Limit: max(size, m.MaxCount.Get()), InBytes: size > 0, Refuse: m.Strategy() == config.FullException}
}

func storageOf(cfg *config.Cache) (keys, values media.Type, err error) {
	var implied string
	if cfg.Indexing.Enabled.Get() {
		implied = media.ProtoStream.Name
	}
	if keys, err = media.Storage(cmp.Or(cfg.Encoding.KeyType(), implied)); err == nil {
		values, err = media.Storage(cmp.Or(cfg.Encoding.ValueType(), implied))
	}
	return keys, values, err
}

var mergePolicies = map[config.MergePolicy]cluster.MergePolicy{
	config.MergeNone:        cluster.PreferredAlways,
	config.PreferredAlways:  cluster.PreferredAlways,
	config.PreferredNonNull: cluster.PreferredNonNull,
	config.RemoveAll:        cluster.RemoveAll,
}

func (c *Cache) behaviour(cfg *config.Cache) cluster.Behaviour {
	return cluster.Behaviour{
		Bound:           boundOf(&cfg.Memory),
		Stores:          c.grid.backing(c.name, c.created, cfg),
		Source:          c.sourceStore,
		Sites:           c.siteBehaviour(cfg),
		Observe:         c.observe,
		Heard:           c.changes.wanted,
		Async:           cfg.Mode.Get() == config.Async,
		Invalidate:      cfg.Kind == config.Invalidation,
		Groups:          cfg.Groups.Enabled.Get(),
		Merge:           mergePolicies[cfg.PartitionHandling.MergePolicy.Get()],
		RemoteTimeout:   patience(cfg.RemoteTimeout.Get()),
		TransferTimeout: patience(cfg.StateTransfer.Timeout.Get()),
		LockTimeout:     max(cfg.Locking.AcquireTimeout.Get(), 0),
		ReapInterval:    max(cfg.Expiration.Interval.Get(), 0),
		L1Lifespan:      max(cfg.L1Lifespan.Get(), 0),
		L1Cleanup:       cfg.L1CleanupInterval.Get(),
	}
}

// patience turns a time-out that is switched off into a very long one.
func patience(d time.Duration) time.Duration { return cmp.Or(max(d, 0), 24*time.Hour) }

// Name returns the cache's name.
func (c *Cache) Name() string { return c.name }

// Config returns the current definition, which must not be changed.
func (c *Cache) Config() *config.Cache { return c.definition.Load().config }

// Encoding returns the types in which keys and values are stored.
func (c *Cache) Encoding() (keys, values media.Type) {
	d := c.definition.Load()
	return d.keys, d.values
}

// Secured reports whether roles decide who may use the cache.
func (c *Cache) Secured() bool { return c.Config().Security.Authorization.Enabled.Get() }

// Allows reports whether a subject has a permission on this cache. A cache that is not secured is open to every user.
func (c *Cache) Allows(s *rbac.Subject, p rbac.Permission) error {
	if !c.Secured() {
		return nil
	}
	return s.Check(p, c.Config().Security.Authorization.Roles.Get())
}

// Health tells the cache's condition on this node.
func (c *Cache) Health() Health { return c.data.Health() }

// SetAvailable is the operator's override of degraded mode.
func (c *Cache) SetAvailable(ctx context.Context, available bool) error {
	return named(c.data.SetAvailable(ctx, available), "cache", c.name)
}

// Rebalancing reports whether the cache's own switch lets segments move when nodes come and go.
func (c *Cache) Rebalancing() bool {
	return !c.grid.catalogue.Load().state.Caches[c.name].RebalancingOff
}

// SetRebalancing sets that switch.
func (c *Cache) SetRebalancing(ctx context.Context, on bool) error {
	return named(c.grid.node.Propose(ctx, registry.Command{Rebalancing: &registry.Switch{Cache: c.name, On: on}}), "cache", c.name)
}
