// Package history reads and writes histories: what clients asked of a server, what they were told, and when.
// The format is JSON Lines, and docs/history-format.md describes it. The package judges nothing.
package history

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
)

// History is a header and its operations, in any order.
type History struct {
	Header
	Ops []*Op
}

// Kind is what an operation does.
type Kind string

// The operations on registers, on counters, and of transactions. Get belongs to all three.
const (
	Get         Kind = "get"
	Put         Kind = "put"
	PutIfAbsent Kind = "put-if-absent"
	Replace     Kind = "replace"
	Remove      Kind = "remove"

	Add            Kind = "add"
	CompareAndSet  Kind = "compare-and-set"
	CompareAndSwap Kind = "compare-and-swap"
	GetAndSet      Kind = "get-and-set"
	Reset          Kind = "reset"

	Transaction Kind = "txn"
)

// Outcome is what the client knows about an operation's effect.
type Outcome string

// The outcomes.
const (
	OK Outcome = "ok"
	// Refused certainly had no effect.
	Refused Outcome = "refused"
	// Unknown may take effect at any time after its call, or never.
	Unknown Outcome = "unknown"
)

// Op is one line of a history.
type Op struct {
	Client int `json:"client"`
	// Node is the server that was asked, counted from 1. 0 means that it was not recorded.
	Node int    `json:"node,omitempty"`
	Kind Kind   `json:"op"`
	Key  string `json:"key,omitempty"`

	Expect Value `json:"expect,omitempty"`
	// Value is what a get read, or what a write offers.
	Value Value `json:"value,omitempty"`
	Delta Value `json:"delta,omitempty"`
	// Result is the number that a counter's update answered with.
	Result  Value  `json:"result,omitempty"`
	Applied *bool  `json:"applied,omitempty"`
	Steps   []Step `json:"steps,omitempty"`

	Call    Time    `json:"call"`
	Return  Time    `json:"return,omitzero"`
	Outcome Outcome `json:"outcome"`
	// Error says why the outcome is not ok.
	Error string `json:"error,omitempty"`
	// Probe marks an operation that the client repeated until it succeeded, if the node had to serve it.
	Probe bool `json:"probe,omitempty"`

	// Line is where Read found the operation.
	Line int `json:"-"`
}

// Step is a get or a put inside a transaction.
type Step struct {
	Kind  Kind   `json:"op"`
	Key   string `json:"key"`
	Value Value  `json:"value"`
}

// Declined reports whether the server answered that the operation's condition did not hold.
func (o *Op) Declined() bool { return o.Outcome == OK && o.Applied != nil && !*o.Applied }

// Time is in nanoseconds on one monotonic clock.
type Time int64

// Never is the time of what did not happen, such as the return of an operation with an unknown outcome.
const Never Time = math.MaxInt64

// IsZero leaves Never out of the JSON.
func (t Time) IsZero() bool { return t == Never }

// Value is a string, a 64-bit integer or null, held as its JSON text. The empty Value is one that was not given.
type Value string

// Absent is the value of a key that has none.
const Absent Value = "null"

// Text returns the value for a string.
func Text(s string) Value {
	var b bytes.Buffer
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	_ = e.Encode(s) // every string can be encoded
	return Value(bytes.TrimSpace(b.Bytes()))
}

// Number returns the value for an integer.
func Number(n int64) Value { return Value(strconv.FormatInt(n, 10)) }

// Int returns the integer that v holds, or 0.
func (v Value) Int() int64 {
	n, _ := strconv.ParseInt(string(v), 10, 64)
	return n
}

func (v Value) isNumber() bool { return v != "" && v != Absent && v[0] != '"' }

// MarshalJSON implements json.Marshaler.
func (v Value) MarshalJSON() ([]byte, error) { return []byte(v), nil }

// UnmarshalJSON implements json.Unmarshaler. Two spellings of one string give the same Value.
func (v *Value) UnmarshalJSON(data []byte) error {
	switch {
	case string(data) == string(Absent):
		*v = Absent
	case data[0] == '"' && !bytes.ContainsFunc(data, func(r rune) bool { return r == '\\' || r > '~' }):
		*v = Value(data)
	case data[0] == '"':
		var s string
		if err := json.Unmarshal(data, &s); err != nil {
			return err
		}
		*v = Text(s)
	default:
		n, err := strconv.ParseInt(string(data), 10, 64)
		if err != nil {
			return fmt.Errorf("a value is a string, a 64-bit integer or null, not %.40s", data)
		}
		*v = Number(n)
	}
	return nil
}
