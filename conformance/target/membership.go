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
	return poll(ctx, t.Description.Timeouts.Settle, func(ctx context.Context) error { return t.checkSides(ctx, sides) })
}

// Settle waits as AwaitSides does, and until none of those nodes reports a cache that is rebalancing.
func (t *Target) Settle(ctx context.Context, sides ...[]int) error {
	// Rebalancing begins a moment after the membership changes, so one quiet look is not enough.
	const looks = 3
	quiet, since := 0, time.Now()
	return poll(ctx, t.Description.Timeouts.Settle, func(ctx context.Context) error {
		err := t.checkSides(ctx, sides)
		for _, node := range slices.Concat(sides...) {
			if err == nil {
				err = t.checkBalanced(ctx, node)
			}
		}
		if err != nil {
			quiet, since = 0, time.Now()
			return err
		}
		if quiet++; quiet < looks || time.Since(since) < t.Description.Timeouts.Quiet {
			return fmt.Errorf("the cluster has been quiet for only %s", time.Since(since).Round(time.Millisecond))
		}
		return nil
	})
}

func (t *Target) checkSides(ctx context.Context, sides [][]int) error {
	for _, side := range sides {
		var names []string
		views := make([]View, len(side))
		for i, node := range side {
			var err error
			if views[i], err = t.View(ctx, node); err != nil {
				return err
			}
			names = append(names, views[i].Self)
		}
		slices.Sort(names)
		for i, v := range views {
			if slices.Sort(v.Members); !slices.Equal(v.Members, names) {
				return fmt.Errorf("node %d has the members %q, not %q", side[i]+1, v.Members, names)
			}
		}
	}
	return nil
}

func (t *Target) checkBalanced(ctx context.Context, node int) error {
	var health struct {
		Caches []struct {
			Name   string `json:"cache_name"`
			Status string `json:"status"`
		} `json:"cache_health"`
	}
	if err := t.getJSON(ctx, node, t.Description.routes().health, &health); err != nil {
		return err
	}
	for _, c := range health.Caches {
		if c.Status == "HEALTHY_REBALANCING" || c.Status == "INITIALIZING" {
			return fmt.Errorf("node %d is still rebalancing %s", node+1, c.Name)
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
