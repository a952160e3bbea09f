// Package storetest holds the tests that every store must pass.
package storetest

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"maps"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// Segmenter is what the stores under test divide their keys by.
var Segmenter = store.Segmenter{Segments: 4, Of: func(key string) int { return int(crc32.ChecksumIEEE([]byte(key)) % 4) }}

// Subject is a kind of store.
type Subject struct {
	// Place prepares an empty place for entries, and returns what opens a store on it, again and again.
	Place func(t *testing.T) (open func() store.Store)
	// ValuesOnly says that the store keeps no metadata, or not to the millisecond.
	ValuesOnly bool
	// TextOnly says that keys and values must be UTF-8 without a NUL.
	TextOnly bool
}

// trial is a store beside what it should hold.
type trial struct {
	*testing.T
	Subject
	store store.Store
	open  func() store.Store
	want  map[string]store.Entry
}

// Run tests a kind of store.
func Run(t *testing.T, s Subject) {
	for name, test := range map[string]func(*trial){
		"writes replace and remove": replaces, "keys and values are kept whole": awkward, "a batch applies in order": batches,
		"entries outlive the store": reopens, "clear removes everything": clears, "a scan can stop and call back": scans,
		"filters select": filters, "concurrent writers": concurrent,
	} {
		t.Run(name, func(t *testing.T) {
			tr := &trial{T: t, Subject: s, open: s.Place(t), want: map[string]store.Entry{}}
			tr.store = tr.open()
			defer func() { tr.must(tr.store.Close()) }()
			tr.must(tr.store.Ping(t.Context()))
			test(tr)
			tr.verify()
		})
	}
}

func (t *trial) must(err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func put(key, value string) store.Change {
	now := time.Now().UnixMilli()
	return store.Change{Key: key, Entry: &store.Entry{Value: []byte(value), Version: 7, Created: now - 5, LastUsed: now}}
}

func numbered(count int) []store.Change {
	changes := make([]store.Change, count)
	for i := range changes {
		changes[i] = put(fmt.Sprint("key-", i), fmt.Sprint("value-", i))
	}
	return changes
}

func (t *trial) write(changes ...store.Change) {
	t.Helper()
	t.must(t.store.Write(t.Context(), changes))
	for _, c := range changes {
		if delete(t.want, c.Key); c.Entry != nil {
			t.want[c.Key] = *c.Entry
		}
	}
}

func (t *trial) same(a, b store.Entry) bool {
	return bytes.Equal(a.Value, b.Value) && (t.ValuesOnly || bytes.Equal(store.Encode(&a), store.Encode(&b)))
}

func (t *trial) selected(f store.Filter) map[string]store.Entry {
	t.Helper()
	got := map[string]store.Entry{}
	t.must(store.Select(t.Context(), t.store, Segmenter, f, func(it store.Item) bool {
		if _, twice := got[it.Key]; twice {
			t.Errorf("the scan gave %q twice", it.Key)
		}
		got[it.Key] = it.Entry
		return true
	}))
	return got
}

func (t *trial) verify() {
	t.Helper()
	for key, want := range t.want {
		if got, found, err := t.store.Load(t.Context(), key); err != nil || !found || !t.same(got, want) {
			t.Fatalf("Load(%.40q) = %.40q, %v, %v; want %.40q with its metadata", key, got.Value, found, err, want.Value)
		}
	}
	if got := t.selected(store.Filter{}); !maps.EqualFunc(got, t.want, t.same) {
		t.Fatalf("the scan gave %d entries that differ from the %d written", len(got), len(t.want))
	}
}

func (t *trial) absent(key string) {
	t.Helper()
	if _, found, err := t.store.Load(t.Context(), key); found || err != nil {
		t.Fatalf("Load(%q) = %v, %v; want nothing", key, found, err)
	}
}

func replaces(t *trial) {
	t.absent("a")
	t.write(put("a", "1"), put("b", "2"))
	t.write(put("a", "3"))
	t.write(store.Change{Key: "b"}, store.Change{Key: "never there"})
	t.absent("b")
}

func awkward(t *trial) {
	texts := []string{"a", "A", "a ", "a/b", "%2F?x=1#", "'; DROP TABLE x; --", `"\`, ":key $1", "é键🙂", strings.Repeat("k", 150)}
	if !t.TextOnly {
		texts = append(texts, "\x00", "a\x00b", "\xff\xfe", "\ufeff8AAAA")
	}
	for _, text := range texts {
		t.write(put(text, text))
	}
	t.write(put("empty", ""), put("large", strings.Repeat("0123456789", 30000)))
}

func batches(t *trial) {
	t.write(put("a", "1"), store.Change{Key: "a"}, put("b", "1"), put("b", "2"), store.Change{Key: "c"}, put("c", "3"))
	t.absent("a")
	t.write(numbered(250)...)
}

func reopens(t *trial) {
	mortal := put("mortal", "x")
	mortal.Entry.Lifespan, mortal.Entry.MaxIdle = 3600000, 1800000
	t.write(append(numbered(20), mortal, store.Change{Key: "key-3"})...)
	t.must(t.store.Close())
	t.store = t.open()
	t.absent("key-3")
}

func clears(t *trial) {
	t.write(numbered(20)...)
	t.must(t.store.Clear(t.Context()))
	clear(t.want)
	t.absent("key-1")
	t.write(put("after", "x"))
}

func scans(t *trial) {
	t.write(numbered(20)...)
	seen := 0
	t.must(t.store.Scan(t.Context(), func(it store.Item) bool {
		if _, found, err := t.store.Load(t.Context(), it.Key); !found {
			t.Errorf("Load(%q) during a scan: %v", it.Key, err)
		}
		seen++
		return seen < 3
	}))
	if seen != 3 {
		t.Fatalf("the scan went on for %d entries after it was told to stop at 3", seen)
	}
}

func filters(t *trial) {
	lasting := put("lasting", "x")
	lasting.Entry.Lifespan = 3600000
	t.write(append(numbered(40), lasting)...)
	for segment := range Segmenter.Segments {
		want := maps.Clone(t.want)
		maps.DeleteFunc(want, func(key string, _ store.Entry) bool { return Segmenter.Of(key) != segment })
		if got := t.selected(store.Filter{InSegment: true, Segment: segment}); !maps.EqualFunc(got, want, t.same) {
			t.Fatalf("segment %d has %d entries, want %d", segment, len(got), len(want))
		}
	}
	if t.ValuesOnly {
		return
	}
	end := lasting.Entry.ExpiresAt()
	if early, late := t.selected(store.Filter{ExpiredAt: end}), t.selected(store.Filter{ExpiredAt: end + 1}); len(early) != 0 || len(late) != 1 {
		t.Fatalf("%d entries have expired at the end of the lifespan and %d just after; want 0 and 1", len(early), len(late))
	}
}

func concurrent(t *trial) {
	changes := numbered(64)
	var wg sync.WaitGroup
	for writer := range 8 {
		wg.Go(func() {
			for i := writer; i < len(changes); i += 8 {
				if err := t.store.Write(t.Context(), changes[i:i+1]); err != nil {
					t.Error(err)
				}
			}
		})
	}
	wg.Wait()
	for _, c := range changes {
		t.want[c.Key] = *c.Entry
	}
}
