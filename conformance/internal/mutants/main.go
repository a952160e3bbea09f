// Mutants shows that the harness catches faults. It judges servers that each have one, made by a proxy in front of
// every node of a correct gridd, and fails if any of them passes. docs/mutants.md says how to add one.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"syscall"
)

func main() {
	if len(os.Args) > 1 && os.Args[1] == nodeCommand {
		exit(runNode(os.Args[2:]))
	}
	var j judge
	flag.StringVar(&j.gridd, "gridd", "bin/gridd", "the correct server's `program`")
	flag.IntVar(&j.parallel, "parallel", 5, "how many mutants of clusters run at a time, and how many others")
	flag.BoolVar(&j.wide, "wide", false, "try a survivor on its whole area, and then on every scenario")
	flag.BoolVar(&j.verbose, "v", false, "show the failure that caught each mutant")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: mutants [flags] [name or requirement, with * for any text]...")
		flag.PrintDefaults()
	}
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := j.run(ctx, flag.Args())
	stop()
	exit(err)
}

func exit(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, "mutants:", err)
		os.Exit(1)
	}
	os.Exit(0)
}
