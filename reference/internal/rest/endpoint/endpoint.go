// Package endpoint is gridd's port for clients: connections and their limits, TLS, and the versions of HTTP.
// It knows no route.
package endpoint

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	stdlog "log"
	"net"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/rs/zerolog"
)

// Options configure an endpoint.
type Options struct {
	TLS            *tls.Config // nil for clear text
	MaxHeader      int
	MaxConnections int
	// Stall bounds the time for a request's header, and for each Stride of a body or an answer.
	Stall time.Duration
	Idle  time.Duration // between requests
	Log   zerolog.Logger
}

// Stride is how many bytes a client must send or take within the stall time-out.
const Stride = 64 << 10

// Endpoint answers 503 until it is opened: joining a cluster can take long, and a client deserves an answer.
type Endpoint struct {
	options  Options
	listener *listener
	returned *returns
	server   *http.Server
	closing  atomic.Bool
	handler  atomic.Pointer[http.Handler]
}

// Listen starts to serve.
func Listen(address *net.TCPAddr, o Options) (*Endpoint, error) {
	tcp, err := net.ListenTCP("tcp", address)
	if err != nil {
		return nil, err
	}
	e := &Endpoint{options: o, listener: &listener{Listener: tcp, limit: o.MaxConnections, stall: o.Stall, open: map[*conn]struct{}{}}}
	e.server = &http.Server{
		Handler: e, TLSConfig: o.TLS.Clone(), Protocols: new(http.Protocols), ConnContext: withConn,
		MaxHeaderBytes: o.MaxHeader, ReadHeaderTimeout: o.Stall, IdleTimeout: o.Idle, ErrorLog: stdlog.New(complaints{o.Log}, "", 0),
	}
	e.server.Protocols.SetHTTP1(true)
	e.server.Protocols.SetHTTP2(true)
	e.server.Protocols.SetUnencryptedHTTP2(true)
	e.returned = &returns{tcp, make(chan net.Conn), make(chan struct{})}
	if o.TLS == nil {
		go e.server.Serve(e.returned) //nolint:errcheck // it ends only when it is closed
	}
	go func() {
		serve := e.server.Serve
		if o.TLS != nil {
			serve = func(l net.Listener) error { return e.server.ServeTLS(l, "", "") }
		}
		if err := serve(e.listener); !errors.Is(err, http.ErrServerClosed) && !errors.Is(err, net.ErrClosed) {
			o.Log.Error().Err(err).Msg("the REST port has stopped")
		}
	}()
	return e, nil
}

// complaints logs what net/http has to say, which is mostly about clients that broke off.
type complaints struct{ log zerolog.Logger }

func (c complaints) Write(line []byte) (int, error) {
	c.log.Warn().Msg(string(line[:len(line)-1]))
	return len(line), nil
}

// Open lets h answer from now on.
func (e *Endpoint) Open(h http.Handler) { e.handler.Store(&h) }

// Address returns where the endpoint listens.
func (e *Endpoint) Address() *net.TCPAddr { return e.listener.Addr().(*net.TCPAddr) }

// Options returns what the endpoint was started with.
func (e *Endpoint) Options() *Options { return &e.options }

// URL returns the server's root.
func (e *Endpoint) URL() string {
	if e.options.TLS != nil {
		return "https://" + e.Address().String()
	}
	return "http://" + e.Address().String()
}

func (e *Endpoint) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	switch h := e.handler.Load(); {
	case e.listener.crowded.Load() > 0 && connOf(r).excess:
		w.Header().Set("Connection", "close")
		w.Header().Set("Retry-After", "1")
		http.Error(w, fmt.Sprintf("the server is at its limit of %d connections", e.options.MaxConnections), http.StatusServiceUnavailable)
	case h == nil:
		http.Error(w, "this node has not joined its cluster yet", http.StatusServiceUnavailable)
	case !e.upgrade(w, r) && !e.divert(*h, w, r):
		(*h).ServeHTTP(w, r)
	}
}

// Shutdown takes no more requests, and waits for those that are under way.
func (e *Endpoint) Shutdown(ctx context.Context) {
	e.closing.Store(true)
	_ = e.server.Shutdown(ctx) // Close cuts off what is left
	for e.listener.detached.Load() > 0 && ctx.Err() == nil {
		for _, c := range e.listener.all() {
			if c.idle.Load() {
				_ = c.SetReadDeadline(time.Now())
			}
		}
		time.Sleep(10 * time.Millisecond)
	}
}

// Close cuts every connection.
func (e *Endpoint) Close() {
	_ = e.server.Close()
	_ = e.listener.Close()
	for _, c := range e.listener.all() { // those in lanes and the upgraded ones are no longer the server's
		_ = c.Close()
	}
}
