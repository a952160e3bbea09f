package model

import (
	"fmt"
	"strings"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

// maxListed bounds the operations in an explanation.
const maxListed = 12

// String explains the violation: the rule, the operations with their lines and times, and the fault.
func (v *Violation) String() string {
	lines := []string{v.Rule}
	fault := v.fault
	if v.part != nil {
		fault = v.part.Fault
		where := fmt.Sprintf("on key %q", v.Key)
		if v.Keys > 1 {
			where += fmt.Sprintf(", the first of %d keys with a violation", v.Keys)
		}
		lines = append(lines, where+":")
	}
	if extra := len(v.Ops) - maxListed; extra > 0 {
		lines = append(lines, fmt.Sprintf("  (%d earlier operations are left out)", extra))
	}
	for _, op := range v.Ops[max(0, len(v.Ops)-maxListed):] {
		when := "from " + v.time(op.Call)
		if op.Return != history.Never {
			when += " to " + v.time(op.Return)
		}
		lines = append(lines, fmt.Sprintf("  line %d, %s, %s: %s", op.Line, when, describeCaller(op), describeOp(op)))
	}
	if v.others > 0 {
		lines = append(lines, fmt.Sprintf("  no placing of the other writes that may overlap them (%d) explains it", v.others))
	}
	if fault != nil {
		lines = append(lines, fmt.Sprintf("the fault: %s at %s; noticed %s, repaired %s, settled %s", describeFault(fault),
			v.time(fault.Start), v.time(fault.Detected), v.time(fault.End), v.time(fault.Settled)))
	}
	return strings.Join(lines, "\n")
}

// time gives seconds, unless all the times are tiny: a history from elsewhere may just count its events.
func (v *Violation) time(t history.Time) string {
	switch {
	case t == history.Never:
		return "never"
	case t < 0 || v.part != nil && v.part.ops[len(v.part.ops)-1].Call < 1e6:
		return fmt.Sprint(int64(t))
	}
	return fmt.Sprintf("%d.%06d s", t/1e9, t%1e9/1e3)
}

func describeCaller(op *history.Op) string {
	if op.Node == 0 {
		return fmt.Sprintf("client %d", op.Client)
	}
	return fmt.Sprintf("client %d on node %d", op.Client, op.Node)
}

func describeFault(f *history.Fault) string {
	switch f.Kind {
	case history.Split:
		return fmt.Sprintf("nodes %v split from %v", f.Sides[0], f.Sides[1])
	case history.OneWay:
		return fmt.Sprintf("traffic from nodes %v to %v dropped", f.Sides[0], f.Sides[1])
	case history.Pause:
		return fmt.Sprintf("node %v paused", f.Sides[1])
	case history.Kill:
		return fmt.Sprintf("node %v killed", f.Sides[1])
	}
	return fmt.Sprintf("node %v left", f.Sides[1])
}

func describeValue(v history.Value) string {
	const longest = 60
	switch text := []rune(v); {
	case v == "":
		return "anything"
	case v == history.Absent:
		return "nothing"
	case len(text) > longest:
		return string(text[:longest]) + "..."
	}
	return string(v)
}

func describeOp(op *history.Op) string {
	request, answer := describeRequest(op), ""
	switch {
	case op.Outcome == history.Unknown:
		answer = "has an unknown outcome"
	case op.Outcome == history.Refused && op.Kind == history.Transaction:
		answer = "is rolled back"
	case op.Outcome == history.Refused:
		answer = "is refused"
	case op.Kind == history.Transaction:
		answer = "commits"
	case op.Kind == history.Get:
		answer = "gives " + describeValue(op.Value)
	case op.Declined() && op.Kind == history.Add:
		answer = "stops at a bound"
	case op.Declined():
		answer = "is not applied"
	case op.Result != "":
		answer = "gives " + describeValue(op.Result)
	default:
		answer = "succeeds"
	}
	if op.Error != "" {
		answer += " (" + op.Error + ")"
	}
	return request + " " + answer
}

func describeRequest(op *history.Op) string {
	switch op.Kind {
	case history.Get, history.Remove, history.Reset:
		return string(op.Kind)
	case history.Add:
		return "add " + describeValue(op.Delta)
	case history.Replace, history.CompareAndSet, history.CompareAndSwap:
		return fmt.Sprintf("%s %s with %s", op.Kind, describeValue(op.Expect), describeValue(op.Value))
	case history.Transaction:
		steps := make([]string, len(op.Steps))
		for i, s := range op.Steps {
			steps[i] = fmt.Sprintf("%s %s = %s", s.Kind, s.Key, describeValue(s.Value))
		}
		return "transaction [" + strings.Join(steps, ", ") + "]"
	}
	return string(op.Kind) + " " + describeValue(op.Value)
}
