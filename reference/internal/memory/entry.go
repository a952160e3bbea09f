package memory

import (
	"encoding/binary"
	"unsafe"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

type (
	// Entry is a value with its metadata.
	Entry = store.Entry
	// Item is an entry with its key.
	Item = store.Item
)

// packed is a key and its entry in one allocation that holds no pointers, which
// keeps a large cache small and cheap to collect: key, five varints, value.
type packed string

func pack(key string, e Entry) packed {
	var scratch [5 * binary.MaxVarintLen64]byte
	head := binary.AppendUvarint(scratch[:0], e.Version)
	for _, n := range [...]int64{e.Created, e.LastUsed - e.Created, e.Lifespan, e.MaxIdle} {
		head = binary.AppendVarint(head, n)
	}
	b := make([]byte, 0, len(key)+len(head)+len(e.Value))
	b = append(append(append(b, key...), head...), e.Value...)
	return packed(unsafe.String(unsafe.SliceData(b), len(b)))
}

// entry unpacks without copying: the value aliases p.
func (p packed) entry(keyLen int) Entry {
	b := unsafe.Slice(unsafe.StringData(string(p)), len(p))[keyLen:]
	version, n := binary.Uvarint(b)
	b = b[n:]
	var times [4]int64
	for i := range times {
		times[i], n = binary.Varint(b)
		b = b[n:]
	}
	return Entry{Value: b, Version: version, Created: times[0], LastUsed: times[0] + times[1], Lifespan: times[2], MaxIdle: times[3]}
}
