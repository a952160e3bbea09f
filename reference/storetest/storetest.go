// Package storetest puts a custom store through the tests that gridd's own stores pass.
package storetest

import (
	"testing"

	"github.com/gridcheck/gridcheck/reference"
	"github.com/gridcheck/gridcheck/reference/internal/store/storetest"
)

// Run tests a kind of store. For each test, place prepares an empty place for entries,
// and returns what opens a store on it, again and again.
func Run(t *testing.T, place func(t *testing.T) (open func() reference.Store)) {
	storetest.Run(t, storetest.Subject{Place: place})
}
