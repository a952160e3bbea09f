package model

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

// maxSearches bounds the searches that run at a time, and with them the memory.
const maxSearches = 4

// Verdict is what a check found. With neither a violation nor a doubt, the history keeps the promise.
type Verdict struct {
	Violation *Violation
	// Doubt says why a history without a violation is no pass.
	Doubt string
	// Strongest is the strongest model of the family that was shown to hold, or nil.
	Strongest *Model
}

// Check holds a history that the model admits to that model, and to the duties of its nodes.
// The promise gets limit for its search, and the other models share as much again.
func Check(ctx context.Context, h *history.History, promised *Model, limit time.Duration) Verdict {
	parts := partition(h, promised.family)
	own, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	result := promised.run(own, parts, false)
	v := Verdict{Violation: result.first}
	if v.Violation != nil {
		v.Violation.Keys = result.broken
		v.Violation.shrink(ctx)
	} else {
		v.Violation = serviceViolation(h, parts)
	}
	if v.Violation == nil {
		v.Doubt = cmp.Or(doubt(h), result.doubt(len(parts)))
	}

	rest, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	for _, m := range All() {
		if m.family != promised.family || m != promised && m.suits != nil && !m.suits(h) {
			continue
		}
		r := result
		if m != promised {
			r = m.run(rest, parts, true)
		}
		if r.first == nil && r.doubt(len(parts)) == "" {
			v.Strongest = m
			break
		}
	}
	return v
}

// doubt says why a history shows too little, whatever the model.
func doubt(h *history.History) string {
	ok, unknown, observed := 0, 0, false
	for _, op := range h.Ops {
		switch op.Outcome {
		case history.OK:
			ok++
			observed = observed || observes(op)
		case history.Unknown:
			unknown++
		}
	}
	switch {
	case ok < max(1, h.MinOK) || ok*10 < ok+unknown:
		return fmt.Sprintf("too few operations succeeded: %d of %d", ok, len(h.Ops))
	case !observed:
		return "no successful operation looked at the data"
	case h.Fault != nil && h.Fault.Detected == history.Never:
		return "the fault never took hold: the cluster was not seen to notice it"
	}
	return ""
}

func observes(op *history.Op) bool {
	return op.Kind == history.Get || op.Applied != nil && op.Kind != history.Put || op.Result != "" ||
		slices.ContainsFunc(op.Steps, func(s history.Step) bool { return s.Kind == history.Get })
}

// finding is a model's judgement of one part. The zero value means that the model holds.
type finding struct {
	violation *Violation
	// undecided says why the part could not be judged.
	undecided string
	// excused means that a fault put the part beyond the model's promise.
	excused bool
}

// or returns f, unless it leaves room for the next rule to find a violation.
func (f finding) or(next func() finding) finding {
	if f.violation != nil {
		return f
	}
	g := next()
	g.undecided, g.excused = cmp.Or(g.undecided, f.undecided), g.excused || f.excused
	return g
}

type tally struct {
	first           *Violation
	broken, excused int
	undecided       string
}

func (t tally) doubt(parts int) string {
	if t.undecided == "" && t.excused == parts {
		return "every key was written while the promise was suspended"
	}
	return t.undecided
}

// run judges every part. With hurry it stops at the first violation.
func (m *Model) run(ctx context.Context, parts []part, hurry bool) tally {
	findings := make([]finding, len(parts))
	var done atomic.Bool
	var g errgroup.Group
	g.SetLimit(min(runtime.GOMAXPROCS(0), maxSearches))
	for i, p := range parts {
		if done.Load() {
			break
		}
		g.Go(func() error {
			p.ctx = ctx
			if findings[i] = m.judge(&p); hurry && findings[i].violation != nil {
				done.Store(true)
			}
			return nil
		})
	}
	_ = g.Wait() // no judge returns an error
	var t tally
	for i, f := range findings {
		switch {
		case f.violation != nil:
			t.broken++
			t.first = cmp.Or(t.first, f.violation)
		case f.undecided != "":
			t.undecided = cmp.Or(t.undecided, fmt.Sprintf("key %q: %s", parts[i].key, f.undecided))
		case f.excused:
			t.excused++
		}
	}
	return t
}
