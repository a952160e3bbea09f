package cluster

import (
	"fmt"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

// Run these with -benchtime 1x: each takes one cluster through its life.

func timed(b *testing.B, unit string, fn func()) {
	start := time.Now()
	fn()
	b.ReportMetric(time.Since(start).Seconds(), unit)
}

func BenchmarkSplit(b *testing.B) {
	for _, sides := range [][2][]int{{{0, 1}, {2, 3}}, {{0}, {1, 2, 3}}} {
		b.Run(fmt.Sprintf("%d|%d", len(sides[0]), len(sides[1])), func(b *testing.B) {
			var r *rig
			timed(b, "s/form", func() {
				r = newRig(b, 4)
				r.settled()
			})
			r.define("deny", 2, topology.DenyReadWrites, testConfig{})
			r.define("open", 2, topology.AllowReadWrites, testConfig{})
			r.fill(0, "deny", keys(1000), "v")
			r.fill(0, "open", keys(1000), "v")
			timed(b, "s/notice", func() {
				r.cut(dropped, sides[0], sides[1])
				r.settled(sides[0], sides[1])
			})
			timed(b, "s/heal", func() {
				r.heal()
				r.settled()
			})
		})
	}
}

// hammer writes and reads through the nodes without rest, until the returned function is called.
func (r *rig) hammer(cache string, nodes, clients int) (stop func() (done, failed int64, slowest time.Duration)) {
	var ended atomic.Bool
	var done, failed, slowest atomic.Int64
	var wg sync.WaitGroup
	for client := range clients {
		wg.Go(func() {
			for c := r.cache(client%nodes, cache); !ended.Load(); {
				n, start := done.Add(1), time.Now()
				op := Op{Kind: []Kind{Get, Put}[n%2], Key: fmt.Sprint("key", n/2%10_000), Entry: memory.Entry{Value: make([]byte, 100)}}
				if _, err := c.Do(op); err != nil {
					failed.Add(1)
				}
				slowest.Store(max(slowest.Load(), int64(time.Since(start))))
			}
		})
	}
	return func() (int64, int64, time.Duration) {
		ended.Store(true)
		wg.Wait()
		return done.Load(), failed.Load(), time.Duration(slowest.Load())
	}
}

func BenchmarkFullLoad(b *testing.B) {
	const period = 20 * time.Second
	r := newRig(b, 4)
	r.define("c", 2, topology.DenyReadWrites, testConfig{})
	stop := r.hammer("c", 4, 64*runtime.GOMAXPROCS(0))
	doubts := 0
	for start := time.Now(); time.Since(start) < period; time.Sleep(20 * time.Millisecond) {
		for _, i := range r.running() {
			doubts += 4 - len(r.node(i).Members())
		}
	}
	done, failed, _ := stop()
	b.ReportMetric(float64(done)/period.Seconds(), "ops/s")
	b.ReportMetric(float64(failed), "failed")
	b.ReportMetric(float64(doubts), "nodes-missed")
}

func BenchmarkJoin(b *testing.B) {
	const entries = 1_000_000
	r := newRig(b, 1)
	r.must(r.node(0).Propose(b.Context(), registry.Command{DefineCache: &registry.DefineCache{
		Scheme: topology.Scheme{Cache: "c", Segments: 256, Owners: 2},
	}}))
	r.fill(0, "c", keys(entries), strings.Repeat("v", 100))
	stop := r.hammer("c", 1, 4)
	timed(b, "s/join", func() { // the second of two owners gets every entry
		r.start(1)
		r.settled()
	})
	_, failed, slowest := stop()
	if got := r.cache(1, "c").Memory().Len(); got != entries {
		b.Fatalf("the joiner holds %d entries", got)
	}
	b.ReportMetric(float64(failed), "failed")
	b.ReportMetric(slowest.Seconds(), "s/slowest-op")
}
