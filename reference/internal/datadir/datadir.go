// Package datadir guards gridd's data folder: its format, its lock, and paths that must stay inside it.
package datadir

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/cockroachdb/pebble/v2/vfs"
)

// format is the version of all that the folder holds.
const format = 1

const (
	formatFile = "gridd.json"
	lockFile   = "gridd.lock"
)

type header struct {
	Format int `json:"format"`
}

// Folder is a data folder that this process has locked.
type Folder struct {
	Path string // absolute, without symbolic links
	lock io.Closer
}

// Open creates or checks a data folder, and locks it. One that is refused stays as it is.
func Open(path string) (*Folder, error) {
	f, err := open(path)
	if err != nil {
		return nil, fmt.Errorf("data folder %s: %w", path, err)
	}
	return f, nil
}

func open(path string) (*Folder, error) {
	if err := os.MkdirAll(path, 0o700); err != nil {
		return nil, err
	}
	path, err := filepath.Abs(path)
	if err == nil {
		path, err = filepath.EvalSymlinks(path)
	}
	if err != nil {
		return nil, err
	}
	fresh, err := check(path)
	if err != nil {
		return nil, err
	}
	// The system releases the lock when the process ends, however it ends.
	lock, err := vfs.Default.Lock(filepath.Join(path, lockFile))
	if errors.Is(err, fs.ErrPermission) {
		return nil, err
	} else if err != nil {
		return nil, fmt.Errorf("another gridd is using it (%w)", err)
	}
	if fresh {
		if err := writeHeader(path); err != nil {
			lock.Close()
			return nil, err
		}
	}
	return &Folder{path, lock}, nil
}

func check(path string) (fresh bool, err error) {
	text, err := os.ReadFile(filepath.Join(path, formatFile))
	if errors.Is(err, fs.ErrNotExist) {
		return true, checkUnused(path)
	} else if err != nil {
		return false, err
	}
	var h header
	switch err := json.Unmarshal(text, &h); {
	case err != nil || h.Format < 1:
		return false, fmt.Errorf("it is damaged: %s does not give a format", formatFile)
	case h.Format > format:
		return false, fmt.Errorf("it has format %d, from a newer gridd; this one reads up to format %d", h.Format, format)
	}
	return false, nil
}

// checkUnused lets other files be, such as a database that a store is to use, but nothing that gridd would overwrite.
func checkUnused(path string) error {
	entries, err := os.ReadDir(path)
	for _, e := range entries {
		switch {
		case slices.Contains(reserved, e.Name()):
			return fmt.Errorf("it is damaged, or not gridd's: it has %s but no %s", e.Name(), formatFile)
		case e.Name() == "___global.state" || e.Name() == "___global.lck":
			return errors.New("it is Infinispan's, whose files gridd cannot read; move the entries by a rolling upgrade")
		}
	}
	return err
}

// reserved are the folders that gridd cannot do without.
var reserved = []string{"cluster", "stores"}

func writeHeader(path string) error {
	temporary := filepath.Join(path, formatFile+".new")
	file, err := os.Create(temporary)
	if err != nil {
		return err
	}
	if err := errors.Join(json.NewEncoder(file).Encode(header{format}), file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(temporary, filepath.Join(path, formatFile))
}

// Close unlocks the folder.
func (f *Folder) Close() {
	if f != nil {
		f.lock.Close()
	}
}

// Inside turns a user's path into one relative to the data folder. A relative path starts at base, which is a
// folder in it. The path may not leave the data folder, by its spelling or by a symbolic link.
func Inside(data, base, path string) (string, error) {
	outside := fmt.Errorf("the path %q leads outside the data folder", path)
	relative := filepath.Join(base, path)
	if filepath.IsAbs(path) {
		var err error
		if relative, err = filepath.Rel(data, path); err != nil {
			return "", outside
		}
	}
	if !filepath.IsLocal(relative) {
		return "", outside
	}
	root, err := os.OpenRoot(data)
	if err != nil {
		return "", err
	}
	defer root.Close()
	if _, err := root.Stat(relative); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("the path %q cannot be used inside the data folder: %w", path, errors.Unwrap(err))
	}
	return relative, nil
}
