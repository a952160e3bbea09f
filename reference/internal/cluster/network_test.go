package cluster

import (
	"net"
	"sync"
	"testing"
)

// fate is what happens to the bytes that one node sends to another.
type fate uint8

const (
	delivered fate = iota
	dropped
	heldBack // until the heal, as when a process is paused
)

// network stands between nodes, each on a loopback address of its own, and knows a caller by that.
type network struct {
	mu      sync.Mutex
	changed *sync.Cond
	fates   map[[2]byte]fate
	damaged []net.Conn
}

func newNetwork() *network {
	n := &network{fates: map[[2]byte]fate{}}
	n.changed = sync.NewCond(&n.mu)
	return n
}

func (n *network) set(f fate, from, to []int) {
	n.mu.Lock()
	defer n.mu.Unlock()
	for _, a := range from {
		for _, b := range to {
			n.fates[[2]byte{byte(a + 1), byte(b + 1)}] = f
		}
	}
}

func (n *network) cut(f fate, side, other []int) {
	n.set(f, side, other)
	n.set(f, other, side)
}

func (n *network) heal() {
	n.mu.Lock()
	defer n.mu.Unlock()
	clear(n.fates)
	for _, conn := range n.damaged {
		conn.Close()
	}
	n.damaged = nil
	n.changed.Broadcast()
}

// front listens on host, and passes connections on to wherever behind says.
func (n *network) front(t testing.TB, host string, behind func() string) string {
	listener, err := net.Listen("tcp", host+":0")
	if err != nil {
		t.Skipf("the loopback address %s is missing: %v", host, err)
	}
	t.Cleanup(func() { listener.Close() })
	go func() {
		for {
			in, err := listener.Accept()
			if err != nil {
				return
			}
			out, err := net.Dial("tcp", behind())
			if err != nil {
				in.Close()
				continue
			}
			caller, callee := in.RemoteAddr().(*net.TCPAddr).IP.To4()[3], net.ParseIP(host).To4()[3]
			go n.pump(in, out, [2]byte{caller, callee})
			go n.pump(out, in, [2]byte{callee, caller})
		}
	}()
	return listener.Addr().String()
}

func (n *network) pump(from, to net.Conn, link [2]byte) {
	defer from.Close()
	defer to.Close()
	buffer := make([]byte, 32<<10)
	for {
		size, err := from.Read(buffer)
		if err != nil {
			return
		}
		n.mu.Lock()
		for n.fates[link] == heldBack {
			n.changed.Wait()
		}
		lost := n.fates[link] == dropped
		if lost {
			n.damaged = append(n.damaged, from, to)
		}
		n.mu.Unlock()
		if !lost {
			if _, err := to.Write(buffer[:size]); err != nil {
				return
			}
		}
	}
}
