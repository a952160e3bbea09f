package script

import (
	"context"
	"errors"
	"time"

	"github.com/dop251/goja"
)

// Host is the grid as one run of a script sees it. It has at most one transaction at a time.
type Host interface {
	Cache(name string) (Cache, error)
	Begin() error
	Commit() error
	Rollback() error
}

// Cache is a cache with text for keys and values. A nil value stands for no entry.
type Cache interface {
	Get(key string) (*string, error)
	// Update atomically stores value, or with nil removes key, if when accepts the
	// current value. It returns that value. A nil when accepts any.
	Update(key string, value *string, when func(current *string) bool) (*string, error)
	Lock(key string) error
	Size() (int, error)
	Clear() error
	Transactional() bool
}

// binding offers the host under the names of Infinispan's Java API. An error becomes an exception.
type binding struct {
	ctx  context.Context
	vm   *goja.Runtime
	host Host
}

// object is a JavaScript object made of Go functions.
type object = map[string]any

func (b *binding) install(call Call) error {
	globals := object{}
	for name, value := range call.Parameters {
		globals[name] = value
	}
	globals["cacheManager"] = object{"getCache": b.cache}
	globals["java"] = object{"lang": object{"Thread": object{"sleep": b.sleep}}}
	if call.Cache != "" {
		cache, err := b.cache(call.Cache)
		if err != nil {
			return err
		}
		globals["cache"] = cache
	}
	for name, value := range globals {
		if err := b.vm.Set(name, value); err != nil {
			return err
		}
	}
	return nil
}

func (b *binding) sleep(millis int64) {
	select {
	case <-time.After(time.Duration(min(millis, TimeLimit.Milliseconds()+1)) * time.Millisecond):
	case <-b.ctx.Done():
		b.vm.Interrupt(context.Cause(b.ctx))
	}
}

func (b *binding) text(v goja.Value) *string {
	if v == nil || goja.IsUndefined(v) || goja.IsNull(v) {
		panic(b.vm.NewTypeError("a key or a value must not be null"))
	}
	return new(v.String())
}

func nullable(s *string, err error) (any, error) {
	if s == nil {
		return nil, err
	}
	return *s, err
}

func (b *binding) cache(name string) (object, error) {
	c, err := b.host.Cache(name)
	if err != nil {
		return nil, err
	}
	swap := func(key, expect goja.Value, value *string) (any, error) {
		want := *b.text(expect)
		equal := func(current *string) bool { return current != nil && *current == want }
		before, err := c.Update(*b.text(key), value, equal)
		return equal(before), err
	}
	cache := object{
		"getName": func() string { return name },
		"size":    c.Size,
		"clear":   c.Clear,
		"get":     func(key goja.Value) (any, error) { return nullable(c.Get(*b.text(key))) },
		"put":     func(key, value goja.Value) (any, error) { return nullable(c.Update(*b.text(key), b.text(value), nil)) },
		"putIfAbsent": func(key, value goja.Value) (any, error) {
			return nullable(c.Update(*b.text(key), b.text(value), func(current *string) bool { return current == nil }))
		},
		"replace": func(key, value goja.Value, more ...goja.Value) (any, error) {
			if len(more) > 0 {
				return swap(key, value, b.text(more[0]))
			}
			return nullable(c.Update(*b.text(key), b.text(value), func(current *string) bool { return current != nil }))
		},
		"remove": func(key goja.Value, expect ...goja.Value) (any, error) {
			if len(expect) > 0 {
				return swap(key, expect[0], nil)
			}
			return nullable(c.Update(*b.text(key), nil, nil))
		},
	}
	b.addTransactions(cache, c)
	cache["getAdvancedCache"] = func() object { return cache }
	return cache, nil
}

func (b *binding) addTransactions(cache object, c Cache) {
	cache["lock"] = func(keys ...goja.Value) (bool, error) {
		for _, key := range keys {
			if err := c.Lock(*b.text(key)); err != nil {
				return false, err
			}
		}
		return true, nil
	}
	cache["getTransactionManager"] = func() any {
		if !c.Transactional() {
			return nil
		}
		return object{"begin": b.host.Begin, "commit": b.host.Commit, "rollback": b.host.Rollback}
	}
	cache["startBatch"] = func() (bool, error) {
		if !c.Transactional() {
			return false, errors.New("a batch needs a transactional cache")
		}
		return b.host.Begin() == nil, nil
	}
	cache["endBatch"] = func(keep bool) error {
		if keep {
			return b.host.Commit()
		}
		return b.host.Rollback()
	}
}
