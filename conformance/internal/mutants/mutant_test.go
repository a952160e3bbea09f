package main

import (
	"testing"

	"github.com/gridcheck/gridcheck/spec"
)

func TestMutantsNameRequirementsOfEveryArea(t *testing.T) {
	catalogue, err := spec.LoadCatalogue()
	if err != nil {
		t.Fatal(err)
	}
	names, areas := map[string]bool{control.name: true}, map[string]bool{}
	for _, m := range all() {
		if names[m.name] || len(m.breaks) == 0 || len(m.faults) == 0 {
			t.Errorf("%s needs a name of its own, a requirement and a fault", m.name)
		}
		names[m.name] = true
		for _, id := range m.breaks {
			r, ok := catalogue.Requirement(id)
			if !ok {
				t.Errorf("%s breaks the unknown requirement %s", m.name, id)
			}
			areas[r.Area] = true
		}
	}
	if len(all()) < 60 {
		t.Errorf("there are only %d mutants", len(all()))
	}
	for _, r := range catalogue.Requirements {
		if !areas[r.Area] {
			t.Errorf("the area %s has no mutant", r.Area)
			areas[r.Area] = true
		}
	}
}
