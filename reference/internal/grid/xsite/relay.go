// Package xsite finds the nodes of other sites, and tells when a failing site is to go offline. It knows no cache.
package xsite

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"
)

const (
	watchPace   = 500 * time.Millisecond
	pingTimeout = 2 * time.Second
	maxHedge    = time.Second
)

// ErrSilent marks an error after which another node of the site is worth trying.
var ErrSilent = errors.New("no node of the site answers")

// Site is another cluster, as this node reaches it.
type Site struct {
	Name  string
	seeds []string

	mu        sync.Mutex
	addresses []string // the one that answered last comes first
	up        bool
}

// NewSite returns a site that has a node at one of these cluster addresses, at least.
func NewSite(name string, addresses []string) *Site {
	return &Site{Name: name, seeds: addresses, addresses: slices.Clone(addresses)}
}

// Up reports whether the site answered when it was last looked for.
func (s *Site) Up() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.up
}

// Call runs a call that can be repeated on any node. It turns to the next as soon as one fails
// with ErrSilent, and also while one is slow, so that a node that hangs does not use up the time.
func (s *Site) Call(ctx context.Context, timeout time.Duration, call func(ctx context.Context, address string) error) error {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	s.mu.Lock()
	addresses := s.addresses
	s.mu.Unlock()
	type answer struct {
		address string
		err     error
	}
	answers, err := make(chan answer, len(addresses)), ErrSilent
	hedge := time.NewTicker(max(min(timeout/time.Duration(len(addresses)+1), maxHedge), time.Millisecond))
	defer hedge.Stop()
	for started, ended := 0, 0; ended < len(addresses); {
		if started < len(addresses) {
			address := addresses[started]
			go func() { answers <- answer{address, call(ctx, address)} }()
			started++
		}
		select {
		case <-hedge.C:
		case a := <-answers:
			if ended, err = ended+1, a.err; !errors.Is(err, ErrSilent) {
				s.prefer(a.address, addresses)
				return err
			}
		}
	}
	return fmt.Errorf("site %s: %w", s.Name, err)
}

func (s *Site) prefer(address string, among []string) {
	if address != among[0] {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.addresses = distinct([]string{address}, s.addresses)
	}
}

func distinct(lists ...[]string) (all []string) {
	for _, address := range slices.Concat(lists...) {
		if !slices.Contains(all, address) {
			all = append(all, address)
		}
	}
	return all
}

// Watch keeps looking for the site until ctx ends. ping returns the addresses of its members,
// and looked hears of each round.
func (s *Site) Watch(ctx context.Context, ping func(ctx context.Context, address string) ([]string, error), looked func(wasUp bool, err error)) {
	for {
		var members []string
		err := s.Call(ctx, pingTimeout, func(ctx context.Context, address string) error {
			told, err := ping(ctx, address)
			if err == nil {
				s.mu.Lock()
				members = told
				s.mu.Unlock()
			}
			return err
		})
		if ctx.Err() != nil {
			return
		}
		s.mu.Lock()
		wasUp := s.up
		if s.up = err == nil; s.up {
			s.addresses = distinct(s.addresses[:1], members, s.seeds)
		}
		s.mu.Unlock()
		looked(wasUp, err)
		select {
		case <-ctx.Done():
			return
		case <-time.After(watchPace):
		}
	}
}
