// Package topology decides who owns a segment and which side of a split may
// serve it. Everything here is a pure function: no network, disk or clock.
package topology

import (
	"fmt"
	"slices"
)

// NodeID names one run of a node. A restarted node has lost its memory, so it gets a new one.
type NodeID uint64

func (id NodeID) String() string { return fmt.Sprintf("%016x", uint64(id)) }

// Member is a node as the others know it.
type Member struct {
	ID       NodeID
	Voter    string // its name in Raft, which lasts as long as its data folder
	Name     string
	Address  string // the advertised cluster address; empty for a node that stays alone
	Endpoint string // where clients reach it

	Site, Rack, Machine string

	ZeroCapacity bool
	Factors      map[string]float64 // capacity factors that this node declares for itself, by cache
	Leaving      bool
}

// Members is a set of nodes, ordered by name and then id.
type Members []Member

// Find returns the member with this id.
func (ms Members) Find(id NodeID) (Member, bool) {
	for i := range ms {
		if ms[i].ID == id {
			return ms[i], true
		}
	}
	return Member{}, false
}

// Has reports whether id is a member.
func (ms Members) Has(id NodeID) bool {
	_, ok := ms.Find(id)
	return ok
}

// Where returns the members that keep accepts.
func (ms Members) Where(keep func(Member) bool) Members {
	return slices.DeleteFunc(slices.Clone(ms), func(m Member) bool { return !keep(m) })
}

// Within returns the members that are also in other.
func (ms Members) Within(other Members) Members {
	return ms.Where(func(m Member) bool { return other.Has(m.ID) })
}

// Without returns the members that are not in other.
func (ms Members) Without(other Members) Members {
	return ms.Where(func(m Member) bool { return !other.Has(m.ID) })
}

// With returns the union of both sets. Where both have a node, the record in ms is kept.
func (ms Members) With(other Members) Members {
	all := append(slices.Clone(ms), other.Without(ms)...)
	slices.SortFunc(all, func(a, b Member) int {
		switch {
		case a.Name < b.Name || a.Name == b.Name && a.ID < b.ID:
			return -1
		case a.ID == b.ID:
			return 0
		}
		return 1
	})
	return all
}

// Same reports whether both hold the same nodes, with the same ones leaving.
func (ms Members) Same(other Members) bool {
	return slices.EqualFunc(ms, other, func(a, b Member) bool { return a.ID == b.ID && a.Leaving == b.Leaving })
}

// Replaces reports whether one of ms is a later run of m, which proves that m is dead.
func (ms Members) Replaces(m Member) bool {
	return slices.ContainsFunc(ms, func(o Member) bool {
		return o.ID != m.ID && (o.Voter == m.Voter || o.Address == m.Address)
	})
}

// MajorityOf reports whether ms holds more than half of all.
func (ms Members) MajorityOf(all Members) bool { return 2*len(all.Within(ms)) > len(all) }

// IDs lists the members' ids.
func (ms Members) IDs() []NodeID {
	ids := make([]NodeID, len(ms))
	for i, m := range ms {
		ids[i] = m.ID
	}
	return ids
}

// Names lists the members' names.
func (ms Members) Names() []string {
	names := make([]string, len(ms))
	for i, m := range ms {
		names[i] = m.Name
	}
	return names
}
