package main

import (
	"github.com/spf13/cobra"

	"github.com/gridcheck/gridcheck/conformance/report"
)

func compareCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "compare A B",
		Short: "Show what changed between two reports",
		Long: `Show what changed between two reports, each given as its folder or its report.json.

Exit codes: 1 if something fails in B that did not in A, 3 if B leaves unchecked what A checked, and otherwise 0.`,
		Example: "  gridcheck compare reports/15.1 reports/15.2",
		Args:    cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			a, err := report.Read(args[0])
			if err != nil {
				return err
			}
			b, err := report.Read(args[1])
			if err != nil {
				return err
			}
			return exitCode(report.Compare(cmd.OutOrStdout(), a, b))
		},
	}
}
