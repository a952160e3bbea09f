package grid

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid/stores"
	"github.com/gridcheck/gridcheck/reference/internal/media"
	"github.com/gridcheck/gridcheck/reference/internal/store"
)

const migrationBatch = 500

// Migrate copies the live entries of one cache's store into another's, apart from any running node.
// It converts between their encodings, tells progress the count so far, and returns the total.
func Migrate(ctx context.Context, n stores.Node, from, to *config.Cache, progress func(int)) (copied int, err error) {
	if len(from.Persistence.Stores) == 0 || len(to.Persistence.Stores) == 0 {
		return 0, errors.New("both caches need a store")
	}
	if s := &to.Persistence.Stores[0]; s.ReadOnly.Get() || s.Purge.Get() || s.Table.DropOnExit.Get() {
		return 0, errors.New("the target is read-only, or would lose the entries by purge or drop-on-exit")
	}
	a, source, err := openApart(ctx, n, from, true)
	if err != nil {
		return 0, fmt.Errorf("the source: %w", err)
	}
	defer source.Close()
	b, target, err := openApart(ctx, n, to, false)
	if err != nil {
		return 0, fmt.Errorf("the target: %w", err)
	}
	defer func() { err = errors.Join(err, target.Close()) }()

	var batch []store.Change
	flush := func() {
		if err = target.Write(ctx, batch); err == nil {
			copied, batch = copied+len(batch), batch[:0]
			progress(copied)
		}
	}
	now := time.Now().UnixMilli()
	scanErr := source.Scan(ctx, func(it Item) bool {
		if it.Entry.Expired(now) {
			return true
		}
		if it, err = converted(n.Schemas(), it, a, b, now); err != nil {
			return false
		}
		if batch = append(batch, store.Change{Key: it.Key, Entry: &it.Entry}); len(batch) == migrationBatch {
			flush()
		}
		return err == nil
	})
	if err = errors.Join(err, scanErr); err == nil {
		flush()
	}
	return copied, err
}

func openApart(ctx context.Context, n stores.Node, cfg *config.Cache, source bool) (stores.Cache, store.Store, error) {
	if _, err := vetCache(cfg); err != nil {
		return stores.Cache{}, nil, err
	}
	c := storedCache(cfg.Name, 0, cfg)
	s, err := n.OpenApart(ctx, c, source)
	return c, s, err
}

func converted(schemas *media.Schemas, it Item, from, to stores.Cache, now int64) (Item, error) {
	key, err := schemas.Convert([]byte(it.Key), from.Keys, to.Keys)
	if err == nil {
		it.Entry.Value, err = schemas.Convert(it.Entry.Value, from.Values, to.Values)
	}
	if err != nil {
		return it, fmt.Errorf("the entry %.60q: %w", it.Key, err)
	}
	if it.Key = string(key); it.Entry.Created == 0 { // its store keeps no metadata
		it.Entry.Created, it.Entry.LastUsed = now, now
	}
	it.Entry.Version = 1 // below any that the new cache gives
	return it, nil
}
