package topology

import (
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // -rapid.seed still overrides it
	os.Exit(m.Run())
}

func nodes(n int) Members {
	var ms Members
	for i := range n {
		ms = ms.With(Members{{ID: NodeID(i + 1), Name: fmt.Sprintf("n%d", i+1), Voter: fmt.Sprint("v", i), Address: fmt.Sprint("a", i)}})
	}
	return ms
}

func tableOf(ms Members, s Scheme) Table { return Assignment{ms, ms}.Table(s) }

func share(t Table, id NodeID) float64 {
	held := 0
	for _, owners := range t {
		if slices.Contains(owners, id) {
			held++
		}
	}
	return float64(held) / float64(len(t))
}

func TestEachSegmentHasDistinctOwners(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ms := nodes(rapid.IntRange(1, 9).Draw(t, "nodes"))
		s := Scheme{Segments: 32, Owners: rapid.SampledFrom([]int{1, 2, 3, 5, Everywhere}).Draw(t, "owners")}
		for segment, owners := range tableOf(ms, s) {
			if distinct := slices.Compact(slices.Sorted(slices.Values(owners))); len(distinct) != min(s.Owners, len(ms)) || len(distinct) != len(owners) {
				t.Fatalf("segment %d has the owners %v", segment, owners)
			}
		}
	})
}

func TestAJoinMovesOnlyTheJoinersShare(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		before := nodes(rapid.IntRange(1, 9).Draw(t, "nodes"))
		joiner := Member{ID: 99, Name: rapid.StringMatching(`[a-m]{1,8}`).Draw(t, "name")}
		s := Scheme{Segments: 1024, Owners: 1}
		old, next := tableOf(before, s), tableOf(before.With(Members{joiner}), s)
		for segment := range old {
			if next[segment][0] != old[segment][0] && next[segment][0] != joiner.ID {
				t.Fatalf("segment %d moved between two old nodes", segment)
			}
		}
		if got, want := share(next, joiner.ID), 1/float64(len(before)+1); math.Abs(got-want) > 0.06 {
			t.Fatalf("the joiner got %.3f of the segments, want about %.3f", got, want)
		}
	})
}

func TestSharesFollowCapacity(t *testing.T) {
	ms := nodes(4)
	ms[0].Factors, ms[1].ZeroCapacity = map[string]float64{"c": 2}, true
	table := tableOf(ms, Scheme{Cache: "c", Segments: 4096, Owners: 1})
	for i, want := range []float64{0.5, 0, 0.25, 0.25} {
		if got := share(table, ms[i].ID); math.Abs(got-want) > 0.03 || want == 0 && got != 0 {
			t.Errorf("%s has %.3f of the segments, want %.2f", ms[i].Name, got, want)
		}
	}
}

func TestOwnersSpreadOverSitesThenRacksThenMachines(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ms, place := nodes(rapid.IntRange(2, 8).Draw(t, "nodes")), rapid.SampledFrom([]string{"", "a", "b"})
		for i := range ms {
			ms[i].Site, ms[i].Rack, ms[i].Machine = place.Draw(t, "site"), place.Draw(t, "rack"), place.Draw(t, "machine")
		}
		s := Scheme{Segments: 16, Owners: rapid.IntRange(2, 4).Draw(t, "owners")}
		distinct := func(among Members, depth int) int {
			seen := map[string]bool{}
			for _, m := range among {
				seen[fmt.Sprintf("%q", []string{m.Site, m.Rack, m.Machine}[:depth])] = true
			}
			return len(seen)
		}
		for _, ids := range tableOf(ms, s) {
			owners := ms.Where(func(m Member) bool { return slices.Contains(ids, m.ID) })
			for depth := 1; depth <= 3; depth++ {
				if got, want := distinct(owners, depth), min(distinct(ms, depth), len(owners)); got != want {
					t.Fatalf("owners %v lie in %d places of depth %d, want %d", owners, got, depth, want)
				}
			}
		}
	})
}

