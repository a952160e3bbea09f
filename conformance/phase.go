package conformance

import (
	"fmt"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/gridcheck/gridcheck/conformance/internal/steps"
	"github.com/gridcheck/gridcheck/conformance/internal/suite"
	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
)

// attempts is how often a scenario runs before it stays inconclusive. A failure is never tried again.
const attempts = 3

// server is the target of a phase, which is started when first needed and again after it was lost.
type server struct {
	*run
	shape   target.Shape
	session *steps.Session
	watch   *watch
	outages int
}

func (r *run) runPhase(p *phase) {
	s := &server{run: r, shape: p.shape}
	defer s.close()
	s.runTogether(p.together)
	for _, scenario := range p.alone {
		s.runAlone(scenario)
	}
	for i, stage := range p.stages {
		s.runStage(stage, i == len(p.stages)-1 && len(p.final) == 0)
	}
	for _, scenario := range p.final {
		s.runAlone(scenario)
	}
}

// open makes sure that the target is running, and reports whether the run goes on.
func (s *server) open() bool {
	if s.session != nil && s.Target.Owned() && s.watch.scarred.Load() {
		s.close() // or the next scenarios would be blamed for it
	}
	if s.session != nil || s.ctx.Err() != nil {
		return s.ctx.Err() == nil
	}
	if s.Target.Owned() {
		s.terminal.Say("Starting %s", s.describe())
	}
	t, err := target.Open(s.ctx, s.Target, s.shape)
	if err != nil {
		s.stop(err)
		return false
	}
	s.watch = newWatch(s.ctx, t)
	s.session = &steps.Session{Target: t, Contract: s.contract, Prefix: s.prefix, Alive: s.watch.alive, Silence: s.watch.silence}
	return true
}

func (s *server) describe() string {
	text := fmt.Sprintf("%d nodes of %s", s.shape.Nodes, s.Target.Name)
	if s.shape.Nodes == 1 {
		text = "one node of " + s.Target.Name
	}
	if s.shape.Setup != "" {
		text += ", set up for " + s.shape.Setup
	}
	return text
}

func (s *server) close() {
	if s.session == nil {
		return
	}
	s.watch.end()
	if err := s.session.Target.Close(); err != nil {
		s.stop(fmt.Errorf("could not put the target back as it was: %w", err))
	}
	s.session = nil
}

func (s *server) cleanUp(w *steps.World) {
	if left := w.CleanUp(); len(left) > 0 && !s.Target.Owned() {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.left = append(s.left, left...)
	}
}

// try runs a scenario and cleans up. It reports whether the result counts: one that was cut short does not.
func (s *server) try(scenario *suite.Scenario) (res report.Result, counts bool) {
	res, w := s.attempt(s.watch.scenarios, s.session, scenario, nil)
	// A scenario that waited in vain, say for an event, may be the first to meet an outage.
	if res.Status == report.Failed && res.Seconds > 5 {
		s.watch.awaitVerdict()
	}
	counts = res.Status == report.Passed || s.watch.scenarios.Err() == nil
	s.cleanUp(w)
	return res, counts
}

// runTogether runs scenarios concurrently. Those that were inconclusive run again when the rush is over.
func (s *server) runTogether(pending []*suite.Scenario) {
	tries := map[*suite.Scenario]int{}
	for len(pending) > 0 && s.open() {
		var mu sync.Mutex
		var again, suspects []*suite.Scenario
		var g errgroup.Group
		g.SetLimit(s.Target.Concurrency)
		for _, scenario := range pending {
			g.Go(func() error {
				var res report.Result
				started, counts := s.watch.scenarios.Err() == nil, false
				if started {
					res, counts = s.try(scenario)
				}
				mu.Lock()
				defer mu.Unlock()
				switch {
				case !started:
					again = append(again, scenario)
				case !counts:
					suspects = append(suspects, scenario)
				case res.Status == report.Inconclusive && tries[scenario] < attempts-1:
					tries[scenario]++
					again = append(again, scenario)
				default:
					s.record(res)
				}
				return nil
			})
		}
		_ = g.Wait()
		if outage := s.watch.outage(); outage != nil {
			s.findCulprit(outage, suspects)
		}
		pending = again
	}
}

// findCulprit starts the server again after an outage, and runs each scenario that it cut short alone, to find the
// one that causes it. If none does, the outage is a failure of its own.
func (s *server) findCulprit(o *outage, suspects []*suite.Scenario) {
	if !s.replace(o) {
		return
	}
	before := s.outages
	for _, scenario := range suspects {
		s.runAlone(scenario)
	}
	if s.outages == before {
		s.recordIncident(o.result(s.redactor))
	}
}

// replace gives up a server that has stopped answering, and reports whether another can be started.
func (s *server) replace(o *outage) bool {
	const maxOutages = 5
	if s.outages++; !s.Target.Owned() || s.outages > maxOutages {
		s.stop(o)
		return false
	}
	s.terminal.Say("%s", s.redactor.Text(o.Error()))
	s.close()
	return true
}

func (s *server) runAlone(scenario *suite.Scenario) {
	for try := 1; s.open(); try++ {
		res, counts := s.try(scenario)
		o := s.watch.outage()
		if o == nil && !counts {
			return
		}
		if !counts {
			res.Status, res.Message = report.Failed, o.Error()
		}
		again := res.Status == report.Inconclusive && try < attempts
		if !again {
			s.record(res)
		}
		switch {
		case scenario.Stops, scenario.Disruptive && s.Target.Owned() && (o != nil || s.session.Target.Check(s.ctx) != nil):
			s.close()
		case o != nil:
			s.replace(o)
		}
		if !again {
			return
		}
	}
}
