package rest

import (
	"errors"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

func (s *Server) securityRoutes() {
	const security = " /rest/v2/security"
	const principal, role = security + "/roles/{principal}", security + "/permissions/{role}"
	admin := needs(rbac.Admin)
	s.handle("GET /rest/v2/login?action=config", anyone.outlivingContainer(), s.describeLogin)
	s.handle("GET"+security+"/user/acl", signedIn, describeRights)
	s.handle("POST"+security+"/cache?action=flush", admin, func(c *call) error { return c.done(http.StatusNoContent, c.grid.FlushUsers(c.r.Context())) })
	s.handle("GET"+security+"/users", admin, func(c *call) error {
		realm, names := s.Realm.Users()
		return c.json(map[string][]string{realm + ":properties": list(names)})
	})
	s.handle("GET"+security+"/principals", admin, func(c *call) error { return c.json(list(slices.Sorted(maps.Keys(c.grid.Policy().Grants)))) })
	s.handle("GET"+security+"/roles", admin, func(c *call) error { return c.json(slices.Sorted(maps.Keys(c.grid.Policy().Roles))) })
	s.handle("GET"+security+"/roles?action=detailed", admin, func(c *call) error {
		roles := map[string]roleInfo{}
		for name, r := range c.grid.Policy().Roles {
			roles[name] = describeRole("", r)
		}
		return c.json(roles)
	})
	s.handle("GET"+principal, admin, func(c *call) error { return c.json(list(c.grid.Policy().RolesOf(c.vars[0]))) })
	s.handle("PUT"+principal+"?action=grant", admin, func(c *call) error {
		return s.audit(c, "granted roles", c.grid.Grant(c.r.Context(), c.vars[0], c.query["role"]))
	})
	s.handle("PUT"+principal+"?action=deny", admin, func(c *call) error {
		return s.audit(c, "denied roles", c.grid.Deny(c.r.Context(), c.vars[0], c.query["role"]))
	})
	s.handle("GET"+role, admin, func(c *call) error {
		r, err := c.grid.Role(c.vars[0])
		if err != nil {
			return err
		}
		return c.json(describeRole(c.vars[0], r))
	})
	s.handle("POST"+role, admin, s.putRole)
	s.handle("PUT"+role, admin, s.putRole)
	s.handle("DELETE"+role, admin, func(c *call) error { return s.audit(c, "removed a role", c.grid.RemoveRole(c.r.Context(), c.vars[0])) })
	s.handle("GET /rest/v2/caches?action=role-accessible", admin, accessibleCaches)
}

// audit answers a change of roles, and logs who made it.
func (s *Server) audit(c *call, what string, err error) error {
	if err == nil {
		s.security.Info().Str("user", c.subject.Name).Str("of", c.vars[0]).Strs("to", slices.Concat(c.query["role"], c.query["permission"])).Msg(what)
	}
	return c.done(http.StatusNoContent, err)
}

func (s *Server) describeLogin(c *call) error {
	ways := map[string]string{"mode": "HTTP", "ready": "true"}
	if s.Realm.Open() {
		ways["mode"] = "NONE"
	}
	for _, mechanism := range s.Realm.Mechanisms() {
		ways[mechanism] = "true"
	}
	return c.json(ways)
}

type roleInfo struct {
	Name        string   `json:"name,omitempty"`
	Permissions []string `json:"permissions"`
	Description string   `json:"description"`
	Implicit    bool     `json:"implicit"`
	Inheritable bool     `json:"inheritable"` // by the caches that list no roles
}

func describeRole(name string, r rbac.Role) roleInfo {
	return roleInfo{name, list(r.Permissions), r.Description, r.Implicit, true}
}

func (s *Server) putRole(c *call) error {
	description, err := c.body()
	if err != nil {
		return err
	}
	change := c.grid.CreateRole
	if c.r.Method == http.MethodPut {
		change = c.grid.UpdateRole
	}
	err = change(c.r.Context(), c.vars[0], c.query["permission"], strings.TrimSpace(string(description)))
	if errors.Is(err, grid.ErrExists) {
		return refuse(http.StatusConflict, "%v; PUT changes it", err)
	}
	return s.audit(c, "defined a role", err)
}

func describeRights(c *call) error {
	type principal struct {
		Name string `json:"name"`
		Type string `json:"type"`
	}
	principals := []principal{}
	if c.subject.Name != "" {
		principals = append(principals, principal{c.subject.Name, "NamePrincipal"})
	}
	for _, group := range c.subject.Groups {
		principals = append(principals, principal{group, "GroupPrincipal"})
	}
	caches := map[string][]string{}
	for _, cache := range c.visibleCaches() {
		caches[cache.Name()] = cache.Rights(c.subject).Names()
	}
	return c.json(struct {
		Subject []principal         `json:"subject"`
		Global  []string            `json:"global"`
		Caches  map[string][]string `json:"caches"`
	}{principals, c.subject.Rights(nil).Names(), caches})
}

func accessibleCaches(c *call) error {
	name := c.query.Get("role")
	if name == "" {
		return grid.Invalid("the parameter role is missing")
	}
	role, err := c.grid.Role(name)
	if err != nil {
		return err
	}
	holder := &rbac.Subject{Roles: []rbac.Held{{Role: name, Permits: role.Permits()}}}
	secured, open := []string{}, []string{}
	for _, cache := range c.grid.Caches() {
		if !cache.Secured() {
			open = append(open, cache.Name())
		} else if cache.Rights(holder) != rbac.None {
			secured = append(secured, cache.Name())
		}
	}
	return c.json(map[string][]string{"secured": secured, "non-secured": open})
}
