package cluster

import (
	"context"
	"encoding/binary"
	"math/rand/v2"
	"sync/atomic"

	"github.com/cespare/xxhash/v2"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// layoutID goes with every call, and a node answers only calls made under its own.
type layoutID struct {
	_     struct{} `cbor:",toarray"`
	Epoch uint64   // of an agreed placement
	Side  uint64   // or a hash of the nodes that go by their own view
}

// layout is who owns what, for as long as that does not change.
type layout struct {
	id      layoutID
	members topology.Members
	owners  topology.Table
	keepers topology.Table // who to ask for the current copy of each segment
	rank    rank
	tenure  uint64 // marks what this node writes as a primary under this layout
	apart   bool   // other nodes may be writing the same keys, so deletions must be remembered

	surveys   map[topology.NodeID]*survey
	settled   atomic.Bool  // this node's primary segments are on all their owners
	unsettled atomic.Int32 // how many of them are not
	ctx       context.Context
	cancel    context.CancelFunc
}

// standing is a layout in its present circumstances. Its context ends when it is replaced.
type standing struct {
	circumstances
	layout *layout
	view   topology.Members
	ctx    context.Context
	cancel context.CancelFunc
}

type circumstances struct {
	stable    bool // no rebalance is under way
	degraded  bool
	moving    bool // a rebalance is under way or due
	dormant   bool // the whole cluster was stopped, and the cache waits for its nodes
	returning bool // this side has the majority in sight again, and waits for a new epoch
}

// update brings the cache in line with its definition and with what this node can reach.
func (c *Cache) update(def registry.Cache, cluster, view topology.Members) {
	old, p, self := c.standing.Load(), def.Placement, c.node.self
	if c.local {
		p = topology.Place(def.Created, topology.Members{self})
	}
	side, returning := c.side(old, p, cluster, view)
	next := &standing{view: view, circumstances: circumstances{returning: returning}}
	id := layoutID{Epoch: p.Epoch}
	if side != nil {
		id = sideID(side)
	} else {
		c.agreedEpoch = p.Epoch
		next.stable = p.Stable()
		next.dormant = p.Dormant
		next.degraded = def.Degraded || p.Dormant || p.Degraded(c.scheme.Strategy, cluster, view)
		next.moving = !p.Stable() || !p.Members.Has(self.ID) || len(p.Members.Without(view)) > 0
	}
	if old != nil && old.layout.id == id {
		if old.circumstances == next.circumstances && old.view.Same(view) {
			return
		}
		next.layout = old.layout
	} else {
		next.layout = c.newLayout(id, p, side)
	}
	next.ctx, next.cancel = context.WithCancel(next.layout.ctx)
	c.standing.Store(next)
	c.succeed(old, next)
}

// side returns the nodes with which this one serves by its own view, or nil if it follows the agreed placement.
// A side comes back only under a new epoch, because that makes every primary look at its copies.
func (c *Cache) side(old *standing, p topology.Placement, cluster, view topology.Members) (side topology.Members, returning bool) {
	self := c.node.self
	apart := old != nil && old.layout.id.Side != 0
	forced := c.forced.Swap(false)
	switch {
	case c.local || p.Dormant:
		return nil, false
	case !view.MajorityOf(cluster) && (apart || forced || !c.scheme.Strategy.Consistent()):
		return cluster.Within(view).With(topology.Members{self}), false
	case apart && (p.Epoch <= c.agreedEpoch || !p.Members.Has(self.ID)):
		return old.layout.members.Within(view), true
	}
	return nil, false
}

func sideID(side topology.Members) layoutID {
	var ids []byte
	for _, m := range side {
		ids = binary.BigEndian.AppendUint64(ids, uint64(m.ID))
	}
	return layoutID{Side: xxhash.Sum64(ids) | 1}
}

func (c *Cache) newLayout(id layoutID, p topology.Placement, side topology.Members) *layout {
	consistent := c.scheme.Strategy.Consistent()
	if side != nil {
		p = topology.Place(p.Epoch, side).Renewed(p.Epoch)
	}
	l := &layout{
		id: id, members: p.Members, owners: p.Table(c.scheme), tenure: rand.Uint64() | 1,
		rank:    rank{Epoch: c.agreedEpoch, Size: len(p.Members), First: p.Members[0].Name, Side: side != nil},
		apart:   side != nil || !consistent && len(p.Away) > 0,
		surveys: map[topology.NodeID]*survey{},
	}
	l.ctx, l.cancel = context.WithCancel(c.node.ctx)
	for _, m := range l.members {
		l.surveys[m.ID] = &survey{turn: make(turn, 1)}
	}
	l.keepers = p.Keepers(c.scheme, l.owners)
	if side == nil && consistent {
		l.rank.Size = 0 // a side that the operator forced wins over one that was left degraded
	}
	l.settled.Store(p.Stable())
	return l
}

// succeed ends what depended on the old standing, and starts what the new one needs.
func (c *Cache) succeed(old, next *standing) {
	l := next.layout
	if old != nil {
		old.cancel()
		if old.layout != l {
			old.layout.cancel()
			c.eachSegment(func(s *segment) { s.retire(old.layout) })
		}
		if next.stable && (!old.stable || old.layout != l) && l.members.Has(c.node.self.ID) {
			c.eachSegment(func(s *segment) { s.tidy(l) })
		}
	}
	if (old == nil || old.layout != l) && !l.settled.Load() && !next.dormant {
		go c.settle(l)
	}
	if next.stable && !next.degraded && (old == nil || !old.stable || old.layout != l) && c.behaviour.Load().Stores != nil {
		go c.preload(l)
	}
}

func (c *Cache) eachSegment(fn func(*segment)) {
	for i := range c.segments {
		s := &c.segments[i]
		s.mu.Lock()
		fn(s)
		s.mu.Unlock()
	}
}

// current returns the standing if it has the caller's layout.
func (c *Cache) current(id layoutID) (*standing, error) {
	if st := c.standing.Load(); st.layout.id == id {
		return st, nil
	}
	return nil, errStale
}

// service tells what this node's side may do with a segment.
func (st *standing) service(strategy topology.Strategy, segment int) topology.Service {
	if !st.degraded {
		return topology.Everything
	}
	if st.dormant {
		return topology.Nothing
	}
	service := strategy.Serves(st.layout.owners[segment], st.view)
	if !st.stable && strategy.Serves(st.layout.keepers[segment], st.view) != topology.Everything {
		return topology.Nothing // the rebalance was cut short, and the owners may lack the data
	}
	return service
}

var forceCall = wire.Method[about[struct{}], struct{}]("force")

// SetAvailable is the operator's override. Made available, a side serves by its own view.
func (c *Cache) SetAvailable(ctx context.Context, available bool) error {
	n, st := c.node, c.standing.Load()
	if st.dormant && available {
		return c.Initialize(ctx, true)
	}
	if c.local || !c.scheme.Strategy.Consistent() || available != st.degraded {
		return nil
	}
	if !available || st.view.MajorityOf(n.State().Members) {
		return n.Propose(ctx, registry.Command{Availability: &registry.Switch{Cache: c.scheme.Cache, On: available}})
	}
	ctx, cancel := context.WithTimeout(ctx, c.behaviour.Load().RemoteTimeout)
	defer cancel()
	_, err := Call(ctx, n, n.Members(), forceCall, aboutCache(c, st.layout, struct{}{}))
	return err
}

func (c *Cache) serveForce(ctx context.Context, _ layoutID, _ struct{}) (struct{}, error) {
	c.forced.Store(true)
	c.node.notify()
	return struct{}{}, c.node.await(ctx, func(*picture) bool { return !c.standing.Load().degraded })
}
