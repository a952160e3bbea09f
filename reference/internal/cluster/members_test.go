package cluster

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

func (r *rig) copies(cache string) int {
	total := 0
	for _, i := range r.running() {
		total += r.cache(i, cache).Memory().Len()
	}
	return total
}

func TestNodesComeAndGoUnderLoad(t *testing.T) {
	t.Parallel()
	r := newRig(t, 1)
	r.define("single", 1, topology.AllowReadWrites, testConfig{})
	r.define("double", 2, topology.DenyReadWrites, testConfig{})
	r.define("counted", 2, topology.DenyReadWrites, testConfig{})
	r.fill(0, "single", keys(200), "v")
	r.fill(0, "double", keys(200), "v")
	stop := r.load("counted")
	r.start(1, 2, 3)
	r.settled()
	if single, double := r.copies("single"), r.copies("double"); single != 200 || double != 400 {
		t.Errorf("the nodes hold %d and %d copies, want 200 and 400", single, double)
	}
	for _, i := range []int{0, 1, 2} { // the leader first
		r.leave(i)
		r.expect("single", keys(200), "v")
	}
	stop()
	r.expect("double", keys(200), "v")
	r.define("still led", 1, topology.AllowReadWrites, testConfig{})
}

func TestACrashLosesNothing(t *testing.T) {
	t.Parallel()
	r := newRig(t, 4)
	r.define("open", 2, topology.AllowReadWrites, testConfig{})
	r.define("counted", 2, topology.DenyReadWrites, testConfig{})
	r.fill(0, "open", keys(200), "v")
	stop := r.load("counted")
	r.kill(0)
	r.settled()
	r.kill(1)
	r.start(1, 0) // back before anybody has missed it
	r.settled()
	stop()
	r.expect("open", keys(200), "v")
	if got := r.copies("open"); got != 400 {
		t.Errorf("the nodes hold %d copies, want 400", got)
	}
}

func TestACrashDuringStateTransferLosesNothing(t *testing.T) {
	t.Parallel()
	for name, victim := range map[string]int{"the joiner": 3, "an old owner": 1} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, 3)
			r.define("c", 2, topology.DenyReadWrites, testConfig{})
			r.fill(0, "c", keys(200), "v")
			// Node 2 keeps its segments to itself for now, so the transfer cannot finish.
			release := r.cache(2, "c").stall(10)
			r.start(3)
			if r.node(3).State().Caches["c"].Placement.Stable() {
				t.Fatal("the transfer has finished already")
			}
			r.kill(victim)
			release()
			r.settled()
			r.expect("c", keys(200), "v")
		})
	}
}

// stall keeps the node from opening its primary segments from this index on.
func (c *Cache) stall(from int) (release func()) {
	var held []turn
	c.eachSegment(func(s *segment) {
		if s.index >= from {
			s.opening = make(turn, 1)
			s.opening <- struct{}{}
			held = append(held, s.opening)
		}
	})
	return func() {
		for _, t := range held {
			t.pass()
		}
	}
}

func TestRebalancingCanWait(t *testing.T) {
	t.Parallel()
	r := newRig(t, 2)
	r.define("c", 1, topology.AllowReadWrites, testConfig{})
	r.fill(0, "c", keys(100), "v")
	rebalance := func(on bool) {
		r.must(r.node(0).Propose(t.Context(), registry.Command{Rebalancing: &registry.Switch{Cache: "c", On: on}}))
	}
	rebalance(false)
	r.start(2)
	r.settled()
	r.expect("c", keys(100), "v")
	if got := r.cache(2, "c").Memory().Len(); got != 0 {
		t.Errorf("the joiner got %d entries", got)
	}
	rebalance(true)
	r.settled()
	if r.cache(2, "c").Memory().Len() == 0 {
		t.Error("the joiner got no entries")
	}
}

func TestANodeWithoutTheSecretCannotJoinOrCall(t *testing.T) {
	t.Parallel()
	r := newRig(t, 1)
	r.define("c", 2, topology.AllowReadWrites, testConfig{})
	r.must(r.put(0, "c", "k", "v"))
	for _, secret := range [][]byte{nil, []byte("another secret, just as long")} {
		o := r.options(1)
		o.Wire.Secret = secret
		if err := r.launch(1, o); !errors.Is(err, wire.ErrSecret) {
			t.Errorf("joining with the secret %q: %v", secret, err)
		}
		outsider, err := New(o)
		r.must(err)
		c := r.cache(0, "c")
		for _, kind := range []Kind{Get, Remove} {
			request := aboutCache(c, c.standing.Load().layout, opRequest{Op: Op{Kind: kind, Key: "k"}})
			if _, err := opCall.Call(t.Context(), outsider.exchange, peer(r.node(0).self), request); !errors.Is(err, wire.ErrNoAnswer) {
				t.Errorf("calling with the secret %q: %v", secret, err)
			}
		}
		outsider.Stop()
	}
	r.expect("c", []string{"k"}, "v")
}

func TestStartFailsWithItsReason(t *testing.T) {
	t.Parallel()
	r := newRig(t, 1)
	for want, change := range map[string]func(*Options){
		"already named":            func(o *Options) { o.Self.Name = "n0" },
		"1 of its initial 2 nodes": func(o *Options) { o.Join, o.InitialSize = nil, 2 },
		"cannot join":              func(o *Options) { o.Join = []string{r.fronts[5]} },
		"needs a cluster secret":   func(o *Options) { o.Wire = wire.Options{Listen: "0.0.0.0:0"} },
		"at least 16":              func(o *Options) { o.Wire.Secret = []byte("short") },
	} {
		o := r.options(1)
		o.JoinTimeout = 2 * time.Second
		change(&o)
		if err := r.launch(1, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestSurvivorsRecoverFromALostMajority(t *testing.T) {
	t.Parallel()
	r := newRig(t, 4)
	r.define("c", topology.Everywhere, topology.DenyReadWrites, testConfig{})
	r.fill(0, "c", keys(20), "v")
	if _, err := Recover(t.Context(), r.fronts[2], testSecret); !errors.Is(err, registry.ErrHasLeader) {
		t.Errorf("recovering a sound cluster: %v", err)
	}
	r.kill(0, 1)
	r.settled([]int{2, 3})
	if err := r.node(2).Propose(t.Context(), registry.Command{RemoveCache: "c"}); !errors.Is(err, registry.ErrNoMajority) {
		t.Errorf("a definition without a majority: %v", err)
	}
	_, err := Recover(t.Context(), r.fronts[2], testSecret)
	r.must(err)
	r.settled()
	r.expect("c", keys(20), "v")
	r.define("new", 2, topology.AllowReadWrites, testConfig{})
}

func TestAMajorityRestartedWithoutDataRejoins(t *testing.T) {
	t.Parallel()
	r := newRig(t, 2)
	r.define("c", 2, topology.DenyReadWrites, testConfig{})
	r.fill(0, "c", keys(20), "v")
	r.kill(0)
	r.start(0)
	r.settled()
	r.expect("c", keys(20), "v")
}

func TestANodeWithAFolderResumesItsCluster(t *testing.T) {
	t.Parallel()
	r, dir := newRig(t, 1), t.TempDir()
	restart := func() {
		r.kill(0)
		o := r.options(0)
		o.Dir = dir
		r.must(r.launch(0, o))
	}
	restart()
	r.define("c", 2, topology.DenyReadWrites, testConfig{})
	restart()
	r.must(r.put(0, "c", "k", "v"))
}
