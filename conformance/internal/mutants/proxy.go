package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

const (
	api = "/rest/v2"
	// struckNote is the note whose presence says that the fault was triggered.
	struckNote = "struck"
)

// proxy stands before one node.
type proxy struct {
	mutant         mutant
	scheme, behind string
	transport      *http.Transport
	// shared is a folder for what the proxies of one cluster must all know, also after a restart.
	shared string
}

func (p *proxy) RoundTrip(r *http.Request) (*http.Response, error) {
	r.URL.Scheme, r.URL.Host = p.scheme, p.behind
	c := &call{Request: r, proxy: p}
	for _, f := range p.mutant.faults {
		if a := f(c); a != nil {
			return a.result()
		}
	}
	return c.forward().result()
}

func (p *proxy) note(key string) string {
	return filepath.Join(p.shared, fmt.Sprintf("%x", sha256.Sum256([]byte(key))))
}

func (p *proxy) remember(key, value string) {
	if err := os.WriteFile(p.note(key), []byte(value), 0o600); err != nil {
		panic(err)
	}
}

func (p *proxy) recall(key string) string {
	value, _ := os.ReadFile(p.note(key)) // empty if there is no such note
	return string(value)
}

func (p *proxy) strike() { p.remember(struckNote, "") }

// call is a request on its way to the node. Its body is streamed unless a fault reads it.
type call struct {
	*http.Request
	*proxy
	held *string
}

func (c *call) text() string {
	if c.held == nil {
		var body []byte
		if c.Body != nil {
			body, _ = io.ReadAll(c.Body) // a client that went away gets no answer anyway
		}
		c.setText(string(body))
	}
	return *c.held
}

func (c *call) setText(body string) { c.held = &body }

// path is escaped, and lacks the API's prefix.
func (c *call) path() string { return strings.TrimPrefix(c.URL.EscapedPath(), api) }

// owner is the path of the cache or counter that the call is about.
func (c *call) owner() string {
	parts := strings.Split(c.path(), "/")
	return strings.Join(parts[:min(3, len(parts))], "/")
}

func (c *call) param(name string) string { return c.URL.Query().Get(name) }

// setParam with no values removes the parameter.
func (c *call) setParam(name string, values ...string) {
	q := c.URL.Query()
	q[name] = values
	c.URL.RawQuery = q.Encode()
}

func (c *call) asAdmin() *call {
	user, password, _ := strings.Cut(os.Getenv(adminVariable), ":")
	c.SetBasicAuth(user, password)
	return c
}

// aside makes a request of the proxy's own to its node, with the caller's login and key format.
func (c *call) aside(method, path, body string, headers ...string) *call {
	r, err := http.NewRequestWithContext(context.WithoutCancel(c.Context()), method, c.scheme+"://"+c.behind+api+path, nil)
	if err != nil {
		panic(err)
	}
	for _, name := range []string{"Authorization", "Key-Content-Type"} {
		r.Header[name] = c.Header[name]
	}
	for i := 0; i < len(headers); i += 2 {
		if headers[i+1] != "" {
			r.Header.Set(headers[i], headers[i+1])
		}
	}
	return &call{Request: r, proxy: c.proxy, held: &body}
}

// ask is aside, sent and read to its end.
func (c *call) ask(method, path, body string, headers ...string) *answer {
	return c.aside(method, path, body, headers...).send()
}

// send is forward for an answer that may be thrown away.
func (c *call) send() *answer {
	a := c.forward()
	a.text()
	return a
}

func (c *call) forward() *answer {
	r := c.Clone(c.Context())
	if c.held != nil {
		r.Body, r.ContentLength, r.TransferEncoding = http.NoBody, int64(len(*c.held)), nil
		if *c.held != "" {
			r.Body = io.NopCloser(strings.NewReader(*c.held))
		}
	}
	response, err := c.Context().Value(poolKey{}).(*http.Transport).RoundTrip(r)
	if err != nil {
		a := reply(0, "")
		a.err = err
		return a
	}
	return &answer{Response: response}
}

// answer is a response on its way back. Its body is streamed unless a fault reads it. With err its status is 0.
type answer struct {
	*http.Response
	err error
}

func reply(status int, body string, headers ...string) *answer {
	a := &answer{Response: &http.Response{StatusCode: status, Header: http.Header{}}}
	for i := 0; i < len(headers); i += 2 {
		a.Header.Set(headers[i], headers[i+1])
	}
	a.setText(body)
	return a
}

func (a *answer) ok() bool { return a.StatusCode/100 == 2 }

func (a *answer) text() string {
	body, err := io.ReadAll(a.Body)
	if _ = a.Body.Close(); err != nil {
		a.StatusCode, a.err = 0, err
	}
	a.Body = io.NopCloser(bytes.NewReader(body))
	return string(body)
}

func (a *answer) setText(body string) {
	a.Body, a.ContentLength = io.NopCloser(strings.NewReader(body)), int64(len(body))
	a.Header.Set("Content-Length", strconv.Itoa(len(body)))
}

func (a *answer) result() (*http.Response, error) {
	if a.err != nil {
		return nil, a.err
	}
	return a.Response, nil
}

// editKey changes the last segment of the path.
func editKey(edit func(string) string) fault {
	return func(c *call) *answer {
		escaped := c.URL.EscapedPath()
		cut := strings.LastIndex(escaped, "/") + 1
		if key, err := url.QueryUnescape(escaped[cut:]); err == nil && edit(key) != key {
			c.strike()
			c.URL.RawPath = escaped[:cut] + url.QueryEscape(edit(key))
			c.URL.Path, _ = url.PathUnescape(c.URL.RawPath) // it was just escaped
		}
		return nil
	}
}
