package grid

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/media"
)

const schemaKind registry.Kind = "schema"

// schemaSet is the registered .proto files. They are compiled on first use, so that following the cluster never waits for it.
type schemaSet struct {
	files    map[string]registry.Definition
	compiled func() *media.Schemas
}

func loadSchemas(state *registry.State, old *schemaSet, nesting int) *schemaSet {
	files := state.Definitions[schemaKind]
	if old != nil && maps.EqualFunc(old.files, files, func(a, b registry.Definition) bool { return a.Revision == b.Revision }) {
		return old
	}
	return &schemaSet{files, sync.OnceValue(func() *media.Schemas {
		// By revision, so that a change which clashes with another file is the one to get the error.
		var list []media.File
		for _, name := range slices.SortedFunc(maps.Keys(files), func(a, b string) int { return cmp.Compare(files[a].Revision, files[b].Revision) }) {
			list = append(list, media.File{Name: name, Text: string(files[name].Body)})
		}
		return media.Compile(list).Limited(nesting)
	})}
}

// Schemas returns the compiled Protobuf schemas.
func (g *Grid) Schemas() *media.Schemas { return g.catalogue.Load().schemas.compiled() }

// SchemaNames lists the schemas in order.
func (g *Grid) SchemaNames() []string {
	return slices.Sorted(maps.Keys(g.catalogue.Load().schemas.files))
}

// Schema returns a schema's text, or ErrNotFound.
func (g *Grid) Schema(name string) ([]byte, error) {
	if def, ok := g.catalogue.Load().schemas.files[name]; ok {
		return def.Body, nil
	}
	return nil, notFound("schema", name)
}

// PutSchema stores a schema, also one with errors. Unless it may replace, it fails with ErrExists if the name is taken.
func (g *Grid) PutSchema(ctx context.Context, name, text string, replace bool) error {
	if err := checkSchema(name, text); err != nil {
		return err
	}
	define := &registry.Define{Kind: schemaKind, Name: name, Body: []byte(text), Expect: registry.Expect{Absent: !replace}}
	return named(g.node.Propose(ctx, registry.Command{Define: define}), "schema", name)
}

func checkSchema(name, text string) error {
	if strings.TrimSpace(text) == "" || len(text) > media.MaxSchema {
		return Invalid("a schema has from 1 to %d bytes of text", media.MaxSchema)
	}
	return checkName("schema", name)
}

// RemoveSchema removes a schema. Entries of its types stay, and cannot be read as JSON until it is back.
func (g *Grid) RemoveSchema(ctx context.Context, name string) error {
	return named(g.node.Propose(ctx, registry.Command{Undefine: &registry.Undefine{Kind: schemaKind, Name: name}}), "schema", name)
}
