package conformance

import (
	"github.com/gridcheck/gridcheck/conformance/internal/suite"
)

// Coverage counts, by requirement id, the built-in scenarios that check it on a server of the profile.
func Coverage(profile string) (map[string]int, error) {
	all, err := suite.BuiltIn()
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
