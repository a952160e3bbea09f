package conformance

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gridcheck/gridcheck/conformance/client"
	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
)

// An incident is a failure of the server that belongs to no one scenario. It has a result only if it happens.
// Known failures can list these ids.
const (
	outageID    = "run/the-server-keeps-answering"
	unsettledID = "run/the-cluster-settles"
)

// recordIncident numbers the incident, since it may happen again.
func (r *run) recordIncident(res report.Result) {
	res.ID, res.Status = fmt.Sprintf("%s/%d", res.ID, len(r.incidents)+1), report.Failed
	r.incidents = append(r.incidents, res.ID)
	r.record(res)
}

// outage is a server that has stopped answering, with the first request that it left unanswered.
type outage struct {
	exchange *client.Exchange
	err      error
}

func (o *outage) Error() string {
	return fmt.Sprintf("%s stopped answering, first at %s %s: %v", o.exchange.Root, o.exchange.Method, o.exchange.Path, o.err)
}

func (o *outage) result(redactor report.Redactor) report.Result {
	return report.Result{
		ID: outageID, Name: "The server keeps answering",
		Message:   o.Error() + "; after a restart no scenario did that alone",
		Exchanges: []report.Exchange{redactor.Exchange(o.exchange)},
	}
}

// watch tells one unanswered request from a server that is gone, and then ends all waiting at once.
type watch struct {
	target *target.Target
	// alive ends at an outage. scenarios also ends with the run.
	alive, scenarios context.Context
	declare          context.CancelCauseFunc
	end              func()

	probing sync.Mutex
	// scarred says that a request went unanswered, so a part of the server may hang for good.
	scarred atomic.Bool
}

func newWatch(run context.Context, t *target.Target) *watch {
	w := &watch{target: t}
	alive, lose := context.WithCancelCause(context.Background())
	scenarios, stop := context.WithCancel(run)
	w.alive, w.scenarios = alive, scenarios
	w.declare = func(cause error) {
		stop()
		lose(cause)
	}
	w.end = func() { w.declare(nil) }
	return w
}

// silence holds the scenario of an unanswered request until it is known whether the server still answers others.
func (w *watch) silence(node int, x *client.Exchange, err error) {
	w.scarred.Store(true)
	w.probing.Lock()
	defer w.probing.Unlock()
	if w.alive.Err() == nil && !w.target.Answers(w.alive, node) {
		w.declare(&outage{x, err})
	}
}

// awaitVerdict returns at once if the server answers. Otherwise it gives the unanswered requests time to show it.
func (w *watch) awaitVerdict() {
	if !w.target.Answers(w.scenarios, 0) {
		select {
		case <-w.scenarios.Done():
		case <-time.After(2 * w.target.Description.Timeouts.Request):
		}
	}
}

func (w *watch) outage() *outage {
	o, _ := errors.AsType[*outage](context.Cause(w.alive))
	return o
}
