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
	"strings"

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
		if err := WriteJSON(filepath.Join(path, formatFile), header{format}); err != nil {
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

// WriteJSON replaces a small file as a whole, and waits for the device.
func WriteJSON[T any](path string, content T) error {
	temporary := path + ".new"
	file, err := os.Create(temporary)
	if err != nil {
		return err
	}
	if err := errors.Join(json.NewEncoder(file).Encode(content), file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// Close unlocks the folder.
func (f *Folder) Close() {
	if f != nil {
		f.lock.Close()
	}
}

// Inside makes a user's path absolute. A relative one stays below base, which is a folder in the data folder.
// None may leave the data folder, by its spelling or by a symbolic link, nor lead to the cluster's own files.
func Inside(data, base, path string) (string, error) {
	outside := fmt.Errorf("the path %q leads outside the data folder", path)
	relative := filepath.Join(base, path)
	if filepath.IsAbs(path) {
		var err error
		if relative, err = filepath.Rel(data, resolved(path)); err != nil {
			return "", outside
		}
	}
	if !filepath.IsLocal(relative) || !filepath.IsAbs(path) && !filepath.IsLocal(filepath.Clean(path)) {
		return "", outside
	}
	if top, _, _ := strings.Cut(strings.ToLower(filepath.ToSlash(relative)), "/"); top == "cluster" || top == "indexes" || top == formatFile || top == lockFile {
		return "", fmt.Errorf("the path %q is gridd's own", path)
	}
	root, err := os.OpenRoot(data)
	if err != nil {
		return "", err
	}
	defer root.Close()
	if _, err := root.Stat(relative); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("the path %q cannot be used inside the data folder: %w", path, errors.Unwrap(err))
	}
	return filepath.Join(data, relative), nil
}

// resolved follows the links in as much of a path as exists, as the data folder's own path may have some.
func resolved(path string) string {
	path = filepath.Clean(path)
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(resolved(parent), filepath.Base(path))
	}
	return path
}
