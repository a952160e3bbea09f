package model

import (
	"fmt"
	"slices"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

// Duty is what a node owes a request while a detected fault lasts.
type Duty int

// The duties.
const (
	MayServe Duty = iota
	MustServe
	MustRefuse
)

// DutyInFault says whether a node must serve a read or a write of a key. It takes a majority to hold
// an owner of every segment, as it does when fewer nodes than owners are cut off.
func DutyInFault(h *history.Header, key string, node int, write bool) Duty {
	f := h.Fault
	switch {
	case f.Kind == history.OneWay, f.Kind != history.Split && f.Side(node) == 1:
		return MayServe
	case f.InMajority(node) || h.WhenSplit == history.AllowReadWrites:
		return MustServe
	}
	owners := h.Owners[key]
	here := len(filter(owners, func(owner int) bool { return f.Side(owner) == f.Side(node) }))
	switch {
	case len(owners) == 0 || h.WhenSplit == "":
		return MayServe
	case here == len(owners):
		return MustServe
	case write || h.WhenSplit == history.DenyReadWrites:
		return MustRefuse
	case here > 0:
		return MustServe
	}
	return MayServe
}

// serviceViolation judges who served and who did not, which no order of the operations shows.
func serviceViolation(h *history.History, parts []part) *Violation {
	if f := h.Fault; f != nil && f.End != history.Never && f.Settled == history.Never {
		return &Violation{Rule: "the cluster does not converge: it was not whole and balanced again after the fault", fault: f}
	}
	var first *Violation
	for i := range parts {
		p := &parts[i]
		switch v := p.overreach().or(p.unavailable).violation; {
		case v == nil:
		case first == nil:
			first = v
		default:
			first.Keys++
		}
	}
	return first
}

// overreach finds a side that served what it had to refuse.
func (p *part) overreach() finding {
	f := p.Fault
	if f == nil || f.Kind != history.Split || p.WhenSplit != history.DenyReadWrites && p.WhenSplit != history.AllowReads {
		return finding{}
	}
	var written [2]*history.Op
	for _, op := range p.ops {
		if op.Outcome != history.OK || !within(op, f.Detected, f.End) {
			continue
		}
		if DutyInFault(p.Header, p.key, op.Node, mayChange(op)) == MustRefuse {
			return p.broken(fmt.Sprintf("a degraded side serves a key whose owners are nodes %v", p.Owners[p.key]), op)
		}
		if mayChange(op) {
			written[f.Side(op.Node)] = op
		}
		if written[0] != nil && written[1] != nil {
			return p.broken("both sides of a split accept writes to one key", written[:]...)
		}
	}
	return finding{}
}

// unavailable finds a node that answered none of the probes that it had to serve.
func (p *part) unavailable() finding {
	type request struct {
		node           int
		write, inFault bool
	}
	var order []request
	probes := map[request][]*history.Op{}
	for _, op := range p.ops {
		f := p.Fault
		r := request{op.Node, op.Kind != history.Get, f != nil && op.Call > f.Detected && op.Call < f.End}
		owed := f == nil || op.Call > f.Settled || r.inFault && DutyInFault(p.Header, p.key, r.node, r.write) == MustServe
		if op.Probe && owed {
			if probes[r] == nil {
				order = append(order, r)
			}
			probes[r] = append(probes[r], op)
		}
	}
	for _, r := range order {
		if tries := probes[r]; !slices.ContainsFunc(tries, func(op *history.Op) bool { return op.Outcome == history.OK }) {
			rule := fmt.Sprintf("node %d is unavailable: it had to serve this, and failed every time (%d tries)", r.node, len(tries))
			return p.broken(rule, slices.Compact([]*history.Op{tries[0], tries[len(tries)-1]})...)
		}
	}
	return finding{}
}
