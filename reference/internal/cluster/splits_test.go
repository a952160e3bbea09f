package cluster

import (
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
)

// ownersOn counts the owners of a key that are on a side.
func (r *rig) ownersOn(side []int, cache, key string) int {
	return len(r.cache(side[0], cache).Owners(key).Where(func(m topology.Member) bool {
		return slices.ContainsFunc(side, func(i int) bool { return r.node(i).self.ID == m.ID })
	}))
}

func (r *rig) leader() int {
	return slices.IndexFunc(r.running(), func(i int) bool { return r.node(i).registry.Leading() })
}

func others(i int) []int { return slices.Delete(indexes(4), i, i+1) }

func TestConsistentCachesStayLinearizable(t *testing.T) {
	t.Parallel()
	for name, fault := range map[string]func(*rig){
		"two and two": func(r *rig) {
			r.cut(dropped, []int{0, 1}, []int{2, 3})
			r.settled([]int{0, 1}, []int{2, 3})
		},
		"the leader alone": func(r *rig) {
			alone := max(r.leader(), 0)
			r.cut(dropped, []int{alone}, others(alone))
			r.settled([]int{alone}, others(alone))
			r.must(r.put(others(alone)[0], "c", "written by the majority", "v"))
		},
		"one way": func(r *rig) {
			r.set(dropped, others(3), []int{3})
			r.settled([]int{3}, others(3))
		},
		"paused": func(r *rig) {
			r.cut(heldBack, []int{2}, others(2))
			r.settled(others(2))
		},
		"flapping": func(r *rig) {
			for i, outage := range []time.Duration{300, 3200, 1500, 3800} { // on both sides of the time to detection
				r.cut(dropped, []int{i}, others(i))
				pause(r.t.Context(), outage*time.Millisecond)
				r.heal()
				pause(r.t.Context(), 200*time.Millisecond)
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, 4)
			r.define("c", 2, topology.DenyReadWrites, testConfig{})
			r.define("everywhere", topology.Everywhere, topology.DenyReadWrites, testConfig{})
			stop, stopEverywhere := r.load("c"), r.load("everywhere")
			fault(r)
			r.heal()
			r.settled()
			stop()
			stopEverywhere()
		})
	}
}

func TestDegradedSidesServeByOwners(t *testing.T) {
	t.Parallel()
	r := newRig(t, 4)
	for _, name := range []string{"deny", "forced"} {
		r.define(name, 2, topology.DenyReadWrites, testConfig{})
	}
	r.define("reads", 2, topology.AllowReads, testConfig{})
	r.define("impatient", topology.Everywhere, topology.DenyReadWrites, testConfig{RemoteTimeout: 200 * time.Millisecond})
	for _, name := range []string{"deny", "reads", "forced"} {
		r.fill(0, name, keys(60), "old")
	}
	side := []int{2, 3}
	r.cut(dropped, []int{0, 1}, side)
	if err := r.put(2, "impatient", "k", "v"); !errors.Is(err, ErrUnknown) && !errors.Is(err, ErrUnavailable) {
		t.Errorf("a write across the cut: %v", err)
	}
	r.settled([]int{0, 1}, side)

	var written, refused []string
	for _, key := range keys(60) {
		here := r.ownersOn(side, "deny", key)
		for cache, fewest := range map[string]int{"deny": 2, "reads": 1} {
			if value, err := r.get(2, cache, key); (here >= fewest) != (err == nil && value == "old") {
				t.Errorf("%s: reading a key with %d owners here gives %q, %v", cache, here, value, err)
			}
			if err := r.put(3, cache, key, "new"); here == 2 && err != nil || here < 2 && !errors.Is(err, ErrUnavailable) {
				t.Errorf("%s: writing a key with %d owners here: %v", cache, here, err)
			}
		}
		if here == 2 {
			written = append(written, key)
		} else {
			refused = append(refused, key)
		}
	}
	if _, err := r.cache(2, "deny").Size(); !errors.Is(err, ErrUnavailable) {
		t.Errorf("the size of a degraded cache: %v", err)
	}
	r.must(r.cache(2, "forced").SetAvailable(t.Context(), true))
	r.fill(3, "forced", keys(30), "new")

	r.heal()
	r.settled()
	for _, cache := range []string{"deny", "reads"} {
		r.expect(cache, written, "new")
		r.expect(cache, refused, "old")
	}
	r.expect("forced", keys(30), "new")
	r.expect("forced", keys(60)[30:], "old")
}

func TestSidesMergeByPolicy(t *testing.T) {
	t.Parallel()
	for _, sides := range [][2][]int{{{0, 1}, {2, 3}}, {{1, 2, 3}, {0}}} {
		t.Run(fmt.Sprint(sides), func(t *testing.T) {
			t.Parallel()
			r, all := newRig(t, 4), keys(100)
			preferred, other := sides[0][0], sides[1][0]
			both, removedHere, removedThere, untouched, added := all[:20], all[20:40], all[40:60], all[60:80], all[80:]
			policies := map[string][3]string{"0": {"p", "", "p"}, "1": {"p", "o", "p"}, "2": {"", "", ""}}
			for name := range policies {
				r.define(name, 2, topology.AllowReadWrites, testConfig{Merge: MergePolicy(name[0] - '0')})
				r.fill(0, name, all[:80], "old")
			}
			r.cut(dropped, sides[0], sides[1])
			r.settled(sides[0], sides[1])
			for name := range policies {
				r.fill(preferred, name, all[:60], "p")
				r.fill(other, name, slices.Concat(all[:60], added), "o")
				for node, gone := range map[int][]string{preferred: removedHere, other: removedThere} {
					for _, key := range gone {
						_, err := r.cache(node, name).Do(Op{Kind: Remove, Key: key})
						r.must(err)
					}
				}
			}
			r.heal()
			r.settled()
			for name, want := range policies {
				r.expect(name, both, want[0])
				r.expect(name, removedHere, want[1])
				r.expect(name, removedThere, want[2])
				r.expect(name, untouched, "old")
				r.expect(name, added, "o")
			}
		})
	}
}

func TestNoNodeReadsAnOverwrittenCopy(t *testing.T) {
	t.Parallel()
	r := newRig(t, 4)
	r.define("near", 2, topology.AllowReadWrites, testConfig{L1: time.Hour})
	r.define("async", topology.Everywhere, topology.AllowReadWrites, testConfig{Async: true})
	for round, value := range []string{"a", "b", "c"} {
		r.fill(round, "near", keys(20), value)
		r.expect("near", keys(20), value)
	}
	held := 0
	r.cache(0, "near").eachSegment(func(s *segment) { held += len(s.near.entries) })
	if held == 0 {
		t.Error("the L1 holds nothing")
	}
	r.must(r.cache(1, "near").Clear())
	r.expect("near", keys(20), "")

	r.fill(0, "async", keys(20), "v")
	r.eventually("asynchronous writes reach every owner", func() bool { return r.copies("async") == 80 })
}
