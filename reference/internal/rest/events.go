package rest

import (
	"context"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"net/http"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/media"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

const (
	eventStream = "text/event-stream"
	// slowListener is how long a listener may leave its connection full before it is dropped.
	slowListener = 10 * time.Second
)

func (s *Server) eventRoutes() {
	s.handle("GET /rest/v2/caches/{cache}?action=listen", onCache(rbac.Listen), s.listenToCache)
	s.handle("GET /rest/v2/container/config?action=listen", needs(rbac.Admin), func(c *call) error { return s.listenToContainer(c, false) })
	s.handle("GET /rest/v2/container?action=listen", needs(rbac.Admin), func(c *call) error { return s.listenToContainer(c, true) })
}

// EndStreams ends every event stream, which would otherwise hold up a shutdown.
func (s *Server) EndStreams() { s.endStreams() }

// listener is the signature of the grid's Listen methods.
type listener[E any] func(ctx context.Context, current bool, deliver func([]E) error) error

var lineBreaks = strings.NewReplacer("\r\n", "\ndata: ", "\r", "\ndata: ", "\n", "\ndata: ")

// streamEvents answers with server-sent events. describe gives an event's name, or "" to pass over it, and its data.
func streamEvents[E any](s *Server, c *call, listen listener[E], describe func(E) (string, []byte)) error {
	current, err := c.boolean("includeCurrentState")
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(c.r.Context())
	defer cancel()
	defer context.AfterFunc(s.streams, cancel)()
	control, open := http.NewResponseController(c.w), false
	err = listen(ctx, current, func(events []E) error {
		if err := c.authorize(); err != nil { // a stream can outlast its user's rights
			return err
		}
		if !open {
			open = true
			c.w.Header().Set("Content-Type", eventStream)
			c.w.Header().Set("Cache-Control", "no-cache")
		}
		_ = control.SetWriteDeadline(time.Now().Add(slowListener))
		defer control.SetWriteDeadline(time.Time{}) //nolint:errcheck // a broken connection fails the next write
		for _, e := range events {
			if name, data := describe(e); name != "" {
				_, _ = fmt.Fprintf(c.w, "event: %s\ndata: %s\n\n", name, lineBreaks.Replace(string(data))) // Flush reports the error
			}
		}
		return control.Flush()
	})
	if !open {
		return err
	}
	if ctx.Err() == nil && !grid.IsNotFound(err) {
		s.Log.Warn().Err(err).Str("client", c.r.RemoteAddr).Msg("dropped a listener")
	}
	return nil
}

// payloadFormat picks the format of the events' data. A browser's EventSource asks only for the stream, and gets the first.
func (c *call) payloadFormat(offers ...media.Type) (media.Type, error) {
	t, ok := media.Negotiate(c.r.Header.Get("Accept"), append(offers, media.Type{Name: eventStream})...)
	if !ok {
		return t, refuse(http.StatusNotAcceptable, "these events can be had as %s", strings.Join(mapped(offers, media.Type.String), ", "))
	}
	if t.Name == eventStream {
		t = offers[0]
	}
	return t, nil
}

var entryEvents = map[grid.EntryChange]string{
	grid.EntryCreated: "cache-entry-created", grid.EntryModified: "cache-entry-modified",
	grid.EntryRemoved: "cache-entry-removed", grid.EntryExpired: "cache-entry-expired",
}

func (s *Server) listenToCache(c *call) error {
	format, err := c.payloadFormat(media.JSON, media.Text)
	if err != nil {
		return err
	}
	stored, _ := c.cache.Encoding()
	return streamEvents(s, c, c.cache.Listen, func(e grid.EntryEvent) (string, []byte) {
		key, err := c.schemas(stored).Convert([]byte(e.Key), stored, format)
		if err != nil {
			if key = c.readable([]byte(e.Key), stored); format == media.JSON {
				key = appendString(nil, string(key))
			}
		}
		return entryEvents[e.Change], key
	})
}

var definitionEvents = map[grid.ContainerChange]string{
	grid.CacheCreated: "create-cache", grid.CacheUpdated: "update-cache", grid.TemplateCreated: "create-template",
}

func (s *Server) listenToContainer(c *call, lifecycle bool) error {
	t, err := c.payloadFormat(media.YAML, media.JSON, media.XML)
	if err != nil {
		return err
	}
	return streamEvents(s, c, c.grid.Listen, func(e grid.ContainerEvent) (string, []byte) {
		switch {
		case e.Config != nil:
			return definitionEvents[e.Change], []byte(strings.TrimSpace(string(e.Config.WriteDocument(config.Format(t.Name), c.pretty()))))
		case e.Change == grid.CacheRemoved:
			return "remove-cache", []byte(e.Name)
		case lifecycle:
			return "lifecycle-event", lifecycleRecord(e, t)
		}
		return "", nil
	})
}

func lifecycleRecord(e grid.ContainerEvent, t media.Type) []byte {
	type log struct {
		Category string `json:"category" xml:"category,attr"`
		Content  struct {
			Level   string `json:"level" xml:"level,attr"`
			Message string `json:"message" xml:"message,attr"`
		} `json:"content" xml:"content"`
		Meta struct {
			Instant time.Time `json:"instant" xml:"instant,attr"`
			Scope   string    `json:"scope" xml:"scope,attr"`
		} `json:"meta" xml:"meta"`
	}
	record := log{Category: "LIFECYCLE"}
	record.Content.Level, record.Content.Message = "INFO", "node "+e.Name+" joined the cluster"
	if e.Change == grid.NodeLeft {
		record.Content.Message = "node " + e.Name + " left the cluster"
	}
	record.Meta.Instant, record.Meta.Scope = time.Now().UTC(), e.Name
	// Plain strings and a time always encode.
	data, _ := json.Marshal(map[string]log{"log": record})
	switch t {
	case media.XML:
		data, _ = xml.Marshal(record)
	case media.YAML:
		data, _ = yaml.Marshal(map[string]log{"log": record})
	}
	return data
}
