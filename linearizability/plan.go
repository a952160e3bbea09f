package linearizability

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
	"github.com/gridcheck/gridcheck/linearizability/internal/fault"
	"github.com/gridcheck/gridcheck/linearizability/internal/workload"
)

// Workloads lists the names of the workloads.
func Workloads() []string { return names(workload.All(), workloadName) }

// Faults lists the names of the faults.
func Faults() []string { return names(fault.All(), faultName) }

// Coverage counts, by requirement id, the checks of a run that bear on it.
func Coverage(profile string) map[string]int {
	counts := map[string]int{}
	for _, w := range workload.All() {
		for _, f := range fault.All() {
			for _, id := range w.Promise(f.Kind, "", false).Requirements {
				if w.Suits(f.Kind) && profile == supportedProfile {
					counts[id]++
				}
			}
		}
	}
	return counts
}

func workloadName(w *workload.Workload) string { return w.Name }
func faultName(f fault.Fault) string           { return f.Name }

func names[T any](items []T, name func(T) string) []string {
	list := make([]string, len(items))
	for i, item := range items {
		list[i] = name(item)
	}
	return list
}

// choose keeps the items that a pattern names in full, by its first words, or with a *. No pattern keeps all.
func choose[T any](what string, items []T, name func(T) string, patterns []string) ([]T, error) {
	matches := func(pattern, candidate string) bool {
		exact := slices.Contains(names(items, name), pattern)
		return report.Matches(pattern, candidate) || !exact && report.Matches(pattern+"-*", candidate)
	}
	for _, pattern := range patterns {
		if !slices.ContainsFunc(items, func(item T) bool { return matches(pattern, name(item)) }) {
			return nil, fmt.Errorf("there is no %s %q: choose among %s", what, pattern, strings.Join(names(items, name), ", "))
		}
	}
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool {
		return len(patterns) > 0 && !slices.ContainsFunc(patterns, func(pattern string) bool { return matches(pattern, name(item)) })
	}), nil
}

func cellID(w *workload.Workload, f fault.Fault) string { return "history/" + w.Name + "/" + f.Name }

// allIDs lists every result that a run can have.
func allIDs() []string {
	var ids []string
	for _, w := range workload.All() {
		for _, f := range fault.All() {
			if w.Suits(f.Kind) {
				ids = append(ids, cellID(w, f))
			}
		}
	}
	return ids
}

// plan makes a cell for each chosen workload under each chosen fault that suits it.
func (r *run) plan() error {
	workloads, err := choose("workload", workload.All(), workloadName, r.Workloads)
	if err != nil {
		return err
	}
	faults, err := choose("fault", fault.All(), faultName, r.Faults)
	if err != nil {
		return err
	}
	d := r.Target
	for _, w := range workloads {
		// Caches do not care how counters are set up, so most workloads share one cluster.
		setup := ""
		if d.HasSetup(workload.ConsistentCounters) && !w.NeedsAvailableCounters() {
			setup = workload.ConsistentCounters
		}
		for _, f := range faults {
			if !w.Suits(f.Kind) {
				continue
			}
			c := &cell{workload: w, fault: f, setup: setup, promise: w.Promise(f.Kind, setup, slices.Contains(d.Capabilities, target.Linearizable))}
			if err := f.Possible(d, r.Nodes, r.Disruptive); err != nil {
				c.skipped = err.Error()
			} else if setup == "" && w.NeedsConsistentCounters(f.Kind) {
				c.skipped = "counters in a split need a target with the set-up " + workload.ConsistentCounters
			}
			r.cells = append(r.cells, c)
		}
	}
	if len(r.cells) == 0 {
		return fmt.Errorf("none of the chosen workloads suits the faults %s", strings.Join(names(faults, faultName), ", "))
	}
	return nil
}

// batches groups the cells that can run into those that share a cluster, and then a fault.
func (r *run) batches(setup string) [][]*cell {
	var batches [][]*cell
	for _, f := range fault.All() {
		batch := slices.DeleteFunc(slices.Clone(r.cells), func(c *cell) bool { return c.skipped != "" || c.setup != setup || c.fault != f })
		if len(batch) > 0 {
			batches = append(batches, batch)
		}
	}
	return batches
}
