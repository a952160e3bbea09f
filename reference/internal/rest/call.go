package rest

import (
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

// call is one request on its way through a handler.
type call struct {
	w        http.ResponseWriter
	r        *http.Request
	grid     *grid.Grid
	profile  Profile
	pattern  string   // of the path
	vars     []string // the variables of the path, decoded
	room     [3]string
	query    url.Values
	access   access
	identity *rbac.Identity
	subject  *rbac.Subject
	cache    *grid.Cache // on the routes that name one

	maxBody int
	paced   pacedBody
	watched watchedWriter
}

// body reads the whole request body.
func (c *call) body() ([]byte, error) {
	maxBody := int64(c.maxBody)
	tooLarge := func() error {
		return refuse(http.StatusRequestEntityTooLarge, "the body is over the limit of %d bytes", maxBody)
	}
	var data []byte
	var err error
	switch length := c.r.ContentLength; {
	case length > maxBody:
		return nil, tooLarge()
	case length >= 0 && length <= 1<<20: // memory for a longer one is taken only as it comes
		data = make([]byte, length)
		_, err = io.ReadFull(c.r.Body, data)
	default:
		data, err = io.ReadAll(http.MaxBytesReader(c.w, c.r.Body, maxBody))
	}
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return nil, tooLarge()
	} else if late, ok := errors.AsType[refusal](err); ok {
		return nil, late
	} else if err != nil {
		return nil, grid.Invalid("the body is incomplete: %v", err)
	}
	return c.inflate(data)
}

// integer reads a required parameter.
func (c *call) integer(name string) (int64, error) {
	if !c.query.Has(name) {
		return 0, grid.Invalid("the parameter %s is missing", name)
	}
	n, err := strconv.ParseInt(c.query.Get(name), 10, 64)
	if err != nil {
		return 0, grid.Invalid("the parameter %s must be an integer of 64 bits, not %q", name, c.query.Get(name))
	}
	return n, nil
}

func (c *call) integerOr(name string, otherwise int64) (int64, error) {
	if !c.query.Has(name) {
		return otherwise, nil
	}
	return c.integer(name)
}

// boolean reads a parameter that is false when absent, and true when it has no value.
func (c *call) boolean(name string) (bool, error) {
	switch value := c.query.Get(name); {
	case value == "":
		return c.query.Has(name), nil
	case strings.EqualFold(value, "true"), strings.EqualFold(value, "false"):
		return strings.EqualFold(value, "true"), nil
	default:
		return false, grid.Invalid("the parameter %s must be true or false, not %q", name, value)
	}
}

func (c *call) pretty() bool {
	pretty, _ := c.boolean("pretty")
	return pretty
}

// send answers 200 with a body.
func (c *call) send(contentType string, body []byte) error {
	h, body := c.w.Header(), c.deflate(body)
	h["Content-Type"] = []string{contentType}
	keepInert(h, contentType)
	h["Content-Length"] = []string{strconv.Itoa(len(body))}
	_, _ = c.w.Write(body) // a client that has gone needs no answer
	return nil
}

func (c *call) text(s string) error { return c.send("text/plain", []byte(s)) }

func (c *call) json(v any) error {
	body, err := json.Marshal(v)
	if c.pretty() {
		body, err = json.MarshalIndent(v, "", "  ")
	}
	if err != nil {
		return err
	}
	return c.send("application/json", body)
}

// done answers with a status and no body, unless there is an error.
func (c *call) done(status int, err error) error {
	if err == nil {
		c.w.WriteHeader(status)
	}
	return err
}

// list keeps an empty slice from becoming null in JSON.
func list[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}
