// Package disk is the store behind file-store, single-file-store and rocksdb-store: one Pebble database in a folder.
package disk

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/cockroachdb/pebble/v2"
	"github.com/cockroachdb/pebble/v2/bloom"
	"github.com/cockroachdb/pebble/v2/sstable"
	"github.com/cockroachdb/pebble/v2/vfs"
	"github.com/rs/zerolog"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// A database key is one of these, two bytes of segment, and for an entry its key.
const (
	entryPrefix = 'e'
	markPrefix  = 'm'
)

// Options configure a store.
type Options struct {
	Dir       string // empty keeps it in memory
	Segmenter store.Segmenter
	// Sync makes each write wait for the device. Otherwise it waits for the operating system.
	Sync                 bool
	ReadOnly             bool // no file changes
	Compress             bool
	CacheSize            int64
	BlockSize, OpenFiles int
	Log                  zerolog.Logger

	fs vfs.FS // lets a test fill the disk
}

// Store keeps entries, and the marks of their segments.
type Store struct {
	segmentOf func(string) int
	fs        *patientFS
	db        *pebble.DB

	mu     sync.Mutex
	closed bool
	users  sync.WaitGroup // Pebble panics if it is used after Close
}

var errClosed = fmt.Errorf("%w: it is closed", store.ErrRefused)

// Open opens or creates the store.
func Open(o Options) (*Store, error) {
	if o.fs == nil && o.Dir == "" {
		o.fs = vfs.NewMem()
	}
	s := &Store{segmentOf: o.Segmenter.Of, fs: &patientFS{FS: cmp.Or(o.fs, vfs.Default), sync: o.Sync, log: o.Log}}
	names, _ := s.fs.List(o.Dir)
	options := &pebble.Options{
		FS: s.fs, Logger: logger{o.Log}, ReadOnly: o.ReadOnly, CacheSize: o.CacheSize, MaxOpenFiles: o.OpenFiles,
		// Later formats record how far the log was synced, which without Sync it is not.
		FormatMajorVersion: pebble.FormatColumnarBlocks,
		// Without its manifest Pebble would start afresh, and delete the files as strays.
		ErrorIfNotExists: slices.ContainsFunc(names, holdsEntries),
		EventListener: &pebble.EventListener{
			DataCorruption: func(info pebble.DataCorruptionInfo) {
				o.Log.Error().Str("file", info.Path).Msg("a store's file is damaged")
			},
		},
	}
	options.Levels[0].BlockSize, options.Levels[0].FilterPolicy = o.BlockSize, bloom.FilterPolicy(10)
	if !o.Compress {
		options.Levels[0].Compression = func() *sstable.CompressionProfile { return sstable.NoCompression }
	}
	var err error
	if s.db, err = pebble.Open(o.Dir, options); err != nil {
		return nil, fmt.Errorf("the store in %s cannot be opened: %w", o.Dir, err)
	}
	s.fs.waits.Store(true)
	return s, nil
}

// Verify tells whether the store in a folder, if there is one yet, can be opened. It changes nothing.
func Verify(dir string) error {
	if names, _ := vfs.Default.List(dir); !slices.ContainsFunc(names, holdsEntries) {
		return nil
	}
	s, err := Open(Options{Dir: dir, ReadOnly: true})
	if err != nil {
		return err
	}
	return s.Close()
}

func holdsEntries(name string) bool { return strings.HasSuffix(name, ".sst") || isLog(name) }

func (s *Store) enter() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.closed {
		s.users.Add(1)
	}
	return !s.closed
}

func dbKey(prefix byte, segment int, key string) []byte {
	return append(binary.BigEndian.AppendUint16(append(make([]byte, 0, 3+len(key)), prefix), uint16(segment)), key...)
}

func (s *Store) get(key []byte) ([]byte, error) {
	if !s.enter() {
		return nil, errClosed
	}
	defer s.users.Done()
	value, closer, err := s.db.Get(key)
	if errors.Is(err, pebble.ErrNotFound) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	defer closer.Close()
	return slices.Clone(value), nil
}

