// Package wire carries all traffic between nodes over one TCP port: calls (gRPC),
// Raft and gossip. With a secret, every connection is authenticated and encrypted.
package wire

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"sync"
	"time"
)

// Protocol tells what a connection is for.
type Protocol byte

// The protocols that share the port.
const (
	calls Protocol = iota + 1
	Raft
	Gossip
)

const (
	// dialTimeout is short because a split drops bytes silently, and only a new attempt notices the heal.
	dialTimeout = 1500 * time.Millisecond

	greetPlain     = 'p'
	greetEncrypted = 'e'
)

// Options configure a port.
type Options struct {
	Listen    string // empty for a node that stays alone
	Advertise string // defaults to the address listened on
	Secret    []byte
}

// Port is a node's end of the cluster network.
type Port struct {
	listener  net.Listener
	advertise string
	dialer    net.Dialer
	tls       *tls.Config

	mu       sync.Mutex
	channels map[Protocol]*channel
	accepted map[*tracked]struct{}
	closed   bool
}

// Open starts listening.
func Open(o Options) (*Port, error) {
	p := &Port{channels: map[Protocol]*channel{}, accepted: map[*tracked]struct{}{}}
	if o.Secret != nil {
		var err error
		if p.tls, err = secretTLS(o.Secret); err != nil {
			return nil, err
		}
	}
	if o.Listen == "" {
		return p, nil
	}
	local, err := net.ResolveTCPAddr("tcp", o.Listen)
	if err != nil {
		return nil, fmt.Errorf("cluster address: %w", err)
	}
	if !local.IP.IsLoopback() && p.tls == nil {
		return nil, fmt.Errorf("cluster address %s is not loopback, so it needs a cluster secret", o.Listen)
	}
	if p.listener, err = net.ListenTCP("tcp", local); err != nil {
		return nil, fmt.Errorf("cluster address: %w", err)
	}
	if p.advertise, err = advertised(o.Advertise, p.listener.Addr()); err != nil {
		p.listener.Close()
		return nil, err
	}
	if local.IP != nil && !local.IP.IsUnspecified() {
		p.dialer.LocalAddr = &net.TCPAddr{IP: local.IP}
	}
	go p.accept()
	return p, nil
}

func advertised(given string, bound net.Addr) (string, error) {
	if given == "" {
		given = bound.String()
	}
	addr, err := net.ResolveTCPAddr("tcp", given)
	if err != nil {
		return "", fmt.Errorf("advertised cluster address: %w", err)
	}
	if addr.IP == nil || addr.IP.IsUnspecified() || addr.Port == 0 {
		return "", fmt.Errorf("other nodes cannot dial %s: give an address to advertise", given)
	}
	return addr.String(), nil
}

// Address is where other nodes reach this one, or empty if they cannot.
func (p *Port) Address() string { return p.advertise }

// Bound is the address listened on.
func (p *Port) Bound() string { return p.listener.Addr().String() }

// Listen returns the connections of one protocol. It replaces an earlier listener for it.
func (p *Port) Listen(protocol Protocol) net.Listener {
	c := &channel{addr: Address(p.advertise), conns: make(chan net.Conn), done: make(chan struct{})}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.channels[protocol] = c
	return c
}

func (p *Port) accept() {
	for {
		conn, err := p.listener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return
		}
		if err != nil {
			time.Sleep(10 * time.Millisecond) // out of descriptors, most likely
			continue
		}
		go p.admit(p.track(conn))
	}
}

func (p *Port) admit(conn net.Conn) {
	secured, protocol, err := p.greeted(conn)
	p.mu.Lock()
	c := p.channels[protocol]
	p.mu.Unlock()
	if err != nil || c == nil {
		conn.Close()
		return
	}
	c.deliver(secured)
}

func (p *Port) greeting() byte {
	if p.tls != nil {
		return greetEncrypted
	}
	return greetPlain
}

// greeted is the listener's half of the opening: the protocol in, our kind of security out, then TLS.
func (p *Port) greeted(conn net.Conn) (net.Conn, Protocol, error) {
	_ = conn.SetDeadline(time.Now().Add(2 * dialTimeout))
	var protocol [1]byte
	if _, err := io.ReadFull(conn, protocol[:]); err != nil {
		return nil, 0, err
	}
	if _, err := conn.Write([]byte{p.greeting()}); err != nil {
		return nil, 0, err
	}
	if p.tls != nil {
		secured := tls.Server(conn, p.tls)
		if err := secured.Handshake(); err != nil {
			return nil, 0, err
		}
		conn = secured
	}
	return conn, Protocol(protocol[0]), conn.SetDeadline(time.Time{})
}

// Dial connects to the port at address, from this port's own IP address.
func (p *Port) Dial(ctx context.Context, address string, protocol Protocol) (net.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, dialTimeout)
	defer cancel()
	conn, err := p.dialer.DialContext(ctx, "tcp", address)
	if err != nil {
		return nil, err
	}
	deadline, _ := ctx.Deadline()
	_ = conn.SetDeadline(deadline)
	secured, err := p.greet(conn, protocol)
	if err != nil {
		conn.Close()
		return nil, fmt.Errorf("%s: %w", address, err)
	}
	return secured, secured.SetDeadline(time.Time{})
}

func (p *Port) greet(conn net.Conn, protocol Protocol) (net.Conn, error) {
	if _, err := conn.Write([]byte{byte(protocol)}); err != nil {
		return nil, err
	}
	var greeting [1]byte
	if _, err := io.ReadFull(conn, greeting[:]); err != nil {
		return nil, err
	}
	switch {
	case greeting[0] != greetPlain && greeting[0] != greetEncrypted:
		return nil, errors.New("this is not the cluster port of a gridd node")
	case greeting[0] != p.greeting():
		return nil, ErrSecret
	case p.tls == nil:
		return conn, nil
	}
	secured := tls.Client(conn, p.tls)
	return secured, secured.Handshake()
}

// Close stops listening and ends every accepted connection.
func (p *Port) Close() {
	if p.listener != nil {
		p.listener.Close()
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.closed = true
	for _, c := range p.channels {
		c.Close()
	}
	for conn := range p.accepted {
		conn.Conn.Close()
	}
}

// tracked is an accepted connection that Close can find.
type tracked struct {
	net.Conn
	port *Port
}

func (p *Port) track(conn net.Conn) net.Conn {
	t := &tracked{conn, p}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		conn.Close()
	}
	p.accepted[t] = struct{}{}
	return t
}

func (t *tracked) Close() error {
	t.port.mu.Lock()
	delete(t.port.accepted, t)
	t.port.mu.Unlock()
	return t.Conn.Close()
}
