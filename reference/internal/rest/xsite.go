package rest

import (
	"context"
	"net/http"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/grid/xsite"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

// siteActions are what a cache and the container can both be told to do about a site.
var siteActions = map[string]func(*grid.BackupSite, context.Context) error{
	"take-offline":      func(b *grid.BackupSite, ctx context.Context) error { return b.SetOnline(ctx, false) },
	"bring-online":      func(b *grid.BackupSite, ctx context.Context) error { return b.SetOnline(ctx, true) },
	"start-push-state":  (*grid.BackupSite).StartPush,
	"cancel-push-state": (*grid.BackupSite).CancelPush,
}

var (
	onlineNames = map[bool]string{true: "online", false: "offline"}
	modeNames   = map[bool]string{true: "AUTO", false: "MANUAL"}
)

func (s *Server) siteRoutes() {
	const all, one = " /rest/v2/caches/{cache}/x-site/backups", " /rest/v2/caches/{cache}/x-site/backups/{site}"
	admin := needs(rbac.Admin).withCache(rbac.None)
	onSite := func(pattern string, fn func(*call, *grid.BackupSite) error) {
		s.handle(pattern, admin, func(c *call) error {
			b, err := c.cache.BackupSite(c.lastVar())
			if err != nil {
				return err
			}
			return fn(c, b)
		})
	}
	s.handle("GET"+all, admin, func(c *call) error {
		if c.profile == Infinispan12 {
			return bySite(c, func(b *grid.BackupSite) string { return onlineNames[b.Online()] })
		}
		return bySite(c, func(b *grid.BackupSite) siteStatus { return siteStatus{Status: onlineNames[b.Online()]} })
	})
	s.handle("GET"+all+"?action=push-state-status", admin, func(c *call) error { return bySite(c, (*grid.BackupSite).PushStatus) })
	s.handle("POST /rest/v2/caches/{cache}/x-site/local?action=clear-push-state-status", admin, clearPushStatus)
	s.handle("POST"+one+"?action=cancel-receive-state", admin, func(c *call) error {
		return c.done(http.StatusOK, c.cache.CancelReceiving(c.r.Context(), c.lastVar()))
	})
	onSite("GET"+one, siteByNode)
	onSite("GET"+one+"/take-offline-config", func(c *call, b *grid.BackupSite) error { return c.json(b.Limits()) })
	onSite("PUT"+one+"/take-offline-config", setSiteLimits)
	onSite("GET"+one+"/state-transfer-mode", func(c *call, b *grid.BackupSite) error { return c.json(modeNames[b.Auto()]) })
	onSite("POST"+one+"/state-transfer-mode?action=set", setTransferMode)
	for action, do := range siteActions {
		onSite("POST"+one+"?action="+action, func(c *call, b *grid.BackupSite) error { return c.done(http.StatusOK, do(b, c.r.Context())) })
	}
	for _, root := range containerPaths {
		s.handle("GET "+root+"/x-site/backups", needs(rbac.Admin), func(c *call) error { return c.json(siteStatuses(c.grid)) })
		s.handle("GET "+root+"/x-site/backups/{site}", needs(rbac.Admin), containerSite)
		for action, do := range siteActions {
			s.handle("POST "+root+"/x-site/backups/{site}?action="+action, needs(rbac.Admin), func(c *call) error { return onAllCaches(c, do) })
		}
	}
}

func (c *call) backupSites() ([]*grid.BackupSite, error) {
	if sites := c.cache.BackupSites(); len(sites) > 0 {
		return sites, nil
	}
	return nil, refuse(http.StatusNotFound, "cache %q has no backup sites", c.cache.Name())
}

func bySite[T any](c *call, describe func(*grid.BackupSite) T) error {
	sites, err := c.backupSites()
	if err != nil {
		return err
	}
	answer := map[string]T{}
	for _, b := range sites {
		answer[b.Name()] = describe(b)
	}
	return c.json(answer)
}

func siteByNode(c *call, b *grid.BackupSite) error {
	answer := map[string]string{}
	for _, name := range c.grid.Members().Names() {
		answer[name] = onlineNames[b.Online()]
	}
	return c.json(answer)
}

func clearPushStatus(c *call) error {
	sites, err := c.backupSites()
	for i := 0; i < len(sites) && err == nil; i++ {
		err = sites[i].ClearPushStatus(c.r.Context())
	}
	if err != nil {
		return err
	}
	return c.json("ok")
}

func (c *call) changed(status int, changed bool, err error) error {
	if err == nil && !changed {
		return errUnchanged
	}
	return c.done(status, err)
}

func setSiteLimits(c *call, b *grid.BackupSite) error {
	var body struct {
		AfterFailures *int   `json:"after_failures"`
		MinWait       *int64 `json:"min_wait"`
	}
	if err := c.decode(&body); err != nil {
		return err
	}
	if body.AfterFailures == nil || body.MinWait == nil {
		return grid.Invalid("both after_failures and min_wait are needed")
	}
	changed, err := b.SetLimits(c.r.Context(), xsite.Limits{AfterFailures: *body.AfterFailures, MinWait: *body.MinWait})
	return c.changed(http.StatusNoContent, changed, err)
}

func setTransferMode(c *call, b *grid.BackupSite) error {
	mode := c.query.Get("mode")
	if mode != modeNames[true] && mode != modeNames[false] {
		return grid.Invalid("the mode is AUTO or MANUAL, not %q", mode)
	}
	changed, err := b.SetAuto(c.r.Context(), mode == modeNames[true])
	return c.changed(http.StatusOK, changed, err)
}

// siteStatus has lists of caches only if it is mixed. No one cache is ever mixed, as its nodes agree.
type siteStatus struct {
	Status  string   `json:"status"`
	Online  []string `json:"online,omitzero"`
	Offline []string `json:"offline,omitzero"`
	Mixed   []string `json:"mixed,omitzero"`
}

func siteStatuses(g *grid.Grid) map[string]siteStatus {
	statuses := map[string]siteStatus{}
	for _, cache := range g.Caches() {
		for _, b := range cache.BackupSites() {
			s := statuses[b.Name()]
			if b.Online() {
				s.Online = append(s.Online, cache.Name())
			} else {
				s.Offline = append(s.Offline, cache.Name())
			}
			statuses[b.Name()] = s
		}
	}
	for site, s := range statuses {
		if s.Status, s.Mixed = "mixed", []string{}; s.Online == nil || s.Offline == nil {
			s = siteStatus{Status: onlineNames[s.Offline == nil]}
		}
		statuses[site] = s
	}
	return statuses
}

func containerSite(c *call) error {
	if status, ok := siteStatuses(c.grid)[c.lastVar()]; ok {
		return c.json(status)
	}
	return refuse(http.StatusNotFound, "no cache has the backup site %q", c.lastVar())
}

func onAllCaches(c *call, do func(*grid.BackupSite, context.Context) error) error {
	outcomes := map[string]string{}
	for _, cache := range c.grid.Caches() {
		if len(cache.BackupSites()) == 0 {
			continue
		}
		b, err := cache.BackupSite(c.lastVar())
		if err == nil {
			err = do(b, c.r.Context())
		}
		if outcomes[cache.Name()] = "ok"; err != nil {
			outcomes[cache.Name()] = err.Error()
		}
	}
	return c.json(outcomes)
}
