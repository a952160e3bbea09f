package grid

import (
	"errors"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/grid/script"
	"github.com/gridcheck/gridcheck/reference/internal/media"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

// session is one run of a script. It acts with the caller's rights.
type session struct {
	grid    *Grid
	subject *rbac.Subject
	tx      *transaction
}

var errNoTransaction = Invalid("no transaction has begun")

func (s *session) Begin() error {
	if s.tx != nil {
		return Invalid("a transaction has begun already")
	}
	s.tx = s.grid.begin()
	return nil
}

func (s *session) Commit() error {
	if s.tx == nil {
		return errNoTransaction
	}
	defer func() { s.tx = nil }()
	return s.tx.commit()
}

func (s *session) Rollback() error {
	if s.tx == nil {
		return errNoTransaction
	}
	s.tx.commits.Rollback()
	s.tx = nil
	return nil
}

func (s *session) Cache(name string) (script.Cache, error) {
	c, err := s.grid.Cache(name)
	return scriptCache{s, c}, err
}

// scriptCache converts between a script's text and the cache's encoding.
type scriptCache struct {
	*session
	cache *Cache
}

func (c scriptCache) Transactional() bool { return c.cache.transactional() }

func (c scriptCache) enlisted() bool { return c.tx != nil && c.Transactional() }

// doom keeps a transaction in which an operation has failed from committing.
func (c scriptCache) doom(err *error) {
	if c.enlisted() {
		_ = c.tx.note(*err)
	}
}

func (c scriptCache) key(key string, need rbac.Permission) (cacheKey, error) {
	keys, _ := c.cache.Encoding()
	stored, err := c.grid.Schemas().Convert([]byte(key), media.Text, keys)
	return cacheKey{c.cache, string(stored)}, errors.Join(c.cache.Allows(c.subject, need), err)
}

// text gives a value as text or, if it is a Protobuf message, as JSON.
func (c scriptCache) text(e *Entry, err error) (*string, error) {
	if e == nil || err != nil {
		return nil, err
	}
	_, values := c.cache.Encoding()
	text, _, err := c.grid.Schemas().Read(e.Value, values, "text/plain, application/json;q=0.5")
	return new(string(text)), err
}

func (c scriptCache) Get(key string) (_ *string, err error) {
	defer c.doom(&err)
	k, err := c.key(key, rbac.Read)
	if err != nil {
		return nil, err
	}
	if c.enlisted() {
		return c.text(c.tx.read(k))
	}
	return c.text(present(c.cache.Entries(0).Get(k.key)))
}

func (c scriptCache) Update(key string, value *string, when func(*string) bool) (_ *string, err error) {
	defer c.doom(&err)
	k, err := c.key(key, rbac.Write)
	if err != nil {
		return nil, err
	}
	var next *Entry
	if value != nil {
		_, values := c.cache.Encoding()
		stored, err := c.grid.Schemas().Convert([]byte(*value), media.Text, values)
		if err != nil {
			return nil, err
		}
		next = new(c.cache.entry(stored, Expiry{}))
	}
	var accepts func(*Entry) bool
	if when != nil {
		accepts = func(e *Entry) bool {
			current, err := c.text(e, nil)
			return err == nil && when(current)
		}
	}
	if c.enlisted() {
		return c.text(c.tx.update(k, next, accepts))
	}
	return c.text(c.cache.Entries(0).exchange(k.key, next, accepts))
}

var errDeclined = errors.New("the condition does not hold")

// exchange stores next, or with nil removes key, if when accepts the current entry, and returns that entry.
func (e Entries) exchange(key string, next *Entry, when func(*Entry) bool) (*Entry, error) {
	op := cluster.Op{Kind: cluster.Remove, Key: key, Previous: true}
	if next != nil {
		op.Kind, op.Entry = cluster.Put, *next
	}
	var guard Guard
	if when != nil {
		guard = func(current *Entry) error {
			if !when(current) {
				return errDeclined
			}
			return nil
		}
	}
	r, err := e.guarded(op, guard)
	if errors.Is(err, errDeclined) {
		err = nil
	}
	return present(r.Entry, r.Found, err)
}

func (c scriptCache) Lock(key string) error {
	k, err := c.key(key, rbac.Write)
	if err != nil {
		return err
	}
	if !c.enlisted() {
		return errNoTransaction
	}
	return c.tx.lock(k)
}

// Size counts the committed entries.
func (c scriptCache) Size() (int, error) {
	if err := c.cache.Allows(c.subject, rbac.BulkRead); err != nil {
		return 0, err
	}
	return c.cache.Size()
}

func (c scriptCache) Clear() error {
	if err := c.cache.Allows(c.subject, rbac.BulkWrite); err != nil {
		return err
	}
	return c.cache.Clear()
}
