package backup

import (
	"archive/zip"
	"bufio"
	"compress/flate"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// Writer streams an archive.
type Writer struct {
	out      *counting
	zip      *zip.Writer
	manifest manifest
	expanded int64

	head, entry []byte
}

type counting struct {
	io.Writer
	n int64
}

func (c *counting) Write(p []byte) (int, error) {
	c.n += int64(len(p))
	return c.Writer.Write(p)
}

// NewWriter starts the archive of a container.
func NewWriter(out io.Writer, container string) *Writer {
	w := &Writer{out: &counting{Writer: out}, manifest: manifest{Format: format, Container: container, Created: time.Now().UTC()}}
	w.zip = zip.NewWriter(w.out)
	compressor, _ := flate.NewWriter(nil, flate.BestSpeed) // the level is valid
	w.zip.RegisterCompressor(zip.Deflate, func(to io.Writer) (io.WriteCloser, error) {
		compressor.Reset(to)
		return compressor, nil
	})
	return w
}

// Content is a resource on its way into an archive.
type Content struct {
	Kind       Kind
	Name       string
	Definition []byte
	Value      int64
	// Entries, for a cache, calls add for each entry until it fails.
	Entries func(add func(store.Item) error) error
}

// Add writes one resource. Members are numbered, so that no name of a user's becomes a path.
func (w *Writer) Add(c Content) (err error) {
	if len(c.Definition) > maxDefinition {
		return fmt.Errorf("the definition of %q is over the limit of %d bytes", c.Name, maxDefinition)
	}
	r, base := Resource{Kind: c.Kind, Name: c.Name, Value: c.Value}, fmt.Sprintf("%s/%d", c.Kind, len(w.manifest.Resources)+1)
	if r.Definition, err = w.member(base+".definition", zip.Deflate, whole(c.Definition)); err != nil {
		return err
	}
	if c.Entries != nil {
		r.Entries = new(member)
		*r.Entries, err = w.member(base+".entries", zip.Deflate, func(out io.Writer) error {
			return c.Entries(func(it store.Item) error { return w.writeItem(out, it) })
		})
	}
	w.manifest.Resources = append(w.manifest.Resources, r)
	return err
}

func whole(data []byte) func(io.Writer) error {
	return func(out io.Writer) error {
		_, err := out.Write(data)
		return err
	}
}

// writeItem allocates nothing, as garbage would make the heap grow by as much as the cache takes.
func (w *Writer) writeItem(out io.Writer, it store.Item) error {
	if w.entry = store.Append(w.entry[:0], &it.Entry); max(len(it.Key), len(w.entry)) > maxRecord {
		return fmt.Errorf("the entry %.40q is over the limit of %d bytes", it.Key, maxRecord)
	}
	w.head = append(binary.AppendUvarint(w.head[:0], uint64(len(it.Key))), it.Key...)
	w.head = binary.AppendUvarint(w.head, uint64(len(w.entry)))
	if _, err := out.Write(w.head); err != nil {
		return err
	}
	_, err := out.Write(w.entry)
	return err
}

func (w *Writer) member(name string, method uint16, fill func(io.Writer) error) (member, error) {
	file, err := w.zip.CreateHeader(&zip.FileHeader{Name: name, Method: method, Modified: w.manifest.Created})
	if err != nil {
		return member{}, err
	}
	hash := sha256.New()
	size := &counting{Writer: io.MultiWriter(file, hash)}
	buffered := bufio.NewWriterSize(size, 32<<10)
	if err = fill(buffered); err == nil {
		err = buffered.Flush()
	}
	w.expanded += size.n
	return member{File: name, Size: size.n, SHA256: hex.EncodeToString(hash.Sum(nil))}, err
}

// Close completes the archive.
func (w *Writer) Close() error {
	text, err := json.MarshalIndent(w.manifest, "", " ")
	if err != nil {
		return err
	}
	if len(text) > maxManifest {
		return fmt.Errorf("%d resources are too many for one archive", len(w.manifest.Resources))
	}
	// Data that compresses as well as a bomb does must still be restorable.
	if missing := (w.expanded-freeExpansion)/maxRatio - w.out.n; missing >= 0 {
		_, err = w.member("padding", zip.Store, func(out io.Writer) (err error) {
			for zeros := make([]byte, 32<<10); missing >= 0 && err == nil; missing -= int64(len(zeros)) {
				_, err = out.Write(zeros)
			}
			return err
		})
	}
	if err == nil {
		_, err = w.member(manifestName, zip.Deflate, whole(text))
	}
	if err != nil {
		return err
	}
	return w.zip.Close()
}
