package grid

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid/stores"
	"github.com/gridcheck/gridcheck/reference/internal/store"
	"github.com/gridcheck/gridcheck/reference/internal/store/remote"
)

// sourceKind holds the source connections, by cache. Each is a definition whose only content is a remote store.
const sourceKind registry.Kind = "source"

// retired names the empty definition which says that a cache no longer uses the remote store of its configuration.
const retired = "retired"

// source is a cache's connection to the cluster that it is being moved from.
type source struct {
	revision uint64
	holder   *config.Cache
	store    store.Store
}

func (c *Cache) openSource(holder *config.Cache) (remote.Store, error) {
	return c.grid.storeNode().OpenRemote(storedCache(c.name, c.created, c.Config()), &holder.Persistence.Stores[0])
}

// followSource makes this node's connection what the cluster has agreed on.
func (c *Cache) followSource(state *registry.State) {
	old := c.source.Load()
	if old == nil && len(state.Definitions[sourceKind]) == 0 {
		return
	}
	def, connected := state.Definitions[sourceKind][c.attachmentName("")]
	if old != nil && old.revision == def.Revision {
		return
	}
	var next *source
	if connected {
		next = &source{revision: def.Revision, holder: config.New(config.Local)}
		err := json.Unmarshal(def.Body, next.holder)
		if err == nil {
			next.store, err = c.openSource(next.holder)
		}
		if err != nil {
			next.store = stores.Broken(fmt.Errorf("this node cannot connect to the source: %w", err))
		}
	}
	if c.source.Store(next); old != nil {
		old.store.Close()
	}
}

func (c *Cache) sourceStore() store.Store {
	if s := c.source.Load(); s != nil {
		return s.store
	}
	return nil
}

// retiredStore reports whether the remote store of a cache's configuration has been disconnected.
func retiredStore(state *registry.State, created uint64) bool {
	if len(state.Definitions[sourceKind]) == 0 {
		return false
	}
	_, ok := state.Definitions[sourceKind][attachmentName(created, retired)]
	return ok
}

// sourceHolder returns a definition whose only store is the source: the connected one, or else the configured one.
func (c *Cache) sourceHolder() (holder *config.Cache, connected bool) {
	if s := c.source.Load(); s != nil {
		return s.holder, true
	}
	holder = config.New(config.Replicated)
	holder.Persistence.Stores = slices.DeleteFunc(slices.Clone(c.Config().Persistence.Stores), func(s config.Store) bool { return s.Kind != config.RemoteStore })
	if len(holder.Persistence.Stores) != 1 || retiredStore(c.grid.catalogue.Load().state, c.created) {
		return nil, false
	}
	return holder, false
}

// Source returns the remote store of the source connection as JSON, or ErrNotFound.
func (c *Cache) Source() ([]byte, error) {
	holder, _ := c.sourceHolder()
	if holder == nil {
		return nil, failure{ErrNotFound, fmt.Sprintf("cache %q has no source", c.name)}
	}
	var written map[string]struct{ Persistence json.RawMessage }
	err := json.Unmarshal(holder.Write(config.JSON, false), &written)
	return written[string(holder.Kind)].Persistence, err
}

// ConnectSource has every node read from a remote store what it lacks, and write there too.
// It fails with ErrExists if the cache has a source.
func (c *Cache) ConnectSource(ctx context.Context, remoteStore []byte) error {
	if !json.Valid(remoteStore) {
		return Invalid("the source must be a remote-store in JSON")
	}
	holder, err := config.Parse(fmt.Appendf(nil, `{"replicated-cache":{"persistence":%s}}`, remoteStore), config.JSON)
	if err != nil {
		return err
	}
	if current, _ := c.sourceHolder(); current != nil {
		return ErrExists
	}
	if err := c.trySource(ctx, holder); err != nil {
		return Invalid("%v", err)
	}
	body, err := json.Marshal(holder)
	if err != nil {
		return err
	}
	define := &registry.Define{Kind: sourceKind, Name: c.attachmentName(""), Body: body, Expect: registry.Expect{Absent: true}}
	return named(c.grid.node.Propose(ctx, registry.Command{Define: define}), "the source of cache", c.name)
}

