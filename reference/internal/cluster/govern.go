package cluster

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

const (
	governPace = 50 * time.Millisecond
	// dropGrace is how long after an election or an arrival nobody is dropped: a heal brings nodes back one by one.
	dropGrace   = 1500 * time.Millisecond
	pollTimeout = time.Second
)

// settledCall asks for the epoch at which each cache's primary segments are on all their owners.
var settledCall = wire.Method[struct{}, map[string]uint64]("settled")

// govern does the leader's work, whenever this node leads.
func (n *Node) govern() {
	var calmSince time.Time
	var seen topology.Members
	for pace := time.Millisecond; pause(n.ctx, pace); pace = min(2*pace, governPace) {
		view := n.detector.View()
		if !n.registry.Leading() || n.halting.Load() {
			seen = nil
			continue
		}
		if len(view.Without(seen)) > 0 {
			calmSince = time.Now()
		}
		seen = view
		err := n.admitAndDrop(view, time.Since(calmSince) > dropGrace)
		if err = errors.Join(err, n.stabilise()); err != nil {
			n.o.Log.Debug().Err(err).Msg("governing")
		}
	}
}

// admitAndDrop makes the members, and then the voters, agree with the leader's view.
func (n *Node) admitAndDrop(view topology.Members, calm bool) error {
	state := n.registry.State()
	present := view.Where(func(m topology.Member) bool { return !slices.Contains(state.Departed, m.ID) })
	if len(present) == 0 {
		return nil
	}
	if err := n.registry.Enfranchise(present); err != nil {
		return err
	}
	gone := state.Members.Without(present)
	if len(gone) == 0 && len(present) == len(state.Members) {
		return n.registry.Disenfranchise(present)
	}
	if !calm && slices.ContainsFunc(gone, func(m topology.Member) bool { return !present.Replaces(m) }) {
		return nil
	}
	// The view of a split fills in node by node. Act on it only if all in it answer.
	if _, err := n.poll(present); err != nil {
		return err
	}
	return n.command(registry.Command{Members: present})
}

// stabilise ends the rebalance of each cache whose primaries have all finished.
func (n *Node) stabilise() error {
	state := n.registry.State()
	done := map[string]uint64{}
	for name, c := range state.Caches {
		if c.Moving() {
			done[name] = c.Placement.Epoch
		}
	}
	if len(done) == 0 || len(state.Members.Without(n.detector.View())) > 0 {
		return nil
	}
	reports, err := n.poll(state.Members)
	if err != nil {
		return err
	}
	for name, epoch := range done {
		if slices.ContainsFunc(reports, func(settled map[string]uint64) bool { return settled[name] != epoch }) {
			delete(done, name)
		}
	}
	if len(done) == 0 {
		return nil
	}
	return n.command(registry.Command{Stabilise: done})
}

func (n *Node) poll(members topology.Members) ([]map[string]uint64, error) {
	ctx, cancel := context.WithTimeout(n.ctx, pollTimeout)
	defer cancel()
	return Call(ctx, n, members, settledCall, struct{}{})
}

func (n *Node) settled(context.Context, struct{}) (map[string]uint64, error) {
	epochs := map[string]uint64{}
	for name, c := range n.picture.Load().caches {
		if l := c.standing.Load().layout; l.settled.Load() {
			epochs[name] = l.id.Epoch
		}
	}
	return epochs, nil
}

func (n *Node) command(c registry.Command) error {
	ctx, cancel := context.WithTimeout(n.ctx, 2*pollTimeout)
	defer cancel()
	_, err := n.registry.Propose(ctx, c)
	return err
}

// mend does what any node must do for itself after a split.
func (n *Node) mend() {
	for pause(n.ctx, 2*governPace) {
		p := n.picture.Load()
		var returning []string
		for name, c := range p.caches {
			if c.standing.Load().returning {
				returning = append(returning, name)
			}
		}
		if returning != nil && p.state.Members.Has(n.self.ID) {
			_ = n.command(registry.Command{Renew: returning}) // tried again until they are back
		}
		if n.registry.Orphaned() {
			ctx, cancel := context.WithTimeout(n.ctx, 5*pollTimeout)
			n.o.Log.Warn().Err(n.registry.Recover(ctx)).Msg("the majority was restarted without its data; the survivors form the cluster again")
			cancel()
			pause(n.ctx, pollTimeout)
		}
	}
}
