// Package stores opens the stores that a cache's configuration names.
package stores

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"time"

	"github.com/rs/zerolog"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/media"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// setUpTimeout bounds what is done to a store as a whole when it opens or goes.
const setUpTimeout = 8 * time.Second

// Opener opens a custom store for the named cache, with the properties of its configuration.
type Opener func(cache string, properties map[string]string) (store.Store, error)

// Node is what a node offers its stores.
type Node struct {
	Data        string // the data folder, or empty
	Cluster     string // the cluster's id; empty for a tool that runs apart from one
	Schemas     func() *media.Schemas
	DataSources map[string]config.DatabaseAccess
	Custom      map[string]Opener // by class
	// Elsewhere asks the other nodes for an entry that they have in memory.
	Elsewhere func(ctx context.Context, cache, key string) (store.Entry, bool, error)
	Log       zerolog.Logger
}

// Cache is the cache that stores are opened for.
type Cache struct {
	Name         string
	Created      uint64 // tells it from an earlier cache of this name
	Config       *config.Cache
	Keys, Values media.Type
	Segmenter    store.Segmenter
	// Retired, if set, reports whether the remote store has been disconnected after a rolling upgrade.
	Retired func() bool
}

// Open opens one store of a cache, bare.
func (n Node) Open(c Cache, s *config.Store) (store.Store, error) {
	switch s.Kind {
	case config.FileStore, config.SingleFileStore, config.RocksDBStore:
		return n.openDisk(c, s)
	case config.StringKeyedStore, config.TableStore, config.QueryStore:
		return n.openSQL(c, s)
	case config.RemoteStore:
		opened, err := n.OpenRemote(c, s)
		if err != nil {
			return nil, err
		}
		return retirable{opened, c.Retired}, nil
	case config.ClusterLoader:
		return loader{n.Elsewhere, c.Name, s.RemoteTimeout.Get()}, nil
	case config.CustomStore:
		if open := n.Custom[s.Class.Get()]; open != nil {
			return open(c.Name, s.Properties)
		}
		return nil, fmt.Errorf("no store is registered for the class %q: gridd runs no Java, but a Go program can add one", s.Class.Get())
	}
	return nil, fmt.Errorf("gridd does not support %s", s.Kind)
}

// Back opens all stores of a cache. One that fails is tried again whenever it is used.
// The error tells of those in the data folder, which waiting does not repair.
func (n Node) Back(c Cache) (b memory.Backing, damage error) {
	n.Log = n.Log.With().Str("cache", c.Name).Logger()
	p := &c.Config.Persistence
	b.Passivate = p.Passivation.Get()
	var closers []func(removed bool) error
	attach := func(s *config.Store) *lazy {
		l := &lazy{open: func() (store.Store, error) { return n.start(c, s) }}
		if _, err := l.get(); err != nil {
			n.Log.Error().Err(err).Msgf("cannot open the %s", s.Kind)
			if onDisk(s) {
				damage = errors.Join(damage, err)
			}
		}
		return l
	}
	for i := range p.Stores {
		s := &p.Stores[i]
		if s.Kind == config.ClusterLoader && !keepsOwnEntries(c.Config) {
			continue
		}
		l := attach(s)
		t := n.tier(c, s, l)
		b.Tiers, closers = append(b.Tiers, t), append(closers, func(removed bool) error { return n.release(c, s, t.Store, removed) })
		if t.Role != memory.Private || t.WriteOnly || b.Marks != nil || n.Data == "" {
			continue
		}
		if b.Marks = l; !onDisk(s) {
			own := &config.Store{Kind: marksKind, Purge: s.Purge}
			marks := attach(own)
			b.Marks, closers = marks, append(closers, func(removed bool) error { return n.release(c, own, marks, removed) })
		}
	}
	b.Release = func(removed bool) {
		for _, release := range closers {
			if err := release(removed); err != nil {
				n.Log.Error().Err(err).Msg("closing a store")
			}
		}
	}
	return b, damage
}

// start opens a store for a cache that starts.
func (n Node) start(c Cache, s *config.Store) (store.Store, error) {
	if onDisk(s) {
		return n.openDisk(c, s)
	}
	opened, err := n.Open(c, s)
	if err != nil || !s.Purge.Get() {
		return opened, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), setUpTimeout)
	defer cancel()
	if err := opened.Clear(ctx); err != nil {
		opened.Close()
		return nil, err
	}
	return opened, nil
}

