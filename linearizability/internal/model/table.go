package model

import (
	"encoding/binary"
	"strings"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

// table is the machine of the keys that transactions share. Its state is a string of four bytes a key:
// the index of that key's value in values.
type table struct {
	keys   []string
	values []history.Value
	slot   map[string]int
	index  map[history.Value]uint32
}

const (
	anyIndex = iota
	absentIndex
)

func newTable(ops []*history.Op) *table {
	t := &table{values: []history.Value{anyIndex: "", absentIndex: history.Absent}, slot: map[string]int{}}
	t.index = map[history.Value]uint32{history.Absent: absentIndex}
	for _, op := range ops {
		for _, s := range accesses(op) {
			if _, seen := t.slot[s.Key]; !seen {
				t.slot[s.Key], t.keys = 4*len(t.keys), append(t.keys, s.Key)
			}
			if _, seen := t.index[s.Value]; !seen {
				t.index[s.Value], t.values = uint32(len(t.values)), append(t.values, s.Value)
			}
		}
	}
	return t
}

// accesses gives a transaction's steps, or a plain read as one step.
func accesses(op *history.Op) []history.Step {
	if isRead(op) {
		return []history.Step{{Kind: history.Get, Key: op.Key, Value: op.Value}}
	}
	return op.Steps
}

func (t *table) filled(index uint32) string {
	return strings.Repeat(string(binary.LittleEndian.AppendUint32(nil, index)), len(t.keys))
}

func (t *table) initial() any  { return t.filled(absentIndex) }
func (t *table) anything() any { return t.filled(anyIndex) }

func (*table) leaves(*history.Op) history.Value { return "" }

func (t *table) apply(state any, s step) (bool, any) {
	next := []byte(state.(string))
	for _, access := range accesses(s.Op) {
		cell, index := next[t.slot[access.Key]:], t.index[access.Value]
		if access.Kind == history.Get {
			if s.open() {
				continue
			}
			if have := binary.LittleEndian.Uint32(cell); have != anyIndex && have != index {
				return false, state
			}
		}
		binary.LittleEndian.PutUint32(cell, index)
	}
	return true, string(next)
}

func (t *table) describe(state any) string {
	cells := []byte(state.(string))
	parts := make([]string, len(t.keys))
	for i, key := range t.keys {
		parts[i] = key + " is " + describeValue(t.values[binary.LittleEndian.Uint32(cells[4*i:])])
	}
	return strings.Join(parts, ", ")
}
