package counter

import (
	"math"
	"testing"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

func TestTheSidesOfAWeakCounterAddUp(t *testing.T) {
	rules := Rules{Weak: true, Initial: 100, Lower: math.MinInt64, Upper: math.MaxInt64}
	add := func(e *memory.Entry, delta int64, tenure uint64) *memory.Entry {
		next, _ := Compute(e, wire.Marshal(Update{Rules: rules, Operand: delta}), tenure)
		return next
	}
	before := add(nil, 5, 1)
	for name, other := range map[string]*memory.Entry{"a side with a copy": add(before, 30, 3), "a side without": add(nil, 30, 3)} {
		joined, ok := Combine(add(before, 200, 2).Value, other.Value)
		if got := rules.Value(joined); !ok || got != 335 {
			t.Errorf("%s: got %d, want 335", name, got)
		}
	}
	strong, _ := Compute(nil, wire.Marshal(Update{Rules: Rules{Upper: 9}, Operand: 1}), 1)
	if _, ok := Combine(strong.Value, strong.Value); ok {
		t.Error("a strong counter's sides were added up")
	}
}
