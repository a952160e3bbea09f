package cluster

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/rs/zerolog"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

var testSecret = []byte("a secret of the test cluster")

// rig is a cluster in this process, over real sockets.
type rig struct {
	*network
	t      testing.TB
	nodes  [8]atomic.Pointer[Node]
	ports  [8]atomic.Pointer[string]
	fronts [8]string
	disks  [8]*testDisk // of the nodes that have one
}

// testHost reads a cache's behaviour from its definition.
type testHost struct{ disk *testDisk }

type testConfig struct {
	Merge           MergePolicy
	Async           bool
	L1              time.Duration
	RemoteTimeout   time.Duration
	TransferTimeout time.Duration
}

func (testHost) Install(*registry.State, map[string]*Cache) {}

func (h testHost) Behaviour(state *registry.State, name string) Behaviour {
	var c testConfig
	_ = wire.Unmarshal(state.Caches[name].Body, &c)
	b := Behaviour{
		Merge: c.Merge, Async: c.Async, L1Lifespan: c.L1, RemoteTimeout: 30 * time.Second, TransferTimeout: time.Minute, LockTimeout: 30 * time.Second,
		Compute: func(current *memory.Entry, _ []byte, _ uint64) (*memory.Entry, []byte) { // increments
			n := 0
			if current != nil {
				n, _ = strconv.Atoi(string(current.Value))
			}
			value := []byte(strconv.Itoa(n + 1))
			return &memory.Entry{Value: value}, value
		},
	}
	if c.RemoteTimeout > 0 {
		b.RemoteTimeout = c.RemoteTimeout
	}
	if c.TransferTimeout > 0 {
		b.TransferTimeout = c.TransferTimeout
	}
	if h.disk != nil {
		b.Bound, b.Stores = memory.Bound{Limit: 10}, h.disk.backing(name)
	}
	return b
}

func newRig(t testing.TB, size int, prepare ...func(*rig)) *rig {
	r := &rig{network: newNetwork(), t: t}
	for _, p := range prepare {
		p(r)
	}
	t.Cleanup(func() {
		r.heal()
		for i := range r.nodes {
			r.kill(i)
		}
	})
	for i := range r.fronts {
		r.fronts[i] = r.front(t, fmt.Sprintf("127.0.0.%d", i+1), func() string {
			if port := r.ports[i].Load(); port != nil {
				return *port
			}
			return ""
		})
	}
	r.start(0)
	r.start(indexes(size)[1:]...)
	return r
}

func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

func (r *rig) options(i int) Options {
	o := Options{
		Self: topology.Member{Name: fmt.Sprint("n", i)}, Log: zerolog.Nop(),
		Wire: wire.Options{Listen: fmt.Sprintf("127.0.0.%d:0", i+1), Advertise: r.fronts[i], Secret: testSecret},
	}
	if r.disks[i] != nil {
		o.Dir = r.disks[i].dir
	}
	for _, running := range r.running() {
		o.Join = append(o.Join, r.fronts[running])
	}
	return o
}

func (r *rig) launch(i int, o Options) error {
	n, err := New(o)
	if err != nil {
		return err
	}
	r.ports[i].Store(new(n.port.Bound()))
	if err := n.Start(r.t.Context(), testHost{r.disks[i]}); err != nil {
		n.Stop()
		return err
	}
	r.nodes[i].Store(n)
	return nil
}

func (r *rig) start(which ...int) {
	r.t.Helper()
	r.must(inParallel(len(which), func(i int) error { return r.launch(which[i], r.options(which[i])) }))
}

func (r *rig) kill(which ...int) {
	for _, i := range which {
		if n := r.nodes[i].Swap(nil); n != nil {
			n.Stop()
		}
	}
}

func (r *rig) leave(i int) {
	r.t.Helper()
	r.must(r.node(i).Leave(r.t.Context()))
	r.kill(i)
}

func (r *rig) running() []int {
	return slices.DeleteFunc(indexes(len(r.nodes)), func(i int) bool { return r.node(i) == nil })
}

func (r *rig) node(i int) *Node { return r.nodes[i].Load() }

func (r *rig) cache(i int, name string) *Cache { return r.node(i).picture.Load().caches[name] }

func (r *rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *rig) define(name string, owners int, strategy topology.Strategy, c testConfig) {
	r.t.Helper()
	r.must(r.node(r.running()[0]).Propose(r.t.Context(), registry.Command{DefineCache: &registry.DefineCache{
		Body: wire.Marshal(c), Scheme: topology.Scheme{Cache: name, Segments: 64, Owners: owners, Strategy: strategy},
		Durable: r.disks[0] != nil,
	}}))
}

