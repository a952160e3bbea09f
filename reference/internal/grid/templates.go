package grid

import (
	"encoding/json"
	"maps"
	"slices"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/config"
)

// templateKind holds the templates that a restore has brought.
const templateKind registry.Kind = "template"

// DeclaredTemplates lists the templates of this node's file, and then the restored ones with other names.
func (g *Grid) DeclaredTemplates() config.Templates {
	all := slices.Clone(g.container.Templates)
	state := g.catalogue.Load().state
	if state == nil {
		return all
	}
	restored := state.Definitions[templateKind]
	for _, name := range slices.Sorted(maps.Keys(restored)) {
		t := config.New(config.Local)
		if !slices.ContainsFunc(all, func(t *config.Cache) bool { return t.Name == name }) && json.Unmarshal(restored[name].Body, t) == nil {
			all = append(all, t)
		}
	}
	return all
}
