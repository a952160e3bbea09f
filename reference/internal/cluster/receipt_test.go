package cluster

import (
	"testing"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
)

// A node that was paused or cut off comes back with the same id, and retries the writes that it had under way.
func TestAnExcludedNodeStillFindsItsReceipt(t *testing.T) {
	const owner, excluded topology.NodeID = 1, 2
	node := &Node{}
	node.self.ID = owner
	s := &segment{cache: &Cache{node: node}}
	write := ticket{Node: excluded, Serial: 7, Floor: 7}
	s.book(receipt{Ticket: write})

	l := &layout{}
	l.owners = append(l.owners, []topology.NodeID{owner})
	s.tidy(l)

	write.Retry = true
	if _, found, _ := s.answered(write); !found {
		t.Error("the receipt is gone, so the retry would take effect a second time")
	}
}
