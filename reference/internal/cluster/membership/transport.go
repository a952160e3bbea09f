package membership

import (
	"context"
	"net"
	"net/netip"
	"sync"
	"time"

	"github.com/hashicorp/memberlist"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

type packet struct {
	From string
	Data []byte
}

var packetCall = wire.Method[packet, struct{}]("gossip")

// transport puts memberlist on the cluster port. Its datagrams travel as calls,
// so that they test the very connection that entries use.
type transport struct {
	ctx      context.Context
	port     *wire.Port
	exchange *wire.Exchange
	strain   *strain
	listener net.Listener
	packets  chan *memberlist.Packet
	streams  chan net.Conn

	mu     sync.Mutex
	lively map[string]time.Time // when a call to an address last ended in time
}

func newTransport(ctx context.Context, port *wire.Port, exchange *wire.Exchange, strain *strain) *transport {
	t := &transport{
		ctx: ctx, port: port, exchange: exchange, strain: strain, listener: port.Listen(wire.Gossip),
		packets: make(chan *memberlist.Packet, 256), streams: make(chan net.Conn), lively: map[string]time.Time{},
	}
	packetCall.Serve(exchange, func(_ context.Context, p packet) (struct{}, error) {
		select {
		case t.packets <- &memberlist.Packet{Buf: p.Data, From: wire.Address(p.From), Timestamp: time.Now()}:
		default: // a datagram may be lost
		}
		return struct{}{}, nil
	})
	go t.accept()
	return t
}

func (t *transport) accept() {
	for {
		conn, err := t.listener.Accept()
		if err != nil {
			return
		}
		select {
		case t.streams <- conn:
		case <-t.ctx.Done():
			conn.Close()
		}
	}
}

func (t *transport) FinalAdvertiseAddr(string, int) (net.IP, int, error) {
	addr, err := netip.ParseAddrPort(t.port.Address())
	return addr.Addr().AsSlice(), int(addr.Port()), err
}

func (t *transport) WriteTo(data []byte, address string) (time.Time, error) {
	go func() {
		ctx, cancel := t.strain.timeout(t.ctx, silence)
		defer cancel()
		_, _ = packetCall.Call(ctx, t.exchange, wire.Peer{Address: address}, packet{From: t.port.Address(), Data: data})
		t.note(address, ctx.Err() != nil)
	}()
	return time.Now(), nil
}

// note hangs up on a peer that has acknowledged nothing for a while. A new connection
// needs both directions, so a link that works one way only ends up cut for both nodes.
func (t *transport) note(address string, timedOut bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if timedOut {
		if time.Since(t.lively[address]) < silence {
			return
		}
		t.exchange.Hangup(address)
	}
	t.lively[address] = time.Now()
}

func (t *transport) DialTimeout(address string, timeout time.Duration) (net.Conn, error) {
	ctx, cancel := context.WithTimeout(t.ctx, timeout)
	defer cancel()
	return t.port.Dial(ctx, address, wire.Gossip)
}

func (t *transport) PacketCh() <-chan *memberlist.Packet { return t.packets }
func (t *transport) StreamCh() <-chan net.Conn           { return t.streams }
func (t *transport) Shutdown() error                     { return t.listener.Close() }
