// Package client sends HTTP requests to a server under test exactly as they were written, signs them in the way
// the server asks for, and keeps each exchange for the report. It knows nothing of routes or verdicts.
package client

import (
	"bytes"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"
)

// maxBody bounds an answer that is read whole, so that an endless one cannot exhaust the harness.
const maxBody = 64 << 20

// ErrTimeout is wrapped by the error of a request that got no complete answer in time.
var ErrTimeout = errors.New("no answer")

// Credentials name a user. The zero value is nobody.
type Credentials struct {
	User     string
	Password string
}

// Request is one HTTP request. Path holds the escaped path and the query, and goes on the wire unchanged.
type Request struct {
	Method string
	Path   string
	Header http.Header
	Body   []byte
}

// Exchange is a request with its answer. Status is 0 if no answer came.
type Exchange struct {
	Request
	// Root is the server's root URL.
	Root string
	// Scheme is how the request was signed.
	Scheme Scheme

	Status       int
	AnswerHeader http.Header
	Answer       []byte

	Sent, Received time.Time
}

// Options configure a Client.
type Options struct {
	// Timeout bounds each request with its answer.
	Timeout time.Duration
	TLS     *tls.Config
}

// Client talks to one node as one user. It is safe for concurrent use. It follows no redirect, keeps no cookie,
// uses no proxy and decompresses nothing.
type Client struct {
	root    *url.URL
	timeout time.Duration
	pool    *http.Transport
	signer  http.RoundTripper
	who     Credentials
	scheme  Scheme

	onlyHTTP2 bool
}

// New returns an anonymous client for the server at root, such as http://127.0.0.1:11222.
func New(root string, o Options) (*Client, error) {
	u, err := url.Parse(strings.TrimRight(root, "/"))
	switch {
	case strings.Contains(root, "@"):
		return nil, errors.New("a target URL must not hold credentials: pass the user and the password separately")
	case err != nil || (u.Scheme != "http" && u.Scheme != "https") || u.Host == "" || u.RawQuery != "":
		return nil, fmt.Errorf("%q is not a server's root URL, such as http://127.0.0.1:11222", root)
	}
	pool := &http.Transport{
		DialContext:         (&net.Dialer{Timeout: o.Timeout}).DialContext,
		TLSClientConfig:     o.TLS,
		DisableCompression:  true,
		MaxIdleConnsPerHost: 128,
		IdleConnTimeout:     20 * time.Second,
	}
	return &Client{root: u, timeout: o.Timeout, pool: pool, signer: pool}, nil
}

// Root returns the server's root URL.
func (c *Client) Root() string { return c.root.String() }

// WithTimeout returns a client that shares c's connections and user, and waits for d.
func (c *Client) WithTimeout(d time.Duration) *Client {
	other := *c
	other.timeout = d
	return &other
}

// Apart returns a client like c with connections of its own.
func (c *Client) Apart() *Client {
	other := *c
	other.pool = c.pool.Clone()
	return other.As(c.who, c.scheme)
}

// Close drops the idle connections. The client stays usable.
func (c *Client) Close() { c.pool.CloseIdleConnections() }

// Do sends r and reads the whole answer. The exchange is never nil. An error means that no complete answer came;
// a write is never sent twice, so its outcome is then unknown.
func (c *Client) Do(ctx context.Context, r Request) (*Exchange, error) {
	limited, cancel := context.WithTimeout(ctx, c.timeout)
	defer cancel()
	x, body, err := c.Stream(limited, r)
	if err == nil {
		x.Answer, err = io.ReadAll(io.LimitReader(body, maxBody+1))
		_ = body.Close()
	}
	x.Received = time.Now()
	switch {
	case err == nil && len(x.Answer) > maxBody:
		x.Answer, err = nil, fmt.Errorf("the answer is longer than %d MiB", maxBody>>20)
	case err != nil && ctx.Err() == nil && limited.Err() != nil:
		err = fmt.Errorf("%w within %s", ErrTimeout, c.timeout)
	}
	return x, err
}

// Stream sends r and returns when the answer's header has come. Only ctx bounds it. The caller closes the body.
func (c *Client) Stream(ctx context.Context, r Request) (*Exchange, io.ReadCloser, error) {
	x := &Exchange{Request: r, Root: c.Root(), Scheme: c.scheme, Sent: time.Now()}
	req, err := x.HTTPRequest(ctx)
	if err != nil {
		return x, nil, err
	}
	resp, err := c.signer.RoundTrip(req)
	x.Received = time.Now()
	if err != nil {
		return x, nil, err
	}
	x.Status, x.AnswerHeader = resp.StatusCode, resp.Header
	if c.onlyHTTP2 && resp.ProtoMajor != 2 {
		return x, nil, errors.Join(fmt.Errorf("want HTTP/2, got %s", resp.Proto), resp.Body.Close())
	}
	return x, resp.Body, nil
}

// HTTPRequest builds the unsigned request of the exchange.
func (x *Exchange) HTTPRequest(ctx context.Context) (*http.Request, error) {
	req, err := http.NewRequestWithContext(ctx, x.Method, x.Root+x.Path, bytes.NewReader(x.Body))
	if err != nil {
		return nil, err
	}
	if x.Header != nil {
		req.Header = x.Header.Clone()
	}
	return req, nil
}

// NeverSent reports whether err, from Do, shows that the request did not reach the server.
func NeverSent(err error) bool {
	var op *net.OpError
	return errors.As(err, &op) && op.Op == "dial"
}
