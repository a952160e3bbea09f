package target

import (
	"net"
	"sync"
	"time"
)

// network is the proxies in front of a cluster's nodes. It knows a caller by its source address.
type network struct {
	hosts map[string]int

	mu        sync.Mutex
	cut       map[Link]bool
	wires     map[*wire]bool
	listeners []net.Listener
	closed    bool
}

// wire is one connection through a proxy. Once a direction has lost bytes it carries no more, since a stream with
// a gap is something that TCP never delivers; the heal closes it.
type wire struct {
	ends []net.Conn
	lost map[Link]bool
}

func newNetwork(hosts []string) *network {
	n := &network{hosts: map[string]int{}, cut: map[Link]bool{}, wires: map[*wire]bool{}}
	for i, host := range hosts {
		n.hosts[host] = i
	}
	return n
}

// proxy forwards connections from the address front to the node's own address back.
func (n *network) proxy(node int, front, back string) error {
	l, err := net.Listen("tcp", front)
	if err != nil {
		return err
	}
	n.listeners = append(n.listeners, l)
	go func() {
		for {
			caller, err := l.Accept()
			if err != nil {
				return
			}
			go n.connect(caller, node, back)
		}
	}()
	return nil
}

func (n *network) connect(caller net.Conn, node int, back string) {
	source := caller.RemoteAddr().(*net.TCPAddr).IP
	from, known := n.hosts[source.String()]
	if !known {
		from = -1
	}
	out, in := Link{from, node}, Link{node, from}
	w := &wire{ends: []net.Conn{caller}, lost: map[Link]bool{}}
	if !n.attach(w, nil) {
		return
	}
	if !n.carries(w, out) {
		n.pump(w, out, caller, nil)
		return
	}
	callee, err := (&net.Dialer{LocalAddr: &net.TCPAddr{IP: source}, Timeout: 5 * time.Second}).Dial("tcp", back)
	if err != nil {
		n.hangUp(w, in)
		return
	}
	if n.attach(w, callee) {
		go n.pump(w, in, callee, caller)
		n.pump(w, out, caller, callee)
	}
}

// attach registers w with a further end, if any. It closes w if the network is closed.
func (n *network) attach(w *wire, end net.Conn) bool {
	n.mu.Lock()
	defer n.mu.Unlock()
	if end != nil {
		w.ends = append(w.ends, end)
	}
	n.wires[w] = true
	if n.closed {
		n.drop(w)
	}
	return !n.closed
}

func (n *network) pump(w *wire, l Link, src, dst net.Conn) {
	buf := make([]byte, 32<<10)
	for {
		size, err := src.Read(buf)
		if size > 0 && n.carries(w, l) {
			// If dst is gone, the pump that reads it hangs up.
			_, _ = dst.Write(buf[:size])
		}
		if err != nil {
			n.hangUp(w, l)
			return
		}
	}
}

// carries reports whether something sent now on l arrives, and notes the loss if it does not.
func (n *network) carries(w *wire, l Link) bool {
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.cut[l] {
		w.lost[l] = true
	}
	return !w.lost[l]
}

// hangUp passes the end of a connection along l. Across a cut even that is lost.
func (n *network) hangUp(w *wire, l Link) {
	if n.carries(w, l) {
		n.mu.Lock()
		defer n.mu.Unlock()
		n.drop(w)
	}
}

func (n *network) drop(w *wire) {
	for _, end := range w.ends {
		_ = end.Close()
	}
	delete(n.wires, w)
}

func (n *network) split(links []Link) {
	n.mu.Lock()
	defer n.mu.Unlock()
	for _, l := range links {
		n.cut[l] = true
	}
}

func (n *network) heal() {
	n.mu.Lock()
	defer n.mu.Unlock()
	clear(n.cut)
	for w := range n.wires {
		if len(w.lost) > 0 {
			n.drop(w)
		}
	}
}

func (n *network) close() {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.closed = true
	for _, l := range n.listeners {
		_ = l.Close()
	}
	for w := range n.wires {
		n.drop(w)
	}
}
