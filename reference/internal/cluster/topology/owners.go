package topology

import (
	"cmp"
	"math"
	"slices"

	"github.com/cespare/xxhash/v2"
)

// Everywhere, as a number of owners, makes every node an owner.
const Everywhere = math.MaxInt32

// Scheme is the part of a cache's configuration that ownership depends on.
type Scheme struct {
	Cache    string
	Segments int
	Owners   int
	Strategy Strategy
}

// Table lists the owners of each segment, the primary first.
type Table [][]NodeID

// Assignment is all that ownership depends on besides the scheme.
type Assignment struct {
	Members Members // the nodes that take part
	Basis   Members // the nodes that segments are spread over; lags behind while rebalancing is off
}

// Table computes the owners by rendezvous hashing, so a node that comes or goes
// moves only the segments that it gains or had.
func (a Assignment) Table(s Scheme) Table {
	eligible := s.eligible(a.Members)
	basis := a.Basis.Where(func(m Member) bool { return eligible.Has(m.ID) || !a.Members.Has(m.ID) })
	table := make(Table, s.Segments)
	for segment := range table {
		owners := slices.DeleteFunc(s.owners(basis, segment), func(id NodeID) bool { return !eligible.Has(id) })
		if len(owners) == 0 {
			owners = s.owners(eligible, segment)
		}
		table[segment] = owners
	}
	return table
}

// eligible leaves out the nodes that want no data, unless that leaves nobody.
func (s Scheme) eligible(all Members) Members {
	staying := all.Where(func(m Member) bool { return !m.Leaving })
	if willing := staying.Where(func(m Member) bool { return s.capacity(m) > 0 }); len(willing) > 0 {
		return willing
	}
	if len(staying) > 0 {
		return staying
	}
	return all
}

func (s Scheme) capacity(m Member) float64 {
	if m.ZeroCapacity {
		return 0
	}
	if factor, ok := m.Factors[s.Cache]; ok {
		return factor
	}
	return 1
}

// owners takes nodes in rank order: first one for each site, then for each rack, then machine, then any.
func (s Scheme) owners(among Members, segment int) []NodeID {
	type ranked struct {
		*Member
		score float64
	}
	ranking := make([]ranked, len(among))
	for i := range among {
		ranking[i] = ranked{&among[i], score(among[i].Name, segment) * max(s.capacity(among[i]), math.SmallestNonzeroFloat32)}
	}
	slices.SortStableFunc(ranking, func(a, b ranked) int { return cmp.Compare(b.score, a.score) })

	want := min(s.Owners, len(among))
	chosen := make([]*Member, 0, want)
	for _, together := range locations {
		for _, r := range ranking {
			if len(chosen) < want && !slices.ContainsFunc(chosen, func(m *Member) bool { return together(m, r.Member) }) {
				chosen = append(chosen, r.Member)
			}
		}
	}
	ids := make([]NodeID, len(chosen))
	for i, m := range chosen {
		ids[i] = m.ID
	}
	return ids
}

var locations = []func(a, b *Member) bool{
	func(a, b *Member) bool { return a.Site == b.Site },
	func(a, b *Member) bool { return a.Site == b.Site && a.Rack == b.Rack },
	func(a, b *Member) bool { return a.Site == b.Site && a.Rack == b.Rack && a.Machine == b.Machine },
	func(a, b *Member) bool { return a.ID == b.ID },
}

// score hashes the name rather than the id, so that a restarted node gets its old segments back.
func score(name string, segment int) float64 {
	x := xxhash.Sum64String(name) + uint64(segment+1)*0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	x ^= x >> 31
	uniform := (float64(x>>12) + 0.5) / (1 << 52)
	// Rounded, because math.Log may differ in its last bit between architectures.
	return float64(float32(-1 / math.Log(uniform)))
}

// SegmentOf maps a key, or the group of a key, to its segment.
func SegmentOf(key string, segments int) int {
	return int(xxhash.Sum64String(key) % uint64(segments))
}
