package registry

import (
	"crypto/rand"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/hashicorp/raft"
	raftboltdb "github.com/hashicorp/raft-boltdb/v2"
	"go.etcd.io/bbolt"
)

var identityKey = []byte("identity")

// Identity is what a node remembers of its place in a cluster.
type Identity struct {
	Voter   string
	Cluster string   // empty until the node has founded or joined one
	Peers   []string // where the members were last, for finding them after a restart
}

// Storage holds the Raft log, in a folder or in memory.
type Storage struct {
	logs      raft.LogStore
	stable    raft.StableStore
	snapshots raft.SnapshotStore
	close     func() error
}

// OpenStorage opens the storage in dir, or in memory if dir is empty.
func OpenStorage(dir string) (*Storage, error) {
	if dir == "" {
		store := raft.NewInmemStore()
		return &Storage{store, store, raft.NewInmemSnapshotStore(), func() error { return nil }}, nil
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	path := filepath.Join(dir, "log.db")
	if err := verify(path); err != nil {
		return nil, fmt.Errorf("%s is damaged: %w", path, err)
	}
	store, err := raftboltdb.New(raftboltdb.Options{Path: path, BoltOptions: &bbolt.Options{Timeout: time.Second}})
	if err != nil {
		return nil, fmt.Errorf("open %s: %w", path, err)
	}
	snapshots, err := raft.NewFileSnapshotStore(dir, 2, io.Discard)
	if err != nil {
		store.Close()
		return nil, err
	}
	return &Storage{store, store, snapshots, store.Close}, nil
}

// Identity returns the stored identity, or a new one.
func (s *Storage) Identity() (Identity, error) {
	data, _ := s.stable.Get(identityKey) // the stores report a missing key with errors of their own
	if len(data) == 0 {
		return Identity{Voter: rand.Text()}, nil
	}
	var id Identity
	return id, unseal(data, &id)
}

// Remember stores the identity.
func (s *Storage) Remember(id Identity) error { return s.stable.Set(identityKey, seal(id)) }

// Close releases the files.
func (s *Storage) Close() error { return s.close() }
