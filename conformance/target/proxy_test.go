package target

import (
	"errors"
	"io"
	"net"
	"slices"
	"testing"
	"time"
)

// pair is a connection from node 0 or 2 to node 1, through node 1's proxy.
type pair struct{ caller, callee net.Conn }

func proxied(t *testing.T) (n *network, dial func(host string) net.Conn, accept func() net.Conn) {
	t.Helper()
	if err := ownAddresses(3); err != nil {
		t.Skip(err)
	}
	node, err := net.Listen("tcp", "127.0.0.2:0")
	must(t, err)
	n = newNetwork([]string{"127.0.0.1", "127.0.0.2", "127.0.0.3"})
	must(t, n.proxy(1, "127.0.0.2:0", node.Addr().String()))
	t.Cleanup(func() {
		n.close()
		_ = node.Close()
	})
	usable := func(c net.Conn, err error) net.Conn {
		must(t, err)
		t.Cleanup(func() { _ = c.Close() })
		must(t, c.SetDeadline(time.Now().Add(20*time.Second)))
		return c
	}
	dial = func(host string) net.Conn {
		return usable((&net.Dialer{LocalAddr: &net.TCPAddr{IP: net.ParseIP(host)}}).Dial("tcp", n.listeners[0].Addr().String()))
	}
	return n, dial, func() net.Conn { return usable(node.Accept()) }
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantCarried(t *testing.T, from, to net.Conn) {
	t.Helper()
	_, err := from.Write([]byte("hello"))
	must(t, err)
	got := make([]byte, 5)
	if _, err := io.ReadFull(to, got); err != nil || string(got) != "hello" {
		t.Fatalf("got %q, %v", got, err)
	}
}

// awaitLoss waits until the network has dropped something on l.
func awaitLoss(t *testing.T, n *network, l Link) {
	t.Helper()
	for deadline := time.Now().Add(20 * time.Second); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		n.mu.Lock()
		lost := false
		for w := range n.wires {
			lost = lost || w.lost[l]
		}
		n.mu.Unlock()
		if lost {
			return
		}
	}
	t.Fatalf("nothing was dropped on %v", l)
}

func wantNothingThenEnd(t *testing.T, c net.Conn) {
	t.Helper()
	if got, err := io.ReadAll(c); len(got) > 0 || err != nil {
		t.Fatalf("want the connection to end without data, got %q, %v", got, err)
	}
}

func TestASplitCutsOnlyItsLinks(t *testing.T) {
	n, dial, accept := proxied(t)
	cut := pair{dial("127.0.0.1"), accept()}
	spared := pair{dial("127.0.0.3"), accept()}
	wantCarried(t, cut.caller, cut.callee)

	n.split(Between([]int{0}, []int{1, 2}))
	_, _ = cut.caller.Write([]byte("lost"))
	_, _ = cut.callee.Write([]byte("lost"))
	awaitLoss(t, n, Link{0, 1})
	awaitLoss(t, n, Link{1, 0})
	wantCarried(t, spared.caller, spared.callee)

	n.heal()
	wantNothingThenEnd(t, cut.caller)
	wantNothingThenEnd(t, cut.callee)
	wantCarried(t, spared.callee, spared.caller)
	wantCarried(t, dial("127.0.0.1"), accept())
}

func TestAOneWaySplitCarriesTheOtherWayOnTheSameConnection(t *testing.T) {
	n, dial, accept := proxied(t)
	p := pair{dial("127.0.0.1"), accept()}
	n.split(OneWay([]int{0}, []int{1}))
	_, _ = p.caller.Write([]byte("lost"))
	awaitLoss(t, n, Link{0, 1})
	wantCarried(t, p.callee, p.caller)
	n.heal()
	wantNothingThenEnd(t, p.callee)
}

func TestACloseDoesNotCrossASplit(t *testing.T) {
	n, dial, accept := proxied(t)
	p := pair{dial("127.0.0.1"), accept()}
	n.split(Between([]int{0}, []int{1}))
	must(t, p.caller.Close())
	awaitLoss(t, n, Link{0, 1})
	must(t, p.callee.SetReadDeadline(time.Now().Add(50*time.Millisecond)))
	if _, err := p.callee.Read(make([]byte, 1)); errors.Is(err, io.EOF) {
		t.Error("the far side saw the close")
	}
}

func TestACallAcrossASplitReachesNobody(t *testing.T) {
	n, dial, accept := proxied(t)
	n.split(Between([]int{0}, []int{1}))
	caller := dial("127.0.0.1")
	awaitLoss(t, n, Link{0, 1})
	// The next call that the node sees is the one from its own side.
	wantCarried(t, dial("127.0.0.3"), accept())
	n.heal()
	wantNothingThenEnd(t, caller)
}

func TestBetween(t *testing.T) {
	if got, want := Between([]int{0, 1}, []int{2}), []Link{{0, 2}, {1, 2}, {2, 0}, {2, 1}}; !slices.Equal(got, want) {
		t.Errorf("want %v, got %v", want, got)
	}
}
