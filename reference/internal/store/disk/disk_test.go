package disk

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/cockroachdb/pebble/v2/vfs"
	"github.com/cockroachdb/pebble/v2/vfs/errorfs"

	"github.com/gridcheck/gridcheck/reference/internal/store"
	"github.com/gridcheck/gridcheck/reference/internal/store/storetest"
)

func open(t *testing.T, o Options) *Store {
	t.Helper()
	o.Segmenter = storetest.Segmenter
	s, err := Open(o)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func put(t *testing.T, s *Store, key string) error {
	return s.Write(t.Context(), []store.Change{{Key: key, Entry: &store.Entry{Value: []byte(key)}}})
}

func TestItIsAStore(t *testing.T) {
	storetest.Run(t, storetest.Subject{Place: func(t *testing.T) func() store.Store {
		dir := t.TempDir()
		return func() store.Store { return open(t, Options{Dir: dir, Compress: true}) }
	}})
}

func TestAFullDiskRefusesWritesUntilThereIsRoom(t *testing.T) {
	var full atomic.Bool
	s := open(t, Options{Dir: "db", fs: errorfs.Wrap(vfs.NewMem(), errorfs.InjectorFunc(func(op errorfs.Op) error {
		if full.Load() && (op.Kind == errorfs.OpFileWrite || op.Kind == errorfs.OpCreate) {
			return syscall.ENOSPC
		}
		return nil
	}))})
	defer s.Close()
	if err := put(t, s, "before"); err != nil {
		t.Fatal(err)
	}
	full.Store(true)
	if err := put(t, s, "first"); !errors.Is(err, errFull) || errors.Is(err, store.ErrRefused) {
		t.Fatalf("the write that met the full disk: %v; want an open outcome", err)
	}
	if err := put(t, s, "second"); !errors.Is(err, errFull) || !errors.Is(err, store.ErrRefused) {
		t.Fatalf("the next write: %v; want a refusal", err)
	}
	if _, found, err := s.Load(t.Context(), "before"); !found {
		t.Fatalf("a read on the full disk: %v", err)
	}
	full.Store(false)
	for deadline := time.Now().Add(time.Minute); put(t, s, "after") != nil; time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("it never recovered")
		}
	}
	if _, found, _ := s.Load(t.Context(), "second"); found {
		t.Fatal("the refused write took effect")
	}
}

func TestWhatAPowerCutLeaves(t *testing.T) {
	for _, sync := range []bool{true, false} {
		fs := vfs.NewCrashableMem()
		s := open(t, Options{Dir: "db", Sync: sync, fs: fs})
		for i := range 100 {
			if err := put(t, s, fmt.Sprint(i)); err != nil {
				t.Fatal(err)
			}
		}
		after := open(t, Options{Dir: "db", fs: fs.CrashClone(vfs.CrashCloneCfg{})})
		left := 0
		if err := after.Scan(t.Context(), func(store.Item) bool { left++; return true }); err != nil || sync != (left == 100) {
			t.Errorf("sync %v: %d of 100 entries are left, %v", sync, left, err)
		}
		s.Close()
		after.Close()
	}
}

func TestAStoreWithoutItsManifestIsRefusedAndKept(t *testing.T) {
	dir := t.TempDir()
	s := open(t, Options{Dir: dir})
	if err := errors.Join(put(t, s, "k"), s.Close()); err != nil {
		t.Fatal(err)
	}
	markers, _ := filepath.Glob(filepath.Join(dir, "marker.manifest.*"))
	for _, m := range markers {
		os.Remove(m)
	}
	if _, err := Open(Options{Dir: dir}); err == nil {
		t.Fatal("it opened")
	}
	if logs, _ := filepath.Glob(filepath.Join(dir, "*.log")); len(logs) == 0 {
		t.Fatal("its log is gone")
	}
}
