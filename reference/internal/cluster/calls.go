package cluster

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

const proposeTimeout = 10 * time.Second

var (
	awaitCall   = wire.Method[uint64, struct{}]("await")
	recoverCall = wire.Method[struct{}, []string]("recover")
)

func peer(m topology.Member) wire.Peer { return wire.Peer{ID: uint64(m.ID), Address: m.Address} }

func (n *Node) serveCalls() {
	x := n.exchange
	settledCall.Serve(x, n.settled)
	awaitCall.Serve(x, func(ctx context.Context, index uint64) (struct{}, error) {
		return struct{}{}, n.await(ctx, func(p *picture) bool { return p.state.Index >= index })
	})
	votesCall.Serve(x, func(_ context.Context, voter string) (bool, error) {
		return !n.registry.Leading() || n.registry.Votes(voter), nil
	})
	recoverCall.Serve(x, func(ctx context.Context, _ struct{}) ([]string, error) {
		return n.detector.View().Names(), n.registry.Recover(ctx)
	})
	runningCall.Serve(x, func(_ context.Context, id TxID) (bool, error) {
		_, ok := n.running.Load(id)
		return ok, nil
	})
	haltCall.Serve(x, n.serveHalt)
	serveCache(n, outsideCall, (*Cache).serveOutside)
	serveCache(n, opCall, (*Cache).serveOp)
	serveCache(n, appendCall, (*Cache).serveAppend)
	serveCache(n, surveyCall, (*Cache).serveSurvey)
	serveCache(n, pullCall, (*Cache).servePull)
	serveCache(n, bulkCall, (*Cache).serveBulk)
	serveCache(n, invalidateCall, (*Cache).serveInvalidate)
	serveCache(n, forceCall, (*Cache).serveForce)
	serveCache(n, preparedCall, (*Cache).servePrepared)
}

// about is a call that concerns one cache, as the caller sees it laid out.
type about[A any] struct {
	_       struct{} `cbor:",toarray"`
	Cache   string
	Created uint64
	Layout  layoutID
	Args    A
}

func serveCache[A, R any](n *Node, m wire.Method[about[A], R], fn func(*Cache, context.Context, layoutID, A) (R, error)) {
	m.Serve(n.exchange, func(ctx context.Context, in about[A]) (R, error) {
		c := n.picture.Load().caches[in.Cache]
		if c == nil || c.created != in.Created {
			var none R
			return none, errStale
		}
		return fn(c, ctx, in.Layout, in.Args)
	})
}

func callCache[A, R any](ctx context.Context, c *Cache, l *layout, to topology.NodeID, m wire.Method[about[A], R], args A) (R, error) {
	member, _ := l.members.Find(to)
	return m.Call(ctx, c.node.exchange, peer(member), aboutCache(c, l, args))
}

// pipeCache is callCache for the calls that every request makes.
func pipeCache[A, R any](ctx context.Context, c *Cache, l *layout, to topology.NodeID, m wire.Method[about[A], R], args A) (R, error) {
	member, _ := l.members.Find(to)
	return m.Pipe(ctx, c.node.exchange, peer(member), aboutCache(c, l, args))
}

func aboutCache[A any](c *Cache, l *layout, args A) about[A] {
	return about[A]{Cache: c.scheme.Cache, Created: c.created, Layout: l.id, Args: args}
}

// Call calls members at once, and returns their answers in order.
func Call[A, R any](ctx context.Context, n *Node, members topology.Members, m wire.Method[A, R], args A) ([]R, error) {
	results := make([]R, len(members))
	return results, inParallel(len(members), func(i int) (err error) {
		results[i], err = m.Call(ctx, n.exchange, peer(members[i]), args)
		return err
	})
}

func inParallel(count int, fn func(int) error) error {
	if count == 1 {
		return fn(0)
	}
	errs := make([]error, count)
	var wg sync.WaitGroup
	for i := range count {
		wg.Go(func() { errs[i] = fn(i) })
	}
	wg.Wait()
	return errors.Join(errs...)
}

// Serve answers a call of the layer above on this node.
func Serve[A, R any](n *Node, m wire.Method[A, R], fn func(context.Context, A) (R, error)) {
	m.Serve(n.exchange, fn)
}

// Propose has the cluster agree on a command. When it returns, refused or not, the members
// within reach act on the result. See registry.Registry.Propose for the errors.
func (n *Node) Propose(ctx context.Context, c registry.Command) error {
	ctx, cancel := context.WithTimeout(ctx, proposeTimeout)
	defer cancel()
	index, err := n.registry.Propose(ctx, c)
	if index == 0 {
		return err
	}
	if n.await(ctx, func(p *picture) bool { return p.state.Index >= index }) != nil {
		return registry.ErrUndecided
	}
	// A member that does not answer is about to be dropped, and catches up when it is back.
	ctx, cancel = context.WithTimeout(ctx, 3*pollTimeout)
	defer cancel()
	_, _ = Call(ctx, n, n.Members(), awaitCall, index)
	return err
}

// Recover asks the node at address to form a cluster again with the nodes that it reaches, and returns their names.
func Recover(ctx context.Context, address string, secret []byte) ([]string, error) {
	port, err := wire.Open(wire.Options{Secret: secret})
	if err != nil {
		return nil, err
	}
	defer port.Close()
	conn, err := port.Dial(ctx, address, wire.Gossip)
	if err != nil {
		return nil, err
	}
	conn.Close()
	exchange := wire.NewExchange(port, 0)
	defer exchange.Close()
	return recoverCall.Call(ctx, exchange, wire.Peer{Address: address}, struct{}{})
}
