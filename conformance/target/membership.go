package target

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"time"
)

// View is what a node says about its cluster, in the server's own node names.
type View struct {
	Self    string   `json:"node_address"`
	Members []string `json:"cluster_members"`
}

// View asks a node for its name and its cluster's members.
func (t *Target) View(ctx context.Context, node int) (View, error) {
	var v View
	err := t.getJSON(ctx, node, t.Description.routes().container, &v)
	return v, err
}

// ServerName returns the name by which the server knows a node. It asks once in each life of the node.
func (t *Target) ServerName(ctx context.Context, node int) (string, error) {
	if name, ok := t.names.Load(node); ok {
		return name.(string), nil
	}
	v, err := t.View(ctx, node)
	if err == nil {
		t.names.Store(node, v.Self)
	}
	return v.Self, err
}

// AwaitSides waits until each node of each side counts exactly the nodes of its side as members.
func (t *Target) AwaitSides(ctx context.Context, sides ...[]int) error {
	return poll(ctx, t.Description.Timeouts.Settle, func(ctx context.Context) error { return t.checkSides(ctx, sides, false) })
}

// Settle waits as AwaitSides does, and until none of those nodes reports a cache that is rebalancing.
func (t *Target) Settle(ctx context.Context, sides ...[]int) error {
	// Rebalancing begins a moment after the membership changes, so one quiet look is not enough.
	const looks = 3
	quiet, since := 0, time.Now()
	return poll(ctx, t.Description.Timeouts.Settle, func(ctx context.Context) error {
		if err := t.checkSides(ctx, sides, true); err != nil {
			quiet, since = 0, time.Now()
			return err
		}
		if quiet++; quiet < looks || time.Since(since) < t.Description.Timeouts.Quiet {
			return fmt.Errorf("the cluster has been quiet for only %s", time.Since(since).Round(time.Millisecond))
		}
		return nil
	})
}

// health is a node's health report. It is what gets polled during a fault, because a node can give it alone. The
// container's information may need the coordinator, and so wait for a node that is gone.
type health struct {
	Cluster struct {
		Members []string `json:"node_names"`
	} `json:"cluster_health"`
	Caches []struct {
		Name   string `json:"cache_name"`
		Status string `json:"status"`
	} `json:"cache_health"`
}

// Members asks a node whom it counts as members. It is safe to poll during a fault.
func (t *Target) Members(ctx context.Context, node int) ([]string, error) {
	var h health
	err := t.getJSON(ctx, node, t.Description.routes().health, &h)
	return h.Cluster.Members, err
}

func (t *Target) checkSides(ctx context.Context, sides [][]int, balanced bool) error {
	if t.Separate() {
		return t.checkSites(ctx, sides)
	}
	for _, side := range sides {
		names := make([]string, len(side))
		for i, node := range side {
			var err error
			if names[i], err = t.ServerName(ctx, node); err != nil {
				return err
			}
		}
		slices.Sort(names)
		for _, node := range side {
			var h health
			if err := t.getJSON(ctx, node, t.Description.routes().health, &h); err != nil {
				return err
			}
			if slices.Sort(h.Cluster.Members); !slices.Equal(h.Cluster.Members, names) {
				return fmt.Errorf("node %d has the members %q, not %q", node+1, h.Cluster.Members, names)
			}
			for _, c := range h.Caches {
				if balanced && (c.Status == "HEALTHY_REBALANCING" || c.Status == "INITIALIZING") {
					return fmt.Errorf("node %d is still rebalancing %s", node+1, c.Name)
				}
			}
		}
	}
	return nil
}

func (t *Target) getJSON(ctx context.Context, node int, path string, v any) error {
	x, err := get(ctx, t.clients[node], path)
	switch {
	case err != nil:
	case x.Status != http.StatusOK:
		err = fmt.Errorf("status %d", x.Status)
	default:
		err = json.Unmarshal(x.Answer, v)
	}
	if err != nil {
		return fmt.Errorf("GET %s on node %d: %w", path, node+1, err)
	}
	return nil
}
