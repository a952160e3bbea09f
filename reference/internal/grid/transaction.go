package grid

import (
	"cmp"
	"fmt"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/config"
)

// transaction adds the isolation levels and locking modes to the cluster's two-phase commit.
// Writes stay here until the commit, so nobody else can see them before.
type transaction struct {
	commits *cluster.Tx
	reads   map[cacheKey]*Entry // first reads, kept under REPEATABLE_READ; nil for no entry
	writes  map[cacheKey]*Entry // nil for a removal
	failure error               // of an operation, which dooms the transaction
}

type cacheKey struct {
	cache *Cache
	key   string
}

func (g *Grid) begin() *transaction {
	return &transaction{commits: g.node.Begin(), reads: map[cacheKey]*Entry{}, writes: map[cacheKey]*Entry{}}
}

func (c *Cache) transactional() bool {
	return c.Config().Transaction.Mode.Get() != config.NoTransactions
}

func (c *Cache) pessimistic() bool { return c.Config().Transaction.Locking.Get() == config.Pessimistic }

func (c *Cache) repeatable() bool {
	level := c.Config().Locking.Isolation.Get()
	return level == config.RepeatableRead || level == config.Serializable
}

// checkAutoCommit refuses a write outside a transaction where the cache wants one.
func (c *Cache) checkAutoCommit() error {
	if c.transactional() && !c.Config().Transaction.AutoCommit.Get() {
		return Invalid("cache %q has auto-commit off, so only a transaction can write to it", c.name)
	}
	return nil
}

func (t *transaction) note(err error) error {
	if t.failure == nil {
		t.failure = err
	}
	return err
}

func (t *transaction) read(k cacheKey) (*Entry, error) {
	if e, ok := t.writes[k]; ok {
		return e, nil
	}
	if e, ok := t.reads[k]; ok {
		return e, nil
	}
	e, err := present(k.cache.Entries(0).Get(k.key))
	if err == nil && k.cache.repeatable() {
		t.reads[k] = e
	}
	return e, t.note(err)
}

func present(e Entry, found bool, err error) (*Entry, error) {
	if !found {
		return nil, err
	}
	return &e, err
}

func (t *transaction) lock(k cacheKey) error {
	if !k.cache.pessimistic() {
		return t.note(Invalid("cache %q locks optimistically, so a key cannot be locked", k.cache.name))
	}
	return t.note(t.commits.Lock(k.cache.data, k.key))
}

// update writes next, if when accepts the entry that the transaction sees, and returns that entry.
func (t *transaction) update(k cacheKey, next *Entry, when func(*Entry) bool) (*Entry, error) {
	if k.cache.pessimistic() {
		if err := t.lock(k); err != nil {
			return nil, err
		}
	}
	current, err := t.read(k)
	if err == nil && (when == nil || when(current)) {
		t.writes[k] = next
	}
	return current, err
}

func (t *transaction) commit() error {
	if t.failure != nil {
		t.commits.Rollback()
		return fmt.Errorf("%w: %s", cluster.ErrRolledBack, t.failure.Error())
	}
	for k, e := range t.writes {
		t.commits.Write(k.cache.data, k.key, e)
		if seen, ok := t.reads[k]; ok && !k.cache.pessimistic() { // the write-skew check
			var version uint64
			if seen != nil {
				version = seen.Version
			}
			t.commits.Expect(k.cache.data, k.key, version)
		}
	}
	if err := t.commits.Commit(); err != nil {
		return err
	}
	var unconfirmed error
	for k := range t.writes {
		unconfirmed = cmp.Or(unconfirmed, k.cache.confirmKey(k.key))
	}
	return unconfirmed
}
