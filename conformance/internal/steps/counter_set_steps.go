package steps

import (
	"fmt"
	"net/http"
	"strconv"

	"golang.org/x/sync/errgroup"
)

func init() {
	step(`{int} strong counters at {int}`, createCounters)
	step(`each of the counters is incremented on nodes {nodes}`, incrementCounters)
	step(`each counter was incremented on at most one of them`, oneSideCounted)
	step(`every increment was acknowledged`, func(w *World) error {
		return eachCounter(w, func(c *countedOn) error {
			if c.acknowledged < c.sent {
				return fmt.Errorf("only %d of %d increments of %s were acknowledged", c.acknowledged, c.sent, c.name)
			}
			return nil
		})
	})
	step(`each counter shows its acknowledged increments`, countersShowIncrements)
}

// counterSet is many counters that began at one value. A server does not say who owns a counter, so it takes many
// to meet each placement.
type counterSet struct {
	initial  int64
	counters []*countedOn
}

// countedOn is a counter with its increments. The outcome of an open one is unknown.
type countedOn struct {
	name                     string
	sent, acknowledged, open int64
}

func createCounters(w *World, count int, initial int64) error {
	set := stateOf[counterSet](w)
	set.initial = initial
	for i := range count {
		name := w.ownName("counter" + strconv.Itoa(i+1))
		if err := createCounter(w, "strong", name, ""); err != nil {
			return err
		}
		// The value is added, so that a counter which was lost and starts afresh does not look right.
		add := fmt.Sprintf("%s?action=add&delta=%d", w.counterPath(name), initial)
		if _, err := w.sendExpecting(http.StatusOK, request(http.MethodPost, add, "")); err != nil {
			return err
		}
		set.counters = append(set.counters, &countedOn{name: name})
	}
	return nil
}

func eachCounter(w *World, do func(*countedOn) error) error {
	set := stateOf[counterSet](w)
	if len(set.counters) == 0 {
		return fmt.Errorf("%w: the scenario has no counters", ErrHarness)
	}
	var g errgroup.Group
	for _, c := range set.counters {
		g.Go(func() error { return do(c) })
	}
	return g.Wait()
}

func incrementCounters(w *World, nodes nodeList) error {
	return eachCounter(w, func(c *countedOn) error {
		for _, node := range nodes {
			x, err := w.sendTo(node, request(http.MethodPost, w.counterPath(c.name)+"?action=increment", ""))
			c.sent++
			switch {
			case err != nil:
				return err
			case x.Status == http.StatusOK:
				c.acknowledged++
			case w.refused(x):
			case x.Status >= http.StatusInternalServerError:
				c.open++
			default:
				return about(x, fmt.Errorf("want an increment or a refusal from node %d, got %s", node+1, outcome(x)))
			}
		}
		return nil
	})
}

func oneSideCounted(w *World) error {
	return eachCounter(w, func(c *countedOn) error {
		if c.acknowledged > 1 {
			return fmt.Errorf("both sides incremented %s", c.name)
		}
		return nil
	})
}

func countersShowIncrements(w *World) error {
	initial := stateOf[counterSet](w).initial
	return eachCounter(w, func(c *countedOn) error {
		x, err := w.readCounter(w.node, c.name)
		if err != nil {
			return err
		}
		n, err := strconv.ParseInt(string(x.Answer), 10, 64)
		if want := initial + c.acknowledged; x.Status != http.StatusOK || err != nil || n < want || n > want+c.open {
			return about(x, fmt.Errorf("want the value %d, or up to %d more, got %s", want, c.open, outcome(x)))
		}
		return nil
	})
}
