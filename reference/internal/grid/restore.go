package grid

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid/backup"
	"github.com/gridcheck/gridcheck/reference/internal/grid/counter"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

// restoreWriters hides the round trips to other nodes.
const restoreWriters = 16

// Restores returns this node's restores.
func (g *Grid) Restores() *backup.Jobs { return &g.archives.restores }

// DraftArchive returns a file for an upload.
func (g *Grid) DraftArchive() (*backup.File, error) {
	f, err := g.backupFolder()
	if err != nil {
		return nil, err
	}
	return f.Draft()
}

// change is one definition that a restore makes, with the way back.
type change struct {
	apply, undo func(context.Context) error
}

// StartRestore checks a whole archive, makes its definitions, and then brings back the entries in the background.
// If it fails, the grid is as it was. It closes the file. It fails with ErrExists if the name is taken.
func (g *Grid) StartRestore(who *rbac.Subject, name string, file *backup.File, selection backup.Selection) error {
	jobs := g.Restores()
	if !jobs.Begin(name, "") {
		file.Close()
		return failure{ErrExists, fmt.Sprintf("restore %q exists already", name)}
	}
	a, resources, err := g.openRestore(file, selection)
	if err = errors.Join(err, checkName("restore", name)); err == nil {
		err = g.restoreDefinitions(who, a, resources)
	}
	if err != nil {
		jobs.Abandon(name)
		file.Close()
		return err
	}
	g.runJob(jobs, "restore", name, func(ctx context.Context) error {
		defer file.Close()
		for _, r := range resources {
			if r.Kind != backup.Caches {
				continue
			}
			if err := g.restoreEntries(ctx, a, r); err != nil {
				return fmt.Errorf("cache %q: %w", r.Name, err)
			}
		}
		return nil
	})
	return nil
}

func (g *Grid) openRestore(file *backup.File, selection backup.Selection) (*backup.Archive, []backup.Resource, error) {
	info, err := file.Stat()
	if err != nil {
		return nil, nil, err
	}
	a, err := backup.Open(file, info.Size())
	if err != nil {
		return nil, nil, Invalid("%v", err)
	}
	if own := g.container.Name.Get(); a.Container() != own {
		return nil, nil, Invalid("the archive is of the container %q, and this one is %q", a.Container(), own)
	}
	resources, err := a.Select(selection)
	if err != nil {
		return nil, nil, Invalid("%v", err)
	}
	return a, resources, nil
}

// restoreDefinitions checks all before it makes any. Some refusals show only later, such as that of a
// database whose table needs a restored schema, and then what has been made is undone.
func (g *Grid) restoreDefinitions(who *rbac.Subject, a *backup.Archive, resources []backup.Resource) error {
	g.archives.restoring.Lock()
	defer g.archives.restoring.Unlock()
	var changes []change
	var subjects []string
	for _, r := range resources {
		subject := fmt.Sprintf("%q among the %s", r.Name, r.Kind)
		text, err := a.Definition(r)
		if err != nil {
			return Invalid("%v", err)
		}
		c, err := g.planRestore(who, r, text)
		if err != nil {
			return fmt.Errorf("%s: %w", subject, err)
		}
		if c.apply != nil {
			changes, subjects = append(changes, c), append(subjects, subject)
		}
	}
	for i, c := range changes {
		err := c.apply(g.life)
		if err == nil {
			continue
		}
		for _, made := range slices.Backward(changes[:i]) {
			if stuck := made.undo(g.life); stuck != nil {
				return fmt.Errorf("%w: %s: %s; and the definitions before it remain: %s", cluster.ErrUnknown, subjects[i], err.Error(), stuck.Error())
			}
		}
		if errors.Is(err, ErrExists) {
			err = Invalid("%v", err) // it is not the restore's name that is taken
		}
		return fmt.Errorf("%s: %w", subjects[i], err)
	}
	return nil
}

// planRestore changes nothing. It returns an empty change for a resource that stays as it is.
func (g *Grid) planRestore(who *rbac.Subject, r backup.Resource, text []byte) (change, error) {
	if err := who.Check(rbac.Create, nil); err != nil {
		return change{}, err
	}
	switch r.Kind {
	case backup.Schemas:
		return g.redefine(schemaKind, r.Name, text), checkSchema(r.Name, string(text))
	case backup.Tasks:
		return g.redefine(scriptKind, r.Name, text), checkScript(r.Name, text)
	case backup.Counters:
		return g.planCounter(r, text)
	}
	cfg := config.New(config.Local)
	if err := json.Unmarshal(text, cfg); err != nil {
		return change{}, Invalid("%v", err)
	}
	if cfg.Name != r.Name || cfg.Template != (r.Kind == backup.Templates) {
		return change{}, Invalid("the archive is damaged: the definition is that of %q", cfg.Name)
	}
	if r.Kind == backup.Caches {
		return g.planCache(who, cfg)
	}
	if slices.ContainsFunc(g.container.Templates, func(t *config.Cache) bool { return t.Name == r.Name }) {
		return change{}, nil
	}
	return g.redefine(templateKind, r.Name, text), checkName("template", r.Name)
}

