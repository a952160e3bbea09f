package cluster

import (
	"fmt"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

// TxID names a transaction.
type TxID struct {
	Node   topology.NodeID // the originator
	Serial uint64
}

func (id TxID) String() string { return fmt.Sprintf("%s-%d", id.Node, id.Serial) }

// KeyRef is a key in a cache.
type KeyRef struct{ Cache, Key string }

// intent is a transaction's lock on a key and, once prepared, its write. It is replicated
// with the segment, so it outlives the primary and the originator alike.
type intent struct {
	Tx       TxID
	Held     bool // in a prepare: the lock was taken earlier, and must still be there
	Prepared bool
	Writes   bool
	Entry    *memory.Entry // nil removes the key

	// One key of a transaction is its anchor. Marking that intent committed is the
	// commit, and it is finished last. An anchor that is gone means a rollback.
	Anchor    KeyRef
	Others    []KeyRef // on the anchor
	Committed bool     // on the anchor
}

func (i intent) result() Result {
	if i.Entry == nil {
		return Result{}
	}
	return Result{Found: true, Entry: *i.Entry}
}

// blocks reports whether op must wait for another transaction. Readers wait only
// between prepare and commit, which keeps them from seeing half of a commit.
func (n *notes) blocks(op *Op) bool {
	held, ok := n.Intents[op.Key]
	switch {
	case !ok || op.Intent != nil && op.Intent.Tx == held.Tx || op.Kind > prepare:
		return false
	case op.reads():
		return held.Prepared && held.Writes && !held.Committed
	}
	return true
}

// transact takes one step of a transaction on one key, and reports whether it succeeded.
func (s *segment) transact(op *Op, r *record, current memory.Entry, found bool, now int64) bool {
	held, ok := s.Intents[op.Key]
	mine := ok && held.Tx == op.Intent.Tx
	switch op.Kind {
	case lock:
		if !mine {
			r.Intent = op.Intent
		}
		return true
	case prepare:
		if op.Intent.Held && !mine || !op.holds(current, found) {
			return false
		}
		r.Intent = op.Intent
		return true
	case decide:
		if mine {
			held.Committed, r.Intent = true, &held
		}
	case finish:
		if mine && held.Writes {
			r.write(held.Entry, found, now)
		}
		if mine {
			r.Intent = &intent{}
		}
	case abort: // succeeds if it comes too late, so it also serves to ask an anchor for the outcome
		if mine && !held.Committed {
			r.Intent = &intent{}
		}
		return mine && held.Committed
	}
	return mine
}

func (s *segment) setIntent(key string, i intent) {
	if i.Tx == (TxID{}) {
		delete(s.Intents, key)
	} else {
		s.putIntent(key, i)
	}
	s.wake()
}

func (n *notes) putIntent(key string, i intent) {
	if n.Intents == nil {
		n.Intents = map[string]intent{}
	}
	n.Intents[key] = i
}

func (s *segment) awaitFreed() <-chan struct{} {
	if s.freed == nil {
		s.freed = make(chan struct{})
	}
	return s.freed
}

// wake follows every change of the intents, and of the notes as a whole.
func (s *segment) wake() {
	if len(s.Intents) > 0 {
		s.cache.chores.intents.Store(true)
	}
	if len(s.Sites.Versions) > 0 {
		s.cache.chores.versions.Store(true)
	}
	if s.freed != nil {
		close(s.freed)
		s.freed = nil
	}
}
