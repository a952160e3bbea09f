package model

import (
	"cmp"
	"context"
	"slices"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

// part is the operations on one key, or on the keys that transactions tie together. Parts are judged separately.
type part struct {
	*history.Header
	key string
	// ops are ordered by their calls.
	ops     []*history.Op
	ctx     context.Context
	machine machine
}

// partition returns the parts in the order of their first calls.
func partition(h *history.History, f *family) []part {
	ops := slices.Clone(h.Ops)
	slices.SortFunc(ops, func(a, b *history.Op) int { return cmp.Or(cmp.Compare(a.Call, b.Call), cmp.Compare(a.Line, b.Line)) })
	groups := keyGroups{}
	for _, op := range ops {
		for _, s := range op.Steps {
			groups.join(op.Steps[0].Key, s.Key)
		}
	}
	var parts []part
	index := map[string]int{}
	for _, op := range ops {
		key := op.Key
		if len(op.Steps) > 0 {
			key = op.Steps[0].Key
		}
		key = groups.root(key)
		i, seen := index[key]
		if !seen {
			i, index[key] = len(parts), len(parts)
			parts = append(parts, part{Header: &h.Header, key: key})
		}
		parts[i].ops = append(parts[i].ops, op)
	}
	for i := range parts {
		parts[i].machine = f.machine(&parts[i])
	}
	return parts
}

// keyGroups is a union-find: it maps a key to another of its group.
type keyGroups map[string]string

func (g keyGroups) root(key string) string {
	parent, ok := g[key]
	if !ok {
		return key
	}
	g[key] = g.root(parent)
	return g[key]
}

func (g keyGroups) join(a, b string) {
	if a, b = g.root(a), g.root(b); a != b {
		g[max(a, b)] = min(a, b)
	}
}

// only returns the part with just the operations that keep accepts.
func (p *part) only(keep func(*history.Op) bool) *part {
	other := *p
	other.ops = filter(p.ops, keep)
	return &other
}

// broken returns the finding for a rule that these operations break.
func (p *part) broken(rule string, ops ...*history.Op) finding {
	return finding{violation: &Violation{Key: p.key, Rule: rule, Ops: ops, Keys: 1, part: p}}
}

func filter[T any](items []T, keep func(T) bool) []T {
	var kept []T
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

func isRead(op *history.Op) bool { return op.Kind == history.Get && op.Outcome == history.OK }

// mayChange reports whether an operation changed the data, or may have.
func mayChange(op *history.Op) bool {
	switch {
	case op.Outcome == history.Refused || op.Kind == history.Get:
		return false
	case op.Kind == history.Transaction:
		return slices.ContainsFunc(op.Steps, func(s history.Step) bool { return s.Kind == history.Put })
	case op.Kind == history.CompareAndSwap && op.Outcome == history.OK:
		return op.Result == op.Expect
	}
	// An addition that meets a bound still moves the counter there.
	return !op.Declined() || op.Kind == history.Add
}

func isOpenWrite(op *history.Op) bool { return op.Outcome == history.Unknown && mayChange(op) }

func overlaps(op *history.Op, from, to history.Time) bool { return op.Call <= to && op.Return >= from }

func within(op *history.Op, from, to history.Time) bool { return op.Call > from && op.Return < to }
