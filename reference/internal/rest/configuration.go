package rest

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/media"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

func (s *Server) configurationRoutes() {
	const cache = " /rest/v2/caches/{cache}"
	admin := needs(rbac.Admin).withCache(rbac.None)
	s.handle("POST /rest/v2/caches?action=convert", signedIn, convertConfig)
	s.handle("POST /rest/v2/caches?action=toJSON", signedIn, convertConfig)
	s.handle("POST /rest/v2/caches?action=compare", signedIn, compareConfigs)
	s.handle("GET"+cache+"?action=get-mutable-attributes", admin, mutableAttributes)
	s.handle("POST"+cache+"?action=set-mutable-attribute", admin, setAttribute)
	s.handle("GET /rest/v2/server/caches/defaults", signedIn, func(c *call) error {
		return c.send(media.JSON.Name, config.Defaults(c.pretty()))
	})
	for _, container := range containerPaths {
		s.handle("GET "+container+"/config", signedIn, func(c *call) error { return c.sendConfig(c.grid.Container()) })
		s.handle("GET "+container+"/cache-configs", signedIn, func(c *call) error {
			return c.sendConfigs(mapped(c.visibleCaches(), (*grid.Cache).Config))
		})
		s.handle("GET "+container+"/cache-configs/templates", signedIn, func(c *call) error {
			return c.sendConfigs(c.grid.DeclaredTemplates())
		})
	}
}

// configSource tells how to read a configuration that came with this Content-Type.
func configSource(contentType string, body []byte) (config.Source, error) {
	name, params, _ := mime.ParseMediaType(contentType)
	source := config.Source{Charset: params["charset"]}
	switch {
	case strings.HasSuffix(name, "xml"):
		source.Format = config.XML
	case strings.HasSuffix(name, "json"):
		source.Format = config.JSON
	case strings.HasSuffix(name, "yaml"), strings.HasSuffix(name, "yml"):
		source.Format = config.YAML
	// What clients send when nobody chose a type.
	case slices.Contains([]string{"", media.Text.Name, media.Form.Name, media.Bytes.Name}, name) && config.Recognisable(body):
	default:
		return source, refuse(http.StatusUnsupportedMediaType, "send a configuration as application/json, application/xml or application/yaml")
	}
	return source, nil
}

// parseConfig reads a cache's definition. The name picks one out of several.
func (c *call) parseConfig(contentType string, body []byte, name string) (*config.Cache, error) {
	source, err := configSource(contentType, body)
	if err != nil {
		return nil, err
	}
	source.Name, source.Schema12 = name, c.profile == Infinispan12
	return source.Parse(body)
}

// configFormat picks the format that the client accepts; without a preference, the first.
func (c *call) configFormat(offers ...media.Type) (config.Format, error) {
	if t, ok := media.Negotiate(c.r.Header.Get("Accept"), offers...); ok {
		return config.Format(t.Name), nil
	}
	return "", refuse(http.StatusNotAcceptable, "a configuration can be had as JSON, XML or YAML")
}

// sendConfig answers with a definition, in the format that the client accepts.
func (c *call) sendConfig(def interface {
	Write(config.Format, bool) []byte
}) error {
	format, err := c.configFormat(media.JSON, media.XML, media.YAML)
	if err != nil {
		return err
	}
	return c.send(string(format), def.Write(format, c.pretty()))
}

// shown returns a definition as the profile shows it: Infinispan 12 does not wrap it in its name.
func (c *call) shown(cfg *config.Cache) *config.Cache {
	if c.profile != Infinispan12 {
		return cfg
	}
	return cfg.Named("")
}

// sendConfigs lists definitions. Any user may ask, so only an administrator sees how stores are reached.
func (c *call) sendConfigs(definitions []*config.Cache) error {
	type named struct {
		Name          string          `json:"name"`
		Configuration json.RawMessage `json:"configuration"`
	}
	return c.json(mapped(definitions, func(cfg *config.Cache) named {
		if c.subject.Check(rbac.Admin, nil) != nil {
			cfg = cfg.WithoutStoreSettings()
		}
		return named{cfg.Name, c.shown(cfg).Write(config.JSON, false)}
	}))
}

func convertConfig(c *call) error {
	body, err := c.body()
	if err != nil {
		return err
	}
	cfg, err := c.parseConfig(c.r.Header.Get("Content-Type"), body, "")
	if err != nil {
		return err
	}
	return c.sendConfig(c.shown(cfg))
}

func compareConfigs(c *call) error {
	ignoreMutable, err := c.boolean("ignoreMutable")
	if err != nil {
		return err
	}
	pair, err := c.postedPair()
	if err != nil {
		return err
	}
	differences := slices.DeleteFunc(pair[0].Differences(pair[1]), func(d config.Difference) bool { return d.Mutable && ignoreMutable })
	if len(differences) > 0 {
		return refuse(http.StatusConflict, "%s", strings.Join(mapped(differences, config.Difference.String), "\n"))
	}
	return c.done(http.StatusNoContent, nil)
}

// postedPair reads the two definitions of a multipart body, with what they inherit.
func (c *call) postedPair() ([]*config.Cache, error) {
	body, err := c.body()
	if err != nil {
		return nil, err
	}
	_, params, _ := mime.ParseMediaType(c.r.Header.Get("Content-Type"))
	var pair []*config.Cache
	for parts := multipart.NewReader(bytes.NewReader(body), params["boundary"]); ; {
		part, err := parts.NextPart()
		if errors.Is(err, io.EOF) && len(pair) == 2 {
			return pair, nil
		}
		var text []byte
		if err == nil {
			text, err = io.ReadAll(part)
		}
		if err != nil || len(pair) == 2 {
			return nil, grid.Invalid("the body must be multipart/form-data with two configurations")
		}
		cfg, err := c.parseConfig(part.Header.Get("Content-Type"), text, "")
		if err == nil {
			cfg, err = c.grid.DeclaredTemplates().Resolve(cfg)
		}
		if err != nil {
			return nil, grid.Invalid("part %d: %v", len(pair)+1, err)
		}
		pair = append(pair, cfg)
	}
}

func mutableAttributes(c *call) error {
	full, err := c.boolean("full")
	if err != nil {
		return err
	}
	attributes := c.cache.Config().MutableAttributes()
	if !full {
		return c.json(mapped(attributes, func(a config.MutableAttribute) string { return a.Name }))
	}
	byName := map[string]config.MutableAttribute{}
	for _, a := range attributes {
		byName[a.Name] = a
	}
	return c.json(byName)
}

func setAttribute(c *call) error {
	if !c.query.Has("attribute-name") || !c.query.Has("attribute-value") {
		return grid.Invalid("the parameters attribute-name and attribute-value are needed")
	}
	value := strings.Join(c.query["attribute-value"], " ")
	return c.done(http.StatusOK, c.cache.SetAttribute(c.r.Context(), c.query.Get("attribute-name"), value))
}
