package config

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"
)

var update = flag.Bool("update", false, "rewrite docs/cache-attributes.md")

const attributesPage = `# Cache attributes

Everything that gridd reads in a cache's definition, from the declarations in ` + "`reference/internal/config`" + `
(` + "`go test ./reference/internal/config -update`" + ` rewrites this page). [Configuration](configuration.md) tells how to write
them, and what happens to those that gridd does not act on. *store* stands for the element of any store.
"Since" is the schema version, not checked against the old schemas; gridd takes an attribute under any version.

| Attribute | Type | Default | Only in | Mutable as | Since |
|---|---|---|---|---|---|
`

func typeName(value any) string {
	switch v := value.(type) {
	case bool:
		return "boolean"
	case int, int64:
		return "integer"
	case float64:
		return "number"
	case time.Duration:
		return "time"
	case Bytes:
		return "size"
	case MediaType:
		return "media type"
	case []string:
		return "list"
	case enum:
		return strings.Join(v.values(), ", ")
	}
	return "text"
}

func describeAttributes(page *strings.Builder, t reflect.Type, prefix string, outer field) {
	for _, f := range elementOf(t).fields {
		at := field{since: cmp.Or(f.since, outer.since), in: outer.in, jvm: f.jvm || outer.jvm}
		if len(f.in) > 0 {
			at.in = f.in
		}
		path, kind := prefix+cmp.Or(f.name, "*store*"), "text"
		switch {
		case f.child != nil && f.shape != keyShape:
			describeAttributes(page, f.child, path+".", at)
			continue
		case f.isAttribute():
			kind = typeName(f.attribute(prototype(t)).typed())
		case f.shape == propertiesShape:
			kind = "properties"
		}
		if at.jvm {
			kind += " (JVM only)"
		}
		fmt.Fprintf(page, "| %s | %s | %s | %s | %s | %s |\n", path, kind, strings.ReplaceAll(f.fallback, "_", `\_`), strings.Join(at.in, ", "), f.mutable, at.since)
	}
}

func TestTheAttributesPageIsCurrent(t *testing.T) {
	const path = "../../../docs/cache-attributes.md"
	var page strings.Builder
	page.WriteString(attributesPage)
	describeAttributes(&page, reflect.TypeFor[Cache](), "", field{})
	if *update {
		if err := os.WriteFile(path, []byte(page.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if written, err := os.ReadFile(path); err != nil || string(written) != page.String() {
		t.Errorf("%s is out of date (%v): run this test with -update", path, err)
	}
}
