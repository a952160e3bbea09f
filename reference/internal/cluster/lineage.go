package cluster

import (
	"cmp"
	"slices"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
)

// maxAncestors bounds a lineage. A copy older than that is merged as a branch of its own.
const maxAncestors = 16

// rank orders the sides of a split: the preferred one has the latest agreed
// placement, then the most nodes, then the node whose name comes first.
type rank struct {
	Epoch uint64
	Size  int
	First string
	Side  bool // it went by its own view
}

func (r rank) compare(o rank) int {
	return cmp.Or(cmp.Compare(o.Epoch, r.Epoch), cmp.Compare(o.Size, r.Size), cmp.Compare(r.First, o.First))
}

// lineage tells which side wrote a copy last, and which earlier states it has grown out of.
type lineage struct {
	Rank      rank
	Ancestors []stamp  // oldest first
	Roots     []uint64 // the first tenure of each history in it; they outlast the ancestors
	Source    source
}

// source tells how a copy has lived until its next tenure, from most to least trusted.
type source uint8

const (
	running source = iota
	stopped        // on disk, since a clean stop
	crashed        // on disk, and its stamp is a guess
)

func unite(roots ...[]uint64) []uint64 {
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(roots...))))
	return all[:min(len(all), maxAncestors)]
}

// outdates reports whether h, which comes from disk, is an earlier state of o's history. Merging it would bring
// back what has been removed since. A copy from a side of a split is merged all the same.
func (o origin) outdates(h origin, first bool) bool {
	related := slices.ContainsFunc(o.Lineage.Roots, func(root uint64) bool { return slices.Contains(h.Lineage.Roots, root) })
	if h.Lineage.Source == running || h.Lineage.Rank.Side || !related {
		return false
	}
	order := cmp.Or(cmp.Compare(o.Stamp.Epoch, h.Stamp.Epoch), cmp.Compare(h.Lineage.Source, o.Lineage.Source), cmp.Compare(o.Stamp.Seq, h.Stamp.Seq))
	return order > 0 || order == 0 && first
}

func withoutOutdated(held []holding) []holding {
	var kept []holding
	for i, h := range held {
		outdated := false
		for j, o := range held {
			outdated = outdated || j != i && o.outdates(h.origin, j < i)
		}
		if !outdated {
			kept = append(kept, h)
		}
	}
	return kept
}

func (l lineage) continued(r rank, from ...stamp) *lineage {
	all := slices.DeleteFunc(slices.Concat(l.Ancestors, from), func(s stamp) bool { return s.Seq == 0 })
	return &lineage{Rank: r, Roots: l.Roots, Ancestors: all[max(0, len(all)-maxAncestors):]}
}

// includes reports whether o has everything that a copy with stamp s has.
func (o origin) includes(s stamp) bool {
	covers := func(own stamp) bool { return own.Tenure == s.Tenure && own.Seq >= s.Seq }
	return s.Seq == 0 || covers(o.Stamp) || slices.ContainsFunc(o.Lineage.Ancestors, covers)
}

// holding is the copy that one node has.
type holding struct {
	node topology.NodeID
	origin
}

// currentCopies picks the copies that count, the preferred one first. There are several only if
// sides diverged. Among equal copies the first listed is taken.
func currentCopies(held []holding, strategy topology.Strategy) []holding {
	held = withoutOutdated(held)
	if strategy.Consistent() {
		// Only one primary can have been confirmed at a time, so the latest copy has every acknowledged
		// write. The exception is a side that the operator forced, if the cluster has not moved on since.
		latest := slices.MaxFunc(held, func(a, b holding) int {
			return cmp.Or(cmp.Compare(a.Stamp.Epoch, b.Stamp.Epoch), cmp.Compare(a.Stamp.Seq, b.Stamp.Seq))
		})
		if !slices.ContainsFunc(held, func(h holding) bool { return h.Lineage.Rank.Side && h.Stamp.Epoch == latest.Stamp.Epoch }) {
			return []holding{latest}
		}
	}
	var branches []holding
	for _, h := range held {
		if slices.ContainsFunc(branches, func(b holding) bool { return b.includes(h.Stamp) }) {
			continue
		}
		branches = append(slices.DeleteFunc(branches, func(b holding) bool { return h.includes(b.Stamp) }), h)
	}
	slices.SortStableFunc(branches, func(a, b holding) int { return a.Lineage.Rank.compare(b.Lineage.Rank) })
	return branches
}
