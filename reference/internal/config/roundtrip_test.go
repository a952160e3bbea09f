package config

import (
	"encoding/json"
	"errors"
	"reflect"
	"strconv"
	"testing"
	"time"

	"pgregory.net/rapid"
)

var anyText = rapid.StringOfN(rapid.RuneFrom([]rune("ab-_ <>&\"'\\:#{}[]é世\t\n~1")), 1, 8, -1)

func drawWords(t *rapid.T, a attribute) []string {
	one := func(g *rapid.Generator[string]) []string { return []string{g.Draw(t, "value")} }
	switch v := a.typed().(type) {
	case bool:
		return one(rapid.SampledFrom([]string{"true", "no"}))
	case int, int64, float64:
		return []string{strconv.Itoa(rapid.IntRange(1, 9999).Draw(t, "number"))}
	case time.Duration:
		return one(rapid.StringMatching(`-1|[1-9][0-9]{0,3}(\.5)? ?(ms|s|m|h|d)`))
	case Bytes:
		return one(rapid.StringMatching(`[1-9][0-9]{0,3}( ?[KMG]i?B)?`))
	case MediaType:
		return one(rapid.SampledFrom([]string{"text/plain;charset=UTF-8", "application/x-protostream"}))
	case []string:
		return rapid.SliceOfN(rapid.SampledFrom([]string{"cluster", "container", "security"}), 0, 3).Draw(t, "list")
	case enum:
		return one(rapid.SampledFrom(v.values()))
	}
	return one(anyText)
}

// fill gives random values to some of v's fields, by their declarations alone.
func fill(t *rapid.T, v reflect.Value) {
	if e := elementOf(v.Type()); e.kind != nil {
		v.FieldByIndex(e.kind).SetString(rapid.SampledFrom(e.kinds).Draw(t, "kind"))
	}
	for _, f := range fieldsOf(v) {
		if f.shape != keyShape && f.shape != sectionShape && rapid.IntRange(0, 4).Draw(t, "skip") != 2 {
			continue
		}
		switch target := f.of(v); f.shape {
		case keyShape:
			target.SetString(rapid.OneOf(anyText, rapid.SampledFrom([]string{"caches", "local-cache", "backup", "merge-policy", "true"})).Draw(t, "name"))
		case scalarShape, listShape:
			if err := f.attribute(v).assign(f, drawWords(t, f.attribute(v)), true); err != nil {
				t.Fatal(err)
			}
		case sectionShape:
			fill(t, target)
		case optionalShape:
			target.Set(fresh(f.child).Addr())
			fill(t, target.Elem())
		case repeatedShape:
			for range rapid.IntRange(1, 2).Draw(t, "count") {
				item := fresh(f.child)
				fill(t, item)
				target.Set(reflect.Append(target, item))
			}
		case propertiesShape:
			target.Set(reflect.ValueOf(Properties{anyText.Draw(t, "property"): "a <b>"}))
		}
	}
}

type failer interface{ Fatalf(string, ...any) }

func checkRoundTrips(t failer, c *Cache) {
	for _, format := range []Format{XML, JSON, YAML} {
		for _, pretty := range []bool{false, true} {
			text := c.Write(format, pretty)
			again, err := Parse(text, Detect)
			if err != nil {
				t.Fatalf("%v\n%s", err, text)
			}
			if d := c.Differences(again); len(d) > 0 || again.Name != c.Name || again.Template != c.Template {
				t.Fatalf("%v, name %q\n%s", d, again.Name, text)
			}
		}
	}
	stored, _ := json.Marshal(c)
	var again Cache
	if err := json.Unmarshal(stored, &again); err != nil || !reflect.DeepEqual(c, &again) {
		t.Fatalf("stored form: %v\n%s", err, stored)
	}
}

func TestRoundTrips(t *testing.T) {
	definitions := rapid.Custom(func(t *rapid.T) *Cache {
		c := New(Local)
		fill(t, valueOf(c))
		// With a parent the cross-checks wait, so that any mix of settings is allowed.
		c.Parent, c.Template = Attr[string]{"p", []string{"p"}, true}, rapid.Bool().Draw(t, "template")
		return c
	})
	for seed := range 300 {
		// The first parse applies the rewrites; from then on nothing may change.
		drawn := definitions.Example(seed)
		c := mustParse(t, string(drawn.Write(XML, false)))
		if c.Name != drawn.Name || len(c.Settings()) < len(drawn.Settings())-2 {
			t.Fatalf("seed %d: settings were lost from %s", seed, drawn.Write(XML, false))
		}
		checkRoundTrips(t, c)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		`<distributed-cache xmlns="urn:infinispan:config:12.0" name="a" owners="1"><memory><object size="9"/></memory><backups><backup site="x"/></backups></distributed-cache>`,
		`{"a":{"local-cache":{"aliases":["b"],"persistence":{"file-store":{"path":"p","properties":{"k":"v"}}}}}} // c`,
		"infinispan:\n  cacheContainer:\n    security: {authorization: {roles: {r: {permissions: ALL}}}}\n    caches:\n      a: &x\n        replicatedCache: {indexing: {indexedEntities: [a.B]}}\n      b: *x\n",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		_, _ = ParseCounter("c", data, Detect)
		c, err := Parse(data, Detect)
		if err != nil {
			if !errors.Is(err, ErrInvalid) {
				t.Fatalf("not a client's mistake: %v", err)
			}
			return
		}
		checkRoundTrips(t, c)
	})
}
