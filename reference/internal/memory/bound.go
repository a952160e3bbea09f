package memory

import (
	"math"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/maypok86/otter/v2"
)

// Bound limits what one node holds of a cache. The zero value is no limit.
type Bound struct {
	Limit   int64
	InBytes bool // otherwise Limit counts entries
	Refuse  bool // a full cache admits nothing more, and evicts nothing
}

// entryOverhead is what an entry of a bounded cache costs in the segment's map and in the policy.
const entryOverhead = 176

// footprint estimates the memory of an entry. The allocator rounds a size up by an eighth at most,
// and the policy has a copy of the key.
func footprint(keyLen, packedLen int) int64 {
	return int64(packedLen + packedLen/8 + keyLen + entryOverhead)
}

// keeper holds a cache to its bound. The policy (W-TinyLFU) only picks the victims. It changes
// together with a segment, under that segment's lock; its victims wait in a list, because
// removing them takes the locks of other segments.
type keeper struct {
	inBytes bool
	limit   atomic.Int64
	used    atomic.Int64
	policy  *otter.Cache[string, resident] // nil when the bound refuses

	admission sync.Mutex
	mu        sync.Mutex
	victims   []otter.DeletionEvent[string, resident]
	evictions atomic.Int64
}

type resident struct {
	segment *Segment
	weight  uint32
}

func newKeeper(b Bound) *keeper {
	if b.Limit <= 0 {
		return nil
	}
	k := &keeper{inBytes: b.InBytes}
	k.limit.Store(b.Limit)
	if !b.Refuse {
		k.policy = otter.Must(&otter.Options[string, resident]{
			MaximumWeight:    uint64(b.Limit),
			Weigher:          func(_ string, r resident) uint32 { return r.weight },
			Executor:         func(work func()) { work() },
			OnAtomicDeletion: k.condemn,
		})
	}
	return k
}

func (k *keeper) evicts() bool { return k != nil && k.policy != nil }

func (k *keeper) weigh(keyLen, packedLen int) int64 {
	if k.inBytes {
		return footprint(keyLen, packedLen)
	}
	return 1
}

func (k *keeper) condemn(e otter.DeletionEvent[string, resident]) {
	if e.WasEvicted() {
		k.mu.Lock()
		defer k.mu.Unlock()
		k.victims = append(k.victims, e)
	}
}

// stored notes that key now holds p in place of old, which may be empty.
func (k *keeper) stored(s *Segment, key string, old, p packed) {
	weight := k.weigh(len(key), len(p))
	if k.used.Add(weight); old != "" {
		k.used.Add(-k.weigh(len(key), len(old)))
	}
	if k.evicts() {
		// The key may be a slice of a value, which the policy must not keep alive.
		k.policy.Set(strings.Clone(key), resident{s, uint32(min(weight, math.MaxUint32))})
	}
}

// spare takes back a victim that must stay in memory for now.
func (k *keeper) spare(s *Segment, key string, p packed) { k.stored(s, key, p, p) }

func (k *keeper) full() bool {
	return k != nil && (k.used.Load() >= k.limit.Load() || k.evictions.Load() > 0)
}

func (k *keeper) removed(key string, p packed) {
	if k.used.Add(-k.weigh(len(key), len(p))); k.evicts() {
		k.policy.Invalidate(key)
	}
}

// trim evicts down to the limit. The caller holds no segment's lock.
func (k *keeper) trim() {
	if !k.evicts() {
		return
	}
	if k.used.Load() > k.limit.Load() {
		k.policy.CleanUp()
	}
	k.mu.Lock()
	victims := k.victims
	k.victims = nil
	k.mu.Unlock()
	for _, v := range victims {
		s := v.Value.segment
		s.mu.Lock()
		if _, writtenAgain := k.policy.GetEntryQuietly(v.Key); !writtenAgain && s.evict(v.Key) {
			k.evictions.Add(1)
		}
		s.mu.Unlock()
	}
}

// Evictions counts the entries evicted so far.
func (c *Cache) Evictions() int64 {
	if c.keeper == nil {
		return 0
	}
	return c.keeper.evictions.Load()
}

// Resize changes the limit of a bounded cache, and evicts down to it.
func (c *Cache) Resize(limit int64) {
	if k := c.keeper; k != nil && k.limit.Swap(limit) != limit && k.evicts() {
		k.policy.SetMaximum(uint64(limit))
		k.trim()
	}
}

// Bytes estimates the memory that the entries take, as a bound in bytes counts it.
func (c *Cache) Bytes() int64 {
	var n int64
	for i := range c.segments {
		n += c.segments[i].bytes.Load()
	}
	return n
}

// Admit calls store, unless the bound refuses and e does not fit under key. No other Admit runs meanwhile.
func (s *Segment) Admit(key string, e Entry, store func()) bool {
	if k := s.keeper; k != nil && !k.evicts() {
		k.admission.Lock()
		defer k.admission.Unlock()
		growth := k.weigh(len(key), len(key)+len(e.Value)+typicalHead)
		if old, ok := s.Get(key); ok {
			growth -= k.weigh(len(key), len(key)+len(old.Value)+typicalHead)
		}
		if growth > 0 && k.used.Load()+growth > k.limit.Load() {
			return false
		}
	}
	store()
	return true
}

// typicalHead is about the size of an entry's packed metadata.
const typicalHead = 24
