package grid

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// Inspector is the server around a grid, as other nodes reach it.
type Inspector interface {
	// Connections returns a JSON array.
	Connections() ([]byte, error)
	// Report returns an archive.
	Report() ([]byte, error)
	// Flush forgets what is known of users, and reads them again.
	Flush() error
}

// operations is what the operator's routes keep.
type operations struct {
	inspector atomic.Pointer[Inspector]
	reset     atomic.Pointer[time.Time] // of the statistics
	dismissed context.Context
	dismiss   context.CancelFunc

	mu      sync.Mutex
	scratch string
}

const ignoredKind registry.Kind = "ignored"

var (
	connectionsCall = wire.Method[struct{}, []byte]("connections")
	reportCall      = wire.Method[struct{}, []byte]("report")
	flushCall       = wire.Method[struct{}, []byte]("flush")
	dismissCall     = wire.Method[struct{}, struct{}]("dismiss")
)

func (g *Grid) serveOperations() {
	ops := &g.operations
	ops.dismissed, ops.dismiss = context.WithCancel(context.Background())
	ops.reset.Store(&g.since)
	inspect := func(ask func(Inspector) ([]byte, error)) func(context.Context, struct{}) ([]byte, error) {
		return func(context.Context, struct{}) ([]byte, error) {
			if i := ops.inspector.Load(); i != nil {
				return ask(*i)
			}
			return nil, fmt.Errorf("%w: node %s is still starting", cluster.ErrUnavailable, g.Self().Name)
		}
	}
	cluster.Serve(g.node, connectionsCall, inspect(Inspector.Connections))
	cluster.Serve(g.node, reportCall, inspect(Inspector.Report))
	cluster.Serve(g.node, flushCall, inspect(func(i Inspector) ([]byte, error) { return nil, i.Flush() }))
	cluster.Serve(g.node, dismissCall, func(context.Context, struct{}) (struct{}, error) {
		ops.dismiss()
		return struct{}{}, nil
	})
}

// SetInspector lets the grid answer for its server.
func (g *Grid) SetInspector(i Inspector) { g.operations.inspector.Store(&i) }

// Connections returns what the Inspector of each node says.
func (g *Grid) Connections(ctx context.Context) ([][]byte, error) {
	return ask(ctx, g, g.Members(), connectionsCall, struct{}{})
}

// Report returns the report of the named node.
func (g *Grid) Report(ctx context.Context, node string) ([]byte, error) {
	members, err := g.membersNamed([]string{node})
	if err != nil {
		return nil, err
	}
	reports, err := ask(ctx, g, members[:1], reportCall, struct{}{})
	return reports[0], err
}

// FlushUsers has the Inspector of every node flush.
func (g *Grid) FlushUsers(ctx context.Context) error {
	_, err := ask(ctx, g, g.Members(), flushCall, struct{}{})
	return err
}

func (g *Grid) membersNamed(names []string) (Members, error) {
	members := g.Members()
	for _, name := range names {
		if !slices.Contains(members.Names(), name) {
			return nil, notFound("node", name)
		}
	}
	return members.Where(func(m Member) bool { return slices.Contains(names, m.Name) }), nil
}

// Dismiss tells the named nodes to leave the cluster and end. If one is unknown, none is told.
func (g *Grid) Dismiss(ctx context.Context, names ...string) error {
	members, err := g.membersNamed(names)
	if err == nil {
		_, err = ask(ctx, g, members, dismissCall, struct{}{})
	}
	return err
}

// DismissSelf tells this node to leave the cluster and end.
func (g *Grid) DismissSelf() { g.operations.dismiss() }

// Dismissed is closed when this node is to leave and end.
func (g *Grid) Dismissed() <-chan struct{} { return g.operations.dismissed.Done() }

// ShutDown has every node give up its caches for good, and stay up until it is stopped.
// None of them then leaves, so that the cluster resumes from its data folders.
func (g *Grid) ShutDown(ctx context.Context) error { return g.node.Freeze(ctx) }

// IsShutDown reports whether that has happened, or the whole cluster is stopping.
func (g *Grid) IsShutDown() bool { return g.node.Frozen() }

// Ignored reports whether clients are to be kept from the cache.
func (c *Cache) Ignored() bool {
	def, ok := c.grid.catalogue.Load().state.Definitions[ignoredKind][c.name]
	return ok && string(def.Body) == c.generation()
}

// generation tells the cache from an earlier one of its name.
func (c *Cache) generation() string { return strconv.FormatUint(c.created, 10) }

// SetIgnored keeps the clients of every node from the cache, or lets them in again.
func (c *Cache) SetIgnored(ctx context.Context, ignored bool) error {
	command := registry.Command{Undefine: &registry.Undefine{Kind: ignoredKind, Name: c.name}}
	if ignored {
		command = registry.Command{Define: &registry.Define{Kind: ignoredKind, Name: c.name, Body: []byte(c.generation())}}
	}
	if err := c.grid.node.Propose(ctx, command); !isAny(err, registry.ErrMissing) {
		return err
	}
	return nil
}

// ResetStatistics sets the counts of every cache on this node to zero.
func (g *Grid) ResetStatistics() {
	g.operations.reset.Store(new(time.Now()))
	for _, c := range g.Caches() {
		c.ResetStatistics()
	}
}

// DumpFolder returns where dumps go: into the data folder, or else into a private one that ends with the node.
func (g *Grid) DumpFolder() (path string, err error) {
	if path, ok := g.folder("dumps"); ok {
		return path, nil
	}
	ops := &g.operations
	ops.mu.Lock()
	defer ops.mu.Unlock()
	if ops.scratch == "" {
		ops.scratch, err = os.MkdirTemp("", "gridd-dumps-")
	}
	return ops.scratch, err
}

func (o *operations) close() {
	o.mu.Lock()
	defer o.mu.Unlock()
	_ = os.RemoveAll(o.scratch)
}