func (c *Cache) trySource(ctx context.Context, holder *config.Cache) error {
	p := &holder.Persistence
	if len(p.Stores) != 1 || p.Stores[0].Kind != config.RemoteStore {
		return errors.New("the source must be one remote-store")
	}
	s := &p.Stores[0]
	if s.ReadOnly.Get() || s.WriteOnly.Get() || s.WriteBehind != nil || s.Purge.Get() || s.Preload.Get() || p.Passivation.Get() {
		return errors.New("a source is read and written through, so it takes none of read-only, write-only, write-behind, purge, preload and passivation")
	}
	warnings, err := vetCache(holder)
	if err != nil {
		return err
	}
	c.grid.warn(warnings)
	opened, err := c.openSource(holder)
	if err != nil {
		return err
	}
	defer opened.Close()
	if named, _ := c.grid.Cache(opened.Cache); named == c &&
		slices.ContainsFunc(c.grid.Members(), func(m Member) bool { return slices.Contains(opened.Servers, m.Endpoint) }) {
		return errors.New("a cache cannot be its own source")
	}
	return opened.Ping(ctx)
}

// DisconnectSource ends the connection, and reports whether there was one. Entries that were not synchronized are gone.
func (c *Cache) DisconnectSource(ctx context.Context) (bool, error) {
	command := registry.Command{Undefine: &registry.Undefine{Kind: sourceKind, Name: c.attachmentName("")}}
	if holder, connected := c.sourceHolder(); holder != nil && !connected {
		command = registry.Command{Define: &registry.Define{Kind: sourceKind, Name: c.attachmentName(retired)}}
	}
	err := c.grid.node.Propose(ctx, command)
	if errors.Is(err, registry.ErrMissing) {
		return false, nil
	}
	return err == nil, err
}

// SyncData copies the source's entries that the cache lacks, and returns how many the source has.
// It reads up to ahead keys before it has copied them, and copies several at a time.
func (c *Cache) SyncData(ctx context.Context, ahead, workers int) (int, error) {
	holder, connected := c.sourceHolder()
	if holder == nil {
		return 0, Invalid("cache %q has no source", c.name)
	}
	from, err := c.openSource(holder)
	if err != nil {
		return 0, Invalid("%v", err)
	}
	defer from.Close()
	if err := from.Ping(ctx); err != nil {
		return 0, fmt.Errorf("%w: %s", cluster.ErrUnavailable, err.Error())
	}
	adopt := cluster.Op{Kind: cluster.Adopt, If: cluster.IfAbsent}
	if !connected {
		adopt.If = cluster.Always // what a store has given the primary, the other owners still lack
	}
	var mu sync.Mutex
	count, missed, keys := 0, map[string]bool{}, make(chan string, ahead)
	group, running := errgroup.WithContext(ctx)
	for range workers {
		group.Go(func() error {
			for key := range keys {
				op := adopt
				op.Key = key
				r, err := c.run(op)
				if err = errors.Join(err, running.Err()); err != nil {
					return err
				}
				mu.Lock()
				if r.Found {
					count++
				} else {
					missed[key] = true
				}
				mu.Unlock()
			}
			return nil
		})
	}
	group.Go(func() error {
		defer close(keys)
		return from.ScanKeys(running, func(key string) bool {
			select {
			case keys <- key:
				return true
			case <-running.Done():
				return false
			}
		})
	})
	err = group.Wait()
	if now, _ := c.sourceHolder(); err == nil && (now == nil || connected && now != holder) {
		err = errors.New("the source was disconnected")
	}
	if err == nil {
		err = errors.Join(ctx.Err(), from.Unreadable(ctx, missed))
	}
	if err != nil {
		return count, fmt.Errorf("%w: only %d entries are synchronized: %s", cluster.ErrUnknown, count, err.Error())
	}
	return count, nil
}

// scanWithSource is Scan for a cache that has a source.
func (c *Cache) scanWithSource(s store.Store, batch int, values bool, yield func(Item) bool) error {
	seen, more := map[string]bool{}, true
	err := c.data.Scan(batch, values, func(it Item) bool {
		seen[it.Key], more = true, yield(it)
		return more
	})
	if err != nil || !more {
		return err
	}
	if err := s.Scan(c.grid.life, func(it Item) bool { return seen[it.Key] || yield(it) }); err != nil {
		return fmt.Errorf("%w: %s", cluster.ErrUnavailable, err.Error())
	}
	return nil
}

// clearHere clears the source first, as a sync would otherwise bring its entries back.
func (c *Cache) clearHere() error {
	if s := c.sourceStore(); s != nil && c.Health() != Degraded {
		if err := s.Clear(c.grid.life); err != nil {
			return fmt.Errorf("%w: clearing the source: %s", cluster.ErrUnknown, err.Error())
		}
	}
	return c.data.Clear()
}
