package registry

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"time"

	"github.com/hashicorp/raft"
	raftboltdb "github.com/hashicorp/raft-boltdb/v2"
	"go.etcd.io/bbolt"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
)

// seal puts a checksum before a record, as the log's file has none for its content.
func seal[T any](record T) []byte {
	data := wire.Marshal(record)
	return append(binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(data)), data...)
}

func unseal[T any](data []byte, record *T) error {
	if len(data) < 4 || binary.BigEndian.Uint32(data) != crc32.ChecksumIEEE(data[4:]) {
		return errors.New("a checksum is wrong")
	}
	return wire.Unmarshal(data[4:], record)
}

// verify reads a whole log without changing it. Raft would panic on a damaged one, or silently lose definitions.
func verify(path string) (err error) {
	if _, err := os.Stat(filepath.Join(filepath.Dir(path), "snapshots")); errors.Is(err, fs.ErrNotExist) {
		return nil // that folder is made once the log is there
	}
	if info, err := os.Stat(path); err != nil || info.Size() == 0 {
		return errors.New("it is missing or empty")
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true)) // the file is mapped, and may have been cut short
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	log, err := raftboltdb.New(raftboltdb.Options{Path: path, BoltOptions: &bbolt.Options{ReadOnly: true, PreLoadFreelist: true, Timeout: time.Second}})
	if err != nil {
		return err
	}
	defer log.Close()
	if _, err := (&Storage{stable: log}).Identity(); err != nil {
		return err
	}
	first, err := log.FirstIndex()
	last, lastErr := log.LastIndex()
	for i := max(first, 1); i <= last && err == nil; i++ {
		var entry raft.Log
		if err = log.GetLog(i, &entry); err == nil && entry.Type == raft.LogCommand {
			err = unseal(entry.Data, new(Command))
		}
	}
	return errors.Join(err, lastErr)
}
