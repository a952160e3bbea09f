package grid

import (
	"context"
	"fmt"
	"strings"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
)

// A cache's source connection and the states of its backup sites are definitions of their own, attached to it.

// attachmentName names something that belongs to one cache, and to no later one of its name.
func attachmentName(created uint64, what string) string { return fmt.Sprintf("%d/%s", created, what) }

func (c *Cache) attachmentName(what string) string { return attachmentName(c.created, what) }

// detach removes what belonged to a removed cache. What a failure leaves behind is out of everybody's reach.
func (c *Cache) detach(ctx context.Context) {
	for _, kind := range []registry.Kind{sourceKind, siteKind} {
		for name := range c.grid.node.State().Definitions[kind] {
			if strings.HasPrefix(name, c.attachmentName("")) {
				_ = c.grid.node.Propose(ctx, registry.Command{Undefine: &registry.Undefine{Kind: kind, Name: name}})
			}
		}
	}
}

// attach has each cache follow its attachments.
func attach(next *catalogue) {
	for _, c := range next.caches {
		c.followSource(next.state)
		for _, b := range c.backups {
			b.follow(next.state)
		}
	}
}

// turnOver starts the senders of new caches, and closes the sources of those that are gone.
func turnOver(old, next *catalogue) {
	for name, c := range next.caches {
		for _, b := range c.backups {
			if old.caches[name] != c && !b.sync() {
				go b.pay()
			}
		}
	}
	for name, c := range old.caches {
		if s := c.sourceStore(); s != nil && next.caches[name] != c {
			s.Close()
		}
	}
}
