package cluster

import (
	"hash/fnv"

	"github.com/gridcheck/gridcheck/reference/internal/memory"
	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// source returns the cluster that the cache is being moved from, or nil. The primary
// uses it with the segment locked, so that Adopt can never bring back what was removed.
func (c *Cache) source() store.Store {
	if source := c.behaviour.Load().Source; source != nil {
		return source()
	}
	return nil
}

// find looks for op's entry here, and then at the source.
func (s *segment) find(op *Op) (memory.Entry, bool, error) {
	e, found, err := s.findHere(op)
	if found || err != nil {
		return e, found, err
	}
	source := s.cache.source()
	if source == nil || op.blind() || op.Skip&SkipLoad != 0 {
		return e, false, nil
	}
	if e, found, err = source.Load(s.cache.node.ctx, op.Key); found {
		hash := fnv.New64a() // a version that a conditional write finds again
		hash.Write(e.Value)
		e.Version = hash.Sum64() | 1<<63
	}
	return e, found, fromStore(err, false)
}

// commitThrough gives a write to the source first.
func (s *segment) commitThrough(op *Op, r record) error {
	if source := s.cache.source(); source != nil && op.Kind != Adopt && op.Skip&SkipStore == 0 && (r.Change == put || r.Change == remove) {
		if err := source.Write(s.cache.node.ctx, []store.Change{{Key: r.Key, Entry: r.written()}}); err != nil {
			return fromStore(err, true)
		}
	}
	return s.commit(r)
}

// written returns a copy of the entry that r stores, or nil.
func (r *record) written() *memory.Entry {
	if r.Change != put {
		return nil
	}
	return new(r.Entry)
}
