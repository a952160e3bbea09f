package target

import (
	"context"
	"crypto/tls"
)

// Fault is a kind of harm that a driver may be able to do.
type Fault string

// The faults. Each includes its undoing: Split with Heal, Kill and Leave with Start, Pause with Resume.
const (
	Split Fault = "split"
	Kill  Fault = "kill"
	Leave Fault = "leave"
	Pause Fault = "pause"
)

// Node is one server. Its address stays the same across restarts.
type Node struct {
	// Name is the harness's name for the node. The server's own may differ.
	Name string `yaml:"name"`
	URL  string `yaml:"url"`
	// Host is where the other nodes reach it.
	Host string `yaml:"host"`

	trust *tls.Config // in place of the description's
}

// Link is the traffic from one node to another, by their indexes in Nodes.
type Link struct{ From, To int }

// Driver starts and breaks a cluster. Nodes are named by their indexes in Nodes. A method returns when the fault
// is in place, not when the cluster has noticed it. Call one at a time.
type Driver interface {
	Nodes() []Node
	// Can returns nil if the driver can make the fault, or else the reason.
	Can(Fault) error
	// Split drops all traffic on the links silently, besides those already cut. Clients still reach every node.
	Split(ctx context.Context, links []Link) error
	Heal(ctx context.Context) error
	// Kill ends a node without warning.
	Kill(ctx context.Context, node int) error
	// Leave stops a node gracefully, and returns when it has stopped.
	Leave(ctx context.Context, node int) error
	// Start starts nodes that were killed or have left, and returns when they answer. They join the running nodes.
	// Start all of them in one call, since a node may not answer until a majority is back.
	Start(ctx context.Context, nodes ...int) error
	Pause(ctx context.Context, node int) error
	Resume(ctx context.Context, node int) error
	// Close stops what the driver started, and undoes the faults on what it did not start.
	Close() error
}

// OneWay returns the links from each node of one side to each node of another.
func OneWay(from, to []int) []Link {
	var links []Link
	for _, f := range from {
		for _, t := range to {
			links = append(links, Link{f, t})
		}
	}
	return links
}

// Between returns the links, in both directions, that join different sides.
func Between(sides ...[]int) []Link {
	var links []Link
	for i, from := range sides {
		for j, to := range sides {
			if i != j {
				links = append(links, OneWay(from, to)...)
			}
		}
	}
	return links
}