// The majority goes on through any number of moves, finished or not, while the minority
// keeps the placement that it had. No segment may then be writable on both sides.
func TestNoTwoSidesAcceptAWrite(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		all := nodes(rapid.IntRange(2, 7).Draw(t, "nodes"))
		s := Scheme{
			Segments: rapid.IntRange(1, 16).Draw(t, "segments"),
			Owners:   rapid.SampledFrom([]int{1, 2, 3, Everywhere}).Draw(t, "owners"),
			Strategy: rapid.SampledFrom([]Strategy{AllowReads, DenyReadWrites}).Draw(t, "strategy"),
		}
		cut := all.Where(func(Member) bool { return rapid.Bool().Draw(t, "cut") })
		rest, before := all.Without(cut), Place(1, all)
		after, cluster := before, all
		for epoch := uint64(2); epoch < 5 && rest.MajorityOf(cluster) && rapid.Bool().Draw(t, "moves"); epoch++ {
			cluster = rest.With(cluster.Within(cut).Where(func(Member) bool { return rapid.Bool().Draw(t, "not missed yet") }))
			after = after.After(s, Move{Epoch: epoch, Members: cluster, Rebalance: rapid.Bool().Draw(t, "rebalance")})
			if !after.Stuck && len(after.Members.Within(cut)) == 0 && rapid.Bool().Draw(t, "finished") {
				after.Past = nil
			}
		}
		// Whatever a side believes, a write needs every owner that its placement names.
		old, next := before.Table(s), after.Table(s)
		for segment := range old {
			if s.Strategy.Serves(old[segment], cut) == Everything && s.Strategy.Serves(next[segment], rest) == Everything {
				t.Fatalf("segment %d: %v write it on one side, and %v on the other", segment, old[segment], next[segment])
			}
		}
	})
}

func TestServiceOfADegradedSide(t *testing.T) {
	side := nodes(2)
	all, some, none := []NodeID{1, 2}, []NodeID{2, 3}, []NodeID{3, 4}
	for strategy, want := range map[Strategy][3]Service{
		DenyReadWrites:  {Everything, Nothing, Nothing},
		AllowReads:      {Everything, StaleReads, Nothing},
		AllowReadWrites: {Everything, Everything, Everything},
	} {
		if got := [3]Service{strategy.Serves(all, side), strategy.Serves(some, side), strategy.Serves(none, side)}; got != want {
			t.Errorf("strategy %d serves %v, want %v", strategy, got, want)
		}
	}
}

func TestACacheThatWouldLoseASegmentStaysAndDegrades(t *testing.T) {
	all, s := nodes(5), Scheme{Segments: 256, Owners: 2, Strategy: DenyReadWrites}
	move := Move{Epoch: 2, Members: all[:3], Rebalance: true}
	stuck := Place(1, all).After(s, move)
	if stuck.Epoch != 1 || !stuck.Degraded(s.Strategy, all[:3], all[:3]) {
		t.Errorf("after losing two of five: epoch %d, stuck %v", stuck.Epoch, stuck.Stuck)
	}
	if back := stuck.After(s, Move{Epoch: 3, Members: all, Rebalance: true}); back.Stuck || back.Epoch != 1 {
		t.Errorf("after their return: epoch %d, stuck %v", back.Epoch, back.Stuck)
	}
	move.Force = true
	forced := stuck.After(s, move)
	if forced.Stuck || forced.Epoch != 2 || !forced.Survives(s, all[:3]) {
		t.Errorf("forced: epoch %d, stuck %v", forced.Epoch, forced.Stuck)
	}
	s.Strategy = AllowReadWrites
	if open := Place(1, all).After(s, Move{Epoch: 2, Members: all[:3], Rebalance: true}); open.Stuck || !open.Away.Same(all[3:]) {
		t.Errorf("an available cache: stuck %v, away %v", open.Stuck, open.Away.Names())
	}
}

func TestWithoutRebalancingNoSegmentGainsAnOwner(t *testing.T) {
	all, s := nodes(4), Scheme{Segments: 64, Owners: 2}
	before := Place(1, all[:3])
	after := before.After(s, Move{Epoch: 2, Members: all[1:]}).Table(s)
	for segment, owners := range before.Table(s) {
		if want := slices.DeleteFunc(owners, func(id NodeID) bool { return id == 1 }); !slices.Equal(after[segment], want) {
			t.Errorf("segment %d has the owners %v, want %v", segment, after[segment], want)
		}
	}
}
