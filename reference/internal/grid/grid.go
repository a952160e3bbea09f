// Package grid is what gridd offers, without HTTP: caches, counters and the
// container that holds them. It turns definitions into the cluster's terms.
package grid

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rs/zerolog"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid/stores"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

// callTimeout bounds a question to all nodes.
const callTimeout = 10 * time.Second

// Options configure a grid.
type Options struct {
	Cluster   cluster.Options // what the container says of the node is filled in
	Container *config.Container
	Data      string                   // the data folder, absolute and locked; empty keeps everything in memory
	Stores    map[string]stores.Opener // custom ones, by class
	Nesting   int                      // of a Protobuf value
	// Waiting, if not nil, is told before the node looks for its cluster.
	Waiting func(Rescue)
	Site    string
	Relays  map[string][]string // cluster addresses, by site
	Log     zerolog.Logger
}

// Grid is one node of the data grid.
type Grid struct {
	node      *cluster.Node
	container *config.Container
	data      string
	custom    map[string]stores.Opener
	damage    error // of the stores that the node found at its start
	log       zerolog.Logger
	catalogue atomic.Pointer[catalogue]
	prepared  map[string]*Cache // between the host's two calls
	changes   *feed[ContainerEvent]
	since     time.Time
	started   atomic.Bool
	warned    sync.Map // of warnings already logged
	scripts   sync.Map // name -> compiled

	operations operations
	sites      sites
	archives   archives

	life     context.Context // of what runs in the background; Stop ends it
	end      context.CancelFunc
	declared rbac.Policy // the roles and the mapper of the container
	nesting  int
}

// catalogue is the agreed definitions, ready for use. It is replaced as a whole.
type catalogue struct {
	state    *registry.State
	caches   map[string]*Cache
	aliases  map[string]*Cache
	schemas  *schemaSet
	policy   *rbac.Policy
	counters map[string]*Counter
	values   map[string]*cluster.Cache // by name, the internal ones too
}

// Start joins the cluster, and defines what the container declares.
func Start(ctx context.Context, o Options) (*Grid, error) {
	g := &Grid{container: o.Container, data: o.Data, custom: o.Stores, log: o.Log, prepared: map[string]*Cache{}, changes: newFeed[ContainerEvent](false), since: time.Now()}
	g.catalogue.Store(&catalogue{})
	g.life, g.end = context.WithCancel(context.Background())
	if err := errors.Join(g.sites.configure(o), g.checkContainer()); err != nil {
		return nil, err
	}
	err := errors.Join(stores.Verify(g.data), g.dropIndexFiles())
	if err != nil {
		return nil, err
	}
	g.nesting = o.Nesting
	if g.declared, err = declaredPolicy(o.Container.Security.Authorization); err != nil {
		return nil, err
	}
	if g.node, err = cluster.New(g.clusterOptions(o.Cluster)); err != nil {
		return nil, err
	}
	g.serveDistribution()
	g.serveEvents()
	g.serveSearch()
	g.serveOperations()
	cluster.Serve(g.node, taskCall, g.runScript)
	cluster.Serve(g.node, heldCall, g.held)
	if o.Waiting != nil {
		rescue := Rescue{g, make(chan struct{})}
		defer close(rescue.started)
		o.Waiting(rescue)
	}
	if err = g.node.Start(ctx, host{g}); err == nil {
		err = g.damage
	}
	if err == nil {
		err = g.declare(ctx)
	}
	if err != nil {
		g.end()
		g.node.Stop()
		return nil, err
	}
	g.started.Store(true)
	g.relay()
	return g, nil
}

func (g *Grid) clusterOptions(o cluster.Options) cluster.Options {
	t := &g.container.Transport
	o.InitialSize, o.JoinTimeout = t.InitialClusterSize.Get(), t.InitialClusterTimeout.Get()
	o.Dir, _ = g.folder("cluster")
	o.Self.Site, o.Self.Rack, o.Self.Machine = t.Site.Get(), t.Rack.Get(), t.Machine.Get()
	o.Self.ZeroCapacity, o.Self.Factors = g.container.ZeroCapacityNode.Get(), map[string]float64{}
	for _, c := range g.container.Caches {
		if c.CapacityFactor.Given() {
			o.Self.Factors[c.Name] = c.CapacityFactor.Get()
		}
	}
	return o
}

