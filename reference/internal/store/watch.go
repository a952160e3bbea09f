package store

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"
)

const (
	pingTimeout = 5 * time.Second
	// downPace is the longest wait between checks of a store that is down, so that it is soon in use again.
	downPace = 500 * time.Millisecond
)

// Checks say how a store's availability is watched.
type Checks struct {
	Interval time.Duration // zero checks only after an error
	Attempts int           // failed pings in a row that make the store count as down
	Pause    time.Duration // between those
	Changed  func(down error)
}

// Watched is a store that refuses at once while it is down, so that no request waits for its time-out.
type Watched struct {
	inner   Store
	checks  Checks
	down    atomic.Pointer[error]
	suspect chan struct{}
	stop    context.CancelFunc
	stopped chan struct{}
}

// Watch starts checking s.
func Watch(s Store, c Checks) *Watched {
	ctx, stop := context.WithCancel(context.Background())
	w := &Watched{inner: s, checks: c, suspect: make(chan struct{}, 1), stop: stop, stopped: make(chan struct{})}
	go w.run(ctx)
	return w
}

func (w *Watched) run(ctx context.Context) {
	defer close(w.stopped)
	for {
		var due <-chan time.Time
		wasDown := w.Down() != nil
		if wasDown {
			due = time.After(downPace)
		} else if w.checks.Interval > 0 {
			due = time.After(w.checks.Interval)
		}
		select {
		case <-ctx.Done():
			return
		case <-due:
		case <-w.suspect:
		}
		err := w.check(ctx)
		if ctx.Err() != nil {
			return
		}
		if err == nil {
			w.down.Store(nil)
		} else {
			refusal := fmt.Errorf("%w: it is unavailable (%s)", ErrRefused, err.Error())
			w.down.Store(&refusal)
		}
		if wasDown != (err != nil) && w.checks.Changed != nil {
			w.checks.Changed(err)
		}
	}
}

func (w *Watched) check(ctx context.Context) error {
	for attempt := 1; ; attempt++ {
		ping, cancel := context.WithTimeout(ctx, pingTimeout)
		err := w.inner.Ping(ping)
		silent := ping.Err() != nil
		cancel()
		if err == nil || silent || attempt >= w.checks.Attempts {
			return err
		}
		select {
		case <-ctx.Done():
			return err
		case <-time.After(w.checks.Pause):
		}
	}
}

// Down returns why the store is unavailable, or nil.
func (w *Watched) Down() error {
	if err := w.down.Load(); err != nil {
		return *err
	}
	return nil
}

func (w *Watched) try(use func() error) error {
	if err := w.Down(); err != nil {
		return err
	}
	err := use()
	if err != nil && !errors.Is(err, context.Canceled) {
		select {
		case w.suspect <- struct{}{}:
		default:
		}
	}
	return err
}

// Load implements Store.
func (w *Watched) Load(ctx context.Context, key string) (e Entry, found bool, err error) {
	err = w.try(func() (err error) {
		e, found, err = w.inner.Load(ctx, key)
		return err
	})
	return e, found, err
}

// Write implements Store.
func (w *Watched) Write(ctx context.Context, changes []Change) error {
	return w.try(func() error { return w.inner.Write(ctx, changes) })
}

// Scan implements Store.
func (w *Watched) Scan(ctx context.Context, yield func(Item) bool) error {
	return w.Select(ctx, Filter{}, yield)
}

// Select implements Selector.
func (w *Watched) Select(ctx context.Context, f Filter, yield func(Item) bool) error {
	return w.try(func() error { return SelectRoughly(ctx, w.inner, f, yield) })
}

// Clear implements Store.
func (w *Watched) Clear(ctx context.Context) error {
	return w.try(func() error { return w.inner.Clear(ctx) })
}

// Ping implements Store.
func (w *Watched) Ping(ctx context.Context) error { return w.inner.Ping(ctx) }

// Close implements Store.
func (w *Watched) Close() error {
	w.stop()
	<-w.stopped
	return w.inner.Close()
}
