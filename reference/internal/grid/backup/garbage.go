package backup

import (
	"runtime"
	"runtime/metrics"
)

// Tidier keeps a pass over a whole cache from doubling the heap, as the collector's own pace would let it.
type Tidier struct{ entries int }

// Step follows each entry.
func (t *Tidier) Step() {
	const stride, least = 4096, 32 << 20
	if t.entries++; t.entries%stride != 0 {
		return
	}
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/gc/heap/live:bytes"}}
	metrics.Read(heap)
	if held, live := heap[0].Value.Uint64(), heap[1].Value.Uint64(); held > live+max(least, live/8) {
		runtime.GC()
	}
}
