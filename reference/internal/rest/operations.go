package rest

import (
	"net/http"
	"slices"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

// operationRoutes are those that stop things, or keep clients from them.
func (s *Server) operationRoutes() {
	const ignored = " /rest/v2/server/ignored-caches"
	admin, lifecycle := needs(rbac.Admin), needs(rbac.Lifecycle)
	s.handle("GET /rest/v2/server/cache-managers", signedIn, func(c *call) error { return c.json([]string{c.grid.Container().Name.Get()}) })
	s.handle("GET"+ignored, admin, listIgnored)
	s.handle("GET"+ignored+"/{manager}", admin, listIgnored)
	for _, cache := range []string{"/{cache}", "/{manager}/{cache}"} {
		s.handle("POST"+ignored+cache, admin, setIgnored)
		s.handle("DELETE"+ignored+cache, admin, setIgnored)
	}
	for _, root := range containerPaths {
		s.handle("POST "+root+"/stats?action=reset", admin, func(c *call) error {
			c.grid.ResetStatistics()
			return c.done(http.StatusNoContent, nil)
		})
	}
	s.handle("POST /rest/v2/container?action=shutdown", lifecycle, func(c *call) error {
		return c.done(http.StatusNoContent, c.grid.ShutDown(c.r.Context()))
	})
	s.handle("POST /rest/v2/server?action=stop", lifecycle, func(c *call) error {
		c.grid.DismissSelf()
		return c.done(http.StatusNoContent, nil)
	})
	s.handle("POST /rest/v2/cluster?action=stop", lifecycle.outlivingContainer(), func(c *call) error {
		if names := c.query["server"]; len(names) > 0 {
			return c.done(http.StatusNoContent, c.grid.Dismiss(c.r.Context(), names...))
		}
		return c.done(http.StatusNoContent, c.grid.Halt(c.r.Context()))
	})
}

// checkManager looks at the name of the container, which the paths of Infinispan 12 hold.
func (c *call) checkManager(name string) error {
	if name != c.grid.Container().Name.Get() {
		return refuse(http.StatusNotFound, "no cache manager is named %q", name)
	}
	return nil
}

func listIgnored(c *call) error {
	if len(c.vars) > 0 {
		if err := c.checkManager(c.vars[0]); err != nil {
			return err
		}
	}
	ignored := slices.DeleteFunc(c.grid.Caches(), func(cache *grid.Cache) bool { return !cache.Ignored() })
	return c.json(mapped(ignored, (*grid.Cache).Name))
}

func setIgnored(c *call) error {
	cache, err := c.grid.Cache(c.vars[len(c.vars)-1])
	if err == nil && len(c.vars) > 1 {
		err = c.checkManager(c.vars[0])
	}
	if err != nil {
		return err
	}
	return c.done(http.StatusNoContent, cache.SetIgnored(c.r.Context(), c.r.Method == http.MethodPost))
}
