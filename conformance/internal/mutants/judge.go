package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/gridcheck/gridcheck/conformance"
	"github.com/gridcheck/gridcheck/conformance/internal/suite"
	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
	"github.com/gridcheck/gridcheck/linearizability"
	"github.com/gridcheck/gridcheck/spec"
	"github.com/gridcheck/gridcheck/targets"
)

// judge runs the harness on mutants.
type judge struct {
	gridd         string
	parallel      int
	wide, verbose bool

	self      string
	catalogue *spec.Catalogue
	scenarios []*suite.Scenario
}

// checks are scenarios by their ids, or else a history workload under a fault.
type checks struct {
	profile           string
	scenarios         []string
	workload, trouble string
}

// verdict says what caught a mutant, or why nothing did.
type verdict struct {
	by      checks
	failure *report.Result
	why     string
}

func (j *judge) run(ctx context.Context, patterns []string) error {
	mutants, err := selected(patterns)
	if err = cmp.Or(err, j.load()); err != nil {
		return err
	}
	var mu sync.Mutex
	var catchers []checks
	// Clusters mostly wait, so the others run beside them; but too many that start at once starve each other.
	clusters, others := make(chan struct{}, max(1, j.parallel)), make(chan struct{}, max(1, j.parallel))
	var running sync.WaitGroup
	launch := func(slots chan struct{}, clustered bool) {
		for _, m := range mutants {
			if m.clustered() != clustered {
				continue
			}
			slots <- struct{}{}
			running.Go(func() {
				defer func() { <-slots }()
				start := time.Now()
				v := j.try(ctx, m)
				mu.Lock()
				defer mu.Unlock()
				if ctx.Err() == nil {
					j.print(m, v, time.Since(start))
				}
				if v.failure != nil {
					catchers = append(catchers, v.by)
				}
			})
		}
	}
	running.Go(func() { launch(clusters, true) })
	running.Go(func() { launch(others, false) })
	if running.Wait(); ctx.Err() != nil {
		return ctx.Err()
	}
	fmt.Printf("\n%d of %d mutants caught\n", len(catchers), len(mutants))
	if err := j.control(ctx, catchers); err != nil {
		return fmt.Errorf("without any fault these checks do not pass, so their catches prove nothing:\n%w", err)
	}
	fmt.Println("the checks that caught them pass behind a proxy without a fault")
	if len(catchers) < len(mutants) {
		return fmt.Errorf("%d survived", len(mutants)-len(catchers))
	}
	return nil
}

func (j *judge) load() (err error) {
	if j.self, err = os.Executable(); err != nil {
		return err
	}
	if j.gridd, err = filepath.Abs(j.gridd); err != nil {
		return err
	}
	if j.catalogue, err = spec.LoadCatalogue(); err != nil {
		return err
	}
	j.scenarios, err = suite.BuiltIn()
	return err
}

func (j *judge) print(m mutant, v verdict, took time.Duration) {
	if v.failure == nil {
		fmt.Printf("SURVIVED %-48s %5.1fs  %s: %s\n", m.name, took.Seconds(), strings.Join(m.breaks, " "), v.why)
		return
	}
	fmt.Printf("caught   %-48s %5.1fs  %s%s\n", m.name, took.Seconds(), v.failure.ID, v.why)
	if j.verbose {
		fmt.Printf("           %.120s: %.240s\n", v.failure.Step, strings.ReplaceAll(v.failure.Message, "\n", " "))
	}
}

