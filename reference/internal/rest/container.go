package rest

import (
	"cmp"
	"net/http"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

// running is the state of every cache and container that answers at all.
const running = "RUNNING"

var healthNames = map[grid.Health]string{grid.Healthy: "HEALTHY", grid.Rebalancing: "HEALTHY_REBALANCING", grid.Degraded: "DEGRADED"}

func (s *Server) containerRoutes() {
	const container = " /rest/v2/container"
	for _, root := range containerPaths {
		s.handle("GET "+root, signedIn, s.describeContainer)
		s.handle("GET "+root+"/health", signedIn, containerHealth)
		s.handle("HEAD "+root+"/health", signedIn, containerHealth)
		s.handle("GET "+root+"/health/status", anyone, func(c *call) error { return c.text(healthNames[c.grid.Health()]) })
		s.handle("GET "+root+"/stats", needs(rbac.Monitor), containerStatistics)
	}
	s.handle("GET /rest/v2/cache-managers/{manager}/caches", signedIn, summariseCaches)
	for action, on := range rebalancingActions {
		s.handle("POST"+container+"?action="+action, needs(rbac.Admin), func(c *call) error {
			return c.done(http.StatusNoContent, c.grid.SetRebalancing(c.r.Context(), on))
		})
	}
	s.handle("GET /rest/v2/cluster?action=distribution", needs(rbac.Monitor), clusterDistribution)
	s.handle("GET /rest/v2/server", signedIn, func(c *call) error {
		return c.json(struct {
			Version string `json:"version"`
		}{"gridd " + s.Version})
	})
}

type definedCache struct {
	Name    string `json:"name"`
	Started bool   `json:"started"`
}

type containerInfo struct {
	Version            string         `json:"version"`
	Name               string         `json:"name"`
	Status             string         `json:"cache_manager_status"`
	ClusterName        string         `json:"cluster_name"`
	Node               string         `json:"node_address"`
	Addresses          string         `json:"physical_addresses"`
	Coordinator        bool           `json:"coordinator"`
	CoordinatorName    string         `json:"coordinator_address"`
	Members            []string       `json:"cluster_members"`
	MemberAddresses    []string       `json:"cluster_members_physical_addresses"`
	Size               int            `json:"cluster_size"`
	ConfigurationNames []string       `json:"cache_configuration_names"`
	Caches             []definedCache `json:"defined_caches"`
	Created            int            `json:"created_cache_count"`
	Running            int            `json:"running_cache_count"`
	LocalSite          *string        `json:"local_site"`
	Sites              []string       `json:"sites_view"`
	Relay              bool           `json:"relay_node"`
	Relays             []string       `json:"relay_nodes_address"`
	Rebalancing        bool           `json:"rebalancing_enabled"`
}

func (s *Server) describeContainer(c *call) error {
	g, caches := c.grid, c.visibleCaches()
	self, members, coordinator := g.Self(), g.Members(), g.Coordinator()
	names := mapped(caches, (*grid.Cache).Name)
	info := containerInfo{
		Version: s.Version, Name: g.Container().Name.Get(), Status: running, ClusterName: g.Container().Transport.Cluster.Get(),
		Node: self.Name, Addresses: "[" + addressOf(self) + "]", Coordinator: coordinator.ID == self.ID, CoordinatorName: coordinator.Name,
		Members: members.Names(), MemberAddresses: mapped(members, addressOf), Size: len(members),
		ConfigurationNames: names, Caches: mapped(names, func(name string) definedCache { return definedCache{name, true} }),
		Created: len(caches), Running: len(caches), Sites: list(g.SitesInView()), Relays: []string{}, Rebalancing: g.Rebalancing(),
	}
	if site := g.Site(); site != "" { // every node sends for itself
		info.LocalSite, info.Relay, info.Relays = &site, true, info.Members
	}
	for _, template := range g.DeclaredTemplates() {
		info.ConfigurationNames = append(info.ConfigurationNames, template.Name)
	}
	if c.profile == Infinispan12 {
		return c.json(struct {
			containerInfo
			Created   int    `json:"created_cache_count,string"`
			Running   int    `json:"running_cache_count,string"`
			LocalSite string `json:"local_site"`
		}{info, info.Created, info.Running, cmp.Or(g.Site(), "local")})
	}
	return c.json(info)
}

func containerHealth(c *call) error {
	type clusterHealth struct {
		Name   string   `json:"cluster_name"`
		Status string   `json:"health_status"`
		Size   int      `json:"number_of_nodes"`
		Nodes  []string `json:"node_names"`
	}
	type cacheHealth struct {
		Name   string `json:"cache_name"`
		Status string `json:"status"`
	}
	members := c.grid.Members()
	return c.json(struct {
		Cluster clusterHealth `json:"cluster_health"`
		Caches  []cacheHealth `json:"cache_health"`
	}{
		clusterHealth{c.grid.Container().Transport.Cluster.Get(), healthNames[c.grid.Health()], len(members), members.Names()},
		mapped(c.visibleCaches(), func(cache *grid.Cache) cacheHealth { return cacheHealth{cache.Name(), healthNames[cache.Health()]} }),
	})
}
