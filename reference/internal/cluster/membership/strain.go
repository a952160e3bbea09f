package membership

import (
	"context"
	"sync/atomic"
	"time"
)

const (
	strainPace = 50 * time.Millisecond
	// An answer needs many turns on the processors, each of which may come as late as the one measured.
	strainFactor = 20
	maxAllowance = 15 * time.Second
)

// strain is how late this process has recently been in getting a processor. Silence
// means little while it is high: the answer may be waiting for its turn right here.
type strain struct{ lag atomic.Int64 }

func (s *strain) measure(ctx context.Context) {
	for ctx.Err() == nil {
		start := time.Now()
		time.Sleep(strainPace)
		lag := min(time.Since(start)-strainPace, maxAllowance/strainFactor)
		s.lag.Store(max(int64(lag), s.lag.Load()*9/10))
	}
}

// timeout is like context.WithTimeout, but grants more time under strain, also if that sets in later.
func (s *strain) timeout(parent context.Context, base time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(parent)
	start := time.Now()
	var check func()
	check = func() {
		if left := base + strainFactor*time.Duration(s.lag.Load()) - time.Since(start); left > 0 && ctx.Err() == nil {
			time.AfterFunc(min(left, base), check)
		} else {
			cancel()
		}
	}
	time.AfterFunc(base, check)
	return ctx, cancel
}
