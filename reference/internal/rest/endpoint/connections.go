package endpoint

import (
	"cmp"
	"context"
	"crypto/tls"
	"maps"
	"net"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// Past the limit, so many connections are kept for so long, to be told why they are refused.
const (
	maxExcess  = 64
	excessLife = 2 * time.Second
)

type listener struct {
	net.Listener
	limit int
	stall time.Duration

	mu     sync.Mutex
	open   map[*conn]struct{}
	serial uint64

	crowded       atomic.Int32 // connections past the limit
	detached      atomic.Int32 // lanes, and requests on upgraded connections: net/http does not wait for those
	read, written atomic.Int64
}

func (l *listener) Accept() (net.Conn, error) {
	for {
		raw, err := l.Listener.Accept()
		if err != nil {
			return nil, err
		}
		if c := l.admit(raw); c != nil {
			return c, nil
		}
		_ = raw.Close()
	}
}

func (l *listener) admit(raw net.Conn) *conn {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.serial++
	crowd := int(l.crowded.Load())
	c := &conn{Conn: raw, listener: l, id: l.serial, created: time.Now(), excess: len(l.open)-crowd >= l.limit}
	if c.excess {
		if crowd >= maxExcess {
			return nil
		}
		l.crowded.Add(1)
		time.AfterFunc(excessLife, func() { _ = c.Close() })
	}
	l.open[c] = struct{}{}
	return c
}

func (l *listener) all() []*conn {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.SortedFunc(maps.Keys(l.open), func(a, b *conn) int { return cmp.Compare(a.id, b.id) })
}

// conn is a client's connection, below TLS.
type conn struct {
	net.Conn
	listener *listener
	id       uint64
	created  time.Time
	excess   bool
	unread   []byte      // comes before what the socket has
	idle     atomic.Bool // a lane waits for its next request
	client   atomic.Pointer[client]
	ordered  atomic.Bool  // a handler has set a write deadline of its own
	renewed  atomic.Int64 // when the write deadline was last moved, since created
}

// client is what the latest request on a connection told of its sender.
type client struct {
	user, protocol, agent string
	tls                   *tls.ConnectionState
}

func (c *conn) Read(p []byte) (int, error) {
	if len(c.unread) > 0 {
		n := copy(p, c.unread)
		c.unread = c.unread[n:]
		return n, nil
	}
	n, err := c.Conn.Read(p)
	c.listener.read.Add(int64(n))
	return n, err
}

// Write gives up on a client that has stopped reading, however long the answer is.
func (c *conn) Write(p []byte) (written int, err error) {
	for stall := c.listener.stall; len(p) > 0 && err == nil; {
		// Moving a deadline costs more than looking at the clock, so it is done seldom.
		if age, last := time.Since(c.created), c.renewed.Load(); (last == 0 || age-time.Duration(last) > stall/16) && !c.ordered.Load() {
			c.renewed.Store(int64(age))
			_ = c.Conn.SetWriteDeadline(c.created.Add(age + stall + stall/16))
		}
		var n int
		n, err = c.Conn.Write(p[:min(len(p), Stride)])
		p, written = p[n:], written+n
	}
	c.listener.written.Add(int64(written))
	return written, err
}

func (c *conn) SetWriteDeadline(t time.Time) error {
	if was := c.ordered.Swap(!t.IsZero()); !was && t.IsZero() {
		return nil
	}
	c.renewed.Store(0)
	return c.Conn.SetWriteDeadline(t)
}

func (c *conn) SetDeadline(t time.Time) error {
	return cmp.Or(c.SetReadDeadline(t), c.SetWriteDeadline(t))
}

// CloseWrite lets net/http deliver a refusal to a client that is still sending.
func (c *conn) CloseWrite() error { return c.Conn.(*net.TCPConn).CloseWrite() }

func (c *conn) Close() error {
	l := c.listener
	l.mu.Lock()
	if _, open := l.open[c]; open && c.excess {
		l.crowded.Add(-1)
	}
	delete(l.open, c)
	l.mu.Unlock()
	return c.Conn.Close()
}

type connKey struct{}

func withConn(ctx context.Context, c net.Conn) context.Context {
	if secure, ok := c.(*tls.Conn); ok {
		c = secure.NetConn()
	}
	return context.WithValue(ctx, connKey{}, c)
}

func connOf(r *http.Request) *conn {
	c, _ := r.Context().Value(connKey{}).(*conn)
	return c
}

// Identify notes who has sent a request, for the list of connections.
func Identify(r *http.Request, user string) {
	c := connOf(r)
	if c == nil {
		return
	}
	if known := c.client.Load(); known == nil || known.user != user || known.protocol != r.Proto {
		c.client.Store(&client{user, r.Proto, r.UserAgent(), r.TLS})
	}
}

// Connection describes a client's connection. What is not known is empty.
type Connection struct {
	ID                    uint64
	Created               time.Time
	Local, Remote         string
	User, Protocol, Agent string
	TLS, Cipher, ALPN     string
}

// Connections lists the open connections, the oldest first.
func (e *Endpoint) Connections() []Connection {
	var list []Connection
	for _, c := range e.listener.all() {
		d := Connection{ID: c.id, Created: c.created, Local: c.LocalAddr().String(), Remote: c.RemoteAddr().String()}
		if known := c.client.Load(); known != nil {
			d.User, d.Protocol, d.Agent = known.user, known.protocol, known.agent
			if s := known.tls; s != nil {
				d.TLS, d.Cipher, d.ALPN = tls.VersionName(s.Version), tls.CipherSuiteName(s.CipherSuite), s.NegotiatedProtocol
			}
		}
		list = append(list, d)
	}
	return list
}

// Traffic returns how many connections are open, and the bytes that all have carried.
func (e *Endpoint) Traffic() (connections int, read, written int64) {
	l := e.listener
	l.mu.Lock()
	defer l.mu.Unlock()
	return len(l.open), l.read.Load(), l.written.Load()
}
