package history

import (
	"errors"
	"fmt"
	"slices"
)

const wantHeader = `the first line is a header, such as {"format":1,"model":"register"}`

func (h *Header) validate() error {
	switch {
	case h.Format > Format:
		return fmt.Errorf("format %d is newer than this gridcheck, which reads format %d", h.Format, Format)
	case h.Format < 1 || h.Model == "":
		return errors.New(wantHeader)
	case !slices.Contains([]Strategy{"", DenyReadWrites, AllowReads, AllowReadWrites}, h.WhenSplit):
		return fmt.Errorf("unknown when_split %q", h.WhenSplit)
	case !slices.Contains([]MergePolicy{"", NoMerge, PreferredAlways, PreferredNonNull, RemoveAll}, h.MergePolicy):
		return fmt.Errorf("unknown merge_policy %q", h.MergePolicy)
	}
	if c := h.Counter; c != nil && (c.Lower != nil && c.Initial < *c.Lower || c.Upper != nil && c.Initial > *c.Upper) {
		return errors.New("the counter's initial value is outside its bounds")
	}
	if h.Fault != nil {
		return h.Fault.validate()
	}
	return nil
}

func (f *Fault) validate() error {
	nodes := slices.Sorted(slices.Values(slices.Concat(f.Sides[0], f.Sides[1])))
	times := slices.DeleteFunc([]Time{f.Start, f.Detected, f.End, f.Settled}, Time.IsZero)
	switch {
	case !slices.Contains([]FaultKind{Split, OneWay, Pause, Kill, Leave}, f.Kind):
		return fmt.Errorf("unknown kind of fault %q", f.Kind)
	case len(f.Sides[0]) == 0 || len(f.Sides[1]) == 0 || nodes[0] < 1 || len(slices.Compact(slices.Clone(nodes))) < len(nodes):
		return errors.New("a fault has two sides of different nodes, which are counted from 1")
	case f.Start == Never || !slices.IsSorted(times) || f.End == Never && f.Settled != Never:
		return errors.New("a fault has a start, and then in order detected, end and settled")
	}
	return nil
}

// shape says which fields an operation needs.
type shape struct {
	arguments, results []string
	// counter means that its values are integers.
	counter bool
}

var shapes = map[Kind]shape{
	Get:            {results: []string{"value"}},
	Put:            {arguments: []string{"value"}},
	PutIfAbsent:    {arguments: []string{"value"}, results: []string{"applied"}},
	Replace:        {arguments: []string{"expect", "value"}, results: []string{"applied"}},
	Remove:         {results: []string{"applied"}},
	Add:            {arguments: []string{"delta"}, counter: true},
	CompareAndSet:  {arguments: []string{"expect", "value"}, results: []string{"applied"}, counter: true},
	CompareAndSwap: {arguments: []string{"expect", "value"}, results: []string{"result"}, counter: true},
	GetAndSet:      {arguments: []string{"value"}, results: []string{"result"}, counter: true},
	Reset:          {counter: true},
	Transaction:    {},
}

// validate also discards what an operation cannot know: the results of one that did not succeed,
// and the return of one whose outcome is unknown.
func (o *Op) validate(fault *Fault) error {
	s, known := shapes[o.Kind]
	switch {
	case !known:
		return fmt.Errorf("unknown op %q", o.Kind)
	case o.Outcome != OK && o.Outcome != Refused && o.Outcome != Unknown:
		return fmt.Errorf("outcome %q: want ok, refused or unknown", o.Outcome)
	case o.Key == "" && o.Kind != Transaction:
		return errors.New("key is missing")
	case o.Call == Never:
		return errors.New("call is missing")
	case o.Return == Never && o.Outcome == OK:
		return errors.New("return is missing")
	case o.Return < o.Call:
		return errors.New("return is before call")
	case fault != nil && fault.Side(o.Node) < 0:
		return errors.New("node must be on one of the fault's sides")
	}
	if err := o.validateFields(s); err != nil {
		return err
	}
	if o.Outcome != OK {
		o.Applied, o.Result = nil, ""
	}
	if o.Outcome == Unknown {
		o.Return = Never
	}
	return nil
}

func (o *Op) validateFields(s shape) error {
	for _, name := range s.arguments {
		if v := o.field(name); v == "" || v == Absent {
			return fmt.Errorf("%s needs %s", o.Kind, name)
		}
	}
	for _, name := range s.results {
		if o.Outcome == OK && o.field(name) == "" {
			return fmt.Errorf("a successful %s needs %s", o.Kind, name)
		}
	}
	if o.Declined() && o.Kind != Add && !slices.Contains(s.results, "applied") {
		return fmt.Errorf("%s has no condition, so applied cannot be false; use the outcome refused", o.Kind)
	}
	for _, v := range []Value{o.Expect, o.Value, o.Delta, o.Result} {
		if s.counter && v != "" && !v.isNumber() {
			return fmt.Errorf("%s takes integers, not %.40s", o.Kind, v)
		}
	}
	if (o.Kind == Transaction) != (len(o.Steps) > 0) && (o.Outcome == OK || o.Kind != Transaction) {
		return errors.New("a txn has steps, and no other operation does")
	}
	for _, step := range o.Steps {
		if step.Key == "" || step.Value == "" || step.Kind != Get && (step.Kind != Put || step.Value == Absent) {
			return errors.New("a step is a get or a put, with a key and a value")
		}
	}
	return nil
}

func (o *Op) field(name string) Value {
	switch {
	case name == "expect":
		return o.Expect
	case name == "value":
		return o.Value
	case name == "delta":
		return o.Delta
	case name == "result":
		return o.Result
	case o.Applied != nil:
		return "applied"
	}
	return ""
}
