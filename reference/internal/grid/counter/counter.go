// Package counter is the arithmetic of counters: pure functions over their stored values.
package counter

import (
	"math"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

// Rules is what a counter's definition means for its value.
type Rules struct {
	_                     struct{} `cbor:",toarray"`
	Weak, Bounded         bool
	Initial, Lower, Upper int64
	Lifespan              int64 // milliseconds from the first update until it starts again
}

// Action is a kind of update.
type Action uint8

// The actions.
const (
	Add Action = iota
	Set
	Swap // Set, if the value is Update.Expect
)

// Update is a change of a counter.
type Update struct {
	_               struct{} `cbor:",toarray"`
	Rules           Rules
	Action          Action
	Operand, Expect int64
}

// Outcome is what an update did.
type Outcome struct {
	_             struct{} `cbor:",toarray"`
	Before, After int64
	Crossed       int // 1 if it would have passed the upper bound, -1 the lower
}

// state is a stored value, relative to the initial one. A weak counter keeps each
// primary's additions apart, so that the sides of a split can be added up at the heal.
type state struct {
	Offset int64           `cbor:"1,keyasint,omitempty"`
	Parts  map[uint64]part `cbor:"2,keyasint,omitempty"`
}

type part struct {
	_       struct{} `cbor:",toarray"`
	Sum     int64
	Updates uint64
}

func decode(stored []byte) state {
	var s state
	_ = wire.Unmarshal(stored, &s) // no bytes mean the initial value
	return s
}

func (s state) value(r Rules) int64 {
	sum := r.Initial + s.Offset
	for _, p := range s.Parts {
		sum += p.Sum
	}
	return sum
}

// Value reads a stored value, which is empty for a counter that was never updated.
func (r Rules) Value(stored []byte) int64 { return decode(stored).value(r) }

// Compute applies an encoded Update for the primary with this tenure, and returns an encoded Outcome.
func Compute(current *memory.Entry, arg []byte, tenure uint64) (*memory.Entry, []byte) {
	var u Update
	if wire.Unmarshal(arg, &u) != nil {
		return nil, nil
	}
	next := memory.Entry{Lifespan: u.Rules.Lifespan}
	if current != nil {
		next.Value, next.Created = current.Value, current.Created
	}
	s := decode(next.Value)
	out := u.apply(s.value(u.Rules))
	if out.After == out.Before {
		return nil, wire.Marshal(out)
	}
	if !u.Rules.Weak {
		s.Offset = out.After - u.Rules.Initial
	} else {
		if s.Parts == nil {
			s.Parts = map[uint64]part{}
		}
		s.Parts[tenure] = part{Sum: s.Parts[tenure].Sum + out.After - out.Before, Updates: s.Parts[tenure].Updates + 1}
	}
	next.Value = wire.Marshal(s)
	return &next, wire.Marshal(out)
}

func (u Update) apply(value int64) Outcome {
	r, out := u.Rules, Outcome{Before: value, After: value}
	switch {
	case u.Action == Add && r.Weak:
		out.After += u.Operand
	case u.Action == Add:
		sum, overflow := saturatingAdd(value, u.Operand)
		out.After = min(max(sum, r.Lower), r.Upper)
		if r.Bounded && (overflow || sum != out.After) {
			out.Crossed = sign(u.Operand > 0)
		}
	case u.Action == Swap && value != u.Expect:
	case !r.Weak && (u.Operand < r.Lower || u.Operand > r.Upper):
		out.Crossed = sign(u.Operand > r.Upper)
	default:
		out.After = u.Operand
	}
	return out
}

func sign(positive bool) int {
	if positive {
		return 1
	}
	return -1
}

func saturatingAdd(a, b int64) (sum int64, overflow bool) {
	switch sum = a + b; {
	case b > 0 && sum < a:
		return math.MaxInt64, true
	case b < 0 && sum > a:
		return math.MinInt64, true
	}
	return sum, false
}

// Combine joins two sides' values of a weak counter, losing no addition. It declines for a strong one.
func Combine(preferred, other []byte) ([]byte, bool) {
	ours, theirs := decode(preferred), decode(other)
	if ours.Parts == nil {
		return nil, false
	}
	for tenure, p := range theirs.Parts {
		if p.Updates > ours.Parts[tenure].Updates {
			ours.Parts[tenure] = p
		}
	}
	return wire.Marshal(ours), true
}
