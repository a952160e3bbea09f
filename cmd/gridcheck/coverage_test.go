package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gridcheck/gridcheck/spec"
)

// unchecked lists the requirements that still lack a scenario. It may only shrink.
var unchecked = map[string][]string{"infinispan-15": {"STORE-006", "STORE-008"}}

// What no HTTP client can see is not in the catalogue, but in spec/unobservable.yaml.
func TestEveryRequirementHasACheckInEachOfItsProfiles(t *testing.T) {
	catalogue, err := spec.LoadCatalogue()
	if err != nil {
		t.Fatal(err)
	}
	for _, profile := range catalogue.ProfileNames() {
		var out strings.Builder
		code := execute(t.Context(), []string{"catalogue", "--uncovered", "--profile", profile}, &out, &out)
		ids := regexp.MustCompile(`(?m)^[A-Z0-9]+-\d+`).FindAllString(out.String(), -1)
		if code != 0 || !slices.Equal(ids, unchecked[profile]) {
			t.Errorf("%s: want only %v to lack a check, got\n%s", profile, unchecked[profile], &out)
		}
	}
}
