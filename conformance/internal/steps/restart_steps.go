package steps

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"

	"github.com/gridcheck/gridcheck/conformance/target"
)

func init() {
	faultOf[step(`the server is stopped and started again`, func(w *World) error {
		return w.meet(func(s *Stage) error { return s.restart(s.target.Leave) })
	})] = target.Leave
	faultOf[step(`the server is killed and started again`, func(w *World) error {
		return w.meet(func(s *Stage) error { return s.restart(s.target.Kill) })
	})] = target.Kill
	faultOf[step(`the cluster is shut down`, func(w *World) error {
		return w.meet(func(s *Stage) error { return s.shutDown(w) })
	})] = target.Leave
	faultOf[step(`nodes {nodes} start again`, func(w *World, nodes nodeList) error {
		// Caches may wait for the other nodes, so only the members must settle.
		return w.meet(func(s *Stage) error {
			if err := s.start(nodes); err != nil {
				return err
			}
			return s.target.AwaitSides(s.ctx, nodes)
		})
	})] = ""
	faultOf[step(`node {nodes} (starts|fails to start) in the variant {string}`, func(w *World, node nodeList, outcome, variant string) error {
		return w.meet(func(s *Stage) error { return s.tryStart(node[0], variant, outcome == "starts") })
	})] = target.Variants
}

func (s *Stage) restart(stop func(context.Context, int) error) error {
	all := s.target.All()
	if err := s.harm(all, stop, &s.stopped); err != nil {
		return err
	}
	if err := s.start(all); err != nil {
		return err
	}
	return s.settle()
}

// shutDown asks for the stop in the name of one of the scenarios, all of which have agreed to it.
func (s *Stage) shutDown(w *World) error {
	if err := s.settle(); err != nil {
		return err
	}
	defer func(before bool) { w.options.Disruptive = before }(w.options.Disruptive)
	w.options.Disruptive = true
	if _, err := w.sendExpecting(http.StatusNoContent, request(http.MethodPost, "/rest/v2/cluster?action=stop", "")); err != nil {
		return err
	}
	s.stopped = s.target.All()
	for _, node := range s.stopped {
		if err := s.target.AwaitSilence(s.ctx, node); err != nil {
			return fmt.Errorf("after the action stop: %w", err)
		}
	}
	for _, node := range s.stopped { // each is on its way out, and this waits for its end
		if err := s.target.Leave(s.ctx, node); !errors.Is(err, target.ErrNotRunning) && err != nil {
			return driven(err)
		}
	}
	return nil
}

func (s *Stage) tryStart(node int, variant string, want bool) error {
	answers, err := s.target.TryStart(s.ctx, node, variant)
	switch {
	case err != nil:
		return err
	case answers && !want:
		if err := s.target.Kill(s.ctx, node); err != nil {
			return driven(err)
		}
		return fmt.Errorf("node %d started, and serves requests", node+1)
	case !answers && want:
		return fmt.Errorf("node %d ended without serving", node+1)
	case answers:
		s.stopped = slices.DeleteFunc(s.stopped, func(n int) bool { return n == node })
	}
	return s.settle()
}
