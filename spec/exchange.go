package spec

import (
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// Exchange is one request and its answer. Bodies are given without their Content-Encoding.
type Exchange struct {
	Method        string
	URL           *url.URL // its path starts at the server's root
	RequestHeader http.Header
	RequestBody   []byte

	Status         int
	ResponseHeader http.Header
	ResponseBody   []byte
	// Streaming says that the response body has not been read to its end, as with an event stream.
	Streaming bool
}

// Finding is what the contract says of an exchange.
type Finding struct {
	// Operation is nil where the contract has none for the request.
	Operation *Operation
	// Request says how the request departs from the contract. That is the sender's doing:
	// a fault in a scenario, unless it sends a bad request on purpose.
	Request error
	// Response says how the server broke the contract. It is judged whatever the request was.
	Response error
}

// Check judges an exchange. A status that the operation does not list is a breach,
// and a request that matches no operation must be refused with a 4xx.
func (c *Contract) Check(e Exchange) Finding {
	if e.Method == http.MethodOptions && e.RequestHeader.Get("Access-Control-Request-Method") != "" {
		return Finding{} // a CORS preflight belongs to no operation
	}
	o, ok := c.Match(e.Method, e.URL)
	if !ok {
		f := Finding{Request: fmt.Errorf("the contract has no operation for %s %s", e.Method, e.URL.RequestURI())}
		if e.Status < 400 || e.Status > 499 {
			f.Response = fmt.Errorf("%s %s is not in the contract: want a 4xx status, got %d", e.Method, e.URL.RequestURI(), e.Status)
		}
		return f
	}
	return Finding{Operation: o, Request: o.blame(o.checkRequest(e)), Response: o.blame(o.checkResponse(e))}
}

func (o *Operation) blame(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s (%s): %w", o.ID, o, err)
}

func (o *Operation) checkRequest(e Exchange) error {
	query, err := url.ParseQuery(e.URL.RawQuery)
	problems := []error{err}
	query.Del("action")
	for _, ref := range o.parameters {
		p := ref.Value
		var values []string
		switch {
		case p.In == openapi3.ParameterInHeader:
			values = e.RequestHeader.Values(p.Name)
		case p.In != openapi3.ParameterInQuery || p.Name == "action":
			continue
		case p.Schema != nil && p.Schema.Value.Type.Is(openapi3.TypeObject):
			// An object in a query stands for parameters with free names, here "NAME.anything".
			maps.DeleteFunc(query, func(name string, _ []string) bool { return strings.HasPrefix(name, p.Name+".") })
			continue
		default:
			values = query[p.Name]
			query.Del(p.Name)
		}
		problems = append(problems, checkValues(p.In+" parameter "+p.Name, p, values))
	}
	for _, name := range slices.Sorted(maps.Keys(query)) {
		problems = append(problems, fmt.Errorf("query parameter %s is not in the contract", name))
	}
	return errors.Join(append(problems, o.checkRequestBody(e))...)
}

func (o *Operation) checkRequestBody(e Exchange) error {
	body := o.definition.RequestBody
	switch {
	case len(e.RequestBody) == 0 && (body == nil || !body.Value.Required):
		return nil
	case body == nil:
		return errors.New("the operation takes no request body")
	}
	mediaType, declared, err := findMediaType(body.Value.Content, e.RequestHeader.Get("Content-Type"))
	if err != nil {
		return err
	}
	return checkBody(mediaType, declared, e.RequestBody)
}

func (o *Operation) checkResponse(e Exchange) error {
	ref := o.definition.Responses.Value(strconv.Itoa(e.Status))
	if ref == nil {
		listed := slices.Sorted(maps.Keys(o.definition.Responses.Map()))
		return fmt.Errorf("status %d is not in the contract, which has %s", e.Status, strings.Join(listed, ", "))
	}
	var problems []error
	for _, name := range slices.Sorted(maps.Keys(ref.Value.Headers)) {
		header := ref.Value.Headers[name].Value
		problems = append(problems, checkValues("response header "+name, &header.Parameter, e.ResponseHeader.Values(name)))
	}
	return errors.Join(append(problems, checkResponseBody(ref.Value, e))...)
}

func checkResponseBody(response *openapi3.Response, e Exchange) error {
	if len(response.Content) == 0 || e.Method == http.MethodHead {
		if len(e.ResponseBody) > 0 {
			return fmt.Errorf("want no body with status %d, got %d bytes", e.Status, len(e.ResponseBody))
		}
		if len(response.Content) == 0 {
			return nil
		}
	}
	contentType := e.ResponseHeader.Get("Content-Type")
	if contentType == "" {
		contentType, _ = response.Extensions[extUntyped].(string)
	}
	mediaType, declared, err := findMediaType(response.Content, contentType)
	if err != nil || e.Method == http.MethodHead || e.Streaming {
		return err
	}
	return checkBody(mediaType, declared, e.ResponseBody)
}

func checkValues(what string, p *openapi3.Parameter, values []string) error {
	if len(values) == 0 && p.Required {
		return fmt.Errorf("%s is missing", what)
	}
	if p.Schema == nil {
		return nil
	}
	schema := p.Schema.Value
	if schema.Items != nil {
		schema = schema.Items.Value
	}
	for _, value := range values {
		if err := checkText(schema, value); err != nil {
			return fmt.Errorf("%s: %w", what, err)
		}
	}
	return nil
}
