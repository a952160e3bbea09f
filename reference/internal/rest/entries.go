package rest

import (
	"math"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

var errNoEntry error = refusal{status: http.StatusNotFound}

const entryPath = "/rest/v2/caches/{cache}/{key}"

func (s *Server) entryRoutes() {
	const entry = " " + entryPath
	s.handle("GET"+entry, onCache(rbac.Read), getEntry)
	s.handle("HEAD"+entry, onCache(rbac.Read), getEntry)
	s.handle("PUT"+entry, onCache(rbac.Write), putEntry)
	s.handle("POST"+entry, onCache(rbac.Write), putEntry)
	s.handle("DELETE"+entry, onCache(rbac.Write), deleteEntry)
	s.handle("GET"+entry+"?action=distribution", onCache(rbac.Monitor), keyDistribution)
}

// target returns the entries as the flags header wants them used, and the key in the cache's encoding.
func (c *call) target() (grid.Entries, string, error) {
	var flags grid.Flags
	for _, name := range c.flags() {
		flag, ok := entryFlags[name]
		if !ok {
			return grid.Entries{}, "", grid.Invalid("gridd does not support the flag %s", name)
		}
		flags |= flag
	}
	key, err := c.storedKey(c.vars[1])
	return c.cache.Entries(flags), key, err
}

// entryFlags maps to zero the flags that permit a short cut which changes no answer.
var entryFlags = map[string]grid.Flags{
	"SKIP_STATISTICS":      grid.SkipStatistics,
	"IGNORE_RETURN_VALUES": 0,
	"SKIP_CACHE_LOAD":      grid.SkipLoad,
	"SKIP_CACHE_STORE":     grid.SkipStore,
}

func (c *call) flags() []string {
	return strings.FieldsFunc(strings.ToUpper(strings.Join(c.r.Header["Flags"], ",")), func(r rune) bool { return r == ',' || r == ' ' })
}

func getEntry(c *call) error {
	entries, key, err := c.target()
	if err != nil {
		return err
	}
	e, found, err := entries.Get(key)
	if err != nil {
		return err
	}
	if !found || !freshEnough(c.r.Header, e) {
		return errNoEntry
	}
	contentType, body, err := c.servedValue(e.Value)
	if err != nil {
		return err
	}
	h, tag := c.w.Header(), etag(e.Value)
	h["Etag"] = []string{tag}
	describeExpiry(h, e)
	if c.query.Has("extended") {
		c.describeOwners(key)
	}
	if status := readCondition(c.r.Header, tag, e); status != http.StatusOK {
		return refusal{status: status}
	}
	return c.send(contentType, body)
}

func putEntry(c *call) error {
	entries, key, err := c.target()
	if err != nil {
		return err
	}
	value, err := c.storedValue()
	if err != nil {
		return err
	}
	// Header names as net/http spells them.
	expiry := grid.Expiry{Lifespan: seconds(c.r.Header["Timetoliveseconds"]), MaxIdle: seconds(c.r.Header["Maxidletimeseconds"])}
	if guard := writeCondition(c.r); guard != nil || c.r.Method == http.MethodPut {
		err = entries.Put(key, value, expiry, guard)
	} else if created, failure := entries.Create(key, value, expiry); failure != nil || created {
		err = failure
	} else {
		err = errTaken
	}
	if err == nil {
		c.w.Header()["Etag"] = []string{etag(value)}
	}
	return c.done(http.StatusNoContent, err)
}

// seconds reads an expiry header. One that is no number counts as absent, which clients rely on.
func seconds(header []string) time.Duration {
	if len(header) == 0 {
		return 0
	}
	const most = math.MaxInt64 / int64(time.Second)
	n, _ := strconv.ParseInt(header[0], 10, 64)
	return time.Duration(min(max(n, -1), most)) * time.Second
}

func deleteEntry(c *call) error {
	entries, key, err := c.target()
	if err != nil {
		return err
	}
	removed, err := entries.Remove(key, writeCondition(c.r))
	if err == nil && !removed {
		return errNoEntry
	}
	return c.done(http.StatusNoContent, err)
}

func httpDate(millis int64) string { return time.UnixMilli(millis).UTC().Format(http.TimeFormat) }

func describeExpiry(h http.Header, e grid.Entry) {
	if !e.Mortal() {
		return
	}
	set := func(name string, n int64) { h[name] = []string{strconv.FormatInt(n, 10)} }
	if e.Lifespan > 0 {
		set("timeToLiveSeconds", e.Lifespan/1000)
		set("created", e.Created)
		h.Set("Last-Modified", httpDate(e.Created))
	}
	if e.MaxIdle > 0 {
		set("maxIdleTimeSeconds", e.MaxIdle/1000)
		set("lastUsed", e.LastUsed)
	}
	h.Set("Expires", httpDate(e.ExpiresAt()))
	h.Set("Cache-Control", "max-age="+strconv.FormatInt(secondsLeft(e), 10))
}

func secondsLeft(e grid.Entry) int64 { return max(e.ExpiresAt()-time.Now().UnixMilli(), 0) / 1000 }
