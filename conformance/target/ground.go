package target

import (
	"context"
	"fmt"
	"os"
	"slices"
)

// ground is where the processes driver runs its nodes: on this machine, or in containers.
type ground interface {
	// layOut gives each member its host, its ports and where the harness reaches it.
	layOut(ctx context.Context, members []member) error
	// harnessHost is where the nodes reach the harness.
	harnessHost() string
	start(ctx context.Context, n launch) (*process, error)
	split(ctx context.Context, links []Link) error
	heal(ctx context.Context) error
	// close is called when no node runs any more.
	close() error
}

// launch is one start of one node.
type launch struct {
	member
	argv, env    []string
	dir, logPath string
}

// machine runs nodes as processes on loopback, each behind a proxy.
type machine struct{ network *network }

func (g *machine) layOut(_ context.Context, members []member) error {
	hosts := slices.Repeat([]string{"127.0.0.1"}, len(members))
	if ownAddresses(len(members)) == nil {
		for i := range hosts {
			hosts[i] = fmt.Sprintf("127.0.0.%d", i+1)
		}
	}
	g.network = newNetwork(hosts)
	for i, host := range hosts {
		m := &members[i]
		for _, port := range []*int{&m.Port, &m.ClusterPort, &m.ProxyPort} {
			var err error
			if *port, err = freePort(host); err != nil {
				return err
			}
		}
		m.Host, m.reached = host, address(host, m.Port)
		if err := g.network.proxy(i, address(host, m.ProxyPort), address(host, m.ClusterPort)); err != nil {
			return err
		}
	}
	return nil
}

func (*machine) harnessHost() string { return "127.0.0.1" }

func (*machine) start(_ context.Context, n launch) (*process, error) {
	return startProcess(n.argv, append(os.Environ(), n.env...), n.dir, n.logPath)
}

func (g *machine) split(_ context.Context, links []Link) error {
	g.network.split(links)
	return nil
}

func (g *machine) heal(context.Context) error {
	g.network.heal()
	return nil
}

func (g *machine) close() error {
	if g.network != nil {
		g.network.close()
	}
	return nil
}
