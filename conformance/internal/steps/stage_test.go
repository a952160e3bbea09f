package steps

import (
	"errors"
	"sync"
	"sync/atomic"
	"testing"
)

func TestAFaultHappensOnceWhenAllHaveReachedItOrEnded(t *testing.T) {
	// Scenario i takes part in its first i faults, of at most three.
	const scenarios, faults = 6, 3
	_, seats := NewStage(t.Context(), nil, scenarios)
	var arrived, played [faults]atomic.Int64
	broken := errors.New("the last fault fails")
	var wg sync.WaitGroup
	for i, seat := range seats {
		wg.Go(func() {
			defer seat.Leave()
			w := &World{options: Options{Seat: seat}}
			for f := range min(i, faults) {
				arrived[f].Add(1)
				err := w.meet(func(*Stage) error {
					if played[f].Add(1); arrived[f].Load() != int64(scenarios-1-f) {
						t.Errorf("fault %d happened when %d scenarios had reached it", f, arrived[f].Load())
					}
					return map[int]error{faults - 1: broken}[f]
				})
				if errors.Is(err, broken) != (f == faults-1) || played[f].Load() != 1 {
					t.Errorf("fault %d was played %d times, and gave %v", f, played[f].Load(), err)
				}
			}
		})
	}
	wg.Wait()
}
