package cluster

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
	"github.com/gridcheck/gridcheck/reference/internal/store"
)

const (
	markTimeout  = 15 * time.Second
	drainTimeout = 30 * time.Second
	// leap is more than one tenure's writes. Skipping it keeps versions unique after a crash.
	leap = 1 << 32
)

// mark tells, after a restart, which state of a segment the node's store holds. It is written before a
// tenure's first change and at a clean stop, never for each write: the owners have the same acknowledged writes.
type mark struct {
	Origin origin
	Exact  bool // the node stopped cleanly, and the store has just this state
}

// fromStore gives a store's error the meaning that it has for the client.
func fromStore(err error, writing bool) error {
	switch {
	case err == nil || errors.Is(err, errStale):
		return err
	case errors.Is(err, store.ErrUnfit):
		return fmt.Errorf("%w: %s", ErrUnfit, err.Error())
	case writing && !errors.Is(err, store.ErrRefused):
		return fmt.Errorf("%w: the store failed: %s", ErrUnknown, err.Error())
	}
	return fmt.Errorf("%w: %s", ErrUnavailable, err.Error())
}

func (s *segment) note(m mark) error {
	marks := s.cache.memory.Marks()
	if marks == nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), markTimeout)
	defer cancel()
	s.noted = 0
	if err := marks.Mark(ctx, s.index, wire.Marshal(m)); errors.Is(err, store.ErrRefused) {
		return err
	} else if err != nil {
		return fmt.Errorf("%w: %s", store.ErrRefused, err.Error()) // no entry has changed
	}
	s.noted = m.Origin.Stamp.Tenure
	return nil
}

// beforeChange comes before anything is written to the stores.
func (s *segment) beforeChange(at stamp) error {
	switch {
	case s.cache.closed.Load():
		return errStale
	case s.noted == at.Tenure:
		return nil
	}
	return s.note(mark{Origin: origin{at, s.Lineage}})
}

// torn is the origin of a copy that is being replaced. Any related copy outranks it.
func torn(roots ...[]uint64) origin {
	return origin{Stamp: stamp{Tenure: rand.Uint64() | 1, Seq: leap}, Lineage: lineage{Roots: unite(roots...), Source: crashed}}
}

// replace runs a change of the whole copy, after which it has the origin next.
func (s *segment) replace(next origin, change func() error) error {
	if s.cache.closed.Load() {
		return errStale
	}
	meanwhile := torn(s.Lineage.Roots, next.Lineage.Roots)
	if err := s.note(mark{Origin: meanwhile}); err != nil {
		return err
	}
	if err := change(); err != nil {
		if !errors.Is(err, store.ErrRefused) {
			s.origin = meanwhile
		}
		return err
	}
	if s.origin = next; next.Stamp.Seq == 0 {
		return nil // what a store may have kept stays marked as torn
	}
	return s.note(mark{Origin: next})
}

// restore makes what the private store holds this node's copies.
func (c *Cache) restore() {
	filled, err := c.memory.Survey(c.node.ctx)
	c.complain(err, "cannot read the store")
	for i := range c.segments {
		s := &c.segments[i]
		m, merr := s.marked()
		c.complain(merr, "cannot tell how recent the stored entries are")
		switch o := m.Origin; {
		case o.Stamp.Epoch == 0 && !filled[i] && err == nil:
		case o.Stamp.Seq == 0 && filled[i]: // somebody else filled the store
			s.origin = torn([]uint64{rand.Uint64()})
		case m.Exact:
			s.origin, s.Lineage.Source = o, stopped
		case o.Stamp.Seq > 0: // an unacknowledged write may be there or not, so the copy equals no other
			s.Stamp = stamp{Epoch: o.Stamp.Epoch, Tenure: rand.Uint64() | 1, Seq: o.Stamp.Seq + leap}
			s.Lineage = *o.Lineage.continued(o.Lineage.Rank, o.Stamp)
			s.Lineage.Source = crashed
		}
	}
}

func (s *segment) marked() (m mark, err error) {
	var note []byte
	if marks := s.cache.memory.Marks(); marks != nil {
		note, err = marks.Marked(s.index)
	}
	if err == nil && note != nil {
		err = wire.Unmarshal(note, &m)
	}
	return m, err
}

// shelve leaves the stores complete, and says so in the marks. The cache is closed, so nothing changes any more.
func (c *Cache) shelve() {
	exact := make([]bool, len(c.segments))
	var failure error
	c.eachSegment(func(s *segment) {
		if failure == nil {
			exact[s.index], failure = s.entries.Flush()
		}
	})
	ctx, cancel := context.WithTimeout(context.Background(), drainTimeout)
	defer cancel()
	if failure == nil {
		failure = c.memory.Drain(ctx)
	}
	c.eachSegment(func(s *segment) {
		if failure == nil && exact[s.index] && s.Stamp.Epoch > 0 && s.Lineage.Source != crashed {
			failure = s.note(mark{Origin: s.origin, Exact: true})
		}
	})
	c.complain(failure, "the store lacks entries that were in memory")
}

// preload reads the stores' entries of the segments that this node owns, while the cache serves.
func (c *Cache) preload(l *layout) {
	// An invalidation changes no stamp.
	changes := func(s *segment) [2]uint64 { return [2]uint64{s.Stamp.Seq, s.near.generation} }
	before := make([][2]uint64, len(c.segments))
	c.eachSegment(func(s *segment) { before[s.index] = changes(s) })
	err := c.memory.Preloadable(l.ctx, func(it memory.Item, keep bool) {
		s := c.segmentOf(it.Key)
		s.mu.Lock()
		defer s.mu.Unlock()
		switch {
		case !s.ownedUnder(l) || s.stale(l):
		case changes(s) == before[s.index]:
			s.entries.Learn(it, keep)
		default: // the scan may be older than a write
			_, _, _ = s.entries.Load(it.Key)
		}
	})
	if l.ctx.Err() == nil {
		c.complain(err, "cannot preload")
	}
}

func (c *Cache) complain(err error, what string) {
	if err != nil {
		c.node.o.Log.Error().Err(err).Str("cache", c.scheme.Cache).Msg(what)
	}
}

// get returns the entry of key, from memory or a store. The segment must be locked.
func (s *segment) get(key string) (memory.Entry, bool, error) {
	e, found, err := s.entries.Load(key)
	return e, found, fromStore(err, false)
}
