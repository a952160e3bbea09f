package grid

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid/xsite"
)

// siteKind holds a siteState for each cache and backup site whose state is not the configured one.
const siteKind registry.Kind = "site"

var errAutoSync = Invalid("the state-transfer mode AUTO needs the strategy ASYNC")

// siteState is agreed by the whole cluster, so its nodes never differ on whether a site is online.
type siteState struct {
	Offline bool `json:"offline"`
	// GivenUp says that it went offline by itself.
	GivenUp  bool            `json:"given_up"`
	Limits   xsite.Limits    `json:"limits"`
	Auto     bool            `json:"auto"`
	Push     PushStatus      `json:"push"`
	PushID   uint64          `json:"push_id"`
	PushNode topology.NodeID `json:"push_node"`

	revision uint64
}

// BackupSite is a site that gets one cache's writes.
type BackupSite struct {
	cache    *Cache
	config   config.Backup
	site     *xsite.Site
	state    atomic.Pointer[siteState]
	failures xsite.Failures
	wake     chan struct{}
	leaving  atomic.Bool // this node is taking it offline
	warned   atomic.Int64
}

func (c *Cache) makeBackups(cfg *config.Cache) {
	for _, b := range cfg.Backups.Sites {
		if b.Site == c.grid.sites.self { // so that all sites can be given one definition
			continue
		}
		backup := &BackupSite{cache: c, config: b, site: c.grid.sites.others[b.Site], wake: make(chan struct{}, 1)}
		if backup.site == nil {
			c.grid.warn([]string{fmt.Sprintf("this node has no relay to the site %q, so its backups there fail", b.Site)})
			backup.site = xsite.NewSite(b.Site, nil)
		}
		backup.follow(&registry.State{})
		c.backups = append(c.backups, backup)
	}
}

func (b *BackupSite) follow(state *registry.State) {
	def := state.Definitions[siteKind][b.cache.attachmentName(b.Name())]
	if old := b.state.Load(); old != nil && old.revision == def.Revision {
		return
	}
	limits := &b.config.TakeOffline
	s := &siteState{
		Limits: xsite.Limits{AfterFailures: limits.AfterFailures.Get(), MinWait: limits.MinWait.Get().Milliseconds()},
		Auto:   b.config.StateTransfer.Mode.Get() == config.Auto, Push: PushIdle, revision: def.Revision,
	}
	_ = json.Unmarshal(def.Body, s) // without one, it is as configured
	if old := b.state.Swap(s); old != nil && old.Offline != s.Offline {
		b.failures.Reset()
		b.cache.grid.log.Info().Str("cache", b.cache.name).Str("site", b.Name()).Bool("online", !s.Offline).Msg("backup site")
	}
}

// change has the cluster agree on an edit of the state, and reports whether that made a difference.
func (b *BackupSite) change(ctx context.Context, edit func(*siteState)) (bool, error) {
	for {
		old := b.state.Load()
		next := *old
		if edit(&next); next == *old {
			return false, nil
		}
		body, err := json.Marshal(next)
		if err != nil {
			return false, err
		}
		err = b.cache.grid.node.Propose(ctx, registry.Command{Define: &registry.Define{
			Kind: siteKind, Name: b.cache.attachmentName(b.Name()), Body: body, Expect: registry.Expect{Absent: old.revision == 0, Revision: old.revision},
		}})
		if b.cache.removed() {
			return false, notFound("cache", b.cache.name)
		}
		if !errors.Is(err, registry.ErrOutdated) && !errors.Is(err, registry.ErrExists) {
			return err == nil, err
		}
	}
}

// BackupSites lists the sites that get the cache's writes.
func (c *Cache) BackupSites() []*BackupSite { return c.backups }

// BackupSite returns one of those, or ErrNotFound.
func (c *Cache) BackupSite(name string) (*BackupSite, error) {
	for _, b := range c.backups {
		if b.Name() == name {
			return b, nil
		}
	}
	return nil, failure{ErrNotFound, fmt.Sprintf("cache %q has no backup site %q", c.name, name)}
}

// Name names the site.
func (b *BackupSite) Name() string { return b.config.Site }

// Online reports whether writes are sent to the site.
func (b *BackupSite) Online() bool { return !b.state.Load().Offline }

// SetOnline starts or stops that. Going offline ends a push, and drops the writes that are still owed.
func (b *BackupSite) SetOnline(ctx context.Context, online bool) error {
	_, err := b.change(ctx, func(s *siteState) {
		if s.Offline, s.GivenUp = !online, false; s.Offline && s.Push == PushSending {
			s.Push = PushCanceled
		}
	})
	return err
}

// Limits tells when the site goes offline by itself.
func (b *BackupSite) Limits() xsite.Limits { return b.state.Load().Limits }

// SetLimits changes that, and reports whether they were others.
func (b *BackupSite) SetLimits(ctx context.Context, l xsite.Limits) (bool, error) {
	return b.change(ctx, func(s *siteState) { s.Limits = l })
}

// Auto reports whether the site gets a push by itself when it is back.
func (b *BackupSite) Auto() bool { return b.state.Load().Auto }

// SetAuto changes that, and reports whether it was otherwise.
func (b *BackupSite) SetAuto(ctx context.Context, auto bool) (bool, error) {
	if auto && b.sync() {
		return false, errAutoSync
	}
	return b.change(ctx, func(s *siteState) { s.Auto = auto })
}

func (b *BackupSite) sync() bool { return b.config.Strategy.Get() == config.Sync }
