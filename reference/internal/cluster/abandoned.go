package cluster

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

const resolvePace = 300 * time.Millisecond

var (
	runningCall  = wire.Method[TxID, bool]("running")
	preparedCall = wire.Method[about[struct{}], []InDoubt]("prepared")
)

// keyedIntent is an intent with the key that it is on.
type keyedIntent struct {
	ref KeyRef
	intent
}

// abandoned lists the intents, in this node's primary segments, whose originator no longer conducts them.
func (c *Cache) abandoned(ctx context.Context) []keyedIntent {
	st := c.standing.Load()
	var held []keyedIntent
	c.eachSegment(func(s *segment) {
		if len(s.Intents) > 0 {
			c.chores.intents.Store(true)
		}
		for key, i := range s.Intents {
			if st.layout.owners[s.index][0] == c.node.self.ID {
				held = append(held, keyedIntent{KeyRef{c.scheme.Cache, key}, i})
			}
		}
	})
	running := map[TxID]bool{}
	return slices.DeleteFunc(held, func(i keyedIntent) bool {
		if _, asked := running[i.Tx]; !asked {
			running[i.Tx] = c.node.stillRuns(ctx, st.view, i.Tx)
		}
		return running[i.Tx]
	})
}

func (n *Node) stillRuns(ctx context.Context, view topology.Members, id TxID) bool {
	originator, ok := view.Find(id.Node)
	if !ok {
		return false
	}
	ctx, cancel := context.WithTimeout(ctx, pollTimeout)
	defer cancel()
	running, err := runningCall.Call(ctx, n.exchange, peer(originator), id)
	return running || errors.Is(err, wire.ErrNoAnswer)
}

// resolveAbandoned ends each abandoned transaction as its anchor says. What fails is tried again.
func (c *Cache) resolveAbandoned() {
	c.chores.intents.Store(false)
	held := c.abandoned(c.node.ctx)
	_ = inParallel(len(held), func(i int) error { return c.node.resolve(held[i]) })
}

func (n *Node) resolve(i keyedIntent) error {
	if i.Committed {
		if c := n.picture.Load().caches[i.ref.Cache]; c != nil && !c.local {
			// Only a decision that the anchor's owners have confirmed may spread.
			if committed, err := n.step(abort, i.Tx, i.ref); err != nil || !committed {
				return err
			}
		}
		return n.complete(i.Tx, i.ref, i.Others)
	}
	outcome := abort
	if i.Prepared && i.Anchor != i.ref {
		committed, err := n.step(abort, i.Tx, i.Anchor)
		if err != nil {
			return err
		}
		if committed {
			outcome = finish
		}
	}
	_, err := n.step(outcome, i.Tx, i.ref)
	return err
}

// InDoubt is a prepared write whose originator is gone, and whose outcome could not be learnt yet.
type InDoubt struct {
	Tx        TxID
	Key       string
	Committed bool // known to be committed, but not yet applied everywhere
}

// InDoubt lists the cache's writes in doubt on the nodes within reach.
func (c *Cache) InDoubt(ctx context.Context) ([]InDoubt, error) {
	ctx, cancel := context.WithTimeout(ctx, c.behaviour.Load().RemoteTimeout)
	defer cancel()
	lists, err := Call(ctx, c.node, c.Members(), preparedCall, aboutCache(c, c.standing.Load().layout, struct{}{}))
	return slices.Concat(lists...), err
}

func (c *Cache) servePrepared(ctx context.Context, _ layoutID, _ struct{}) ([]InDoubt, error) {
	var list []InDoubt
	for _, i := range c.abandoned(ctx) {
		if i.Prepared {
			list = append(list, InDoubt{Tx: i.Tx, Key: i.ref.Key, Committed: i.Committed})
		}
	}
	return list, nil
}

// Force ends a write in doubt without asking its anchor. The operator answers for the outcome.
// A write that is known to be committed is not rolled back.
func (c *Cache) Force(w InDoubt, commit bool) error {
	kind := abort
	if commit {
		kind = finish
	}
	_, err := c.node.step(kind, w.Tx, KeyRef{c.scheme.Cache, w.Key})
	return err
}
