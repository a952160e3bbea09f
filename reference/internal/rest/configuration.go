package rest

import (
	"mime"
	"net/http"
	"slices"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/media"
)

var configFormats = []config.Format{config.JSON, config.XML, config.YAML}

// configSource tells how to read a posted configuration.
func (c *call) configSource() (config.Source, error) {
	contentType, params, _ := mime.ParseMediaType(c.r.Header.Get("Content-Type"))
	format := config.Format(contentType)
	if format != config.Detect && !slices.Contains(configFormats, format) {
		return config.Source{}, refuse(http.StatusUnsupportedMediaType, "send a configuration as JSON, XML or YAML, not as %s", contentType)
	}
	return config.Source{Format: format, Charset: params["charset"]}, nil
}

// sendConfig answers with a definition, in the format that the client accepts.
func (c *call) sendConfig(def interface {
	Write(config.Format, bool) []byte
}) error {
	if t, ok := media.Negotiate(c.r.Header.Get("Accept"), media.JSON, media.XML, media.YAML); ok {
		return c.send(t.Name, def.Write(config.Format(t.Name), c.pretty()))
	}
	return refuse(http.StatusNotAcceptable, "a configuration can be had as JSON, XML or YAML")
}
