package disk

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/cockroachdb/pebble/v2/vfs"
	"github.com/rs/zerolog"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

const fullPace = 100 * time.Millisecond

var errFull = errors.New("the disk is full")

// patientFS waits for room where the disk is full, because Pebble takes a failed write as fatal.
// It also spares the log the wait for the device, unless sync is set.
type patientFS struct {
	vfs.FS
	sync  bool
	log   zerolog.Logger
	waits atomic.Bool // false while the database opens, when an error is the better answer

	mu      sync.Mutex
	waiting int
	full    chan struct{} // closed when somebody starts to wait
}

// room refuses while the disk is full. Otherwise it returns a channel that tells when it becomes so.
func (fs *patientFS) room() (<-chan struct{}, error) {
	fs.mu.Lock()
	defer fs.mu.Unlock()
	if fs.waiting > 0 {
		return nil, fmt.Errorf("%w: %w", store.ErrRefused, errFull)
	}
	if fs.full == nil {
		fs.full = make(chan struct{})
	}
	return fs.full, nil
}

func (fs *patientFS) wait(change int) {
	fs.mu.Lock()
	defer fs.mu.Unlock()
	if fs.waiting += change; fs.full != nil {
		close(fs.full)
		fs.full = nil
	}
}

func (fs *patientFS) persist(try func() error) error {
	noRoom := func(err error) bool { return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) }
	err := try()
	if !noRoom(err) || !fs.waits.Load() {
		return err
	}
	fs.log.Error().Err(err).Msg("the disk is full; writes are refused until there is room")
	fs.wait(+1)
	defer fs.wait(-1)
	for ; noRoom(err); err = try() {
		time.Sleep(fullPace)
	}
	return err
}

func isLog(name string) bool { return strings.HasSuffix(name, ".log") }

func (fs *patientFS) create(name string, open func() (vfs.File, error)) (vfs.File, error) {
	f := &patientFile{fs: fs, lazy: !fs.sync && isLog(name)}
	err := fs.persist(func() (err error) {
		f.File, err = open()
		return err
	})
	if err != nil {
		return nil, err
	}
	return f, nil
}

func (fs *patientFS) Create(name string, c vfs.DiskWriteCategory) (vfs.File, error) {
	return fs.create(name, func() (vfs.File, error) { return fs.FS.Create(name, c) })
}

func (fs *patientFS) ReuseForWrite(old, name string, c vfs.DiskWriteCategory) (vfs.File, error) {
	return fs.create(name, func() (vfs.File, error) { return fs.FS.ReuseForWrite(old, name, c) })
}

func (fs *patientFS) Unwrap() vfs.FS { return fs.FS }

type patientFile struct {
	vfs.File
	fs   *patientFS
	lazy bool // synced only when it is closed, so that a power cut can tear the last log alone
}

func (f *patientFile) Write(p []byte) (written int, err error) {
	err = f.fs.persist(func() error {
		n, err := f.File.Write(p[written:])
		written += n
		return err
	})
	return written, err
}

// Preallocate would take megabytes for each idle cache.
func (f *patientFile) Preallocate(_, _ int64) error { return nil }

func (f *patientFile) Sync() error { return f.SyncData() }

func (f *patientFile) SyncData() error {
	if f.lazy {
		return nil
	}
	return f.File.Sync()
}

func (f *patientFile) Close() error {
	if f.lazy {
		return errors.Join(f.File.Sync(), f.File.Close())
	}
	return f.File.Close()
}
