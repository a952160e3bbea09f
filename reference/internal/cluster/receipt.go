package cluster

import (
	"slices"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/topology"
)

// ticket identifies a write across its retries, so that it takes effect once.
type ticket struct {
	_      struct{} `cbor:",toarray"`
	Node   topology.NodeID
	Serial uint64
	Floor  uint64 // the node has stopped waiting for everything below it
	Retry  bool   // an earlier attempt may have arrived, or may yet
}

// receipt is the answer that a write got. It is replicated with the write.
type receipt struct {
	_      struct{} `cbor:",toarray"`
	Ticket ticket
	Result Result
}

// account holds the receipts that one node may still ask for.
type account struct {
	Floor    uint64
	Receipts []receipt // shared between copies, so never changed in place
}

func (n *notes) book(r receipt) {
	old := n.Accounts[r.Ticket.Node]
	next := account{Floor: max(old.Floor, r.Ticket.Floor)}
	for _, kept := range old.Receipts {
		if kept.Ticket.Serial >= next.Floor {
			next.Receipts = append(next.Receipts, kept)
		}
	}
	next.Receipts = append(next.Receipts, r)
	if n.Accounts == nil {
		n.Accounts = map[topology.NodeID]account{}
	}
	n.Accounts[r.Ticket.Node] = next
}

// answered returns the earlier answer to a ticket. abandoned marks a straggler that nobody waits for.
func (n *notes) answered(t ticket) (result Result, found, abandoned bool) {
	a := n.Accounts[t.Node]
	for _, r := range a.Receipts {
		if r.Ticket.Serial == t.Serial {
			return r.Result, true, false
		}
	}
	return Result{}, false, t.Serial < a.Floor
}

// issue makes a ticket on the node where the write entered. It must be redeemed.
func (s *segment) issue() ticket {
	s.mu.Lock()
	defer s.mu.Unlock()
	n := s.cache.node
	serial := n.serials.Add(1)
	s.pending = append(s.pending, serial)
	return ticket{Node: n.self.ID, Serial: serial, Floor: s.pending[0]}
}

func (s *segment) redeem(t *ticket) {
	if t.Serial == 0 {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	i := slices.Index(s.pending, t.Serial)
	s.pending = slices.Delete(s.pending, i, i+1)
}
