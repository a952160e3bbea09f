package store_test

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/store"
	"github.com/gridcheck/gridcheck/reference/internal/store/storetest"
)

var errDown = errors.New("down")

func behind(s store.Store, q store.Queue) *store.Behind {
	return store.WriteBehind(store.Watch(s, store.Checks{Attempts: 2, Pause: time.Millisecond}), q)
}

func put(t *testing.T, s store.Store, key, value string) error {
	return s.Write(t.Context(), []store.Change{{Key: key, Entry: &store.Entry{Value: []byte(value)}}})
}

func TestWriteBehindIsAStore(t *testing.T) {
	storetest.Run(t, storetest.Subject{Place: func(*testing.T) func() store.Store {
		m := new(storetest.Map)
		return func() store.Store { return behind(m, store.Queue{Size: 8, Batch: 3}) }
	}})
}

// gated takes a write only when told to, and never one of the key "poison".
type gated struct {
	*storetest.Map
	gate chan struct{}
}

func (g gated) Write(ctx context.Context, changes []store.Change) error {
	<-g.gate
	for _, c := range changes {
		if c.Key == "poison" {
			return store.ErrRefused
		}
	}
	return g.Map.Write(ctx, changes)
}

func TestTheQueueIsBoundedAndReadsSeeIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := gated{new(storetest.Map), make(chan struct{})}
		var lost atomic.Int32
		b := behind(g, store.Queue{Size: 3, Batch: 10, Lost: func(error) { lost.Add(1) }})
		for _, key := range []string{"a", "poison", "b", "b"} {
			if err := put(t, b, key, key); err != nil {
				t.Fatal(err)
			}
		}
		if e, _, _ := b.Load(t.Context(), "b"); string(e.Value) != "b" || len(g.Values()) != 0 {
			t.Fatalf("read %q while the store has %v", e.Value, g.Values())
		}
		fourth := make(chan error, 1)
		go func() { fourth <- put(t, b, "c", "c") }()
		if synctest.Wait(); len(fourth) > 0 {
			t.Fatal("a full queue took another key")
		}
		close(g.gate)
		if err := errors.Join(<-fourth, b.Close()); err != nil || fmt.Sprint(g.Values()) != "map[a:a b:b c:c]" || lost.Load() != 1 {
			t.Fatalf("the store has %v, %d lost, %v", g.Values(), lost.Load(), err)
		}
	})
}

func TestAStoreThatIsDown(t *testing.T) {
	for _, silent := range []bool{false, true} {
		synctest.Test(t, func(t *testing.T) {
			m, lost := new(storetest.Map), 0
			b := behind(m, store.Queue{Size: 2, Batch: 1, Silent: silent, Lost: func(error) { lost++ }})
			m.Fail(errDown)
			_ = put(t, b, "queued", "1")
			time.Sleep(time.Second) // of the test's own clock
			second, third := put(t, b, "second", "2"), put(t, b, "third", "3")
			if errors.Is(second, store.ErrRefused) == silent || errors.Is(third, store.ErrRefused) == silent || (lost == 1) != silent {
				t.Fatalf("silent %v: %v, %v, %d lost", silent, second, third, lost)
			}
			m.Fail(nil)
			time.Sleep(time.Second)
			want := map[bool]string{false: "map[after:4 queued:1]", true: "map[after:4 queued:1 second:2]"}[silent]
			if err := errors.Join(put(t, b, "after", "4"), b.Close()); err != nil || fmt.Sprint(m.Values()) != want {
				t.Fatalf("silent %v: the store has %v, %v", silent, m.Values(), err)
			}
		})
	}
}

func TestAnIdleStoreIsCheckedAtItsInterval(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		m := new(storetest.Map)
		w := store.Watch(m, store.Checks{Interval: time.Minute, Attempts: 3, Pause: time.Second})
		defer w.Close()
		m.Fail(errDown)
		if time.Sleep(61 * time.Second); w.Down() != nil {
			t.Fatal("down before its attempts were used up")
		}
		if time.Sleep(2 * time.Second); w.Down() == nil {
			t.Fatal("not noticed")
		}
	})
}

func TestDecodeRefusesWhatIsCutShort(t *testing.T) {
	data := store.Encode(&store.Entry{Version: 1 << 40, Created: 1 << 40, Lifespan: 1 << 20, MaxIdle: 1 << 20})
	for n := range data {
		if _, err := store.Decode(data[:n]); err == nil {
			t.Errorf("%d of %d bytes were accepted", n, len(data))
		}
	}
}
