package spec

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/gridcheck/gridcheck"
	"github.com/gridcheck/gridcheck/internal/actions"
)

// The contract's extensions; docs/catalogue.md describes them.
const (
	extPermission = "x-permission"
	extProfiles   = "x-profiles"
	extUntyped    = "x-untyped-as"
)

var embeddedOperations = sync.OnceValues(func() ([]*Operation, error) {
	catalogue, err := LoadCatalogue()
	if err != nil {
		return nil, err
	}
	operations, err := readOperations(gridcheck.OpenAPI, catalogue)
	if err != nil {
		return nil, fmt.Errorf("openapi.yaml: %w", err)
	}
	return operations, nil
})

// object is a piece of the document before it has been given OpenAPI's types.
type object = map[string]any

// ExpandedOpenAPI gives the contract as JSON with a path of its own for each action, such as
// "/rest/v2/caches/{cacheName}?action=size": the form to hand to a documentation renderer.
func ExpandedOpenAPI() ([]byte, error) { return actions.Expand(gridcheck.OpenAPI) }

func readOperations(source []byte, catalogue *Catalogue) ([]*Operation, error) {
	expanded, err := actions.Expand(source)
	if err != nil {
		return nil, err
	}
	document, err := openapi3.NewLoader().LoadFromData(expanded)
	if err != nil {
		return nil, err
	}
	if err := document.Validate(context.Background()); err != nil {
		return nil, err
	}
	var operations []*Operation
	for key, item := range document.Paths.Map() {
		key, _, _ = strings.Cut(key, "#")
		path, action, _ := strings.Cut(key, "?action=")
		for method, definition := range item.Operations() {
			o := &Operation{
				ID: definition.OperationID, Method: method, Path: path, Summary: definition.Summary, Tag: cmp.Or(definition.Tags...),
				Profiles:   profilesOf(definition.Extensions, item.Extensions, document.Extensions),
				segments:   splitPath(path),
				parameters: slices.Concat(definition.Parameters, item.Parameters),
				definition: definition,
			}
			o.Action = cmp.Or(action, fixedAction(o.parameters))
			if o.ID == "" {
				return nil, fmt.Errorf("%s has no operationId", o)
			}
			if err := catalogue.checkProfiles(o.Profiles); err != nil {
				return nil, fmt.Errorf("%s: %w", o, err)
			}
			// Without one the operation is for administrators, so that the walk of the roles finds it out.
			if o.Access, err = parseAccess(cmp.Or(definition.Extensions[extPermission], any("ADMIN"))); err != nil {
				return nil, fmt.Errorf("%s: %w", o, err)
			}
			operations = append(operations, o)
		}
	}
	slices.SortFunc(operations, func(a, b *Operation) int {
		return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Method, b.Method), cmp.Compare(a.Action, b.Action), cmp.Compare(a.ID, b.ID))
	})
	return operations, checkDistinct(operations)
}

// fixedAction gives the action of an operation that has no plain call: it declares
// a required "action" parameter with a single value.
func fixedAction(parameters openapi3.Parameters) string {
	p := parameters.GetByInAndName(openapi3.ParameterInQuery, "action")
	if p == nil || !p.Required || p.Schema == nil || len(p.Schema.Value.Enum) != 1 {
		return ""
	}
	action, _ := p.Schema.Value.Enum[0].(string)
	return action
}

// profilesOf takes the list from the innermost place that has one.
func profilesOf(places ...map[string]any) []string {
	for _, extensions := range places {
		if list, ok := extensions[extProfiles].([]any); ok {
			names := make([]string, len(list))
			for i, name := range list {
				names[i] = fmt.Sprint(name)
			}
			return names
		}
	}
	return nil
}

func checkDistinct(operations []*Operation) error {
	seen := map[string]string{}
	for _, o := range operations {
		for _, profile := range o.Profiles {
			route := o.String() + " in " + profile
			if other, taken := seen[route]; taken {
				return fmt.Errorf("%s and %s both describe %s", other, o.ID, route)
			}
			seen[route] = o.ID
		}
	}
	return nil
}
