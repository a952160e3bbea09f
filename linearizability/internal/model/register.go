package model

import (
	"slices"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

// register is the machine of one cache entry. Its state is the value, or "" for anything.
type register struct{}

func (register) initial() any  { return history.Absent }
func (register) anything() any { return history.Value("") }

func (register) describe(state any) string { return describeValue(state.(history.Value)) }

func (r register) apply(state any, s step) (bool, any) {
	value := state.(history.Value)
	var holds bool
	switch s.Kind {
	case history.Get:
		return value == "" || value == s.Value, s.Value
	case history.Put:
		return true, s.Value
	case history.PutIfAbsent:
		holds = value == history.Absent
	case history.Replace:
		holds = value == s.Expect
	default:
		holds = value != history.Absent
	}
	switch {
	case s.open() && (value == "" || !holds):
		return true, state
	case s.Declined():
		return value == "" || !holds, state
	}
	return value == "" || holds, r.leaves(s.Op)
}

func (register) leaves(op *history.Op) history.Value {
	switch {
	case op.Declined():
		return ""
	case op.Kind == history.Remove:
		return history.Absent
	}
	return op.Value
}

// resolveOpenWrites settles what it can about writes of unknown outcome, without changing the verdict.
// If such a write alone offers a value that was read, it took effect before that read returned.
// If its value was never read and no operation has a condition, it may as well not have happened.
func resolveOpenWrites(steps []step) []step {
	if !slices.ContainsFunc(steps, step.open) {
		return steps
	}
	writers, firstRead, conditional := map[history.Value]int{}, map[history.Value]history.Time{}, false
	for _, s := range steps {
		conditional = conditional || s.Kind != history.Get && s.Kind != history.Put
		if first, seen := firstRead[s.Value]; s.Kind == history.Get && (!seen || s.by < first) {
			firstRead[s.Value] = s.by
		} else if mayChange(s.Op) {
			writers[s.Value]++
		}
	}
	var resolved []step
	for _, s := range steps {
		if s.open() && s.Kind != history.Remove {
			first, read := firstRead[s.Value]
			if read && writers[s.Value] == 1 {
				s.by = max(first, s.Call)
			} else if !read && !conditional {
				continue
			}
		}
		resolved = append(resolved, s)
	}
	return resolved
}

// writtenValues asks only that a read gives nothing, or a value that was offered before the read returned.
// An offer counts even if it was declined: the guide does not trust that answer when a write is asynchronous or retried.
func writtenValues(p *part) finding {
	first := map[history.Value]*history.Op{}
	for _, op := range p.ops {
		if op.Kind != history.Get && op.Outcome != history.Refused && first[op.Value] == nil {
			first[op.Value] = op
		}
	}
	for _, op := range p.ops {
		if w := first[op.Value]; isRead(op) && op.Value != history.Absent && (w == nil || w.Call > op.Return) {
			offers := filter(p.ops, func(o *history.Op) bool { return o.Kind != history.Get && o.Value == op.Value })
			return p.broken("a read gives a value that had not been written", append(offers, op)...)
		}
	}
	return finding{}
}
