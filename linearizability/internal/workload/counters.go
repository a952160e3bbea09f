package workload

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net/http"
	"strconv"
	"strings"
	"sync"

	"github.com/gridcheck/gridcheck/conformance/client"
	"github.com/gridcheck/gridcheck/linearizability/history"
)

const (
	// counterPool is how many counters a round has. None can be created during a fault.
	counterPool = quietKeys + 12
	// bound is the distance of a bounded counter's limits from 0.
	bound = 100
)

// counters is the subject of the counter workloads.
type counters struct {
	*Session
	spec *counterSpec
	// seen holds the last value that each counter was seen to have, so that comparisons have a chance.
	seen sync.Map
}

func (c *counters) root() string {
	return fmt.Sprintf("/rest/v2/counters/%s_%d_", c.site.Prefix, c.round)
}

func counterKey(i int) string { return fmt.Sprint("n-", i+1) }

func (c *counters) prepare(ctx context.Context) error {
	definition := `{"strong-counter":{}}`
	c.history.Counter = &history.Counter{}
	switch {
	case c.spec.weak:
		definition = `{"weak-counter":{"concurrency-level":4}}`
	case c.spec.bounded:
		definition = fmt.Sprintf(`{"strong-counter":{"initial-value":7,"lower-bound":%d,"upper-bound":%d}}`, -bound, bound)
		c.history.Counter = &history.Counter{Initial: 7, Lower: new(int64(-bound)), Upper: new(int64(bound))}
	}
	// A weak counter is spread over several keys, so both sides of a split may hold a part of it.
	if c.spec.available {
		c.history.WhenSplit = history.AllowReadWrites
	} else if !c.spec.weak {
		c.history.WhenSplit = history.DenyReadWrites
	}
	for i := range counterPool {
		path := c.root() + counterKey(i)
		if err := c.site.create(ctx, request(http.MethodPost, path, "application/json", definition), path); err != nil {
			return err
		}
	}
	return nil
}

func (c *counters) newKey() string {
	if len(c.keys) == counterPool {
		return ""
	}
	return counterKey(len(c.keys))
}

func addition(key string, delta int64) call {
	return call{Op: &history.Op{Kind: history.Add, Key: key, Delta: history.Number(delta)}}
}

func (c *counters) volley(r *rand.Rand, key string) func() call {
	kinds := []history.Kind{history.Get, history.Add, history.Add}
	if !c.spec.weak {
		kinds = [][]history.Kind{
			kinds, {history.Get, history.CompareAndSet, history.CompareAndSwap},
			{history.Get, history.Get, history.Add, history.Add, history.CompareAndSet, history.CompareAndSwap, history.GetAndSet, history.Reset},
		}[r.IntN(3)]
	}
	return func() call {
		op := &history.Op{Kind: kinds[r.IntN(len(kinds))], Key: key}
		// A bounded counter is often put near a bound, and another one far from all its earlier values.
		value := history.Number(1000 * c.serial.Add(1))
		if c.spec.bounded {
			value = history.Number((bound - r.Int64N(bound/2)) * (1 - 2*r.Int64N(2)))
		}
		switch op.Kind {
		case history.Add:
			return addition(key, (1+r.Int64N(9))*(1-2*r.Int64N(2)))
		case history.CompareAndSet, history.CompareAndSwap:
			last, _ := c.seen.LoadOrStore(key, history.Number(c.history.Counter.Initial))
			op.Expect, op.Value = last.(history.Value), value
		case history.GetAndSet:
			op.Value = value
		}
		return call{Op: op}
	}
}

func (*counters) write(key string) call { return addition(key, 1) }

func (*counters) reads(key string) []call {
	return []call{{Op: &history.Op{Kind: history.Get, Key: key}}}
}

func (c *counters) request(op call) client.Request {
	var action string
	switch op.Kind {
	case history.Get:
		return request(http.MethodGet, c.root()+op.Key, "", "")
	case history.Add:
		action = fmt.Sprintf("add&delta=%s", op.Delta)
	case history.CompareAndSet:
		action = fmt.Sprintf("compareAndSet&expect=%s&update=%s", op.Expect, op.Value)
	case history.CompareAndSwap:
		action = fmt.Sprintf("compareAndSwap&expect=%s&update=%s", op.Expect, op.Value)
	case history.GetAndSet:
		action = fmt.Sprintf("getAndSet&value=%s", op.Value)
	default:
		action = "reset"
	}
	return request(http.MethodPost, c.root()+op.Key+"?action="+action, "", "")
}

func (c *counters) understand(op call, x *client.Exchange) bool {
	body := strings.TrimSpace(string(x.Answer))
	n, err := strconv.ParseInt(body, 10, 64)
	switch {
	case op.Kind == history.Reset, op.Kind == history.Add && c.spec.weak:
		if x.Status != http.StatusNoContent {
			return false
		}
	case op.Kind == history.Add && c.spec.bounded && x.Status == http.StatusBadRequest:
		op.Applied = new(false)
	case x.Status != http.StatusOK:
		return false
	case op.Kind == history.CompareAndSet && (body == "true" || body == "false"):
		op.Applied = new(body == "true")
	case err != nil || op.Kind == history.CompareAndSet:
		return false
	case op.Kind == history.Get:
		op.Value = history.Number(n)
		c.seen.Store(op.Key, op.Value)
	default:
		op.Result = history.Number(n)
		c.seen.Store(op.Key, op.Result)
	}
	op.Outcome = history.OK
	return true
}

func (c *counters) tidy(ctx context.Context) {
	c.site.remove(ctx, func(path string) bool { return strings.HasPrefix(path, c.root()) })
}
