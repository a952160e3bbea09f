package memory

import (
	"fmt"
	"math/rand/v2"
	"sync"
	"testing"
)

func TestTheBoundHoldsUnderConcurrentChanges(t *testing.T) {
	for _, bound := range []Bound{{Limit: 50}, {Limit: 40_000, InBytes: true}} {
		c := New(Options{Segments: 4, Bound: bound})
		var writers sync.WaitGroup
		for seed := range uint64(4) {
			writers.Go(func() {
				r := rand.New(rand.NewPCG(seed, 0))
				for range 5000 {
					n := r.IntN(400)
					switch s, key := c.Segment(n%4), fmt.Sprint(n); r.IntN(200) {
					case 0:
						s.Replace([]Item{{Key: key}})
					case 1, 2, 3, 4, 5, 6:
						s.Delete(key)
					default:
						s.Put(key, Entry{Value: make([]byte, r.IntN(1000))})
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
	s := New(Options{Segments: 1, Bound: Bound{Limit: 100}}).Segment(0)
	s.Put("hot", Entry{})
	for i := range 5000 {
		s.Put(fmt.Sprint(i), Entry{})
		if _, ok := s.Get("hot"); !ok {
			t.Fatalf("evicted after %d other writes", i)
		}
	}
}

func TestAFullCacheThatRefuses(t *testing.T) {
	c := New(Options{Segments: 1, Bound: Bound{Limit: 2, Refuse: true}})
	s := c.Segment(0)
	admit := func(key string, want bool) {
		t.Helper()
		if got := s.Admit(key, Entry{}, func() { s.Put(key, Entry{}) }); got != want {
			t.Errorf("%s: admitted is %v", key, got)
		}
	}
	admit("a", true)
	admit("b", true)
	admit("c", false)
	admit("a", true) // replacing takes no more room
	s.Delete("b")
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
			c, e, n := New(Options{Segments: 256, Bound: bound}), Entry{Value: make([]byte, 100)}, 0
			for b.Loop() {
				n = (n + 1) % 100_000
				c.Segment(n%256).Put(fmt.Sprint(n), e)
			}
		})
	}
}
