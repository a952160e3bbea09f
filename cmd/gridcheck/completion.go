package main

import (
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	embedded "github.com/gridcheck/gridcheck"
	"github.com/gridcheck/gridcheck/linearizability"
	"github.com/gridcheck/gridcheck/spec"
)

var flagValues = map[string]func() []string{
	"workload": linearizability.Workloads,
	"fault":    linearizability.Faults,
	"model":    linearizability.Models,
	"profile": func() []string {
		catalogue, err := spec.LoadCatalogue()
		if err != nil {
			return nil
		}
		return catalogue.ProfileNames()
	},
	"only": func() []string {
		files, _ := fs.Glob(embedded.Features, "features/*/*.feature")
		for i, file := range files {
			files[i] = strings.TrimSuffix(strings.TrimPrefix(file, "features/"), ".feature")
		}
		return files
	},
}

// completeFlags has shells offer the values of those flags that name one of a list.
func completeFlags(cmd *cobra.Command) {
	for name, values := range flagValues {
		// This fails for the flags that the command does not have.
		_ = cmd.RegisterFlagCompletionFunc(name, func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return values(), cobra.ShellCompDirectiveNoFileComp
		})
	}
	for _, sub := range cmd.Commands() {
		completeFlags(sub)
	}
}
