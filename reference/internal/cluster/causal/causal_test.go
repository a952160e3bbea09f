package causal

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

func shown(e *store.Entry) string {
	if e == nil {
		return "absent"
	}
	return string(e.Value)
}

// Three sites with skewed clocks write and remove, while their messages are delayed, reordered and repeated.
func TestSitesAgreeWhateverTheOrderOfMessages(t *testing.T) {
	type message struct {
		to    int
		state State
	}
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 0))
		var sites [3]State
		var sent []message
		for step := range 25 {
			if random.IntN(2) == 0 && len(sent) > 0 {
				m := sent[random.IntN(len(sent))]
				sites[m.to] = Merge(sites[m.to], m.state)
				continue
			}
			at, e := random.IntN(3), &store.Entry{Value: fmt.Append(nil, step)}
			if random.IntN(3) == 0 {
				e = nil
			}
			now := int64(step + 7*at)
			sites[at] = sites[at].Next(fmt.Sprint(at), e, now, now*int64(random.IntN(3))/3)
			if got := sites[at].Value(AlwaysRemove); got != e {
				t.Fatalf("seed %d: a site wrote %s and reads %s", seed, shown(e), shown(got))
			}
			sent = append(sent, message{(at + 1) % 3, sites[at]}, message{(at + 2) % 3, sites[at]})
		}
		for _, i := range random.Perm(len(sent)) {
			sites[sent[i].to] = Merge(sites[sent[i].to], sent[i].state)
		}
		for p := range AlwaysRemove + 1 {
			if a, b, c := sites[0].Value(p), sites[1].Value(p), sites[2].Value(p); a != b || b != c || len(sites[0].Writes) == 0 {
				t.Fatalf("seed %d, policy %d: the sites have %s, %s and %s", seed, p, shown(a), shown(b), shown(c))
			}
		}
	}
}

func TestOnlyConcurrentWritesAreAConflict(t *testing.T) {
	red, blue := &store.Entry{Value: []byte("red")}, &store.Entry{Value: []byte("blue")}
	first := State{}.Next("LON", red, 100, 0)
	for name, c := range map[string]struct {
		second State
		want   *store.Entry
	}{
		"a write that has seen the first, by a slow clock": {first.Next("NYC", blue, 5, 0), blue},
		"one after the first was forgotten":                {State{}.Next("NYC", blue, 5, first.Latest()), blue},
		"a later one that has not seen it":                 {State{}.Next("NYC", blue, 900, 0), red},
	} {
		if got := Merge(first, c.second).Value(FirstSite); got != c.want {
			t.Errorf("%s gives %s", name, shown(got))
		}
	}
}
