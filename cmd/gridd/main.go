// Command gridd is the reference server: a clustered data grid with Infinispan's REST API.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/gridcheck/gridcheck/cmd/internal/gridd"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal starts the shutdown, and a second one ends the program at once.
	context.AfterFunc(ctx, stop)
	if err := gridd.Command().ExecuteContext(ctx); err != nil {
		fmt.Fprintln(os.Stderr, "gridd:", err)
		os.Exit(1)
	}
}
