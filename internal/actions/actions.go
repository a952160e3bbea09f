// Package actions gives each action of the contract a path of its own. It needs no OpenAPI library, whose
// initialisation would slow gridd's start.
package actions

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"go.yaml.in/yaml/v3"
)

type object = map[string]any

// Expand lifts actions and variants out of their extensions, so that the OpenAPI library
// resolves and validates them like any other operation.
func Expand(source []byte) ([]byte, error) {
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
			if !IsMethod(key) {
				shared[key] = field
			}
		}
		for method, field := range item {
			operation, ok := field.(object)
			if !ok || !IsMethod(method) {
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
	actions, _ := operation["x-actions"].(object)
	for name, value := range actions {
		action, _ := value.(object)
		if action != nil && action["tags"] == nil && operation["tags"] != nil {
			action["tags"] = operation["tags"]
		}
		lifted["?action="+name] = action
	}
	delete(operation, "x-actions")
	for suffix, owner := range maps.Clone(lifted) {
		variants, _ := owner["x-variants"].([]any)
		for i, value := range variants {
			lifted[fmt.Sprintf("%s#%d", suffix, i+1)], _ = value.(object)
		}
		delete(owner, "x-variants")
	}
	return lifted
}

// IsMethod reports whether a key of a path item names an operation.
func IsMethod(key string) bool {
	return slices.Contains([]string{"get", "head", "post", "put", "delete", "options", "patch"}, key)
}
