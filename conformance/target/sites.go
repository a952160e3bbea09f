package target

import (
	"context"
	"fmt"
	"slices"
)

// TwoSites is the set-up in which node 1 and node 2 are separate clusters that can replicate to each other.
const TwoSites = "two-sites"

// siteNames has the site of each node in that set-up.
var siteNames = []string{"LON", "NYC"}

// Separate reports whether the nodes are clusters of their own.
func (t *Target) Separate() bool { return t.setup == TwoSites }

// separate leaves a node alone in its cluster, and tells it of the sites.
func (data *nodeData) separate() {
	data.Site, data.Sites = siteNames[data.Number-1], nil
	for i, m := range data.Members {
		data.Sites = append(data.Sites, siteMember{m, siteNames[i]})
	}
	data.Members, data.Peers = []member{data.member}, nil
}

type siteMember struct {
	member
	Site string
}

// checkSites is checkSides for sites: each must have just those of its side in view.
func (t *Target) checkSites(ctx context.Context, sides [][]int) error {
	for _, side := range sides {
		var want []string
		for _, node := range side {
			want = append(want, siteNames[node])
		}
		slices.Sort(want)
		for _, node := range side {
			var info struct {
				Sites []string `json:"sites_view"`
			}
			if err := t.getJSON(ctx, node, t.Description.routes().container, &info); err != nil {
				return err
			}
			if slices.Sort(info.Sites); !slices.Equal(info.Sites, want) {
				return fmt.Errorf("node %d has the sites %q in view, not %q", node+1, info.Sites, want)
			}
		}
	}
	return nil
}

// Inside gives a node's root as other servers reach it.
func (t *Target) Inside(node int) string {
	if p, ok := t.Driver.(*processDriver); ok {
		return "http://" + address(p.members[node].Host, p.members[node].Port)
	}
	return t.Nodes()[node].URL
}
