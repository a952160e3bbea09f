package main

import (
	"fmt"
	"path"
	"slices"
	"strings"
)

// A mutant is a server with one fault.
type mutant struct {
	name string
	// breaks holds requirement ids. The first decides the profile.
	breaks []string
	faults []fault
	// workload and trouble name a history check for a fault that only load brings out.
	workload, trouble string
	// retries is how many more runs a fault gets that shows only with the right timing.
	retries int
}

// A fault answers a call, or returns nil to leave it to the next fault and then to the node.
// It calls strike when it departs from what the node would have done.
type fault func(*call) *answer

func mutate(name, breaks string, faults ...fault) mutant {
	return mutant{name: name, breaks: strings.Fields(breaks), faults: faults}
}

func (m mutant) under(workload, trouble string) mutant {
	m.workload, m.trouble = workload, trouble
	return m
}

func (m mutant) byChance() mutant {
	m.retries = 5
	return m
}

func (m mutant) clustered() bool {
	return slices.ContainsFunc(clusterMutants, func(other mutant) bool { return other.name == m.name })
}

// control is the proxy without a fault.
var control = mutant{name: "control"}

func all() []mutant {
	return slices.Concat(clusterMutants, transactionMutants, serviceMutants, cacheMutants, counterMutants, accessMutants, entryMutants)
}

// selected returns the mutants whose name or requirement matches a pattern, or all if there is none.
func selected(patterns []string) ([]mutant, error) {
	matches := func(m mutant, pattern string) bool {
		return slices.ContainsFunc(append([]string{m.name}, m.breaks...), func(s string) bool {
			ok, _ := path.Match(pattern, s)
			return ok
		})
	}
	for _, p := range patterns {
		if !slices.ContainsFunc(all(), func(m mutant) bool { return matches(m, p) }) {
			return nil, fmt.Errorf("%q selects no mutant", p)
		}
	}
	return slices.DeleteFunc(all(), func(m mutant) bool {
		return len(patterns) > 0 && !slices.ContainsFunc(patterns, func(p string) bool { return matches(m, p) })
	}), nil
}
