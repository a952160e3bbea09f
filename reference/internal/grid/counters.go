package grid

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid/counter"
)

const counterKind registry.Kind = "counter"

// The internal caches of the counters' values. The second has a store, and exists once a counter needs it.
const (
	counterCache       = "___counters"
	persistentCounters = "___persistent_counters"
)

// Counter is a named counter. Its value is an entry of an internal cache.
type Counter struct {
	grid    *Grid
	config  *config.Counter
	created uint64
	key     string
	rules   counter.Rules
}

func (g *Grid) counterBehaviour(name string, created uint64) cluster.Behaviour {
	cfg := config.New(config.Distributed)
	if name == persistentCounters {
		cfg.Persistence.Stores = []config.Store{{Kind: config.FileStore}}
	}
	return cluster.Behaviour{
		Stores:        g.backing(name, created, cfg),
		RemoteTimeout: 15 * time.Second, TransferTimeout: time.Minute, ReapInterval: time.Minute,
		Compute: counter.Compute, Combine: counter.Combine,
	}
}

// declareCounterValues creates the internal cache. The first node's settings hold for the whole cluster.
func (g *Grid) declareCounterValues(ctx context.Context) error {
	settings := &g.container.Counters
	scheme := topology.Scheme{Cache: counterCache, Segments: 64, Owners: settings.NumOwners.Get()}
	if settings.Reliability.Get() == config.Consistent {
		scheme.Strategy = topology.DenyReadWrites
	}
	if err := g.declareInternal(ctx, registry.DefineCache{Scheme: scheme}); err != nil {
		return err
	}
	if g.node.State().Caches[counterCache].Scheme != scheme && (settings.NumOwners.Given() || settings.Reliability.Given()) {
		return errors.New("the counters' num-owners and reliability differ from those of the cluster, which cannot change")
	}
	return nil
}

func (g *Grid) declareInternal(ctx context.Context, d registry.DefineCache) error {
	if _, ok := g.node.State().Caches[d.Scheme.Cache]; ok {
		return nil
	}
	d.Expect.Absent = true
	if err := g.node.Propose(ctx, registry.Command{DefineCache: &d}); !errors.Is(err, registry.ErrExists) {
		return err
	}
	return nil
}

func (g *Grid) loadCounters(state *registry.State, old map[string]*Counter) map[string]*Counter {
	counters := make(map[string]*Counter, len(state.Definitions[counterKind]))
	for name, def := range state.Definitions[counterKind] {
		if c := old[name]; c != nil && c.created == def.Created {
			counters[name] = c
			continue
		}
		cfg := new(config.Counter)
		if err := json.Unmarshal(def.Body, cfg); err != nil {
			g.log.Error().Err(err).Str("counter", name).Msg("this node cannot read the definition")
			continue
		}
		counters[name] = &Counter{
			grid: g, config: cfg, created: def.Created,
			key: fmt.Sprintf("%d/%s", def.Created, name), // a counter that is made again starts afresh
			rules: counter.Rules{
				Weak: cfg.Kind == config.Weak, Initial: cfg.InitialValue.Get(), Lower: cfg.LowerBound.Get(), Upper: cfg.UpperBound.Get(),
				Bounded: cfg.Bounded(), Lifespan: max(cfg.Lifespan.Get(), 0).Milliseconds(),
			},
		}
	}
	return counters
}

// Counter returns the counter with this name, or ErrNotFound.
func (g *Grid) Counter(name string) (*Counter, error) {
	if c := g.catalogue.Load().counters[name]; c != nil {
		return c, nil
	}
	return nil, notFound("counter", name)
}

// CounterNames lists the counters.
func (g *Grid) CounterNames() []string { return slices.Sorted(maps.Keys(g.catalogue.Load().counters)) }

