package main

import (
	"github.com/spf13/cobra"

	"github.com/gridcheck/gridcheck/conformance"
)

func runCommand() *cobra.Command {
	var flags targetFlags
	var o conformance.Options
	cmd := &cobra.Command{
		Use:   "run",
		Short: "Run the scenarios against a server",
		Long: `Run the scenarios against a server, and hold every exchange against the contract.

A run touches only what it created under its own random prefix, and removes that, also after Ctrl-C.
Without --target it starts the reference server, gridd, and judges that.`,
		Example: `  gridcheck run
  GRIDCHECK_PASSWORD=... gridcheck run --target http://localhost:11222 --user admin
  gridcheck run --target cluster.yaml --only partitions --report-dir reports`,
		Args:    cobra.NoArgs,
		PreRunE: flagsFromEnvironment,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			if o.Target, err = flags.description(); err != nil {
				return err
			}
			o.Disruptive, o.Output, o.Command = flags.disruptive, cmd.OutOrStdout(), flags.commandLine(cmd)
			r, err := conformance.Run(cmd.Context(), o)
			if err != nil {
				return err
			}
			return flags.conclude(cmd, r, o.Target)
		},
	}
	flags.register(cmd)
	cmd.Flags().StringSliceVar(&o.Only, "only", nil, "run only what matches `PATTERN`: an area, a scenario id, a requirement id or a file; * is any text")
	cmd.Flags().BoolVar(&o.FailFast, "fail-fast", false, "stop at the first failure")
	return cmd
}
