package endpoint

import (
	"encoding/base64"
	"io"
	"net"
	"net/http"
	"time"

	"golang.org/x/net/http/httpguts"
	"golang.org/x/net/http2"
)

// upgrade serves the rest of a connection as HTTP/2 if the request asks for that, and reports whether it did.
// A request with a body stays in HTTP/1.1, as a server may choose: the body would have to be held before its
// sender is known.
func (e *Endpoint) upgrade(w http.ResponseWriter, r *http.Request) bool {
	if !httpguts.HeaderValuesContainsToken(r.Header["Upgrade"], "h2c") || r.TLS != nil || r.ProtoMajor != 1 || r.ContentLength != 0 ||
		!httpguts.HeaderValuesContainsToken(r.Header["Connection"], "HTTP2-Settings") || len(r.Header["Http2-Settings"]) != 1 {
		return false
	}
	settings, err := base64.RawURLEncoding.DecodeString(r.Header.Get("Http2-Settings"))
	if err != nil || len(settings)%6 != 0 {
		return false
	}
	raw, buffered, err := http.NewResponseController(w).Hijack()
	if err != nil {
		return false
	}
	defer raw.Close()
	_ = raw.SetDeadline(time.Time{})
	if _, err := io.WriteString(raw, "HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: h2c\r\n\r\n"); err != nil {
		return true
	}
	r.Proto, r.ProtoMajor, r.ProtoMinor = "HTTP/2.0", 2, 0
	counted := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		e.listener.detached.Add(1)
		// The answer goes out just after the handler has returned, and a shutdown must wait for that.
		defer time.AfterFunc(50*time.Millisecond, func() { e.listener.detached.Add(-1) })
		e.ServeHTTP(w, r)
	})
	//nolint:staticcheck // net/http has no upgrade, and the guide promises one
	(&http2.Server{IdleTimeout: e.options.Idle}).ServeConn(readAhead{raw, buffered}, &http2.ServeConnOpts{
		Context: r.Context(), BaseConfig: e.server, Handler: counted, UpgradeRequest: r, Settings: settings,
	})
	return true
}

// readAhead is a connection of which some bytes have been read already.
type readAhead struct {
	net.Conn
	reader io.Reader
}

func (c readAhead) Read(p []byte) (int, error) { return c.reader.Read(p) }
