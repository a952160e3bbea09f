package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/gridcheck/gridcheck/spec"
)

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
		if code != 0 || ids != nil {
			t.Errorf("%s: some lack a check:\n%s", profile, &out)
		}
	}
}
