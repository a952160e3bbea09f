package model

import (
	"fmt"
	"slices"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

// version is a value of a key. Transactions write each at most once, so a read names its writer.
type version struct {
	key   string
	value history.Value
}

func uniqueWrites(ops []*history.Op) error {
	lines := map[version]int{}
	for _, op := range ops {
		for _, s := range op.Steps {
			if s.Kind != history.Put {
				continue
			}
			if line, taken := lines[version{s.Key, s.Value}]; taken {
				return fmt.Errorf("line %d: line %d also writes %.40s to %q; transactions must write unique values", op.Line, line, s.Value, s.Key)
			}
			lines[version{s.Key, s.Value}] = op.Line
		}
	}
	return nil
}

func readCommitted(p *part) finding {
	return committedReads(p).or(func() finding { return atomicCommits(p, false) })
}

func repeatableRead(p *part) finding {
	return repeatedReads(p).or(func() finding { return readCommitted(p) })
}

func noLostUpdate(p *part) finding {
	return repeatableRead(p).or(func() finding { return atomicCommits(p, true) })
}

func strictSerializable(p *part) finding {
	return repeatedReads(p).or(func() finding { return committedReads(p) }).or(func() finding { return linearizable(p) })
}

// inFlux reports whether a transaction wrote while the cluster was splitting or merging.
// The guide lets it commit on some nodes and not on others.
func (p *part) inFlux(op *history.Op) bool {
	f := p.Fault
	writes := slices.ContainsFunc(op.Steps, func(s history.Step) bool { return s.Kind == history.Put })
	return writes && f.Divides() && (p.unaware(op) || overlaps(op, f.Start, f.Detected) || overlaps(op, f.End, f.Settled))
}

// outsideReads returns the reads of keys that the transaction had not written yet.
func outsideReads(op *history.Op) []history.Step {
	written := map[string]bool{}
	return filter(accesses(op), func(s history.Step) bool {
		written[s.Key] = written[s.Key] || s.Kind == history.Put
		return !written[s.Key]
	})
}

// finalWrite returns the last value that a transaction gives a key, or "".
func finalWrite(op *history.Op, key string) history.Value {
	for _, s := range slices.Backward(op.Steps) {
		if s.Kind == history.Put && s.Key == key {
			return s.Value
		}
	}
	return ""
}

// committedReads traces each read to its writer. It also judges the reads of transactions that were rolled back.
func committedReads(p *part) finding {
	writers := map[version]*history.Op{}
	for _, op := range p.ops {
		own := map[string]history.Value{}
		for _, s := range op.Steps {
			if s.Kind == history.Put {
				writers[version{s.Key, s.Value}], own[s.Key] = op, s.Value
			} else if value, written := own[s.Key]; written && value != s.Value {
				return p.broken("a transaction does not read its own write", op)
			}
		}
	}
	sources := map[*history.Op][]*history.Op{}
	for _, op := range p.ops {
		for _, s := range outsideReads(op) {
			switch w := writers[version{s.Key, s.Value}]; {
			case s.Value == history.Absent:
			case w == nil || w == op || w.Call > op.Return:
				return p.broken(fmt.Sprintf("a read gives %s, which had not been written", s.Value), op)
			case w.Outcome == history.Refused && !p.inFlux(w):
				return p.broken("aborted read: a value of a transaction that was rolled back is read", w, op)
			case finalWrite(w, s.Key) != s.Value:
				return p.broken("intermediate read: a value that its transaction overwrote is read", w, op)
			default:
				sources[op] = append(sources[op], w)
			}
		}
	}
	if ring := cycle(p.ops, sources); ring != nil {
		return p.broken("circular information flow: these transactions read each other's writes", ring...)
	}
	return finding{}
}

func cycle(ops []*history.Op, sources map[*history.Op][]*history.Op) []*history.Op {
	done, depth := map[*history.Op]bool{}, map[*history.Op]int{}
	var path []*history.Op
	var visit func(op *history.Op) []*history.Op
	visit = func(op *history.Op) []*history.Op {
		if done[op] {
			return nil
		}
		if i, onPath := depth[op]; onPath {
			return path[i:]
		}
		depth[op], path = len(path), append(path, op)
		for _, source := range sources[op] {
			if ring := visit(source); ring != nil {
				return ring
			}
		}
		done[op], path = true, path[:len(path)-1]
		return nil
	}
	for _, op := range ops {
		if ring := visit(op); ring != nil {
			return ring
		}
	}
	return nil
}

func repeatedReads(p *part) finding {
	for _, op := range p.ops {
		first := map[string]history.Value{}
		for _, s := range outsideReads(op) {
			if value, seen := first[s.Key]; seen && value != s.Value {
				return p.broken("non-repeatable read: a key changes between two reads of one transaction", op)
			}
			first[s.Key] = s.Value
		}
	}
	return finding{}
}

// atomicCommits looks for one order of the commits, each taking effect whole, that explains the reads made
// while nobody was writing their key. The other reads may see a commit in part, since these levels allow
// read skew, and must only not be stale. With validated, the keys that a transaction reads and then writes
// must be unchanged at its commit.
func atomicCommits(p *part, validated bool) finding {
	if slices.ContainsFunc(p.ops, p.inFlux) {
		return finding{excused: true}
	}
	// A probe is made when all is quiet, and then a commit of unknown outcome must show whole or not at all.
	writing, finishing := map[string]*spans{}, map[string]*spans{}
	for _, op := range filter(p.ops, mayChange) {
		for _, s := range op.Steps {
			if writing[s.Key] == nil {
				writing[s.Key], finishing[s.Key] = &spans{}, &spans{}
			}
			if s.Kind == history.Put {
				writing[s.Key].add(op)
			}
			if s.Kind == history.Put && op.Outcome == history.OK {
				finishing[s.Key].add(op)
			}
		}
	}
	judged := p.only(func(op *history.Op) bool { return mayChange(op) || !p.cutOff(op) })
	pieces := *p
	pieces.ops = nil
	for _, op := range judged.ops {
		var commit []history.Step
		for _, s := range outsideReads(op) {
			if validated && finalWrite(op, s.Key) != "" {
				commit = append(commit, s)
			}
			if op.Outcome == history.OK && !finishing[s.Key].overlap(op) && (op.Probe || !writing[s.Key].overlap(op)) {
				pieces.ops = append(pieces.ops, withSteps(op, s))
			}
		}
		if mayChange(op) {
			puts := filter(op.Steps, func(s history.Step) bool { return s.Kind == history.Put })
			pieces.ops = append(pieces.ops, withSteps(op, append(commit, puts...)...))
		}
	}
	return staleReads(judged).or(func() finding {
		f := linearizable(&pieces)
		if f.violation != nil {
			f.violation.Rule = "the commits are not all or nothing, in one order"
			if validated {
				f.violation.Rule = "lost update: a key changes between a transaction's read and its commit"
			}
		}
		return f
	})
}

func withSteps(op *history.Op, steps ...history.Step) *history.Op {
	piece := *op
	if piece.Kind == history.Transaction {
		piece.Steps = steps
	}
	return &piece
}

// staleReads finds a read of a value that a later commit had replaced before the reader began.
func staleReads(p *part) finding {
	writers, commits := map[version]*history.Op{}, map[string][]*history.Op{}
	for _, op := range filter(p.ops, mayChange) {
		for _, s := range op.Steps {
			if s.Kind == history.Put {
				writers[version{s.Key, s.Value}], commits[s.Key] = op, append(commits[s.Key], op)
			}
		}
	}
	for _, op := range p.ops {
		if p.ctx.Err() != nil {
			return finding{undecided: "the search ran out of time"}
		}
		for _, s := range outsideReads(op) {
			w := writers[version{s.Key, s.Value}]
			for _, later := range commits[s.Key] {
				if later.Call > op.Call {
					break
				}
				if later.Return < op.Call && (w == nil || w.Return < later.Call) {
					return p.broken("stale read: a commit had replaced the value before the reader began",
						filter([]*history.Op{w, later, op}, func(o *history.Op) bool { return o != nil })...)
				}
			}
		}
	}
	return finding{}
}
