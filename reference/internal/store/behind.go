package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"
)

const (
	batchTimeout = 30 * time.Second
	retryPace    = 100 * time.Millisecond
)

// Queue describes write-behind.
type Queue struct {
	Size  int // of keys that wait
	Batch int
	// Silent keeps taking writes while the store is down, and gives up those that find the queue full.
	Silent bool
	// Lost is told of each change that will never reach the store.
	Lost func(cause error)
}

// Behind is a store whose writes return once they are queued. Its reads see the queue.
type Behind struct {
	*Watched
	queue Queue

	mu      sync.Mutex
	waiting map[string]*queued // the latest change of each key, until the store has it
	order   []*queued          // those that the writer has not taken yet, oldest first
	serial  uint64
	written uint64        // every change up to this serial is in the store, or has a successor in its place
	moved   chan struct{} // closed and replaced when any of the above changes
	stop    context.CancelFunc
	stopped chan struct{}
}

type queued struct {
	Change
	serial uint64
	taken  bool
}

// WriteBehind starts writing to s in the background.
func WriteBehind(s *Watched, q Queue) *Behind {
	ctx, stop := context.WithCancel(context.Background())
	b := &Behind{Watched: s, queue: q, waiting: map[string]*queued{}, moved: make(chan struct{}), stop: stop, stopped: make(chan struct{})}
	go b.run(ctx)
	return b
}

func (b *Behind) announce() {
	close(b.moved)
	b.moved = make(chan struct{})
}

// await is called with the lock, and returns with it once ready says so or the store is down.
func (b *Behind) await(ctx context.Context, ready func() bool) error {
	for !ready() {
		if err := b.Down(); err != nil {
			return err
		}
		moved := b.moved
		b.mu.Unlock()
		select {
		case <-moved:
		case <-ctx.Done():
		}
		b.mu.Lock()
		if ctx.Err() != nil {
			return fmt.Errorf("%w: its write-behind queue does not move", ErrRefused)
		}
	}
	return nil
}

// Write queues changes, and waits if there is no room.
func (b *Behind) Write(ctx context.Context, changes []Change) error {
	if err := b.Down(); err != nil && !b.queue.Silent {
		return err
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	for i, c := range changes {
		err := b.await(ctx, func() bool { return len(b.waiting) < b.queue.Size || b.waiting[c.Key] != nil })
		switch {
		case err == nil:
			b.add(c)
		case b.queue.Silent:
			b.queue.Lost(err)
		case i == 0:
			return err
		default:
			return errors.New(err.Error()) // no longer a refusal, as some are queued
		}
	}
	return nil
}

func (b *Behind) add(c Change) {
	if c.Entry != nil {
		e := *c.Entry
		e.Value = slices.Clone(e.Value)
		c.Entry = &e
	}
	if q := b.waiting[c.Key]; q != nil && !q.taken {
		q.Change = c
		return
	}
	b.serial++
	q := &queued{Change: c, serial: b.serial}
	b.waiting[c.Key], b.order = q, append(b.order, q)
	b.announce()
}

func (b *Behind) run(ctx context.Context) {
	defer close(b.stopped)
	for ctx.Err() == nil {
		b.mu.Lock()
		batch, moved := slices.Clone(b.order[:min(len(b.order), max(b.queue.Batch, 1))]), b.moved
		b.order = b.order[len(batch):]
		changes := make([]Change, len(batch))
		for i, q := range batch {
			q.taken, changes[i] = true, q.Change
		}
		b.mu.Unlock()
		if len(batch) == 0 {
			select {
			case <-moved:
			case <-ctx.Done():
			}
		} else if b.deliver(ctx, changes) {
			b.release(batch)
		}
	}
}

// deliver keeps trying while the store is down. A change that a healthy store refuses would block the queue for good.
func (b *Behind) deliver(ctx context.Context, changes []Change) bool {
	for {
		attempt, cancel := context.WithTimeout(ctx, batchTimeout)
		err := b.Watched.Write(attempt, changes)
		rejected := errors.Is(err, ErrRefused) && b.Down() == nil && b.Ping(attempt) == nil
		if rejected { // unless it has only just come back
			err = b.inner.Write(attempt, changes)
			rejected = errors.Is(err, ErrRefused)
		}
		cancel()
		switch {
		case err == nil:
			return true
		case rejected && len(changes) == 1:
			b.queue.Lost(err)
			return true
		case rejected:
			return b.deliver(ctx, changes[:len(changes)/2]) && b.deliver(ctx, changes[len(changes)/2:])
		}
		b.mu.Lock()
		b.announce() // those who wait look at the store's state
		b.mu.Unlock()
		select {
		case <-ctx.Done():
			return false
		case <-time.After(retryPace):
		}
	}
}

func (b *Behind) release(batch []*queued) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, q := range batch {
		if b.written = q.serial; b.waiting[q.Key] == q {
			delete(b.waiting, q.Key)
		}
	}
	b.announce()
}

// Drain returns once the store has every change that was queued before the call.
func (b *Behind) Drain(ctx context.Context) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	goal := b.serial
	return b.await(ctx, func() bool { return b.written >= goal })
}

// Load implements Store.
func (b *Behind) Load(ctx context.Context, key string) (Entry, bool, error) {
	b.mu.Lock()
	q := b.waiting[key]
	var e *Entry
	if q != nil {
		e = q.Entry
	}
	b.mu.Unlock()
	switch {
	case q == nil:
		return b.Watched.Load(ctx, key)
	case e == nil:
		return Entry{}, false, nil
	}
	return *e, true, nil
}

// Scan implements Store.
func (b *Behind) Scan(ctx context.Context, yield func(Item) bool) error {
	return b.Select(ctx, Filter{}, yield)
}

// Select implements Selector.
func (b *Behind) Select(ctx context.Context, f Filter, yield func(Item) bool) error {
	if err := b.Drain(ctx); err != nil {
		return err
	}
	return b.Watched.Select(ctx, f, yield)
}

// Clear implements Store.
func (b *Behind) Clear(ctx context.Context) error {
	if err := b.Drain(ctx); err != nil {
		return err
	}
	return b.Watched.Clear(ctx)
}

// Close writes what is queued, if the store takes it.
func (b *Behind) Close() error {
	ctx, cancel := context.WithTimeout(context.Background(), batchTimeout)
	defer cancel()
	err := b.Drain(ctx)
	b.stop()
	<-b.stopped
	if err != nil {
		err = fmt.Errorf("%d queued changes are lost: %w", len(b.waiting), err)
	}
	return errors.Join(err, b.Watched.Close())
}
