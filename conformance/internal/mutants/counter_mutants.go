package main

import (
	"net/http"
	"strings"
	"time"
)

const createCounter = "POST /counters/*"

var counterMutants = []mutant{
	mutate("one-increment-in-40-is-applied-twice", "COUNTER-025 CONSISTENCY-007", on("POST /counters/*?increment,add", everyNth(40, twice))).under("counter-strong", "none"),
	mutate("one-weak-update-in-40-is-lost", "COUNTER-026 CONSISTENCY-008", on("POST /counters/*?increment,decrement,add", when(weak, everyNth(40, acknowledge(http.StatusNoContent))))).under("counter-weak", "none"),
	mutate("increment-answers-with-a-later-read", "COUNTER-025 CONSISTENCY-007", on("POST /counters/*?increment", after(http.StatusOK, func(c *call) *answer {
		return c.ask(http.MethodGet, c.path(), "")
	}))).under("counter-strong", "none"),
	mutate("one-decrement-in-40-is-applied-twice", "COUNTER-025 COUNTER-012", on("POST /counters/*?decrement", everyNth(40, twice))),
	mutate("one-strong-addition-in-40-is-applied-twice", "COUNTER-025 COUNTER-011", on("POST /counters/*?add", when(func(c *call) bool { return !weak(c) }, everyNth(40, twice)))),
	mutate("compare-and-set-looks-then-sets", "COUNTER-025", on("POST /counters/*?compareAndSet", func(c *call) *answer {
		if c.ask(http.MethodGet, c.path(), "").text() != c.param("expect") || !c.ask(http.MethodPost, c.path()+"?action=getAndSet&value="+c.param("update"), "").ok() {
			return nil
		}
		c.strike()
		return reply(http.StatusOK, "true", "Content-Type", jsonType)
	})),
	mutate("a-failed-swap-gives-the-expected-value", "COUNTER-016", on("POST /counters/*?compareAndSwap", func(c *call) *answer {
		return editAnswer(func(string) string { return c.param("expect") })(c)
	})),
	mutate("deltas-have-32-bits", "COUNTER-011 COUNTER-024", on("POST /counters/*?add", editParam("delta", number(func(n int64) int64 { return int64(int32(n)) })))),
	mutate("counter-values-pass-through-doubles", "COUNTER-024", on("GET /counters/*", editAnswer(number(func(n int64) int64 {
		if f := float64(n); f < 1<<63 {
			return int64(f)
		}
		return n
	})))),
	mutate("weak-counters-reset-to-zero", "COUNTER-009", on("POST /counters/*?reset", when(weak, after(http.StatusNoContent, func(c *call) *answer {
		c.ask(http.MethodPost, c.path()+"?action=add&delta="+number(func(n int64) int64 { return -n })(c.ask(http.MethodGet, c.path(), "").text()), "")
		return nil
	})))),
	mutate("a-second-definition-resets", "COUNTER-002", on(createCounter, after(http.StatusNotModified, func(c *call) *answer {
		c.ask(http.MethodPost, c.path()+"?action=reset", "")
		return nil
	}))),
	mutate("the-lower-bound-is-one-too-low", "COUNTER-018 COUNTER-019", on(createCounter, editBody(attribute("lower-bound", plus(-1)))),
		on("GET /counters/*/config", editAnswer(attribute("lower-bound", plus(1))))),
	mutate("counter-lifespans-are-ignored", "COUNTER-021", on(createCounter, editBody(without("lifespan")))),
	mutate("persistent-counters-are-volatile", "STORE-022", on(createCounter, editBody(replace(`PERSISTENT`, "VOLATILE")))),
	mutate("nodes-cache-counter-values", "COUNTER-027 CONSISTENCY-007", cached("GET /counters/*", http.StatusOK, 200*time.Millisecond, true)).under("counter-strong", "none"),
}

func weak(c *call) bool {
	return strings.Contains(c.ask(http.MethodGet, c.path()+"/config", "").text(), "weak-counter")
}
