// Package search runs Ickle queries over Protobuf entries: it plans a query against the schemas, evaluates it on one
// node's entries with or without an index, and merges the nodes' results. It knows nothing of the cluster.
package search

import (
	"cmp"
	"encoding/json"
	"math"
	"strconv"
	"strings"
)

type kind uint8

const (
	null kind = iota
	boolean
	signed
	unsigned
	single
	double
	text
	binary
)

const signBit = 1 << 63

// value is a field's content. Bits holds a number in a form that sorts as the number does.
type value struct {
	_    struct{} `cbor:",toarray"`
	Kind kind
	Bits uint64
	Text string
}

func ofInt(n int64) value   { return value{Kind: signed, Bits: uint64(n) ^ signBit} }
func ofText(s string) value { return value{Kind: text, Text: s} }

func ofBool(b bool) value {
	if b {
		return value{Kind: boolean, Bits: 1}
	}
	return value{Kind: boolean}
}

func ofFloat(k kind, f float64) value {
	switch {
	case math.IsNaN(f):
		return value{Kind: k, Bits: math.MaxUint64}
	case math.Signbit(f):
		return value{Kind: k, Bits: ^math.Float64bits(f)}
	}
	return value{Kind: k, Bits: math.Float64bits(f) | signBit}
}

func (v value) int() int64 { return int64(v.Bits ^ signBit) }

func (v value) float() float64 {
	if v.Bits&signBit == 0 {
		return math.Float64frombits(^v.Bits)
	}
	return math.Float64frombits(v.Bits ^ signBit)
}

// compare orders the values of one field, with null first.
func compare(a, b value) int {
	switch {
	case a.Kind != b.Kind:
		return cmp.Compare(a.Kind, b.Kind)
	case a.Kind < text:
		return cmp.Compare(a.Bits, b.Bits)
	}
	return strings.Compare(a.Text, b.Text)
}

func (v value) appendJSON(out []byte) []byte {
	switch v.Kind {
	case null:
		return append(out, "null"...)
	case boolean:
		return strconv.AppendBool(out, v.Bits != 0)
	case signed:
		return strconv.AppendInt(out, v.int(), 10)
	case unsigned:
		return strconv.AppendUint(out, v.Bits, 10)
	case single:
		return appendFloat(out, v.float(), 32)
	case double:
		return appendFloat(out, v.float(), 64)
	case binary: // as Java's bytes, which have a sign
		out = append(out, '[')
		for i := range len(v.Text) {
			if i > 0 {
				out = append(out, ',')
			}
			out = strconv.AppendInt(out, int64(int8(v.Text[i])), 10)
		}
		return append(out, ']')
	}
	quoted, _ := json.Marshal(v.Text) // a string always can be
	return append(out, quoted...)
}

func appendFloat(out []byte, f float64, size int) []byte {
	switch {
	case math.IsNaN(f):
		return append(out, `"NaN"`...)
	case math.IsInf(f, 1):
		return append(out, `"Infinity"`...)
	case math.IsInf(f, -1):
		return append(out, `"-Infinity"`...)
	case f == math.Trunc(f) && math.Abs(f) < 1e7:
		return strconv.AppendFloat(out, f, 'f', 1, size)
	}
	return strconv.AppendFloat(out, f, 'g', -1, size)
}
