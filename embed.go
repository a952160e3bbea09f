// Package gridcheck holds the contract and the features, so that the commands
// need no files beside them.
package gridcheck

import "embed"

// OpenAPI is the contract, openapi.yaml. Package spec loads it.
//
//go:embed openapi.yaml
var OpenAPI []byte

// Features holds the Gherkin scenarios, as features/<area>/<name>.feature.
//
//go:embed features
var Features embed.FS
