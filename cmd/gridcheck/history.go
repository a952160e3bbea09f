package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gridcheck/gridcheck/linearizability"
)

const limitUsage = "how long the search in one history may take before it is inconclusive"

func historyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "history",
		Short: "Check consistency under concurrency and faults",
		Args:  cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return errors.New("history needs a command: run or check")
		},
	}
	cmd.AddCommand(historyRunCommand(), historyCheckCommand())
	return cmd
}

func historyRunCommand() *cobra.Command {
	var flags targetFlags
	var o linearizability.Options
	cmd := &cobra.Command{
		Use:   "run",
		Short: "Run concurrent workloads against a server, under faults, and check their histories",
		Long: `Run concurrent workloads against a server while faults happen, save each history, and hold it to what
the guide promises for that configuration. With only a URL, the workloads run without faults.
Without --target it starts a cluster of the reference server, gridd, and judges that.

Workloads:` + list(linearizability.Workloads()) + "\n\nFaults:" + list(linearizability.Faults()),
		Example: `  gridcheck history run
  GRIDCHECK_PASSWORD=... gridcheck history run --target http://localhost:11222 --user admin
  gridcheck history run --target cluster.yaml --workload writes --fault split-3-1 --duration 10m`,
		Args:    cobra.NoArgs,
		PreRunE: flagsFromEnvironment,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			if o.Target, err = flags.description(); err != nil {
				return err
			}
			if o.Seed == 0 {
				o.Seed = 1 + rand.Uint64N(1_000_000)
			}
			o.Disruptive, o.Dir, o.Output, o.Command = flags.disruptive, flags.reportDir, cmd.OutOrStdout(), flags.commandLine(cmd)
			if o.Nodes != 0 {
				o.Command += fmt.Sprint(" --nodes ", o.Nodes)
			}
			r, err := linearizability.Run(cmd.Context(), o)
			if err != nil {
				return err
			}
			return flags.conclude(cmd, r, o.Target)
		},
	}
	flags.register(cmd)
	f := cmd.Flags()
	f.StringSliceVar(&o.Workloads, "workload", nil, "run only the workload `NAME`, or those that begin with that word; * is any text")
	f.StringSliceVar(&o.Faults, "fault", nil, "cause only the fault `NAME`, or those that begin with that word")
	f.Uint64Var(&o.Seed, "seed", 0, "the number `N` that decides the operations and the nodes that faults strike (default: random)")
	f.DurationVar(&o.Duration, "duration", 0, "repeat the faults, with the following seeds, for at least this long")
	f.IntVar(&o.Rounds, "rounds", 1, "repeat the faults at least `N` times")
	f.IntVar(&o.Nodes, "nodes", 0, "start a cluster of `N` nodes (default 4)")
	f.DurationVar(&o.Limit, "check-timeout", linearizability.DefaultLimit, limitUsage)
	return cmd
}

func historyCheckCommand() *cobra.Command {
	var o linearizability.CheckOptions
	cmd := &cobra.Command{
		Use:   "check FILE",
		Short: "Check a saved history",
		Long: `Check a history in JSON Lines, from a run or from any other source, against the model in its first line.

Models:` + list(linearizability.Models()),
		Example: `  gridcheck history check reports/histories/writes-deny.split-3-1.7.jsonl --model register --report-dir again`,
		Args:    cobra.ExactArgs(1),
		PreRunE: flagsFromEnvironment,
		RunE: func(cmd *cobra.Command, args []string) error {
			o.Output = cmd.OutOrStdout()
			r, err := linearizability.Check(cmd.Context(), args[0], o)
			if err != nil {
				return err
			}
			return conclude(cmd, r, o.Dir)
		},
	}
	f := cmd.Flags()
	f.StringVar(&o.Model, "model", "", "hold the history to the model `NAME` instead")
	f.StringVar(&o.Dir, "report-dir", "", "write report.json, junit.xml, index.html and a violation's timeline into `DIR`")
	f.DurationVar(&o.Limit, "check-timeout", linearizability.DefaultLimit, limitUsage)
	return cmd
}

// list puts names on indented lines, four to a line.
func list(names []string) string {
	var text string
	for line := range slices.Chunk(names, 4) {
		text += "\n  " + strings.Join(line, ", ")
	}
	return text
}
