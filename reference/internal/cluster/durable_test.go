package cluster

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
	"github.com/gridcheck/gridcheck/reference/internal/store"
	"github.com/gridcheck/gridcheck/reference/internal/store/storetest"
)

// testDisk is what outlives a node: its Raft log, and a store for each cache.
type testDisk struct {
	dir     string
	shelves sync.Map // cache -> *testShelf
	crashed atomic.Bool
}

type testShelf struct {
	storetest.Map
	disk  *testDisk
	marks sync.Map
	slow  func(key string) // runs before each write
}

func (s *testShelf) Mark(_ context.Context, segment int, note []byte) error {
	if s.disk.crashed.Load() {
		return errors.New("the process is gone")
	}
	s.marks.Store(segment, note)
	return nil
}

func (s *testShelf) Marked(segment int) ([]byte, error) {
	note, _ := s.marks.Load(segment)
	data, _ := note.([]byte)
	return data, nil
}

func (s *testShelf) Write(ctx context.Context, changes []store.Change) error {
	if s.slow != nil {
		s.slow(changes[0].Key)
	}
	return s.Map.Write(ctx, changes)
}

func (d *testDisk) shelf(cache string) *testShelf {
	s, _ := d.shelves.LoadOrStore(cache, &testShelf{disk: d})
	return s.(*testShelf)
}

func (d *testDisk) backing(cache string) func(store.Segmenter) memory.Backing {
	return func(store.Segmenter) memory.Backing {
		return memory.Backing{Tiers: []memory.Tier{{Store: d.shelf(cache)}}, Marks: d.shelf(cache)}
	}
}

func withDisks(r *rig) {
	for i := range r.disks {
		r.disks[i] = &testDisk{dir: r.t.TempDir()}
	}
}

// crash kills nodes without the marks of a clean stop.
func (r *rig) crash(which ...int) {
	for _, i := range which {
		r.disks[i].crashed.Store(true)
		defer r.disks[i].crashed.Store(false)
	}
	_ = inParallel(len(which), func(i int) error { r.kill(which[i]); return nil })
}

func (r *rig) awake(cache string) {
	r.t.Helper()
	r.settled()
	r.eventually("the cache serves", func() bool {
		return !slices.ContainsFunc(r.running(), func(i int) bool { return r.cache(i, cache).Health() != Healthy })
	})
}

func TestANodeThatReturnsWithItsDiskBringsBackNothingOld(t *testing.T) {
	t.Parallel()
	r := newRig(t, 3, withDisks)
	r.define("merging", 2, topology.AllowReadWrites, testConfig{Merge: RemoveAll})
	r.define("consistent", 2, topology.DenyReadWrites, testConfig{})
	r.define("single", 1, topology.AllowReadWrites, testConfig{})
	r.define("single consistent", 1, topology.DenyReadWrites, testConfig{})
	all := keys(300)
	for _, cache := range []string{"merging", "consistent", "single", "single consistent"} {
		r.fill(0, cache, all, "old")
	}
	r.crash(2)
	r.settled()
	for _, cache := range []string{"merging", "consistent"} {
		r.fill(0, cache, all[:100], "new")
		for _, key := range all[100:200] {
			_, err := r.cache(1, cache).Do(Op{Kind: Remove, Key: key})
			r.must(err)
		}
	}
	r.fill(0, "single", all[:100], "new")
	r.start(2)
	r.awake("single consistent")
	for _, cache := range []string{"merging", "consistent", "single"} {
		r.expect(cache, all[:100], "new")
		r.expect(cache, all[200:], "old")
	}
	r.expect("merging", all[100:200], "")
	r.expect("consistent", all[100:200], "")
	r.expect("single consistent", all, "old")
}

func TestAWholeClusterResumes(t *testing.T) {
	t.Parallel()
	r := newRig(t, 3, withDisks)
	r.define("c", 2, topology.DenyReadWrites, testConfig{})
	r.define("idle", 2, topology.AllowReadWrites, testConfig{})
	r.fill(0, "idle", keys(200), "kept")
	stop := r.load("c")
	r.crash(0, 1, 2)
	r.start(0, 1, 2)
	r.awake("c")
	stop()
	r.expect("idle", keys(200), "kept")

	written := func() (n int) {
		for _, d := range r.disks[:3] {
			n += d.shelf("idle").Writes()
		}
		return n
	}
	before := written()
	r.must(r.node(1).Halt(t.Context()))
	for i := range 3 {
		<-r.node(i).Halted()
	}
	r.kill(0, 1, 2)
	r.start(0, 1)
	if _, err := r.get(0, "idle", "key1"); !errors.Is(err, ErrUnavailable) {
		t.Fatalf("a read before all nodes are back: %v", err)
	}
	r.start(2)
	r.awake("idle")
	if r.expect("idle", keys(200), "kept"); written() != before {
		t.Errorf("a clean restart rewrote %d entries", written()-before)
	}
}

