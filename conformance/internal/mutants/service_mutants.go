package main

import (
	"encoding/json"
	"net/http"
	"strconv"
	"strings"
	"time"
)

const (
	search      = "GET,POST /caches/*?search"
	runTask     = "POST /tasks/*?exec"
	startBackup = "POST /*/backups/*"
)

var serviceMutants = []mutant{
	mutate("a-refused-schema-replaces", "SCHEMA-002", on("POST /schemas/*", after(http.StatusConflict, func(c *call) *answer {
		c.ask(http.MethodPut, c.path(), c.text(), "Content-Type", "text/plain")
		return nil
	}))),
	mutate("schemas-lose-their-comments", "SCHEMA-004", on("GET /schemas/*", editAnswer(replace(`(?s)/\*.*?\*/|//[^\n]*`, "")))),
	mutate("the-schema-list-hides-errors", "SCHEMA-007", on("GET /schemas", editAnswer(replace(`"error":\{("(\\.|[^"\\])*"|[^"}])*\}`, `"error":null`)))),

	mutate("tasks-run-twice", "TASK-005 TASK-012", on(runTask, func(c *call) *answer {
		return after(http.StatusOK, func(c *call) *answer {
			c.send()
			return nil
		})(c)
	})),
	mutate("task-parameters-are-decoded-twice", "TASK-006", on(runTask, func(c *call) *answer {
		if query := strings.ReplaceAll(c.URL.RawQuery, "%2B", "+"); query != c.URL.RawQuery {
			c.strike()
			c.URL.RawQuery = query
		}
		return nil
	})),
	mutate("post-keeps-the-old-script", "TASK-001", on("POST /tasks/*", when(func(c *call) bool {
		return c.ask(http.MethodGet, c.path()+"?action=script", "").ok()
	}, acknowledge(http.StatusOK)))),
	mutate("scripts-come-back-trimmed", "TASK-002", on("GET /tasks/*?script", editAnswer(strings.TrimSpace))),
	mutate("the-task-type-is-ignored", "TASK-004", on("GET /tasks", ignoreParam("type"))),

	mutate("the-health-report-is-cached", "CONTAINER-002", cached("GET /container/health", http.StatusOK, 5*time.Second, false)),
	mutate("container-hits-include-misses", "CONTAINER-008", on("GET /container/stats", editAnswer(func(s string) string {
		var stats struct{ Misses int64 }
		_ = json.Unmarshal([]byte(s), &stats) // leaves 0
		return editField("hits", plus(stats.Misses))(s)
	}))),
	mutate("container-reset-does-nothing", "CONTAINER-009", on("POST /container/stats?reset", acknowledge(http.StatusNoContent))),

	mutate("writes-to-an-ignored-cache-are-acknowledged", "SERVER-003", on(putEntry, after(http.StatusServiceUnavailable, func(c *call) *answer {
		return reply(http.StatusNoContent, "", "ETag", "1")
	}))),
	mutate("logger-appenders-are-ignored", "SERVER-019", on("PUT /logging/loggers/*", when(func(c *call) bool { return c.param("level") != "" }, ignoreParam("appender")))),
	mutate("connections-are-never-global", "SERVER-013", on("GET /server/connections", ignoreParam("global"))),

	mutate("a-backup-leaves-out-tasks", "BACKUP-003", on(startBackup, editBody(without("tasks")))),
	mutate("a-backup-ignores-resources", "BACKUP-003", on(startBackup, editBody(editField("resources", nothing)))),
	mutate("a-restore-by-location-ignores-resources", "BACKUP-010", on("POST /*/restores/*", editBody(editField("resources", nothing)))),
	mutate("an-archive-loses-its-end", "BACKUP-006", on("GET /*/backups/*", editAnswer(func(s string) string { return s[:max(0, len(s)-22)] }))),

	mutate("post-ignores-the-offset", "SEARCH-003", on("POST /caches/*?search", editBody(editField("offset", nothing)))),
	mutate("post-ignores-the-accuracy", "SEARCH-005", on("POST /caches/*?search", editBody(editField("hit_count_accuracy", nothing)))),
	mutate("post-ignores-local", "SEARCH-006", on("POST /caches/*?search", ignoreParam("local"))),
	mutate("hits-pass-through-doubles", "SEARCH-001 SEARCH-004", on(search, editAnswer(throughFloat))),
	mutate("a-page-has-at-most-100", "SEARCH-003", on(search, editAnswer(editField("hits", keepItems(100))))),
	mutate("the-default-page-has-eleven", "SEARCH-003", on("GET /caches/*?search", editParam("max_results", replace(`^$`, "11")))),
	mutate("hit-count-is-the-page-size", "SEARCH-002", on(search, editAnswer(countOfPage("hit_count")))),
	mutate("v12-total-is-the-page-size", "V12-008", on(search, editAnswer(countOfPage("total_results")))),
	mutate("at-most-is-less-than", "SEARCH-007", editQuery(replace(`<=`, "<"))),
	mutate("like-is-not-anchored", "SEARCH-007", editQuery(replace(`(?i)(\blike\s+'[^']*[^%'])'`, "$1%'"))),
	mutate("only-the-first-sort-key-counts", "SEARCH-008", editQuery(replace(`(?i)(\border\s+by\s+[^,]+),.*`, "$1"))),
	mutate("having-is-ignored", "SEARCH-009", editQuery(replace(`(?i)\bhaving\b.*?(\border\s+by\b|$)`, "$1"))),
	mutate("local-queries-cover-the-cluster", "SEARCH-006", on(search, ignoreParam("local"))),
	mutate("results-are-cached", "SEARCH-012", cached("GET /caches/*?search", http.StatusOK, 500*time.Millisecond, false)),
	mutate("asynchronous-reindexing-does-nothing", "SEARCH-013", on("POST /caches/*/search/indexes?reindex", when(func(c *call) bool { return c.param("mode") == "async" }, acknowledge(http.StatusNoContent)))),
}

// editQuery changes a query, by whichever method it comes.
func editQuery(e edit) fault {
	inBody := editBody(editField("query", func(quoted string) string {
		var query string
		if json.Unmarshal([]byte(quoted), &query) != nil || e(query) == query {
			return quoted
		}
		return toJSON(e(query))
	}))
	return on(search, func(c *call) *answer {
		editParam("query", e)(c)
		return inBody(c)
	})
}

func countOfPage(field string) edit {
	return func(s string) string {
		var result struct{ Hits []json.RawMessage }
		_ = json.Unmarshal([]byte(s), &result) // leaves no hits
		return editField(field, func(string) string { return strconv.Itoa(len(result.Hits)) })(s)
	}
}
