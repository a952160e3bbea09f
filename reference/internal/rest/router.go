package rest

import (
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
)

// route is one operation of the contract.
type route struct {
	access access
	handle func(*call) error
}

// branch is a place in the tree of paths. The standard router will not do: it cleans
// paths, which changes keys, and it does not know that ?action= selects the operation.
type branch struct {
	literals map[string]*branch
	variable *branch
	path     string                      // as it was registered
	methods  map[string]map[string]route // by method, then by action
}

// handle registers a route such as "GET /rest/v2/caches/{cache}?action=size".
func (s *Server) handle(pattern string, who access, fn func(*call) error) {
	method, target, _ := strings.Cut(pattern, " ")
	path, action, _ := strings.Cut(target, "?action=")
	if strings.HasPrefix(path, "/rest/v2/server") || strings.HasPrefix(path, "/rest/v2/logging") {
		who = who.outlivingContainer()
	}
	b := &s.root
	for part := range strings.SplitSeq(strings.TrimPrefix(path, "/"), "/") {
		b = b.grow(part)
	}
	if b.methods == nil {
		b.path, b.methods = path, map[string]map[string]route{}
	}
	if b.methods[method] == nil {
		b.methods[method] = map[string]route{}
	}
	if _, twice := b.methods[method][action]; twice || !who.declared {
		panic("route " + pattern + " is registered twice, or without saying who may use it")
	}
	b.methods[method][action] = route{who, fn}
}

func (b *branch) grow(part string) *branch {
	if strings.HasPrefix(part, "{") {
		if b.variable == nil {
			b.variable = &branch{}
		}
		return b.variable
	}
	if b.literals == nil {
		b.literals = map[string]*branch{}
	}
	if b.literals[part] == nil {
		b.literals[part] = &branch{}
	}
	return b.literals[part]
}

// match prefers literals, and falls back on a variable: any word can be a key.
func (b *branch) match(path string, vars []string) (*branch, []string) {
	if path == "" {
		if b.methods == nil {
			return nil, nil
		}
		return b, vars
	}
	part, rest, _ := strings.Cut(path, "/")
	if next := b.literals[part]; next != nil {
		if found, all := next.match(rest, vars); found != nil {
			return found, all
		}
	}
	if b.variable == nil || part == "" {
		return nil, nil
	}
	return b.variable.match(rest, append(vars, part))
}

func rawPath(u *url.URL) string {
	if u.RawPath != "" {
		return u.RawPath
	}
	return u.EscapedPath()
}

// find returns the route of a call, and fills in its variables.
func (b *branch) find(c *call) (route, error) {
	path := rawPath(c.r.URL)
	found, vars := b.match(strings.TrimPrefix(path, "/"), c.room[:0])
	if found == nil {
		return route{}, refuse(http.StatusNotFound, "there is no route %s", path)
	}
	c.pattern = found.path
	var err error
	for i := range vars {
		// As in a query, a bare plus sign is a space: Infinispan's clients encode names that way.
		if vars[i], err = url.QueryUnescape(vars[i]); err != nil {
			return route{}, refuse(http.StatusBadRequest, "the path is not percent-encoded: %v", err)
		}
	}
	if c.vars = vars; c.r.URL.RawQuery != "" {
		if c.query, err = url.ParseQuery(strings.ReplaceAll(c.r.URL.RawQuery, ";", "%3B")); err != nil {
			return route{}, refuse(http.StatusBadRequest, "the query is not percent-encoded: %v", err)
		}
	}
	actions := found.methods[c.r.Method]
	if actions == nil {
		allowed := strings.Join(slices.Sorted(maps.Keys(found.methods)), ", ")
		c.w.Header().Set("Allow", allowed)
		return route{}, refuse(http.StatusMethodNotAllowed, "this route takes %s, not %s", allowed, c.r.Method)
	}
	action := c.query.Get("action")
	rt, ok := actions[action]
	if !ok {
		known := slices.DeleteFunc(slices.Sorted(maps.Keys(actions)), func(a string) bool { return a == "" })
		return route{}, refuse(http.StatusBadRequest, "%s on this route has no action %q; its actions are [%s]", c.r.Method, action, strings.Join(known, ", "))
	}
	return rt, nil
}
