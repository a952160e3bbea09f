package cluster

import (
	"context"
	"errors"
	"slices"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

var votesCall = wire.Method[string, bool]("votes")

// Leave hands this node's segments to the others and gives up its vote.
// The node goes on serving until Stop.
func (n *Node) Leave(ctx context.Context) error {
	if n.halting.Load() || n.lastOut(n.picture.Load()) {
		return nil
	}
	if err := n.handOver(ctx); err != nil && !n.lastOut(n.picture.Load()) {
		return err
	}
	return nil // also if the others have stopped meanwhile, as when all nodes get the signal at once
}

func (n *Node) handOver(ctx context.Context) error {
	index, err := n.registry.Propose(ctx, registry.Command{Leave: n.self.ID})
	if err != nil {
		return err
	}
	err = n.await(ctx, func(p *picture) bool { return p.state.Index >= index && (n.handedOver(p) || n.lastOut(p)) })
	if err != nil || n.lastOut(n.picture.Load()) {
		return err
	}
	if _, err := n.registry.Propose(ctx, registry.Command{Depart: n.self.ID}); err != nil {
		return err
	}
	return n.awaitDismissal(ctx)
}

// lastOut reports that nobody is there to take over.
func (n *Node) lastOut(p *picture) bool {
	staying := p.state.Members.Within(p.view).Where(func(m topology.Member) bool { return !m.Leaving && m.ID != n.self.ID })
	return len(staying) == 0 || !p.view.MajorityOf(p.state.Members)
}

func (n *Node) handedOver(p *picture) bool {
	for _, c := range p.state.Caches {
		if c.Moving() {
			return false
		}
	}
	return true
}

// awaitDismissal stays until the leader has removed this node's vote, which that very change may need.
func (n *Node) awaitDismissal(ctx context.Context) error {
	for pause(ctx, retryPause) {
		others := n.State().Members.Within(n.detector.View()).Where(func(m topology.Member) bool { return m.ID != n.self.ID })
		if len(others) == 0 || slices.ContainsFunc(others, func(m topology.Member) bool {
			votes, err := votesCall.Call(ctx, n.exchange, peer(m), n.self.Voter)
			return err == nil && !votes
		}) {
			return nil
		}
	}
	return errors.New("the cluster still counts on this node's vote")
}

// Stop ends the node. Without Leave before it, the others see a crash.
func (n *Node) Stop() {
	departed := n.registry != nil && slices.Contains(n.registry.State().Departed, n.self.ID)
	n.cancel()
	if n.detector != nil {
		n.detector.Stop(departed)
	}
	n.port.Close()
	n.exchange.Close()
	if n.registry != nil {
		n.registry.Close()
	}
	n.workers.Wait()
	for _, c := range n.picture.Load().caches {
		c.close(false)
	}
	n.storage.Close()
}