// commit gives up waiting when the disk is full. The batch is then written once there is room.
func (s *Store) commit(ctx context.Context, fill func(*pebble.Batch) error) error {
	full, err := s.fs.room()
	if err != nil {
		return err
	}
	if !s.enter() {
		return errClosed
	}
	done := make(chan error, 1)
	batch := s.db.NewBatch()
	if err := fill(batch); err != nil {
		s.users.Done()
		return err
	}
	go func() {
		defer s.users.Done()
		done <- errors.Join(batch.Commit(pebble.Sync), batch.Close())
	}()
	select {
	case err := <-done:
		return err
	case <-full:
		return errFull
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Load implements store.Store.
func (s *Store) Load(_ context.Context, key string) (store.Entry, bool, error) {
	data, err := s.get(dbKey(entryPrefix, s.segmentOf(key), key))
	if data == nil {
		return store.Entry{}, false, err
	}
	e, err := store.Decode(data)
	return e, err == nil, err
}

// Write implements store.Store. It is atomic.
func (s *Store) Write(ctx context.Context, changes []store.Change) error {
	return s.commit(ctx, func(b *pebble.Batch) (err error) {
		for _, c := range changes {
			if key := dbKey(entryPrefix, s.segmentOf(c.Key), c.Key); c.Entry == nil {
				err = cmp.Or(err, b.Delete(key, nil))
			} else {
				err = cmp.Or(err, b.Set(key, store.Encode(c.Entry), nil))
			}
		}
		return err
	})
}

// Scan implements store.Store.
func (s *Store) Scan(ctx context.Context, yield func(store.Item) bool) error {
	return s.Select(ctx, store.Filter{}, yield)
}

// Select implements store.Selector.
func (s *Store) Select(ctx context.Context, f store.Filter, yield func(store.Item) bool) error {
	if !s.enter() {
		return errClosed
	}
	defer s.users.Done()
	bounds := &pebble.IterOptions{LowerBound: []byte{entryPrefix}, UpperBound: []byte{entryPrefix + 1}}
	if f.InSegment {
		bounds.LowerBound, bounds.UpperBound = dbKey(entryPrefix, f.Segment, ""), dbKey(entryPrefix, f.Segment+1, "")
	}
	iter, err := s.db.NewIter(bounds)
	if err != nil {
		return err
	}
	for iter.First(); iter.Valid() && err == nil; iter.Next() {
		var e store.Entry
		if e, err = store.Decode(iter.Value()); err != nil || f.ExpiredAt != 0 && !e.Expired(f.ExpiredAt) {
			continue
		}
		if e.Value = slices.Clone(e.Value); !yield(store.Item{Key: string(iter.Key()[3:]), Entry: e}) {
			break
		}
		err = ctx.Err()
	}
	return cmp.Or(iter.Close(), err)
}

// Clear implements store.Store.
func (s *Store) Clear(ctx context.Context) error { return s.clear(ctx, entryPrefix) }

// Unmark removes all marks.
func (s *Store) Unmark(ctx context.Context) error { return s.clear(ctx, markPrefix) }

func (s *Store) clear(ctx context.Context, prefix byte) error {
	return s.commit(ctx, func(b *pebble.Batch) error { return b.DeleteRange([]byte{prefix}, []byte{prefix + 1}, nil) })
}

// Mark implements store.Marks.
func (s *Store) Mark(ctx context.Context, segment int, note []byte) error {
	return s.commit(ctx, func(b *pebble.Batch) error { return b.Set(dbKey(markPrefix, segment, ""), note, nil) })
}

// Marked implements store.Marks.
func (s *Store) Marked(segment int) ([]byte, error) { return s.get(dbKey(markPrefix, segment, "")) }

// Ping implements store.Store. A full disk does not count, as it can still be read.
func (s *Store) Ping(context.Context) error {
	_, err := s.Marked(0)
	return err
}

// Close implements store.Store. On a full disk it returns at once, and the database closes when there is room.
func (s *Store) Close() error {
	s.mu.Lock()
	again := s.closed
	s.closed = true
	s.mu.Unlock()
	if again {
		return nil
	}
	done := make(chan error, 1)
	go func() {
		s.users.Wait()
		done <- s.db.Close()
	}()
	full, err := s.fs.room()
	if err != nil {
		return err
	}
	select {
	case err := <-done:
		return err
	case <-full:
		return errFull
	}
}

type logger struct{ log zerolog.Logger }

func (l logger) Infof(format string, args ...any)  { l.log.Debug().Msgf(format, args...) }
func (l logger) Errorf(format string, args ...any) { l.log.Error().Msgf(format, args...) }

// Fatalf follows a failure of the device. Going on could acknowledge writes that are lost.
func (l logger) Fatalf(format string, args ...any) { panic(fmt.Sprintf("store: "+format, args...)) }
