package spec

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// Sample is a request for an operation, made of the contract's examples.
type Sample struct {
	Path        string // escaped, with its query
	ContentType string
	Body        []byte
}

// Variables lists the names of the variables in the operation's path.
func (o *Operation) Variables() []string {
	var names []string
	for _, segment := range o.segments {
		if isVariable(segment) {
			names = append(names, strings.Trim(segment, "{}"))
		}
	}
	return names
}

// Streams reports whether the answer goes on for as long as the client reads it.
func (o *Operation) Streams() bool {
	ok := o.definition.Responses.Value("200")
	return ok != nil && ok.Value.Content["text/event-stream"] != nil
}

// Sample returns a request with the given values for variables of the path, and with examples for the rest.
func (o *Operation) Sample(values map[string]string) Sample {
	s, query := Sample{Path: o.Path}, url.Values{}
	for _, ref := range o.parameters {
		switch p := ref.Value; {
		case p.In == openapi3.ParameterInPath:
			value, given := values[p.Name]
			if !given {
				value = examples(p)[0]
			}
			s.Path = strings.Replace(s.Path, "{"+p.Name+"}", url.PathEscape(value), 1)
		case p.In == openapi3.ParameterInQuery && (p.Required || p.Example != nil && !p.Schema.Value.Type.Is(openapi3.TypeObject)):
			query[p.Name] = examples(p)
		}
	}
	if o.Action != "" {
		query.Set("action", o.Action)
	}
	if len(query) > 0 {
		s.Path += "?" + query.Encode()
	}
	if o.definition.RequestBody != nil {
		s.ContentType, s.Body = exampleBody(o.definition.RequestBody.Value.Content)
	}
	return s
}

func examples(p *openapi3.Parameter) []string {
	schema := p.Schema.Value
	for _, example := range append([]any{p.Example, schema.Example}, schema.Enum...) {
		if list, ok := example.([]any); ok {
			texts := make([]string, len(list))
			for i, item := range list {
				texts[i] = fmt.Sprint(item)
			}
			return texts
		} else if example != nil {
			return []string{fmt.Sprint(example)}
		}
	}
	return []string{"1"}
}

func exampleBody(content openapi3.Content) (contentType string, body []byte) {
	for _, name := range slices.Sorted(maps.Keys(content)) {
		contentType = strings.Replace(name, "*/*", "text/plain", 1)
		switch example := content[name].Example.(type) {
		case nil:
		case string:
			return contentType, []byte(example)
		default:
			body, _ = json.Marshal(example) // it was read from JSON
			return contentType, body
		}
	}
	return contentType, nil
}
