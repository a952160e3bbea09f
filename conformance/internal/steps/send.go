package steps

import (
	"bytes"
	"compress/gzip"
	"compress/zlib"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"

	"github.com/gridcheck/gridcheck/conformance/client"
	"github.com/gridcheck/gridcheck/spec"
)

// ask sends the scenario's explicit request, whose answer the next assertions look at.
func (w *World) ask(r client.Request) error {
	node, c := w.node, w.client(w.node)
	w.again = func() (err error) {
		w.last, err = w.sendWith(c, node, r)
		return err
	}
	return w.again()
}

// send sends a request that a step needs on its way. It is safe for concurrent use.
func (w *World) send(r client.Request) (*client.Exchange, error) { return w.sendTo(w.node, r) }

func (w *World) sendTo(node int, r client.Request) (*client.Exchange, error) {
	return w.sendWith(w.client(node), node, r)
}

// sendExpecting is send for a request that must get one status.
func (w *World) sendExpecting(status int, r client.Request) (*client.Exchange, error) {
	x, err := w.send(r)
	if err == nil {
		err = about(x, wantStatus(x, status))
	}
	return x, err
}

func (w *World) sendWith(c *client.Client, node int, r client.Request) (*client.Exchange, error) {
	if err := w.ctx.Err(); err != nil {
		return nil, err
	}
	if err := w.guard(r); err != nil {
		return nil, err
	}
	ctx := w.ctx
	defines := w.trackDefinition(r)
	if defines {
		// Abandoning a creation could let it finish after the clean-up.
		ctx = w.session.Alive
	}
	if defines || listsDefinitions.MatchString(r.Path) || r.Method != http.MethodGet && strings.Contains(r.Path, "/x-site/") {
		defer w.session.oneDefinitionAtATime()()
		if err := w.ctx.Err(); err != nil {
			return nil, err
		}
	}
	x, err := c.Do(ctx, r)
	w.blame(x)
	if err != nil {
		if w.session.Silence != nil && ctx.Err() == nil {
			w.session.Silence(node, x, err)
		}
		return x, about(x, fmt.Errorf("%s %s: %w", r.Method, short(r.Path), err))
	}
	w.record(x, false)
	return x, nil
}

// record holds x against the contract. streaming says that the body has not been read.
func (w *World) record(x *client.Exchange, streaming bool) {
	err := w.checkContract(x, streaming)
	w.mu.Lock()
	defer w.mu.Unlock()
	if err != nil && w.breach == nil {
		w.breach = about(x, err)
	}
	if (x.Method == http.MethodPut || x.Method == http.MethodPost) && x.Status/100 == 2 {
		path, _, _ := strings.Cut(x.Path, "?")
		w.writes[path] = x
	}
}

func (w *World) checkContract(x *client.Exchange, streaming bool) error {
	if w.session.Target.Description.Refused(x) && x.Status != http.StatusServiceUnavailable {
		return nil // one scenario judges the status of a refusal, so that the others can judge its effect
	}
	u, err := url.ParseRequestURI(x.Path)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrHarness, err)
	}
	answer, err := decode(x.AnswerHeader, x.Answer)
	if err != nil {
		return err
	}
	// A body that cannot be decoded is a bad request on purpose.
	body, _ := decode(x.Header, x.Body)
	f := w.session.Contract.Check(spec.Exchange{
		Method: x.Method, URL: u, RequestHeader: x.Header, RequestBody: body,
		Status: x.Status, ResponseHeader: x.AnswerHeader, ResponseBody: answer, Streaming: streaming,
	})
	switch {
	case f.Response != nil:
		return fmt.Errorf("the answer breaks the contract: %w", f.Response)
	case f.Request != nil && x.Status < 400 && !w.options.BadRequest:
		return fmt.Errorf("%w: the request departs from the contract, and the scenario has no @bad-request: %w", ErrHarness, f.Request)
	}
	return nil
}

// decode removes the Content-Encoding of a body.
func decode(h http.Header, body []byte) ([]byte, error) {
	const limit = 64 << 20
	var r io.Reader
	var err error
	switch encoding := strings.ToLower(h.Get("Content-Encoding")); {
	case len(body) == 0:
		return body, nil
	case encoding == "gzip":
		r, err = gzip.NewReader(bytes.NewReader(body))
	case encoding == "deflate":
		r, err = zlib.NewReader(bytes.NewReader(body))
	default:
		return body, nil
	}
	if err == nil {
		if body, err = io.ReadAll(io.LimitReader(r, limit+1)); len(body) > limit {
			err = errors.New("it expands past 64 MiB")
		}
	}
	if err != nil {
		return nil, fmt.Errorf("the body is not in its Content-Encoding: %w", err)
	}
	return body, nil
}

// request builds a request. The headers are pairs of name and value; one with an empty value is left out.
func request(method, path, body string, headers ...string) client.Request {
	r := client.Request{Method: method, Path: path, Body: []byte(body), Header: http.Header{}}
	for i := 0; i+1 < len(headers); i += 2 {
		if headers[i+1] != "" {
			r.Header.Add(headers[i], headers[i+1])
		}
	}
	return r
}

// segment escapes text as one path segment. Servers read a bare plus as a space.
func segment(text string) string { return strings.ReplaceAll(url.PathEscape(text), "+", "%2B") }