// CreateCounter defines a counter on every node. It fails with ErrExists if the name is taken.
func (g *Grid) CreateCounter(ctx context.Context, cfg *config.Counter) error {
	if err := checkName("counter", cfg.Name); err != nil {
		return err
	}
	body, err := json.Marshal(cfg)
	if err != nil {
		return err
	}
	persistent := cfg.Storage.Get() == config.Persistent
	if persistent {
		scheme := g.node.State().Caches[counterCache].Scheme
		scheme.Cache = persistentCounters
		if err := g.declareInternal(ctx, registry.DefineCache{Scheme: scheme, Durable: true}); err != nil {
			return err
		}
	}
	define := &registry.Define{Kind: counterKind, Name: cfg.Name, Body: body, Volatile: !persistent, Expect: registry.Expect{Absent: true}}
	return named(g.node.Propose(ctx, registry.Command{Define: define}), "counter", cfg.Name)
}

// Remove removes the counter from every node.
func (c *Counter) Remove(ctx context.Context) error {
	name := c.config.Name
	if err := c.grid.node.Propose(ctx, registry.Command{Undefine: &registry.Undefine{Kind: counterKind, Name: name}}); err != nil {
		return named(err, "counter", name)
	}
	_, _ = c.do(cluster.Op{Kind: cluster.Remove}) // a value that stays behind is out of everybody's reach
	return nil
}

// Config returns the definition, which must not be changed.
func (c *Counter) Config() *config.Counter { return c.config }

// Weak reports whether the counter offers additions only, and no value with them.
func (c *Counter) Weak() bool { return c.rules.Weak }

func (c *Counter) do(op cluster.Op) (cluster.Result, error) {
	op.Key = c.key
	if c.config.Storage.Get() == config.Persistent {
		return c.grid.catalogue.Load().values[persistentCounters].Do(op)
	}
	return c.grid.catalogue.Load().values[counterCache].Do(op)
}

// Value reads the counter.
func (c *Counter) Value() (int64, error) {
	r, err := c.do(cluster.Op{Kind: cluster.Get})
	return c.rules.Value(r.Entry.Value), err
}

// Add adds delta and returns the new value. A bounded counter stops at the bound, and reports that as an error.
func (c *Counter) Add(delta int64) (int64, error) {
	out, err := c.update(counter.Update{Action: counter.Add, Operand: delta})
	return out.After, err
}

// Reset restores the initial value.
func (c *Counter) Reset() error {
	_, err := c.update(counter.Update{Action: counter.Set, Operand: c.rules.Initial})
	return err
}

// GetAndSet sets a strong counter, and returns the value before.
func (c *Counter) GetAndSet(value int64) (int64, error) {
	return c.exchange(counter.Update{Action: counter.Set, Operand: value})
}

// CompareAndSwap sets a strong counter if it has the expected value, and returns the value before in either case.
func (c *Counter) CompareAndSwap(expect, value int64) (int64, error) {
	return c.exchange(counter.Update{Action: counter.Swap, Expect: expect, Operand: value})
}

func (c *Counter) exchange(u counter.Update) (int64, error) {
	if c.Weak() {
		return 0, Invalid("counter %q is weak, and only a strong one can be compared or set", c.config.Name)
	}
	out, err := c.update(u)
	return out.Before, err
}

func (c *Counter) update(u counter.Update) (counter.Outcome, error) {
	u.Rules = c.rules
	var out counter.Outcome
	r, err := c.do(cluster.Op{Kind: cluster.Compute, Entry: Entry{Value: wire.Marshal(u)}, Once: c.Weak()})
	if err == nil {
		err = wire.Unmarshal(r.Entry.Value, &out)
	}
	switch {
	case err != nil:
		return out, err
	case out.Crossed > 0:
		return out, Invalid("counter %q cannot pass its upper bound, %d", c.config.Name, c.rules.Upper)
	case out.Crossed < 0:
		return out, Invalid("counter %q cannot pass its lower bound, %d", c.config.Name, c.rules.Lower)
	}
	return out, nil
}
