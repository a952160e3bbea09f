package media

import (
	"bytes"
	"encoding/binary"
	"unicode/utf16"
)

// Java serialization and JBoss Marshalling are read and written for strings and byte arrays only:
// any other object needs its class. A cache in either encoding holds other objects unread.
const (
	serializedHeader     = "\xac\xed\x00\x05"
	serializedString     = serializedHeader + "t"
	serializedLongString = serializedHeader + "|"
	serializedBytes      = serializedHeader + "ur\x00\x02[B\xac\xf3\x17\xf8\x06\x08T\xe0\x02\x00\x00xp"

	jbossVersion = 3
	// Each of these is followed by three more tags, for lengths of one, two and four bytes.
	jbossEmptyString = 0x3d
	jbossEmptyArray  = 0x41
	jbossByteClass   = 0x21
)

func needsClass(t Type) error {
	return unsupported("only strings and bytes convert to and from %s", t.Name)
}

func writeSerialized(value any) ([]byte, error) {
	switch v := value.(type) {
	case []byte:
		return append(binary.BigEndian.AppendUint32([]byte(serializedBytes), uint32(len(v))), v...), nil
	case string:
		encoded, _ := toModifiedUTF8(v)
		if len(encoded) > 0xffff {
			return append(binary.BigEndian.AppendUint64([]byte(serializedLongString), uint64(len(encoded))), encoded...), nil
		}
		return append(binary.BigEndian.AppendUint16([]byte(serializedString), uint16(len(encoded))), encoded...), nil
	}
	return nil, needsClass(Serialized)
}

func readSerialized(data []byte) (any, error) {
	for prefix, width := range map[string]int{serializedString: 2, serializedLongString: 8, serializedBytes: 4} {
		rest, ok := bytes.CutPrefix(data, []byte(prefix))
		if !ok {
			continue
		}
		if len(rest) < width || bigEndian(rest[:width]) != uint64(len(rest)-width) {
			return nil, malformed("the serialized object is cut short")
		}
		if prefix == serializedBytes {
			return rest[width:], nil
		}
		return fromModifiedUTF8(rest[width:])
	}
	return nil, needsClass(Serialized)
}

func bigEndian(b []byte) (n uint64) {
	for _, digit := range b {
		n = n<<8 | uint64(digit)
	}
	return n
}

func writeJBoss(value any) ([]byte, error) {
	switch v := value.(type) {
	case []byte:
		return append(append(jbossHeader(jbossEmptyArray, len(v)), jbossByteClass), v...), nil
	case string:
		encoded, units := toModifiedUTF8(v)
		return append(jbossHeader(jbossEmptyString, units), encoded...), nil
	}
	return nil, needsClass(JBoss)
}

func jbossHeader(empty byte, length int) []byte {
	switch {
	case length == 0:
		return []byte{jbossVersion, empty}
	case length <= 1<<8:
		return []byte{jbossVersion, empty + 1, byte(length)}
	case length <= 1<<16:
		return binary.BigEndian.AppendUint16([]byte{jbossVersion, empty + 2}, uint16(length))
	}
	return binary.BigEndian.AppendUint32([]byte{jbossVersion, empty + 3}, uint32(length))
}

func readJBoss(data []byte) (any, error) {
	if len(data) < 2 || data[1] < jbossEmptyString || data[1] > jbossEmptyArray+3 {
		return nil, needsClass(JBoss)
	}
	start := 2 + [...]int{0, 1, 2, 4}[(data[1]-jbossEmptyString)%4]
	switch {
	case len(data) < start:
		return nil, malformed("the marshalled object is cut short")
	case data[1] < jbossEmptyArray:
		return fromModifiedUTF8(data[start:])
	case len(data) > start && data[start] == jbossByteClass:
		return data[start+1:], nil
	}
	return nil, needsClass(JBoss)
}

// toModifiedUTF8 encodes each UTF-16 unit by itself, as Java does, and counts them.
func toModifiedUTF8(s string) (encoded []byte, count int) {
	units := utf16.Encode([]rune(s))
	for _, u := range units {
		switch {
		case u > 0 && u < 0x80:
			encoded = append(encoded, byte(u))
		case u < 0x800:
			encoded = append(encoded, 0xc0|byte(u>>6), 0x80|byte(u&0x3f))
		default:
			encoded = append(encoded, 0xe0|byte(u>>12), 0x80|byte(u>>6&0x3f), 0x80|byte(u&0x3f))
		}
	}
	return encoded, len(units)
}

func fromModifiedUTF8(b []byte) (any, error) {
	var units []uint16
	for len(b) > 0 {
		switch {
		case b[0] < 0x80:
			units, b = append(units, uint16(b[0])), b[1:]
		case b[0]>>5 == 0b110 && len(b) >= 2:
			units, b = append(units, uint16(b[0]&0x1f)<<6|uint16(b[1]&0x3f)), b[2:]
		case b[0]>>4 == 0b1110 && len(b) >= 3:
			units, b = append(units, uint16(b[0]&0x0f)<<12|uint16(b[1]&0x3f)<<6|uint16(b[2]&0x3f)), b[3:]
		default:
			return nil, malformed("the marshalled string is damaged")
		}
	}
	return string(utf16.Decode(units)), nil
}
