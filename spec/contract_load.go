package spec

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/getkin/kin-openapi/openapi3"
	"go.yaml.in/yaml/v3"

	"github.com/gridcheck/gridcheck"
)

// The contract's extensions; docs/catalogue.md describes them.
const (
	extActions    = "x-actions"
	extPermission = "x-permission"
	extProfiles   = "x-profiles"
	extVariants   = "x-variants"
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
func ExpandedOpenAPI() ([]byte, error) { return expand(gridcheck.OpenAPI) }

// expand lifts actions and variants out of their extensions, so that the OpenAPI library
// resolves and validates them like any other operation.
func expand(source []byte) ([]byte, error) {
	var document object
	if err := yaml.Unmarshal(source, &document); err != nil {
		return nil, err
	}
	paths, _ := document["paths"].(object)
	expanded := object{}
	for path, value := range paths {
		item, _ := value.(object)
		shared := object{}
		for key, field := range item {
			if !isMethod(key) {
				shared[key] = field
			}
		}
		for method, field := range item {
			operation, ok := field.(object)
			if !ok || !isMethod(method) {
				continue
			}
			for suffix, lifted := range lift(operation) {
				if expanded[path+suffix] == nil {
					expanded[path+suffix] = maps.Clone(shared)
				}
				expanded[path+suffix].(object)[method] = lifted
			}
		}
	}
	document["paths"] = expanded
	return json.Marshal(document)
}

// lift gives an operation and those nested in it, keyed by what sets their paths apart.
func lift(operation object) map[string]object {
	lifted := map[string]object{"": operation}
	actions, _ := operation[extActions].(object)
	for name, value := range actions {
		action, _ := value.(object)
		if action != nil && action["tags"] == nil && operation["tags"] != nil {
			action["tags"] = operation["tags"]
		}
		lifted["?action="+name] = action
	}
	delete(operation, extActions)
	for suffix, owner := range maps.Clone(lifted) {
		variants, _ := owner[extVariants].([]any)
		for i, value := range variants {
			lifted[fmt.Sprintf("%s#%d", suffix, i+1)], _ = value.(object)
		}
		delete(owner, extVariants)
	}
	return lifted
}

func isMethod(key string) bool {
	return slices.Contains([]string{"get", "head", "post", "put", "delete", "options", "patch"}, key)
}

func readOperations(source []byte, catalogue *Catalogue) ([]*Operation, error) {
	expanded, err := expand(source)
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
