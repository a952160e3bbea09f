package xsite

import (
	"sync"
	"time"
)

// Limits say when a failing site goes offline. Each that is above zero must be reached.
type Limits struct {
	AfterFailures int   `json:"after_failures"`
	MinWait       int64 `json:"min_wait"` // milliseconds since the first failure
}

// Failures counts one node's failures in a row.
type Failures struct {
	mu    sync.Mutex
	count int
	first time.Time
}

// Add counts a failure, and reports whether the site is to go offline.
func (f *Failures) Add(now time.Time, l Limits) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.count++; f.count == 1 {
		f.first = now
	}
	return (l.AfterFailures > 0 || l.MinWait > 0) && f.count >= l.AfterFailures && now.Sub(f.first).Milliseconds() >= l.MinWait
}

// Reset follows a success.
func (f *Failures) Reset() {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.count = 0
}
