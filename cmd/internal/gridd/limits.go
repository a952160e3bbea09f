package gridd

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/gridcheck/gridcheck/reference"
)

// limitFlags leaves a limit at zero unless it is given, so that the configuration file can set it.
func limitFlags(cmd *cobra.Command, l *reference.Limits) {
	f, usual := cmd.Flags(), reference.DefaultLimits()
	usage := func(text string, value any) string { return fmt.Sprintf("%s (default %v)", text, value) }
	f.Var((*size)(&l.Body), "max-body", usage("the largest `SIZE` of a request's body, also once decompressed", humanize.IBytes(uint64(usual.Body))))
	f.Var((*size)(&l.Header), "max-header", usage("the largest `SIZE` of a request's line and headers", humanize.IBytes(uint64(usual.Header))))
	f.IntVar(&l.Nesting, "max-nesting", 0, usage("the most `LEVELS` of messages in a Protobuf value", usual.Nesting))
	f.IntVar(&l.Connections, "max-connections", 0, usage("the largest `NUMBER` of clients' connections", usual.Connections))
	f.DurationVar(&l.Stall, "stall-timeout", 0, usage("the `TIME` that a client has for a header, and for each 64 KiB of a body or an answer", usual.Stall))
	f.DurationVar(&l.Idle, "idle-timeout", 0, usage("the `TIME` for which a connection is kept without a request", usual.Idle))
}

// size is a flag such as 512KiB or 20MB.
type size int

func (s *size) String() string { return strconv.Itoa(int(*s)) }
func (s *size) Type() string   { return "size" }

func (s *size) Set(text string) error {
	n, err := humanize.ParseBytes(text)
	if err != nil || n == 0 || n > math.MaxInt32 {
		return errors.New("want a size such as 512KiB or 20MB")
	}
	*s = size(n)
	return nil
}
