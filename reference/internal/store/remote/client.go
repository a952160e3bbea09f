package remote

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/icholy/digest"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// client sends each request to the server that answered last, and moves on when that one does not.
type client struct {
	Options
	pool    *http.Transport
	servers []http.RoundTripper
	current atomic.Int64
}

func newClient(o Options) *client {
	c := &client{Options: o, pool: &http.Transport{
		DialContext: (&net.Dialer{Timeout: o.ConnectTimeout}).DialContext, TLSClientConfig: o.TLS, TLSHandshakeTimeout: o.ConnectTimeout,
		MaxConnsPerHost: o.MaxConnections, MaxIdleConnsPerHost: 64, IdleConnTimeout: o.IdleTimeout, DisableCompression: true,
	}}
	for range o.Servers {
		var t http.RoundTripper = c.pool
		if o.Digest {
			t = &digestLogins{sync.Pool{New: func() any { return &digest.Transport{Username: o.User, Password: o.Password, Transport: c.pool} }}}
		}
		c.servers = append(c.servers, t)
	}
	return c
}

// digestLogins gives each request under way a nonce of its own, as Infinispan refuses counts that arrive out of order.
type digestLogins struct{ free sync.Pool }

func (d *digestLogins) RoundTrip(r *http.Request) (*http.Response, error) {
	login := d.free.Get().(*digest.Transport)
	defer d.free.Put(login)
	return login.RoundTrip(r)
}

// call is a request about the cache. Every one can be repeated.
type call struct {
	method, path string
	header       http.Header
	body         []byte
}

// do returns an answer of 2xx or 404, whose body the caller must close. Redirects are not followed.
func (c *client) do(ctx context.Context, r call) (*http.Response, error) {
	var err error
	first, certain := int(c.current.Load()), true
	for i := range c.servers {
		server := (first + i) % len(c.servers)
		var answer *http.Response
		if answer, err = c.try(ctx, server, r); err == nil {
			c.current.Store(int64(server))
			if answer.StatusCode/100 == 2 || answer.StatusCode == http.StatusNotFound {
				return answer, nil
			}
			if err = c.refusal(server, answer); answer.StatusCode != http.StatusServiceUnavailable {
				if certain = certain && answer.StatusCode < 500; certain && answer.StatusCode == http.StatusBadRequest {
					return nil, fmt.Errorf("%w: %w", store.ErrUnfit, err)
				}
				break
			}
		} else if op, ok := errors.AsType[*net.OpError](err); !ok || op.Op != "dial" {
			certain = false
		}
	}
	if certain {
		return nil, fmt.Errorf("%w: %w", store.ErrRefused, err)
	}
	return nil, err
}

func (c *client) refusal(server int, answer *http.Response) error {
	defer answer.Body.Close()
	if answer.StatusCode == http.StatusUnauthorized {
		return fmt.Errorf("%s does not accept the login; plain is sent as Basic, and digest as Digest", c.Servers[server])
	}
	text, _ := io.ReadAll(io.LimitReader(answer.Body, 200))
	return fmt.Errorf("%s answers %d %s", c.Servers[server], answer.StatusCode, strings.ToValidUTF8(string(text), "?"))
}

func (c *client) try(ctx context.Context, server int, r call) (*http.Response, error) {
	scheme := "http"
	if c.TLS != nil {
		scheme = "https"
	}
	ctx, cancel := context.WithCancelCause(ctx)
	target := scheme + "://" + c.Servers[server] + "/rest/v2/caches/" + escape(c.Cache) + r.path
	request, err := http.NewRequestWithContext(ctx, r.method, target, bytes.NewReader(r.body))
	if err != nil {
		cancel(nil)
		return nil, err
	}
	if r.header != nil {
		request.Header = r.header.Clone()
	}
	request.Header["Idempotency-Key"] = nil // has net/http repeat it on a connection that the server had closed
	if c.User != "" && !c.Digest {
		request.SetBasicAuth(c.User, c.Password)
	}
	body := &watchedBody{cancel: cancel, patience: c.SocketTimeout}
	body.timer = time.AfterFunc(c.ConnectTimeout+c.SocketTimeout, func() { cancel(errSilent) })
	answer, err := c.servers[server].RoundTrip(request)
	if body.timer.Stop(); err != nil {
		cancel(nil)
		return nil, fmt.Errorf("%s: %w", c.Servers[server], err)
	}
	body.ReadCloser, answer.Body = answer.Body, body
	return answer, nil
}

var errSilent = errors.New("no answer within the socket-timeout")

// watchedBody bounds each read, and so lets a long listing take its time.
type watchedBody struct {
	io.ReadCloser
	timer    *time.Timer
	patience time.Duration
	cancel   context.CancelCauseFunc
}

func (b *watchedBody) Read(p []byte) (int, error) {
	b.timer.Reset(b.patience)
	defer b.timer.Stop()
	return b.ReadCloser.Read(p)
}

func (b *watchedBody) Close() error {
	defer b.cancel(nil)
	return b.ReadCloser.Close()
}

// escape makes one segment of a path, in which servers read a bare plus as a space.
func escape(text string) string { return strings.ReplaceAll(url.QueryEscape(text), "+", "%20") }