// declare adds the container's caches and counters to the cluster, where it lacks them.
func (g *Grid) declare(ctx context.Context) error {
	if err := g.declareCounterValues(ctx); err != nil {
		return err
	}
	for _, c := range g.container.Caches {
		if err := g.declareCache(ctx, c); err != nil {
			return fmt.Errorf("cache %q: %w", c.Name, err)
		}
	}
	for i, c := range g.container.Counters.List {
		if err := g.CreateCounter(ctx, &g.container.Counters.List[i]); err != nil && !errors.Is(err, ErrExists) {
			return fmt.Errorf("counter %q: %w", c.Name, err)
		}
	}
	return nil
}

// Leave hands this node's data to the others. The node serves on until Stop.
func (g *Grid) Leave(ctx context.Context) error { return g.node.Leave(ctx) }

// Halt has every node stop without leaving, so that the cluster resumes from its data folders.
func (g *Grid) Halt(ctx context.Context) error { return g.node.Halt(ctx) }

// Halted is closed when the whole cluster is to stop. Leave then does nothing.
func (g *Grid) Halted() <-chan struct{} { return g.node.Halted() }

// folder names a place inside the data folder, which need not exist yet. ok is false if there is no data folder.
func (g *Grid) folder(parts ...string) (path string, ok bool) {
	if g.data == "" {
		return "", false
	}
	return filepath.Join(g.data, filepath.Join(parts...)), true
}

// Stop ends the node.
func (g *Grid) Stop() {
	g.end()
	g.node.Stop()
	g.closeIndexes(g.catalogue.Load().caches, nil)
	g.operations.close()
	g.archives.close()
	turnOver(g.catalogue.Load(), &catalogue{})
}

// Container returns the configuration that this node was started with.
func (g *Grid) Container() *config.Container { return g.container }

// internal reports whether a cache is gridd's own, and hidden from users.
func internal(name string) bool { return strings.HasPrefix(name, "___") }

// host is the grid as the cluster sees it.
type host struct{ *Grid }

func (h host) Behaviour(state *registry.State, name string) cluster.Behaviour {
	def := state.Caches[name]
	if name == counterCache || name == persistentCounters {
		return h.counterBehaviour(name, def.Created)
	}
	cfg := config.New(config.Local)
	if err := json.Unmarshal(def.Body, cfg); err != nil {
		h.log.Error().Err(err).Str("cache", name).Msg("the definition comes from a newer gridd; this node runs the cache with defaults")
	}
	c := h.catalogue.Load().caches[name]
	if c == nil || c.created != def.Created {
		c = newCache(h.Grid, name, def.Created)
		c.makeBackups(cfg)
	}
	c.configure(cfg, def.Revision)
	h.prepared[name] = c
	b := c.behaviour(cfg)
	b.Mirror = c.mirror(state, cfg)
	return b
}

func (h host) Install(state *registry.State, caches map[string]*cluster.Cache) {
	old := h.catalogue.Load()
	next := &catalogue{state: state, caches: make(map[string]*Cache, len(caches)), values: caches}
	for name, data := range caches {
		c, ok := h.prepared[name]
		if !ok {
			c = old.caches[name]
		}
		if c == nil {
			continue
		}
		if c.data == nil {
			c.data = data
		}
		next.caches[name] = c
	}
	if clear(h.prepared); old.state == nil {
		h.storeNode().Sweep(func(name string) bool { return caches[name] != nil })
	}
	next.counters = h.loadCounters(state, old.counters)
	next.aliases, next.schemas = aliasesOf(next.caches), loadSchemas(state, old.schemas, h.nesting)
	next.policy = h.loadPolicy(state, old)
	attach(next)
	h.catalogue.Store(next)
	turnOver(old, next)
	h.announce(old, next)
	go h.closeIndexes(old.caches, next.caches) // closing waits for a part that is being built
}
