// Package media converts keys and values between media types, Protobuf among them, and
// negotiates which type to answer in. It imports nothing else of gridd and does no I/O.
package media

import (
	"errors"
	"fmt"
	"strings"
)

var (
	// ErrUnsupported matches the error for two types between which there is no conversion.
	ErrUnsupported = errors.New("no conversion")
	// ErrMalformed matches the error for data, or a header, that is not what it claims to be.
	ErrMalformed = errors.New("malformed data")
)

type kindError struct {
	kind error
	text string
}

func (e *kindError) Error() string { return e.text }
func (e *kindError) Unwrap() error { return e.kind }

func malformed(format string, args ...any) error {
	return &kindError{ErrMalformed, fmt.Sprintf(format, args...)}
}

func unsupported(format string, args ...any) error {
	return &kindError{ErrUnsupported, fmt.Sprintf(format, args...)}
}

// Type is a media type with the parameters that affect conversion. It is comparable.
type Type struct {
	Name     string // in lower case, such as "text/plain"
	Charset  string
	Encoding string // "hex" or "base64": the bytes are spelt as text
	Class    string // the parameter "type" of a Java object

	// A cache of Java objects holds them as ProtoStream does, so that 1, 1L and "1" stay distinct.
	wrapped bool
}

// The types that convert.
var (
	Text        = Type{Name: "text/plain"}
	JSON        = Type{Name: "application/json"}
	XML         = Type{Name: "application/xml"}
	YAML        = Type{Name: "application/yaml"}
	Bytes       = Type{Name: "application/octet-stream"}
	Form        = Type{Name: "application/x-www-form-urlencoded"}
	ProtoStream = Type{Name: "application/x-protostream"}
	JavaObject  = Type{Name: "application/x-java-object"}
	Serialized  = Type{Name: "application/x-java-serialized-object"}
	JBoss       = Type{Name: "application/x-jboss-marshalling"}
	// Unknown is the storage type of a cache without an encoding: bytes, taken as they come.
	Unknown = Type{Name: "application/unknown"}
	// Hex is bytes spelt as 0x01ff.
	Hex = Type{Name: Bytes.Name, Encoding: "hex"}
)

// Parse reads a Content-Type. Its error matches ErrMalformed.
func Parse(header string) (Type, error) {
	name, parameters, _ := strings.Cut(header, ";")
	t := Type{Name: strings.ToLower(strings.TrimSpace(name))}
	if major, minor, _ := strings.Cut(t.Name, "/"); major == "" || minor == "" || strings.ContainsAny(t.Name, " ,\"") {
		return Type{}, malformed("%q is not a media type", header)
	}
	for parameters != "" {
		var key, value string
		key, value, parameters = nextParameter(parameters)
		switch key {
		case "charset":
			t.Charset = value
		case "encoding":
			t.Encoding = strings.ToLower(value)
		case "type":
			t.Class = value
		}
	}
	return t, nil
}

func nextParameter(parameters string) (key, value, rest string) {
	first, rest, _ := strings.Cut(parameters, ";")
	key, value, _ = strings.Cut(first, "=")
	return strings.ToLower(strings.TrimSpace(key)), strings.Trim(value, " \t\"'"), rest
}

// Storage returns the type in which a cache with this encoding holds data; "" gives Unknown.
func Storage(encoding string) (Type, error) {
	if encoding == "" {
		return Unknown, nil
	}
	t, err := Parse(encoding)
	if err != nil {
		return Type{}, err
	}
	if familyOf(t) == other {
		return Type{}, unsupported("a cache cannot be encoded as %s", t.Name)
	}
	if _, err := charsetOf(t); err != nil {
		return Type{}, err
	}
	if t.Encoding = ""; t.Name == JavaObject.Name {
		t = Type{Name: t.Name, wrapped: true}
	}
	return t, nil
}

// String returns the type as a Content-Type.
func (t Type) String() string {
	s := t.Name
	if t.Charset != "" {
		s += "; charset=" + t.Charset
	}
	if t.Encoding != "" {
		s += "; encoding=" + t.Encoding
	}
	if t.Class != "" {
		s += "; type=" + t.Class
	}
	return s
}

// ReadAs returns the type in which a stored value is sent to a client that has no preference.
func (t Type) ReadAs() Type {
	switch t.Name {
	case ProtoStream.Name:
		return JSON
	case JavaObject.Name:
		return Text
	case Unknown.Name:
		return Bytes
	}
	return t
}

// WrittenAs returns the type assumed for a body without a Content-Type.
func (t Type) WrittenAs() Type {
	if t.Name == JavaObject.Name {
		return Text
	}
	return t
}

// family groups the types that convert alike.
type family uint

const (
	other family = 1 << iota
	text
	octets
	unknown
	form
	object
	jsonText
	xmlText
	proto
	serialized
	jboss

	standard = text | octets | unknown | form | object
)

func familyOf(t Type) family {
	switch t.Name {
	case "text/plain":
		return text
	case "application/octet-stream":
		return octets
	case "application/unknown":
		return unknown
	case "application/x-www-form-urlencoded":
		return form
	case "application/x-java-object":
		return object
	case "application/json":
		return jsonText
	case "application/xml", "text/xml":
		return xmlText
	case "application/x-protostream":
		return proto
	case "application/x-java-serialized-object":
		return serialized
	case "application/x-jboss-marshalling":
		return jboss
	}
	return other
}

// partners returns the families to and from which f converts.
func (f family) partners() family {
	switch f {
	case jsonText:
		return standard | proto
	case xmlText, jboss:
		return standard
	case proto:
		return standard&^form | jsonText
	case serialized:
		return object | unknown
	case other:
		return 0
	}
	return standard
}

// Convertible reports whether some data converts between the two types.
func Convertible(from, to Type) bool {
	a, b := familyOf(from), familyOf(to)
	return from.Name == to.Name || a == b && a != other || a.partners()&b != 0 || b.partners()&a != 0
}
