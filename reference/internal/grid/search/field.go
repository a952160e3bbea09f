package search

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unsafe"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/reflect/protoreflect"
)

// step is one field on the way into a message.
type step struct {
	number   protowire.Number
	wire     protowire.Type
	kind     protoreflect.Kind
	repeated bool
}

// field reads one path out of a message's bytes.
type field struct {
	name     string
	steps    []step
	last     protoreflect.FieldDescriptor
	kind     kind
	repeated bool  // somewhere on the path
	fallback value // the schema's default

	// The rest is set only on a field of an index.
	indexed  bool
	analyzer *analyzer
	nullAs   value
}

func (f *field) child(name string, fd protoreflect.FieldDescriptor) *field {
	s := step{number: fd.Number(), kind: fd.Kind(), repeated: fd.Cardinality() == protoreflect.Repeated}
	c := &field{name: strings.TrimPrefix(f.name+"."+name, "."), last: fd, repeated: f.repeated || s.repeated}
	switch s.kind {
	case protoreflect.DoubleKind, protoreflect.Fixed64Kind, protoreflect.Sfixed64Kind:
		s.wire = protowire.Fixed64Type
	case protoreflect.FloatKind, protoreflect.Fixed32Kind, protoreflect.Sfixed32Kind:
		s.wire = protowire.Fixed32Type
	case protoreflect.StringKind, protoreflect.BytesKind, protoreflect.MessageKind, protoreflect.GroupKind:
		s.wire = protowire.BytesType
	}
	c.steps, c.kind = append(slices.Clone(f.steps), s), s.decode(0, nil).Kind
	if fd.HasDefault() {
		c.fallback = c.defaultValue()
	}
	return c
}

func (f *field) defaultValue() value {
	switch d := f.last.Default(); {
	case f.last.Enum() != nil:
		return ofInt(int64(d.Enum()))
	case f.kind == binary:
		return value{Kind: binary, Text: string(d.Bytes())}
	default:
		v, _ := parse(f.kind, f.last, d.String())
		return v
	}
}

// parse reads a literal as a value of this kind. fd gives the width of an integer and the names of an enum; it may be nil.
func parse(k kind, fd protoreflect.FieldDescriptor, literal string) (value, bool) {
	size := 64
	if fd != nil && (fd.Enum() != nil || strings.HasSuffix(fd.Kind().String(), "32")) {
		size = 32
	}
	if fd != nil && fd.Enum() != nil {
		if named := fd.Enum().Values().ByName(protoreflect.Name(literal)); named != nil {
			return ofInt(int64(named.Number())), true
		}
	}
	switch k {
	case boolean:
		return ofBool(strings.EqualFold(literal, "true")), strings.EqualFold(literal, "true") || strings.EqualFold(literal, "false")
	case signed:
		n, err := strconv.ParseInt(strings.TrimRight(literal, "lL"), 10, size)
		return ofInt(n), err == nil
	case unsigned:
		n, err := strconv.ParseUint(strings.TrimPrefix(strings.TrimRight(literal, "lL"), "+"), 10, size)
		return value{Kind: unsigned, Bits: n}, err == nil
	case single, double:
		if k == single {
			size = 32
		}
		if !strings.HasSuffix(literal, "Inf") {
			literal = strings.TrimRight(literal, "dDfF")
		}
		n, err := strconv.ParseFloat(literal, size)
		return ofFloat(k, n), err == nil
	}
	return ofText(literal), k == text
}

// decode does not copy: a stored value never changes.
func (s step) decode(bits uint64, bytes []byte) value {
	switch s.kind {
	case protoreflect.StringKind:
		return ofText(unsafe.String(unsafe.SliceData(bytes), len(bytes)))
	case protoreflect.BytesKind, protoreflect.MessageKind, protoreflect.GroupKind:
		return value{Kind: binary, Text: unsafe.String(unsafe.SliceData(bytes), len(bytes))}
	case protoreflect.BoolKind:
		return ofBool(bits != 0)
	case protoreflect.DoubleKind:
		return ofFloat(double, math.Float64frombits(bits))
	case protoreflect.FloatKind:
		return ofFloat(single, float64(math.Float32frombits(uint32(bits))))
	case protoreflect.Int64Kind, protoreflect.Sfixed64Kind:
		return ofInt(int64(bits))
	case protoreflect.Uint64Kind, protoreflect.Fixed64Kind:
		return value{Kind: unsigned, Bits: bits}
	case protoreflect.Uint32Kind, protoreflect.Fixed32Kind:
		return value{Kind: unsigned, Bits: uint64(uint32(bits))}
	case protoreflect.Sint32Kind:
		return ofInt(protowire.DecodeZigZag(bits & math.MaxUint32))
	case protoreflect.Sint64Kind:
		return ofInt(protowire.DecodeZigZag(bits))
	}
	return ofInt(int64(int32(bits)))
}

func consume(number protowire.Number, wire protowire.Type, b []byte) (bits uint64, bytes []byte, n int) {
	switch wire {
	case protowire.VarintType:
		bits, n = protowire.ConsumeVarint(b)
	case protowire.Fixed64Type:
		bits, n = protowire.ConsumeFixed64(b)
	case protowire.Fixed32Type:
		narrow, size := protowire.ConsumeFixed32(b)
		bits, n = uint64(narrow), size
	case protowire.BytesType:
		bytes, n = protowire.ConsumeBytes(b)
	default:
		n = protowire.ConsumeFieldValue(number, wire, b)
	}
	return bits, bytes, n
}

// read appends the field's values in a message. Bytes that do not fit the schema count as absent.
func (f *field) read(out []value, message []byte) []value { return f.readFrom(0, out, message) }

func (f *field) readFrom(depth int, out []value, b []byte) []value {
	s, start, innermost := f.steps[depth], len(out), depth == len(f.steps)-1
	for len(b) > 0 {
		number, wire, tag := protowire.ConsumeTag(b)
		if tag < 0 {
			break
		}
		bits, bytes, n := consume(number, wire, b[tag:])
		if n < 0 {
			break
		}
		if b = b[tag+n:]; number != s.number {
			continue
		}
		if !s.repeated {
			out = out[:start] // the last one counts
		}
		switch {
		case wire == s.wire && innermost:
			out = append(out, s.decode(bits, bytes))
		case wire == s.wire:
			out = f.readFrom(depth+1, out, bytes)
		case wire == protowire.BytesType && s.repeated:
			for bits, _, n = consume(number, s.wire, bytes); n > 0; bits, _, n = consume(number, s.wire, bytes) {
				out, bytes = append(out, s.decode(bits, nil)), bytes[n:]
			}
		}
	}
	if innermost && len(out) == start && f.fallback.Kind != null {
		out = append(out, f.fallback)
	}
	return out
}

// searchable is read, as conditions and the index see the field.
func (f *field) searchable(out []value, message []byte) []value {
	if out = f.read(out, message); len(out) == 0 && f.nullAs.Kind != null {
		return append(out, f.nullAs)
	}
	return out
}

// analyzed reports whether the field is split into words, which only full-text predicates can test.
func (f *field) analyzed() bool { return f.analyzer != nil && !f.analyzer.normalizer }
