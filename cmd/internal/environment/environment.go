// Package environment lets every flag of a command come from an environment variable.
package environment

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Fill gives each flag that is not on the command line the value of its variable: with the prefix GRIDD_,
// --node-name gets that of GRIDD_NODE_NAME. A flag that can be repeated takes one value from each line.
func Fill(cmd *cobra.Command, prefix string) error {
	var errs []error
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		name := prefix + strings.ToUpper(strings.ReplaceAll(f.Name, "-", "_"))
		value := os.Getenv(name)
		if f.Changed || value == "" {
			return
		}
		values := []string{value}
		if _, repeated := f.Value.(pflag.SliceValue); repeated {
			values = lines(value)
		}
		for _, v := range values {
			if err := f.Value.Set(v); err != nil {
				errs = append(errs, fmt.Errorf("$%s: %w", name, err))
			}
		}
	})
	return errors.Join(errs...)
}

// lines returns the lines of text that are not empty.
func lines(text string) []string {
	return strings.FieldsFunc(strings.TrimPrefix(text, "\ufeff"), func(r rune) bool { return r == '\n' || r == '\r' })
}
