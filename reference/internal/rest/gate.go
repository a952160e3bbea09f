package rest

import (
	"net/http"
	"sync/atomic"
)

// Gate refuses every request until it is opened.
type Gate struct{ server atomic.Pointer[Server] }

// Open lets s answer from now on.
func (g *Gate) Open(s *Server) { g.server.Store(s) }

func (g *Gate) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if s := g.server.Load(); s != nil {
		s.ServeHTTP(w, r)
		return
	}
	http.Error(w, "this node has not joined its cluster yet", http.StatusServiceUnavailable)
}