func TestAFailingStoreIsNeverAcknowledged(t *testing.T) {
	t.Parallel()
	r := newRig(t, 2, withDisks)
	r.define("c", 2, topology.AllowReadWrites, testConfig{RemoteTimeout: 300 * time.Millisecond})
	primary := map[string]int{"n0": 0, "n1": 1}[r.cache(0, "c").Owners("k")[0].Name]
	for _, c := range []struct {
		node          int
		failure, want error
	}{{primary, store.ErrRefused, ErrUnavailable}, {primary, errors.New("cut off"), ErrUnknown}, {1 - primary, store.ErrRefused, ErrUnknown}} {
		r.eventually("a write succeeds", func() bool { return r.put(0, "c", "k", "good") == nil })
		r.disks[c.node].shelf("c").Fail(c.failure)
		if err := r.put(primary, "c", "k", "bad"); !errors.Is(err, c.want) {
			t.Errorf("with %v on n%d: %v, want %v", c.failure, c.node, err, c.want)
		}
		if r.disks[c.node].shelf("c").Fail(nil); c.node == primary {
			r.expect("c", []string{"k"}, "good")
		}
	}
	r.eventually("the backup catches up", func() bool { return r.disks[1-primary].shelf("c").Values()["k"] == "bad" })
}

func TestACommitIsAcknowledgedOnlyOnceTheStoreHasIt(t *testing.T) {
	t.Parallel()
	r := newRig(t, 1, withDisks)
	r.define("c", 1, topology.AllowReadWrites, testConfig{})
	shelf := r.disks[0].shelf("c")
	for failure, want := range map[error]string{store.ErrRefused: "new", store.ErrUnfit: "old"} {
		r.fill(0, "c", keys(1), "old")
		shelf.Fail(failure)
		if err := r.transaction(0, "c", keys(1), "new").Commit(); !errors.Is(err, ErrUnknown) {
			t.Errorf("with %v: %v", failure, err)
		}
		shelf.Fail(nil)
		if _, err := r.cache(0, "c").Inspect("key0"); err != nil || shelf.Values()["key0"] != want { // it waits for the lock
			t.Errorf("with %v the store has %v: %v", failure, shelf.Values(), err)
		}
	}
}

func TestAStateTransferThatTimesOutIsTriedAgain(t *testing.T) {
	t.Parallel()
	r := newRig(t, 1, withDisks)
	r.define("c", 2, topology.AllowReadWrites, testConfig{TransferTimeout: 100 * time.Millisecond})
	r.fill(0, "c", keys(200), "v")
	// The new node's store hangs on the segments that are sent to it, so only a time-out lets the sender go on.
	var attempts atomic.Int32
	hanging, release := context.WithCancel(t.Context())
	defer release()
	r.disks[1].shelf("c").slow = func(key string) {
		if r.cache(0, "c").Owners(key)[0].Name == "n0" {
			attempts.Add(1)
			<-hanging.Done()
		}
	}
	r.start(1)
	r.eventually("more transfers have begun than run at a time", func() bool { return attempts.Load() > transfers })
	release()
	r.awake("c")
	r.kill(0)
	if held := len(r.disks[1].shelf("c").Values()); held != 200 {
		t.Errorf("the new node has %d of 200 entries", held)
	}
}

func TestWhichCopiesFromDiskCount(t *testing.T) {
	copyOf := func(epoch, tenure, seq, root uint64, from source) holding {
		return holding{topology.NodeID(tenure), origin{stamp{Epoch: epoch, Tenure: tenure, Seq: seq}, lineage{Roots: []uint64{root}, Source: from}}}
	}
	for name, c := range map[string]struct {
		held []holding
		want []topology.NodeID
	}{
		"a later epoch wins":               {[]holding{copyOf(1, 1, leap, 7, stopped), copyOf(2, 2, 5, 7, crashed)}, []topology.NodeID{2}},
		"a running node wins a tie":        {[]holding{copyOf(2, 1, leap, 7, crashed), copyOf(2, 2, 5, 7, running)}, []topology.NodeID{2}},
		"a clean stop wins a tie":          {[]holding{copyOf(2, 1, leap, 7, crashed), copyOf(2, 2, 5, 7, stopped)}, []topology.NodeID{2}},
		"of two crashes the first counts":  {[]holding{copyOf(2, 1, leap, 7, crashed), copyOf(2, 2, leap, 7, crashed)}, []topology.NodeID{1}},
		"unrelated copies are both merged": {[]holding{copyOf(1, 1, leap, 7, crashed), copyOf(2, 2, 5, 8, running)}, []topology.NodeID{1, 2}},
	} {
		var got []topology.NodeID
		for _, h := range currentCopies(c.held, topology.AllowReadWrites) {
			got = append(got, h.node)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
