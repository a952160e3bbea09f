package endpoint

import (
	"bufio"
	"io"
	"net"
	"net/http"
	"slices"
	"time"
)

// Brief is a handler that knows which requests it answers in one piece, without keeping the request or watching its
// context. In clear HTTP/1.1 those take a lane past net/http, which spends a goroutine and several timers on each.
type Brief interface {
	http.Handler
	IsBrief(r *http.Request) bool
}

// lane serves a connection for as long as its requests are brief and plain. It refuses nothing: at the first
// other request it gives the connection back to net/http, with that request unread.
type lane struct {
	*Endpoint
	conn    *conn
	in      *bufio.Reader
	request plainRequest
	body    laneBody
	answer  answer
	// due is when a read must end, and armed the connection's deadline, which may be a little later.
	due, armed time.Time
}

// divert answers r and what follows it in a lane, if r is brief, and reports whether it did.
func (e *Endpoint) divert(h http.Handler, w http.ResponseWriter, r *http.Request) bool {
	brief, ok := h.(Brief)
	if !ok || r.TLS != nil || !fitsLane(r) || !brief.IsBrief(r) {
		return false
	}
	e.listener.detached.Add(1)
	defer e.listener.detached.Add(-1)
	raw, buffers, err := http.NewResponseController(w).Hijack()
	if err != nil {
		return false
	}
	l := &lane{Endpoint: e, conn: raw.(*conn), in: buffers.Reader, request: newPlainRequest(r)}
	l.answer = answer{out: buffers.Writer, header: http.Header{}, readBy: &l.due}
	l.unread()
	giveBack := false
	defer func() {
		if !giveBack || !e.returned.offer(l.conn) {
			_ = l.conn.Close()
		}
	}()
	first := *r // net/http still has the original
	for next := &first; l.serve(brief, next) && l.await(); next = &l.request.Request {
		waiting, _ := l.in.Peek(l.in.Buffered())
		length, plain := l.request.parse(waiting[:min(len(waiting), e.options.MaxHeader)])
		if giveBack = !plain || !brief.IsBrief(&l.request.Request); giveBack {
			l.unread()
			break
		}
		_, _ = l.in.Discard(length)
	}
	return true
}

func fitsLane(r *http.Request) bool {
	return r.ProtoMajor == 1 && r.ProtoMinor == 1 && !r.Close && r.ContentLength >= 0 && r.ContentLength <= Stride &&
		r.Header["Expect"] == nil && r.Header["Upgrade"] == nil
}

// unread puts what has been read ahead back into the connection.
func (l *lane) unread() {
	ahead, _ := l.in.Peek(l.in.Buffered())
	l.conn.unread = slices.Concat(ahead, l.conn.unread)
	l.in.Reset(l)
}

// serve answers one request, and reports whether the connection can carry another.
func (l *lane) serve(h Brief, r *http.Request) bool {
	now := time.Now()
	l.due, l.body = now.Add(l.options.Stall), laneBody{in: l.in, left: r.ContentLength}
	r.Body = &l.body
	l.answer.begin(r.Method == http.MethodHead, now)
	h.ServeHTTP(&l.answer, r)
	last := l.body.err != nil || l.closing.Load()
	if l.answer.end(last) != nil || last {
		return false
	}
	_, err := l.in.Discard(int(l.body.left))
	return err == nil
}

// await waits for the first byte of a request.
func (l *lane) await() bool {
	l.due = time.Now().Add(l.options.Idle)
	l.conn.idle.Store(true)
	defer l.conn.idle.Store(false)
	_, err := l.in.Peek(1)
	return err == nil
}

// Read moves the connection's deadline only when it is far off, as that costs more than a request.
func (l *lane) Read(p []byte) (int, error) {
	if slack := min(l.options.Stall, l.options.Idle) / 16; l.armed.Before(l.due) || l.armed.Sub(l.due) > slack {
		l.armed = l.due.Add(slack)
		_ = l.conn.SetReadDeadline(l.armed)
	}
	return l.conn.Read(p)
}

// laneBody is a body of known length.
type laneBody struct {
	in   io.Reader
	left int64
	err  error
}

func (b *laneBody) Read(p []byte) (n int, err error) {
	if b.left == 0 {
		return 0, io.EOF
	}
	if b.err == nil {
		n, b.err = b.in.Read(p[:min(int64(len(p)), b.left)])
		b.left -= int64(n)
	}
	if b.err == io.EOF { //nolint:errorlint // readers return it bare
		b.err = io.ErrUnexpectedEOF
	}
	return n, b.err
}

func (b *laneBody) Close() error { return nil }

// returns is the listener on which net/http gets connections back from lanes.
type returns struct {
	net.Listener
	conns  chan net.Conn
	closed chan struct{}
}

func (r *returns) offer(c *conn) bool {
	select {
	case r.conns <- c:
		return true
	case <-r.closed:
		return false
	}
}

func (r *returns) Accept() (net.Conn, error) {
	select {
	case c := <-r.conns:
		return c, nil
	case <-r.closed:
		return nil, net.ErrClosed
	}
}

// Close is called once, by net/http.
func (r *returns) Close() error {
	close(r.closed)
	return nil
}
