package client

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"time"

	"golang.org/x/net/http2"
	"golang.org/x/net/http2/hpack"
)

// OverHTTP2 returns a client like c that speaks only HTTP/2: by ALPN in TLS, and else from its first byte.
func (c *Client) OverHTTP2() *Client {
	other := c.Apart()
	other.pool.TLSNextProto, other.pool.Protocols, other.onlyHTTP2 = nil, new(http.Protocols), true
	other.pool.Protocols.SetHTTP2(true)
	other.pool.Protocols.SetUnencryptedHTTP2(true)
	return other
}

// Upgrade sends a GET, unsigned, in HTTP/1.1 with Upgrade: h2c, and needs the answer to come in HTTP/2.
func (c *Client) Upgrade(ctx context.Context, path string) (*Exchange, error) {
	x := &Exchange{Root: c.Root(), Sent: time.Now(), Request: Request{Method: http.MethodGet, Path: path, Header: http.Header{
		"Connection": {"Upgrade, HTTP2-Settings"}, "Upgrade": {"h2c"}, "Http2-Settings": {"AAIAAAAA"}, // no server push
	}}}
	req, err := x.HTTPRequest(ctx)
	if err != nil {
		return x, err
	}
	address := c.root.Host
	if c.root.Port() == "" {
		address += ":80"
	}
	conn, err := c.pool.DialContext(ctx, "tcp", address)
	if err != nil {
		return x, err
	}
	defer conn.Close()
	defer context.AfterFunc(ctx, func() { _ = conn.Close() })()
	_ = conn.SetDeadline(time.Now().Add(c.timeout))
	if err := req.Write(conn); err != nil {
		return x, err
	}
	in := bufio.NewReader(conn)
	switched, err := http.ReadResponse(in, req)
	if err != nil {
		return x, err
	}
	if x.Status, x.AnswerHeader = switched.StatusCode, switched.Header; x.Status != http.StatusSwitchingProtocols {
		return x, fmt.Errorf("want status 101, got %d", x.Status)
	}
	if err := x.readFirstStream(conn, in); err != nil {
		return x, fmt.Errorf("after the upgrade: %w", err)
	}
	return x, nil
}

// readFirstStream takes the answer to the request that asked for the upgrade.
func (x *Exchange) readFirstStream(out io.Writer, in io.Reader) error {
	frames := http2.NewFramer(out, in)
	frames.ReadMetaHeaders = hpack.NewDecoder(4096, nil)
	_, err := io.WriteString(out, http2.ClientPreface)
	if err == nil {
		err = frames.WriteSettings()
	}
	for ended := false; err == nil && !ended; {
		var frame http2.Frame
		switch frame, err = frames.ReadFrame(); f := frame.(type) {
		case *http2.SettingsFrame:
			if !f.IsAck() {
				err = frames.WriteSettingsAck()
			}
		case *http2.MetaHeadersFrame:
			x.Status, _ = strconv.Atoi(f.PseudoValue("status"))
			x.AnswerHeader, ended = http.Header{}, f.StreamEnded()
			for _, field := range f.RegularFields() {
				x.AnswerHeader.Add(field.Name, field.Value)
			}
		case *http2.DataFrame:
			x.Answer, ended = append(x.Answer, f.Data()...), f.StreamEnded() || len(x.Answer) > maxBody
		}
	}
	x.Received = time.Now()
	return err
}
