package gridd

import (
	"os"
	"testing"
	"time"
)

func TestThreadsAreCutOnlyWhenABusyNodeWaitsForCores(t *testing.T) {
	for _, c := range []struct {
		name        string
		threads     int
		ran, waited float64 // in cores
		want        int
	}{
		{"alone on the machine", 2, 1.95, 0.05, 2},
		{"beside its client", 2, 1.1, 0.9, 1},
		{"with a quarter of a large machine taken", 16, 12, 4, 12},
		{"nearly idle on a crowded machine", 16, 0.5, 2, 16},
		{"starved", 4, 0.2, 3.5, 1},
		{"with further threads in system calls", 2, 3.5, 1, 2},
		{"without figures", 8, 0, 0, 8},
		{"after a thread has ended", 8, -40, -9, 8},
	} {
		spent := coreTime{time.Duration(c.ran * float64(time.Second)), time.Duration(c.waited * float64(time.Second))}
		if got := threadsFor(c.threads, spent, time.Second); got != c.want {
			t.Errorf("%s: %d threads, want %d", c.name, got, c.want)
		}
	}
}

func TestTheKernelsFiguresAreRead(t *testing.T) {
	if _, err := os.Stat("/proc/self/schedstat"); err != nil {
		t.Skip("this system does not say how long threads wait")
	}
	if spent := readCoreTime(); spent.ran <= 0 {
		t.Errorf("this process has run for %v", spent.ran)
	}
}
