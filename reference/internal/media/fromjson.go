package media

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/reflect/protoreflect"
)

// jsonValue keeps the order of an object's members: ProtoStream writes fields in that order,
// and a key must have the same bytes here as there.
type jsonValue struct {
	name    string
	token   json.Token // a scalar, nil, or the opening delimiter
	members []jsonValue
}

func (v jsonValue) isObject() bool { return v.token == json.Delim('{') }
func (v jsonValue) isArray() bool  { return v.token == json.Delim('[') }

func (v jsonValue) member(name string) jsonValue {
	if i := slices.IndexFunc(v.members, func(m jsonValue) bool { return m.name == name }); i >= 0 {
		return v.members[i]
	}
	return jsonValue{}
}

func parseJSON(data []byte) (jsonValue, error) {
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	if !json.Valid(data) {
		return jsonValue{}, malformed("the text is not JSON: %v", json.Unmarshal(data, new(json.RawMessage)))
	}
	dec := json.NewDecoder(bytes.NewReader(data))
	dec.UseNumber()
	return nextJSON(dec), nil
}

// nextJSON reads text that is known to be valid, which also bounds its depth.
func nextJSON(dec *json.Decoder) (v jsonValue) {
	if v.token, _ = dec.Token(); !v.isObject() && !v.isArray() {
		return v
	}
	for dec.More() {
		var name json.Token = ""
		if v.isObject() {
			name, _ = dec.Token()
		}
		m := nextJSON(dec)
		m.name, _ = name.(string)
		v.members = append(v.members, m)
	}
	_, _ = dec.Token()
	return v
}

func (s *Schemas) fromJSON(data []byte) ([]byte, error) {
	v, err := parseJSON(data)
	if err != nil || v.token == nil {
		return []byte{}, err
	}
	name, ok := v.member("_type").token.(string)
	if !ok {
		return nil, malformed(`JSON that is stored as Protobuf needs a "_type" that names its message`)
	}
	if number := slices.IndexFunc(scalarFields[:], func(k protoreflect.Kind) bool { return k != 0 && k.String() == name }); number > 0 {
		f, err := scalarField(protowire.Number(number), scalarFields[number], v.member("_value"))
		if err != nil {
			return nil, malformed("_value: %v", err)
		}
		return f.appendTo(nil), nil
	}
	d, err := s.typeOf(envelope{typeName: name})
	if err != nil {
		return nil, err
	}
	payload := wireField{number: messageField, wire: protowire.BytesType}
	if enum, ok := d.(protoreflect.EnumDescriptor); ok {
		payload, err = enumValue(enumField, enum, v.member("_value"))
	} else {
		payload.bytes, err = encodeMessage(d.(protoreflect.MessageDescriptor), v, level{limit: s.maxNesting()})
	}
	if err != nil {
		return nil, malformed("%s: %v", name, err)
	}
	return s.wrap(d.FullName(), payload), nil
}

func encodeMessage(message protoreflect.MessageDescriptor, v jsonValue, depth level) (out []byte, err error) {
	if depth.at > depth.limit {
		return nil, depth.tooDeep()
	}
	if !v.isObject() {
		return nil, fmt.Errorf("a %s must be a JSON object", message.FullName())
	}
	given := map[protoreflect.Descriptor]bool{}
	for _, m := range v.members {
		fd := message.Fields().ByName(protoreflect.Name(m.name))
		switch {
		case fd == nil && m.name == "_type" && m.token == string(message.FullName()):
			continue
		case fd == nil:
			return nil, fmt.Errorf("there is no field %.80q", m.name)
		case m.token == nil:
			continue
		case given[fd]:
			return nil, fmt.Errorf("the field %s is given twice", m.name)
		}
		if oneof := fd.ContainingOneof(); oneof != nil {
			if given[oneof] {
				return nil, fmt.Errorf("only one field of %s may be given", oneof.Name())
			}
			given[oneof] = true
		}
		given[fd] = true
		if out, err = encodeField(out, fd, m, depth); err != nil {
			return nil, fmt.Errorf("%s: %w", m.name, err)
		}
	}
	for i := range message.Fields().Len() {
		if fd := message.Fields().Get(i); fd.Cardinality() == protoreflect.Required && !given[fd] {
			return nil, fmt.Errorf("the required field %s is missing", fd.Name())
		}
	}
	return out, nil
}

