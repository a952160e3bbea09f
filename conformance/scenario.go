package conformance

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"time"

	"github.com/cucumber/godog"

	"github.com/gridcheck/gridcheck/conformance/internal/steps"
	"github.com/gridcheck/gridcheck/conformance/internal/suite"
	"github.com/gridcheck/gridcheck/conformance/report"
)

// attempt runs a scenario once. The caller cleans up the world.
func (r *run) attempt(ctx context.Context, session *steps.Session, s *suite.Scenario, seat *steps.Seat) (report.Result, *steps.World) {
	start := time.Now()
	w := steps.NewWorld(ctx, session, steps.Options{Nodes: s.Nodes, Disruptive: s.Disruptive, BadRequest: s.BadRequest, Seat: seat})
	at, err := runSteps(w, s)
	if err == nil {
		err = w.Breach()
	}
	res := newResult(s, statusOf(err), "")
	res.Seconds = time.Since(start).Round(time.Millisecond).Seconds()
	res.Cells, res.Timeline = w.Cells, r.redactor.Timeline(w.Timeline)
	switch res.Status {
	case report.Passed:
	case report.Skipped:
		_, res.Message, _ = strings.Cut(err.Error(), steps.ErrSkipped.Error()+": ")
	default:
		res.Step, res.Message = at, err.Error()
		for _, x := range w.Exchanges(err) {
			res.Exchanges = append(res.Exchanges, r.redactor.Exchange(x))
		}
	}
	return res, w
}

func statusOf(err error) report.Status {
	switch {
	case err == nil:
		return report.Passed
	case errors.Is(err, steps.ErrHarness):
		return report.Errored
	case errors.Is(err, steps.ErrSkipped):
		return report.Skipped
	case errors.Is(err, steps.ErrInconclusive):
		return report.Inconclusive
	}
	return report.Failed
}

// runSteps has godog run the scenario, and returns the step that did not pass. Each scenario is a godog suite of
// its own, because godog cannot select one row of an outline, or hold scenarios back for a restart. The verdict
// comes from the steps, since godog counts a skip as a pass.
func runSteps(w *steps.World, s *suite.Scenario) (at string, err error) {
	text := "Feature: " + s.File + "\nScenario: " + s.ID + "\n"
	patterns := map[*regexp.Regexp]bool{}
	for _, step := range s.Steps {
		pattern, err := steps.Pattern(step)
		if err != nil {
			return step.Keyword + " " + step.Text, err
		}
		line := strings.ReplaceAll(step.Text, "\n", " ")
		text += step.Keyword + " " + line + "\n"
		patterns[pattern] = true
	}
	passed := 0
	next := func() error {
		step := s.Steps[passed]
		at = step.Keyword + " " + step.Text
		if err = w.Run(step); err == nil {
			at = ""
			passed++
		}
		return err
	}
	godog.TestSuite{
		ScenarioInitializer: func(sc *godog.ScenarioContext) {
			for pattern := range patterns {
				sc.Step(pattern, next)
			}
			sc.After(func(ctx context.Context, _ *godog.Scenario, failure error) (context.Context, error) {
				if err == nil && failure != nil {
					err = fmt.Errorf("%w: %w", steps.ErrHarness, failure) // a panic
				}
				return ctx, nil
			})
		},
		Options: &godog.Options{
			Format: "progress", Output: io.Discard, NoColors: true,
			FeatureContents: []godog.Feature{{Name: s.File, Contents: []byte(text)}},
		},
	}.Run()
	if err == nil && passed != len(s.Steps) {
		err = fmt.Errorf("%w: only %d of %d steps ran", steps.ErrHarness, passed, len(s.Steps))
	}
	return at, err
}
