package conformance

import (
	"context"
	"fmt"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/gridcheck/gridcheck/conformance/internal/steps"
	"github.com/gridcheck/gridcheck/conformance/internal/suite"
	"github.com/gridcheck/gridcheck/conformance/report"
)

// runStage runs scenarios that share their faults. last says that nothing else will use the cluster.
//
// A cluster that does not settle stops all of them before they have judged anything. So if it is ours they run once
// more on a new one, and the cluster's failure is a result of its own.
func (s *server) runStage(scenarios []*suite.Scenario, last bool) {
	if stopped := s.playStage(scenarios, last, s.Target.Owned()); len(stopped) > 0 {
		s.playStage(stopped, last, false)
	}
}

// playStage returns the scenarios that an unsettled cluster stopped, if mayRepeat, and records all the others.
func (s *server) playStage(scenarios []*suite.Scenario, last, mayRepeat bool) (stopped []*suite.Scenario) {
	if !s.open() {
		return nil
	}
	script := strings.Join(scenarios[0].Script, "; ")
	s.terminal.Say("Faults for %d of the scenarios: %s", len(scenarios), script)
	// A node that does not answer is to be expected here.
	s.session.Silence = nil
	stage, seats := steps.NewStage(s.ctx, s.session.Target, len(scenarios))
	worlds := make([]*steps.World, len(scenarios))
	var wg sync.WaitGroup
	for i, scenario := range scenarios {
		wg.Go(func() {
			defer seats[i].Leave()
			var res report.Result
			res, worlds[i] = s.attempt(s.ctx, s.session, scenario, seats[i])
			worlds[i].Release()
			if res.Status == report.Passed || (s.ctx.Err() == nil && (!mayRepeat || seats[i].Unsettled() == nil)) {
				s.record(res)
			}
		})
	}
	wg.Wait()
	s.session.Silence = s.watch.silence
	var unsettled error
	for i, seat := range seats {
		if err := seat.Unsettled(); err != nil && mayRepeat {
			stopped, unsettled = append(stopped, scenarios[i]), err
		}
	}
	switch {
	case s.Target.Owned() && s.ctx.Err() != nil:
		return nil
	case unsettled != nil:
		s.giveUp(script, unsettled)
	case !s.Target.Owned() || !last:
		s.restore(stage, script, worlds)
	}
	return stopped
}

// restore undoes the faults that are left, and then cleans up.
func (s *server) restore(stage *steps.Stage, script string, worlds []*steps.World) {
	ctx := s.ctx
	if !s.Target.Owned() {
		ctx = context.WithoutCancel(ctx) // the user's cluster must be whole again, also after Ctrl-C
	}
	err := stage.Restore(ctx)
	if err == nil || !s.Target.Owned() {
		var g errgroup.Group
		g.SetLimit(s.Target.Concurrency)
		for _, w := range worlds {
			g.Go(func() error { s.cleanUp(w); return nil })
		}
		_ = g.Wait()
	}
	if o := s.watch.outage(); err == nil && o != nil {
		err = o
	}
	switch {
	case err == nil:
	case !s.Target.Owned():
		s.stop(fmt.Errorf("the cluster did not recover from a fault: %w", err))
	case s.ctx.Err() == nil:
		s.giveUp(script+"; and undoing that", err)
	}
}

// giveUp closes a cluster of ours that has not got over its faults, so that the next scenarios get a new one.
func (s *server) giveUp(script string, err error) {
	s.recordIncident(report.Result{ID: unsettledID, Name: "The cluster settles after faults", Step: script, Message: err.Error()})
	s.close()
}
