package conformance

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gridcheck/gridcheck/conformance/internal/suite"
	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
)

// phase is the scenarios that run on one server or cluster, in the order of the fields.
type phase struct {
	shape target.Shape
	// together run concurrently.
	together []*suite.Scenario
	// alone run one at a time, since they change the server as a whole.
	alone []*suite.Scenario
	// Each of the stages shares one series of faults. Its first scenario has the longest.
	stages [][]*suite.Scenario
	// final run alone too, and last, since each leaves the servers stopped.
	final []*suite.Scenario
}

// plan records the scenarios that cannot run as skipped, and sorts the others into phases.
func (r *run) plan(selected []*suite.Scenario) []*phase {
	var phases []*phase
	longestScriptFirst := func(a, b *suite.Scenario) int { return len(b.Script) - len(a.Script) }
	for _, s := range slices.SortedStableFunc(slices.Values(selected), longestScriptFirst) {
		if reason := r.whyNot(s); reason != "" {
			r.record(newResult(s, report.Skipped, reason))
			continue
		}
		shape := r.shapeFor(s)
		i := slices.IndexFunc(phases, func(p *phase) bool { return p.shape == shape })
		if i < 0 {
			i, phases = len(phases), append(phases, &phase{shape: shape})
		}
		phases[i].add(s)
	}
	slices.SortFunc(phases, func(a, b *phase) int {
		return cmp.Or(cmp.Compare(a.shape.Nodes, b.shape.Nodes), cmp.Compare(a.shape.Setup, b.shape.Setup))
	})
	return phases
}

func (r *run) whyNot(s *suite.Scenario) string {
	d := r.Target
	for _, need := range s.Needs {
		if !slices.Contains(d.Capabilities, need) {
			return fmt.Sprintf("the target does not claim the capability %q", need)
		}
	}
	switch {
	case d.MaxNodes() < s.Nodes:
		return fmt.Sprintf("needs a cluster of %d nodes, and the target has %d", s.Nodes, d.MaxNodes())
	case len(s.Script) > 0 && d.Processes == nil && s.Nodes > 1 && d.MaxNodes() != s.Nodes:
		return fmt.Sprintf("needs a cluster of exactly %d nodes, and the target has %d", s.Nodes, d.MaxNodes())
	case s.Stops && !d.Owned():
		return "would stop a server that gridcheck cannot start again"
	case !d.HasSetup(s.Setup):
		return fmt.Sprintf("the target has no set-up %q", s.Setup)
	}
	for _, f := range s.Faults {
		if err := d.Can(f); err != nil {
			return err.Error()
		}
	}
	if (s.Disruptive || len(s.Script) > 0) && !d.Owned() && !r.Disruptive {
		return "would disturb a server that gridcheck did not start; allow it with --disruptive"
	}
	return ""
}

// shapeFor lets the cluster scenarios share one cluster, unless one with faults needs another size.
func (r *run) shapeFor(s *suite.Scenario) target.Shape {
	const usual = 4
	switch d := r.Target; {
	case d.Processes == nil:
		return target.Shape{Nodes: d.MaxNodes()}
	case s.Setup == target.TwoSites:
		return target.Shape{Nodes: 2, Setup: s.Setup}
	case s.Nodes == 1 || len(s.Script) > 0:
		return target.Shape{Nodes: s.Nodes, Setup: s.Setup}
	default:
		return target.Shape{Nodes: max(s.Nodes, min(usual, d.MaxNodes())), Setup: s.Setup}
	}
}

// add expects scenarios with longer scripts first.
func (p *phase) add(s *suite.Scenario) {
	switch {
	case len(s.Script) > 0:
		for i, stage := range p.stages {
			if first := stage[0]; !s.Disruptive && !first.Disruptive && slices.Equal(first.Script[:len(s.Script)], s.Script) {
				p.stages[i] = append(stage, s)
				return
			}
		}
		p.stages = append(p.stages, []*suite.Scenario{s})
	case s.Stops:
		p.final = append(p.final, s)
	case s.Disruptive:
		p.alone = append(p.alone, s)
	default:
		p.together = append(p.together, s)
	}
}
