package main

import (
	"context"
	"net/http"
	"regexp"
	"strings"
	"time"
)

var clusterMutants = []mutant{
	mutate("only-the-first-named-server-stops", "SERVER-016", on("POST /cluster?stop", firstOnly("server"))),
	mutate("owners-are-at-most-two", "CLUSTER-005", weaken(attribute("owners", number(func(n int64) int64 { return min(n, 2) })))),
	mutate("replicated-caches-have-three-copies", "CLUSTER-004", weaken(replace(`"replicated-cache":\{`, `"distributed-cache":{"owners":"3",`))),
	mutate("replicated-caches-are-asynchronous", "CLUSTER-007 CONSISTENCY-002", weaken(replace(`("replicated-cache":\{[^{]*"mode":)"SYNC"`, `$1"ASYNC"`))).under("register-replicated", "none"),
	mutate("distributed-caches-are-asynchronous", "CLUSTER-007 CONSISTENCY-002", weaken(replace(`("distributed-cache":\{[^{]*"mode":)"SYNC"`, `$1"ASYNC"`))).under("register-distributed", "none"),
	mutate("nodes-cache-values", "CLUSTER-007 CONSISTENCY-002", cached(getEntry, http.StatusOK, 200*time.Millisecond, true)).under("register-distributed", "none"),
	mutate("invalidation-caches-are-local", "CLUSTER-009", weaken(replace(`"invalidation-cache":\{"mode":"\w+",?`, `"local-cache":{`))),
	mutate("segments-are-ignored", "CLUSTER-017", weaken(without("segments"))),
	mutate("key-groups-are-ignored", "CLUSTER-022", weaken(without("groups"))),
	mutate("rebalancing-is-only-reported-off", "CLUSTER-028", on("POST /caches/*?disable-rebalancing,enable-rebalancing", when(exists, func(c *call) *answer {
		c.remember(c.owner(), c.param("action"))
		return acknowledge(http.StatusNoContent)(c)
	})), on("GET /caches/*", when(func(c *call) bool { return c.recall(c.owner()) == "disable-rebalancing" }, editAnswer(attribute("rebalancing_enabled", replace("true", "false")))))),

	mutate("denying-caches-allow-reads", "PARTITION-006", weaken(replace(`DENY_READ_WRITES`, "ALLOW_READS"))),
	mutate("replicated-caches-ignore-when-split", "PARTITION-025", weaken(func(s string) string {
		if !strings.Contains(s, `"replicated-cache"`) {
			return s
		}
		return without("when-split")(s)
	})),
	mutate("preferred-non-null-is-preferred-always", "PARTITION-022", weaken(replace(`PREFERRED_NON_NULL`, "PREFERRED_ALWAYS"))),
	mutate("refused-removals-are-retried", "PARTITION-011", on("DELETE /caches/*/*", after(http.StatusServiceUnavailable, func(c *call) *answer {
		c.Request = c.WithContext(context.WithoutCancel(c.Context()))
		go func() {
			for range 600 {
				if time.Sleep(100 * time.Millisecond); c.send().StatusCode != http.StatusServiceUnavailable {
					return
				}
			}
		}()
		return nil
	}))),

	mutate("synchronous-backups-are-left-out", "XSITE-001", weaken(func(s string) string {
		if !strings.Contains(s, `"strategy":"SYNC"`) {
			return s
		}
		return without("backups")(s)
	})),
	mutate("bringing-online-also-pushes", "XSITE-004 XSITE-005", on("POST /caches/*/x-site/backups/*?bring-online", after(http.StatusOK, func(c *call) *answer {
		c.ask(http.MethodPost, c.path()+"?action=start-push-state", "")
		return nil
	}))),
	mutate("a-push-only-brings-online", "XSITE-006", on("POST /caches/*/x-site/backups/*?start-push-state", editParam("action", func(string) string { return "bring-online" }))),
	mutate("min-wait-is-rounded-to-seconds", "XSITE-009", on("PUT /caches/*/x-site/backups/*/take-offline-config", editBody(attribute("min_wait", number(func(n int64) int64 { return n / 1000 * 1000 }))))),
	mutate("a-container-push-only-brings-online", "XSITE-012", on("POST /container/x-site/backups/*?start-push-state", editParam("action", func(string) string { return "bring-online" }))),

	mutate("sync-data-counts-one-short", "UPGRADE-004", on("POST /caches/*?sync-data", editAnswer(func(s string) string {
		return regexp.MustCompile(`\d+`).ReplaceAllStringFunc(s, plus(-1))
	}))),
	mutate("disconnecting-is-only-reported", "UPGRADE-005", on("* /caches/*/rolling-upgrade/source-connection", func(c *call) *answer {
		switch gone := c.recall(c.owner()) != ""; {
		case c.Method == http.MethodPost && gone:
			c.remember(c.owner(), "")
			return reply(http.StatusNoContent, "")
		case c.Method == http.MethodDelete && gone:
			return reply(http.StatusNotModified, "")
		case gone:
			return reply(http.StatusNotFound, "there is no source connection", "Content-Type", "text/plain")
		case c.Method == http.MethodDelete && exists(c):
			c.remember(c.owner(), "gone")
			return acknowledge(http.StatusNoContent)(c)
		}
		return nil
	})),
}
