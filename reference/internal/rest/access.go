package rest

import (
	"net/http"

	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

// access says who may use a route. No route can be registered without one.
type access struct {
	declared  bool
	anonymous bool
	container rbac.Permission
	cache     bool // the first variable of the path names a cache, which must exist
	onCache   rbac.Permission
	outlives  bool // the route still answers when the container has been shut down
}

var (
	anyone   = access{declared: true, anonymous: true}
	signedIn = access{declared: true}
)

// needs requires a permission on the container.
func needs(p rbac.Permission) access { return access{declared: true, container: p} }

// withCache also looks up the route's cache, and requires a permission on it if it is secured.
func (a access) withCache(p rbac.Permission) access {
	a.cache, a.onCache = true, p
	return a
}

func onCache(p rbac.Permission) access { return signedIn.withCache(p) }

func (a access) outlivingContainer() access {
	a.outlives = true
	return a
}

var errShutDown = refuse(http.StatusServiceUnavailable, "the container has been shut down")

// authorize holds the call to its route's access, under the roles as they are now.
func (c *call) authorize() (err error) {
	a := c.access
	if c.identity != nil {
		c.subject = c.grid.Policy().Subject(c.identity)
	}
	if a.container != rbac.None {
		if err := c.subject.Check(a.container, nil); err != nil {
			return err
		}
	}
	if !a.outlives && c.grid.IsShutDown() {
		return errShutDown
	}
	if !a.cache {
		return nil
	}
	if c.cache, err = c.grid.Cache(c.vars[0]); err != nil {
		return err
	}
	if err = c.cache.Allows(c.subject, a.onCache); err == nil && a.onCache != rbac.None && c.cache.Ignored() {
		return refuse(http.StatusServiceUnavailable, "cache %q is on the server's list of ignored caches", c.cache.Name())
	}
	return err
}
