package model

import (
	"sort"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

// regular lets a read give the value of any write that overlaps it, and holds the rest to linearizability.
// That is exact: with each write placed as late as the order of the writes allows, every remaining read
// finds the last completed write at the moment of its call.
func regular(p *part) finding { return p.withoutRacingReads().linearize(false) }

func (p *part) withoutRacingReads() *part {
	writes := map[history.Value]*spans{}
	// An addition of unknown outcome could show as any number.
	anyValue := history.Never
	for _, op := range p.ops {
		if !mayChange(op) {
			continue
		}
		value := p.machine.leaves(op)
		if value == "" && op.Outcome == history.Unknown {
			anyValue = min(anyValue, op.Call)
		}
		if writes[value] == nil {
			writes[value] = &spans{}
		}
		writes[value].add(op)
	}
	return p.only(func(op *history.Op) bool {
		if !isRead(op) {
			return true
		}
		possible, _ := p.machine.apply(p.machine.anything(), step{Op: op, by: op.Return})
		return !possible || op.Return < anyValue && !writes[op.Value].overlap(op)
	})
}

// spans answers quickly whether an operation overlaps any of many. They are added in the order of their calls.
type spans struct {
	calls []history.Time
	// latest[i] is the latest return among the first i+1.
	latest []history.Time
}

func (s *spans) add(op *history.Op) {
	latest := op.Return
	if n := len(s.latest); n > 0 {
		latest = max(latest, s.latest[n-1])
	}
	s.calls, s.latest = append(s.calls, op.Call), append(s.latest, latest)
}

func (s *spans) overlap(op *history.Op) bool {
	if s == nil {
		return false
	}
	n := sort.Search(len(s.calls), func(i int) bool { return s.calls[i] > op.Return })
	return n > 0 && s.latest[n-1] >= op.Call
}
