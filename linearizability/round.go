package linearizability

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"sync"
	"time"

	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
	"github.com/gridcheck/gridcheck/linearizability/history"
	"github.com/gridcheck/gridcheck/linearizability/internal/fault"
	"github.com/gridcheck/gridcheck/linearizability/internal/workload"
)

const (
	// calmLimit ends the load of a round without a fault on a slow server.
	calmLimit = 6 * time.Second
	// phaseLoad is how long the workloads run before a fault, once it has been noticed, and after it.
	phaseLoad = 700 * time.Millisecond
	// volleyGap paces all workloads together during a fault, since a starved cluster splits by itself.
	// It is for a target of the default concurrency, and longer for one that asks for less.
	volleyGap, defaultConcurrency = 6 * time.Millisecond, 32
	// faultTimeout is long enough for a request to outlast the detection of a fault, and be answered after it.
	faultTimeout = 8 * time.Second
)

// round is one fault on one cluster, with a session for each workload.
type round struct {
	*run
	seed     uint64
	clock    workload.Clock
	sessions map[*cell]*workload.Session
	fault    *history.Fault
	// remark explains a fault that was not noticed, or did not settle.
	remark string
}

// runRound records and judges a batch of cells that share a fault. An error means that the cluster
// is no longer fit for use. Unless this is the last try, a round that could not begin enters no results.
func (r *run) runRound(ctx context.Context, c *cluster, batch []*cell, seed uint64, lastTry bool) (entered bool, err error) {
	start, f := time.Now(), batch[0].fault
	rd := &round{run: r, seed: seed, sessions: map[*cell]*workload.Session{}}
	if err = rd.begin(ctx, c, batch); err != nil && !lastTry {
		return false, err
	}
	if err == nil && len(rd.sessions) > 0 {
		err = rd.record(ctx, c, f)
	}
	if ctx.Err() != nil {
		return false, ctx.Err()
	}
	whole := rd.fault == nil || rd.fault.Settled != history.Never
	for _, cell := range batch {
		switch s := rd.sessions[cell]; {
		case err != nil:
			rd.enter(cell, report.Result{Status: report.Errored, Message: err.Error()})
		case s != nil:
			rd.judge(ctx, cell, s)
		}
		cell.seconds += time.Since(start).Round(time.Millisecond).Seconds()
	}
	if err == nil && !whole {
		err = fmt.Errorf("the cluster did not recover from the fault %s", f.Name)
	}
	if err == nil {
		rd.each(func(s *workload.Session) { s.Tidy(ctx) })
	}
	r.terminal.Say("fault %s, seed %d: %d workloads in %.1f s", f.Name, seed, len(batch), time.Since(start).Seconds())
	return true, err
}

// begin prepares the sessions. A workload that the server does not let start has failed, and the others go on.
func (rd *round) begin(ctx context.Context, c *cluster, batch []*cell) error {
	f, failures := batch[0].fault, make([]error, len(batch))
	for i, cell := range batch {
		failures[i] = c.Define(ctx, cell.workload)
	}
	timeout := rd.Target.Timeouts.Request
	if f.Kind != "" {
		timeout = min(timeout, faultTimeout)
		if err := rd.steady(ctx, c, f); err != nil {
			return err
		}
	}
	rd.clock = workload.NewClock()
	sessions := make([]*workload.Session, len(batch))
	var all sync.WaitGroup
	for i, cell := range batch {
		if failures[i] == nil {
			all.Go(func() { sessions[i], failures[i] = c.Begin(ctx, cell.workload, rd.seed, rd.clock, timeout) })
		}
	}
	all.Wait()
	for i, cell := range batch {
		if failures[i] == nil {
			rd.sessions[cell] = sessions[i]
		} else if ctx.Err() == nil {
			rd.enter(cell, report.Result{Status: report.Failed, Message: "the workload could not start: " + failures[i].Error()})
		}
	}
	return nil
}

// steady waits until new caches are in place, so that their owners are final.
func (rd *round) steady(ctx context.Context, c *cluster, f fault.Fault) error {
	if err := c.Target.Settle(ctx, c.Target.All()); err != nil {
		return fmt.Errorf("the cluster was not at rest before the fault: %w", err)
	}
	if rd.Target.RehearseSplits && !c.rehearsed && f.Kind.Divides() && c.Target.Can(target.Split) == nil {
		c.rehearsed = true
		return fault.Rehearse(ctx, c.Target)
	}
	return nil
}

func (rd *round) each(f func(*workload.Session)) {
	var all sync.WaitGroup
	for _, s := range rd.sessions {
		all.Go(func() { f(s) })
	}
	all.Wait()
}

