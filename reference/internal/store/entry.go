package store

import (
	"encoding/binary"
	"errors"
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

// entryFormat begins every stored entry. Users' data is in this form, so it can only gain successors.
const entryFormat = 1

var errForeign = errors.New("a stored entry is damaged, or was not written by this or an earlier gridd")

// Encode gives an entry as bytes: the format, five varints, the value.
func Encode(e *Entry) []byte { return Append(make([]byte, 0, 32+len(e.Value)), e) }

// Append is Encode into a buffer.
func Append(b []byte, e *Entry) []byte {
	b = binary.AppendUvarint(append(b, entryFormat), e.Version)
	for _, n := range [...]int64{e.Created, e.LastUsed - e.Created, e.Lifespan, e.MaxIdle} {
		b = binary.AppendVarint(b, n)
	}
	return append(b, e.Value...)
}

// Decode undoes Encode. The value is a slice of b.
func Decode(b []byte) (Entry, error) {
	if len(b) == 0 || b[0] != entryFormat {
		return Entry{}, errForeign
	}
	version, n := binary.Uvarint(b[1:])
	if n <= 0 {
		return Entry{}, errForeign
	}
	b = b[1+n:]
	var times [4]int64
	for i := range times {
		if times[i], n = binary.Varint(b); n <= 0 {
			return Entry{}, errForeign
		}
		b = b[n:]
	}
	return Entry{Value: b, Version: version, Created: times[0], LastUsed: times[0] + times[1], Lifespan: times[2], MaxIdle: times[3]}, nil
}
