// Package rest is gridd's HTTP interface: routing, authentication, negotiation,
// and the one place where errors become statuses. It talks to the grid alone.
package rest

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"

	"github.com/rs/zerolog"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/logs"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
	"github.com/gridcheck/gridcheck/reference/internal/rest/auth"
	"github.com/gridcheck/gridcheck/reference/internal/rest/endpoint"
)

// Options configure the interface.
type Options struct {
	Grid     *grid.Grid
	Realm    *auth.Realm
	Endpoint *endpoint.Endpoint
	Logs     *logs.Tree
	Profile  Profile
	Version  string
	MaxBody  int
	Origins  Origins
	Traces   *Traces // nil for none
	// OpenMetrics lets /metrics be read without a login.
	OpenMetrics bool
	Pages       func() (map[string][]byte, error) // nil for none
}

// Server answers HTTP requests.
type Server struct {
	Options
	Log        zerolog.Logger
	security   zerolog.Logger
	observers  observers
	root       branch
	streams    context.Context
	endStreams context.CancelFunc
}

// New returns the handler of every route.
func New(o Options) *Server {
	s := &Server{Options: o, Log: o.Logs.Get(logs.REST), security: o.Logs.Get(logs.Security), observers: newObservers(o)}
	s.streams, s.endStreams = context.WithCancel(context.Background())
	s.entryRoutes()
	s.configurationRoutes()
	s.schemaRoutes()
	s.searchRoutes()
	s.eventRoutes()
	s.cacheRoutes()
	s.counterRoutes()
	s.containerRoutes()
	s.operationRoutes()
	s.diagnosticRoutes()
	s.loggingRoutes()
	s.backupRoutes()
	s.securityRoutes()
	s.metricsRoutes()
	s.upgradeRoutes()
	s.siteRoutes()
	s.taskRoutes()
	s.pageRoutes()
	return s
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	c := &call{w: w, r: r, grid: s.Grid, profile: s.Profile, maxBody: s.MaxBody}
	stall := s.Endpoint.Options().Stall
	if r.ContentLength != 0 {
		c.paced = pacedBody{ReadCloser: r.Body, w: w, stall: stall}
		c.paced.renew() // also for a body that is refused, which net/http reads past
	}
	observed := s.observers.wanted()
	if observed || r.ProtoMajor == 2 {
		c.watched, c.w = watchedWriter{ResponseWriter: w, status: http.StatusOK}, &c.watched
		if r.ProtoMajor == 2 {
			c.watched.stall = stall
		}
	}
	if observed {
		defer s.observers.begin(c)()
	}
	if err := s.serve(c); err != nil {
		s.fail(c, err)
	}
}

func (s *Server) serve(c *call) error {
	if s.Realm.Open() {
		if err := s.Origins.checkHost(c.r.Host); err != nil {
			return err
		}
	}
	if answered, err := s.Origins.admit(c.w, c.r); answered || err != nil {
		return err
	}
	rt, err := s.find(c)
	if err != nil {
		return err
	}
	if !rt.access.anonymous {
		if c.identity = s.Realm.Authenticate(c.r, c.w.Header()); c.identity == nil {
			return refusal{status: http.StatusUnauthorized}
		}
		endpoint.Identify(c.r, c.identity.Name)
	}
	c.access = rt.access
	if err := c.authorize(); err != nil {
		return err
	}
	if c.paced.ReadCloser != nil {
		// net/http must get its own body back, to know whether the client still waits for 100 Continue.
		c.r.Body = &c.paced
		defer func() { c.r.Body = c.paced.ReadCloser }()
	}
	return rt.handle(c)
}

// IsBrief implements endpoint.Brief, for the operations on one entry.
func (s *Server) IsBrief(r *http.Request) bool {
	var room [3]string
	found, _ := s.root.match(strings.TrimPrefix(rawPath(r.URL), "/"), room[:0])
	return found != nil && found.path == entryPath && r.URL.RawQuery == "" && !s.Profile.Legacy()
}

func (s *Server) find(c *call) (route, error) {
	if s.Profile.Legacy() {
		return s.findLegacy(c)
	}
	return s.root.find(c)
}

// refusal is an error that belongs to HTTP itself.
type refusal struct {
	status int
	text   string
}

func (r refusal) Error() string { return r.text }

func refuse(status int, format string, args ...any) error {
	return refusal{status, fmt.Sprintf(format, args...)}
}

func statusOf(err error) int {
	if r, ok := errors.AsType[refusal](err); ok {
		return r.status
	}
	switch {
	case errors.Is(err, rbac.ErrDenied):
		return http.StatusForbidden
	case grid.IsUndecided(err):
		return http.StatusGatewayTimeout
	case grid.IsRefused(err):
		return http.StatusServiceUnavailable
	case grid.IsNotFound(err), errors.Is(err, logs.ErrNoLogger):
		return http.StatusNotFound
	case grid.IsInvalid(err), errors.Is(err, grid.ErrExists), errors.Is(err, logs.ErrInvalid):
		return http.StatusBadRequest
	}
	return http.StatusInternalServerError
}

var reasonType = []string{"text/plain; charset=UTF-8"}

func (s *Server) fail(c *call, err error) {
	status, text := statusOf(err), err.Error()
	if status == http.StatusInternalServerError {
		s.Log.Error().Err(err).Str("method", c.r.Method).Str("path", c.r.URL.EscapedPath()).Msg("request failed")
	} else if status == http.StatusForbidden || status == http.StatusUnauthorized && len(c.r.Header["Authorization"]) > 0 {
		// Not the name of a failed login: people type their password there.
		s.security.Debug().Int("status", status).Str("client", c.r.RemoteAddr).Str("route", c.pattern).Str("reason", text).Msg("refused a request")
	}
	if h := c.w.Header(); text != "" {
		h["Content-Type"], h["X-Content-Type-Options"] = reasonType, noSniffing
	} else if status >= http.StatusBadRequest {
		h["Content-Type"] = reasonType
	}
	c.w.WriteHeader(status)
	_, _ = io.WriteString(c.w, text)
}
