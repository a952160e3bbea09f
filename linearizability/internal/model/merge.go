package model

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

// notHeld is the copy of a side that had no owner of the key and did not write it.
const notHeld history.Value = "not held"

// allowReadWrites judges the time before the split, each side, and the merge. Of a key that was written while
// the cluster was changing, it asks only that the nodes agree in the end.
func allowReadWrites(p *part) finding {
	f := p.Fault
	if !f.Divides() || p.ops[0].Call > f.Settled {
		return regular(p)
	}
	before := p.only(func(op *history.Op) bool { return op.Return < f.Start })
	var sides [2]*part
	for i := range sides {
		sides[i] = p.only(func(op *history.Op) bool {
			return f.Side(op.Node) == i && within(op, f.Detected, f.End) && !p.unaware(op)
		})
	}
	writes := func(p *part) int { return len(filter(p.ops, mayChange)) }
	result := writtenValues(p).or(func() finding { return agreement(p) })
	if writes(before)+writes(sides[0])+writes(sides[1]) < writes(p) {
		return result
	}
	return result.
		or(func() finding { return regular(before) }).
		or(func() finding { return sides[0].withoutRacingReads().linearize(true) }).
		or(func() finding { return sides[1].withoutRacingReads().linearize(true) }).
		or(func() finding { return p.merged(before, sides) })
}

func (p *part) merged(before *part, sides [2]*part) finding {
	reads := p.lastReads()
	if len(reads) == 0 {
		return finding{excused: true}
	}
	var allowed []history.Value
	for _, old := range lastValues(before, history.Absent) {
		for _, a := range p.copies(sides, 0, old) {
			for _, b := range p.copies(sides, 1, old) {
				if p.Fault.Kind == history.OneWay || !p.Fault.InMajority(p.Fault.Sides[1][0]) {
					allowed = append(allowed, merge(p.MergePolicy, a, b, old)...)
				}
				if p.Fault.Kind == history.OneWay || !p.Fault.InMajority(p.Fault.Sides[0][0]) {
					allowed = append(allowed, merge(p.MergePolicy, b, a, old)...)
				}
			}
		}
	}
	if slices.Contains(allowed, reads[0].Value) {
		return finding{}
	}
	var names []string
	for _, v := range slices.Compact(slices.Sorted(slices.Values(allowed))) {
		names = append(names, describeValue(v))
	}
	rule := fmt.Sprintf("the merge is wrong: the policy %s gives %s", cmp.Or(p.MergePolicy, history.NoMerge), strings.Join(names, " or "))
	return p.broken(rule, slices.Concat(lastWrites(before), lastWrites(sides[0]), lastWrites(sides[1]), reads[:1])...)
}

// copies returns what a side may have had at the heal. Where the owners were not recorded, it may
// or may not have held the key. A node that was only paused may rejoin as a newcomer, with no copy to compare.
func (p *part) copies(sides [2]*part, i int, old history.Value) []history.Value {
	owners, known := p.Owners[p.key]
	switch {
	case len(lastWrites(sides[i])) > 0:
		return lastValues(sides[i], old)
	case !known, p.Fault.Kind == history.Pause && i == 1:
		return []history.Value{old, notHeld}
	case slices.ContainsFunc(owners, func(node int) bool { return p.Fault.Side(node) == i }):
		return []history.Value{old}
	}
	return []history.Value{notHeld}
}

// merge gives what a policy may make of the preferred side's copy and the other side's.
func merge(policy history.MergePolicy, preferred, other, old history.Value) []history.Value {
	if preferred == notHeld && other == notHeld {
		return nil
	}
	held := filter([]history.Value{preferred, other}, func(v history.Value) bool { return v != notHeld })
	switch {
	case len(held) == 2 && preferred == other:
		return held[:1]
	case policy == "" || policy == history.NoMerge:
		// Nothing is compared, and the guide warns that entries may be dropped.
		return append(held, history.Absent)
	case len(held) == 1 && held[0] == old:
		return held
	case len(held) == 1 && (policy == history.RemoveAll || policy == history.PreferredAlways && preferred == notHeld):
		// The guide does not say whether a new value conflicts with a side that never held the key.
		return append(held, history.Absent)
	case len(held) == 1:
		return held
	case policy == history.RemoveAll:
		return []history.Value{history.Absent}
	case policy == history.PreferredNonNull && preferred == history.Absent:
		return held[1:]
	}
	return held[:1]
}

// lastWrites returns the writes that no other write began after.
func lastWrites(p *part) []*history.Op {
	writes := filter(p.ops, mayChange)
	return filter(writes, func(op *history.Op) bool { return op.Return >= writes[len(writes)-1].Call })
}

func lastValues(p *part, unwritten history.Value) []history.Value {
	var values []history.Value
	for _, op := range lastWrites(p) {
		values = append(values, p.machine.leaves(op))
	}
	if values == nil {
		return []history.Value{unwritten}
	}
	return values
}
