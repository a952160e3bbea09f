package backup

import (
	"archive/zip"
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// Archive is an archive that is open for reading.
type Archive struct {
	manifest manifest
	files    map[string]*zip.File
}

func damaged(err error) error { return fmt.Errorf("the archive is damaged: %w", err) }

// Open checks every member that the manifest names. Members are only ever read, never unpacked.
func Open(r io.ReaderAt, size int64) (*Archive, error) {
	a, err := Skim(r, size)
	if err != nil {
		return nil, err
	}
	for _, r := range a.manifest.Resources {
		if _, err := a.Definition(r); err != nil {
			return nil, err
		}
		if err := a.Entries(r, func(store.Item) error { return nil }); err != nil {
			return nil, err
		}
	}
	return a, nil
}

// Skim checks only the manifest. Damage to a member then shows when it is read.
func Skim(r io.ReaderAt, size int64) (*Archive, error) {
	z, err := zip.NewReader(r, size)
	if err != nil {
		return nil, fmt.Errorf("the archive is cut short, or is no zip file: %w", err)
	}
	a := &Archive{files: map[string]*zip.File{}}
	for _, f := range z.File {
		a.files[f.Name] = f
	}
	if err := a.readManifest(); err != nil {
		return nil, err
	}
	return a, a.checkSizes(size)
}

func (a *Archive) readManifest() error {
	f := a.files[manifestName]
	switch {
	case f == nil && a.files["manifest.properties"] != nil:
		return errors.New("the archive is Infinispan's, whose format gridd cannot read; move the entries by a rolling upgrade")
	case f == nil:
		return fmt.Errorf("the archive is damaged, or is no backup: it has no %s", manifestName)
	case f.UncompressedSize64 > maxManifest:
		return fmt.Errorf("the archive's manifest is over the limit of %d bytes", maxManifest)
	}
	in, err := f.Open()
	if err != nil {
		return damaged(err)
	}
	defer in.Close()
	text, err := io.ReadAll(in)
	if err != nil {
		return damaged(err)
	}
	var head struct{ Format int } // first, as the rest may have another shape in a later format
	switch err := json.Unmarshal(text, &head); {
	case err != nil || head.Format < 1:
		return damaged(errors.New("its manifest gives no format"))
	case head.Format > format:
		return fmt.Errorf("the archive has format %d, from a newer gridd; this one reads up to format %d", head.Format, format)
	}
	if err := json.Unmarshal(text, &a.manifest); err != nil {
		return damaged(err)
	}
	return nil
}

// checkSizes trusts the declared sizes, as the zip reader gives no byte beyond them.
func (a *Archive) checkSizes(size int64) error {
	room, seen := freeExpansion+maxRatio*size, map[[2]string]bool{}
	for _, r := range a.manifest.Resources {
		id := [2]string{string(r.Kind), r.Name}
		if !slices.Contains(Kinds, r.Kind) || seen[id] || (r.Entries != nil) != (r.Kind == Caches) || r.Definition.Size > maxDefinition {
			return damaged(fmt.Errorf("its manifest is wrong about %q", r.Name))
		}
		seen[id] = true
		for _, m := range []*member{&r.Definition, r.Entries} {
			if m == nil {
				continue
			}
			if f := a.files[m.File]; f == nil || m.Size < 0 || f.UncompressedSize64 != uint64(m.Size) {
				return damaged(fmt.Errorf("%s is missing, or has another size than the manifest says", m.File))
			}
			if room -= m.Size; room < 0 {
				return fmt.Errorf("the archive expands past the limit, which is %d MiB and %d times its size", freeExpansion>>20, maxRatio)
			}
		}
	}
	return nil
}

// Container names the container that the archive was made of.
func (a *Archive) Container() string { return a.manifest.Container }

// Select returns the selected resources, each before those that may depend on it.
func (a *Archive) Select(s Selection) ([]Resource, error) {
	var selected []Resource
	for _, kind := range Kinds {
		var names []string
		byName := map[string]Resource{}
		for _, r := range a.manifest.Resources {
			if r.Kind == kind {
				names, byName[r.Name] = append(names, r.Name), r
			}
		}
		names, err := s.Pick(kind, names)
		if err != nil {
			return nil, fmt.Errorf("%w of the archive", err)
		}
		for _, name := range names {
			selected = append(selected, byName[name])
		}
	}
	return selected, nil
}

// read has consume read a member to its end, and then compares the checksum.
func (a *Archive) read(m member, consume func(*bufio.Reader) error) error {
	in, err := a.files[m.File].Open()
	if err != nil {
		return damaged(err)
	}
	defer in.Close()
	hash := sha256.New()
	if err := consume(bufio.NewReader(io.TeeReader(in, hash))); err != nil {
		return err
	}
	if hex.EncodeToString(hash.Sum(nil)) != m.SHA256 {
		return damaged(fmt.Errorf("%s has the wrong checksum", m.File))
	}
	return nil
}

// Definition returns a resource's configuration or text.
func (a *Archive) Definition(r Resource) (text []byte, err error) {
	err = a.read(r.Definition, func(in *bufio.Reader) (err error) {
		if text, err = io.ReadAll(in); err != nil {
			return damaged(err)
		}
		return nil
	})
	return text, err
}

// Entries calls each for every entry of a resource, until it fails.
func (a *Archive) Entries(r Resource, each func(store.Item) error) error {
	if r.Entries == nil {
		return nil
	}
	return a.read(*r.Entries, func(in *bufio.Reader) error {
		for {
			if _, err := in.Peek(1); errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return damaged(err)
			}
			it, err := readItem(in, min(r.Entries.Size, maxRecord))
			if err != nil {
				return damaged(fmt.Errorf("%s: %w", r.Entries.File, err))
			}
			if err := each(it); err != nil {
				return err
			}
		}
	})
}

func readItem(in *bufio.Reader, limit int64) (store.Item, error) {
	var fields [2][]byte
	for i := range fields {
		size, err := binary.ReadUvarint(in)
		if err != nil {
			return store.Item{}, err
		}
		if size > uint64(limit) {
			return store.Item{}, fmt.Errorf("an entry claims %d bytes", size)
		}
		fields[i] = make([]byte, size)
		if _, err := io.ReadFull(in, fields[i]); err != nil {
			return store.Item{}, err
		}
	}
	e, err := store.Decode(fields[1])
	return store.Item{Key: string(fields[0]), Entry: e}, err
}
