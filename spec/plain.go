package spec

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/internal/actions"
)

// OpenAPI gives the operations of the contract that keep accepts as JSON, for tools that know no extension.
// As in ExpandedOpenAPI, an action that shares its method and path has ?action= in a path of its own.
func (c *Contract) OpenAPI(keep func(*Operation) bool) ([]byte, error) {
	expanded, err := ExpandedOpenAPI()
	if err != nil {
		return nil, err
	}
	var document object
	if err := json.Unmarshal(expanded, &document); err != nil {
		return nil, err
	}
	all, _ := document["paths"].(object)
	paths := map[string]object{}
	for key, value := range all {
		item, _ := value.(object)
		path, _, _ := strings.Cut(key, "#")
		for method, field := range item {
			operation, _ := field.(object)
			if !actions.IsMethod(method) || !slices.ContainsFunc(c.operations, func(o *Operation) bool { return o.ID == operation["operationId"] && keep(o) }) {
				continue
			}
			if paths[path] == nil {
				paths[path] = maps.Clone(item)
				maps.DeleteFunc(paths[path], func(key string, _ any) bool { return actions.IsMethod(key) })
			}
			paths[path][method] = operation
		}
	}
	document["paths"] = paths
	return json.Marshal(document)
}