func (r *rig) eventually(what string, ok func() bool) {
	r.t.Helper()
	for deadline := time.Now().Add(time.Minute); !ok(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			for _, i := range r.running() {
				n := r.node(i)
				r.t.Logf("n%d sees %v, members %v, led by %s", i, n.detector.View().Names(), n.State().Members.Names(), n.Coordinator().Name)
				for name, c := range n.picture.Load().caches {
					st := c.standing.Load()
					r.t.Logf("  %s: %+v %+v settled %v", name, st.layout.id, st.circumstances, st.layout.settled.Load())
				}
			}
			r.t.Fatal("never happened: " + what)
		}
	}
}

// settled waits until each side lists exactly its own nodes, and no cache is rebalancing.
func (r *rig) settled(sides ...[]int) {
	r.t.Helper()
	whole := len(sides) == 0
	if whole {
		sides = [][]int{r.running()}
	}
	r.eventually(fmt.Sprint("the sides settle as ", sides), func() bool {
		for _, side := range sides {
			for _, i := range side {
				n := r.node(i)
				if len(n.Members()) != len(side) || whole && (len(n.State().Members) != len(side) || n.State().Index != r.node(side[0]).State().Index) {
					return false
				}
				for _, c := range n.picture.Load().caches {
					if c.Health() == Rebalancing {
						return false
					}
				}
			}
		}
		return true
	})
}

func (r *rig) put(i int, cache, key, value string) error {
	_, err := r.cache(i, cache).Do(Op{Kind: Put, Key: key, Entry: memory.Entry{Value: []byte(value)}})
	return err
}

func (r *rig) get(i int, cache, key string) (string, error) {
	result, err := r.cache(i, cache).Do(Op{Kind: Get, Key: key})
	return string(result.Entry.Value), err
}

func keys(n int) []string {
	all := make([]string, n)
	for i := range all {
		all[i] = fmt.Sprint("key", i)
	}
	return all
}

func (r *rig) fill(i int, cache string, keys []string, value string) {
	r.t.Helper()
	for _, key := range keys {
		r.must(r.put(i, cache, key, value))
	}
}

// expect checks that every running node reads this value, empty meaning absent, for each key.
func (r *rig) expect(cache string, keys []string, want string) {
	r.t.Helper()
	for _, i := range r.running() {
		for _, key := range keys {
			if got, err := r.get(i, cache, key); got != want || err != nil {
				r.t.Fatalf("n%d reads %s of %s as %q (%v), want %q", i, key, cache, got, err, want)
			}
		}
	}
}

// load increments counters from every running node until the returned function is called. That checks what
// linearizability means for them: no increment is lost or counted twice, and no read goes back in time.
func (r *rig) load(cache string) (stop func()) {
	type tally struct {
		acknowledged, open, highest atomic.Int64
		results                     sync.Map
	}
	tallies, names := make([]tally, 12), keys(12)
	var done atomic.Bool
	var wg sync.WaitGroup
	step := func(c *Cache, k int, op Op) {
		t := &tallies[k]
		op.Key = names[k]
		floor := t.highest.Load()
		result, err := c.Do(op)
		n, _ := strconv.ParseInt(string(result.Entry.Value), 10, 64)
		switch {
		case errors.Is(err, ErrUnknown):
			t.open.Add(1)
		case err != nil:
		case n < floor:
			r.t.Errorf("%s went back from %d to %d", op.Key, floor, n)
		case op.Kind == Compute:
			t.acknowledged.Add(1)
			if _, twice := t.results.LoadOrStore(n, true); twice {
				r.t.Errorf("two increments of %s gave %d", op.Key, n)
			}
			fallthrough
		default:
			for seen := floor; seen < n && !t.highest.CompareAndSwap(seen, n); {
				seen = t.highest.Load()
			}
		}
	}
	for worker := range 2 * len(r.nodes) {
		wg.Go(func() {
			for round := worker; !done.Load() && pause(r.t.Context(), 40*time.Millisecond); round++ {
				if n := r.node(worker / 2); n != nil {
					step(n.picture.Load().caches[cache], round%len(names), Op{Kind: []Kind{Get, Compute}[worker%2]})
				}
			}
		})
	}
	r.t.Cleanup(wg.Wait)
	r.eventually("the load gets going", func() bool { return tallies[0].acknowledged.Load() > 0 })
	return func() {
		r.t.Helper()
		done.Store(true)
		wg.Wait()
		for k, key := range names {
			value, err := r.get(r.running()[0], cache, key)
			n, _ := strconv.ParseInt(value, 10, 64)
			if low := tallies[k].acknowledged.Load(); err != nil || n < low || n > low+tallies[k].open.Load() {
				r.t.Errorf("%s is %d (%v) after %d acknowledged increments and %d open ones", key, n, err, low, tallies[k].open.Load())
			}
			r.expect(cache, []string{key}, value)
		}
	}
}
