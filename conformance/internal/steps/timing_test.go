package steps

import (
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"github.com/gridcheck/gridcheck/conformance/client"
)

func TestASlowMachineNeitherFailsNorPassesAnExpiry(t *testing.T) {
	const ms = time.Millisecond
	for _, c := range []struct {
		lifespan, latency time.Duration
		want              string
	}{
		{2000 * ms, 5 * ms, "pass"}, {2000 * ms, 100 * ms, "pass"}, {1000 * ms, 5 * ms, "fail"}, {3000 * ms, 5 * ms, "fail"},
		{2000 * ms, 1500 * ms, "inconclusive"}, {1000 * ms, 1500 * ms, "inconclusive"}, {3000 * ms, 800 * ms, "inconclusive"},
	} {
		synctest.Test(t, func(t *testing.T) {
			// The server acts half-way through each exchange.
			exchange := func() (*client.Exchange, time.Time) {
				x := &client.Exchange{Sent: time.Now()}
				time.Sleep(c.latency)
				x.Received = time.Now()
				return x, x.Sent.Add(c.latency / 2)
			}
			write, written := exchange()
			err := (&World{ctx: t.Context()}).awaitExpiry(write, 2*time.Second, func() (*client.Exchange, bool, error) {
				x, read := exchange()
				return x, read.Sub(written) < c.lifespan, nil
			})
			got := "fail"
			if err == nil {
				got = "pass"
			} else if errors.Is(err, ErrInconclusive) {
				got = "inconclusive"
			}
			if got != c.want {
				t.Errorf("a lifespan of %s at a latency of %s: want %s, got %s (%v)", c.lifespan, c.latency, c.want, got, err)
			}
		})
	}
}
