package gridd

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Go lets the heap double between collections, which suits a small heap. A grid's large heap is
// mostly entries, which hold no pointers and are cheap to mark, so it can be kept closer.
const (
	largeHeap        = 48 << 20
	smallHeapPercent = 100
	largeHeapPercent = 60
)

// paceCollector sets the collector's target after each collection, unless GOGC is set.
func paceCollector(current int) {
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	wanted := smallHeapPercent
	if live[0].Value.Uint64() > largeHeap {
		wanted = largeHeapPercent
	}
	if wanted != current { // setting it stops the world
		debug.SetGCPercent(wanted)
	}
	runtime.AddCleanup(new(*byte), paceCollector, wanted)
}
