package storetest

import (
	"context"
	"maps"
	"slices"
	"sync"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// Map is a store in memory that a test can break.
type Map struct {
	mu      sync.Mutex
	entries map[string]store.Entry
	failure error
	writes  int
}

// Fail makes every call return err, or work again if it is nil.
func (m *Map) Fail(err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.failure = err
}

// Values returns what the store holds.
func (m *Map) Values() map[string]string {
	m.mu.Lock()
	defer m.mu.Unlock()
	values := map[string]string{}
	for key, e := range m.entries {
		values[key] = string(e.Value)
	}
	return values
}

// Writes counts the changes that the store has taken.
func (m *Map) Writes() int {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.writes
}

func (m *Map) use(fn func()) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.entries == nil {
		m.entries = map[string]store.Entry{}
	}
	if m.failure == nil {
		fn()
	}
	return m.failure
}

// Load implements store.Store.
func (m *Map) Load(_ context.Context, key string) (e store.Entry, found bool, err error) {
	err = m.use(func() { e, found = m.entries[key] })
	return e, found, err
}

// Write implements store.Store.
func (m *Map) Write(_ context.Context, changes []store.Change) error {
	return m.use(func() {
		m.writes += len(changes)
		for _, c := range changes {
			if delete(m.entries, c.Key); c.Entry != nil {
				e := *c.Entry
				e.Value = slices.Clone(e.Value)
				m.entries[c.Key] = e
			}
		}
	})
}

// Scan implements store.Store.
func (m *Map) Scan(_ context.Context, yield func(store.Item) bool) error {
	var entries map[string]store.Entry
	err := m.use(func() { entries = maps.Clone(m.entries) })
	for key, e := range entries {
		if !yield(store.Item{Key: key, Entry: e}) {
			break
		}
	}
	return err
}

// Clear implements store.Store.
func (m *Map) Clear(context.Context) error { return m.use(func() { clear(m.entries) }) }

// Ping implements store.Store.
func (m *Map) Ping(context.Context) error { return m.use(func() {}) }

// Close implements store.Store. The map stays usable.
func (m *Map) Close() error { return nil }
