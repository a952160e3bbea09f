package media

import (
	"math"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/reflect/protoreflect"
)

// ProtoStream puts every key and value in an envelope: either one scalar field, or a type and a payload.
const (
	typeNameField protowire.Number = 16
	messageField  protowire.Number = 17
	enumField     protowire.Number = 18
	typeIDField   protowire.Number = 19
	shortField    protowire.Number = 21
	byteField     protowire.Number = 22
)

// scalarFields gives the kind of each scalar field of the envelope, by its number.
var scalarFields = [...]protoreflect.Kind{
	1: protoreflect.DoubleKind, 2: protoreflect.FloatKind, 3: protoreflect.Int64Kind, 4: protoreflect.Uint64Kind,
	5: protoreflect.Int32Kind, 6: protoreflect.Fixed64Kind, 7: protoreflect.Fixed32Kind, 8: protoreflect.BoolKind,
	9: protoreflect.StringKind, 10: protoreflect.BytesKind, 11: protoreflect.Uint32Kind, 12: protoreflect.Sfixed32Kind,
	13: protoreflect.Sfixed64Kind, 14: protoreflect.Sint32Kind, 15: protoreflect.Sint64Kind,
	shortField: protoreflect.Int32Kind, byteField: protoreflect.Int32Kind,
}

// envelope is an opened ProtoStream value: a scalar, or a message or enum of a named or numbered type.
type envelope struct {
	scalar any
	kind   protoreflect.Kind

	typeName string
	typeID   uint64
	payload  wireField
}

// wireField is one field as it lies on the wire.
type wireField struct {
	number protowire.Number
	wire   protowire.Type
	bits   uint64
	bytes  []byte
}

var errNotProtobuf = malformed("the bytes are not ProtoStream")

func nextField(b []byte) (f wireField, rest []byte, err error) {
	number, wire, n := protowire.ConsumeTag(b)
	if n < 0 {
		return f, nil, errNotProtobuf
	}
	return nextValue(number, wire, b[n:])
}

func nextValue(number protowire.Number, wire protowire.Type, b []byte) (wireField, []byte, error) {
	f, n := wireField{number: number, wire: wire}, -1
	switch wire {
	case protowire.VarintType:
		f.bits, n = protowire.ConsumeVarint(b)
	case protowire.Fixed64Type:
		f.bits, n = protowire.ConsumeFixed64(b)
	case protowire.Fixed32Type:
		var bits uint32
		bits, n = protowire.ConsumeFixed32(b)
		f.bits = uint64(bits)
	case protowire.BytesType:
		f.bytes, n = protowire.ConsumeBytes(b)
	}
	if n < 0 {
		return f, nil, errNotProtobuf
	}
	return f, b[n:], nil
}

func (f wireField) appendTo(b []byte) []byte {
	b = protowire.AppendTag(b, f.number, f.wire)
	switch f.wire {
	case protowire.VarintType:
		return protowire.AppendVarint(b, f.bits)
	case protowire.Fixed64Type:
		return protowire.AppendFixed64(b, f.bits)
	case protowire.Fixed32Type:
		return protowire.AppendFixed32(b, uint32(f.bits))
	}
	return protowire.AppendBytes(b, f.bytes)
}

func wireOf(kind protoreflect.Kind) protowire.Type {
	switch kind {
	case protoreflect.DoubleKind, protoreflect.Fixed64Kind, protoreflect.Sfixed64Kind:
		return protowire.Fixed64Type
	case protoreflect.FloatKind, protoreflect.Fixed32Kind, protoreflect.Sfixed32Kind:
		return protowire.Fixed32Type
	case protoreflect.StringKind, protoreflect.BytesKind, protoreflect.MessageKind:
		return protowire.BytesType
	}
	return protowire.VarintType
}

// value returns what the field holds if it is of this kind.
func (f wireField) value(kind protoreflect.Kind) any {
	switch kind {
	case protoreflect.StringKind:
		return string(f.bytes)
	case protoreflect.BytesKind:
		return f.bytes
	case protoreflect.BoolKind:
		return f.bits != 0
	case protoreflect.DoubleKind:
		return math.Float64frombits(f.bits)
	case protoreflect.FloatKind:
		return math.Float32frombits(uint32(f.bits))
	case protoreflect.Int64Kind, protoreflect.Sfixed64Kind:
		return int64(f.bits)
	case protoreflect.Uint64Kind, protoreflect.Fixed64Kind:
		return f.bits
	case protoreflect.Uint32Kind, protoreflect.Fixed32Kind:
		return uint32(f.bits)
	case protoreflect.Sint32Kind:
		return int32(protowire.DecodeZigZag(f.bits & math.MaxUint32))
	case protoreflect.Sint64Kind:
		return protowire.DecodeZigZag(f.bits)
	}
	return int32(f.bits)
}

func unwrap(data []byte) (e envelope, err error) {
	for len(data) > 0 {
		var f wireField
		if f, data, err = nextField(data); err != nil {
			return envelope{}, err
		}
		switch n := f.number; {
		case n == typeNameField:
			e.typeName = string(f.bytes)
		case n == typeIDField:
			e.typeID = f.bits
		case n == messageField || n == enumField:
			e.payload = f
		case int(n) >= len(scalarFields) || scalarFields[n] == 0 || f.wire != wireOf(scalarFields[n]):
			return envelope{}, errNotProtobuf
		default:
			e.kind, e.scalar = scalarFields[n], f.value(scalarFields[n])
		}
	}
	if (e.scalar == nil) == (e.payload.number == 0) {
		return envelope{}, errNotProtobuf
	}
	return e, nil
}

func (s *Schemas) wrap(name protoreflect.FullName, payload wireField) []byte {
	head := wireField{number: typeNameField, wire: protowire.BytesType, bytes: []byte(name)}
	if id, ok := s.ids[name]; ok {
		head = wireField{number: typeIDField, wire: protowire.VarintType, bits: id}
	}
	return payload.appendTo(head.appendTo(nil))
}

func wrapScalar(value any) ([]byte, error) {
	var f wireField
	switch v := value.(type) {
	case float64:
		f.number, f.bits = 1, math.Float64bits(v)
	case float32:
		f.number, f.bits = 2, uint64(math.Float32bits(v))
	case int64:
		f.number, f.bits = 3, uint64(v)
	case uint64:
		f.number, f.bits = 4, v
	case int32:
		f.number, f.bits = 5, uint64(v)
	case bool:
		f.number, f.bits = 8, protowire.EncodeBool(v)
	case string:
		f.number, f.bytes = 9, []byte(v)
	case []byte:
		f.number, f.bytes = 10, v
	case uint32:
		f.number, f.bits = 11, uint64(v)
	case int16:
		f.number, f.bits = shortField, uint64(v)
	case int8:
		f.number, f.bits = byteField, uint64(v)
	default:
		return nil, unsupported("a %T is not a scalar", value)
	}
	f.wire = wireOf(scalarFields[f.number])
	return f.appendTo(make([]byte, 0, len(f.bytes)+12)), nil
}
