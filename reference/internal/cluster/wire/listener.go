package wire

import (
	"net"
	"sync"
)

// channel hands the connections of one protocol to whoever serves it.
type channel struct {
	addr  net.Addr
	conns chan net.Conn
	done  chan struct{}
	once  sync.Once
}

func (c *channel) Accept() (net.Conn, error) {
	select {
	case conn := <-c.conns:
		return conn, nil
	case <-c.done:
		return nil, net.ErrClosed
	}
}

func (c *channel) Close() error {
	c.once.Do(func() { close(c.done) })
	return nil
}

func (c *channel) Addr() net.Addr { return c.addr }

func (c *channel) deliver(conn net.Conn) {
	select {
	case c.conns <- conn:
	case <-c.done:
		conn.Close()
	}
}

// Address is a cluster address as a net.Addr.
type Address string

// Network is always TCP.
func (Address) Network() string  { return "tcp" }
func (a Address) String() string { return string(a) }
