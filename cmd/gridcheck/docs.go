package main

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/gridcheck/gridcheck/conformance"
	"github.com/gridcheck/gridcheck/linearizability"
)

func docsCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:     "docs --out DIR",
		Short:   "Write the API reference, the requirements and the scenarios as a site that works offline",
		Args:    cobra.NoArgs,
		PreRunE: flagsFromEnvironment,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if out == "" {
				return errors.New("docs needs --out, the folder to write into")
			}
			if err := conformance.WriteDocs(out, linearizability.Coverage("infinispan-15")); err != nil {
				return err
			}
			fmt.Fprintln(cmd.OutOrStdout(), "Open", filepath.Join(out, "index.html"))
			return nil
		},
	}
	cmd.Flags().StringVar(&out, "out", "", "the `DIR` to write into")
	return cmd
}