// record runs the load through the fault, and then the last probes. An error is the driver's.
func (rd *round) record(ctx context.Context, c *cluster, f fault.Fault) (err error) {
	if f.Kind == "" {
		// Requests that queue behind other traffic seldom meet inside the server, so the races run apart.
		rd.loadCalmly(ctx, true)
		rd.loadCalmly(ctx, false)
	} else {
		period := volleyGap * time.Duration(max(len(rd.sessions), 4)*max(1, defaultConcurrency/rd.Target.Concurrency))
		stop := make(chan struct{})
		var load sync.WaitGroup
		load.Go(func() { rd.each(func(s *workload.Session) { s.Load(ctx, period, stop) }) })
		err = rd.harm(ctx, f.Plan(c.Target, rd.seed))
		close(stop)
		load.Wait()
	}
	if err == nil && (rd.fault == nil || rd.fault.Settled != history.Never) {
		var probes sync.WaitGroup
		for cell, s := range rd.sessions {
			probes.Go(func() { s.ProbeEnd(ctx, cell.promise.Model, rd.fault) })
		}
		probes.Wait()
	}
	return err
}

func (rd *round) loadCalmly(ctx context.Context, races bool) {
	limit, cancel := context.WithTimeout(ctx, calmLimit)
	defer cancel()
	rd.each(func(s *workload.Session) {
		if s.Workload.Races() == races {
			s.Load(ctx, 0, limit.Done())
		}
	})
}

func (rd *round) harm(ctx context.Context, h fault.Harm) error {
	hold(ctx, phaseLoad)
	f := history.NewFault(h.Kind, h.Sides(), rd.clock.Now())
	rd.fault = f
	if err := h.Cause(ctx); err != nil {
		return fmt.Errorf("causing the fault: %w", errors.Join(err, h.Repair(context.WithoutCancel(ctx))))
	}
	if err := h.AwaitNoticed(ctx); err != nil {
		rd.remark = err.Error()
	} else {
		rd.each(func(s *workload.Session) { s.AwaitDegraded(ctx, f) })
		f.Detected = rd.clock.Now()
		rd.each(func(s *workload.Session) { s.ProbeFault(ctx, *f) })
		hold(ctx, phaseLoad)
	}
	f.End = rd.clock.Now()
	repair := context.WithoutCancel(ctx)
	if ctx.Err() != nil && rd.Target.Processes != nil {
		return ctx.Err() // the processes are about to be stopped
	}
	if err := h.Repair(repair); err != nil {
		return fmt.Errorf("repairing the fault: %w", err)
	}
	if err := h.AwaitWhole(repair); err != nil {
		rd.remark = err.Error()
		return nil
	}
	f.Settled = rd.clock.Now()
	hold(ctx, phaseLoad)
	return nil
}

// hold lets the load run for a while.
func hold(ctx context.Context, d time.Duration) {
	select {
	case <-ctx.Done():
	case <-time.After(d):
	}
}

// judge saves a session's history, and then checks it.
func (rd *round) judge(ctx context.Context, c *cell, s *workload.Session) {
	name := path.Join(historiesDir, fmt.Sprintf("%s.%s.%d", c.workload.Name, c.fault.Name, rd.seed))
	file := filepath.Join(rd.Dir, name+".jsonl")
	err := s.History(c.promise.Model.Name, rd.fault).Save(file)
	var j judgement
	if err == nil {
		j, err = judge(ctx, file, "", rd.Limit)
	}
	res := j.result("", "")
	if err == nil {
		res.Links, err = j.writeTimeline(ctx, rd.Dir, name+".html")
	}
	switch {
	case ctx.Err() != nil:
		return
	case err != nil:
		rd.enter(c, report.Result{Status: report.Errored, Message: err.Error()})
		return
	case res.Status != report.Passed && rd.remark != "":
		res.Message += "\n" + rd.remark
	}
	c.observe(j)
	res.Links = append(res.Links, report.Link{Title: "history", Path: name + ".jsonl"})
	for i := range res.Links {
		if rd.temporary {
			res.Links[i].Path = filepath.Join(rd.Dir, res.Links[i].Path)
		}
	}
	// A long run keeps one history that passed, and all that did not.
	if first := rd.enter(c, res); !first && res.Status == report.Passed {
		_ = os.Remove(file) // what stays behind harms nothing
	}
}

// enter adds a result to its cell. It prints it, and reports true, if it is the gravest so far.
func (rd *round) enter(c *cell, res report.Result) bool {
	res.Message = rd.redactor.Text(res.Message)
	if res = c.describe(res, rd.catalogue); res.Status != report.Passed {
		res = rd.known.Apply(res)
		if rd.Command != "" {
			res.Again = fmt.Sprintf("%s --workload %s --fault %s --seed %d", rd.Command, c.workload.Name, c.fault.Name, rd.seed)
		}
	}
	gravest := c.add(res)
	if gravest {
		rd.terminal.Result(res)
	}
	return gravest
}
