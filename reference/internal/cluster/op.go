package cluster

import (
	"github.com/gridcheck/gridcheck/reference/internal/cluster/causal"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

// What an operation can fail with.
var (
	// ErrUnavailable says that the operation was refused, and certainly had no effect.
	ErrUnavailable = wire.Sentinel("unavailable")
	// ErrUnknown says that a write may or may not take effect.
	ErrUnknown = wire.Sentinel("the outcome is unknown")
	// ErrLocked says that a transaction held the key for longer than the lock time-out. Nothing was done.
	ErrLocked = wire.Sentinel("the key is locked by a transaction")
	// ErrUnfit says that a store cannot take the entry as it is. Nothing was done.
	ErrUnfit = wire.Sentinel("invalid entry")
	// ErrClosed says that the cache has been removed.
	ErrClosed = wire.Sentinel("the cache has been removed")

	errStale       = wire.Sentinel("the nodes disagree on the topology") // nothing was done
	errUnconfirmed = wire.Sentinel("a backup owner has not confirmed")
)

// Kind is the kind of an operation.
type Kind uint8

// The kinds of operation.
const (
	Get  Kind = iota // counts as a use of the entry
	Peek             // does not
	Put
	Remove
	Compute // runs Behaviour.Compute with Entry.Value as its argument
	Adopt   // gives the owners the entry that a read finds; with IfAbsent, only one from Behaviour.Source

	absorb
	inspect
	lock
	prepare
	decide
	finish
	abort
)

// Condition makes a write depend on the current entry.
type Condition uint8

// The conditions.
const (
	Always Condition = iota
	IfAbsent
	IfPresent
	IfVersion // Op.Version is the entry's version, or 0 and the key is absent
)

// Op is an operation on one key. It is atomic.
type Op struct {
	_       struct{} `cbor:",toarray"`
	Kind    Kind
	Key     string
	Entry   memory.Entry // value, lifespan and max-idle; the primary sets the rest
	If      Condition
	Version uint64
	// Previous asks a write to return the entry that it found.
	Previous bool
	// Once gives up with ErrUnknown rather than repeat a write that the other side of a split may have done.
	Once   bool
	Intent *intent
	Skip   Skip
	State  *causal.State // from another site
}

// Skip keeps an operation from the cache's stores.
type Skip uint8

// What can be skipped.
const (
	SkipLoad Skip = 1 << iota
	SkipStore
)

// blind reports whether op does the same whatever the key holds.
func (op *Op) blind() bool { return op.Kind == Put && op.If == Always && !op.Previous }

func (op *Op) reads() bool { return op.Kind == Get || op.Kind == Peek }

// harmless reports whether op can be repeated, or given up, without a trace.
func (op *Op) harmless() bool { return op.reads() || op.Kind == inspect }

// Result is the outcome of an operation.
type Result struct {
	_       struct{} `cbor:",toarray"`
	Found   bool     // the key had an entry
	Applied bool     // the write's condition held
	Entry   memory.Entry
	State   *causal.State // what the backup sites need to know of a write
}

func (op *Op) holds(current memory.Entry, found bool) bool {
	switch op.If {
	case IfAbsent:
		return !found
	case IfPresent:
		return found
	case IfVersion:
		return op.Version == current.Version
	}
	return true
}

// evaluate works out, on the primary, what op answers and what it changes.
func (s *segment) evaluate(op *Op, current memory.Entry, found bool, now int64) (Result, record) {
	result, r := Result{Found: found}, record{Key: op.Key, Skip: op.Skip}
	if op.harmless() || op.Previous {
		result.Entry = current
	}
	switch op.Kind {
	case Peek, inspect:
	case Get:
		if found && current.MaxIdle > 0 {
			result.Entry.LastUsed = now
			r.Change, r.Entry.LastUsed = touch, now
		}
	case Put:
		if result.Applied = op.holds(current, found); result.Applied {
			r.write(&op.Entry, found, now)
		}
	case Remove:
		if result.Applied = found && op.holds(current, found); result.Applied {
			r.write(nil, found, now)
		}
	case Adopt:
		if _, held, err := s.get(op.Key); found && (op.If == Always || !held && err == nil) {
			r.write(&current, false, now)
		}
	case absorb:
		s.absorbUpdate(op, &r, current, found, now)
	case Compute:
		var held *memory.Entry
		if found {
			copied := current // keeps current off the heap on the other paths
			held = &copied
		}
		next, reply := s.cache.behaviour.Load().Compute(held, op.Entry.Value, s.tenure.layout.tenure)
		result.Entry = memory.Entry{Value: reply}
		if result.Applied = next != nil; result.Applied {
			r.write(next, found, now)
		}
	default:
		result.Applied = s.transact(op, &r, current, found, now)
	}
	return result, r
}

// write makes r store e, or remove the key if e is nil.
func (r *record) write(e *memory.Entry, found bool, now int64) {
	switch {
	case e != nil:
		r.Change, r.Entry, r.event = put, *e, Created
		if r.Entry.LastUsed = now; e.Created == 0 {
			r.Entry.Created = now
		}
		if found {
			r.event = Modified
		}
	case found:
		r.Change, r.event = remove, Removed
	}
}
