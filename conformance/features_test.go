package conformance

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/gridcheck/gridcheck/conformance/internal/steps"
	"github.com/gridcheck/gridcheck/conformance/internal/suite"
	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
	"github.com/gridcheck/gridcheck/spec"
)

func builtIn(t *testing.T) (*spec.Catalogue, []*suite.Scenario) {
	t.Helper()
	catalogue, err := spec.LoadCatalogue()
	if err != nil {
		t.Fatal(err)
	}
	all, err := suite.BuiltIn()
	if err != nil {
		t.Fatal(err)
	}
	return catalogue, all
}

func TestEveryStepIsDefinedOnce(t *testing.T) {
	_, all := builtIn(t)
	for _, s := range all {
		for _, step := range s.Steps {
			if err := steps.Check(step); err != nil {
				t.Errorf("%s: %v", s.Location(), err)
			}
		}
	}
}

func TestEveryScenarioRunsUnderSomeProfile(t *testing.T) {
	catalogue, all := builtIn(t)
	for _, s := range all {
		if !slices.ContainsFunc(catalogue.ProfileNames(), s.In) {
			t.Errorf("%s: no profile has all of its requirements", s.Location())
		}
	}
}

func TestEveryOperationHasAScenario(t *testing.T) {
	catalogue, all := builtIn(t)
	exercised := map[string]bool{}
	var operations []*spec.Operation
	for _, profile := range catalogue.ProfileNames() {
		contract, err := spec.LoadContract(profile)
		if err != nil {
			t.Fatal(err)
		}
		operations = append(operations, contract.Operations()...)
		for _, s := range all {
			for _, op := range s.Operations(profile, contract) {
				exercised[op.ID] = true
			}
		}
	}
	for _, op := range operations {
		if !exercised[op.ID] {
			t.Errorf("no scenario exercises %s", op)
			exercised[op.ID] = true
		}
	}
}

func TestShippedTargetsFitTheFeatures(t *testing.T) {
	_, all := builtIn(t)
	ids := []string{outageID, unsettledID}
	for _, s := range all {
		ids = append(ids, s.ID)
	}
	files, _ := filepath.Glob("../targets/*.yaml")
	if len(files) == 0 {
		t.Fatal("found no target files")
	}
	for _, file := range files {
		if strings.HasSuffix(file, "known-failures.yaml") {
			known, err := report.LoadKnownFailures(file)
			if stale := known.Stale(ids, false); err != nil || len(stale) > 0 {
				t.Errorf("%s: %v %q", file, err, stale)
			}
			for _, f := range known.Failures {
				if f.Exchange == "" || f.Message == "" {
					t.Errorf("%s: %s needs an exchange and a message", file, f.Scenarios[0])
				}
			}
			continue
		}
		d, err := target.Load(file)
		if err == nil {
			err = checkCapabilities(d.Capabilities, all)
		}
		if err != nil {
			t.Errorf("%s: %v", file, err)
		}
	}
}

func TestABadFeatureIsRefusedWithItsLine(t *testing.T) {
	catalogue, _ := builtIn(t)
	const scenario = "Scenario: One\nThen the status is 200\n"
	for body, want := range map[string]string{
		"@ENTRY-999\n" + scenario:                  "a/b.feature:3: the catalogue has no requirement ENTRY-999",
		"@ENTRY-001 @disruptve\n" + scenario:       "unknown tag @disruptve",
		scenario:                                   "names no requirement",
		"@ENTRY-001\nScenario: One\n":              "has no steps",
		strings.Repeat("@ENTRY-001\n"+scenario, 2): "another scenario has the id a/b/one",
	} {
		_, err := suite.Load(fstest.MapFS{"features/a/b.feature": {Data: []byte("Feature: F\n" + body)}}, catalogue)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error with %q, got %v", want, err)
		}
	}
}
