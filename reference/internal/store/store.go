// Package store says what a place for entries outside memory must do, and adds
// write-behind and availability checks to any of them. The stores are its subpackages.
package store

import (
	"context"
	"errors"
	"fmt"
)

var (
	// ErrRefused marks an error after which the store is certainly as it was. After any other, a write may have happened.
	ErrRefused = errors.New("the store refused")
	// ErrUnfit is a refusal that is the writer's mistake, such as a value that is too long for its column.
	ErrUnfit = fmt.Errorf("%w the entry", ErrRefused)
)

// Store keeps the entries of one cache. It must be safe for concurrent use, though never gets two writes of one key at once.
// Keys and values are bytes in the cache's encoding. A store may return expired entries.
type Store interface {
	// Load returns the entry of key, and whether there is one.
	Load(ctx context.Context, key string) (Entry, bool, error)
	// Write applies changes in order. It must not keep their values without copying them.
	Write(ctx context.Context, changes []Change) error
	// Scan yields each entry once, in any order, until yield returns false. yield may call the store.
	Scan(ctx context.Context, yield func(Item) bool) error
	// Clear removes every entry.
	Clear(ctx context.Context) error
	// Ping tells whether the store can be used.
	Ping(ctx context.Context) error
	// Close releases the store, and keeps its entries.
	Close() error
}

// Change stores Entry under Key, or removes the key if Entry is nil.
type Change struct {
	Key   string
	Entry *Entry
}

// Segmenter maps keys to the segments of a cache.
type Segmenter struct {
	Segments int
	Of       func(key string) int
}

// Filter narrows a scan. The zero value takes everything.
type Filter struct {
	Segment   int
	InSegment bool
	ExpiredAt int64 // if not zero, only entries that have expired by then
}

// Selector is a store that can narrow a scan by itself. It may yield more than was asked for.
type Selector interface {
	Select(ctx context.Context, f Filter, yield func(Item) bool) error
}

// Select scans any store with a filter.
func Select(ctx context.Context, s Store, by Segmenter, f Filter, yield func(Item) bool) error {
	return SelectRoughly(ctx, s, f, func(it Item) bool {
		if f.InSegment && by.Of(it.Key) != f.Segment || f.ExpiredAt != 0 && !it.Entry.Expired(f.ExpiredAt) {
			return true
		}
		return yield(it)
	})
}

// SelectRoughly is for a store that wraps another: it narrows the scan only as far as s can.
func SelectRoughly(ctx context.Context, s Store, f Filter, yield func(Item) bool) error {
	if selector, ok := s.(Selector); ok {
		return selector.Select(ctx, f, yield)
	}
	return s.Scan(ctx, yield)
}

// Marks keeps a short note for each segment, which tells the cluster what state of it a node's stores hold.
type Marks interface {
	Mark(ctx context.Context, segment int, note []byte) error
	// Marked returns nil if there is no note.
	Marked(segment int) ([]byte, error)
}
