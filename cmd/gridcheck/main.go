// Command gridcheck tells whether a server implements the Infinispan REST data grid as its guides describe it.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/gridcheck/gridcheck/cmd/internal/environment"
	"github.com/gridcheck/gridcheck/cmd/internal/gridd"
	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/reference"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	// The first signal starts the clean-up, and a second one ends the program at once.
	context.AfterFunc(ctx, stop)
	// A closed pipe, as after "| head", must not end the program before it has cleaned up.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	os.Exit(execute(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// exitCode is the error of a command that has already said all there is to say.
type exitCode int

func (c exitCode) Error() string { return fmt.Sprintf("exit code %d", int(c)) }

func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:   "gridcheck",
		Short: "Judge a server against the Infinispan REST data grid's guides",
		Long: `gridcheck tells whether a server implements the Infinispan REST data grid as its guides describe it.

Exit codes: 0 conforms, 1 does not, 2 could not run, 3 no failure but a check was inconclusive.
Each flag can also come from the environment: --report-dir from GRIDCHECK_REPORT_DIR, and so on.`,
		Version:       reference.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(runCommand(), historyCommand(), catalogueCommand(), compareCommand(), docsCommand())
	server := gridd.Command() // what a run without a target starts
	server.Hidden = true
	root.AddCommand(server)
	completeFlags(root)
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	if code, ok := errors.AsType[exitCode](err); ok {
		return int(code)
	}
	if err != nil {
		fmt.Fprintln(stderr, "gridcheck:", err)
		return report.ExitCouldNotRun
	}
	return 0
}

// conclude writes a finished report into dir, unless that is empty, and returns its exit code.
func conclude(cmd *cobra.Command, r *report.Report, dir string) error {
	if dir != "" {
		if err := r.Write(dir); err != nil {
			return err
		}
		fmt.Fprintln(cmd.OutOrStdout(), "Reports are in", dir)
	}
	return exitCode(r.ExitCode())
}

// flagsFromEnvironment is a command's PreRunE.
func flagsFromEnvironment(cmd *cobra.Command, _ []string) error {
	return environment.Fill(cmd, "GRIDCHECK_")
}