func encodeField(out []byte, fd protoreflect.FieldDescriptor, v jsonValue, depth level) (_ []byte, err error) {
	values := []jsonValue{v}
	if fd.IsMap() && !v.isObject() {
		return nil, malformed("a map must be a JSON object")
	} else if fd.IsMap() || fd.IsList() && v.isArray() {
		values = v.members
	}
	for _, value := range values {
		if fd.IsMap() {
			value = jsonValue{token: json.Delim('{'), members: []jsonValue{
				{name: "key", token: value.name}, {name: "value", token: value.token, members: value.members},
			}}
		}
		f := wireField{number: fd.Number(), wire: protowire.BytesType}
		switch fd.Kind() {
		case protoreflect.MessageKind:
			f.bytes, err = encodeMessage(fd.Message(), value, level{depth.at + 1, depth.limit})
		case protoreflect.EnumKind:
			f, err = enumValue(fd.Number(), fd.Enum(), value)
		default:
			f, err = scalarField(fd.Number(), fd.Kind(), value)
		}
		if err != nil {
			return nil, err
		}
		out = f.appendTo(out)
	}
	return out, nil
}

func enumValue(number protowire.Number, enum protoreflect.EnumDescriptor, v jsonValue) (wireField, error) {
	spelt := fmt.Sprint(v.token)
	value := enum.Values().ByName(protoreflect.Name(spelt))
	if n, err := strconv.ParseInt(spelt, 10, 32); err == nil {
		value = enum.Values().ByNumber(protoreflect.EnumNumber(n))
	}
	if value == nil {
		return wireField{}, fmt.Errorf("%.40q is not a value of %s", spelt, enum.FullName())
	}
	return wireField{number: number, wire: protowire.VarintType, bits: uint64(value.Number())}, nil
}

func scalarField(number protowire.Number, kind protoreflect.Kind, v jsonValue) (f wireField, err error) {
	if v.token == nil || v.isObject() || v.isArray() {
		return f, fmt.Errorf("a single %s is needed", kind)
	}
	f = wireField{number: number, wire: wireOf(kind)}
	var (
		spelt = fmt.Sprint(v.token)
		n     int64
		x     float64
	)
	switch kind {
	case protoreflect.StringKind:
		f.bytes = []byte(spelt)
	case protoreflect.BytesKind:
		f.bytes, err = fromBase64(spelt)
	case protoreflect.BoolKind:
		if f.bits = protowire.EncodeBool(spelt == "true"); spelt != "true" && spelt != "false" {
			err = strconv.ErrSyntax
		}
	case protoreflect.DoubleKind:
		x, err = strconv.ParseFloat(spelt, 64)
		if f.bits = math.Float64bits(x); math.IsNaN(x) {
			f.bits = 0x7ff8 << 48 // Java's NaN
		}
	case protoreflect.FloatKind:
		x, err = strconv.ParseFloat(spelt, 32)
		f.bits = uint64(math.Float32bits(float32(x)))
	case protoreflect.Uint32Kind, protoreflect.Fixed32Kind:
		f.bits, err = strconv.ParseUint(spelt, 10, 32)
	case protoreflect.Uint64Kind, protoreflect.Fixed64Kind:
		f.bits, err = strconv.ParseUint(spelt, 10, 64)
	case protoreflect.Int32Kind, protoreflect.Sfixed32Kind, protoreflect.Sint32Kind:
		n, err = strconv.ParseInt(spelt, 10, 32)
		f.bits = uint64(n)
	case protoreflect.Int64Kind, protoreflect.Sfixed64Kind, protoreflect.Sint64Kind:
		n, err = strconv.ParseInt(spelt, 10, 64)
		f.bits = uint64(n)
	default:
		return f, fmt.Errorf("a field of the kind %s is not supported", kind)
	}
	if err != nil {
		return f, fmt.Errorf("%.40q is not a value of the type %s", spelt, kind)
	}
	if kind == protoreflect.Sint32Kind || kind == protoreflect.Sint64Kind {
		f.bits = protowire.EncodeZigZag(n)
	}
	return f, nil
}
