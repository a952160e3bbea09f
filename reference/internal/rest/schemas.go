package rest

import (
	"errors"
	"mime"
	"net/http"
	"strings"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

func (s *Server) schemaRoutes() {
	// The guides also reach schemas as the entries of an internal cache.
	const schema, metadata = " /rest/v2/schemas/{schema}", " /rest/v2/caches/___protobuf_metadata"
	s.handle("GET /rest/v2/schemas", needs(rbac.BulkRead), func(c *call) error { return c.json(mapped(c.grid.SchemaNames(), c.schemaState)) })
	s.handle("GET /rest/v2/schemas?action=types", signedIn, func(c *call) error { return c.json(c.grid.Schemas().Types()) })
	s.handle("GET"+metadata+"?action=keys", needs(rbac.BulkRead), func(c *call) error { return c.json(list(c.grid.SchemaNames())) })
	for _, method := range []string{http.MethodPost, http.MethodPut} {
		s.handle(method+schema, needs(rbac.Create), func(c *call) error {
			if err := putSchema(c); err != nil {
				return err
			}
			return c.json(c.schemaState(c.schemaName()))
		})
		s.handle(method+metadata+"/{schema}", needs(rbac.Create), func(c *call) error { return c.done(http.StatusNoContent, putSchema(c)) })
	}
	for _, path := range []string{schema, metadata + "/{schema}"} {
		s.handle("GET"+path, signedIn, getSchema)
		s.handle("DELETE"+path, needs(rbac.Create), func(c *call) error {
			return c.done(http.StatusNoContent, c.grid.RemoveSchema(c.r.Context(), c.schemaName()))
		})
	}
}

func (c *call) schemaName() string { return strings.TrimSuffix(c.vars[0], ".proto") + ".proto" }

type schemaError struct {
	Message string `json:"message"`
	Cause   string `json:"cause"`
}

type schemaState struct {
	Name  string       `json:"name"`
	Error *schemaError `json:"error"`
}

func (c *call) schemaState(name string) schemaState {
	state := schemaState{Name: name}
	if err := c.grid.Schemas().Err(name); err != nil {
		state.Error = &schemaError{"Schema " + name + " has errors", err.Error()}
	}
	return state
}

func getSchema(c *call) error {
	text, err := c.grid.Schema(c.schemaName())
	if err != nil {
		return err
	}
	return c.send("text/plain", text)
}

// putSchema takes the body as text whatever its Content-Type, which is a form when curl sends a file.
func putSchema(c *call) error {
	body, err := c.body()
	if err != nil {
		return err
	}
	_, params, _ := mime.ParseMediaType(c.r.Header.Get("Content-Type"))
	text, err := config.DecodeText(body, params["charset"])
	if err == nil {
		err = c.grid.PutSchema(c.r.Context(), c.schemaName(), text, c.r.Method == http.MethodPut)
	}
	if errors.Is(err, grid.ErrExists) {
		return refuse(http.StatusConflict, "%v; PUT replaces it", err)
	}
	return err
}
