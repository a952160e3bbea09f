package memory

import (
	"fmt"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

func bounded(segments int, b Bound) *Cache {
	return New(Options{Segmenter: store.Segmenter{Segments: segments}, Bound: b}, func() Mirror { return nil })
}

func TestTheBoundHoldsUnderConcurrentChanges(t *testing.T) {
	for _, bound := range []Bound{{Limit: 50}, {Limit: 40_000, InBytes: true}} {
		c := bounded(4, bound)
		var writers sync.WaitGroup
		for seed := range uint64(4) {
			writers.Go(func() {
				r := rand.New(rand.NewPCG(seed, 0))
				for range 5000 {
					n := r.IntN(400)
					switch s, key := c.Segment(n%4), fmt.Sprint(n); r.IntN(200) {
					case 0:
						_ = s.Replace([]Item{{Key: key}})
					case 1, 2, 3, 4, 5, 6:
						_ = s.Delete(key, How{})
					default:
						_ = s.Put(key, Entry{Value: make([]byte, r.IntN(1000))}, How{})
						s.Get(key)
					}
				}
			})
		}
		writers.Wait()
		used := int64(c.Len())
		if bound.InBytes {
			used = c.Bytes()
		}
		k := c.keeper
		if used > bound.Limit || used != k.used.Load() || k.policy.EstimatedSize() != c.Len() || c.Evictions() == 0 {
			t.Errorf("%+v: holds %d and counts %d; %d entries, %d in the policy", bound, used, k.used.Load(), c.Len(), k.policy.EstimatedSize())
		}
	}
}

func TestWhatIsUsedOutlivesAScan(t *testing.T) {
	s := bounded(1, Bound{Limit: 100}).Segment(0)
	_ = s.Put("hot", Entry{}, How{})
	for i := range 5000 {
		_ = s.Put(fmt.Sprint(i), Entry{}, How{})
		if _, ok := s.Get("hot"); !ok {
			t.Fatalf("evicted after %d other writes", i)
		}
	}
}

func TestAFullCacheThatRefuses(t *testing.T) {
	c := bounded(1, Bound{Limit: 2, Refuse: true})
	s := c.Segment(0)
	admit := func(key string, want bool) {
		t.Helper()
		if got := s.Admit(key, Entry{}, func() { _ = s.Put(key, Entry{}, How{}) }); got != want {
			t.Errorf("%s: admitted is %v", key, got)
		}
	}
	admit("a", true)
	admit("b", true)
	admit("c", false)
	admit("a", true) // replacing takes no more room
	_ = s.Delete("b", How{})
	admit("c", true)
	c.Resize(3)
	admit("d", true)
	if c.Len() != 3 || c.Evictions() != 0 {
		t.Errorf("%d entries, %d evictions", c.Len(), c.Evictions())
	}
}

func BenchmarkPut(b *testing.B) {
	for name, bound := range map[string]Bound{"unbounded": {}, "evicting": {Limit: 10_000}} {
		b.Run(name, func(b *testing.B) {
			c, e, n := bounded(256, bound), Entry{Value: make([]byte, 100)}, 0
			for b.Loop() {
				n = (n + 1) % 100_000
				_ = c.Segment(n%256).Put(fmt.Sprint(n), e, How{})
			}
		})
	}
}
