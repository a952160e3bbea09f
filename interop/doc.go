// Package interop holds the tests that need an outside program: the real Infinispan, its command-line client,
// PostgreSQL, curl or Python. Each skips unless its environment variable is set; "make interop" sets them.
package interop
