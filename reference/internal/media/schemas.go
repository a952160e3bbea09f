package media

import (
	"cmp"
	"maps"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"
	protobuf "google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/dynamicpb"
)

// Schemas is a compiled set of Protobuf schemas. It never changes, and a nil one is empty.
type Schemas struct {
	files    map[string]protoreflect.FileDescriptor
	errors   map[string]error
	types    map[protoreflect.FullName]protoreflect.Descriptor // messages and enums
	ids      map[protoreflect.FullName]uint64                  // from @TypeId
	byID     map[uint64]protoreflect.Descriptor
	comments map[protoreflect.FullName]string
	nesting  int
}

// Limited returns the same schemas for values that nest at most so deep. Zero is MaxNesting.
func (s Schemas) Limited(nesting int) *Schemas {
	s.nesting = nesting
	return &s
}

func (s *Schemas) maxNesting() int { return cmp.Or(s.nesting, MaxNesting) }

// Err returns what is wrong with the named file, or nil. A file with an error defines no type.
func (s *Schemas) Err(file string) error {
	if s == nil {
		return nil
	}
	return s.errors[file]
}

// Types returns the sorted full names of all messages and enums.
func (s *Schemas) Types() []string {
	names := []string{}
	if s != nil {
		for _, name := range slices.Sorted(maps.Keys(s.types)) {
			names = append(names, string(name))
		}
	}
	return names
}

// Message returns the message with this full name, or nil.
func (s *Schemas) Message(name string) protoreflect.MessageDescriptor {
	d, _ := s.typeOf(envelope{typeName: name})
	message, _ := d.(protoreflect.MessageDescriptor)
	return message
}

// Comment returns the comments that precede a message, enum or field, with their markers.
// Annotations such as @Indexed are written there.
func (s *Schemas) Comment(d protoreflect.Descriptor) string { return s.comments[d.FullName()] }

// Open returns the type and the plain Protobuf bytes of a ProtoStream value. A scalar or an enum
// gives a nil type. The error matches ErrMalformed.
func (s *Schemas) Open(data []byte) (protoreflect.MessageDescriptor, []byte, error) {
	e, err := unwrap(data)
	if err != nil || e.scalar != nil {
		return nil, nil, err
	}
	d, err := s.typeOf(e)
	message, _ := d.(protoreflect.MessageDescriptor)
	return message, e.payload.bytes, err
}

// Unmarshal is Open, and decodes the message. A scalar or an enum gives nil.
func (s *Schemas) Unmarshal(data []byte) (*dynamicpb.Message, error) {
	d, payload, err := s.Open(data)
	if d == nil {
		return nil, err
	}
	message := dynamicpb.NewMessage(d)
	if err := (protobuf.UnmarshalOptions{AllowPartial: true, RecursionLimit: s.maxNesting() + 1}).Unmarshal(payload, message); err != nil {
		return nil, malformed("the bytes are not a %s: %v", d.FullName(), err)
	}
	return message, nil
}

// Seal is the reverse of Unmarshal. It writes the fields in the order of their numbers.
func (s *Schemas) Seal(message *dynamicpb.Message) ([]byte, error) {
	payload, err := protobuf.MarshalOptions{AllowPartial: true, Deterministic: true}.Marshal(message)
	return s.wrap(message.Descriptor().FullName(), wireField{number: messageField, wire: protowire.BytesType, bytes: payload}), err
}

func (s *Schemas) typeOf(e envelope) (protoreflect.Descriptor, error) {
	if s == nil {
		s = &Schemas{}
	}
	if e.typeName == "" && s.byID[e.typeID] != nil {
		return s.byID[e.typeID], nil
	}
	if d := s.types[protoreflect.FullName(e.typeName)]; d != nil {
		return d, nil
	}
	if e.typeName == "" && e.typeID != 0 {
		return nil, malformed("no schema defines the type id %d", e.typeID)
	}
	return nil, malformed("no schema defines the type %.200q", e.typeName)
}
