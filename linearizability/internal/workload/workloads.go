// Package workload makes the traffic of a history run, and records it. It touches only caches, counters and
// scripts whose names begin with the run's prefix, and causes no fault itself.
package workload

import (
	"strings"

	"github.com/gridcheck/gridcheck/linearizability/history"
	"github.com/gridcheck/gridcheck/linearizability/internal/model"
)

// ConsistentCounters is the set-up of a target in which counters have the reliability CONSISTENT.
const ConsistentCounters = "consistent-counters"

// Workload is one configuration with the traffic that tests it.
type Workload struct {
	Name string
	// Exactly one of cache and counter is set.
	cache   *cacheSpec
	counter *counterSpec
}

type cacheSpec struct {
	kind  string
	async bool
	// conditional adds put-if-absent and remove to get and put. They are kept apart so that a server
	// whose POST is not atomic can still be held to its acknowledged writes.
	conditional bool
	whenSplit   history.Strategy
	merge       history.MergePolicy
	// isolation and locking make the cache transactional.
	isolation, locking string
}

type counterSpec struct {
	weak, bounded bool
	// available is for the default reliability, which promises little in a split.
	available bool
}

const (
	local, distributed, replicated = "local", "distributed", "replicated"
	readCommitted, repeatableRead  = "READ_COMMITTED", "REPEATABLE_READ"
	optimistic, pessimistic        = "OPTIMISTIC", "PESSIMISTIC"
)

// All returns every workload.
func All() []*Workload {
	const deny, reads, both = history.DenyReadWrites, history.AllowReads, history.AllowReadWrites
	cache := func(name string, c cacheSpec) *Workload { return &Workload{Name: name, cache: &c} }
	counter := func(name string, c counterSpec) *Workload { return &Workload{Name: name, counter: &c} }
	transactions := func(isolation, locking string) *Workload {
		name := strings.ToLower("txn-" + strings.ReplaceAll(isolation, "_", "-") + "-" + locking)
		return cache(name, cacheSpec{kind: distributed, whenSplit: deny, isolation: isolation, locking: locking})
	}
	return []*Workload{
		cache("register-local", cacheSpec{kind: local, conditional: true}),
		cache("register-distributed", cacheSpec{kind: distributed, conditional: true, whenSplit: deny}),
		cache("register-replicated", cacheSpec{kind: replicated, conditional: true, whenSplit: deny}),
		cache("register-async", cacheSpec{kind: distributed, conditional: true, whenSplit: both, async: true}),

		cache("writes-deny", cacheSpec{kind: distributed, whenSplit: deny}),
		cache("writes-deny-replicated", cacheSpec{kind: replicated, whenSplit: deny}),
		cache("writes-deny-merging", cacheSpec{kind: distributed, whenSplit: deny, merge: history.PreferredAlways}),
		cache("writes-allow-reads", cacheSpec{kind: distributed, whenSplit: reads}),
		cache("writes-default", cacheSpec{kind: distributed, whenSplit: both}),

		cache("merge-preferred-always", cacheSpec{kind: distributed, whenSplit: both, merge: history.PreferredAlways}),
		cache("merge-preferred-non-null", cacheSpec{kind: replicated, whenSplit: both, merge: history.PreferredNonNull}),
		cache("merge-remove-all", cacheSpec{kind: distributed, whenSplit: both, merge: history.RemoveAll}),

		counter("counter-strong", counterSpec{}),
		counter("counter-bounded", counterSpec{bounded: true}),
		counter("counter-weak", counterSpec{weak: true}),
		counter("counter-available", counterSpec{available: true}),

		transactions(readCommitted, optimistic),
		transactions(readCommitted, pessimistic),
		transactions(repeatableRead, optimistic),
		transactions(repeatableRead, pessimistic),
	}
}

// Suits reports whether the workload shows anything under a kind of fault. The empty kind is no fault.
func (w *Workload) Suits(kind history.FaultKind) bool {
	switch {
	case w.counter != nil:
		return !w.counter.available || kind == history.Split
	case w.cache.kind == local:
		return kind == ""
	case w.cache.whenSplit == history.AllowReadWrites && w.cache.merge != "":
		return kind.Divides()
	}
	return true
}

// Races reports whether the workload looks for conditional writes that are not atomic.
func (w *Workload) Races() bool { return w.cache != nil && w.cache.conditional && !w.cache.async }

// NeedsConsistentCounters reports whether the guide promises anything under the fault only in that set-up.
func (w *Workload) NeedsConsistentCounters(kind history.FaultKind) bool {
	return w.counter != nil && !w.counter.available && kind.Divides()
}

// NeedsAvailableCounters reports whether the workload cannot run in the set-up ConsistentCounters.
func (w *Workload) NeedsAvailableCounters() bool { return w.counter != nil && w.counter.available }

// Promise is what a configuration is held to under a kind of fault.
type Promise struct {
	Model *model.Model
	// Requirements are the ids of the catalogue's rules behind it.
	Requirements []string
}

// Promise returns what the guide promises. If the target claims to be linearizable, caches with DENY_READ_WRITES
// and CONSISTENT strong counters are held to that instead.
func (w *Workload) Promise(kind history.FaultKind, setup string, claimsLinearizable bool) Promise {
	m, requirement := w.guidePromise(kind.Divides())
	switch {
	case !claimsLinearizable:
	case w.counter != nil && !w.counter.weak && !w.counter.available && setup == ConsistentCounters:
		m = model.Counter
	case w.cache != nil && w.cache.isolation == "" && w.cache.whenSplit == history.DenyReadWrites:
		m = model.Register
	}
	p := Promise{m, []string{requirement}}
	if (kind == history.Kill || kind == history.Leave) && m != model.WrittenValues {
		p.Requirements = append(p.Requirements, "CONSISTENCY-011")
	}
	return p
}

func (w *Workload) guidePromise(divided bool) (*model.Model, string) {
	if c := w.counter; c != nil {
		switch {
		case c.available:
			return model.AvailableCounter, "COUNTER-029"
		case c.weak:
			return model.WeakCounter, "CONSISTENCY-008"
		case divided:
			return model.ConsistentCounter, "CONSISTENCY-007"
		}
		return model.RegularCounter, "CONSISTENCY-007"
	}
	switch c := w.cache; {
	case c.isolation == readCommitted:
		return model.ReadCommitted, "CONSISTENCY-009"
	case c.isolation == repeatableRead && c.locking == optimistic:
		return model.NoLostUpdate, "CONSISTENCY-010"
	case c.isolation == repeatableRead:
		return model.RepeatableRead, "CONSISTENCY-010"
	case c.kind == local:
		return model.Register, "CONSISTENCY-001"
	case c.async:
		return model.WrittenValues, "CONSISTENCY-003"
	case !divided:
		return model.RegularRegister, "CONSISTENCY-002"
	case c.whenSplit == history.DenyReadWrites:
		return model.DenyReadWrites, "CONSISTENCY-004"
	case c.whenSplit == history.AllowReads:
		return model.AllowReads, "CONSISTENCY-005"
	}
	return model.AllowReadWrites, "CONSISTENCY-006"
}
