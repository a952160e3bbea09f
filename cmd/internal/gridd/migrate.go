package gridd

import (
	"fmt"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"github.com/gridcheck/gridcheck/reference"
)

func migrateCommand() *cobra.Command {
	var m reference.Migration
	cmd := &cobra.Command{
		Use:   "migrate FROM TO",
		Short: "Copy a cache's entries from one store to another",
		Long: `FROM and TO are configuration files, each with a cache and its store. Stop the node first.
The source stays as it is. Afterwards, create the cache from TO.`,
		Example: "  gridd migrate --data /var/lib/gridd --cache books file-store.xml postgres.xml",
		Args:    cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			bar := progressbar.NewOptions(-1, progressbar.OptionSetWriter(cmd.ErrOrStderr()), progressbar.OptionSetDescription("Copying"),
				progressbar.OptionShowCount(), progressbar.OptionShowIts(), progressbar.OptionSetItsString("entries"),
				progressbar.OptionThrottle(200*time.Millisecond), progressbar.OptionSetSpinnerChangeInterval(0))
			m.From, m.To, m.Progress = args[0], args[1], func(copied int) { _ = bar.Set(copied) }
			copied, err := reference.Migrate(cmd.Context(), m)
			_ = bar.Clear()
			if err != nil && copied > 0 {
				return fmt.Errorf("after %d entries: %w", copied, err)
			} else if err == nil {
				fmt.Fprintf(cmd.OutOrStdout(), "Copied %d entries.\n", copied)
			}
			return err
		},
	}
	f := cmd.Flags()
	f.StringVar(&m.Data, "data", "", "the data folder, `DIR`, for stores on disk and SQLite files")
	f.StringVar(&m.Cache, "cache", "", "the source's `NAME`, unless FROM has just one named cache")
	f.StringVar(&m.TargetCache, "target-cache", "", "the target's `NAME` (default: that of TO's only cache, or else the source's)")
	f.StringArrayVar(&m.Schemas, "schema", nil, "a .proto `FILE` that a table or a change of encoding needs; repeatable")
	return cmd
}
