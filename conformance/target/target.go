// Package target reaches, starts and breaks the servers under test. It touches processes, loopback sockets and
// the user's hooks, and asks a server only who its members are and whether it is well.
package target

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/gridcheck/gridcheck/conformance/client"
)

// Shape is the cluster that a run needs. A cluster that is already deployed stays as it is.
type Shape struct {
	Nodes int
	// Setup is empty, or one that the description has.
	Setup string
}

// Target is a running server or cluster that has accepted the login.
type Target struct {
	Driver
	Description *Description
	setup       string
	clients     []*client.Client
	// names holds the server's own name for each node, by index.
	names sync.Map
}

// Open starts or reaches the servers of a prepared description, and signs in on each. The error is a message for
// the user. If it started several nodes, they have formed one cluster. The caller must call Close.
func Open(ctx context.Context, d *Description, shape Shape) (*Target, error) {
	if shape.Nodes < 1 || shape.Nodes > d.MaxNodes() || !d.HasSetup(shape.Setup) {
		return nil, fmt.Errorf("the target cannot provide %d nodes in the set-up %q", shape.Nodes, shape.Setup)
	}
	t := &Target{Description: d, setup: shape.Setup}
	var err error
	if d.Processes != nil {
		t.Driver, err = openProcesses(ctx, d, shape)
	} else {
		t.Driver, err = openHooks(ctx, d)
	}
	if err != nil {
		return nil, err
	}
	for _, n := range t.Nodes() {
		c, err := signIn(ctx, d, n)
		if err != nil {
			return nil, errors.Join(err, t.Close())
		}
		t.clients = append(t.clients, c)
	}
	if d.Owned() && len(t.clients) > 1 {
		if err := t.Settle(ctx, t.All()); err != nil {
			return nil, errors.Join(fmt.Errorf("the nodes did not form a cluster: %w", err), t.Close())
		}
	}
	return t, nil
}

// Client returns the administrator's client for a node.
func (t *Target) Client(node int) *client.Client { return t.clients[node] }

// All returns the index of every node.
func (t *Target) All() []int { return indexes(len(t.clients)) }

func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// Start is the driver's Start. It also forgets the nodes' earlier lives.
func (t *Target) Start(ctx context.Context, nodes ...int) error {
	for _, node := range nodes {
		// A write on a connection from before the stop would fail, and is never sent again.
		t.clients[node].Close()
		t.names.Delete(node)
	}
	return t.Driver.Start(ctx, nodes...)
}

// Running reports whether a node's process is known to be there still.
func (t *Target) Running(node int) bool {
	p, started := t.Driver.(*processDriver)
	return started && p.running[node].alive()
}

// Close releases the connections and closes the driver.
func (t *Target) Close() error {
	for _, c := range t.clients {
		c.Close()
	}
	return t.Driver.Close()
}

// Check returns an error unless every node still takes the login and lists its caches.
func (t *Target) Check(ctx context.Context) error {
	for node := range t.clients {
		if t.Description.legacy() {
			c, err := signIn(ctx, t.Description, t.Nodes()[node])
			if err != nil {
				return err
			}
			c.Close()
			continue
		}
		var names []string
		if err := t.getJSON(ctx, node, t.Description.routes().caches, &names); err != nil {
			return err
		}
	}
	return nil
}
