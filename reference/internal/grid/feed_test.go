package grid

import (
	"errors"
	"testing"
)

func TestASlowReaderFallsBehindAlone(t *testing.T) {
	f := newFeed[EntryEvent](false)
	start, _ := f.read(t.Context(), fromNow)
	quick := start
	for range feedLength + 1 {
		f.add(EntryEvent{Key: "k"})
		var err error
		if quick, err = f.read(t.Context(), quick.Next); err != nil || len(quick.Events) != 1 {
			t.Fatalf("the quick reader got %v, %v", quick, err)
		}
	}
	if _, err := f.read(t.Context(), start.Next); !errors.Is(err, ErrBehind) {
		t.Errorf("the slow reader got %v", err)
	}
}

func TestAFeedNeverHidesAGap(t *testing.T) {
	if _, err := newFeed[EntryEvent](false).read(t.Context(), fromStart); !errors.Is(err, ErrBehind) {
		t.Errorf("reading what was never recorded: %v", err)
	}
	f := newFeed[EntryEvent](true)
	f.add(EntryEvent{Key: "early"})
	p, err := f.read(t.Context(), fromStart)
	if err != nil || len(p.Events) != 1 {
		t.Fatalf("an early feed gave %v, %v", p, err)
	}
	f.until.Store(1) // the lease has run out
	f.add(EntryEvent{Key: "lost"})
	if f.wanted() {
		t.Error("it still records")
	}
	if _, err := f.read(t.Context(), p.Next); !errors.Is(err, ErrBehind) {
		t.Errorf("reading past a lapse: %v", err)
	}
}
