package grid

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid/stores"
)

const (
	maxName     = 255
	maxSegments = 16384
)

// Cache returns the cache with this name or alias, or ErrNotFound.
func (g *Grid) Cache(name string) (*Cache, error) {
	now := g.catalogue.Load()
	if c := now.caches[name]; c != nil {
		return c, nil
	}
	if c := now.aliases[name]; c != nil {
		return c, nil
	}
	return nil, notFound("cache", name)
}

// Caches lists the caches by name.
func (g *Grid) Caches() []*Cache {
	return slices.SortedFunc(maps.Values(g.catalogue.Load().caches), func(a, b *Cache) int { return strings.Compare(a.name, b.name) })
}

func checkName(what, name string) error {
	switch n := utf8.RuneCountInString(name); {
	case n == 0 || !utf8.ValidString(name):
		return Invalid("the name of a %s must be text in UTF-8", what)
	case n > maxName:
		return Invalid("the name of a %s has at most %d characters, not %d", what, maxName, n)
	}
	return nil
}

// CreateCache defines a cache on every node. It fails with ErrExists if the name is taken.
func (g *Grid) CreateCache(ctx context.Context, cfg *config.Cache) error {
	if g.catalogue.Load().caches[cfg.Name] != nil {
		return named(registry.ErrExists, "cache", cfg.Name)
	}
	return g.defineCache(ctx, cfg, registry.Expect{Absent: true})
}

// PutCache creates a cache, or changes the mutable attributes of one that exists.
func (g *Grid) PutCache(ctx context.Context, cfg *config.Cache) error {
	for {
		expect := registry.Expect{Absent: true}
		if c := g.catalogue.Load().caches[cfg.Name]; c != nil {
			current := c.definition.Load()
			if err := current.config.CheckUpdate(cfg); err != nil {
				return err
			}
			expect = registry.Expect{Revision: current.revision}
		}
		if err := g.defineCache(ctx, cfg, expect); !isAny(err, ErrExists, ErrNotFound, registry.ErrOutdated) {
			return err
		}
	}
}

// SetAttribute changes one mutable attribute, and keeps what others change meanwhile.
func (c *Cache) SetAttribute(ctx context.Context, name, value string) error {
	for {
		current := c.definition.Load()
		next, err := current.config.Set(name, value)
		if err != nil {
			return err
		}
		err = c.grid.defineCache(ctx, next, registry.Expect{Revision: current.revision})
		if !errors.Is(err, registry.ErrOutdated) {
			return err
		}
		if c.removed() {
			return notFound("cache", c.name)
		}
	}
}

func (c *Cache) removed() bool { return c.grid.catalogue.Load().caches[c.name] != c }

// Templates returns what a definition can inherit from: the templates, and every cache.
func (g *Grid) Templates() config.Templates {
	all := g.DeclaredTemplates()
	for _, c := range g.Caches() {
		all = append(all, c.Config())
	}
	return all
}

func (g *Grid) defineCache(ctx context.Context, cfg *config.Cache, expect registry.Expect) error {
	if err := g.checkNames(cfg); err != nil {
		return err
	}
	warnings, err := vetCache(cfg)
	if err = errors.Join(err, g.vetSites(cfg)); err != nil {
		return err
	}
	if expect.Absent {
		if err := g.tryStores(ctx, cfg); err != nil {
			return err
		}
	}
	body, err := json.Marshal(cfg)
	if err != nil {
		return err
	}
	err = g.node.Propose(ctx, registry.Command{DefineCache: &registry.DefineCache{
		Body: body, Scheme: schemeOf(cfg), Local: cfg.Kind == config.Local || cfg.Kind == config.Invalidation, Expect: expect,
		Durable: stores.Durable(cfg), Volatile: cfg.Volatile,
	}})
	if err == nil {
		g.warn(warnings)
	}
	return named(err, "cache", cfg.Name)
}

// declareCache makes a cache of the configuration file exist. The cluster's definition wins where it cannot follow.
func (g *Grid) declareCache(ctx context.Context, cfg *config.Cache) error {
	err := g.CreateCache(ctx, cfg)
	if !errors.Is(err, ErrExists) {
		return err
	}
	c, err := g.Cache(cfg.Name)
	if err != nil {
		return err
	}
	// The capacity factor is each node's own.
	if !slices.ContainsFunc(c.Config().Differences(cfg), func(d config.Difference) bool { return d.Path != "capacity-factor" }) {
		return nil
	}
	if err := g.PutCache(ctx, cfg); IsInvalid(err) {
		g.log.Warn().Err(err).Str("cache", cfg.Name).Msg("the cluster keeps its own definition, which differs from this node's file")
	} else if err != nil {
		return err
	}
	return nil
}

// RemoveCache removes a cache and its entries from every node.
func (g *Grid) RemoveCache(ctx context.Context, c *Cache) error {
	err := g.node.Propose(ctx, registry.Command{RemoveCache: c.name})
	if err == nil {
		c.detach(ctx)
	}
	return named(err, "cache", c.name)
}

var strategies = map[config.SplitStrategy]topology.Strategy{
	config.AllowReadWrites: topology.AllowReadWrites,
	config.AllowReads:      topology.AllowReads,
	config.DenyReadWrites:  topology.DenyReadWrites,
}

func schemeOf(c *config.Cache) topology.Scheme {
	s := topology.Scheme{Cache: c.Name, Segments: c.Segments.Get(), Owners: c.Owners.Get(), Strategy: strategies[c.PartitionHandling.WhenSplit.Get()]}
	if c.Kind == config.Replicated {
		s.Owners = topology.Everywhere
	}
	return s
}
