package spec

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestTheCatalogueCitesItsSources(t *testing.T) {
	c, err := LoadCatalogue()
	if err != nil {
		t.Fatal(err)
	}
	r, _ := c.Requirement("ENTRY-006")
	const want = "Red Hat Data Grid 8.5, REST API, section 2.1.15; Infinispan 12, REST API, section 2.1.9; RFC 9110, section 15.5.5"
	if r.Source.String() != want || r.Area != "entries" || !r.In("infinispan-12") || r.In("datagrid-6") {
		t.Errorf("got %+v", r)
	}
	if p, _ := c.Profile(""); p.Name != "infinispan-15" || len(c.Errata) == 0 || len(c.Unobservable) == 0 {
		t.Errorf("the default profile is %q, with %d errata and %d unobservable topics", p.Name, len(c.Errata), len(c.Unobservable))
	}
}

func TestAMistakeInTheCatalogueIsNamed(t *testing.T) {
	const entry = "  - {id: A-001, level: must, source: guide 1.2, text: It works.}\n"
	const area = "profiles: [p]\nrequirements:\n" + entry
	const erratum = "- {id: E-1, source: guide 1, documented: d, observed: o, exchange: x, requirements: [A-002]}"
	for _, test := range []struct{ area, errata, want string }{
		{area, "[]", ""},
		{area + entry, "[]", "A-001: the id is already used"},
		{strings.Replace(area, "A-001", "a-1", 1), "[]", "an id has the form"},
		{strings.Replace(area, "must", "may", 1), "[]", "want must or should"},
		{strings.Replace(area, "guide 1.2", "observed", 1), "[]", "has the level should"},
		{strings.Replace(area, "guide 1.2", "guide", 1), "[]", "want a guide's key and a section"},
		{strings.Replace(area, "[p]", "[q]", 1), "[]", `unknown profile "q"`},
		{strings.Replace(area, "text", "txet", 1), "[]", "field txet not found"},
		{area, erratum, "E-1: unknown requirement A-002"},
		{area, strings.Replace(erratum, "exchange: x, ", "", 1), "an erratum needs"},
	} {
		_, err := readCatalogue(fstest.MapFS{
			"profiles.yaml":     {Data: []byte("{profiles: [{name: p}], guides: [{key: guide, title: Guide}]}")},
			"catalogue/a.yaml":  {Data: []byte(test.area)},
			"errata.yaml":       {Data: []byte(test.errata)},
			"unobservable.yaml": {Data: []byte("[]")},
		})
		wantError(t, err, test.want)
	}
}
