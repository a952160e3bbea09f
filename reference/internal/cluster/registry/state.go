// Package registry keeps what all nodes must agree on, with Raft: the members,
// the definitions, and the placement of each cache. It never sees an entry.
package registry

import (
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// What a command can be refused with.
var (
	ErrExists   = wire.Sentinel("it exists already")
	ErrMissing  = wire.Sentinel("it does not exist")
	ErrOutdated = wire.Sentinel("it was changed in the meantime")

	ErrNeedsForce = wire.Sentinel("the nodes that are missing may have the only copies of some entries, so this needs force=true")
)

// State is one version of the agreed facts. It is never modified once published.
type State struct {
	Index          uint64
	Members        topology.Members
	Departed       []topology.NodeID // the latest nodes that left for good, so that they are not let in again
	Caches         map[string]Cache
	Definitions    map[Kind]map[string]Definition
	RebalancingOff bool
	Outcomes       []Outcome // of the latest commands, so that a retried one takes effect once
}

// Kind is a name space of definitions, such as counters or scripts.
type Kind string

// Definition is a named text that the registry does not interpret.
type Definition struct {
	Body     []byte
	Created  uint64 // tells this one from an earlier one of the same name
	Revision uint64
	Volatile bool // it is forgotten when all nodes have been restarted
}

// Cache is a cache's definition and whereabouts.
type Cache struct {
	Definition
	Scheme         topology.Scheme
	Local          bool // every node has a cache of its own, and there is no placement
	Durable        bool // its entries are on the nodes' disks
	Placement      topology.Placement
	RebalancingOff bool
	Degraded       bool // by the operator's order
}

// Moving reports whether a rebalance is under way.
func (c Cache) Moving() bool { return !c.Local && !c.Placement.Stable() && !c.Placement.Stuck }

// Outcome is how a command ended.
type Outcome struct {
	Command uint64
	Failure *wire.Failure
}
