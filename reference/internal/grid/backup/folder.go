package backup

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gridcheck/gridcheck/reference/internal/datadir"
)

const (
	scratch = ".scratch" // files that are not complete, which no backup can be named after
	maxName = 200        // bytes
)

// Folder holds archives. No path, and no symbolic link, leads out of it.
type Folder struct {
	Backups Jobs
	root    *os.Root
}

// OpenFolder creates or opens the folder name in parent, and lists the backups that an earlier life left directly in it.
func OpenFolder(parent, name string) (*Folder, error) {
	outer, err := os.OpenRoot(parent)
	if err != nil {
		return nil, err
	}
	defer outer.Close()
	f := new(Folder)
	if err = outer.MkdirAll(name, 0o700); err == nil {
		f.root, err = outer.OpenRoot(name)
	}
	if err != nil {
		return nil, err
	}
	found, err := fs.ReadDir(f.root.FS(), ".")
	if err = errors.Join(err, f.root.RemoveAll(scratch), f.root.Mkdir(scratch, 0o700)); err != nil {
		f.Close()
		return nil, err
	}
	for _, dir := range found {
		if file := archiveIn(".", dir.Name()); f.Has(file) {
			f.Backups.Begin(dir.Name(), file)
			_ = f.Backups.End(dir.Name(), nil) // nobody has asked to remove it
		}
	}
	f.Backups.Discard = f.discard
	return f, nil
}

// Close releases the folder.
func (f *Folder) Close() { f.root.Close() }

func archiveIn(directory, name string) string { return filepath.Join(directory, name, name+".zip") }

// Has reports whether there is such a file.
func (f *Folder) Has(file string) bool {
	info, err := f.root.Stat(file)
	return err == nil && info.Mode().IsRegular()
}

// within turns a user's path, absolute or from the folder, into one from the folder.
func (f *Folder) within(path string) (string, error) {
	inside, err := datadir.Inside(f.root.Name(), ".", path)
	if err != nil {
		return "", fmt.Errorf("the path %q is not inside the folder backups of the data folder", path)
	}
	return filepath.Rel(f.root.Name(), inside)
}

// Place returns the file for a backup of this name, in a directory that must exist.
func (f *Folder) Place(directory, name string) (string, error) {
	if len(name) > maxName || !utf8.ValidString(name) || !filepath.IsLocal(name) || name[0] == '.' ||
		strings.ContainsAny(name, `/\`) || strings.ContainsFunc(name, unicode.IsControl) {
		return "", fmt.Errorf("a backup's name is a file name: at most %d bytes of text, without slashes or a leading dot", maxName)
	}
	inside, err := f.within(directory)
	if err != nil {
		return "", err
	}
	if info, err := f.root.Stat(inside); err != nil || !info.IsDir() || strings.HasPrefix(inside, scratch) {
		return "", fmt.Errorf("%q is not a directory in the folder backups of the data folder", directory)
	}
	return archiveIn(inside, name), nil
}

// Write has fill write a file, which appears only when it is whole and on the device.
func (f *Folder) Write(file string, fill func(io.Writer) error) error {
	draft, err := f.Draft()
	if err != nil {
		return err
	}
	defer draft.Close()
	if err := fill(draft); err != nil {
		return err
	}
	if err := errors.Join(draft.Sync(), draft.File.Close(), f.root.MkdirAll(filepath.Dir(file), 0o700)); err != nil {
		return err
	}
	return f.root.Rename(draft.name, file)
}

// File is an open file of the folder.
type File struct {
	*os.File
	root *os.Root
	name string // set if Close deletes it
}

// Draft returns a new file that Close deletes.
func (f *Folder) Draft() (*File, error) {
	name := filepath.Join(scratch, rand.Text())
	file, err := f.root.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o600)
	return &File{file, f.root, name}, err
}

// Open opens the archive at a user's path.
func (f *Folder) Open(location string) (*File, error) {
	inside, err := f.within(location)
	if err != nil {
		return nil, err
	}
	if !f.Has(inside) { // to open a pipe would block
		return nil, fmt.Errorf("there is no file %q in the folder backups of the data folder", location)
	}
	file, err := f.root.Open(inside)
	return &File{File: file}, err
}

// Close closes the file, and deletes a draft.
func (f *File) Close() {
	if f.File.Close(); f.name != "" {
		_ = f.root.Remove(f.name) // or else the next start does
	}
}

func (f *Folder) discard(s Status) error {
	if s.Failure != nil {
		return nil
	}
	if err := f.root.Remove(s.File); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	_ = f.root.Remove(filepath.Dir(s.File)) // it stays if someone has put more into it
	return nil
}
