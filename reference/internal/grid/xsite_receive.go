package grid

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/config"
)

const absorbers = 32

// delivery is what one site sends another about a cache. It can be repeated, except for a clear.
type delivery struct {
	From, To, Cache string
	Encoding        [2]string // of keys and values
	Updates         []cluster.Update
	Clear           bool
	Push            uint64 // not zero in a state push
}

// incoming names the pushes that a cache gets from one site.
type incoming struct {
	Cache, Site string
}

// receipt is the latest of those that this node knows of.
type receipt struct {
	push    uint64
	refused bool
}

type refusal struct {
	Of   incoming
	Push uint64 // zero only asks for the latest
}

var (
	deliverCall = wire.Method[delivery, struct{}]("site-deliver")
	refuseCall  = wire.Method[refusal, uint64]("site-refuse")

	errPushRefused = wire.Sentinel("the receiving site has cancelled the push")
)

// receiver finds the cache that is the backup for another site's: by its backup-for, or else by its name.
func (g *Grid) receiver(site, name string) (*Cache, error) {
	caches := g.catalogue.Load().caches
	var found *Cache
	for _, c := range caches {
		if f := &c.Config().BackupFor; f.RemoteSite.Get() == site && f.RemoteCache.Get() == name && (found == nil || c.created < found.created) {
			found = c
		}
	}
	if found = cmp.Or(found, caches[name]); found == nil {
		return nil, fmt.Errorf("the site %s has no cache %q", g.sites.self, name)
	}
	if kind := found.Config().Kind; kind != config.Distributed && kind != config.Replicated {
		return nil, fmt.Errorf("the cache %q of the site %s is not distributed or replicated", found.name, g.sites.self)
	}
	return found, nil
}

func (g *Grid) receive(ctx context.Context, d delivery) (none struct{}, err error) {
	if err := g.checkSite(d.To); err != nil {
		return none, err
	}
	c, err := g.receiver(d.From, d.Cache)
	if err != nil {
		return none, err
	}
	if keys, values := c.Encoding(); d.Encoding != [2]string{keys.String(), values.String()} {
		return none, fmt.Errorf("the cache %q of the site %s has another encoding", c.name, d.To)
	}
	if d.Push != 0 {
		of := incoming{c.name, d.From}
		if known, _ := g.sites.pushes.Load(of); known == (receipt{d.Push, true}) {
			return none, errPushRefused
		} else if known != (receipt{push: d.Push}) {
			g.sites.pushes.Store(of, receipt{push: d.Push})
		}
	}
	if d.Clear {
		return none, c.clearHere()
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(absorbers)
	for _, u := range d.Updates {
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			return c.data.Absorb(u)
		})
	}
	return none, group.Wait()
}

func (g *Grid) refusePushes(_ context.Context, r refusal) (uint64, error) {
	if r.Push != 0 {
		g.sites.pushes.Store(r.Of, receipt{r.Push, true})
	}
	known, _ := g.sites.pushes.Load(r.Of)
	latest, _ := known.(receipt)
	return latest.push, nil
}

// CancelReceiving has every node refuse the rest of the push that a site is making. What has arrived stays.
func (c *Cache) CancelReceiving(ctx context.Context, site string) error {
	g, of := c.grid, incoming{c.name, site}
	if g.sites.others[site] == nil {
		return notFound("site", site)
	}
	pushes, err := ask(ctx, g, g.Members(), refuseCall, refusal{Of: of})
	if err == nil {
		_, err = ask(ctx, g, g.Members(), refuseCall, refusal{of, slices.Max(pushes)})
	}
	return err
}
