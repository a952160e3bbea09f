package main

import (
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"
)

const (
	anyEntry   = "* /caches/*/*"
	writeEntry = "PUT,POST /caches/*/*"
	putEntry   = "PUT /caches/*/*"
	getEntry   = "GET /caches/*/*"
	lifespan   = "timeToLiveSeconds"
	maxIdle    = "maxIdleTimeSeconds"
)

var entryMutants = []mutant{
	mutate("one-put-in-50-is-dropped", "ENTRY-001 ENTRY-002 CONSISTENCY-001", on(putEntry, everyNth(50, dropWrite))).under("register-local", "none"),
	mutate("one-post-in-50-is-dropped", "ENTRY-003", on("POST /caches/*/*", when(absent, everyNth(50, dropWrite)))),
	mutate("one-removal-in-50-is-dropped", "ENTRY-008", on("DELETE /caches/*/*", when(exists, everyNth(50, acknowledge(http.StatusNoContent))))),
	mutate("refused-post-sets-expiry", "ENTRY-004", on("POST /caches/*/*", withHeader(lifespan, after(http.StatusConflict, func(c *call) *answer {
		rewrite(c, c.ask(http.MethodGet, c.path(), ""), c.Header.Get(lifespan))
		return nil
	})))),
	mutate("post-looks-then-puts", "ENTRY-015", on("POST /caches/*/*", func(c *call) *answer {
		if c.ask(http.MethodHead, c.path(), "").StatusCode == http.StatusNotFound {
			c.strike()
			c.Method = http.MethodPut
		}
		return nil
	})),
	mutate("delete-looks-then-removes", "ENTRY-016", on("DELETE /caches/*/*", when(exists, after(http.StatusNotFound, acknowledge(http.StatusNoContent))))),
	mutate("keys-are-cut-at-250-bytes", "ENTRY-019", on(anyEntry, editKey(cutAt(250)))),
	mutate("keys-are-trimmed", "ENTRY-019 ENTRY-011", on(anyEntry, editKey(strings.TrimSpace))),
	mutate("keys-are-normalized", "ENTRY-019", on(anyEntry, editKey(norm.NFC.String))),
	mutate("keys-are-decoded-twice", "ENTRY-011 ENTRY-019", on(anyEntry, editKey(func(key string) string {
		if again, err := url.PathUnescape(key); err == nil {
			return again
		}
		return key
	}))),
	mutate("values-lose-a-last-newline", "ENTRY-013 ENTRY-005", on(writeEntry, editBody(replace(`\r?\n$`, "")))),
	mutate("values-lose-a-byte-order-mark", "ENTRY-013", on(writeEntry, editBody(replace(`^\x{FEFF}`, "")))),
	mutate("values-are-made-valid-utf-8", "ENTRY-013", on(writeEntry, editBody(func(s string) string { return strings.ToValidUTF8(s, "\uFFFD") }))),
	mutate("values-are-cut-at-512-kib", "ENTRY-023", on(writeEntry, editBody(cutAt(512<<10)))),
	mutate("head-lacks-expires", "ENTRY-007", on("HEAD /caches/*/*", editAnswerHeader("Expires", nothing))),
	mutate("flags-are-ignored-on-delete", "ENTRY-021 STORE-025", on("DELETE /caches/*/*", ignoreHeader("flags"))),
	mutate("misses-are-cached", "ENTRY-005 ENTRY-001 CONSISTENCY-001", cached(getEntry, http.StatusNotFound, 100*time.Millisecond, false)).under("register-local", "none"),

	mutate("delete-ignores-if-match", "COND-007", on("DELETE /caches/*/*", ignoreHeader("If-Match"))),
	mutate("if-match-passes-for-an-absent-key", "COND-007", on(putEntry, withHeader("If-Match", when(absent, ignoreHeader("If-Match"))))),
	mutate("if-match-looks-then-puts", "COND-008", on(putEntry, withHeader("If-Match", when(func(c *call) bool {
		return c.ask(http.MethodHead, c.path(), "", "If-Match", c.Header.Get("If-Match")).ok()
	}, ignoreHeader("If-Match"))))),
	mutate("if-none-match-reads-one-etag", "COND-010", on(anyEntry, editHeader("If-None-Match", replace(`,.*`, "")))),
	mutate("if-modified-since-is-a-second-late", "COND-005", on(anyEntry, editHeader("If-Modified-Since", later(time.Second)))),
	mutate("if-unmodified-since-is-a-second-early", "COND-006", on(anyEntry, editHeader("If-Unmodified-Since", later(-time.Second)))),
	mutate("head-ignores-if-modified-since", "COND-005 ENTRY-007", on("HEAD /caches/*/*", ignoreHeader("If-Modified-Since"))),
	mutate("if-match-on-a-write-reads-one-etag", "COND-010 COND-007", on("PUT,DELETE /caches/*/*", editHeader("If-Match", replace(`,.*`, "")))),
	mutate("head-ignores-if-none-match", "COND-003 ENTRY-007", on("HEAD /caches/*/*", ignoreHeader("If-None-Match"))),

	mutate("lifespans-are-doubled", "EXPIRY-001", on(writeEntry, editHeader(lifespan, positive(func(n int64) int64 { return 2 * n }))),
		on("GET,HEAD /caches/*/*", editAnswerHeader(lifespan, positive(func(n int64) int64 { return n / 2 })))),
	mutate("lifespans-over-30-days-are-dates", "EXPIRY-001", on(writeEntry, editHeader(lifespan, positive(func(n int64) int64 {
		if n > 30*24*3600 {
			return max(1, n-time.Now().Unix())
		}
		return n
	})))),
	mutate("max-idle-is-doubled", "EXPIRY-002", on(writeEntry, editHeader(maxIdle, positive(func(n int64) int64 { return 2 * n }))),
		on("GET,HEAD /caches/*/*", editAnswerHeader(maxIdle, positive(func(n int64) int64 { return n / 2 })))),
	mutate("post-ignores-max-idle", "EXPIRY-002", on("POST /caches/*/*", ignoreHeader(maxIdle))),
	mutate("negative-max-idle-takes-the-default", "EXPIRY-004", on(writeEntry, editHeader(maxIdle, replace(`^-\d+$`, "0")))),
	mutate("only-minus-one-turns-a-lifespan-off", "EXPIRY-004", on(writeEntry, editHeader(lifespan, replace(`^-([2-9]|\d\d+)$`, "0")))),
	mutate("put-keeps-the-old-lifespan", "EXPIRY-010", on(putEntry, func(c *call) *answer {
		if old := c.ask(http.MethodHead, c.path(), "").Header.Get(lifespan); old != "" && c.Header.Get(lifespan) == "" {
			c.strike()
			c.Header.Set(lifespan, old)
		}
		return nil
	})),
	mutate("reads-restart-the-lifespan", "EXPIRY-003", on(getEntry, func(c *call) *answer {
		a := c.send()
		if limit := a.Header.Get(lifespan); a.StatusCode == http.StatusOK && limit != "" {
			c.strike()
			rewrite(c, a, limit)
		}
		return a
	})),

	mutate("accept-qualities-are-ignored", "ENCODING-007", on(getEntry, editHeader("Accept", replace(`;\s*q=0\.\d*[1-9]`, "")))),
	mutate("quality-zero-is-merely-low", "ENCODING-008", on(getEntry, editHeader("Accept", replace(`q=0(\.0*)?(,|$)`, "q=0.001$2")))),
	mutate("post-ignores-gzip", "ENCODING-016", on("POST /caches/*/*", ignoreHeader("Content-Encoding"))),
	mutate("post-ignores-the-charset", "ENCODING-015", on("POST /caches/*/*", editHeader("Content-Type", replace(`;\s*charset=[^;]*`, "")))),
	mutate("delete-ignores-the-key-type", "ENCODING-013 ENCODING-014", on("DELETE /caches/*/*", ignoreHeader("Key-Content-Type"))),
	mutate("long-keys-are-integer-keys", "ENCODING-014", on(anyEntry, editHeader("Key-Content-Type", replace(`java\.lang\.Long`, "java.lang.Integer")))),
	mutate("json-numbers-pass-through-doubles", "ENCODING-005", on(writeEntry, when(func(c *call) bool { return strings.Contains(c.text(), `"_type"`) }, editBody(throughFloat)))),

	mutate("legacy-type-loses-its-parameters", "LEGACY-004", on("PUT,POST /*/*", editHeader("Content-Type", replace(`;.*`, "")))),
	mutate("legacy-async-removal-is-dropped", "LEGACY-010", on("DELETE /*/*", when(func(c *call) bool { return c.Header.Get("performAsync") == "true" }, acknowledge(http.StatusOK)))),
	mutate("legacy-lifespan-zero-is-forever", "LEGACY-015", on("PUT,POST /*/*", when(func(c *call) bool { return c.Header.Get(maxIdle) != "0" }, editHeader(lifespan, replace(`^0$`, "-1"))))),
	mutate("legacy-delete-ignores-if-unmodified-since", "LEGACY-019", on("DELETE /rest/*/*", ignoreHeader("If-Unmodified-Since"))),
}

func exists(c *call) bool { return c.ask(http.MethodHead, c.path(), "").ok() }

func absent(c *call) bool { return !exists(c) }

// rewrite stores a value that was read again, with this lifespan.
func rewrite(c *call, read *answer, limit string) {
	c.ask(http.MethodPut, c.path(), read.text(), "Content-Type", read.Header.Get("Content-Type"), lifespan, limit, maxIdle, read.Header.Get(maxIdle))
}

func positive(f func(int64) int64) edit {
	return func(s string) string {
		if n, _ := strconv.ParseInt(s, 10, 64); n <= 0 {
			return s
		}
		return number(f)(s)
	}
}

func later(d time.Duration) edit {
	return func(s string) string {
		if t, err := http.ParseTime(s); err == nil {
			return t.Add(d).Format(http.TimeFormat)
		}
		return s
	}
}
