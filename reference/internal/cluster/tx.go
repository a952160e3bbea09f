package cluster

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

// ErrRolledBack says that a transaction had no effect. It wraps the reason.
var ErrRolledBack = errors.New("the transaction was rolled back")

// Tx is a two-phase commit across keys, caches and nodes. One goroutine uses it, and must end it.
type Tx struct {
	node *Node
	id   TxID
	keys map[KeyRef]*txKey
}

type txKey struct {
	cache   *Cache
	op      Op   // the prepare
	visited bool // the owners may hold an intent
}

// Begin starts a transaction.
func (n *Node) Begin() *Tx {
	tx := &Tx{node: n, id: TxID{n.self.ID, n.serials.Add(1)}, keys: map[KeyRef]*txKey{}}
	n.running.Store(tx.id, struct{}{})
	return tx
}

func (tx *Tx) key(c *Cache, key string) *txKey {
	ref := KeyRef{c.scheme.Cache, key}
	if tx.keys[ref] == nil {
		tx.keys[ref] = &txKey{cache: c, op: Op{Kind: prepare, Key: key, Intent: &intent{Tx: tx.id, Prepared: true}}}
	}
	return tx.keys[ref]
}

// Lock keeps other writers from key until the transaction ends.
func (tx *Tx) Lock(c *Cache, key string) error {
	k := tx.key(c, key)
	if k.op.Intent.Held {
		return nil
	}
	k.visited = true
	_, err := c.Do(Op{Kind: lock, Key: key, Intent: &intent{Tx: tx.id}})
	k.op.Intent.Held = err == nil
	return err
}

// Write has the commit store e under key, or remove key if e is nil.
func (tx *Tx) Write(c *Cache, key string, e *memory.Entry) {
	i := tx.key(c, key).op.Intent
	i.Writes, i.Entry = true, e
}

// Expect has the commit fail unless key still has this version, 0 meaning absent.
func (tx *Tx) Expect(c *Cache, key string, version uint64) {
	k := tx.key(c, key)
	k.op.If, k.op.Version = IfVersion, version
}

// Commit ends the transaction on all its keys or on none. It fails with ErrRolledBack or ErrUnknown.
func (tx *Tx) Commit() error {
	defer tx.node.running.Delete(tx.id)
	// One order for all, so that optimistic transactions cannot deadlock. Clustered
	// caches come first, because every participant must be able to reach the anchor.
	refs := slices.SortedFunc(maps.Keys(tx.keys), func(a, b KeyRef) int {
		if local := tx.keys[a].cache.local; local != tx.keys[b].cache.local {
			if local {
				return 1
			}
			return -1
		}
		return cmp.Or(cmp.Compare(a.Cache, b.Cache), cmp.Compare(a.Key, b.Key))
	})
	if len(refs) == 0 {
		return nil
	}
	anchor := tx.keys[refs[0]]
	anchor.op.Intent.Others = refs[1:]
	for _, ref := range refs {
		if err := tx.keys[ref].prepare(refs[0]); err != nil {
			tx.Rollback()
			return fmt.Errorf("%w: key %q of cache %q: %s", ErrRolledBack, ref.Key, ref.Cache, err.Error())
		}
	}
	committed, err := tx.node.step(decide, tx.id, refs[0])
	switch {
	case errors.Is(err, ErrUnknown):
		return err // the primaries ask the anchor, and end it either way
	case err != nil || !committed:
		tx.Rollback()
		return fmt.Errorf("%w: %s", ErrRolledBack, cmp.Or(err, errLockLost).Error())
	}
	// Committed it is, and the anchor's primary finishes what this cannot. But what no store has yet is not acknowledged.
	stored := func(ref KeyRef) bool { return tx.keys[ref].cache.behaviour.Load().Stores != nil }
	if err := tx.node.complete(tx.id, refs[0], refs[1:]); err != nil && slices.ContainsFunc(refs, stored) {
		return fmt.Errorf("%w: the transaction has committed, but not all of it is in the stores: %s", ErrUnknown, err.Error())
	}
	return nil
}

var (
	errLockLost  = errors.New("its lock was given up while this node was out of reach")
	errWriteSkew = errors.New("write skew: it has changed since the transaction read it")
)

func (k *txKey) prepare(anchor KeyRef) error {
	k.op.Intent.Anchor, k.visited = anchor, true
	result, err := k.cache.Do(k.op)
	switch {
	case err != nil || result.Applied:
		return err
	case k.op.If == IfVersion:
		return errWriteSkew
	}
	return errLockLost
}

// Rollback ends the transaction without effect. A lock that it cannot free is freed by its primary.
func (tx *Tx) Rollback() {
	defer tx.node.running.Delete(tx.id)
	refs := slices.Collect(maps.Keys(tx.keys))
	_ = inParallel(len(refs), func(i int) (err error) {
		if tx.keys[refs[i]].visited {
			_, err = tx.node.step(abort, tx.id, refs[i])
		}
		return err
	})
}

// step takes one step of a transaction on one key. A cache that is gone holds no intent.
func (n *Node) step(kind Kind, id TxID, ref KeyRef) (bool, error) {
	c := n.picture.Load().caches[ref.Cache]
	if c == nil {
		return false, nil
	}
	result, err := c.Do(Op{Kind: kind, Key: ref.Key, Intent: &intent{Tx: id}})
	return result.Applied, err
}

// complete applies a committed transaction, the anchor last.
func (n *Node) complete(id TxID, anchor KeyRef, others []KeyRef) error {
	err := inParallel(len(others), func(i int) error {
		_, err := n.step(finish, id, others[i])
		return err
	})
	if err == nil {
		_, err = n.step(finish, id, anchor)
	}
	return err
}
