package media

import (
	"encoding/json"
	"math"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/reflect/protoreflect"
)

// MaxNesting is how deeply messages may nest in one value, unless Schemas.Limited says otherwise.
const MaxNesting = 100

// level is how deep a conversion is.
type level struct{ at, limit int }

func (l level) tooDeep() error { return malformed("the value nests more than %d levels deep", l.limit) }

func (s *Schemas) toJSON(data []byte) ([]byte, error) {
	if len(data) == 0 {
		return []byte("null"), nil
	}
	e, err := unwrap(data)
	if err != nil {
		return nil, err
	}
	out := append(make([]byte, 0, 2*len(data)+32), `{"_type":"`...)
	if e.scalar != nil {
		out = append(append(out, e.kind.String()...), `","_value":`...)
		return append(appendScalar(out, e.scalar), '}'), nil
	}
	d, err := s.typeOf(e)
	if err != nil {
		return nil, err
	}
	out = append(append(out, d.FullName()...), '"')
	if enum, ok := d.(protoreflect.EnumDescriptor); ok {
		return append(appendEnum(append(out, `,"_value":`...), enum, e.payload), '}'), nil
	}
	return appendFields(out, d.(protoreflect.MessageDescriptor), e.payload.bytes, level{limit: s.maxNesting()})
}

func appendScalar(out []byte, value any) []byte {
	quoted := false
	switch v := value.(type) {
	case string, []byte:
		encoded, _ := json.Marshal(v) // neither can fail
		return append(out, encoded...)
	case float32:
		quoted = math.IsNaN(float64(v)) || math.IsInf(float64(v), 0)
	case float64:
		quoted = math.IsNaN(v) || math.IsInf(v, 0)
	}
	if quoted {
		return appendScalar(out, string(spellObject(value)))
	}
	return append(out, spellObject(value)...)
}

func appendEnum(out []byte, enum protoreflect.EnumDescriptor, f wireField) []byte {
	if v := enum.Values().ByNumber(protoreflect.EnumNumber(f.bits)); v != nil {
		return appendScalar(out, string(v.Name()))
	}
	return appendScalar(out, int32(f.bits))
}

// occurrences are the values that a message holds for one field.
type occurrences struct {
	field  protoreflect.FieldDescriptor
	values []wireField
}

// group sorts a message's bytes by field, in the order of first appearance, and leaves out unknown fields.
func group(message protoreflect.MessageDescriptor, data []byte) (groups []occurrences, err error) {
	place := make([]int, message.Fields().Len()) // in groups, counted from 1
	for len(data) > 0 {
		var f wireField
		if f, data, err = nextField(data); err != nil {
			return nil, err
		}
		fd := message.Fields().ByNumber(f.number)
		if fd == nil {
			continue
		}
		if place[fd.Index()] == 0 {
			groups = append(groups, occurrences{field: fd})
			place[fd.Index()] = len(groups)
		}
		g := &groups[place[fd.Index()]-1]
		switch wire := wireOf(fd.Kind()); {
		case f.wire == wire:
			g.values = append(g.values, f)
		case f.wire == protowire.BytesType && fd.IsList():
			for packed := f.bytes; len(packed) > 0; g.values = append(g.values, f) {
				if f, packed, err = nextValue(f.number, wire, packed); err != nil {
					return nil, err
				}
			}
		default:
			return nil, malformed("the bytes do not fit the field %s", fd.FullName())
		}
	}
	return groups, nil
}

// separate adds the comma that the next member of an object or array needs, unless it is the first.
func separate(out []byte) []byte {
	if last := out[len(out)-1]; last == '{' || last == '[' {
		return out
	}
	return append(out, ',')
}

// appendFields continues an open JSON object with a message's fields, and closes it.
func appendFields(out []byte, message protoreflect.MessageDescriptor, data []byte, depth level) ([]byte, error) {
	if depth.at > depth.limit {
		return nil, depth.tooDeep()
	}
	groups, err := group(message, data)
	if err != nil {
		return nil, err
	}
	for _, g := range groups {
		out = append(append(append(separate(out), '"'), g.field.Name()...), '"', ':')
		switch {
		case g.field.IsMap():
			out, err = appendEach(out, "{}", g, depth, appendMapEntry)
		case g.field.IsList():
			out, err = appendEach(out, "[]", g, depth, appendValue)
		default:
			out, err = appendValue(out, g.field, g.values[len(g.values)-1], depth)
		}
		if err != nil {
			return nil, err
		}
	}
	return append(out, '}'), nil
}

type appender func(out []byte, fd protoreflect.FieldDescriptor, f wireField, depth level) ([]byte, error)

func appendEach(out []byte, brackets string, g occurrences, depth level, one appender) (_ []byte, err error) {
	out = append(out, brackets[0])
	for _, f := range g.values {
		if out, err = one(separate(out), g.field, f, depth); err != nil {
			return nil, err
		}
	}
	return append(out, brackets[1]), nil
}

func appendMapEntry(out []byte, fd protoreflect.FieldDescriptor, f wireField, depth level) ([]byte, error) {
	groups, err := group(fd.Message(), f.bytes)
	if err != nil {
		return nil, err
	}
	var pair [2]wireField
	for _, g := range groups {
		pair[g.field.Index()] = g.values[len(g.values)-1]
	}
	out = append(appendScalar(out, string(spellObject(pair[0].value(fd.MapKey().Kind())))), ':')
	return appendValue(out, fd.MapValue(), pair[1], depth)
}

func appendValue(out []byte, fd protoreflect.FieldDescriptor, f wireField, depth level) ([]byte, error) {
	switch fd.Kind() {
	case protoreflect.MessageKind:
		return appendFields(append(out, '{'), fd.Message(), f.bytes, level{depth.at + 1, depth.limit})
	case protoreflect.EnumKind:
		return appendEnum(out, fd.Enum(), f), nil
	case protoreflect.BytesKind:
		return appendScalar(out, append([]byte{}, f.bytes...)), nil // never null
	}
	return appendScalar(out, f.value(fd.Kind())), nil
}
