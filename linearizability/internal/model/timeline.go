package model

import (
	"context"
	"errors"
	"fmt"
	"html"
	"io"
	"slices"
	"sort"

	"github.com/anishathalye/porcupine"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

// margin is how many steps a timeline shows before and after each conflicting operation.
const margin = 4

// HasTimeline reports whether the violation is about operations.
func (v *Violation) HasTimeline() bool { return len(v.Ops) > 0 }

// WriteTimeline writes porcupine's page for the operations around the violation, with the fault marked on it.
func (v *Violation) WriteTimeline(ctx context.Context, w io.Writer) error {
	if !v.HasTimeline() {
		return errors.New("the violation has no operations to show")
	}
	ctx, cancel := context.WithTimeout(ctx, shrinkLimit)
	defer cancel()
	s := v.surroundings()
	model, stopped := bounded(ctx, v.part.machine, s)
	// The page inserts states as HTML, and descriptions of operations as text.
	model.DescribeState = func(state any) string { return html.EscapeString(v.part.machine.describe(state)) }
	model.DescribeOperationMetadata = func(op any) string {
		return fmt.Sprintf("line %d, %s", op.(*history.Op).Line, describeCaller(op.(*history.Op)))
	}
	model.DescribeOperation = func(input, _ any) string { return v.label(input.(*step).Op) }

	ops, end := layOut(s.steps)
	_, info := porcupine.CheckOperationsVerbose(model, ops, 0)
	// Drawing replays the steps that were found, which must not be refused for lack of time.
	model.Step = stepper(v.part.machine)
	notes := append(v.failures(), v.faultMarks()...)
	notes = append(notes, porcupine.Annotation{
		Tag: "violation", Start: ops[0].Call, End: ops[min(margin, len(ops)-1)].Return, BackgroundColor: "#ffd6d6",
		Description: fmt.Sprintf("key %q: %s", v.Key, v.Rule), Details: v.String(),
	})
	if *stopped != illegal {
		notes = append(notes, porcupine.Annotation{Tag: "search", Start: ops[0].Call, End: end, Description: "stopped early"})
	}
	info.AddAnnotations(notes)
	return porcupine.Visualize(model, info, w)
}

// surroundings returns the steps near the conflicting operations. Far from them, it leaves out the reads.
func (v *Violation) surroundings() stretch {
	whole := stretch{steps: stepsOf(v.part.ops)}
	if len(whole.steps) == 0 {
		return stretch{steps: []step{{Op: &history.Op{Kind: history.Get, Key: v.Key, Value: history.Absent}}}}
	}
	near := map[int]bool{}
	first, last := len(whole.steps), 0
	for _, op := range v.Ops[max(0, len(v.Ops)-maxListed):] {
		at := sort.Search(len(whole.steps), func(i int) bool { return whole.steps[i].Call >= op.Call })
		for i := max(0, at-margin); i <= min(at+margin, len(whole.steps)-1); i++ {
			near[i], first, last = true, min(first, i), max(last, i)
		}
	}
	from, to := whole.steps[max(first, last-maxThinned)].Call, whole.steps[last].Call
	shown := map[*history.Op]bool{}
	for i := range near {
		if shown[whole.steps[i].Op] = true; !whole.steps[i].open() {
			to = max(to, whole.steps[i].by)
		}
	}
	s := whole.window(from, to)
	s.steps = filter(s.steps, func(current step) bool { return shown[current.Op] || mayChange(current.Op) })
	return s
}

func (v *Violation) label(op *history.Op) string {
	text := describeOp(op)
	if op.Node != 0 {
		text = fmt.Sprintf("node %d: %s", op.Node, text)
	}
	if slices.ContainsFunc(v.Ops, func(o *history.Op) bool { return o.Line == op.Line }) {
		return "▶ " + text
	}
	return text
}

// layOut puts each step in the first free row, since a client goes on after an operation that never returns.
func layOut(steps []step) (ops []porcupine.Operation, end int64) {
	ops = operations(steps)
	for _, s := range steps {
		if end = max(end, int64(s.Call)+1); !s.open() {
			end = max(end, int64(s.by)+1)
		}
	}
	var busy []int64
	for i := range ops {
		ops[i].Return = min(ops[i].Return, end)
		row := slices.IndexFunc(busy, func(until int64) bool { return until < ops[i].Call })
		if row < 0 {
			row, busy = len(busy), append(busy, 0)
		}
		ops[i].ClientId, ops[i].Metadata, busy[row] = row, steps[i].Op, ops[i].Return
	}
	return ops, end
}

// failures marks the conflicting operations that have no place in a linearization, such as refused ones.
func (v *Violation) failures() []porcupine.Annotation {
	var notes []porcupine.Annotation
	for _, op := range v.Ops {
		if op.Outcome != history.OK && !mayChange(op) {
			notes = append(notes, porcupine.Annotation{Tag: "failed", Start: int64(op.Call), Description: v.label(op), BackgroundColor: "#eeeeee"})
		}
	}
	return notes
}

func (v *Violation) faultMarks() []porcupine.Annotation {
	f := v.part.Fault
	if f == nil {
		return nil
	}
	var notes []porcupine.Annotation
	times := []history.Time{f.Start, f.Detected, f.End, f.Settled}
	for i, phase := range []string{describeFault(f), "noticed", "being repaired", "settled"} {
		if times[i] == history.Never {
			continue
		}
		note := porcupine.Annotation{Tag: "fault", Start: int64(times[i]), Description: phase, Details: "from " + v.time(times[i]), BackgroundColor: "#ffe9b3"}
		if next := slices.Min(append([]history.Time{history.Never}, times[i+1:]...)); next != history.Never {
			note.End = max(note.Start, int64(next)-1)
		}
		notes = append(notes, note)
	}
	return notes
}
