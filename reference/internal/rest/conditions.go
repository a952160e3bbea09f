package rest

import (
	"net/http"
	"strconv"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
)

var (
	errTaken        = refuse(http.StatusConflict, "the key has a value already; PUT replaces it")
	errPrecondition = refuse(http.StatusPreconditionFailed, "a conditional header does not hold for the entry as it is now")
)

// etag is a decimal number without quotes, as Infinispan's clients expect. It depends on the value alone, so all nodes agree.
func etag(value []byte) string { return strconv.FormatInt(int64(xxhash.Sum64(value)), 10) }

// matches reports whether a header lists the tag, with or without quotes, or is a star.
func matches(header []string, tag string, weak bool) bool {
	for _, line := range header {
		for item := range strings.SplitSeq(line, ",") {
			if item = strings.TrimSpace(item); weak {
				item = strings.TrimPrefix(item, "W/")
			}
			if item == "*" || strings.Trim(item, `"`) == tag {
				return true
			}
		}
	}
	return false
}

// modifiedSince compares with a date header. It has no opinion on an entry without Last-Modified, or on a bad date.
func modifiedSince(header []string, e *grid.Entry) (modified, known bool) {
	if len(header) == 0 || e == nil || e.Lifespan == 0 {
		return false, false
	}
	date, err := http.ParseTime(header[0])
	return e.Created/1000 > date.Unix(), err == nil
}

// unchanged evaluates If-Match or, failing that, If-Unmodified-Since.
func unchanged(h http.Header, tag string, e *grid.Entry) bool {
	if wanted := h["If-Match"]; wanted != nil {
		return e != nil && matches(wanted, tag, false)
	}
	modified, known := modifiedSince(h["If-Unmodified-Since"], e)
	return !known || !modified
}

// readCondition gives the status of a read, in the order of RFC 9110, section 13.2.2.
func readCondition(h http.Header, tag string, e grid.Entry) int {
	if !unchanged(h, tag, &e) {
		return http.StatusPreconditionFailed
	}
	held := h["If-None-Match"]
	if modified, known := modifiedSince(h["If-Modified-Since"], &e); matches(held, tag, true) || held == nil && known && !modified {
		return http.StatusNotModified
	}
	return http.StatusOK
}

// writeCondition returns the guard of a conditional write, or nil if it has no condition.
func writeCondition(r *http.Request) grid.Guard {
	h, held := r.Header, r.Header["If-None-Match"]
	if h["If-Match"] == nil && held == nil && h["If-Unmodified-Since"] == nil {
		return nil
	}
	return func(e *grid.Entry) error {
		var tag string
		if e != nil {
			tag = etag(e.Value)
		}
		switch {
		case e == nil && r.Method == http.MethodDelete:
			return errNoEntry
		case e != nil && r.Method == http.MethodPost:
			return errTaken
		case !unchanged(h, tag, e):
			return errPrecondition
		case e == nil || held == nil:
			return nil
		case strings.TrimSpace(held[0]) == "*":
			return errPrecondition
		// These two depart from the RFC, as Infinispan does and its clients expect.
		case r.Method == http.MethodDelete && !matches(held, tag, true):
			return errPrecondition
		case r.Method == http.MethodPut && matches(held, tag, true):
			return refusal{status: http.StatusNotModified}
		}
		return nil
	}
}

// freshEnough evaluates the min-fresh directive: an entry that expires sooner counts as absent.
func freshEnough(h http.Header, e grid.Entry) bool {
	if !e.Mortal() {
		return true
	}
	for directive := range strings.SplitSeq(h.Get("Cache-Control"), ",") {
		if value, ok := strings.CutPrefix(strings.TrimSpace(directive), "min-fresh="); ok {
			wanted, _ := strconv.ParseInt(value, 10, 64)
			return secondsLeft(e) >= wanted
		}
	}
	return true
}
