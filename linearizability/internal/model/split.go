package model

import (
	"slices"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

// unaware reports whether op ran on a node that was cut off, and may not have known. The guide lets such
// a node lose writes and give stale reads. A paused node learns only after it wakes, and in a one-way split
// there is no moment at which the sides are known to agree.
func (p *part) unaware(op *history.Op) bool {
	switch f := p.Fault; {
	case !f.Divides():
		return false
	case f.Kind == history.OneWay:
		return overlaps(op, f.Start, f.Settled)
	case f.InMajority(op.Node):
		return false
	case f.Kind == history.Pause:
		return overlaps(op, f.Start, f.Settled)
	default:
		return overlaps(op, f.Start, f.Detected)
	}
}

// cutOff reports whether op ran on a node that could not see the majority's writes.
func (p *part) cutOff(op *history.Op) bool {
	f := p.Fault
	return p.unaware(op) || f.Divides() && !f.InMajority(op.Node) && overlaps(op, f.Start, f.Settled)
}

func denyReadWrites(p *part) finding { return p.regularBut(p.unaware) }

func allowReads(p *part) finding { return p.regularBut(p.cutOff) }

// blindWrite reports whether an unaware node wrote, or tried to: a write that is under way at the cut
// can be refused after it has reached some of the owners.
func (p *part) blindWrite(op *history.Op) bool {
	return op.Kind != history.Get && (mayChange(op) || op.Outcome == history.Refused) && p.unaware(op)
}

// regularBut leaves out the observations that may be stale. After a blind write a key may differ between
// its owners, so it is only held to possible values.
func (p *part) regularBut(stale func(*history.Op) bool) finding {
	if !slices.ContainsFunc(p.ops, p.blindWrite) {
		return possibleValues(p).or(func() finding {
			return regular(p.only(func(op *history.Op) bool { return mayChange(op) || !stale(op) }))
		})
	}
	doubted := *p
	doubted.ops = slices.Clone(p.ops)
	for i, op := range p.ops {
		if op.Outcome == history.Refused && p.blindWrite(op) {
			open := *op
			open.Outcome, open.Return, doubted.ops[i] = history.Unknown, history.Never, &open
		}
	}
	return possibleValues(&doubted).or(func() finding { return finding{excused: true} })
}

// lastReads returns each node's last read, of those that began after the writes and the fault were over.
// Where nodes were not recorded, clients stand for them.
func (p *part) lastReads() []*history.Op {
	over := history.Time(-1 << 63)
	if p.Fault != nil {
		over = p.Fault.Settled
	}
	for _, op := range p.ops {
		if mayChange(op) && op.Outcome == history.OK {
			over = max(over, op.Return)
		}
	}
	var reads []*history.Op
	seen := map[[2]int]bool{}
	for _, op := range slices.Backward(p.ops) {
		reader := [2]int{op.Node, 0}
		if op.Node == 0 {
			reader[1] = op.Client
		}
		if isRead(op) && op.Call > over && !seen[reader] {
			seen[reader] = true
			reads = append(reads, op)
		}
	}
	slices.Reverse(reads)
	return reads
}

// agreement asks that all nodes give one value in the end. A write of unknown outcome could land between
// two reads, so it excuses the key.
func agreement(p *part) finding {
	reads := p.lastReads()
	if len(reads) == 0 || slices.ContainsFunc(p.ops, isOpenWrite) {
		return finding{excused: true}
	}
	if slices.ContainsFunc(reads, func(op *history.Op) bool { return op.Value != reads[0].Value }) {
		return p.broken("the nodes do not converge", reads...)
	}
	return finding{}
}