// try runs ever more checks until one catches the mutant.
func (j *judge) try(ctx context.Context, m mutant) verdict {
	first, _ := j.catalogue.Requirement(m.breaks[0])
	profile := first.Profiles[0]
	left := slices.DeleteFunc(slices.Clone(j.scenarios), func(s *suite.Scenario) bool { return !s.In(profile) })
	take := func(wanted func(spec.Requirement) bool) checks {
		c := checks{profile: profile}
		left = slices.DeleteFunc(left, func(s *suite.Scenario) bool {
			taken := slices.ContainsFunc(s.Requirements, wanted)
			if taken {
				c.scenarios = append(c.scenarios, s.ID)
			}
			return taken
		})
		return c
	}
	stages := []checks{
		take(func(r spec.Requirement) bool { return slices.Contains(m.breaks, r.ID) }),
		{profile: profile, workload: m.workload, trouble: m.trouble},
	}
	stages = append(stages, slices.Repeat(stages[:1], m.retries)...)
	narrow := len(stages)
	if j.wide {
		stages = append(stages, take(func(r spec.Requirement) bool { return r.Area == first.Area }), take(func(spec.Requirement) bool { return true }))
	}
	why := "no check triggers its fault"
	for i, c := range stages {
		if len(c.scenarios) == 0 && c.workload == "" {
			continue
		}
		results, struck, err := j.check(ctx, m, c, true)
		if find(results, report.Failed) == nil && (err != nil || find(results, report.Errored) != nil) && ctx.Err() == nil {
			results, struck, err = j.check(ctx, m, c, false) // an error cut the run short, which is no verdict
		}
		switch failure := find(results, report.Failed); {
		case failure != nil && !struck:
			return verdict{why: failure.ID + " failed although the fault was not triggered: " + failure.Message}
		case failure != nil:
			v := verdict{by: c, failure: failure}
			if c.workload == "" {
				v.by.scenarios = []string{failure.ID}
			}
			if i >= narrow {
				v.why = " (which does not name its requirement)"
			}
			return v
		case err != nil:
			return verdict{why: "the run broke off: " + err.Error()}
		case struck:
			why = "its fault was triggered, and no check failed"
		}
	}
	return verdict{why: why}
}

// find ignores what the run reports about itself, such as a cluster that did not settle.
func find(results []report.Result, status report.Status) *report.Result {
	for _, r := range results {
		if r.Status == status && r.Area() != "run" {
			return &r
		}
	}
	return nil
}

// control runs the checks that caught mutants on a server without a fault.
func (j *judge) control(ctx context.Context, catchers []checks) error {
	merged := map[[3]string]checks{}
	for _, c := range catchers {
		key := [3]string{c.profile, c.workload, c.trouble}
		c.scenarios = append(merged[key].scenarios, c.scenarios...)
		merged[key] = c
	}
	problems := make(chan error)
	for _, c := range merged {
		go func() {
			results, _, err := j.check(ctx, control, c, false)
			for _, r := range results {
				if r.Status != report.Passed {
					err = errors.Join(err, fmt.Errorf("%s %s: %s", r.Status, r.ID, r.Message))
				}
			}
			problems <- err
		}()
	}
	var err error
	for range merged {
		err = errors.Join(err, <-problems)
	}
	return err
}

// check runs the harness on new servers, and also says whether their fault was triggered.
func (j *judge) check(ctx context.Context, m mutant, c checks, failFast bool) (results []report.Result, struck bool, err error) {
	shared, err := os.MkdirTemp("", "gridcheck-mutant-")
	if err != nil {
		return nil, false, err
	}
	defer os.RemoveAll(shared)
	d, err := target.Parse("gridd.yaml", targets.Gridd)
	if err != nil {
		return nil, false, err
	}
	d.Profile = c.profile
	d.Processes.Command = append([]string{j.self, nodeCommand, m.name, shared, j.gridd}, d.Processes.Command[1:]...)
	d.Processes.Env[adminVariable] = `{{range .Users}}{{if eq .Role "admin"}}{{.Name}}:{{.Password}}{{end}}{{end}}`
	if err := d.Prepare(); err != nil {
		return nil, false, err
	}
	var r *report.Report
	if c.workload == "" {
		r, err = conformance.Run(ctx, conformance.Options{Target: d, Only: c.scenarios, FailFast: failFast})
	} else {
		r, err = linearizability.Run(ctx, linearizability.Options{
			Target: d, Workloads: []string{c.workload}, Faults: []string{c.trouble}, Seed: 1, Limit: time.Minute, Dir: shared,
		})
	}
	if err != nil {
		return nil, false, err
	}
	if r.Aborted != "" {
		err = errors.New(r.Aborted)
	}
	_, untouched := os.Stat((&proxy{shared: shared}).note(struckNote))
	return r.Scenarios, untouched == nil, err
}
