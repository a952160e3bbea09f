package stores

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// lazy is a store that opens when it can, so that a cache outlasts a database that is down at its start.
type lazy struct {
	open func() (store.Store, error)

	mu     sync.Mutex
	opened store.Store
	closed bool
}

func (l *lazy) get() (_ store.Store, err error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.closed {
		return nil, fmt.Errorf("%w: it is closed", store.ErrRefused)
	}
	if l.opened != nil {
		return l.opened, nil
	}
	opened, err := l.open()
	if err == nil {
		l.opened = opened
	} else if !errors.Is(err, store.ErrRefused) {
		err = fmt.Errorf("%w: %w", store.ErrRefused, err)
	}
	return l.opened, err
}

func (l *lazy) use(fn func(store.Store) error) error {
	s, err := l.get()
	if err != nil {
		return err
	}
	return fn(s)
}

func (l *lazy) Load(ctx context.Context, key string) (store.Entry, bool, error) {
	s, err := l.get()
	if err != nil {
		return store.Entry{}, false, err
	}
	return s.Load(ctx, key)
}

func (l *lazy) Write(ctx context.Context, changes []store.Change) error {
	return l.use(func(s store.Store) error { return s.Write(ctx, changes) })
}

func (l *lazy) Scan(ctx context.Context, yield func(store.Item) bool) error {
	return l.Select(ctx, store.Filter{}, yield)
}

func (l *lazy) Select(ctx context.Context, f store.Filter, yield func(store.Item) bool) error {
	return l.use(func(s store.Store) error { return store.SelectRoughly(ctx, s, f, yield) })
}

func (l *lazy) Clear(ctx context.Context) error {
	return l.use(func(s store.Store) error { return s.Clear(ctx) })
}

func (l *lazy) Ping(ctx context.Context) error {
	return l.use(func(s store.Store) error { return s.Ping(ctx) })
}

// Mark and Marked are for a store on disk alone.
func (l *lazy) Mark(ctx context.Context, segment int, note []byte) error {
	return l.use(func(s store.Store) error { return s.(store.Marks).Mark(ctx, segment, note) })
}

func (l *lazy) Marked(segment int) ([]byte, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.opened == nil {
		return nil, nil // which has been logged
	}
	return l.opened.(store.Marks).Marked(segment)
}

func (l *lazy) Close() error {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.closed = true; l.opened == nil {
		return nil
	}
	return l.opened.Close()
}

// Broken returns a store that refuses every call for a reason.
func Broken(reason error) store.Store {
	return &lazy{open: func() (store.Store, error) { return nil, reason }}
}
