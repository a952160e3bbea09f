package linearizability

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
	"github.com/gridcheck/gridcheck/linearizability/internal/workload"
	"github.com/gridcheck/gridcheck/spec"
)

const (
	supportedProfile = "infinispan-15"
	defaultNodes     = 4
	historiesDir     = "histories"
)

// Options say what to run.
type Options struct {
	// Target is a prepared description.
	Target *target.Description
	// Workloads and Faults select by name, by the first words of a name, or with a *. Empty selects all.
	Workloads, Faults []string
	// Seed decides the operations and the nodes that a fault strikes. Each further round takes the next number.
	Seed uint64
	// Rounds is how often each fault happens at least, and Duration how long rounds go on at least.
	Rounds   int
	Duration time.Duration
	// Nodes is the size of a cluster that the harness starts. 0 means 4, or as many as the target has.
	Nodes int
	// Disruptive allows faults on a cluster that the harness did not start.
	Disruptive bool
	// Limit bounds the search in one history.
	Limit time.Duration
	// Dir receives a folder of histories and timelines. Without it they go to a temporary folder,
	// which stays only if a check did not pass.
	Dir string
	// Output receives progress, failures and the verdict. Nil discards them.
	Output io.Writer
	// Command is the command line that leads to this target, for the hint on running one round again.
	Command string
}

// run is one run in progress.
type run struct {
	Options
	catalogue *spec.Catalogue
	known     report.KnownFailures
	redactor  report.Redactor
	terminal  *report.Terminal
	cells     []*cell
	// temporary says that Dir is the run's own.
	temporary bool
	notes     []string
}

// Run runs the workloads under the faults, and judges their histories. An error means that the options are wrong,
// and nothing ran. When ctx ends, Run still repairs its fault, removes what it created and stops what it started.
func Run(ctx context.Context, o Options) (*report.Report, error) {
	r := &run{Options: o, redactor: report.NewRedactor(o.Target.Secrets()), terminal: report.NewTerminal(cmp.Or(o.Output, io.Discard), 0)}
	if err := r.prepare(); err != nil {
		return nil, err
	}
	rep := report.New(o.Target.Name, o.Target.Profile)
	err := r.runAll(ctx)
	if ctx.Err() != nil {
		rep.Aborted = "interrupted"
	} else if err != nil {
		rep.Aborted = r.redactor.Text(err.Error())
	}
	r.finish(rep)
	return rep, nil
}

func (r *run) prepare() (err error) {
	if r.catalogue, err = spec.LoadCatalogue(); err != nil {
		return err
	}
	d := r.Target
	switch {
	case d.Profile != supportedProfile:
		return fmt.Errorf("history runs need the profile %s, not %s", supportedProfile, d.Profile)
	case r.Rounds < 0 || r.Duration < 0 || r.Limit < 0 || r.Nodes < 0:
		return errors.New("the rounds, the nodes, the duration and the time limit cannot be negative")
	case r.Nodes > d.MaxNodes(), d.Processes == nil && r.Nodes != 0 && r.Nodes != d.MaxNodes():
		return fmt.Errorf("the target cannot provide %d nodes: it has %d", r.Nodes, d.MaxNodes())
	case d.Processes == nil:
		r.Nodes = d.MaxNodes()
	case r.Nodes == 0:
		r.Nodes = min(defaultNodes, d.MaxNodes())
	}
	if r.known, err = report.LoadKnownFailures(d.KnownFailures); err != nil {
		return err
	}
	if err := r.plan(); err != nil {
		return err
	}
	if r.temporary = r.Dir == ""; r.temporary {
		if r.Dir, err = os.MkdirTemp("", "gridcheck-histories-"); err != nil {
			return err
		}
	}
	return os.MkdirAll(filepath.Join(r.Dir, historiesDir), 0o755)
}

// runAll gives each set-up its own cluster, and a share of the duration by its number of faults.
func (r *run) runAll(ctx context.Context) error {
	setups := []string{workload.ConsistentCounters, ""}
	total := len(r.batches(setups[0])) + len(r.batches(setups[1]))
	for _, setup := range setups {
		if batches := r.batches(setup); len(batches) > 0 {
			if err := r.runOnCluster(ctx, setup, batches, r.Duration/time.Duration(total)*time.Duration(len(batches))); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *run) runOnCluster(ctx context.Context, setup string, batches [][]*cell, duration time.Duration) error {
	c := &cluster{setup: setup}
	defer r.close(ctx, c)
	start := time.Now()
	for i := 0; i < max(1, r.Rounds) || time.Since(start) < duration; i++ {
		for _, batch := range batches {
			if err := r.runBatch(ctx, c, batch, r.Seed+uint64(i)); err != nil {
				return err
			}
		}
	}
	return nil
}

// runBatch runs one round. It replaces a cluster that is left unfit, if the harness started it. Where that
// happened before anything was recorded, the round gets one more try. An error ends the run.
func (r *run) runBatch(ctx context.Context, c *cluster, batch []*cell, seed uint64) error {
	for lastTry := !r.Target.Owned(); ; lastTry = true {
		if c.Site == nil {
			t, err := target.Open(ctx, r.Target, target.Shape{Nodes: r.Nodes, Setup: c.setup})
			if err != nil {
				return err
			}
			c.Site, c.rehearsed = &workload.Site{Target: t, Prefix: "gc" + strings.ToLower(rand.Text()[:8])}, false
		}
		entered, err := r.runRound(ctx, c, batch, seed, lastTry)
		if err == nil || ctx.Err() != nil || !r.Target.Owned() {
			return err
		}
		r.notes = append(r.notes, r.redactor.Text(fmt.Sprintf("the cluster was started anew (fault %s, seed %d): %s", batch[0].fault.Name, seed, err)))
		if r.close(ctx, c); entered {
			return nil
		}
	}
}

// cluster is a running target with what the run has created on it.
type cluster struct {
	// Site is nil while no cluster runs.
	*workload.Site
	setup     string
	rehearsed bool
}

func (r *run) close(ctx context.Context, c *cluster) {
	if c.Site == nil {
		return
	}
	defer func() { c.Site = nil }()
	// Processes take their data with them.
	if r.Target.Processes == nil {
		if left := c.CleanUp(ctx); len(left) > 0 {
			r.notes = append(r.notes, fmt.Sprintf("could not remove %d things whose names begin with %s", len(left), c.Prefix))
		}
	}
	if err := c.Target.Close(); err != nil {
		r.notes = append(r.notes, r.redactor.Text("closing the target: "+err.Error()))
	}
}

func (r *run) finish(rep *report.Report) {
	runs, faulted, operations := 0, 0, 0
	for _, c := range r.cells {
		rep.Scenarios = append(rep.Scenarios, c.result(r.catalogue, r.known))
		if runs, operations = runs+c.runs, operations+c.operations; c.fault.Kind != "" {
			faulted += c.runs
		}
	}
	rep.Problems = r.known.Stale(allIDs(), true)
	rep.Notes = append(r.notes, fmt.Sprintf("%d runs from seed %d, %d of them with a fault; %d operations", runs, r.Seed, faulted, operations))
	rep.Finish()
	if s := rep.Summary; r.temporary && s.Failed+s.Known+s.Inconclusive+s.Errors == 0 {
		_ = os.RemoveAll(r.Dir) // what stays behind harms nothing
	} else {
		rep.Notes = append(rep.Notes, "the histories are in "+filepath.Join(r.Dir, historiesDir))
	}
	r.terminal.Summary(rep)
}
