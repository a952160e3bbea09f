package stores

import (
	"context"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// keepsOwnEntries reports whether nodes have different entries of a cache, and nothing else brings them to each other.
func keepsOwnEntries(c *config.Cache) bool { return c.Kind == config.Invalidation }

// loader is the cluster loader. It is only ever asked for single keys.
type loader struct {
	elsewhere func(ctx context.Context, cache, key string) (store.Entry, bool, error)
	cache     string
	timeout   time.Duration
}

func (l loader) Load(ctx context.Context, key string) (store.Entry, bool, error) {
	if l.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, l.timeout)
		defer cancel()
	}
	return l.elsewhere(ctx, l.cache, key)
}

func (loader) Write(context.Context, []store.Change) error       { return store.ErrRefused }
func (loader) Scan(context.Context, func(store.Item) bool) error { return store.ErrRefused }
func (loader) Clear(context.Context) error                       { return store.ErrRefused }
func (loader) Ping(context.Context) error                        { return nil }
func (loader) Close() error                                      { return nil }
