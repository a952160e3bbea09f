package cluster

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/membership"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

const defaultJoinTimeout = time.Minute

// Start founds, joins or resumes a cluster, and returns once this node is a member.
// After an error the node must still be stopped.
func (n *Node) Start(ctx context.Context, host Host) error {
	timeout := cmp.Or(n.o.JoinTimeout, defaultJoinTimeout)
	fresh := n.identity.Cluster == ""
	if fresh || n.o.InitialSize > 1 { // a node that resumes waits for its cluster, however long that takes to start
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, timeout)
		defer cancel()
	}
	n.host = host
	found := fresh && len(n.o.Join) == 0
	peers := slices.Compact(slices.Sorted(slices.Values(slices.Concat(n.o.Join, n.identity.Peers))))
	n.peers.Store(&peers)
	if found {
		n.identity.Cluster = rand.Text()
	} else if fresh {
		hello, err := n.knock(ctx)
		if err != nil {
			return err
		}
		n.identity.Cluster, peers = hello.Cluster, slices.Concat(peers, addresses(hello.View))
	} else if err := n.checkSecret(ctx, peers); err != nil {
		return err
	}
	if err := n.run(found); err != nil {
		return err
	}
	n.resuming.Store(!fresh)
	defer n.resuming.Store(false)
	reminder := time.AfterFunc(5*time.Second, func() {
		n.o.Log.Warn().Strs("peers", peers).Msg("waiting for a majority of the cluster; if it is gone for good, use \"gridd recover\"")
	})
	defer reminder.Stop()
	err := n.await(ctx, func(p *picture) bool {
		return p.state.Members.Has(n.self.ID) && len(p.state.Members) >= n.o.InitialSize
	})
	if !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	if members := n.State().Members; members.Has(n.self.ID) {
		leaving, cancel := context.WithTimeout(n.ctx, defaultJoinTimeout)
		defer cancel()
		_ = n.Leave(leaving) // it may have been given segments; otherwise the others see a crash
		return fmt.Errorf("the cluster has %d of its initial %d nodes after %s", len(members), n.o.InitialSize, timeout)
	}
	return fmt.Errorf("no majority of the cluster admitted this node within %s; if the others are gone for good, use \"gridd recover\"", timeout)
}

func (n *Node) run(found bool) error {
	var err error
	n.detector, err = membership.Start(membership.Options{
		Self: n.self, Cluster: n.identity.Cluster, Port: n.port, Exchange: n.exchange, Changed: n.notify,
		Wanted: func() []string {
			if members := n.State().Members; len(members) > 0 { // which it has once it is admitted
				return addresses(members)
			}
			return *n.peers.Load()
		},
	})
	if err != nil {
		return err
	}
	n.registry, err = registry.Start(registry.Options{
		Voter: n.self.Voter, Storage: n.storage, Found: found,
		Port: n.port, Exchange: n.exchange, View: n.detector.View, Changed: n.notify,
	})
	if err != nil {
		return err
	}
	if err := n.storage.Remember(n.identity); err != nil {
		return err
	}
	n.serveCalls()
	for _, worker := range []func(){n.follow, n.govern, n.mend, n.keepHouse} {
		n.workers.Go(worker)
	}
	return nil
}

// knock tries the join addresses until a node answers whose cluster has room for this one's name.
func (n *Node) knock(ctx context.Context) (membership.Hello, error) {
	var last error
	deadline, _ := ctx.Deadline()
	for {
		for _, address := range n.o.Join {
			hello, err := membership.Greet(ctx, n.port, n.exchange, address)
			if err == nil {
				err = n.nameTaken(hello)
			}
			if err == nil || errors.Is(err, wire.ErrSecret) {
				return hello, err
			}
			if last == nil {
				n.o.Log.Warn().Err(err).Msg("cannot join yet")
			}
			if last == nil || time.Now().Before(deadline) { // a try that was cut short says nothing
				last = err
			}
		}
		if !pause(ctx, 50*time.Millisecond) {
			return membership.Hello{}, fmt.Errorf("cannot join %s: %w", strings.Join(n.o.Join, ", "), last)
		}
	}
}

// checkSecret tells a node that resumes why it would wait in vain.
func (n *Node) checkSecret(ctx context.Context, peers []string) error {
	ctx, cancel := context.WithTimeout(ctx, pollTimeout)
	defer cancel()
	return inParallel(len(peers), func(i int) error {
		if peers[i] == "" || peers[i] == n.self.Address {
			return nil
		}
		hello, err := membership.Greet(ctx, n.port, n.exchange, peers[i])
		if errors.Is(err, wire.ErrSecret) {
			return err
		} else if err == nil && hello.Cluster != n.identity.Cluster {
			n.o.Log.Warn().Str("address", peers[i]).Msg("that node is in another cluster than this node's data folder")
		}
		return nil
	})
}

// nameTaken may pass on a later try: the namesake could be this node's previous run, not yet missed.
func (n *Node) nameTaken(hello membership.Hello) error {
	for _, m := range hello.View {
		if m.Name == n.self.Name && m.Address != n.self.Address {
			return fmt.Errorf("the node at %s is already named %q", m.Address, m.Name)
		}
	}
	return nil
}
