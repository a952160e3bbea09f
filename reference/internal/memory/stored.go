package memory

import (
	"context"
	"errors"
	"sync/atomic"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// storedState is what a segment knows of its private store.
type storedState struct {
	inMemory atomic.Bool // memory has all that the store has
	immortal atomic.Bool // nothing in the store can expire
	departs  bool        // a write has left the store out, or has failed
}

// How says which stores a change reaches.
type How struct {
	Primary   bool // shared ones too
	SkipStore bool // none
	Touch     bool // only the time of last use has changed
}

func (h How) reaches(t *Tier) bool {
	return !h.SkipStore && (h.Primary || t.Role != Shared) && (!h.Touch || t.Complete == nil)
}

// Load returns the entry of key, expired or not, and brings it into memory if only a store has it.
func (s *Segment) Load(key string) (Entry, bool, error) {
	b := s.cache.backing
	if e, ok := s.Get(key); ok || b == nil {
		return e, ok, nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), storeTimeout)
	defer cancel()
	for i := range b.Tiers {
		t := &b.Tiers[i]
		if t.WriteOnly || t.Role == Private && s.stored.inMemory.Load() {
			continue
		}
		e, found, err := t.Store.Load(ctx, key)
		if err != nil {
			return Entry{}, false, err
		}
		if found {
			e = t.complete(e)
			s.Admit(key, e, func() { s.hold(key, e) })
			return e, true, nil
		}
	}
	return Entry{}, false, nil
}

// Learn takes note of a store's current entry, and keeps it in memory if asked to.
func (s *Segment) Learn(it Item, keep bool) {
	if _, held := s.Get(it.Key); held {
		return
	}
	if keep {
		s.Admit(it.Key, it.Entry, func() { s.hold(it.Key, it.Entry) })
	} else if m := s.cache.mirror(); m != nil {
		m.Put(s.index, it.Key, it.Entry)
	}
}

// Put stores a copy of e under key: first in the stores, and in memory only if they took it.
func (s *Segment) Put(key string, e Entry, how How) error {
	if b := s.cache.backing; b != nil {
		stored := e // keeps e off the heap where there is no store
		if e.Mortal() {
			s.stored.immortal.Store(false)
		}
		var err error
		if b.Passivate {
			err = s.cache.StoresDown() // memory would outgrow its bound
		} else {
			err = s.write(store.Change{Key: key, Entry: &stored}, how)
		}
		if err != nil {
			s.mu.Lock()
			defer s.mu.Unlock()
			return s.doubt(key, err)
		}
	}
	s.hold(key, e)
	return nil
}

// Delete removes key.
func (s *Segment) Delete(key string, how How) error {
	s.mu.Lock() // or an eviction could write the entry back
	defer s.mu.Unlock()
	if s.cache.backing != nil {
		if err := s.write(store.Change{Key: key}, how); err != nil {
			return s.doubt(key, err)
		}
		if how.SkipStore {
			s.stored.inMemory.Store(false)
		}
	}
	s.forget(key)
	return nil
}

func (s *Segment) write(c store.Change, how How) error {
	s.stored.departs = s.stored.departs || how.SkipStore
	return s.cache.backing.write([]store.Change{c}, how.reaches)
}

// doubt follows a failed write that may have happened: the next read must ask the store.
func (s *Segment) doubt(key string, err error) error {
	if b := s.cache.backing; !errors.Is(err, store.ErrRefused) && !b.Passivate && b.readable() {
		s.stored.departs = true
		s.stored.inMemory.Store(false)
		s.delete(key)
	}
	return err
}

// evict takes key out of memory, unless it would be lost. The caller holds the lock.
func (s *Segment) evict(key string) bool {
	p, ok := s.entries[key]
	if !ok {
		return false
	}
	b := s.cache.backing
	if b != nil && b.Passivate {
		e := p.entry(len(key))
		if b.write([]store.Change{{Key: key, Entry: &e}}, How{}.reaches) != nil {
			s.keeper.spare(s, key, p)
			return false
		}
	}
	if s.stored.inMemory.Store(false); b.readable() {
		s.delete(key)
	} else {
		s.forget(key)
	}
	return true
}
