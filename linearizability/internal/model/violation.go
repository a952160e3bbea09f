package model

import (
	"cmp"
	"context"
	"slices"
	"sort"
	"time"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

const (
	shrinkLimit = 5 * time.Second
	// maxThinned is the longest stretch in which each step is tried for removal.
	maxThinned = 200
)

// Violation is a broken promise.
type Violation struct {
	// Rule says what went wrong. It begins with a fixed phrase, for known-failures lists to match.
	Rule string
	Key  string
	// Ops are the few operations that show it.
	Ops []*history.Op
	// Keys counts the keys with a violation, of which this is the first.
	Keys int

	part *part
	// others counts the writes that the proof gave every chance, and that are not among Ops.
	others int
	// stretch is the one without a linearization, where a search found the violation.
	stretch *stretch
	// fault stands in for the part's where the violation is the cluster's as a whole.
	fault *history.Fault
}

// shrink finds the few operations that conflict. Each move only withdraws claims about the history,
// so what remains is a proof by itself.
func (v *Violation) shrink(ctx context.Context) {
	if v.stretch == nil {
		return
	}
	ctx, cancel := context.WithTimeout(ctx, shrinkLimit)
	defer cancel()
	s := *v.stretch
	broken := func(s stretch) bool { return search(ctx, v.part.machine, s) == illegal }

	var returns []history.Time
	for _, current := range s.steps {
		returns = append(returns, current.by)
	}
	slices.Sort(returns)
	start := s.steps[0].Call
	if i := sort.Search(len(returns), func(i int) bool { return broken(s.window(start, returns[i])) }); i < len(returns) {
		s = s.window(start, returns[i])
	}
	if i := sort.Search(len(s.steps), func(i int) bool { return !broken(s.window(s.steps[i].Call, history.Never)) }); i > 0 {
		s = s.window(s.steps[i-1].Call, history.Never)
	}
	for i := len(s.steps) - 1; i >= 0 && len(s.steps) <= maxThinned; i-- {
		if thinner := s.without(i); !s.steps[i].open() && broken(thinner) {
			s = thinner
		}
	}
	for _, current := range s.steps {
		if !current.open() {
			v.Ops = append(v.Ops, current.Op)
		}
	}
	v.addWitnesses()
	last := slices.MaxFunc(filter(v.Ops, answered), byReturn)
	v.addMissedWrite(last)
	v.addWriters()
	v.others = len(filter(s.steps, func(current step) bool { return !slices.Contains(v.Ops, current.Op) }))
	v.Rule = cmp.Or(v.Rule, diagnose(v.Ops, last))
}

func (v *Violation) add(op *history.Op) {
	if !slices.Contains(v.Ops, op) {
		v.Ops = append(v.Ops, op)
	}
}

// addWitnesses adds, for a write of unknown outcome, the read which shows that it took effect.
func (v *Violation) addWitnesses() {
	for _, op := range v.Ops {
		if !answered(op) {
			v.add(slices.MinFunc(filter(v.part.ops, func(read *history.Op) bool { return isRead(read) && read.Value == op.Value }), byReturn))
		}
	}
}

// addMissedWrite adds the latest write that a read should have seen, if it began after every write
// of the value that was read. The proof may have needed only another read of it.
func (v *Violation) addMissedWrite(read *history.Op) {
	writes := filter(v.part.ops, mayChange)
	gives := func(source *history.Op) bool {
		return v.part.machine.leaves(source) == read.Value && source.Call <= read.Return
	}
	if read.Kind != history.Get || v.Rule != "" || read.Value != history.Absent && !slices.ContainsFunc(writes, gives) {
		return
	}
	for _, w := range slices.Backward(writes) {
		if w.Return >= read.Call {
			continue
		}
		if !slices.ContainsFunc(writes, func(source *history.Op) bool { return gives(source) && source.Return >= w.Call }) {
			v.add(w)
		}
		return
	}
}

// addWriters adds the writes whose values were read, which a reader will look for.
func (v *Violation) addWriters() {
	for _, op := range v.Ops {
		for _, s := range outsideReads(op) {
			writers := filter(v.part.ops, func(w *history.Op) bool {
				return w.Kind != history.Get && (w.Value == s.Value || finalWrite(w, s.Key) == s.Value)
			})
			if len(writers) == 1 {
				v.add(writers[0])
			}
		}
	}
	slices.SortStableFunc(v.Ops, func(a, b *history.Op) int { return cmp.Compare(a.Call, b.Call) })
}

func answered(op *history.Op) bool { return op.Outcome == history.OK }

func byReturn(a, b *history.Op) int { return cmp.Compare(a.Return, b.Return) }

// diagnose names a conflict after the last answer in it.
func diagnose(ops []*history.Op, last *history.Op) string {
	missed := slices.ContainsFunc(ops, func(w *history.Op) bool {
		return mayChange(w) && w.Return < last.Call && w.Value != last.Value
	})
	switch {
	case slices.ContainsFunc(ops, func(op *history.Op) bool { return op.Kind == history.Transaction }):
		return "the transactions are not serializable"
	case last.Kind == history.Get && missed && last.Probe:
		return "an acknowledged write is lost: a read after all was quiet does not reflect it"
	case last.Kind == history.Get && missed:
		return "a read is stale, or an acknowledged write is lost"
	case last.Kind == history.Get && len(filter(ops, isRead)) > 1:
		return "reads disagree on the order of the writes"
	case last.Kind == history.Get:
		return "a read gives a value that the key cannot have had then"
	case slices.Contains(registers.kinds, last.Kind) && slices.ContainsFunc(ops, func(op *history.Op) bool { return op.Applied != nil }):
		return "conditional writes are not atomic: no order of these operations gives their results"
	case slices.Contains(counters.kinds, last.Kind):
		return "updates are not atomic: no order of these operations gives their results"
	}
	return "no order of these operations gives their results"
}
