package reference

import (
	"cmp"
	"errors"
	"time"
)

// Limits bound what clients can ask of a server. A field that is zero takes its value from DefaultLimits.
type Limits struct {
	Body        int // bytes of a request's body, also once it is decompressed
	Header      int // bytes of a request's line and headers
	Nesting     int // levels of messages in a Protobuf value that is converted or searched
	Connections int
	// Stall is the time that a client has for a request's header, and for each 64 KiB of a body or an answer.
	Stall time.Duration
	Idle  time.Duration // for which a connection is kept without a request
}

// DefaultLimits returns the limits of a server that is given none.
func DefaultLimits() Limits {
	return Limits{Body: 10 << 20, Header: 256 << 10, Nesting: 100, Connections: 10_000, Stall: 30 * time.Second, Idle: 10 * time.Minute}
}

func (l Limits) or(d Limits) Limits {
	return Limits{
		cmp.Or(l.Body, d.Body), cmp.Or(l.Header, d.Header), cmp.Or(l.Nesting, d.Nesting), cmp.Or(l.Connections, d.Connections),
		cmp.Or(l.Stall, d.Stall), cmp.Or(l.Idle, d.Idle),
	}
}

func (l Limits) check() error {
	switch {
	case min(l.Body, l.Header, l.Nesting, l.Connections) < 0 || min(l.Stall, l.Idle) < 0:
		return errors.New("a limit cannot be negative")
	case l.Body > 1<<30:
		return errors.New("the limit on bodies is at most 1 GiB")
	case l.Nesting > 5000:
		return errors.New("the limit on nesting is at most 5000")
	}
	return nil
}
