package suite

import (
	"cmp"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/conformance/target"
	"github.com/gridcheck/gridcheck/spec"
)

var (
	quotedPath  = regexp.MustCompile(`["'](/[^"']*)["']`)
	methodWord  = regexp.MustCompile(`\b(GET|HEAD|POST|PUT|DELETE|OPTIONS)\b`)
	placeholder = regexp.MustCompile(`\{[^}]*\}`)
)

// Operations lists those of a profile's contract whose paths the scenario spells out, and not those that a step uses on the way.
func (s *Scenario) Operations(profile string, contract *spec.Contract) []*spec.Operation {
	if !s.In(profile) {
		return nil
	}
	whole := (&target.Description{Profile: profile}).LegacyPath("")
	legacyPaths := strings.NewReplacer("{whole}", whole, "{entry}", whole+"/key")
	var found []*spec.Operation
	for _, step := range s.Steps {
		method := cmp.Or(methodWord.FindString(step.Text), http.MethodGet)
		for _, path := range quotedPath.FindAllStringSubmatch(legacyPaths.Replace(step.Text), -1) {
			if u, err := url.Parse(placeholder.ReplaceAllString(path[1], "x")); err == nil {
				if op, ok := contract.Match(method, u); ok && !slices.Contains(found, op) {
					found = append(found, op)
				}
			}
		}
	}
	return found
}
