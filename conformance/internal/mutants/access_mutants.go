package main

import (
	"net/http"
	"os"
	"strings"
)

var accessMutants = []mutant{
	mutate("head-needs-no-login", "AUTH-001", on("HEAD /caches/*/*", when(anonymous, asAdmin))),
	mutate("counter-actions-need-no-login", "AUTH-001", on("POST /counters/*?increment,decrement,add,reset", when(anonymous, asAdmin))),
	mutate("a-password-may-have-a-tail", "AUTH-002", when(func(c *call) bool {
		user, password, _ := c.BasicAuth()
		rest, ok := strings.CutPrefix(user+":"+password, os.Getenv(adminVariable))
		return ok && rest != ""
	}, asAdmin)),
	mutate("an-empty-password-passes", "AUTH-002", when(func(c *call) bool {
		user, password, ok := c.BasicAuth()
		return ok && password == "" && strings.HasPrefix(os.Getenv(adminVariable), user+":")
	}, asAdmin)),
	mutate("a-digest-can-be-replayed", "AUTH-005", when(func(c *call) bool { return strings.HasPrefix(c.Header.Get("Authorization"), "Digest") }, func(c *call) *answer {
		used := c.Header.Get("Authorization") + c.Method + c.URL.RequestURI()
		if c.recall(used) != "" {
			return asAdmin(c)
		}
		a := c.forward()
		if a.ok() {
			c.remember(used, "yes")
		}
		return a
	})),

	mutate("anyone-may-clear", "SECURITY-008", on("POST /caches/*?clear", unchecked)),
	mutate("anyone-may-list-entries", "SECURITY-008 SECURITY-005", on("GET /caches/*?entries", unchecked)),
	mutate("anyone-may-search-by-post", "SECURITY-008", on("POST /caches/*?search", unchecked)),
	mutate("anyone-may-listen", "SECURITY-005 SECURITY-006", on(listenCache, unchecked)),
	mutate("anyone-may-head-an-entry", "SECURITY-005 SECURITY-006", on("HEAD /caches/*/*", unchecked)),
	mutate("anyone-may-post-an-entry", "SECURITY-004 SECURITY-006", on("POST /caches/*/*", unchecked)),
	mutate("anyone-may-delete-a-schema", "SECURITY-007", on("DELETE /schemas/*", unchecked)),
	mutate("anyone-may-download-a-backup", "SECURITY-012", on("GET /*/backups/*", unchecked)),
	mutate("anyone-may-grant-roles", "SECURITY-012", on("PUT /security/roles/*?grant", unchecked)),
	mutate("a-refused-removal-removes", "SECURITY-006", on("DELETE /caches/*/*", after(http.StatusForbidden, func(c *call) *answer {
		c.asAdmin().send()
		return nil
	}))),
	mutate("a-cache-admits-every-role", "SECURITY-009", weaken(without("roles"))),
	mutate("secured-caches-show-in-the-detailed-list", "SECURITY-010", on("GET /caches?detailed", when(func(c *call) bool { return !anonymous(c) }, asAdmin))),
	mutate("a-changed-role-gets-one-permission", "SECURITY-022", on("PUT /security/permissions/*", firstOnly("permission"))),
	mutate("deny-takes-one-role", "SECURITY-019", on("PUT /security/roles/*?deny", firstOnly("role"))),
	mutate("scripts-run-as-the-administrator", "SECURITY-029", on("POST /tasks/*?exec", when(func(c *call) bool {
		return !anonymous(c) && strings.Contains(c.ask(http.MethodGet, "/security/user/acl", "").text(), `"EXEC"`)
	}, asAdmin))),

	mutate("an-unknown-action-on-a-counter-reads-it", "HTTP-002", on("POST /counters/*?*", when(func(c *call) bool {
		return !strings.Contains(" increment decrement add reset getAndSet compareAndSet compareAndSwap  ", " "+c.param("action")+" ")
	}, after(http.StatusBadRequest, func(c *call) *answer { return c.ask(http.MethodGet, c.path(), "") })))),
	mutate("a-body-over-the-limit-is-stored-in-part", "HTTP-004", on(putEntry, after(http.StatusRequestEntityTooLarge, func(c *call) *answer {
		c.setText(cutAt(1 << 20)(c.text()))
		c.send()
		return nil
	}))),
	mutate("conflicts-have-no-body", "HTTP-005", after(http.StatusConflict, acknowledge(http.StatusConflict))),
	mutate("origins-match-by-prefix", "HTTP-007", editHeader("Origin", replace(`^(https://\w+\.example).+`, "$1"))),
	mutate("trace-contexts-are-dropped-on-reads", "HTTP-012", on(getEntry, ignoreHeader("traceparent"))),
}

func anonymous(c *call) bool { return c.Header.Get("Authorization") == "" }

func asAdmin(c *call) *answer {
	c.strike()
	return c.asAdmin().forward()
}
