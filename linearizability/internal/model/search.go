package model

import (
	"context"
	"slices"

	"github.com/anishathalye/porcupine"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

const (
	// maxSearchBytes bounds the states that one search remembers.
	maxSearchBytes = 256 << 20
	// minStretch keeps stretches long enough to be worth a search's set-up.
	minStretch = 64
)

// machine is the sequential behaviour of one part. Its states are comparable values.
type machine interface {
	initial() any
	// anything is the state of which nothing is known. The operations that follow narrow it down.
	anything() any
	// apply reports whether s can happen in a state, and gives the next state.
	apply(state any, s step) (bool, any)
	// leaves gives the value that is there just after op has taken effect, or "" if op alone does not tell.
	leaves(op *history.Op) history.Value
	describe(state any) string
}

// step is an operation as the search sees it.
type step struct {
	*history.Op
	// by is the latest time at which it takes effect. If that is Never, its results are not looked at.
	by history.Time
	// early means that it began before its stretch, and may have taken effect by then.
	early bool
}

func (s step) open() bool { return s.by == history.Never }

// stretch is a run of steps, in the order of their calls, that can be searched by itself.
type stretch struct {
	steps []step
	// adrift means that nothing is known of the state before it.
	adrift bool
}

type answer int

const (
	legal answer = iota
	illegal
	outOfTime
	outOfMemory
)

func stepsOf(ops []*history.Op) []step {
	steps := make([]step, 0, len(ops))
	for _, op := range ops {
		if op.Outcome == history.OK || mayChange(op) {
			steps = append(steps, step{Op: op, by: op.Return})
		}
	}
	return steps
}

func linearizable(p *part) finding { return p.linearize(false) }

// linearize looks for an order of the part's operations. It first tries without those of unknown outcome,
// since each of them doubles the search, and most never take effect.
func (p *part) linearize(adrift bool) finding {
	steps := stepsOf(p.ops)
	if _, ok := p.machine.(register); ok {
		steps = resolveOpenWrites(steps)
	}
	certain := filter(steps, func(s step) bool { return !s.open() })
	a, where := p.searchAll(stretch{certain, adrift})
	if a == illegal && len(certain) < len(steps) {
		a, where = p.searchAll(stretch{steps, adrift})
	}
	switch a {
	case illegal:
		f := p.broken("")
		f.violation.stretch = &where
		return f
	case outOfTime:
		return finding{undecided: "the search ran out of time"}
	case outOfMemory:
		return finding{undecided: "the search reached its memory limit: too many operations overlap"}
	}
	return finding{}
}

// searchAll cuts s at steps that overlap no other and fix the state, because porcupine's cost is quadratic
// in a history's length. Such a step ends one stretch and begins the next.
func (p *part) searchAll(s stretch) (answer, stretch) {
	worst, start := legal, 0
	var latest history.Time
	for i, current := range s.steps {
		last := i == len(s.steps)-1
		alone := !last && i > 0 && latest < current.Call && current.by < s.steps[i+1].Call
		if i == 0 || current.by > latest {
			latest = current.by
		}
		if !last && (!alone || i-start < minStretch || p.machine.leaves(current.Op) == "") {
			continue
		}
		piece := stretch{s.steps[start : i+1], s.adrift || start > 0}
		a := search(p.ctx, p.machine, piece)
		if a == illegal || a == outOfTime {
			return a, piece
		}
		worst, start = max(worst, a), i
	}
	return worst, stretch{}
}

func search(ctx context.Context, m machine, s stretch) answer {
	if ctx.Err() != nil {
		return outOfTime
	}
	model, stopped := bounded(ctx, m, s)
	if porcupine.CheckOperations(model, operations(s.steps)) {
		return legal
	}
	return *stopped
}

// bounded returns the machine as a porcupine model that refuses every step once time or memory is used up.
// The answer that it points to is then no longer illegal.
func bounded(ctx context.Context, m machine, s stretch) (porcupine.Model, *answer) {
	stopped := illegal
	advance := stepper(m)
	const overhead = 160 // a map entry, a slice and a boxed state
	room, calls := maxSearchBytes/(len(s.steps)/8+overhead), 0
	return porcupine.Model{
		Init: func() any {
			if s.adrift {
				return m.anything()
			}
			return m.initial()
		},
		Step: func(state, input, _ any) (bool, any) {
			if calls++; calls%1024 == 0 && ctx.Err() != nil {
				stopped = outOfTime
			} else if room < 0 {
				stopped = outOfMemory
			}
			if stopped != illegal {
				return false, state
			}
			ok, next := advance(state, input, nil)
			if ok {
				room--
			}
			return ok, next
		},
		Equal: func(a, b any) bool {
			if a == b {
				room++ // a state that was seen before is not stored again
			}
			return a == b
		},
	}, &stopped
}

// stepper returns the machine's step function. The unknown past of a stretch can absorb an early step.
func stepper(m machine) func(state, input, output any) (bool, any) {
	anything := m.anything()
	return func(state, input, _ any) (bool, any) {
		s := input.(*step)
		if s.early && state == anything {
			return true, state
		}
		return m.apply(state, *s)
	}
}

func operations(steps []step) []porcupine.Operation {
	ops := make([]porcupine.Operation, len(steps))
	for i := range steps {
		ops[i] = porcupine.Operation{Input: &steps[i], Call: int64(steps[i].Call), Return: int64(steps[i].by)}
	}
	return ops
}

// window returns what s says about the time between from and to. It claims less than s does: if the window
// is illegal, so is s.
func (s stretch) window(from, to history.Time) stretch {
	w := stretch{adrift: s.adrift}
	for _, current := range s.steps {
		w.adrift = w.adrift || current.Call < from
		switch {
		case current.Call > to || current.by < from:
		case current.Call >= from && current.by <= to:
			w.steps = append(w.steps, current)
		case !mayChange(current.Op):
		case current.by > to:
			w.steps = append(w.steps, step{Op: current.Op, by: history.Never})
		default:
			w.steps = append(w.steps, step{Op: current.Op, by: current.by, early: true})
		}
	}
	return w
}

// without returns s with no claim about its i-th step.
func (s stretch) without(i int) stretch {
	steps := slices.Clone(s.steps)
	if steps[i].by = history.Never; !mayChange(steps[i].Op) {
		steps = slices.Delete(steps, i, i+1)
	}
	return stretch{steps, s.adrift}
}
