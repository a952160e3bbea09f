// Package gridd is the command line of the reference server. Both programs carry it.
package gridd

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/gridcheck/gridcheck/cmd/internal/environment"
	"github.com/gridcheck/gridcheck/reference"
)

// Command returns the root command. The end of its context shuts the server down.
func Command() *cobra.Command {
	root := &cobra.Command{
		Use:   "gridd",
		Short: "A clustered data grid with Infinispan's REST API",
		Long: `gridd is a clustered data grid with Infinispan's REST API.

Each flag can also come from the environment: --node-name from GRIDD_NODE_NAME, and so on.`,
		Version:           reference.Version(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error { return environment.Fill(cmd, "GRIDD_") },
	}
	root.AddCommand(serveCommand(), recoverCommand(), migrateCommand())
	return root
}

func recoverCommand() *cobra.Command {
	var secretFile string
	cmd := &cobra.Command{
		Use:   "recover HOST:PORT",
		Short: "Make the survivors a cluster again, when its majority is gone for good",
		Long: `Has the node at this cluster address form a cluster with the nodes that it reaches.
The others must be gone for good: if they still run, there will be two clusters.`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			secret, err := readSecret(secretFile)
			if err != nil {
				return err
			}
			ctx, cancel := context.WithTimeout(cmd.Context(), 30*time.Second)
			defer cancel()
			names, err := reference.Recover(ctx, args[0], secret)
			if err == nil {
				fmt.Fprintln(cmd.OutOrStdout(), "The cluster is now:", strings.Join(names, ", "))
			}
			return err
		},
	}
	secretFlag(cmd, &secretFile)
	return cmd
}

func secretFlag(cmd *cobra.Command, file *string) {
	cmd.Flags().StringVar(file, "cluster-secret-file", "", "a `FILE` with the secret that all nodes share, of at least 16 bytes; needed off loopback")
}

// readSecret ignores what editors add around a text.
func readSecret(file string) ([]byte, error) {
	if file == "" {
		return nil, nil
	}
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, fmt.Errorf("cluster secret: %w", err)
	}
	if data = bytes.TrimSpace(bytes.TrimPrefix(data, []byte("\ufeff"))); len(data) == 0 {
		return nil, fmt.Errorf("cluster secret: %s is empty", file)
	}
	return data, nil
}
