// Package fault causes, awaits and repairs the faults of a history run, through a target's driver.
package fault

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/gridcheck/gridcheck/conformance/target"
	"github.com/gridcheck/gridcheck/linearizability/history"
)

// Fault is a way to harm a cluster.
type Fault struct {
	Name string
	// Kind is empty for the fault "none".
	Kind history.FaultKind
	// cut is how many nodes are on the second side.
	cut   int
	needs target.Fault
}

// All returns every fault.
func All() []Fault {
	return []Fault{
		{Name: "none"},
		{"split-2-2", history.Split, 2, target.Split},
		{"split-3-1", history.Split, 1, target.Split},
		{"one-way", history.OneWay, 1, target.Split},
		{"pause", history.Pause, 1, target.Pause},
		{"kill", history.Kill, 1, target.Kill},
		{"leave", history.Leave, 1, target.Leave},
	}
}

// Possible returns nil if the fault can be caused in a cluster of that size, or else the reason.
func (f Fault) Possible(d *target.Description, nodes int, disruptive bool) error {
	switch {
	case f.Kind == "":
		return nil
	case d.Can(f.needs) != nil:
		return d.Can(f.needs)
	case f.Kind == history.Split && nodes != 4:
		return fmt.Errorf("the splits need a cluster of 4 nodes, not %d", nodes)
	case nodes < 3:
		return fmt.Errorf("faults need a cluster of at least 3 nodes, not %d", nodes)
	case !d.Owned() && !disruptive:
		return errors.New("faults on a cluster that gridcheck did not start need --disruptive")
	}
	return nil
}

// Harm is a fault with its nodes chosen.
type Harm struct {
	Kind history.FaultKind
	// sides hold indexes of the target's nodes.
	sides  [2][]int
	target *target.Target
}

// Plan chooses the nodes from the seed.
func (f Fault) Plan(t *target.Target, seed uint64) Harm {
	r := rand.New(rand.NewPCG(seed, uint64(slices.Index(All(), f))))
	order := r.Perm(len(t.Nodes()))
	h := Harm{Kind: f.Kind, target: t, sides: [2][]int{order[f.cut:], order[:f.cut]}}
	if f.Kind == history.OneWay && r.IntN(2) == 0 {
		slices.Reverse(h.sides[:])
	}
	slices.Sort(h.sides[0])
	slices.Sort(h.sides[1])
	return h
}

// Sides returns the sides as a history counts nodes, from 1.
func (h Harm) Sides() (sides [2][]int) {
	for i, side := range h.sides {
		for _, node := range side {
			sides[i] = append(sides[i], node+1)
		}
	}
	return sides
}

// Cause puts the fault in place.
func (h Harm) Cause(ctx context.Context) error {
	switch victim := h.sides[1][0]; h.Kind {
	case history.Split:
		return h.target.Split(ctx, target.Between(h.sides[:]...))
	case history.OneWay:
		return h.target.Split(ctx, target.OneWay(h.sides[0], h.sides[1]))
	case history.Pause:
		return h.target.Pause(ctx, victim)
	case history.Kill:
		return h.target.Kill(ctx, victim)
	default:
		return h.target.Leave(ctx, victim)
	}
}

// AwaitNoticed returns nil once the cluster has adapted to the fault.
func (h Harm) AwaitNoticed(ctx context.Context) error {
	switch h.Kind {
	case history.Split:
		return h.target.Settle(ctx, h.sides[:]...)
	case history.OneWay:
		return h.awaitAnyLoss(ctx)
	default:
		return h.target.Settle(ctx, h.sides[0])
	}
}

// awaitAnyLoss waits until some node misses a member. Which one does, in a one-way split, is up to the server.
func (h Harm) awaitAnyLoss(ctx context.Context) error {
	limit := h.target.Description.Timeouts.Settle
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	for {
		for _, node := range h.target.All() {
			if members, err := h.target.Members(ctx, node); err == nil && len(members) < len(h.target.Nodes()) {
				return nil
			}
		}
		select {
		case <-ctx.Done():
			return fmt.Errorf("no node missed a member within %s", limit)
		case <-time.After(100 * time.Millisecond):
		}
	}
}

// Repair undoes the fault.
func (h Harm) Repair(ctx context.Context) error {
	switch victim := h.sides[1][0]; h.Kind {
	case history.Split, history.OneWay:
		return h.target.Heal(ctx)
	case history.Pause:
		return h.target.Resume(ctx, victim)
	default:
		return h.target.Start(ctx, victim)
	}
}

// AwaitWhole returns nil once all nodes form one balanced cluster.
func (h Harm) AwaitWhole(ctx context.Context) error { return h.target.Settle(ctx, h.target.All()) }

// Rehearse splits and heals a cluster of four once, for a server whose new caches need that.
func Rehearse(ctx context.Context, t *target.Target) error {
	h := All()[1].Plan(t, 0)
	for _, step := range []func(context.Context) error{h.Cause, h.AwaitNoticed, h.Repair, h.AwaitWhole} {
		if err := step(ctx); err != nil {
			return fmt.Errorf("rehearsing a split: %w", errors.Join(err, h.Repair(context.WithoutCancel(ctx))))
		}
	}
	return nil
}
