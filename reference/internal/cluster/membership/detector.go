// Package membership tells which nodes this one can reach. Memberlist raises the
// suspicions; a node leaves the view only if a direct call to it fails as well.
package membership

import (
	"context"
	"errors"
	"io"
	"net"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hashicorp/memberlist"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// Together these notice a split in a little over three seconds.
const (
	probeInterval = 300 * time.Millisecond
	suspectProbes = 6
	lastChance    = 700 * time.Millisecond // for the direct call
	silence       = 2 * time.Second
)

// Options configure a detector.
type Options struct {
	Self     topology.Member
	Cluster  string // nodes with another cluster id are never part of the view
	Port     *wire.Port
	Exchange *wire.Exchange
	// Wanted lists addresses to keep trying. Memberlist does not mend a split by itself.
	Wanted func() []string
	// Changed is called after each change of the view. It must not block.
	Changed func()
}

// Detector keeps the view.
type Detector struct {
	o      Options
	list   *memberlist.Memberlist
	ctx    context.Context
	cancel context.CancelFunc
	wake   chan struct{}
	view   atomic.Pointer[topology.Members]

	strain strain

	mu       sync.Mutex
	alive    map[string]string // memberlist's opinion: name -> address
	checking map[string]bool
}

// Start begins to watch. A node without a cluster address sees only itself.
func Start(o Options) (*Detector, error) {
	d := &Detector{o: o, wake: make(chan struct{}, 1), alive: map[string]string{}, checking: map[string]bool{}}
	d.ctx, d.cancel = context.WithCancel(context.Background())
	d.view.Store(&topology.Members{o.Self})
	if o.Self.Address == "" {
		return d, nil
	}
	c := memberlist.DefaultLANConfig()
	c.Name, c.Label = o.Self.ID.String(), o.Cluster
	c.Transport = newTransport(d.ctx, o.Port, o.Exchange, &d.strain)
	c.Events = events{d}
	c.LogOutput = io.Discard
	c.ProbeInterval, c.ProbeTimeout = probeInterval, probeInterval*4/5
	c.SuspicionMult, c.SuspicionMaxTimeoutMult, c.AwarenessMaxMultiplier = suspectProbes, 1, 1
	c.GossipInterval, c.PushPullInterval, c.TCPTimeout = probeInterval, 10*time.Second, silence
	c.IndirectChecks, c.DisableTcpPings, c.EnableCompression = 1, true, false
	var err error
	if d.list, err = memberlist.Create(c); err != nil {
		d.cancel()
		return nil, err
	}
	helloCall.Serve(o.Exchange, d.hello)
	go d.strain.measure(d.ctx)
	go d.watch()
	return d, nil
}

// View lists the nodes within reach, this one included.
func (d *Detector) View() topology.Members { return *d.view.Load() }

// Expect adds nodes that the cluster has just admitted, which count as within reach until a call to
// them fails. Otherwise several joins at once could look like a split to a node that is slow to meet them.
func (d *Detector) Expect(members topology.Members) {
	d.mu.Lock()
	defer d.mu.Unlock()
	view := d.View()
	view = view.With(members.Where(func(m topology.Member) bool { return !view.Replaces(m) }))
	d.view.Store(&view)
}

// Stop ends the watch. With farewell the others are told, and need not find out.
func (d *Detector) Stop(farewell bool) {
	if d.list != nil && farewell {
		_ = d.list.Leave(2 * probeInterval)
	}
	d.cancel()
	if d.list != nil {
		_ = d.list.Shutdown()
	}
}

func (d *Detector) watch() {
	tick := time.NewTicker(probeInterval / 2)
	defer tick.Stop()
	for {
		for _, address := range d.unsettled() {
			go d.check(address)
		}
		select {
		case <-d.ctx.Done():
			return
		case <-tick.C:
		case <-d.wake:
		}
	}
}

// unsettled claims the addresses on which the view, memberlist and the wanted list disagree.
func (d *Detector) unsettled() []string {
	wanted := d.o.Wanted()
	d.mu.Lock()
	defer d.mu.Unlock()
	var claimed []string
	claim := func(address string) {
		if address != "" && address != d.o.Self.Address && !d.checking[address] {
			d.checking[address] = true
			claimed = append(claimed, address)
		}
	}
	seen := map[string]bool{}
	for _, m := range d.View() {
		seen[m.ID.String()], seen[m.Address] = true, true
		if _, ok := d.alive[m.ID.String()]; !ok {
			claim(m.Address)
		}
	}
	for name, address := range d.alive {
		if !seen[name] {
			claim(address)
		}
	}
	for _, address := range wanted {
		if !seen[address] {
			claim(address)
		}
	}
	return claimed
}

// check asks who is at an address, and makes the view agree with the answer.
func (d *Detector) check(address string) {
	defer func() {
		d.mu.Lock()
		defer d.mu.Unlock()
		delete(d.checking, address)
	}()
	h, err := d.ask(address)
	found := err == nil && h.Cluster == d.o.Cluster && h.Self.ID != d.o.Self.ID

	d.mu.Lock()
	old := d.View()
	view := old.Where(func(m topology.Member) bool {
		_, alive := d.alive[m.ID.String()]
		return m.Address != address || alive && errors.Is(err, wire.ErrNoAnswer)
	})
	if found {
		view = view.With(topology.Members{h.Self})
	}
	d.view.Store(&view)
	_, known := d.alive[h.Self.ID.String()]
	d.mu.Unlock()

	if !view.Same(old) {
		d.o.Changed()
	}
	if found && !known {
		if _, err := d.list.Join([]string{h.Self.Address}); err != nil {
			time.Sleep(lastChance) // each try costs a handshake, and the cause may be load
		}
	}
}

// ask tries for the whole of the last chance: a call fails at once while its connection waits to be dialled again.
func (d *Detector) ask(address string) (Hello, error) {
	ctx, cancel := d.strain.timeout(d.ctx, lastChance)
	defer cancel()
	for {
		h, err := helloCall.Call(ctx, d.o.Exchange, wire.Peer{Address: address}, struct{}{})
		if !errors.Is(err, wire.ErrNoAnswer) {
			return h, err
		}
		select {
		case <-ctx.Done():
			return h, err
		case <-time.After(lastChance / 10):
		}
	}
}

// events records memberlist's opinion. Memberlist holds its own lock while it calls.
type events struct{ d *Detector }

func (e events) NotifyJoin(n *memberlist.Node) {
	e.update(func() { e.d.alive[n.Name] = n.Address() })
}

func (e events) NotifyLeave(n *memberlist.Node) { e.update(func() { delete(e.d.alive, n.Name) }) }
func (events) NotifyUpdate(*memberlist.Node)    {}

func (e events) update(change func()) {
	e.d.mu.Lock()
	change()
	e.d.mu.Unlock()
	select {
	case e.d.wake <- struct{}{}:
	default:
	}
}

func (d *Detector) hello(context.Context, struct{}) (Hello, error) {
	if d.ctx.Err() != nil {
		return Hello{}, net.ErrClosed
	}
	return Hello{Cluster: d.o.Cluster, Self: d.o.Self, View: d.View()}, nil
}
