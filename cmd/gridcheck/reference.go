package main

import (
	"fmt"
	"os"

	"github.com/gridcheck/gridcheck/conformance/target"
	"github.com/gridcheck/gridcheck/targets"
)

// referenceTarget is gridd's ordinary target file, with this program in place of the gridd binary unless an image has that.
func referenceTarget(inImage bool) (*target.Description, error) {
	d, err := target.Parse("gridd.yaml", targets.Gridd)
	if err != nil || inImage {
		return d, err
	}
	self, err := os.Executable()
	if err != nil {
		return nil, fmt.Errorf("cannot find this program, to start gridd from it: %w", err)
	}
	d.Processes.Command = append([]string{self}, d.Processes.Command...)
	return d, nil
}
