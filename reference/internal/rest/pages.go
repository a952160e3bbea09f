package rest

import (
	"cmp"
	"net/http"
	"path"
	"strings"
	"sync"
)

var pageTypes = map[string]string{".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".yaml": "application/yaml"}

// pageRoutes serve the contract and its reference page, which are public and the same on every node.
func (s *Server) pageRoutes() {
	if s.Pages == nil {
		return
	}
	pages, public := sync.OnceValues(s.Pages), anyone.outlivingContainer()
	send := func(c *call, name string) error {
		files, err := pages()
		if err != nil || files[name] == nil {
			return cmp.Or(err, refuse(http.StatusNotFound, "there is no page %q", name))
		}
		// Not c.send, which keeps a browser from running what users have stored.
		c.w.Header().Set("Content-Type", pageTypes[path.Ext(name)]+"; charset=UTF-8")
		_, _ = c.w.Write(files[name])
		return nil
	}
	s.handle("GET /openapi.yaml", public, func(c *call) error { return send(c, "openapi.yaml") })
	s.handle("GET /docs/{file}", public, func(c *call) error { return send(c, c.vars[0]) })
	s.handle("GET /docs", public, func(c *call) error {
		if !strings.HasSuffix(c.r.URL.Path, "/") { // the page's links are relative
			http.Redirect(c.w, c.r, "/docs/", http.StatusMovedPermanently)
			return nil
		}
		return send(c, "index.html")
	})
}
