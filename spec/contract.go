package spec

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// Contract is openapi.yaml as one profile sees it. It is safe for concurrent use.
type Contract struct {
	operations []*Operation
}

// Operation is one method on one path, with one value of ?action= or with none.
type Operation struct {
	ID       string
	Method   string
	Path     string // the template, such as /rest/v2/caches/{cacheName}
	Action   string // empty for the plain call
	Summary  string
	Tag      string // the chapter of the reference
	Profiles []string
	Access   Access

	segments   []string
	parameters openapi3.Parameters
	definition *openapi3.Operation
}

// String gives the method, path and action.
func (o *Operation) String() string {
	if o.Action == "" {
		return o.Method + " " + o.Path
	}
	return o.Method + " " + o.Path + "?action=" + o.Action
}

// LoadContract gives the embedded contract's operations for a profile. The empty name is the default profile.
func LoadContract(profile string) (*Contract, error) {
	catalogue, err := LoadCatalogue()
	if err != nil {
		return nil, err
	}
	p, ok := catalogue.Profile(profile)
	if !ok {
		return nil, fmt.Errorf("unknown profile %q: want one of %s", profile, strings.Join(catalogue.ProfileNames(), ", "))
	}
	operations, err := embeddedOperations()
	if err != nil {
		return nil, err
	}
	return contractFor(operations, p.Name), nil
}

func contractFor(operations []*Operation, profile string) *Contract {
	c := &Contract{}
	for _, o := range operations {
		if slices.Contains(o.Profiles, profile) {
			c.operations = append(c.operations, o)
		}
	}
	return c
}

// Operations lists every operation of the profile, ordered by path, method and action.
func (c *Contract) Operations() []*Operation { return slices.Clone(c.operations) }

// Match finds the operation that a request asks for. It splits the escaped path, so %2F stays
// inside its segment. Where two templates fit, the one with the earlier literal segment wins.
func (c *Contract) Match(method string, u *url.URL) (*Operation, bool) {
	segments, action := splitPath(u.EscapedPath()), u.Query().Get("action")
	var best *Operation
	for _, o := range c.operations {
		if o.Method == method && o.Action == action && o.fits(segments) && (best == nil || o.moreLiteralThan(best)) {
			best = o
		}
	}
	return best, best != nil
}

// splitPath ignores one trailing slash, which the guides write on some routes and not on others.
func splitPath(path string) []string {
	return strings.Split(strings.TrimSuffix(strings.TrimPrefix(path, "/"), "/"), "/")
}

func isVariable(segment string) bool { return strings.HasPrefix(segment, "{") }

// endsInRestOfPath reports whether the last variable takes the rest of the path, which OpenAPI cannot say by itself.
func (o *Operation) endsInRestOfPath() bool {
	return slices.ContainsFunc(o.parameters, func(p *openapi3.ParameterRef) bool { return p.Value.Extensions["x-rest-of-path"] == true })
}

func (o *Operation) fits(segments []string) bool {
	if len(segments) > len(o.segments) && o.endsInRestOfPath() {
		segments = segments[:len(o.segments)]
	}
	return slices.EqualFunc(o.segments, segments, func(template, got string) bool {
		return template == got || isVariable(template) && got != ""
	})
}

func (o *Operation) moreLiteralThan(other *Operation) bool {
	for i, segment := range o.segments {
		if isVariable(segment) != isVariable(other.segments[i]) {
			return !isVariable(segment)
		}
	}
	return false
}
