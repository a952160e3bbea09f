package grid

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net"
	"slices"
	"strings"
	"sync"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/causal"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid/xsite"
)

// sites is this node's place among the sites.
type sites struct {
	self   string // empty if there are none
	others map[string]*xsite.Site
	pushes sync.Map // incoming -> receipt
}

// pingCall takes the name of the site that is expected, and gives the cluster addresses of its members.
var pingCall = wire.Method[string, []string]("site-ping")

var sitePolicies = map[config.SiteMergePolicy]causal.Policy{
	config.SiteDefault: causal.FirstSite, config.PreferNonNull: causal.PreferValue,
	config.PreferNull: causal.PreferRemoval, config.AlwaysRemove: causal.AlwaysRemove,
}

func (s *sites) configure(o Options) error {
	if o.Site == "" && len(o.Relays) > 0 {
		return errors.New("to relay to other sites, this one needs a name")
	}
	if o.Site != "" && o.Cluster.Wire.Listen == "" {
		return errors.New("a node of a site needs a cluster address to listen on")
	}
	s.self, s.others = o.Site, map[string]*xsite.Site{}
	for name, addresses := range o.Relays {
		if name == "" || len(addresses) == 0 {
			return errors.New("a relay needs the name of a site and an address")
		}
		for _, address := range addresses {
			if _, _, err := net.SplitHostPort(address); err != nil {
				return fmt.Errorf("relay to %s: %w", name, err)
			}
		}
		if name != s.self { // so that all sites can be given one list
			s.others[name] = xsite.NewSite(name, addresses)
		}
	}
	return nil
}

// Site names this node's site. It is empty if there is none.
func (g *Grid) Site() string { return g.sites.self }

// SitesInView lists this site and those that answer.
func (g *Grid) SitesInView() []string {
	var names []string
	if g.sites.self != "" {
		names = append(names, g.sites.self)
	}
	for name, site := range g.sites.others {
		if site.Up() {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// relay opens this node to other sites, and starts looking for them.
func (g *Grid) relay() {
	if g.sites.self == "" {
		return
	}
	cluster.Serve(g.node, pingCall, func(_ context.Context, site string) (addresses []string, err error) {
		for _, m := range g.Members() {
			addresses = append(addresses, m.Address)
		}
		return addresses, g.checkSite(site)
	})
	cluster.Serve(g.node, deliverCall, g.receive)
	cluster.Serve(g.node, refuseCall, g.refusePushes)
	for _, site := range g.sites.others {
		first := true
		go site.Watch(g.life, func(ctx context.Context, address string) ([]string, error) {
			addresses, err := cluster.CallAt(ctx, g.node, address, pingCall, site.Name)
			if errors.Is(ctx.Err(), context.DeadlineExceeded) {
				g.node.Hangup(address) // a connection that has lost bytes may never recover
			}
			return addresses, silence(err)
		}, func(wasUp bool, err error) {
			if err != nil && (wasUp || first) {
				g.log.Warn().Err(err).Str("site", site.Name).Msg("the site is out of reach")
			} else if err == nil && !wasUp {
				g.log.Info().Str("site", site.Name).Msg("the site is within reach")
			}
			if err == nil {
				g.resumeAutomatically(site.Name, !wasUp && !first)
			}
			first = false
		})
	}
}

func (g *Grid) checkSite(expected string) error {
	if expected != g.sites.self {
		return fmt.Errorf("%w: it belongs to the site %q", wire.ErrAbsent, g.sites.self)
	}
	return nil
}

// silence marks the errors after which another node of the site is worth trying.
func silence(err error) error {
	if isAny(err, wire.ErrNoAnswer, wire.ErrAbsent, cluster.ErrUnavailable) {
		return fmt.Errorf("%w (%s)", xsite.ErrSilent, err.Error())
	}
	return err
}

// vetSites refuses backups that gridd cannot make as configured.
func (g *Grid) vetSites(c *config.Cache) error {
	receives := c.BackupFor.RemoteCache.Given() || c.BackupFor.RemoteSite.Given()
	switch {
	case len(c.Backups.Sites) == 0 && !receives:
		return nil
	case c.Kind != config.Distributed && c.Kind != config.Replicated:
		return Invalid("only a distributed or replicated cache can have backups or backup-for")
	case g.sites.self == "":
		return Invalid("backups and backup-for need a site: start gridd with --site and --relay")
	case receives && (c.BackupFor.RemoteCache.Get() == "" || c.BackupFor.RemoteSite.Get() == ""):
		return Invalid("backup-for needs both remote-cache and remote-site")
	}
	if _, ok := sitePolicies[c.Backups.MergePolicy.Get()]; !ok {
		return Invalid("gridd does not support the merge-policy %s of backups", c.Backups.MergePolicy.Get())
	}
	for _, b := range c.Backups.Sites {
		switch {
		case b.Site != g.sites.self && g.sites.others[b.Site] == nil:
			return Invalid("there is no relay to the site %q, only to [%s]", b.Site, strings.Join(slices.Sorted(maps.Keys(g.sites.others)), ", "))
		case b.FailurePolicy.Get() == config.FailureCustom || b.FailurePolicyClass.Given():
			return Invalid("gridd does not support the failure-policy CUSTOM, or a failure-policy-class")
		case b.TwoPhaseCommit.Get():
			return Invalid("gridd does not support two-phase-commit between sites")
		case b.Strategy.Get() == config.Sync && b.StateTransfer.Mode.Get() == config.Auto:
			return errAutoSync
		}
	}
	return nil
}

// siteBehaviour returns nil unless the cache can meet other sites.
func (c *Cache) siteBehaviour(cfg *config.Cache) *cluster.Sites {
	if c.grid.sites.self == "" && len(c.backups) == 0 {
		return nil
	}
	s := &cluster.Sites{
		Self: c.grid.sites.self, Policy: sitePolicies[cfg.Backups.MergePolicy.Get()],
		Memory: cfg.Backups.MaxCleanupDelay.Get(), MaxVersions: cfg.Backups.TombstoneMapSize.Get(),
	}
	if len(c.backups) > 0 {
		s.Owed = c.owe
	}
	return s
}
