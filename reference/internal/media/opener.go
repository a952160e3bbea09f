package media

import "google.golang.org/protobuf/reflect/protoreflect"

// Opener picks the values of one message type out of many, without allocating.
type Opener struct {
	name     string
	id       uint64
	numbered bool
}

// Opener returns the opener of a message type.
func (s *Schemas) Opener(d protoreflect.MessageDescriptor) Opener {
	id, numbered := s.ids[d.FullName()]
	return Opener{string(d.FullName()), id, numbered}
}

// Open returns the plain Protobuf bytes of a ProtoStream value, if it has the opener's type.
func (o Opener) Open(data []byte) (payload []byte, ok bool) {
	var typed, filled bool
	for len(data) > 0 {
		f, rest, err := nextField(data)
		switch data = rest; {
		case err != nil:
			return nil, false
		case f.number == typeNameField:
			typed = string(f.bytes) == o.name
		case f.number == typeIDField:
			typed = o.numbered && f.bits == o.id
		case f.number == messageField:
			payload, filled = f.bytes, true
		}
	}
	return payload, typed && filled
}
