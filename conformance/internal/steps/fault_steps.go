package steps

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/gridcheck/gridcheck/conformance/target"
)

// faultOf holds the steps that happen on a stage, with what the target must be able to do for each.
var faultOf = map[*definition]target.Fault{}

func init() {
	faultOf[step(`the cluster is ready for a split`, func(w *World) error { return w.meet((*Stage).rehearse) })] = ""
	faultOf[step(`the network splits into {nodes} and {nodes}`, func(w *World, a, b nodeList) error {
		return w.meet(func(s *Stage) error { return s.split(a, b) })
	})] = target.Split
	faultOf[step(`the network drops what nodes? {nodes} sends? to nodes? {nodes}`, func(w *World, from, to nodeList) error {
		// No membership is the one right answer to a one-way cut, so there is nothing to wait for.
		return w.meet(func(s *Stage) error { return driven(s.target.Split(s.ctx, target.OneWay(from, to))) })
	})] = target.Split
	faultOf[step(`the network heals`, func(w *World) error { return w.meet((*Stage).heal) })] = target.Split

	onStage := func(pattern string, f target.Fault, change func(*Stage, nodeList) error) {
		faultOf[step(pattern, func(w *World, nodes nodeList) error {
			return w.meet(func(s *Stage) error {
				if err := change(s, nodes); err != nil {
					return err
				}
				return s.settle()
			})
		})] = f
	}
	onStage(`nodes? {nodes} (?:is|are) killed`, target.Kill, func(s *Stage, nodes nodeList) error {
		return s.harm(nodes, s.target.Kill, &s.stopped)
	})
	onStage(`node {nodes} leaves`, target.Leave, func(s *Stage, nodes nodeList) error {
		return s.harm(nodes, s.target.Leave, &s.stopped)
	})
	faultOf[step(`node {nodes} is paused`, func(w *World, nodes nodeList) error {
		// This does not wait, so that scenarios can judge the time before the others notice.
		return w.meet(func(s *Stage) error { return s.harm(nodes, s.target.Pause, &s.paused) })
	})] = target.Pause
	onStage(`nodes? {nodes} joins? again`, "", (*Stage).start)
	onStage(`node {nodes} resumes`, "", (*Stage).resume)
	faultOf[step(`the cluster has settled`, func(w *World) error { return w.meet((*Stage).settle) })] = ""
}

// FaultOf reports whether s happens on a stage, and which fault, if any, the target must be able to make for it.
func FaultOf(s Step) (target.Fault, bool) {
	d, _, _ := find(s)
	f, ok := faultOf[d]
	return f, ok
}

// driven marks an error of the driver, which is not the server's fault.
func driven(err error) error {
	if err != nil {
		return fmt.Errorf("%w: %w", ErrHarness, err)
	}
	return nil
}

func (s *Stage) split(a, b nodeList) error {
	s.sides = []nodeList{a, b}
	if err := s.target.Split(s.ctx, target.Between(a, b)); err != nil {
		return driven(err)
	}
	return s.settle()
}

func (s *Stage) heal() error {
	s.sides = nil
	if err := s.target.Heal(s.ctx); err != nil {
		return driven(err)
	}
	return s.settle()
}

// rehearse comes after the caches are created and before they hold anything.
func (s *Stage) rehearse() error {
	if err := s.settle(); err != nil || !s.target.Description.RehearseSplits || s.target.Can(target.Split) != nil {
		return err
	}
	all := s.target.All()
	if err := s.split(all[:len(all)/2], all[len(all)/2:]); err != nil {
		return err
	}
	return s.heal()
}

func (s *Stage) harm(nodes nodeList, fault func(context.Context, int) error, harmed *nodeList) error {
	for _, node := range nodes {
		*harmed = append(*harmed, node)
		if err := fault(s.ctx, node); errors.Is(err, target.ErrStillRunning) {
			return fmt.Errorf("%w: %w", errUnsettled, err)
		} else if err != nil {
			return driven(err)
		}
	}
	return nil
}

func (s *Stage) start(nodes nodeList) error {
	if err := s.target.Start(s.ctx, nodes...); err != nil {
		return err
	}
	s.stopped = slices.DeleteFunc(s.stopped, func(n int) bool { return slices.Contains(nodes, n) })
	return nil
}

func (s *Stage) resume(nodes nodeList) error {
	for _, node := range nodes {
		if err := s.target.Resume(s.ctx, node); err != nil {
			return driven(err)
		}
		s.paused = slices.DeleteFunc(s.paused, func(n int) bool { return n == node })
	}
	return nil
}
