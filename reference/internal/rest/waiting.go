package rest

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
	"github.com/gridcheck/gridcheck/reference/internal/rest/auth"
)

// Waiting answers while a node waits for its cluster. It refuses all but the action initialize with force.
type Waiting struct {
	Rescue  grid.Rescue
	Realm   *auth.Realm
	Origins Origins
}

func (h *Waiting) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if err := h.serve(w, r); err != nil {
		http.Error(w, err.Error(), statusOf(err))
	} else {
		w.WriteHeader(http.StatusNoContent)
	}
}

func (h *Waiting) serve(w http.ResponseWriter, r *http.Request) error {
	escaped, ok := strings.CutPrefix(r.URL.EscapedPath(), "/rest/v2/caches/")
	name, err := url.QueryUnescape(escaped)
	q := r.URL.Query()
	if !ok || err != nil || strings.Contains(escaped, "/") || r.Method != http.MethodPost || q.Get("action") != "initialize" {
		return refuse(http.StatusServiceUnavailable, "this node has not joined its cluster yet")
	}
	if h.Realm.Open() {
		if err := h.Origins.checkHost(r.Host); err != nil {
			return err
		}
	}
	if _, err := h.Origins.admit(w, r); err != nil {
		return err
	}
	identity := h.Realm.Authenticate(r, w.Header())
	if identity == nil {
		return refusal{status: http.StatusUnauthorized}
	}
	if err := h.Rescue.Policy().Subject(identity).Check(rbac.Admin, nil); err != nil {
		return err
	}
	if !strings.EqualFold(q.Get("force"), "true") {
		return grid.Invalid("no majority of the cluster is back, so this needs force=true, and the other nodes must be gone for good")
	}
	return h.Rescue.Initialize(r.Context(), name)
}
