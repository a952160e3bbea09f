package grid

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// EntryChange tells what happened to an entry.
type EntryChange = cluster.EventKind

// What can happen to an entry.
const (
	EntryCreated  = cluster.Created
	EntryModified = cluster.Modified
	EntryRemoved  = cluster.Removed
	EntryExpired  = cluster.Expired
)

// EntryEvent is a change of one entry. The key is in the cache's encoding.
type EntryEvent struct {
	Change EntryChange
	Key    string
}

func (e EntryEvent) size() int { return len(e.Key) }

func (c *Cache) observe(e cluster.Event) {
	if c.changes.wanted() {
		c.changes.add(EntryEvent{e.Kind, strings.Clone(e.Key)}) // the key may be a slice of a large value
	}
}

type feedPlace struct {
	Cache   string
	Created uint64
	From    int64
}

var eventsCall = wire.Method[feedPlace, page[EntryEvent]]("events")

const memberCheck = 250 * time.Millisecond

func (g *Grid) serveEvents() {
	cluster.Serve(g.node, eventsCall, func(ctx context.Context, at feedPlace) (page[EntryEvent], error) {
		c := g.catalogue.Load().caches[at.Cache]
		if c == nil || c.created != at.Created {
			return page[EntryEvent]{}, notFound("cache", at.Cache)
		}
		return c.changes.read(ctx, at.From)
	})
}

// Listen gives deliver the changes of entries on all nodes, until ctx ends or deliver fails. Its first call, which
// has no events, says that none will be missed from then on. With current, what exists comes first, as created.
// Listen fails with ErrBehind rather than miss an event, and with ErrNotFound when the cache is removed.
func (c *Cache) Listen(ctx context.Context, current bool, deliver func([]EntryEvent) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	members := c.data.Members()
	places, err := ask(ctx, c.grid, members, eventsCall, feedPlace{c.name, c.created, fromNow})
	if err == nil {
		err = deliver(nil)
	}
	if err == nil && current {
		err = c.replay(deliver)
	}
	if err != nil {
		return err
	}
	arrivals, followed := make(chan []EntryEvent), map[topology.NodeID]bool{}
	follow := func(m Member, from int64) {
		followed[m.ID] = true
		go func() {
			if err := c.follow(ctx, m, from, arrivals); err != nil {
				stop(err)
			}
		}()
	}
	for i, m := range members {
		follow(m, places[i].Next)
	}
	check := time.NewTicker(memberCheck)
	defer check.Stop()
	for {
		select {
		case events := <-arrivals:
			if err := deliver(events); err != nil {
				return err
			}
		case <-check.C:
			if c.removed() {
				return notFound("cache", c.name)
			}
			for _, m := range c.data.Members() {
				if !followed[m.ID] {
					follow(m, fromStart)
				}
			}
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
}

func (c *Cache) replay(deliver func([]EntryEvent) error) error {
	var events []EntryEvent
	var failure error
	err := c.Scan(feedBatch, false, func(it Item) bool {
		if events = append(events, EntryEvent{EntryCreated, it.Key}); len(events) == feedBatch {
			events, failure = nil, deliver(events)
		}
		return failure == nil
	})
	if err = errors.Join(err, failure); err != nil {
		return err
	}
	return deliver(events)
}

// follow reads one node's feed. It waits for a node that is out of reach, which may come back.
func (c *Cache) follow(ctx context.Context, m Member, from int64, arrivals chan<- []EntryEvent) error {
	for ctx.Err() == nil {
		if slices.ContainsFunc(c.data.Members(), func(o Member) bool { return o.ID == m.ID }) {
			pages, err := ask(ctx, c.grid, Members{m}, eventsCall, feedPlace{c.name, c.created, from})
			if errors.Is(err, ErrBehind) {
				return err
			}
			if err == nil {
				if from = pages[0].Next; len(pages[0].Events) > 0 {
					select {
					case arrivals <- pages[0].Events:
					case <-ctx.Done():
					}
				}
				continue
			}
		}
		select {
		case <-time.After(memberCheck):
		case <-ctx.Done():
		}
	}
	return nil
}
