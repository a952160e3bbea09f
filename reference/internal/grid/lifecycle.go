package grid

import (
	"context"
	"maps"
	"slices"

	"github.com/gridcheck/gridcheck/reference/internal/config"
)

// ContainerChange tells what happened in the container.
type ContainerChange uint8

// What can happen in the container.
const (
	CacheCreated ContainerChange = iota
	CacheUpdated
	CacheRemoved
	TemplateCreated
	NodeJoined
	NodeLeft
)

// ContainerEvent is a change of a definition, or of the cluster's members.
type ContainerEvent struct {
	Change ContainerChange
	Name   string        // of the cache, template or node
	Config *config.Cache // the new definition, if there is one
}

func (ContainerEvent) size() int { return 4 << 10 }

// announce records how two catalogues differ. Every node sees each agreed change, so no listener needs another node.
func (g *Grid) announce(old, next *catalogue) {
	if !g.changes.wanted() {
		return
	}
	for _, name := range slices.Sorted(maps.Keys(old.caches)) {
		if next.caches[name] != old.caches[name] {
			g.changes.add(ContainerEvent{Change: CacheRemoved, Name: name})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(next.caches)) {
		if c := next.caches[name]; c != old.caches[name] {
			g.changes.add(ContainerEvent{CacheCreated, name, c.Config()})
		} else if old.state.Caches[name].Revision != next.state.Caches[name].Revision {
			g.changes.add(ContainerEvent{CacheUpdated, name, c.Config()})
		}
	}
	absent := func(change ContainerChange, members, from Members) {
		for _, m := range members {
			if !from.Has(m.ID) {
				g.changes.add(ContainerEvent{Change: change, Name: m.Name})
			}
		}
	}
	absent(NodeLeft, old.state.Members, next.state.Members)
	absent(NodeJoined, next.state.Members, old.state.Members)
}

// Listen is like Cache.Listen, for the container.
func (g *Grid) Listen(ctx context.Context, current bool, deliver func([]ContainerEvent) error) error {
	p, err := g.changes.read(ctx, fromNow)
	if current {
		for _, t := range g.DeclaredTemplates() {
			p.Events = append(p.Events, ContainerEvent{TemplateCreated, t.Name, t})
		}
		for _, c := range g.Caches() {
			p.Events = append(p.Events, ContainerEvent{CacheCreated, c.name, c.Config()})
		}
	}
	for ; err == nil; p, err = g.changes.read(ctx, p.Next) {
		if err := deliver(p.Events); err != nil {
			return err
		}
	}
	return err
}
