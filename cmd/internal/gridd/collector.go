package gridd

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Go lets the heap double between collections. A tiny heap is then collected dozens of times a second, so it gets
// more room. A large one is mostly entries, which hold no pointers and are cheap to mark, so it can be kept closer.
const (
	leastRoom      = 24 << 20
	defaultPercent = 100
	leastPercent   = 40
	mostPercent    = 600
)

// paceCollector sets the collector's target after each collection, unless GOGC is set.
func paceCollector(current int) {
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	wanted := defaultPercent
	if bytes := live[0].Value.Uint64(); bytes > 0 {
		wanted = min(max(int(100*leastRoom/bytes)/20*20, leastPercent), mostPercent)
	}
	if wanted != current { // setting it stops the world
		debug.SetGCPercent(wanted)
	}
	runtime.AddCleanup(new(*byte), paceCollector, wanted)
}
