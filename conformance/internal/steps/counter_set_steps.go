package steps

import (
	"fmt"
	"net/http"
	"strconv"
)

func init() {
	step(`{int} strong counters at {int}`, createCounters)
	step(`each of the counters is incremented on nodes {nodes}`, incrementCounters)
	step(`each counter was incremented on at most one of them`, oneSideCounted)
	step(`each counter shows its acknowledged increments`, countersShowIncrements)
}

// counters is many counters with their acknowledged increments. A server does not say who owns a counter, so it
// takes many to meet each placement.
type counters struct {
	initial    int64
	increments []int64
}

func (w *World) nthCounter(i int) string { return w.ownName("counter" + strconv.Itoa(i+1)) }

func createCounters(w *World, count int, initial int64) error {
	*stateOf[counters](w) = counters{initial, make([]int64, count)}
	for i := range count {
		if err := createCounter(w, "strong", w.nthCounter(i), fmt.Sprintf("initial-value=%d", initial-1)); err != nil {
			return err
		}
		// A counter that was lost and starts afresh must not look right.
		if _, err := w.sendExpecting(http.StatusOK, request(http.MethodPost, w.counterPath(w.nthCounter(i))+"?action=increment", "")); err != nil {
			return err
		}
	}
	return nil
}

func eachCounter(w *World, do func(name string, increments *int64) error) error {
	c := stateOf[counters](w)
	if len(c.increments) == 0 {
		return fmt.Errorf("%w: the scenario has no counters", ErrHarness)
	}
	for i := range c.increments {
		if err := do(w.nthCounter(i), &c.increments[i]); err != nil {
			return err
		}
	}
	return nil
}

func incrementCounters(w *World, nodes nodeList) error {
	return eachCounter(w, func(name string, increments *int64) error {
		for _, node := range nodes {
			x, err := w.sendTo(node, request(http.MethodPost, w.counterPath(name)+"?action=increment", ""))
			switch {
			case err != nil:
				return err
			case x.Status == http.StatusOK:
				*increments++
			case !w.refused(x):
				return fmt.Errorf("want an increment or a refusal from node %d, got %s", node+1, outcome(x))
			}
		}
		return nil
	})
}

func oneSideCounted(w *World) error {
	return eachCounter(w, func(name string, increments *int64) error {
		if *increments > 1 {
			return fmt.Errorf("both sides incremented %s", name)
		}
		return nil
	})
}

func countersShowIncrements(w *World) error {
	return eachCounter(w, func(name string, increments *int64) error {
		return counterIs(w, name, stateOf[counters](w).initial+*increments)
	})
}
