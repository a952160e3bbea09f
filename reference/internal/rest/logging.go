package rest

import (
	"net/http"

	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

func (s *Server) loggingRoutes() {
	const loggers = " /rest/v2/logging/loggers"
	s.handle("GET"+loggers, signedIn, func(c *call) error { return c.json(s.Logs.Loggers()) })
	s.handle("GET /rest/v2/logging/appenders", signedIn, func(c *call) error {
		type appender struct {
			Name string `json:"name"`
		}
		byName := map[string]appender{}
		for _, name := range s.Logs.Appenders() {
			byName[name] = appender{name}
		}
		return c.json(byName)
	})
	set := func(c *call, name string) error {
		return c.done(http.StatusNoContent, s.Logs.Set(name, c.query.Get("level"), c.query["appender"]))
	}
	s.handle("PUT"+loggers, needs(rbac.Admin), func(c *call) error { return set(c, "") })
	s.handle("PUT"+loggers+"/{logger}", needs(rbac.Admin), func(c *call) error { return set(c, c.vars[0]) })
	s.handle("DELETE"+loggers+"/{logger}", needs(rbac.Admin), func(c *call) error {
		return c.done(http.StatusNoContent, s.Logs.Remove(c.vars[0]))
	})
}