// release deletes, with a removed cache, the entries that only it could read. Users' tables and other clusters keep theirs.
func (n Node) release(c Cache, s *config.Store, opened store.Store, removed bool) error {
	switch {
	case !removed || s.ReadOnly.Get() || foreign(s):
		return opened.Close()
	case onDisk(s):
		return errors.Join(opened.Close(), n.removeFolder(c, s))
	}
	ctx, cancel := context.WithTimeout(context.Background(), setUpTimeout)
	defer cancel()
	return errors.Join(opened.Clear(ctx), opened.Close())
}

// foreign reports whether a store's content has other users than the cache.
func foreign(s *config.Store) bool {
	return s.Kind == config.TableStore || s.Kind == config.QueryStore || s.Kind == config.RemoteStore || s.Kind == config.ClusterLoader
}

func roleOf(s *config.Store) memory.Role {
	switch {
	case s.Shared.Get():
		return memory.Shared
	case s.ReadOnly.Get() || foreign(s):
		return memory.Outside
	}
	return memory.Private
}

// Durable reports whether each node finds its entries of a cache again after a restart.
func Durable(c *config.Cache) bool {
	for i := range c.Persistence.Stores {
		if s := &c.Persistence.Stores[i]; roleOf(s) == memory.Private && !s.Purge.Get() && !s.WriteOnly.Get() {
			return true
		}
	}
	return false
}

func (n Node) tier(c Cache, s *config.Store, opened store.Store) memory.Tier {
	p := &c.Config.Persistence
	t := memory.Tier{
		Store: opened, Role: roleOf(s), ReadOnly: s.ReadOnly.Get(), WriteOnly: s.WriteOnly.Get(), Preload: s.Preload.Get(),
		Reaped: !foreign(s), Sparing: !onDisk(s),
	}
	if s.Kind == config.ClusterLoader {
		t.ReadOnly, t.Unlisted = true, true
		return t
	}
	if foreign(s) {
		t.Complete = completer(c.Config, s.Kind != config.RemoteStore)
	}
	watched := store.Watch(opened, store.Checks{
		Interval: p.AvailabilityInterval.Get(), Attempts: p.ConnectionAttempts.Get(), Pause: p.ConnectionInterval.Get(),
		Changed: func(down error) {
			if down != nil {
				n.Log.Error().Err(down).Msgf("the %s is unavailable", s.Kind)
			} else {
				n.Log.Info().Msgf("the %s is available again", s.Kind)
			}
		},
	})
	if t.Store = watched; s.WriteBehind != nil {
		t.Store = store.WriteBehind(watched, store.Queue{
			Size: s.WriteBehind.QueueSize.Get(), Batch: s.MaxBatchSize.Get(), Silent: s.WriteBehind.FailSilently.Get(),
			Lost: func(cause error) { n.Log.Warn().Err(cause).Msgf("a write will not reach the %s", s.Kind) },
		})
	}
	return t
}

// completer treats an entry without metadata as written just now. Its version follows from its value,
// so that a conditional write still finds it after an eviction.
func completer(c *config.Cache, defaults bool) func(store.Entry) store.Entry {
	return func(e store.Entry) store.Entry {
		hash := fnv.New64a()
		hash.Write(e.Value)
		if e.Version = hash.Sum64() | 1<<63; e.Created == 0 {
			e.Created = time.Now().UnixMilli()
		}
		if e.LastUsed == 0 {
			e.LastUsed = e.Created
		}
		if defaults {
			e.Lifespan, e.MaxIdle = max(c.Expiration.Lifespan.Get(), 0).Milliseconds(), max(c.Expiration.MaxIdle.Get(), 0).Milliseconds()
		}
		return e
	}
}

// OpenApart opens a cache's first store for a tool, while no node uses it. A source must exist, and stays as it is.
func (n Node) OpenApart(ctx context.Context, c Cache, source bool) (store.Store, error) {
	s := c.Config.Persistence.Stores[0]
	if s.Table.DropOnExit = (config.Attr[bool]{}); source {
		s.Table.CreateOnStart = config.Attr[bool]{}
	}
	if s.Kind == config.ClusterLoader {
		return nil, errors.New("a cluster-loader stores nothing")
	}
	if onDisk(&s) {
		if err := n.vetApart(c, &s, source); err != nil {
			return nil, err
		}
	}
	opened, err := n.Open(c, &s)
	if err != nil {
		return nil, err
	}
	if err := opened.Ping(ctx); err != nil {
		opened.Close()
		return nil, err
	}
	return opened, nil
}
