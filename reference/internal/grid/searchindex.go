package grid

import (
	"context"
	"os"
	"strconv"
	"sync"
	"sync/atomic"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid/search"
	"github.com/gridcheck/gridcheck/reference/internal/media"
)

const indexFolder = "indexes"

// searching is a cache's state for queries.
type searching struct {
	index   *search.Index // nil unless the cache is indexed
	initial *schemaSet    // for the entries that a store shows before the node has a catalogue
	model   atomic.Pointer[searchModel]
	times   queryTimes
}

type searchModel struct {
	schemas    *schemaSet
	definition *definition
	get        func() *search.Model
}

func vetIndexing(c *config.Cache) error {
	if _, values, _ := storageOf(c); c.Indexing.Enabled.Get() && values.Name != media.ProtoStream.Name {
		return Invalid("an indexed cache must store its values as %s", media.ProtoStream.Name)
	}
	return nil
}

// mirror gives the cache's index, which it makes on the first call.
func (c *Cache) mirror(state *registry.State, cfg *config.Cache) cluster.Mirror {
	if !cfg.Indexing.Enabled.Get() {
		return nil
	}
	if c.search.index == nil {
		o := search.IndexOptions{
			Segments: state.Caches[c.name].Scheme.Segments, Copies: len(cfg.Persistence.Stores) > 0, Model: c.model,
			Failed: func(err error) { c.grid.log.Error().Err(err).Str("cache", c.name).Msg("cannot extend the index") },
		}
		if cfg.Indexing.Storage.Get() == config.IndexOnDisk {
			o.Folder, _ = c.grid.folder(indexFolder, strconv.FormatUint(c.created, 10))
		}
		if c.search.index = search.NewIndex(o); c.grid.catalogue.Load().schemas == nil {
			c.search.initial = loadSchemas(state, nil, c.grid.nesting)
		}
	}
	return c.search.index
}

// dropIndexFiles removes what a crash left. An index is always made again from the entries, so it cannot disagree with them.
func (g *Grid) dropIndexFiles() error {
	folder, _ := g.folder(indexFolder)
	return os.RemoveAll(folder)
}

// closeIndexes closes those of the caches that are not kept.
func (g *Grid) closeIndexes(caches, kept map[string]*Cache) {
	for name, c := range caches {
		if c.search.index == nil || kept[name] == c {
			continue
		}
		if err := c.search.index.Close(); err != nil {
			g.log.Warn().Err(err).Str("cache", name).Msg("cannot remove the index's files")
		}
	}
}

func (c *Cache) model() *search.Model {
	schemas, d := c.grid.catalogue.Load().schemas, c.definition.Load()
	if schemas == nil {
		schemas = c.search.initial
	}
	m := c.search.model.Load()
	if m == nil || m.schemas != schemas || m.definition != d {
		m = &searchModel{schemas, d, sync.OnceValue(func() *search.Model {
			if !d.config.Indexing.Enabled.Get() {
				return search.NewModel(schemas.compiled(), nil)
			}
			return search.NewModel(schemas.compiled(), d.config.Indexing.Entities.Get())
		})}
		c.search.model.Store(m)
	}
	return m.get()
}

// CheckIndexed fails unless the cache has an index.
func (c *Cache) CheckIndexed() error {
	if c.search.index == nil {
		return Invalid("cache %q is not indexed", c.name)
	}
	return nil
}

// Reindexing reports whether this node is rebuilding the cache's index.
func (c *Cache) Reindexing() bool { return c.search.index != nil && c.search.index.Rebuilding() }

// IndexedEntities describes the index.
func (c *Cache) IndexedEntities() ([]search.Object, error) {
	return c.model().Entities(), c.CheckIndexed()
}

// IndexAction is something that an operator does to an index.
type IndexAction uint8

// The actions.
const (
	Reindex IndexAction = iota
	StartReindex
	UpdateIndex
	ClearIndex
)

type indexRequest struct {
	Cache  string
	Action IndexAction
}

var indexCall = wire.Method[indexRequest, struct{}]("index")

// TendIndex carries out an action on every node, or on this one.
func (c *Cache) TendIndex(ctx context.Context, action IndexAction, local bool) error {
	if err := c.CheckIndexed(); err != nil {
		return err
	}
	_, err := cluster.Call(ctx, c.grid.node, c.searchNodes(local), indexCall, indexRequest{c.name, action})
	return err
}

func (c *Cache) searchNodes(local bool) Members {
	if !local {
		return c.data.Members().With(Members{c.grid.Self()})
	}
	return Members{c.grid.Self()}
}

func (g *Grid) tendIndex(_ context.Context, req indexRequest) (none struct{}, _ error) {
	c, err := g.Cache(req.Cache)
	if err == nil {
		err = c.CheckIndexed()
	}
	if err != nil {
		return none, err
	}
	switch index := c.search.index; req.Action {
	case Reindex:
		done := make(chan error, 1)
		index.Rebuild(c.data.Remirror, func(err error) { done <- err })
		return none, <-done
	case StartReindex:
		index.Rebuild(c.data.Remirror, func(err error) {
			if err != nil {
				index.Failed(err)
			}
		})
		return none, nil
	case ClearIndex:
		for i := range index.Segments {
			index.Clear(i)
		}
	}
	return none, c.search.index.Update()
}
