package grid

import (
	"context"
	"fmt"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/causal"
	"github.com/gridcheck/gridcheck/reference/internal/config"
)

const (
	// maxOwed bounds the bytes that a node keeps for one cache and site. Past it the site goes offline.
	maxOwed    = 128 << 20
	batchBytes = 1 << 20
	sendPace   = 5 * time.Millisecond   // lets a batch gather
	retryPace  = 250 * time.Millisecond // also finds what a new primary has inherited
)

// owe is asked by the primary for each write.
func (c *Cache) owe() (sites []string) {
	for _, b := range c.backups {
		if !b.sync() && b.Online() {
			sites = append(sites, b.Name())
			b.rouse()
		}
	}
	return sites
}

func (b *BackupSite) rouse() {
	select {
	case b.wake <- struct{}{}:
	default:
	}
}

// deliver sends to any node of the site.
func (b *BackupSite) deliver(ctx context.Context, timeout time.Duration, d delivery) error {
	g := b.cache.grid
	keys, values := b.cache.Encoding()
	d.From, d.To, d.Cache, d.Encoding = g.sites.self, b.Name(), b.cache.name, [2]string{keys.String(), values.String()}
	return b.site.Call(ctx, patience(timeout), func(ctx context.Context, address string) error {
		_, err := cluster.CallAt(ctx, g.node, address, deliverCall, d)
		return silence(err)
	})
}

// send is deliver for a write, whose failure counts against the site.
func (b *BackupSite) send(d delivery) error {
	g := b.cache.grid
	err := b.deliver(g.life, b.config.Timeout.Get(), d)
	if err == nil {
		b.failures.Reset()
		return nil
	}
	now := time.Now()
	if b.failures.Add(now, b.Limits()) {
		b.giveUp(err)
	}
	if b.config.FailurePolicy.Get() != config.FailureIgnore && g.life.Err() == nil && b.warned.Swap(now.Unix()/10) != now.Unix()/10 {
		g.log.Warn().Err(err).Str("cache", b.cache.name).Str("site", b.Name()).Msg("writes do not reach the backup site")
	}
	return err
}

// giveUp takes the site offline. No write waits for that, as it takes long on a side without a majority.
func (b *BackupSite) giveUp(cause error) {
	if !b.Online() || !b.leaving.CompareAndSwap(false, true) {
		return
	}
	go func() {
		defer b.leaving.Store(false)
		g := b.cache.grid
		changed, _ := b.change(g.life, func(s *siteState) { // the next failure tries again
			if !s.Offline {
				s.Offline, s.GivenUp = true, true
			}
		})
		if changed {
			g.log.Error().Err(cause).Str("cache", b.cache.name).Str("site", b.Name()).Msg("the backup site has gone offline, and needs a state push")
		}
	}()
}

// pay sends what this node owes to an ASYNC site, for as long as the cache exists.
func (b *BackupSite) pay() {
	c := b.cache
	for round := 0; !c.removed(); round++ {
		wake, pause := b.wake, retryPace
		updates, total := c.data.Owed(b.Name(), round, batchBytes)
		if total > maxOwed {
			b.giveUp(fmt.Errorf("over %d MiB of writes wait for it", maxOwed>>20))
		}
		switch {
		case len(updates) == 0:
		case !b.Online() || b.send(delivery{Updates: updates}) == nil:
			c.data.Paid(b.Name(), updates)
			wake, pause = nil, sendPace
		default:
			wake = nil
		}
		select {
		case <-c.grid.life.Done():
			return
		case <-wake:
		case <-time.After(pause):
		}
	}
}

// run carries out an operation, and has the SYNC sites confirm what it wrote.
func (c *Cache) run(op cluster.Op) (cluster.Result, error) {
	r, err := c.data.Do(op)
	if err == nil && r.State != nil {
		err = c.confirm(op.Key, r.State)
	}
	return r, err
}

func (c *Cache) confirm(key string, state *causal.State) error {
	return c.sendNow(delivery{Updates: []cluster.Update{{Key: key, State: state}}}, false)
}

// confirmKey does the same for a key that a transaction has written.
func (c *Cache) confirmKey(key string) error {
	if !slices.ContainsFunc(c.backups, func(b *BackupSite) bool { return b.sync() && b.Online() }) {
		return nil
	}
	r, err := c.data.Inspect(key)
	if err != nil {
		return fmt.Errorf("%w: the write took effect here, but was not sent to the backup sites: %s", cluster.ErrUnknown, err.Error())
	}
	if r.State == nil {
		return nil
	}
	return c.confirm(key, r.State)
}

// sendNow sends to the SYNC sites that are online, or to all that are. Only the policy FAIL makes a failure the caller's.
func (c *Cache) sendNow(d delivery, all bool) error {
	var sending errgroup.Group
	for _, b := range c.backups {
		if !b.Online() || !all && !b.sync() {
			continue
		}
		sending.Go(func() error {
			if err := b.send(d); err != nil && b.sync() && b.config.FailurePolicy.Get() == config.FailureFail {
				return fmt.Errorf("%w: the write took effect here, but the site %s has not confirmed it: %s", cluster.ErrUnknown, b.Name(), err.Error())
			}
			return nil
		})
	}
	return sending.Wait()
}
