package cluster

import (
	"flag"
	"maps"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")    // the command line still overrides these
	_ = flag.Set("test.parallel", "3") // the tests mostly wait for time-outs
	os.Exit(m.Run())
}

const (
	never   = ""
	deleted = "deleted"
)

func branch(states map[string]string) *duplicate {
	d := &duplicate{}
	for key, state := range states {
		switch state {
		case never:
		case deleted:
			d.Notes.bury(&record{Change: remove, Key: key})
		default:
			d.Items = append(d.Items, memory.Item{Key: key, Entry: memory.Entry{Value: []byte(state)}})
		}
	}
	return d
}

func merged(policy MergePolicy, branches ...*duplicate) map[string]string {
	values := map[string]string{}
	for _, it := range merge(branches, &Behaviour{Merge: policy}, &layout{}).Items {
		values[it.Key] = string(it.Entry.Value)
	}
	return values
}

func TestMergePolicies(t *testing.T) {
	for _, c := range []struct {
		preferred, other string
		want             [3]string // PreferredAlways, PreferredNonNull, RemoveAll
	}{
		{"p", "p", [3]string{"p", "p", "p"}},
		{"p", "o", [3]string{"p", "p", ""}},
		{"p", deleted, [3]string{"p", "p", ""}},
		{deleted, "o", [3]string{"", "o", ""}},
		{deleted, deleted, [3]string{}},
		{"p", never, [3]string{"p", "p", "p"}},
		{never, "o", [3]string{"o", "o", "o"}},
	} {
		for policy, want := range c.want {
			got := merged(MergePolicy(policy), branch(map[string]string{"k": c.preferred}), branch(map[string]string{"k": c.other}))
			if got["k"] != want {
				t.Errorf("policy %d of %q and %q gives %q, want %q", policy, c.preferred, c.other, got["k"], want)
			}
		}
	}
}

func TestAMergeInventsNothingAndLosesOnlyConflicts(t *testing.T) {
	sides := rapid.MapOf(rapid.SampledFrom([]string{"a", "b", "c", "d"}), rapid.SampledFrom([]string{"x", "y", deleted}))
	rapid.Check(t, func(t *rapid.T) {
		all := rapid.SliceOfN(sides, 2, 4).Draw(t, "sides")
		var branches []*duplicate
		opinions := map[string]map[string]bool{}
		for _, side := range all {
			branches = append(branches, branch(side))
			for key, state := range side {
				if opinions[key] == nil {
					opinions[key] = map[string]bool{}
				}
				opinions[key][state] = true
			}
		}
		policy := MergePolicy(rapid.IntRange(0, 2).Draw(t, "policy"))
		got := merged(policy, branches...)
		for key, held := range opinions {
			value, kept := got[key]
			if kept && !held[value] || !kept && len(held) == 1 && !held[deleted] || kept && len(held) > 1 && policy == RemoveAll {
				t.Fatalf("key %s was %v, and became %q", key, slices.Collect(maps.Keys(held)), value)
			}
		}
	})
}

func TestASideThatWasClearedCountsEveryKeyAsDeleted(t *testing.T) {
	cleared := &duplicate{}
	cleared.Notes.bury(&record{Change: wipe})
	if got := merged(PreferredAlways, cleared, branch(map[string]string{"k": "old"})); len(got) > 0 {
		t.Errorf("the merge brought back %v", got)
	}
}

func TestWhichCopiesCount(t *testing.T) {
	at := func(epoch, tenure, seq uint64) stamp { return stamp{Epoch: epoch, Tenure: tenure, Seq: seq} }
	first := origin{Stamp: at(1, 10, 5)}
	longer := origin{Stamp: at(1, 10, 9)} // with writes that nobody confirmed
	majority := origin{at(2, 20, 6), lineage{Rank: rank{Epoch: 2, Size: 3}, Ancestors: []stamp{first.Stamp}}}
	pair := origin{at(1, 30, 7), lineage{Rank: rank{Epoch: 1, Size: 2, First: "n1", Side: true}, Ancestors: []stamp{first.Stamp}}}
	otherPair := origin{at(1, 40, 8), lineage{Rank: rank{Epoch: 1, Size: 2, First: "n3", Side: true}, Ancestors: []stamp{first.Stamp}}}
	for name, c := range map[string]struct {
		strategy topology.Strategy
		copies   []origin
		want     []topology.NodeID
	}{
		"equal copies":                {topology.AllowReadWrites, []origin{first, first, {}}, []topology.NodeID{0}},
		"an ancestor is no conflict":  {topology.AllowReadWrites, []origin{first, majority}, []topology.NodeID{1}},
		"the majority is preferred":   {topology.AllowReadWrites, []origin{pair, first, majority}, []topology.NodeID{2, 0}},
		"a tie goes by name":          {topology.AllowReadWrites, []origin{otherPair, pair}, []topology.NodeID{1, 0}},
		"a later epoch outranks more": {topology.DenyReadWrites, []origin{longer, majority}, []topology.NodeID{1}},
		"forced sides merge":          {topology.DenyReadWrites, []origin{otherPair, first, pair}, []topology.NodeID{2, 0}},
		"a forced minority loses":     {topology.DenyReadWrites, []origin{pair, majority}, []topology.NodeID{1}},
	} {
		var held []holding
		for i, o := range c.copies {
			held = append(held, holding{topology.NodeID(i), o})
		}
		var got []topology.NodeID
		for _, h := range currentCopies(held, c.strategy) {
			got = append(got, h.node)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: copies %v count, want %v", name, got, c.want)
		}
	}
}
