package topology

import "slices"

// Strategy says what a cache does while the cluster is split.
type Strategy uint8

// The partition handling strategies.
const (
	AllowReadWrites Strategy = iota
	AllowReads
	DenyReadWrites
)

// Consistent reports whether at most one side may write a key.
func (s Strategy) Consistent() bool { return s != AllowReadWrites }

// Service is what a degraded side may do with a key.
type Service uint8

// The services, from least to most.
const (
	Nothing Service = iota
	StaleReads
	Everything
)

// Serves tells what a degraded side may do with a key that has these owners. It looks
// at the agreed owners alone, so two sides can never both accept a write.
func (s Strategy) Serves(owners []NodeID, side Members) Service {
	switch {
	case !s.Consistent() || !slices.ContainsFunc(owners, func(id NodeID) bool { return !side.Has(id) }):
		return Everything
	case s == AllowReads && slices.ContainsFunc(owners, side.Has):
		return StaleReads
	}
	return Nothing
}

// Degraded reports whether a side, which sees these nodes of the agreed cluster,
// has no prospect of serving the whole cache. A majority that has only just lost
// a node is not degraded: it is about to agree on a new placement.
func (p Placement) Degraded(s Strategy, cluster, side Members) bool {
	if !s.Consistent() || len(p.Members.Without(side)) == 0 {
		return false
	}
	return p.Stuck || !side.MajorityOf(cluster)
}
