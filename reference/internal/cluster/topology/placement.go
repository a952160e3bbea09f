package topology

import "slices"

// Placement is the agreed, numbered answer to where one cache lives.
type Placement struct {
	Epoch uint64 // changes whenever ownership does
	Assignment

	// Past holds the assignments since the last finished rebalance, that one
	// first. Their owners may still hold the only current copy of a segment.
	Past []Assignment
	// Away holds the nodes that were dropped without a word and may come back with data.
	Away Members
	// Stuck says that the cluster has moved on without this cache, which would have lost data.
	Stuck bool
	// Dormant says that it is stuck because all its nodes have stopped, and some are not back.
	Dormant bool
	// Scattered says that a side has served by its own view since then, so any member may hold data.
	Scattered bool
}

// Place gives a new cache its first placement.
func Place(epoch uint64, members Members) Placement {
	return Placement{Epoch: epoch, Assignment: Assignment{Members: members, Basis: members}}
}

// Settled returns the placement once every owner has its segments.
func (p Placement) Settled() Placement {
	p.Past, p.Scattered = nil, false
	return p
}

// Stable reports whether every owner has its segments.
func (p Placement) Stable() bool { return len(p.Past) == 0 }

// Move is a change of the cluster as one cache meets it.
type Move struct {
	Epoch     uint64
	Members   Members
	Rebalance bool // spread segments over the new members
	Force     bool // move on even if data is lost
}

// After returns the placement that follows a move. A consistent cache stays
// where it is when a segment would lose every owner: those may be serving it elsewhere.
func (p Placement) After(s Scheme, m Move) Placement {
	loses := s.Strategy.Consistent() && !p.Survives(s, m.Members)
	if loses && !m.Force && !p.extinct(m.Members) {
		p.Stuck = true
		return p
	}
	next := Assignment{Members: m.Members, Basis: m.Members}
	if !m.Rebalance {
		next.Basis = p.Basis
	}
	p.Stuck = false
	if next.Members.Same(p.Members) && next.Basis.Same(p.Basis) {
		return p
	}
	vanished := p.Members.Without(m.Members).Where(func(gone Member) bool { return !gone.Leaving })
	p = p.numbered(m.Epoch)
	p.Assignment = next
	p.Away = p.Away.With(vanished).Without(m.Members).Where(func(gone Member) bool { return !m.Members.Replaces(gone) })
	if loses { // what is lost must not hold up the next move
		p.Past = slices.Clone(p.Past)
		for i, a := range p.Past {
			if p.Past[i].Members = a.Members.Within(m.Members); len(p.Past[i].Members) == 0 {
				p.Past[i] = next
			}
		}
	}
	return p
}

// Renewed keeps the owners under a new number, which makes each primary compare all members' copies.
func (p Placement) Renewed(epoch uint64) Placement {
	p.Scattered = true
	return p.numbered(epoch)
}

func (p Placement) numbered(epoch uint64) Placement {
	if n := len(p.Past); n == 0 || !p.Past[n-1].Members.Same(p.Members) || !p.Past[n-1].Basis.Same(p.Basis) {
		p.Past = append(slices.Clone(p.Past), p.Assignment)
	}
	p.Epoch = epoch
	return p
}

// Survives reports whether members are sure to hold the current copy of every segment.
func (p Placement) Survives(s Scheme, members Members) bool {
	for _, a := range append(slices.Clone(p.Past), p.Assignment) {
		if len(a.Members.Without(members)) == 0 {
			continue
		}
		for _, owners := range a.Table(s) {
			if !slices.ContainsFunc(owners, members.Has) {
				return false
			}
		}
	}
	return true
}

// extinct reports whether every node of the placement has been restarted. There is then nothing left to protect.
func (p Placement) extinct(members Members) bool {
	return !slices.ContainsFunc(p.Members, func(m Member) bool { return !members.Replaces(m) })
}

// Keepers lists, for each segment, the members that may hold its current copy.
func (p Placement) Keepers(s Scheme, owners Table) Table {
	if p.Stable() {
		return owners
	}
	if p.Scattered || !s.Strategy.Consistent() {
		return slices.Repeat(Table{p.Members.IDs()}, len(owners))
	}
	keepers := make(Table, len(owners))
	for segment := range owners {
		keepers[segment] = slices.Clone(owners[segment])
	}
	for _, a := range p.Past {
		for segment, past := range a.Table(s) {
			for _, id := range past {
				if p.Members.Has(id) && !slices.Contains(keepers[segment], id) {
					keepers[segment] = append(keepers[segment], id)
				}
			}
		}
	}
	return keepers
}
