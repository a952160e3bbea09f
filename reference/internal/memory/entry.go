package memory

import (
	"encoding/binary"
	"unsafe"
)

// Entry is a value with its metadata. Times are Unix milliseconds, durations
// milliseconds, and a zero duration means no limit. Value is never modified in place.
type Entry struct {
	_        struct{} `cbor:",toarray"`
	Value    []byte
	Version  uint64
	Created  int64
	LastUsed int64
	Lifespan int64
	MaxIdle  int64
}

// Mortal reports whether the entry can expire.
func (e Entry) Mortal() bool { return e.Lifespan > 0 || e.MaxIdle > 0 }

// ExpiresAt gives the moment at which the entry expires if nobody uses it, or 0 for never.
func (e Entry) ExpiresAt() int64 {
	var at int64
	if e.Lifespan > 0 {
		at = e.Created + e.Lifespan
	}
	if idle := e.LastUsed + e.MaxIdle; e.MaxIdle > 0 && (at == 0 || idle < at) {
		at = idle
	}
	return at
}

// Expired reports whether the entry is past one of its limits at now.
func (e Entry) Expired(now int64) bool { return e.Mortal() && e.ExpiresAt() < now }

// Item is an entry with its key.
type Item struct {
	_     struct{} `cbor:",toarray"`
	Key   string
	Entry Entry
}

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