func (g *Grid) redefine(kind registry.Kind, name string, text []byte) change {
	back := registry.Command{Undefine: &registry.Undefine{Kind: kind, Name: name}}
	if old, ok := g.node.State().Definitions[kind][name]; ok && slices.Equal(old.Body, text) {
		return change{}
	} else if ok {
		back = registry.Command{Define: &registry.Define{Kind: kind, Name: name, Body: old.Body}}
	}
	return change{
		apply: func(ctx context.Context) error {
			return g.node.Propose(ctx, registry.Command{Define: &registry.Define{Kind: kind, Name: name, Body: text}})
		},
		undo: func(ctx context.Context) error { return g.node.Propose(ctx, back) },
	}
}

func (g *Grid) planCache(who *rbac.Subject, cfg *config.Cache) (change, error) {
	if c := g.catalogue.Load().caches[cfg.Name]; c != nil {
		return change{}, errors.Join(c.Allows(who, rbac.BulkWrite), c.Config().CheckUpdate(cfg))
	}
	if err := permits(cfg, who, rbac.BulkWrite); err != nil {
		return change{}, err
	}
	cfg, err := config.Templates(nil).Resolve(cfg)
	if err != nil {
		return change{}, err
	}
	_, err = vetCache(cfg)
	return change{
		apply: func(ctx context.Context) error { return g.CreateCache(ctx, cfg) },
		undo:  func(ctx context.Context) error { return g.node.Propose(ctx, registry.Command{RemoveCache: cfg.Name}) },
	}, errors.Join(err, g.checkNames(cfg), g.vetSites(cfg))
}

// planCounter leaves a counter that exists alone: set back, it would hand out numbers twice.
func (g *Grid) planCounter(r backup.Resource, text []byte) (change, error) {
	cfg := new(config.Counter)
	if err := json.Unmarshal(text, cfg); err != nil {
		return change{}, Invalid("%v", err)
	}
	if cfg.Name != r.Name || cfg.Kind == config.Strong && (r.Value < cfg.LowerBound.Get() || r.Value > cfg.UpperBound.Get()) {
		return change{}, Invalid("the archive is damaged: the definition does not fit the counter")
	}
	if _, err := g.Counter(r.Name); err == nil {
		return change{}, nil
	}
	undo := func(ctx context.Context) error {
		c, err := g.Counter(r.Name)
		if err != nil {
			return err
		}
		return c.Remove(ctx)
	}
	return change{undo: undo, apply: func(ctx context.Context) error {
		if err := g.CreateCounter(ctx, cfg); err != nil {
			return err
		}
		c, err := g.Counter(r.Name)
		if err == nil {
			_, err = c.update(counter.Update{Action: counter.Set, Operand: r.Value})
		}
		if err != nil {
			return errors.Join(err, undo(ctx))
		}
		return nil
	}}, checkName("counter", r.Name)
}

func (g *Grid) restoreEntries(ctx context.Context, a *backup.Archive, r backup.Resource) error {
	c, err := g.Cache(r.Name)
	if err != nil {
		return err
	}
	items := make(chan Item, restoreWriters)
	writers, ctx := errgroup.WithContext(ctx)
	for range restoreWriters {
		writers.Go(func() error {
			for it := range items {
				if _, err := c.run(cluster.Op{Kind: cluster.Put, Key: it.Key, Entry: it.Entry}); err != nil {
					return err
				}
			}
			return nil
		})
	}
	writers.Go(func() error {
		defer close(items)
		var tidier backup.Tidier
		return a.Entries(r, func(it Item) error {
			tidier.Step()
			// Time in an archive counts against the lifespan, but is not idleness.
			now := time.Now().UnixMilli()
			if it.Entry.LastUsed = now; it.Entry.Expired(now) {
				return nil
			}
			select {
			case items <- it:
				return nil
			case <-ctx.Done():
				return ctx.Err()
			}
		})
	})
	return writers.Wait()
}
