package xsite

import (
	"context"
	"errors"
	"testing"
	"time"
)

func TestEachLimitThatIsSetMustBeReached(t *testing.T) {
	for limits, want := range map[Limits]int{{0, 0}: 0, {3, 0}: 3, {0, 4000}: 5, {2, 4000}: 5, {7, 4000}: 7, {-1, 0}: 0} {
		var f Failures
		f.Add(time.Unix(-50, 0), limits)
		f.Reset()
		got := 0
		for n := 1; n < 10 && got == 0; n++ {
			if f.Add(time.Unix(int64(n), 0), limits) {
				got = n
			}
		}
		if got != want {
			t.Errorf("with %+v and a failure a second, the site goes offline at failure %d, not %d", limits, got, want)
		}
	}
}

func TestACallGetsPastNodesThatHangOrAreGone(t *testing.T) {
	site := NewSite("NYC", []string{"hangs", "gone", "well"})
	err := site.Call(t.Context(), time.Minute, func(ctx context.Context, address string) error {
		if address == "hangs" {
			<-ctx.Done()
		}
		if address != "well" {
			return ErrSilent
		}
		return nil
	})
	if err != nil || site.addresses[0] != "well" {
		t.Fatalf("%v; next it would try %q", err, site.addresses)
	}
	if err := site.Call(t.Context(), time.Minute, func(context.Context, string) error { return ErrSilent }); !errors.Is(err, ErrSilent) {
		t.Fatal(err)
	}
}
