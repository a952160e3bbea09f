package grid

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// ErrBehind ends a listener that would otherwise miss events.
var ErrBehind = wire.Sentinel("the listener fell too far behind")

const (
	feedLength = 1 << 16          // events kept for the slowest listener
	feedBytes  = 16 << 20         // and their size
	feedLease  = 30 * time.Second // how long they are kept after the last read
	feedBatch  = 1024
	feedWait   = 2 * time.Second // the longest that a read waits for an event
)

// Places to read a feed from, besides an event's number.
const (
	fromStart int64 = 0
	fromNow   int64 = -1
)

// feed is a numbered log of this node's latest events. It knows nothing of its listeners, each of
// which reads from its own place, so none can hold up a writer or another listener.
// It records only for a while after someone has read it.
type feed[E interface{ size() int }] struct {
	until atomic.Int64 // Unix nanoseconds; 0 while nothing is recorded

	mu     sync.Mutex
	first  int64 // the number of events[0]
	events []E
	bytes  int
	grown  chan struct{}
}

// newFeed returns a feed. An early one records from the start: a node that joins has events before
// the listeners on other nodes know of it.
func newFeed[E interface{ size() int }](early bool) *feed[E] {
	f := &feed[E]{first: fromStart + 1}
	if early {
		f.first = fromStart
		f.renew()
	}
	return f
}

func (f *feed[E]) renew() { f.until.Store(time.Now().Add(feedLease).UnixNano()) }

func (f *feed[E]) wanted() bool { return f.until.Load() != 0 }

func (f *feed[E]) add(e E) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if time.Now().UnixNano() > f.until.Load() {
		// The skipped number puts every earlier reader behind.
		f.first, f.events, f.bytes = f.first+int64(len(f.events))+1, nil, 0
		f.until.Store(0)
		return
	}
	f.events, f.bytes = append(f.events, e), f.bytes+e.size()
	for len(f.events) > feedLength || f.bytes > feedBytes {
		f.first, f.bytes = f.first+1, f.bytes-f.events[0].size()
		clear(f.events[:1])
		f.events = f.events[1:]
	}
	if f.grown != nil {
		close(f.grown)
		f.grown = nil
	}
}

// page is some events, and the place to read on from.
type page[E any] struct {
	Events []E
	Next   int64
}

// read returns the events from a place on. If there are none it waits a while, unless the place is fromNow.
func (f *feed[E]) read(ctx context.Context, from int64) (page[E], error) {
	p, grown, err := f.peek(from)
	if grown == nil {
		return p, err
	}
	select {
	case <-grown:
	case <-time.After(feedWait):
	case <-ctx.Done():
		return p, ctx.Err()
	}
	p, _, err = f.peek(from)
	return p, err
}

func (f *feed[E]) peek(from int64) (_ page[E], grown <-chan struct{}, _ error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.renew()
	end := f.first + int64(len(f.events))
	switch {
	case from == fromNow:
		return page[E]{Next: end}, nil, nil
	case from < f.first || from > end:
		return page[E]{}, nil, ErrBehind
	case from == end:
		if f.grown == nil {
			f.grown = make(chan struct{})
		}
		return page[E]{Next: end}, f.grown, nil
	}
	next := min(end, from+feedBatch)
	return page[E]{slices.Clone(f.events[from-f.first : next-f.first]), next}, nil, nil
}
