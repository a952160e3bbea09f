package gridd

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"runtime/metrics"
	"time"
)

// A thread that waits for a core holds up every request in its queue for a whole time slice of the kernel.
// So a busy node that shares its cores, as with its own clients, is quicker with only as many threads as it gets cores.
const (
	threadSample = 100 * time.Millisecond
	threadHold   = 5 * time.Second // then all threads are tried again
)

// coreTime is how long the process's threads have run, and how long they have waited for a core.
type coreTime struct{ ran, waited time.Duration }

// readCoreTime gives zeros where there is no Linux /proc.
func readCoreTime() (sum coreTime) {
	threads, _ := filepath.Glob("/proc/self/task/*/schedstat")
	for _, file := range threads {
		var t coreTime
		text, _ := os.ReadFile(file) // a thread may have ended
		if _, err := fmt.Sscan(string(text), &t.ran, &t.waited); err == nil {
			sum = coreTime{sum.ran + t.ran, sum.waited + t.waited}
		}
	}
	return sum
}

// threadsFor is how many threads to run, after the given number of them spent t in that period.
func threadsFor(threads int, t coreTime, period time.Duration) int {
	got, wanted := t.ran.Seconds()/period.Seconds(), (t.ran+t.waited).Seconds()/period.Seconds()
	if busy, crowded := wanted > 0.6*float64(threads), t.waited > t.ran/8; !busy || !crowded {
		return threads
	}
	return min(max(int(math.Round(got)), 1), threads)
}

// fitThreads keeps GOMAXPROCS to the cores that the process gets, unless that variable is set.
func fitThreads(ctx context.Context) {
	if os.Getenv("GOMAXPROCS") != "" {
		return
	}
	timer := time.NewTimer(0)
	wait := func(d time.Duration) bool {
		timer.Reset(d)
		select {
		case <-timer.C:
			return true
		case <-ctx.Done():
			return false
		}
	}
	queued := []metrics.Sample{{Name: "/sched/goroutines/runnable:goroutines"}}
	for wait(threadSample / 2) {
		if metrics.Read(queued); queued[0].Value.Uint64() == 0 {
			continue // an idle node reads no files, and makes no garbage
		}
		start, before := time.Now(), readCoreTime()
		wait(threadSample)
		after, all := readCoreTime(), runtime.GOMAXPROCS(0)
		if n := threadsFor(all, coreTime{after.ran - before.ran, after.waited - before.waited}, time.Since(start)); n < all {
			runtime.GOMAXPROCS(n)
			wait(threadHold)
			runtime.SetDefaultGOMAXPROCS()
		}
	}
}
