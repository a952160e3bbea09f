package rest

import (
	"bytes"
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/media"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

// findLegacy routes a call of Infinispan 5 or JBoss Data Grid 6. The key is the whole rest of the path.
func (s *Server) findLegacy(c *call) (route, error) {
	root := map[Profile]string{Infinispan5: "/", DataGrid6: "/rest/"}[s.Profile]
	path, ok := strings.CutPrefix(c.r.URL.EscapedPath(), root)
	cache, key, _ := strings.Cut(path, "/")
	if !ok || cache == "" {
		return route{}, refuse(http.StatusNotFound, "an entry is at %s{cache}/{key}", root)
	}
	cache, _ = url.PathUnescape(cache) // EscapedPath is always valid
	key, _ = url.PathUnescape(key)
	c.vars = []string{cache, key}
	allowed := "DELETE, GET, HEAD, POST, PUT"
	switch method := c.r.Method; {
	case key == "" && method == http.MethodDelete:
		return route{onCache(rbac.BulkWrite), func(c *call) error { return s.perform(c, c.cache.Clear) }}, nil
	case key == "":
		allowed = http.MethodDelete
	case method == http.MethodGet, method == http.MethodHead:
		return route{onCache(rbac.Read), getLegacy}, nil
	case method == http.MethodPut, method == http.MethodPost:
		return route{onCache(rbac.Write), s.putLegacy}, nil
	case method == http.MethodDelete:
		return route{onCache(rbac.Write), s.deleteLegacy}, nil
	}
	c.w.Header().Set("Allow", allowed)
	return route{}, refuse(http.StatusMethodNotAllowed, "this route takes %s, not %s", allowed, c.r.Method)
}

// perform carries out a change. With performAsync it answers first; the next request on
// the connection still waits its turn, which keeps a client's changes in order and their number bounded.
func (s *Server) perform(c *call, change func() error) error {
	if !strings.EqualFold(c.r.Header.Get("performAsync"), "true") {
		return c.done(http.StatusOK, change())
	}
	c.w.Header().Set("Content-Length", "0")
	_ = http.NewResponseController(c.w).Flush() // the change goes ahead even if the client has gone
	if err := change(); err != nil && statusOf(err) >= http.StatusInternalServerError {
		s.Log.Warn().Err(err).Str("cache", c.cache.Name()).Msg("an asynchronous change failed")
	}
	return nil
}

// typedValue begins a stored value that carries its own Content-Type, on the rest of its first line.
// Only a cache without an encoding holds such values.
const typedValue = "\x00gridd-typed-1:"

func (c *call) legacyValue() ([]byte, error) {
	contentType := c.r.Header.Get("Content-Type")
	if _, err := media.Parse(contentType); err != nil {
		return nil, grid.Invalid("a write needs a Content-Type that is a media type")
	}
	if _, values := c.cache.Encoding(); values != media.Unknown {
		return c.storedValue()
	}
	body, err := c.body()
	return append([]byte(typedValue+contentType+"\n"), body...), err
}

// legacyTag is quoted, and differs between entries with equal values.
func legacyTag(key string, e *grid.Entry) string {
	return strconv.FormatUint(xxhash.Sum64(e.Value)^xxhash.Sum64String(fmt.Sprint(key, e.Version, e.Created)), 16)
}

// legacyCondition gives the status that the four conditional headers lead to (RFC 9110, section 13.2.2).
func legacyCondition(r *http.Request, key string, e *grid.Entry) int {
	var tag string
	if e != nil {
		tag = legacyTag(key, e)
	}
	changedSince := func(header string) (changed, known bool) {
		date, err := http.ParseTime(r.Header.Get(header))
		return e != nil && e.Created/1000 > date.Unix(), e != nil && err == nil
	}
	wanted, held, reads := r.Header["If-Match"], r.Header["If-None-Match"], r.Method == http.MethodGet || r.Method == http.MethodHead
	if changed, known := changedSince("If-Unmodified-Since"); wanted == nil && known && changed || wanted != nil && (e == nil || !matches(wanted, tag, false)) {
		return http.StatusPreconditionFailed
	}
	current := e != nil && matches(held, tag, true)
	if changed, known := changedSince("If-Modified-Since"); reads && (current || held == nil && known && !changed) {
		return http.StatusNotModified
	}
	if current {
		return http.StatusPreconditionFailed
	}
	return http.StatusOK
}

// legacyGuard returns the guard of a write, or nil if it has no condition.
func legacyGuard(r *http.Request, key string) grid.Guard {
	if h := r.Header; r.Method != http.MethodPost && h["If-Match"] == nil && h["If-None-Match"] == nil && h["If-Unmodified-Since"] == nil {
		return nil
	}
	return func(e *grid.Entry) error {
		if e != nil && r.Method == http.MethodPost {
			return errTaken
		}
		if legacyCondition(r, key, e) != http.StatusOK {
			return errPrecondition
		}
		return nil
	}
}

func getLegacy(c *call) error {
	entries, key, err := c.target()
	if err != nil {
		return err
	}
	e, found, err := entries.Get(key)
	if err != nil || !found {
		return cmp.Or(err, errNoEntry)
	}
	h := c.w.Header()
	h.Set("ETag", `"`+legacyTag(key, &e)+`"`)
	h.Set("Last-Modified", httpDate(e.Created))
	if e.Mortal() {
		h.Set("Expires", httpDate(e.ExpiresAt()))
	}
	if status := legacyCondition(c.r, key, &e); status != http.StatusOK {
		return refusal{status: status}
	}
	if typed, ok := bytes.CutPrefix(e.Value, []byte(typedValue)); ok {
		contentType, body, _ := bytes.Cut(typed, []byte("\n"))
		h.Set("X-Content-Type-Options", "nosniff")
		return c.send(string(contentType), body)
	}
	contentType, body, err := c.servedValue(e.Value)
	if err != nil {
		return err
	}
	return c.send(contentType, body)
}

// legacyExpiry reads the two expiry headers. Absent means never, and 0 the cache's default,
// except that a lifespan of 0 alone means at once.
func legacyExpiry(h http.Header) (expiry grid.Expiry, atOnce bool, err error) {
	given := [...]string{cmp.Or(h.Get("timeToLiveSeconds"), "-1"), cmp.Or(h.Get("maxIdleTimeSeconds"), "-1")}
	for _, text := range given {
		if _, err := strconv.ParseInt(text, 10, 64); err != nil {
			return expiry, false, grid.Invalid("timeToLiveSeconds and maxIdleTimeSeconds are whole numbers, unlike %q", text)
		}
	}
	expiry = grid.Expiry{Lifespan: seconds(given[:1]), MaxIdle: seconds(given[1:])}
	return expiry, expiry.Lifespan == 0 && expiry.MaxIdle != 0, nil
}

func (s *Server) putLegacy(c *call) error {
	entries, key, badKey := c.target()
	value, badValue := c.legacyValue()
	expiry, atOnce, badExpiry := legacyExpiry(c.r.Header)
	if err := cmp.Or(badKey, badValue, badExpiry); err != nil {
		return err
	}
	return s.perform(c, func() error {
		if atOnce {
			_, err := entries.Remove(key, legacyGuard(c.r, key))
			return err
		}
		return entries.Put(key, value, expiry, legacyGuard(c.r, key))
	})
}

func (s *Server) deleteLegacy(c *call) error {
	entries, key, err := c.target()
	if err != nil {
		return err
	}
	return s.perform(c, func() error {
		removed, err := entries.Remove(key, legacyGuard(c.r, key))
		if err == nil && !removed {
			return errNoEntry
		}
		return err
	})
}
