package rest

import (
	"cmp"
	"net/http"
	"strings"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
)

const (
	available    = "AVAILABLE"
	degradedMode = "DEGRADED_MODE"
)

var rebalancingActions = map[string]bool{"enable-rebalancing": true, "disable-rebalancing": false}

type node struct {
	Name      string   `json:"node_name"`
	Addresses []string `json:"node_addresses"`
}

func nodeOf(m grid.Member) node { return node{m.Name, []string{addressOf(m)}} }

// addressOf gives the cluster address or, for a node without one, the only address that it has.
func addressOf(m grid.Member) string { return cmp.Or(m.Address, m.Endpoint) }

func (c *call) describeOwners(key string) {
	h, owners, self := c.w.Header(), c.cache.Owners(key), c.grid.Self()
	h.Set("Cluster-Primary-Owner", owners[0].Name)
	h.Set("Cluster-Backup-Owners", strings.Join(owners[1:].Names(), " "))
	h.Set("Cluster-Node-Name", self.Name)
	h.Set("Cluster-Server-Address", "["+addressOf(self)+"]")
}

func keyDistribution(c *call) error {
	type owner struct {
		node
		Primary bool `json:"primary"`
	}
	entries, key, err := c.target()
	if err != nil {
		return err
	}
	_, found, err := entries.Peek(key)
	if err != nil {
		return err
	}
	owners := mapped(c.cache.Owners(key), func(m grid.Member) owner { return owner{node: nodeOf(m)} })
	owners[0].Primary = true
	return c.json(struct {
		Contains bool    `json:"contains_key"`
		Owners   []owner `json:"owners"`
	}{found, owners})
}

func cacheDistribution(c *call) error {
	type share struct {
		node
		InMemory int   `json:"memory_entries"`
		Total    int   `json:"total_entries"`
		Used     int64 `json:"memory_used"`
	}
	shares, err := c.cache.Distribution(c.r.Context())
	if err != nil {
		return err
	}
	return c.json(mapped(shares, func(s grid.Share) share { return share{nodeOf(s.Node), s.Entries, s.Entries, -1} }))
}

func clusterDistribution(c *call) error {
	type memory struct {
		node
		Available uint64 `json:"memory_available"`
		Used      uint64 `json:"memory_used"`
	}
	nodes, err := c.grid.Memory(c.r.Context())
	if err != nil {
		return err
	}
	return c.json(mapped(nodes, func(m grid.NodeMemory) memory { return memory{nodeOf(m.Node), m.Free, m.Used} }))
}

func getAvailability(c *call) error {
	if c.cache.Health() == grid.Degraded {
		return c.text(degradedMode)
	}
	return c.text(available)
}

func initializeCache(c *call) error {
	force, err := c.boolean("force")
	if err != nil {
		return err
	}
	return c.done(http.StatusNoContent, c.cache.Initialize(c.r.Context(), force))
}

func setAvailability(c *call) error {
	mode := c.query.Get("availability")
	if mode != available && mode != degradedMode {
		return grid.Invalid("the parameter availability must be %s or %s, not %q", available, degradedMode, mode)
	}
	return c.done(http.StatusNoContent, c.cache.SetAvailable(c.r.Context(), mode == available))
}
