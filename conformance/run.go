// Package conformance runs the features against a target, and reports whether it conforms. It knows servers only
// through HTTP and the target's driver.
package conformance

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/gridcheck/gridcheck/conformance/internal/steps"
	"github.com/gridcheck/gridcheck/conformance/internal/suite"
	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
	"github.com/gridcheck/gridcheck/spec"
)

// Options say what to run.
type Options struct {
	// Target is a prepared description.
	Target *target.Description
	// Only selects scenarios by id, requirement or file. Empty selects all of the target's profile.
	Only []string
	// FailFast ends the run at the first failure.
	FailFast bool
	// Disruptive allows scenarios that stop or reconfigure a server that the harness did not start.
	Disruptive bool
	// Features holds a features folder. Nil means the built-in one.
	Features fs.FS
	// Output receives progress, failures and the verdict. Nil discards them.
	Output io.Writer
	// Command is the command line that leads to this target, for the hint on running one scenario again.
	Command string
}

var errFailFast = errors.New("the run ended at its first failure")

// run is one run in progress.
type run struct {
	Options
	contract *spec.Contract
	known    report.KnownFailures
	redactor report.Redactor
	terminal *report.Terminal
	prefix   string
	// ctx ends when no more scenarios are to run. stop gives the reason.
	ctx  context.Context
	stop context.CancelCauseFunc

	mu      sync.Mutex
	results map[string]report.Result
	// left is what could not be removed from the server.
	left []string
	// incidents holds ids. Only the goroutine of Run touches it.
	incidents []string
}

// Run judges the target. An error means that the options are wrong, and nothing ran. A run that could not go on
// gives a report that says why. When ctx ends, Run still removes what it created and stops what it started.
func Run(ctx context.Context, o Options) (*report.Report, error) {
	if o.Output == nil {
		o.Output = io.Discard
	}
	r := &run{Options: o, redactor: report.NewRedactor(o.Target.Secrets()), results: map[string]report.Result{}}
	r.prefix = "gc" + strings.ToLower(rand.Text()[:8])
	all, selected, err := r.load()
	if err != nil {
		return nil, err
	}
	rep := report.New(o.Target.Name, o.Target.Profile)
	r.terminal = report.NewTerminal(o.Output, len(selected))
	r.ctx, r.stop = context.WithCancelCause(ctx)
	defer r.stop(nil)

	for _, p := range r.plan(selected) {
		if r.ctx.Err() == nil {
			r.runPhase(p)
		}
	}

	if cause := context.Cause(r.ctx); ctx.Err() != nil {
		rep.Aborted = "interrupted"
	} else if cause != nil && !errors.Is(cause, errFailFast) {
		rep.Aborted = r.redactor.Text(cause.Error())
	}
	r.finish(rep, all, selected)
	return rep, nil
}

// load reads the contract, the features and the known failures, and selects the scenarios.
func (r *run) load() (all, selected []*suite.Scenario, err error) {
	catalogue, err := spec.LoadCatalogue()
	if err != nil {
		return nil, nil, err
	}
	profile := r.Target.Profile
	if _, ok := catalogue.Profile(profile); !ok {
		return nil, nil, fmt.Errorf("unknown profile %q: choose one of %s", profile, strings.Join(catalogue.ProfileNames(), ", "))
	}
	if r.contract, err = spec.LoadContract(profile); err != nil {
		return nil, nil, err
	}
	if r.known, err = report.LoadKnownFailures(r.Target.KnownFailures); err != nil {
		return nil, nil, err
	}
	if r.Features == nil {
		all, err = suite.BuiltIn()
	} else {
		all, err = suite.Load(r.Features, catalogue)
	}
	if err != nil {
		return nil, nil, err
	}
	if err := checkCapabilities(r.Target.Capabilities, all); err != nil {
		return nil, nil, err
	}
	for _, s := range all {
		if s.In(profile) && (len(r.Only) == 0 || slices.ContainsFunc(r.Only, s.Matches)) {
			selected = append(selected, s)
		}
	}
	for _, pattern := range r.Only {
		if !slices.ContainsFunc(selected, func(s *suite.Scenario) bool { return s.Matches(pattern) }) {
			return nil, nil, fmt.Errorf("--only %q selects no scenario of the profile %s", pattern, profile)
		}
	}
	if len(selected) == 0 {
		return nil, nil, fmt.Errorf("the profile %s has no scenarios", profile)
	}
	return all, selected, nil
}

// checkCapabilities refuses a misspelt claim, which would otherwise only skip scenarios.
func checkCapabilities(claimed []string, all []*suite.Scenario) error {
	known := append([]string{target.Linearizable}, steps.Capabilities...)
	for _, s := range all {
		known = append(known, s.Needs...)
	}
	slices.Sort(known)
	for _, c := range claimed {
		if !slices.Contains(known, c) {
			return fmt.Errorf("the target claims the unknown capability %q: there are %s", c, strings.Join(slices.Compact(known), ", "))
		}
	}
	return nil
}

// record enters a final result.
func (r *run) record(res report.Result) {
	res.Message, res.Step = r.redactor.Text(res.Message), r.redactor.Text(res.Step)
	res = r.known.Apply(res)
	if res.Status != report.Passed && res.Status != report.Skipped && r.Command != "" && res.Location != "" {
		res.Again = r.Command + " --only " + res.ID
	}
	r.mu.Lock()
	r.results[res.ID] = res
	r.mu.Unlock()
	r.terminal.Result(res)
	if r.FailFast && (res.Status == report.Failed || res.Status == report.Errored) {
		r.stop(errFailFast)
	}
}

func (r *run) finish(rep *report.Report, all, selected []*suite.Scenario) {
	for _, s := range selected {
		res, ran := r.results[s.ID]
		if !ran {
			res = newResult(s, report.Skipped, "the run ended before it")
		}
		rep.Scenarios = append(rep.Scenarios, res)
	}
	for _, id := range r.incidents {
		rep.Scenarios = append(rep.Scenarios, r.results[id])
	}
	ids := []string{outageID, unsettledID}
	for _, s := range all {
		ids = append(ids, s.ID)
	}
	rep.Problems = r.known.Stale(ids, false)
	if len(r.left) > 0 {
		rep.Notes = append(rep.Notes, "these may be left on the server: "+strings.Join(r.left, " "))
	}
	rep.Finish()
	r.terminal.Summary(rep)
}

func newResult(s *suite.Scenario, status report.Status, message string) report.Result {
	res := report.Result{ID: s.ID, Name: s.Name, Location: s.Location(), Status: status, Message: message}
	for _, req := range s.Requirements {
		res.Requirements = append(res.Requirements, report.Requirement{
			ID: req.ID, Level: string(req.Level), Text: req.Sentence, Source: req.Source.String(),
		})
	}
	return res
}
