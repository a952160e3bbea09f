package grid

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"sync"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid/backup"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

const scanBatch = 1000

// archives is this node's backups and restores. Its folder is opened on first use.
type archives struct {
	mu        sync.Mutex
	folder    *backup.Folder
	temporary string // stands in for a data folder, until the node stops
	restores  backup.Jobs
	restoring sync.Mutex // one restore at a time makes its definitions
}

func (g *Grid) backupFolder() (f *backup.Folder, err error) {
	a := &g.archives
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.folder != nil {
		return a.folder, nil
	}
	if err := g.life.Err(); err != nil {
		return nil, err
	}
	parent := g.data
	if parent == "" {
		if a.temporary, err = os.MkdirTemp("", "gridd-"); err != nil {
			return nil, err
		}
		parent = a.temporary
	}
	a.folder, err = backup.OpenFolder(parent, "backups")
	return a.folder, err
}

func (a *archives) close() {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.folder != nil {
		a.folder.Close()
	}
	if a.temporary != "" {
		_ = os.RemoveAll(a.temporary)
	}
}

// Backups returns this node's backups.
func (g *Grid) Backups() (*backup.Jobs, error) {
	f, err := g.backupFolder()
	if err != nil {
		return nil, err
	}
	return &f.Backups, nil
}

// OpenArchive opens a file of the backups' folder.
func (g *Grid) OpenArchive(location string) (*backup.File, error) {
	f, err := g.backupFolder()
	if err != nil {
		return nil, err
	}
	file, err := f.Open(location)
	if err != nil {
		return nil, Invalid("%v", err)
	}
	return file, nil
}

// MayDownload refuses an archive that holds a secured cache which the subject could not read.
func MayDownload(who *rbac.Subject, file *backup.File) error {
	info, err := file.Stat()
	if err != nil {
		return err
	}
	a, err := backup.Skim(file, info.Size())
	if err != nil {
		return err
	}
	caches, _ := a.Select(backup.Selection{backup.Caches: {"*"}}) // it names none that could be missing
	for _, r := range caches {
		cfg := config.New(config.Local)
		text, err := a.Definition(r)
		if err == nil {
			err = json.Unmarshal(text, cfg)
		}
		if err == nil {
			err = permits(cfg, who, rbac.BulkRead)
		}
		if err != nil {
			return fmt.Errorf("cache %q: %w", r.Name, err)
		}
	}
	return nil
}

// permits is Cache.Allows for a cache that need not exist.
func permits(cfg *config.Cache, who *rbac.Subject, p rbac.Permission) error {
	if auth := &cfg.Security.Authorization; auth.Enabled.Get() {
		return who.Check(p, auth.Roles.Get())
	}
	return nil
}

// StartBackup begins to write an archive. It fails with ErrExists if the name is taken.
func (g *Grid) StartBackup(who *rbac.Subject, name, directory string, selection backup.Selection) error {
	f, err := g.backupFolder()
	if err != nil {
		return err
	}
	file, err := f.Place(directory, name)
	if err != nil {
		return Invalid("%v", err)
	}
	contents, err := g.contents(who, selection)
	if err != nil {
		return err
	}
	if f.Has(file) || !f.Backups.Begin(name, file) {
		return failure{ErrExists, fmt.Sprintf("backup %q exists already", name)}
	}
	g.runJob(&f.Backups, "backup", name, func(ctx context.Context) error {
		return f.Write(file, func(out io.Writer) error { return g.writeArchive(ctx, out, contents) })
	})
	return nil
}

func (g *Grid) runJob(jobs *backup.Jobs, what, name string, work func(context.Context) error) {
	go func() {
		failure := work(g.life)
		if err := errors.Join(failure, jobs.End(name, failure)); err != nil {
			g.log.Error().Err(err).Str(what, name).Msgf("the %s has failed", what)
		}
	}()
}

// content is a resource to back up. The values of caches and counters are read when their turn comes.
type content struct {
	backup.Content
	cache   *Cache
	counter *Counter
}

func (g *Grid) contents(who *rbac.Subject, selection backup.Selection) ([]content, error) {
	now, templates := g.catalogue.Load(), map[string][]byte{}
	for _, t := range g.DeclaredTemplates() {
		templates[t.Name], _ = json.Marshal(t) // a definition always can be
	}
	present := map[backup.Kind][]string{
		backup.Schemas: slices.Sorted(maps.Keys(now.schemas.files)), backup.Templates: slices.Sorted(maps.Keys(templates)),
		backup.Caches: slices.Sorted(maps.Keys(now.caches)), backup.Counters: slices.Sorted(maps.Keys(now.counters)),
		backup.Tasks: slices.Sorted(maps.Keys(now.state.Definitions[scriptKind])),
	}
	var all []content
	for _, kind := range backup.Kinds {
		names, err := selection.Pick(kind, present[kind])
		if err != nil {
			return nil, Invalid("%v", err)
		}
		for _, name := range names {
			c := content{Content: backup.Content{Kind: kind, Name: name}}
			switch kind {
			case backup.Schemas:
				c.Definition = now.schemas.files[name].Body
			case backup.Templates:
				c.Definition = templates[name]
			case backup.Tasks:
				c.Definition = now.state.Definitions[scriptKind][name].Body
			case backup.Counters:
				c.Definition, c.counter = now.state.Definitions[counterKind][name].Body, now.counters[name]
				err = who.Check(rbac.Read, nil)
			case backup.Caches:
				c.Definition, c.cache = now.state.Caches[name].Body, now.caches[name]
				err = c.cache.Allows(who, rbac.BulkRead)
			}
			if err != nil {
				return nil, fmt.Errorf("%q among the %s: %w", name, kind, err)
			}
			all = append(all, c)
		}
	}
	return all, nil
}

func (g *Grid) writeArchive(ctx context.Context, out io.Writer, contents []content) error {
	w := backup.NewWriter(out, g.container.Name.Get())
	for _, c := range contents {
		var err error
		if c.counter != nil {
			c.Value, err = c.counter.Value()
		}
		if c.cache != nil {
			c.Entries = func(add func(Item) error) error { return c.cache.each(ctx, add) }
		}
		if err == nil {
			err = w.Add(c.Content)
		}
		if err != nil {
			return fmt.Errorf("%q among the %s: %w", c.Name, c.Kind, err)
		}
	}
	return w.Close()
}

// each calls fn for every entry, until it fails or ctx ends.
func (c *Cache) each(ctx context.Context, fn func(Item) error) error {
	var stop error
	var tidier backup.Tidier
	err := c.Scan(scanBatch, true, func(it Item) bool {
		tidier.Step()
		if stop = ctx.Err(); stop == nil {
			stop = fn(it)
		}
		return stop == nil
	})
	return errors.Join(err, stop)
}
