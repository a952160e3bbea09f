package grid

import (
	"context"
	"fmt"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

// Rescue is all that an operator can do with a node that is still waiting for its cluster.
type Rescue struct {
	grid    *Grid
	started chan struct{} // closed when Start returns
}

// Policy has the roles of the configuration file. Those of the cluster are not known yet.
func (r Rescue) Policy() *rbac.Policy { return &r.grid.declared }

// Initialize makes the nodes that are back a cluster, though they are no majority, and starts a cache on them.
func (r Rescue) Initialize(ctx context.Context, cache string) error {
	g := r.grid
	if !g.node.Resuming() {
		return fmt.Errorf("%w: this node has no cluster to resume", cluster.ErrUnavailable)
	}
	ctx, cancel := context.WithTimeout(ctx, 3*callTimeout)
	defer cancel()
	err := g.node.Refound(ctx)
	if err == nil {
		select {
		case <-r.started:
		case <-ctx.Done():
		}
	}
	if !g.started.Load() {
		return fmt.Errorf("%w: the nodes have not formed a cluster yet (%s)", cluster.ErrUnknown, fmt.Sprint(err))
	}
	c, err := g.Cache(cache)
	if err != nil {
		return err
	}
	return c.Initialize(ctx, true)
}
