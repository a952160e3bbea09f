package conformance

import (
	"github.com/gridcheck/gridcheck"
	"github.com/gridcheck/gridcheck/conformance/internal/suite"
	"github.com/gridcheck/gridcheck/spec"
)

// Coverage counts, by requirement id, the built-in scenarios that check it on a server of the profile.
func Coverage(profile string) (map[string]int, error) {
	catalogue, err := spec.LoadCatalogue()
	if err != nil {
		return nil, err
	}
	all, err := suite.Load(gridcheck.Features, catalogue)
	if err != nil {
		return nil, err
	}
	counts := map[string]int{}
	for _, s := range all {
		for _, r := range s.Requirements {
			if s.In(profile) {
				counts[r.ID]++
			}
		}
	}
	return counts, nil
}
