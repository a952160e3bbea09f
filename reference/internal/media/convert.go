package media

import (
	"encoding/json"
	"net/url"
)

// Convert is Schemas.Convert with no schema registered.
func Convert(data []byte, from, to Type) ([]byte, error) {
	return (*Schemas)(nil).Convert(data, from, to)
}

// Convert returns data in another type. When nothing changes it returns data itself, and
// allocates nothing. The error matches ErrUnsupported or ErrMalformed.
func (s *Schemas) Convert(data []byte, from, to Type) ([]byte, error) {
	if from == to {
		return data, nil
	}
	if !Convertible(from, to) {
		return nil, unsupported("%s does not convert to %s", from.Name, to.Name)
	}
	data, err := unspell(data, from)
	if err == nil {
		data, err = s.transcode(data, from, to)
	}
	if err != nil {
		return nil, err
	}
	return spell(data, to)
}

// transcode converts between types whose charsets and encodings are dealt with.
func (s *Schemas) transcode(data []byte, from, to Type) ([]byte, error) {
	const raw, opaque = text | octets | unknown, proto | serialized | jboss
	switch a, b := familyOf(from), familyOf(to); {
	case a == b && a != object,
		a&(raw|jsonText|xmlText) != 0 && b&raw != 0,
		a&opaque != 0 && b == unknown, a == unknown && b&opaque != 0:
		return data, nil
	case a == proto && b == jsonText:
		return s.toJSON(data)
	case a == jsonText && b == proto:
		return s.fromJSON(data)
	case a == proto && b == octets:
		value, _ := Decode(data, ProtoStream)
		if inner, ok := value.([]byte); ok {
			return inner, nil
		}
		return data, nil
	case a&raw != 0 && b == xmlText:
		return toXML(string(data)), nil
	}
	from.Charset, from.Encoding, to.Charset, to.Encoding = "", "", "", ""
	value, err := Decode(data, from)
	if err != nil {
		return nil, err
	}
	return Encode(value, to)
}

// Decode returns the Java-like value that data stands for: a string, []byte, bool, int8, int16,
// int32, int64, uint32, uint64, float32 or float64. A Protobuf message is none of these.
func Decode(data []byte, t Type) (any, error) {
	data, err := unspell(data, t)
	if err != nil {
		return nil, err
	}
	switch f := familyOf(t); {
	case f == proto || t.wrapped:
		w, err := unwrap(data)
		if err == nil && w.scalar == nil {
			err = unsupported("a Protobuf message converts only to JSON")
		}
		return w.scalar, err
	case f == object:
		return parseObject(data, t.Class)
	case f == form:
		decoded, err := url.QueryUnescape(string(data))
		if err != nil {
			return nil, malformed("the body is sent as a form, but is not URL-encoded: %v", err)
		}
		return decoded, nil
	case f == serialized:
		return readSerialized(data)
	case f == jboss:
		return readJBoss(data)
	case f&(text|jsonText|xmlText) != 0:
		return string(data), nil
	}
	return data, nil
}

// Encode is the reverse of Decode, and takes the same values.
func Encode(value any, t Type) (data []byte, err error) {
	switch f := familyOf(t); {
	case f == proto || t.wrapped, f&(octets|unknown) != 0 && !isTextOrBytes(value):
		data, err = wrapScalar(value)
	case f == xmlText:
		data = toXML(value)
	case f == form:
		data = []byte(url.QueryEscape(string(spellObject(value))))
	case f == serialized:
		data, err = writeSerialized(value)
	case f == jboss:
		data, err = writeJBoss(value)
	case f == jsonText:
		if data = spellObject(value); !json.Valid(data) {
			err = malformed("the text is not JSON")
		}
	default:
		data = spellObject(value)
	}
	if err != nil {
		return nil, err
	}
	return spell(data, t)
}
