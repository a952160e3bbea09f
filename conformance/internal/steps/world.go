package steps

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/gridcheck/gridcheck/conformance/client"
	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
	"github.com/gridcheck/gridcheck/spec"
)

// keptExchanges is how many exchanges lead up to a failure in a report.
const keptExchanges = 8

// Session is what the scenarios on one running target share.
type Session struct {
	Target   *target.Target
	Contract *spec.Contract
	// Prefix is random, and begins the name of everything that the run creates.
	Prefix string
	// Silence, if set, is told of each request that got no answer, and returns once it knows whether the whole
	// server is down.
	Silence func(node int, x *client.Exchange, err error)
	// Alive ends when the server is known to be down, so that nothing waits for it any longer.
	Alive context.Context

	serial      atomic.Int64
	definitions sync.Mutex
}

// Options are what a scenario's tags say about it.
type Options struct {
	// Nodes is how many nodes the scenario speaks of; 1 if it is not about a cluster.
	Nodes int
	// Disruptive allows writes to what the run did not create.
	Disruptive bool
	// BadRequest says that a request which departs from the contract is meant to succeed.
	BadRequest bool
	// Seat is the scenario's place among those that share its faults.
	Seat *Seat
}

// World is the state of one scenario.
type World struct {
	// Cells are what the steps observed for the report's tables.
	Cells []report.Cell
	// Timeline shows how its transactions ran, if it has any.
	Timeline *report.Timeline

	// ctx ends when the scenario is to stop.
	ctx     context.Context
	session *Session
	options Options
	// id begins the names of the scenario's own resources.
	id     string
	values map[string]string
	// nodes is how many nodes the scenario may talk to.
	nodes int

	// node, cache, counter and user are what a step means when it names none. Prefixes change them for one step.
	node           int
	cache, counter string
	user           *user
	// via, if set, stands in for the administrator's client.
	via *client.Client

	// last is the answer that assertions look at, and again repeats its request.
	last  *client.Exchange
	again func() error
	// state holds what the steps of one file keep between them; see stateOf.
	state []any

	// mu guards the rest, since a step may send from many goroutines.
	mu        sync.Mutex
	exchanges []*client.Exchange
	writes    map[string]*client.Exchange
	// breach is the first departure from the contract. It fails the scenario only after its steps have passed,
	// since their own messages say more.
	breach                 error
	created                []string
	cleanUps, lastCleanUps []func()
}

// NewWorld returns the state for a scenario that stops when ctx ends.
func NewWorld(ctx context.Context, s *Session, o Options) *World {
	w := &World{ctx: ctx, session: s, options: o, nodes: 1, values: map[string]string{}, writes: map[string]*client.Exchange{}}
	if o.Nodes > 1 {
		w.nodes = len(s.Target.Nodes())
	}
	w.id = fmt.Sprintf("%s_%d", s.Prefix, s.serial.Add(1))
	w.cache, w.counter = w.ownName("cache"), w.ownName("counter")
	return w
}

func (w *World) ownName(kind string) string { return w.id + "_" + kind }

// stateOf returns the scenario's one value of type T, which starts as zero.
func stateOf[T any](w *World) *T {
	for _, s := range w.state {
		if v, ok := s.(*T); ok {
			return v
		}
	}
	v := new(T)
	w.state = append(w.state, v)
	return v
}

// Breach returns the scenario's first departure from the contract, if any.
func (w *World) Breach() error { return w.breach }

// exchangeError is a failure that one exchange shows, which need not be the latest.
type exchangeError struct {
	error
	exchange *client.Exchange
}

func (e exchangeError) Unwrap() error { return e.error }

// about ties a failure to the exchange that shows it.
func about(x *client.Exchange, err error) error {
	if err == nil {
		return nil
	}
	return exchangeError{err, x}
}

// Exchanges returns the exchanges that lead up to a failure. The last is the one that shows it.
func (w *World) Exchanges(failure error) []*client.Exchange {
	if e, ok := errors.AsType[exchangeError](failure); ok {
		w.blame(e.exchange)
	}
	return w.exchanges
}

// blame makes x the last exchange, which a report shows with the failure.
func (w *World) blame(x *client.Exchange) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.exchanges = append(slices.DeleteFunc(w.exchanges, func(other *client.Exchange) bool { return other == x }), x)
	w.exchanges = w.exchanges[max(0, len(w.exchanges)-keptExchanges):]
}

// answer returns the answer to the scenario's last explicit request.
func (w *World) answer() (*client.Exchange, error) {
	if w.last == nil {
		return nil, fmt.Errorf("%w: no request has been sent", ErrHarness)
	}
	w.blame(w.last)
	return w.last, nil
}
