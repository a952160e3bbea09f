package rest

import (
	"errors"
	"io"
	"net/http"
	"os"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/rest/endpoint"
)

// pacedBody gives up on a client that has stopped sending, however long the body is.
type pacedBody struct {
	io.ReadCloser
	w     http.ResponseWriter
	stall time.Duration
	due   int // bytes until the deadline is moved
}

func (b *pacedBody) renew() {
	b.due = endpoint.Stride
	_ = http.NewResponseController(b.w).SetReadDeadline(time.Now().Add(b.stall))
}

func (b *pacedBody) Read(p []byte) (int, error) {
	if b.due <= 0 {
		b.renew()
	}
	n, err := b.ReadCloser.Read(p)
	if b.due -= n; errors.Is(err, io.EOF) {
		b.due = endpoint.Stride // net/http has lifted the deadline, and a new one would end the request
	} else if errors.Is(err, os.ErrDeadlineExceeded) {
		err = refuse(http.StatusRequestTimeout, "the body came slower than %d bytes in %s", endpoint.Stride, b.stall)
	}
	return n, err
}

// watchedWriter notes what was answered. In HTTP/2, where a client can stall one answer and not the
// connection, it also gives up on a client that has stopped reading.
type watchedWriter struct {
	http.ResponseWriter
	stall  time.Duration // zero where the connection sees to it
	status int
	bytes  int64
}

func (w *watchedWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }

func (w *watchedWriter) WriteHeader(status int) {
	w.status = status
	w.ResponseWriter.WriteHeader(status)
}

func (w *watchedWriter) paced(write func() error) error {
	if w.stall > 0 {
		control := http.NewResponseController(w.ResponseWriter)
		_ = control.SetWriteDeadline(time.Now().Add(w.stall))
		defer control.SetWriteDeadline(time.Time{}) //nolint:errcheck // a broken stream fails the next write
	}
	return write()
}

func (w *watchedWriter) Write(p []byte) (written int, err error) {
	// A short answer only goes into a buffer, and the deadline would cost more than the rest.
	const buffered = 2 << 10
	if w.stall == 0 || w.bytes+int64(len(p)) < buffered {
		written, err = w.ResponseWriter.Write(p)
		p = nil
	}
	for len(p) > 0 && err == nil {
		err = w.paced(func() error {
			n, err := w.ResponseWriter.Write(p[:min(len(p), endpoint.Stride)])
			p, written = p[n:], written+n
			return err
		})
	}
	w.bytes += int64(written)
	return written, err
}

func (w *watchedWriter) FlushError() error {
	return w.paced(http.NewResponseController(w.ResponseWriter).Flush)
}

func (w *watchedWriter) Flush() { _ = w.FlushError() }
