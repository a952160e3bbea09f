package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/gridcheck/gridcheck/conformance"
	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/linearizability"
	"github.com/gridcheck/gridcheck/spec"
)

func catalogueCommand() *cobra.Command {
	var profile string
	var uncovered bool
	cmd := &cobra.Command{
		Use:   "catalogue [PATTERN]...",
		Short: "List the requirements, and how many checks each has",
		Long: `List the requirements that the guides make, and how many scenarios and history checks each has.
A pattern is an area or a requirement id, and * is any text.`,
		Example: `  gridcheck catalogue partitions
  gridcheck catalogue --uncovered`,
		PreRunE: flagsFromEnvironment,
		RunE: func(cmd *cobra.Command, patterns []string) error {
			name, requirements, err := selectRequirements(profile, patterns)
			if err != nil {
				return err
			}
			checks, err := conformance.Coverage(name)
			if err != nil {
				return err
			}
			for id, n := range linearizability.Coverage(name) {
				checks[id] += n
			}
			return printRequirements(cmd.OutOrStdout(), requirements, checks, uncovered)
		},
	}
	cmd.Flags().StringVar(&profile, "profile", "", "the `NAME` of the API generation (default infinispan-15)")
	cmd.Flags().BoolVar(&uncovered, "uncovered", false, "list only the requirements that nothing checks")
	return cmd
}

func selectRequirements(profile string, patterns []string) (string, []spec.Requirement, error) {
	catalogue, err := spec.LoadCatalogue()
	if err != nil {
		return "", nil, err
	}
	p, ok := catalogue.Profile(profile)
	if !ok {
		return "", nil, fmt.Errorf("unknown profile %q: choose one of %s", profile, strings.Join(catalogue.ProfileNames(), ", "))
	}
	matches := func(pattern string, r spec.Requirement) bool {
		return r.In(p.Name) && (report.Matches(pattern, r.Area) || report.Matches(strings.ToUpper(pattern), r.ID))
	}
	if len(patterns) == 0 {
		patterns = []string{"*"}
	}
	for _, pattern := range patterns {
		if !slices.ContainsFunc(catalogue.Requirements, func(r spec.Requirement) bool { return matches(pattern, r) }) {
			return "", nil, fmt.Errorf("%q is no area or requirement of the profile %s", pattern, p.Name)
		}
	}
	return p.Name, slices.DeleteFunc(slices.Clone(catalogue.Requirements), func(r spec.Requirement) bool {
		return !slices.ContainsFunc(patterns, func(pattern string) bool { return matches(pattern, r) })
	}), nil
}

func printRequirements(out io.Writer, requirements []spec.Requirement, checks map[string]int, onlyUncovered bool) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "ID\tAREA\tLEVEL\tCHECKS\tREQUIREMENT")
	covered := 0
	for _, r := range requirements {
		if checks[r.ID] > 0 {
			covered++
		}
		if checks[r.ID] == 0 || !onlyUncovered {
			fmt.Fprintf(w, "%s\t%s\t%s\t%d\t%s\n", r.ID, r.Area, r.Level, checks[r.ID], r.Sentence)
		}
	}
	fmt.Fprintf(w, "\n%d of %d requirements have a check\n", covered, len(requirements))
	return w.Flush()
}
