package grid

import (
	"errors"
	"fmt"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/config"
)

// The kinds of failure. Each keeps its identity across a call to another node.
var (
	ErrInvalid  = wire.Sentinel("invalid request") // the caller's mistake; nothing was done
	ErrNotFound = wire.Sentinel("not found")
	ErrExists   = wire.Sentinel("exists already")
)

// failure is an error of one of the kinds above, with a text that stands alone.
type failure struct {
	kind error
	text string
}

func (f failure) Error() string { return f.text }
func (f failure) Unwrap() error { return f.kind }

// Invalid returns an error that matches ErrInvalid.
func Invalid(format string, args ...any) error {
	return failure{ErrInvalid, fmt.Sprintf(format, args...)}
}

func notFound(what, name string) error {
	return failure{ErrNotFound, fmt.Sprintf("no %s is named %q", what, name)}
}

// named turns the registry's refusals into errors that name the thing.
func named(err error, what, name string) error {
	switch {
	case errors.Is(err, registry.ErrExists):
		return failure{ErrExists, fmt.Sprintf("%s %q exists already", what, name)}
	case errors.Is(err, registry.ErrMissing):
		return notFound(what, name)
	}
	return err
}

func isAny(err error, kinds ...error) bool {
	for _, kind := range kinds {
		if errors.Is(err, kind) {
			return true
		}
	}
	return false
}

// IsInvalid reports whether err is the caller's mistake.
func IsInvalid(err error) bool {
	return isAny(err, ErrInvalid, config.ErrInvalid, cluster.ErrUnfit, cluster.ErrNeedsForce)
}

// IsNotFound reports whether err says that something does not exist.
func IsNotFound(err error) bool { return isAny(err, ErrNotFound, cluster.ErrClosed) }

// IsRefused reports whether the grid could not serve the request, and certainly changed nothing.
func IsRefused(err error) bool {
	return isAny(err, cluster.ErrUnavailable, cluster.ErrLocked, registry.ErrNoMajority)
}

// IsUndecided reports whether the request may or may not take effect.
func IsUndecided(err error) bool {
	return isAny(err, cluster.ErrUnknown, registry.ErrUndecided, wire.ErrNoAnswer, wire.ErrAbsent)
}
