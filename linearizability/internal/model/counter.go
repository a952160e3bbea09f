package model

import (
	"math"
	"slices"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

// counter is the machine of a strong counter. Its state is a count.
type counter struct{ start, lower, upper int64 }

type count struct {
	n     int64
	known bool
}

func newCounter(definition *history.Counter) counter {
	c := counter{lower: math.MinInt64, upper: math.MaxInt64}
	if definition == nil {
		return c
	}
	c.start = definition.Initial
	if definition.Lower != nil {
		c.lower = *definition.Lower
	}
	if definition.Upper != nil {
		c.upper = *definition.Upper
	}
	return c
}

func (c counter) initial() any { return count{c.start, true} }
func (counter) anything() any  { return count{} }

func (counter) describe(state any) string {
	if s := state.(count); s.known {
		return string(history.Number(s.n))
	}
	return describeValue("")
}

func (c counter) inBounds(n int64) bool { return c.lower <= n && n <= c.upper }

// sum stops at the ends of the 64-bit range, and then at the bounds. It reports whether a bound stopped it.
func (c counter) sum(n, delta int64) (int64, bool) {
	total := n + delta
	switch {
	case delta > 0 && total < n:
		total = math.MaxInt64
	case delta < 0 && total > n:
		total = math.MinInt64
	}
	return min(max(total, c.lower), c.upper), !c.inBounds(total)
}

func (c counter) apply(state any, s step) (bool, any) {
	before := state.(count)
	if !before.known {
		return c.narrow(s)
	}
	after, ok := before.n, true
	switch s.Kind {
	case history.Get:
		ok = s.Value.Int() == before.n
	case history.Add:
		var stopped bool
		after, stopped = c.sum(before.n, s.Delta.Int())
		ok = stopped == s.Declined() && (s.Result == "" || s.Result.Int() == after)
	case history.Reset:
		after = c.start
	case history.GetAndSet:
		after, ok = s.Value.Int(), s.Result.Int() == before.n
	default:
		expected := s.Expect.Int() == before.n
		if expected {
			after = s.Value.Int()
		}
		if ok = expected != s.Declined(); s.Kind == history.CompareAndSwap {
			ok = s.Result.Int() == before.n
		}
	}
	if !c.inBounds(after) {
		return s.open(), state
	}
	return ok || s.open(), count{after, true}
}

// narrow applies a step to a count of which nothing is known.
func (c counter) narrow(s step) (bool, any) {
	value := c.leaves(s.Op)
	if s.open() || value == "" {
		return true, count{}
	}
	return c.inBounds(value.Int()) && (s.Result == "" || c.inBounds(s.Result.Int())), count{value.Int(), true}
}

func (c counter) leaves(op *history.Op) history.Value {
	switch {
	case op.Kind == history.Reset:
		return history.Number(c.start)
	case op.Kind == history.Add && op.Declined() && op.Delta.Int() < 0:
		return history.Number(c.lower)
	case op.Kind == history.Add && op.Declined():
		return history.Number(c.upper)
	case op.Kind == history.Add, op.Kind == history.CompareAndSwap && !mayChange(op):
		return op.Result
	case op.Declined():
		return ""
	}
	return op.Value
}

// maxSums bounds the set of totals that additions of unknown outcome can lead to.
const maxSums = 1 << 20

// weakCounter holds each node's last read, once the updates are over, to the sum.
func weakCounter(p *part) finding {
	if slices.ContainsFunc(p.ops, p.blindWrite) {
		return finding{excused: true}
	}
	reads := p.lastReads()
	if len(reads) == 0 {
		return finding{undecided: "it was not read after its last update"}
	}
	total := p.machine.(counter).start
	extras := map[int64]bool{0: true}
	for _, op := range filter(p.ops, mayChange) {
		if op.Outcome == history.OK {
			total += op.Delta.Int()
			continue
		}
		next := make(map[int64]bool, len(extras))
		for sum := range extras {
			next[sum], next[sum+op.Delta.Int()] = true, true
		}
		if extras = next; len(extras) > maxSums || p.ctx.Err() != nil {
			return finding{undecided: "too many additions have an unknown outcome"}
		}
	}
	for _, read := range reads {
		if !extras[read.Value.Int()-total] {
			return p.broken("the counter does not converge: the acknowledged updates come to "+string(history.Number(total)),
				append(filter(p.ops, isOpenWrite), read)...)
		}
	}
	return finding{}
}

func availableCounter(p *part) finding {
	return possibleValues(p).or(func() finding { return agreement(p) })
}

// possibleValues is the least that any model asks of an entry or a counter.
func possibleValues(p *part) finding {
	c, ok := p.machine.(counter)
	if !ok {
		return writtenValues(p)
	}
	for _, op := range p.ops {
		if possible, _ := c.narrow(step{Op: op, by: op.Return}); op.Outcome == history.OK && !possible {
			return p.broken("the counter is outside its bounds", op)
		}
	}
	return finding{}
}
