package rest

import (
	"cmp"
	"net/http"
	"slices"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

func (s *Server) cacheRoutes() {
	const cache = " /rest/v2/caches/{cache}"
	admin := needs(rbac.Admin).withCache(rbac.None)
	s.handle("GET /rest/v2/caches", signedIn, listCaches)
	s.handle("GET /rest/v2/caches?action=detailed", signedIn, summariseCaches)

	s.handle("POST"+cache, needs(rbac.Create), createCache)
	s.handle("PUT"+cache, needs(rbac.Create), updateCache)
	s.handle("DELETE"+cache, needs(rbac.Create).withCache(rbac.None), func(c *call) error {
		if c.vars[0] != c.cache.Name() {
			return grid.Invalid("%q is an alias; the cache is removed by its name, %q", c.vars[0], c.cache.Name())
		}
		return c.done(http.StatusOK, c.grid.RemoveCache(c.r.Context(), c.cache))
	})
	s.handle("HEAD"+cache, onCache(rbac.None), func(c *call) error { return c.done(http.StatusNoContent, nil) })
	s.handle("GET"+cache, onCache(rbac.Monitor), describeCache)
	s.handle("GET"+cache+"?action=config", admin, func(c *call) error { return c.sendConfig(c.shown(c.cache.Config())) })

	s.handle("GET"+cache+"?action=keys", onCache(rbac.BulkRead), listKeys)
	s.handle("GET"+cache+"?action=entries", onCache(rbac.BulkRead), listEntries)
	s.handle("GET"+cache+"?action=size", onCache(rbac.BulkRead), cacheSize)
	s.handle("POST"+cache+"?action=clear", onCache(rbac.BulkWrite), func(c *call) error {
		return c.done(http.StatusNoContent, c.cache.Clear())
	})

	s.handle("GET"+cache+"?action=stats", onCache(rbac.Monitor), func(c *call) error { return c.json(c.statistics()) })
	s.handle("POST"+cache+"?action=stats-reset", admin, func(c *call) error {
		c.cache.ResetStatistics()
		return c.done(http.StatusNoContent, nil)
	})
	s.handle("GET"+cache+"?action=health", onCache(rbac.None), func(c *call) error { return c.text(healthNames[c.cache.Health()]) })

	s.handle("GET"+cache+"?action=distribution", onCache(rbac.Monitor), cacheDistribution)
	s.handle("GET"+cache+"?action=get-availability", admin, getAvailability)
	s.handle("POST"+cache+"?action=set-availability", admin, setAvailability)
	s.handle("POST"+cache+"?action=initialize", admin, initializeCache)
	for action, on := range rebalancingActions {
		s.handle("POST"+cache+"?action="+action, admin, func(c *call) error {
			return c.done(http.StatusNoContent, c.cache.SetRebalancing(c.r.Context(), on))
		})
	}
}

// visibleCaches leaves out the secured caches that give the caller no right at all.
func (c *call) visibleCaches() []*grid.Cache {
	var visible []*grid.Cache
	for _, cache := range c.grid.Caches() {
		if cache.Rights(c.subject) != rbac.None {
			visible = append(visible, cache)
		}
	}
	return visible
}

func listCaches(c *call) error {
	return c.json(mapped(c.visibleCaches(), (*grid.Cache).Name))
}

func mapped[A, B any](items []A, fn func(A) B) []B {
	out := make([]B, len(items))
	for i, item := range items {
		out[i] = fn(item)
	}
	return out
}

func createCache(c *call) error {
	cfg, err := c.postedCache()
	if err != nil {
		return err
	}
	return c.done(http.StatusOK, c.grid.CreateCache(c.r.Context(), cfg))
}

func updateCache(c *call) error {
	cfg, err := c.postedCache()
	if err != nil {
		return err
	}
	return c.done(http.StatusOK, c.grid.PutCache(c.r.Context(), cfg))
}

// postedCache reads the definition that a request gives for the cache in its path.
func (c *call) postedCache() (*config.Cache, error) {
	for _, flag := range c.flags() {
		if flag != "VOLATILE" && flag != "PERMANENT" {
			return nil, grid.Invalid("gridd does not support the flag %s", flag)
		}
	}
	body, err := c.body()
	if err != nil {
		return nil, err
	}
	name, templates := c.vars[0], c.grid.Templates()
	var cfg *config.Cache
	switch {
	case c.query.Has("template") && len(body) > 0:
		return nil, grid.Invalid("give either a template or a configuration, not both")
	case c.query.Has("template"):
		cfg, err = templates.Heir(c.query.Get("template"))
	case len(body) > 0:
		cfg, err = c.parseConfig(c.r.Header.Get("Content-Type"), body, name)
	default:
		cfg, err = templates.Match(name)
		cfg = cmp.Or(cfg, config.New(config.Local))
	}
	if err != nil {
		return nil, err
	}
	if cfg, err = templates.Resolve(cfg.Named(name)); err == nil {
		cfg.Volatile = slices.Contains(c.flags(), "VOLATILE")
	}
	return cfg, err
}

func cacheSize(c *call) error {
	size, err := c.cache.Size()
	if err != nil {
		return err
	}
	return c.json(size)
}
