package stores

import (
	"context"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// retirable is a store that, once it is retired, is empty and keeps nothing.
type retirable struct {
	store.Store
	retired func() bool
}

func (r retirable) unlessRetired(use func() error) error {
	if r.retired != nil && r.retired() {
		return nil
	}
	return use()
}

func (r retirable) Load(ctx context.Context, key string) (e store.Entry, found bool, err error) {
	err = r.unlessRetired(func() error {
		e, found, err = r.Store.Load(ctx, key)
		return err
	})
	return e, found, err
}

func (r retirable) Write(ctx context.Context, changes []store.Change) error {
	return r.unlessRetired(func() error { return r.Store.Write(ctx, changes) })
}

func (r retirable) Scan(ctx context.Context, yield func(store.Item) bool) error {
	return r.unlessRetired(func() error { return r.Store.Scan(ctx, yield) })
}

func (r retirable) Clear(ctx context.Context) error {
	return r.unlessRetired(func() error { return r.Store.Clear(ctx) })
}

func (r retirable) Ping(ctx context.Context) error {
	return r.unlessRetired(func() error { return r.Store.Ping(ctx) })
}
