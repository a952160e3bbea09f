package main

import (
	"net/http"
	"strconv"
	"strings"
	"time"
)

const (
	listCache   = "GET /caches/*?keys,entries"
	listenCache = "GET /caches/*?listen"
)

var cacheMutants = []mutant{
	mutate("refused-create-clears-the-cache", "CACHE-002", on("POST /caches/*", after(http.StatusBadRequest, func(c *call) *answer {
		c.ask(http.MethodPost, c.path()+"?action=clear", "")
		return nil
	}))),
	mutate("update-clears-the-cache", "CACHE-007", on("PUT /caches/*", after(http.StatusOK, func(c *call) *answer {
		c.ask(http.MethodPost, c.path()+"?action=clear", "")
		return nil
	}))),
	mutate("clear-answers-before-it-acts", "CACHE-016", on("POST /caches/*?clear", when(func(c *call) bool { return !anonymous(c) && exists(c) }, func(c *call) *answer {
		late := c.aside(c.Method, c.path()+"?action=clear", "")
		time.AfterFunc(time.Second, func() { late.send() })
		return acknowledge(http.StatusNoContent)(c)
	}))),
	mutate("put-makes-volatile-caches-permanent", "CACHE-031", on("PUT /caches/*", ignoreHeader("flags"))),
	mutate("size-is-cached", "CACHE-017", cached("GET /caches/*?size", http.StatusOK, time.Second, false)),
	mutate("limit-gives-one-more", "CACHE-023", on("GET /caches/*?entries", editParam("limit", positive(func(n int64) int64 { return n + 1 })))),
	mutate("limit-zero-gives-all", "CACHE-023", on(listCache, editParam("limit", replace(`^0$`, "-1")))),
	mutate("listings-end-at-1000", "CACHE-021 CACHE-022 CACHE-023", on(listCache, editAnswer(keepItems(1000)))),
	mutate("listings-lose-the-last-part-batch", "CACHE-024", on(listCache, func(c *call) *answer {
		batch, _ := strconv.Atoi(c.param("batch"))
		return editAnswer(func(s string) string {
			if n := len(items(s)); batch > 0 && n > batch {
				return keepItems(n - n%batch)(s)
			}
			return s
		})(c)
	})),
	mutate("listed-values-are-cut-at-4-kib", "CACHE-022", on("GET /caches/*?entries", editAnswer(replace(`("value":"`+strings.Repeat(`[^"\\]{512}`, 8)+`)[^"\\]+"`, `$1"`)))),
	mutate("listed-max-idle-is-in-milliseconds", "CACHE-025", on("GET /caches/*?entries", editAnswer(attribute(maxIdle, positive(func(n int64) int64 { return n * 1000 }))))),
	mutate("removal-misses-are-not-counted", "CACHE-018", on("GET /caches/*?stats", editAnswer(attribute("remove_misses", positive(func(int64) int64 { return 0 }))))),
	mutate("names-of-255-characters-are-refused", "CACHE-030", on("POST /caches/*", when(func(c *call) bool { return len(c.URL.Path) == len(api+"/caches/")+255 }, func(c *call) *answer {
		c.strike()
		return reply(http.StatusBadRequest, "the name is too long", "Content-Type", "text/plain")
	}))),
	mutate("volatile-caches-are-permanent", "CACHE-031", on("POST,PUT /caches/*", ignoreHeader("flags"))),
	mutate("v12-conversion-loses-expiration", "V12-006", on("POST /caches?toJSON", editAnswer(without("expiration")))),
	mutate("v12-size-is-one-short", "V12-007", on("GET /caches/*", editAnswer(editField("size", positive(func(n int64) int64 { return n - 1 }))))),

	mutate("minutes-are-read-as-seconds", "CONFIG-011", weaken(replace(`"(lifespan|max-idle)":"(\d+) ?m"`, `"$1":"${2}s"`))),
	mutate("cache-max-idle-is-ignored", "EXPIRY-005", weaken(without("max-idle"))),
	mutate("the-reaper-never-runs", "EXPIRY-015", weaken(attribute("interval", func(string) string { return "-1" }))),
	mutate("only-the-first-alias-works", "CONFIG-017", weaken(replace(`("aliases":\["[^"]*")[^\]]*`, "$1"))),
	mutate("conversion-loses-locking", "CONFIG-005", on("POST /caches?convert", editAnswer(without("locking")))),
	mutate("comparison-always-ignores-mutables", "CONFIG-007 CONFIG-008", on("POST /caches?compare", editParam("ignoreMutable", func(string) string { return "true" }))),
	mutate("a-set-attribute-is-only-reported", "CONFIG-010", on("POST /caches/*?set-mutable-attribute", func(c *call) *answer {
		before := c.ask(http.MethodGet, c.path()+"?action=config", "").text()
		return after(http.StatusOK, func(c *call) *answer {
			c.remember(c.owner(), c.ask(http.MethodGet, c.path()+"?action=config", "").text())
			c.ask(http.MethodPut, c.path(), before, "Content-Type", jsonType)
			return nil
		})(c)
	}), weaken(func(s string) string { return s })),

	mutate("max-count-holds-one-more", "MEMORY-001", weaken(attribute("max-count", positive(func(n int64) int64 { return n + 1 })))),
	mutate("max-size-is-doubled", "MEMORY-002", weaken(attribute("max-size", func(s string) string {
		unit := strings.TrimLeft(s, "0123456789")
		return positive(func(n int64) int64 { return 2 * n })(strings.TrimSuffix(s, unit)) + unit
	}))),
	mutate("a-full-cache-evicts-instead-of-refusing", "MEMORY-004", weaken(replace(`"EXCEPTION"`, `"REMOVE"`))),
	mutate("off-heap-is-heap", "MEMORY-007", weaken(replace(`"OFF_HEAP"`, `"HEAP"`))),

	mutate("the-file-store-is-left-out", "STORE-001 STORE-002 STORE-016", weaken(func(s string) string {
		if !strings.Contains(s, `"file-store"`) {
			return s
		}
		return without("persistence")(s)
	})),
	mutate("file-stores-write-behind", "STORE-001", weaken(func(s string) string {
		if strings.Contains(s, "write-behind") {
			return s
		}
		return strings.Replace(strings.Replace(s, `"file-store":{`, `"file-store":{"write-behind":{},`, 1), ",}", "}", 1)
	})).byChance(),
	mutate("purge-is-ignored", "STORE-009", weaken(without("purge"))),
	mutate("preload-is-ignored", "STORE-010", weaken(without("preload"))),
	mutate("read-only-is-ignored", "STORE-011", weaken(without("read-only"))),
	mutate("passivation-is-ignored", "STORE-003", weaken(replace(`"passivation":true`, `"passivation":false`))),

	mutate("every-20th-event-is-lost", "EVENT-001", on(listenCache, editEvents(func(n int, event string) string {
		if n%20 == 0 {
			return ""
		}
		return event
	}))),
	mutate("removal-events-come-twice", "EVENT-001", on(listenCache, eachEvent(replace(`(?s)^.*cache-entry-removed.*$`, "$0$0")))),
	mutate("expiry-is-told-as-removal", "EVENT-002", on(listenCache, eachEvent(replace(`cache-entry-expired`, "cache-entry-removed")))),
	mutate("cache-listeners-get-no-current-state", "EVENT-007", on(listenCache, ignoreParam("includeCurrentState"))),
	mutate("event-keys-are-ascii", "EVENT-001 EVENT-003", on(listenCache, eachEvent(replace(`[^\x00-\x7f]`, "?")))),
	mutate("container-listeners-get-no-current-state", "EVENT-007", on("GET /container?listen", ignoreParam("includeCurrentState"))),
	mutate("update-events-are-lost", "EVENT-005", on("GET /container/config?listen", eachEvent(replace(`(?s)^event: update-.*`, "")))),
}
