package model

import (
	"fmt"
	"maps"
	"slices"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

// The models once more, straight from their definitions and sharing no code with them.

// orders calls accept with every order, of the successful operations and any of the unknown ones, that respects
// real time, until it returns true.
func orders(ops []*history.Op, accept func([]*history.Op) bool) bool {
	var extend func(order, rest []*history.Op) bool
	extend = func(order, rest []*history.Op) bool {
		if !slices.ContainsFunc(rest, succeeded) && accept(order) {
			return true
		}
		for i, next := range rest {
			due := func(other *history.Op) bool { return succeeded(other) && other.Return < next.Call }
			if next.Outcome != history.Refused && !slices.ContainsFunc(rest, due) &&
				extend(append(slices.Clip(order), next), slices.Delete(slices.Clone(rest), i, i+1)) {
				return true
			}
		}
		return false
	}
	return extend(nil, ops)
}

func succeeded(op *history.Op) bool { return op.Outcome == history.OK }

func where(ops []*history.Op, keep func(*history.Op) bool) []*history.Op {
	return slices.DeleteFunc(slices.Clone(ops), func(op *history.Op) bool { return !keep(op) })
}

// store is an implementation: it performs an operation, and fills in its results.
type store map[string]history.Value

const lowest, highest = 0, 3

func (s store) perform(op *history.Op, initial history.Value) (wrote bool) {
	read := func(key string) history.Value {
		if v, ok := s[key]; ok {
			return v
		}
		return initial
	}
	old, next := read(op.Key), op.Value
	switch op.Kind {
	case history.Get:
		op.Value = old
	case history.Put:
		wrote = true
	case history.PutIfAbsent:
		wrote = old == history.Absent
	case history.Replace, history.CompareAndSet:
		wrote = old == op.Expect
	case history.Remove:
		wrote, next = old != history.Absent, history.Absent
	case history.Reset:
		wrote, next = true, initial
	case history.GetAndSet:
		wrote, op.Result = true, old
	case history.CompareAndSwap:
		wrote, op.Result = old == op.Expect, old
	case history.Add:
		sum := old.Int() + op.Delta.Int()
		wrote, next, op.Result, op.Applied = true, history.Number(sum), history.Number(sum), nil
		if sum < lowest || sum > highest {
			next, op.Result, op.Applied = history.Number(min(max(sum, lowest), highest)), "", new(false)
		}
	case history.Transaction:
		op.Steps = slices.Clone(op.Steps)
		for i, step := range op.Steps {
			if step.Kind == history.Put {
				s[step.Key] = step.Value
			}
			op.Steps[i].Value = read(step.Key)
		}
	}
	if isConditional(op.Kind) {
		op.Applied = new(wrote)
	}
	if wrote {
		s[op.Key] = next
	}
	return wrote
}

// replay reports whether the store gives each successful operation its recorded results. It returns the store
// before and after each.
func replay(order []*history.Op, initial history.Value) ([]store, bool) {
	states := []store{{"k": initial}}
	for _, op := range order {
		s, again := maps.Clone(states[len(states)-1]), *op
		s.perform(&again, initial)
		states = append(states, s)
		results := func(o *history.Op) string { return fmt.Sprint(o.Value, o.Result, o.Declined(), o.Steps) }
		if succeeded(op) && results(op) != results(&again) {
			return nil, false
		}
	}
	return states, true
}

func initialOf(h *history.History) history.Value {
	if h.Counter != nil {
		return history.Number(h.Counter.Initial)
	}
	return history.Absent
}

func bruteLinearizable(h *history.History) bool {
	return orders(h.Ops, func(order []*history.Op) bool {
		_, ok := replay(order, initialOf(h))
		return ok
	})
}

func isWrite(op *history.Op) bool {
	return op.Kind != history.Get && op.Outcome != history.Refused && (!op.Declined() || op.Kind == history.Add) &&
		(op.Kind != history.CompareAndSwap || !succeeded(op) || op.Result == op.Expect)
}

// mightGive reports whether a write, from some state, leaves the value.
func mightGive(h *history.History, w *history.Op, value history.Value) bool {
	if w.Kind == history.Add && !succeeded(w) {
		return value.Int() >= lowest && value.Int() <= highest
	}
	for _, from := range []history.Value{history.Absent, w.Expect, "0", "1", "2", "3"} {
		s, again := store{"k": from}, *w
		if from != "" && (h.Counter == nil || from != history.Absent) && s.perform(&again, initialOf(h)) && s["k"] == value &&
			(!succeeded(w) || again.Result == w.Result && again.Declined() == w.Declined()) {
			return true
		}
	}
	return false
}

func bruteRegular(h *history.History) bool {
	reads := where(h.Ops, func(op *history.Op) bool { return op.Kind == history.Get && succeeded(op) })
	return orders(where(h.Ops, func(op *history.Op) bool { return op.Kind != history.Get }), func(order []*history.Op) bool {
		states, ok := replay(order, initialOf(h))
		if !ok {
			return false
		}
		for _, read := range reads {
			completed := 0
			for i, w := range order {
				if w.Return < read.Call {
					completed = i + 1
				}
			}
			concurrent := func(w *history.Op) bool {
				return isWrite(w) && w.Call <= read.Return && w.Return >= read.Call && mightGive(h, w, read.Value)
			}
			if states[completed]["k"] != read.Value && !slices.ContainsFunc(h.Ops, concurrent) {
				return false
			}
		}
		return true
	})
}

func bruteWritten(h *history.History) bool {
	return !slices.ContainsFunc(h.Ops, func(read *history.Op) bool {
		if h.Counter != nil {
			outside := func(v history.Value) bool { return v.Int() < lowest || v.Int() > highest }
			return succeeded(read) && (outside(read.Result) || read.Kind == history.Get && outside(read.Value))
		}
		return read.Kind == history.Get && succeeded(read) && read.Value != history.Absent &&
			!slices.ContainsFunc(h.Ops, func(w *history.Op) bool {
				return w.Kind != history.Get && w.Outcome != history.Refused && w.Value == read.Value && w.Call <= read.Return
			})
	})
}

// bruteSplit is for a split in which node 2 is the minority, and may be stale until the given time.
func bruteSplit(staleUntil func(*history.Fault) history.Time) func(*history.History) bool {
	return func(h *history.History) bool {
		minority := func(op *history.Op, until history.Time) bool {
			return op.Node == 2 && op.Return >= h.Fault.Start && op.Call <= until
		}
		doubted, blind := &history.History{Header: h.Header}, false
		for _, original := range h.Ops {
			op := *original
			if op.Outcome == history.Refused && minority(original, h.Fault.Detected) {
				op.Outcome = history.Unknown
			}
			doubted.Ops, blind = append(doubted.Ops, &op), blind || isWrite(&op) && minority(original, h.Fault.Detected)
		}
		if blind {
			return bruteWritten(doubted)
		}
		trusted := where(h.Ops, func(op *history.Op) bool { return isWrite(op) || !minority(op, staleUntil(h.Fault)) })
		return bruteWritten(h) && bruteRegular(&history.History{Header: h.Header, Ops: trusted})
	}
}

// finalValues returns what each node read last, after the writes and the fault.
func finalValues(h *history.History) []history.Value {
	last := map[int]history.Value{}
	for _, read := range h.Ops {
		late := func(w *history.Op) bool { return isWrite(w) && succeeded(w) && w.Return >= read.Call }
		if read.Kind == history.Get && succeeded(read) && !slices.ContainsFunc(h.Ops, late) && (h.Fault == nil || read.Call > h.Fault.Settled) {
			last[read.Node] = read.Value
		}
	}
	return slices.Compact(slices.Sorted(maps.Values(last)))
}

func bruteWeakCounter(h *history.History) bool {
	return !slices.ContainsFunc(finalValues(h), func(v history.Value) bool {
		return !orders(where(h.Ops, isWrite), func(order []*history.Op) bool {
			var sum int64
			for _, op := range order {
				sum += op.Delta.Int()
			}
			return sum == v.Int()
		})
	})
}

func bruteAvailableCounter(h *history.History) bool {
	open := slices.ContainsFunc(h.Ops, func(op *history.Op) bool { return isWrite(op) && !succeeded(op) })
	return bruteWritten(h) && (open || len(finalValues(h)) < 2)
}

// bruteTransactions tries every order of the commits. A read must give the reader's own write, or the last write
// of a transaction that may have committed and was not since replaced; and the state of that moment
// if nobody was writing the key.
func bruteTransactions(repeatable, validated bool) func(*history.History) bool {
	return func(h *history.History) bool {
		last := func(op *history.Op, key string) (value history.Value) {
			for _, s := range op.Steps {
				if s.Kind == history.Put && s.Key == key && op.Outcome != history.Refused {
					value = s.Value
				}
			}
			return value
		}
		var pieces []*history.Op
		readsFrom := map[[2]*history.Op]bool{}
		for _, op := range h.Ops {
			own, seen, commit := store{}, store{}, *op
			commit.Steps = nil
			for _, s := range op.Steps {
				if s.Kind == history.Put {
					own[s.Key], commit.Steps = s.Value, append(commit.Steps, s)
					continue
				}
				if own[s.Key] != "" {
					if own[s.Key] != s.Value {
						return false
					}
					continue
				}
				if repeatable && seen[s.Key] != "" && seen[s.Key] != s.Value {
					return false
				}
				seen[s.Key] = s.Value
				writers := where(h.Ops, func(w *history.Op) bool { return last(w, s.Key) != "" })
				source := &history.Op{Return: -1}
				if s.Value != history.Absent {
					i := slices.IndexFunc(writers, func(w *history.Op) bool { return w != op && last(w, s.Key) == s.Value && w.Call <= op.Return })
					if i < 0 {
						return false
					}
					source = writers[i]
					readsFrom[[2]*history.Op{op, source}] = true
				}
				if slices.ContainsFunc(writers, func(w *history.Op) bool { return source.Return < w.Call && w.Return < op.Call }) {
					return false
				}
				if validated && last(op, s.Key) != "" {
					commit.Steps = append(commit.Steps, s)
				}
				if succeeded(op) && !slices.ContainsFunc(writers, func(w *history.Op) bool { return w.Call <= op.Return && w.Return >= op.Call }) {
					pieces = append(pieces, &history.Op{Kind: op.Kind, Steps: []history.Step{s}, Call: op.Call, Return: op.Return, Outcome: op.Outcome})
				}
			}
			if len(commit.Steps) > 0 {
				pieces = append(pieces, &commit)
			}
		}
		timeless := make([]*history.Op, len(h.Ops))
		for i := range timeless {
			timeless[i] = &history.Op{Client: i, Outcome: history.OK}
		}
		acyclic := orders(timeless, func(order []*history.Op) bool {
			for i, reader := range order {
				for _, later := range order[i:] {
					if readsFrom[[2]*history.Op{h.Ops[reader.Client], h.Ops[later.Client]}] {
						return false
					}
				}
			}
			return true
		})
		return acyclic && bruteLinearizable(&history.History{Ops: pieces})
	}
}

// bruteMerge plays a split out: each order of the writes before it and on each side, and then the policy.
// It is for histories in which both nodes own the key, and every operation lies within one phase.
func bruteMerge(h *history.History) bool {
	f := h.Fault
	phase := func(from, to history.Time, node int) []*history.Op {
		return where(h.Ops, func(op *history.Op) bool {
			return isWrite(op) && op.Call > from && op.Return < to && (node == 0 || op.Node == node)
		})
	}
	end := func(order []*history.Op, value history.Value) history.Value {
		if len(order) == 0 {
			return value
		}
		if op := order[len(order)-1]; op.Kind == history.Put {
			return op.Value
		}
		return history.Absent
	}
	final := finalValues(h)
	return bruteWritten(h) && len(final) == 1 && orders(phase(-1, f.Start, 0), func(before []*history.Op) bool {
		return orders(phase(f.Detected, f.End, 1), func(first []*history.Op) bool {
			return orders(phase(f.Detected, f.End, 2), func(second []*history.Op) bool {
				old := end(before, history.Absent)
				big, small := end(first, old), end(second, old)
				switch {
				case big == small, h.MergePolicy == history.PreferredAlways:
					return final[0] == big
				case h.MergePolicy == history.RemoveAll:
					return final[0] == history.Absent
				case h.MergePolicy == history.PreferredNonNull && big == history.Absent:
					return final[0] == small
				case h.MergePolicy == history.PreferredNonNull:
					return final[0] == big
				}
				return final[0] == big || final[0] == small || final[0] == history.Absent
			})
		})
	})
}
