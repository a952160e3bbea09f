// Package model judges histories. It holds the consistency models, searches for linearizations with porcupine,
// and explains what it finds. It touches no network and no file.
package model

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

// Model is a set of legal histories.
type Model struct {
	Name string
	// Promise says in a few words what holds.
	Promise string
	family  *family
	judge   func(*part) finding
	// suits reports whether the model tells anything new about a history. Nil means always.
	suits func(*history.History) bool
}

// family is a kind of data with its operations.
type family struct {
	kinds   []history.Kind
	machine func(*part) machine
}

var (
	registers = &family{
		[]history.Kind{history.Get, history.Put, history.PutIfAbsent, history.Replace, history.Remove},
		func(*part) machine { return register{} },
	}
	counters = &family{
		[]history.Kind{history.Get, history.Add, history.CompareAndSet, history.CompareAndSwap, history.GetAndSet, history.Reset},
		func(p *part) machine { return newCounter(p.Counter) },
	}
	transactions = &family{
		[]history.Kind{history.Get, history.Transaction},
		func(p *part) machine { return newTable(p.ops) },
	}
)

// The models.
var (
	Register        = &Model{"register", "linearizable", registers, linearizable, nil}
	RegularRegister = &Model{"regular-register", "writes are linearizable, and a read gives the last completed write or a concurrent one", registers, regular, nil}
	DenyReadWrites  = &Model{"deny-read-writes", "as regular-register, but for what a minority does before it has noticed the split", registers, denyReadWrites, dividedConsistently}
	AllowReads      = &Model{"allow-reads", "as deny-read-writes, and a minority may read stale values", registers, allowReads, dividedConsistently}
	AllowReadWrites = &Model{"allow-read-writes", "each side is consistent, and after the heal all nodes agree on what the merge policy gives", registers, allowReadWrites, dividedFreely}
	WrittenValues   = &Model{"written-values", "a read gives only a value that was written", registers, writtenValues, nil}

	Counter           = &Model{"counter", "linearizable", counters, linearizable, nil}
	RegularCounter    = &Model{"regular-counter", "updates are atomic and within the bounds, and a read gives the last completed update or a concurrent one", counters, regular, notWeak}
	ConsistentCounter = &Model{"consistent-counter", "as regular-counter, but for what a minority does before it has noticed the split", counters, denyReadWrites, func(h *history.History) bool { return dividedConsistently(h) && notWeak(h) }}
	WeakCounter       = &Model{"weak-counter", "converges to the sum of the updates", counters, weakCounter, weak}
	AvailableCounter  = &Model{"available-counter", "stays within the bounds, and all nodes agree in the end", counters, availableCounter, nil}

	StrictSerializable = &Model{"strict-serializable", "transactions take effect one at a time, in an order that respects real time", transactions, strictSerializable, nil}
	NoLostUpdate       = &Model{"no-lost-update", "as repeatable-read, and a key does not change between a transaction's read and its write", transactions, noLostUpdate, nil}
	RepeatableRead     = &Model{"repeatable-read", "as read-committed, and a key reads the same twice", transactions, repeatableRead, nil}
	ReadCommitted      = &Model{"read-committed", "no dirty, aborted or intermediate read, and commits are all or nothing", transactions, readCommitted, nil}
)

// All returns the models, the strongest of each family first.
func All() []*Model {
	return []*Model{
		Register, RegularRegister, DenyReadWrites, AllowReads, AllowReadWrites, WrittenValues,
		Counter, RegularCounter, ConsistentCounter, WeakCounter, AvailableCounter,
		StrictSerializable, NoLostUpdate, RepeatableRead, ReadCommitted,
	}
}

// Named returns the model of that name.
func Named(name string) (*Model, error) {
	var names []string
	for _, m := range All() {
		if m.Name == name {
			return m, nil
		}
		names = append(names, m.Name)
	}
	return nil, fmt.Errorf("unknown model %q: want one of %s", name, strings.Join(names, ", "))
}

// Admits returns an error, with the line, if the history has an operation that the model does not know.
func (m *Model) Admits(h *history.History) error {
	for _, op := range h.Ops {
		switch {
		case !slices.Contains(m.family.kinds, op.Kind), m == WeakCounter && op.Kind != history.Get && op.Kind != history.Add:
			return fmt.Errorf("line %d: the model %s has no operation %s", op.Line, m.Name, op.Kind)
		case m.family == counters && op.Kind == history.Get && op.Outcome == history.OK && history.Number(op.Value.Int()) != op.Value:
			return fmt.Errorf("line %d: a counter's value is an integer, not %.40s", op.Line, op.Value)
		}
	}
	if m.family == transactions {
		return uniqueWrites(h.Ops)
	}
	return nil
}

func dividedConsistently(h *history.History) bool {
	return h.Fault.Divides() && h.WhenSplit != history.AllowReadWrites
}

func dividedFreely(h *history.History) bool {
	return h.Fault.Divides() && (h.WhenSplit == "" || h.WhenSplit == history.AllowReadWrites)
}

func notWeak(h *history.History) bool { return !weak(h) }

func weak(h *history.History) bool {
	return !slices.ContainsFunc(h.Ops, func(op *history.Op) bool {
		return op.Kind != history.Get && (op.Kind != history.Add || op.Result != "" || op.Declined())
	})
}
