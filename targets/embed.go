// Package targets holds the target files that come with gridcheck.
package targets

import _ "embed"

// Gridd is the target file of the reference server.
//
//go:embed gridd.yaml
var Gridd []byte
