package stores

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/datadir"
	"github.com/gridcheck/gridcheck/reference/internal/store"
	"github.com/gridcheck/gridcheck/reference/internal/store/disk"
)

const (
	storesFolder  = "stores"
	removedSuffix = ".gridd-removed"
	labelFile     = "store.json"
	// marksKind is a store on disk that holds only the marks of a store elsewhere.
	marksKind config.StoreKind = "marks"
)

func onDisk(s *config.Store) bool {
	return s.Kind == config.FileStore || s.Kind == config.SingleFileStore || s.Kind == config.RocksDBStore || s.Kind == marksKind
}

// label says whose a store's folder is, and how its keys are arranged.
type label struct {
	Cache    string `json:"cache"`
	Cluster  string `json:"cluster"`
	Created  uint64 `json:"created"`
	Segments int    `json:"segments"`
	Groups   bool   `json:"groups"`
}

func readLabel(folder string) (l label, err error) {
	text, err := os.ReadFile(filepath.Join(folder, labelFile))
	if err == nil && json.Unmarshal(text, &l) != nil {
		err = fmt.Errorf("%s is damaged", filepath.Join(folder, labelFile))
	}
	return l, err
}

var unsafeInName = regexp.MustCompile(`[^A-Za-z0-9_-]+`)

// folder returns where a store lives, or nothing without a data folder. The hash keeps apart names that a file system would not.
func (n Node) folder(cache string, s *config.Store) (string, error) {
	if n.Data == "" {
		return "", nil
	}
	name := unsafeInName.ReplaceAllString(cache, "_")
	name = fmt.Sprintf("%.64s-%.6x.%s", name, sha256.Sum256([]byte(cache)), s.Kind)
	return datadir.Inside(n.Data, storesFolder, filepath.Join(cmp.Or(s.Path.Get(), s.Data.Path.Get()), name))
}

func (n Node) openDisk(c Cache, s *config.Store) (store.Store, error) {
	folder, err := n.folder(c.Name, s)
	if err != nil {
		return nil, err
	}
	own := label{c.Name, n.Cluster, c.Created, c.Segmenter.Segments, c.Config.Groups.Enabled.Get()}
	found := own
	if folder != "" {
		if found, err = n.claim(folder, own, s); err != nil {
			return nil, err
		}
	}
	opened, err := disk.Open(disk.Options{
		Dir: folder, Segmenter: c.Segmenter, Sync: s.Data.SyncWrites.Get(), Log: n.Log,
		Compress:  cmp.Or(s.Compression.Type.Get(), "NONE") != "NONE",
		CacheSize: s.CacheSize.Get(), BlockSize: s.BlockSize.Get(), OpenFiles: s.OpenFilesLimit.Get(),
	})
	if err != nil {
		return nil, err
	}
	if found != own && n.Cluster != "" { // its entries are taken over, but its marks speak of another history
		if err = opened.Unmark(context.Background()); err == nil {
			err = datadir.WriteJSON(filepath.Join(folder, labelFile), own)
		}
	}
	if err != nil {
		opened.Close()
		return nil, err
	}
	return opened, nil
}

// claim prepares a store's folder, and returns the label that it has.
func (n Node) claim(folder string, own label, s *config.Store) (label, error) {
	found, err := readLabel(folder)
	serving := n.Cluster != "" && !s.ReadOnly.Get()
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return found, err
	case serving && (s.Purge.Get() || found.Cluster == own.Cluster && found.Created != own.Created): // or a removed cache's
		if err := removeStore(folder); err != nil {
			return found, err
		}
	case found.Segments != own.Segments || found.Groups != own.Groups:
		return found, fmt.Errorf("the store in %s was written with other segments (%d) or groups; \"gridd migrate\" can copy it", folder, found.Segments)
	default:
		return found, nil
	}
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return own, err
	}
	return own, datadir.WriteJSON(filepath.Join(folder, labelFile), own)
}

// removeStore renames first, so that a crash cannot leave half a store under its name.
func removeStore(folder string) error {
	doomed := folder + removedSuffix
	if err := os.RemoveAll(doomed); err != nil {
		return err
	}
	if err := os.Rename(folder, doomed); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return os.RemoveAll(doomed)
}

func (n Node) removeFolder(c Cache, s *config.Store) error {
	folder, err := n.folder(c.Name, s)
	if folder == "" {
		return err
	}
	return removeStore(folder)
}

// eachStore visits the stores in the usual place of a data folder.
func eachStore(data string, visit func(folder string, l label) error) error {
	if data == "" {
		return nil
	}
	return filepath.WalkDir(filepath.Join(data, storesFolder), func(path string, d fs.DirEntry, err error) error {
		if err != nil || !d.IsDir() {
			return nil
		}
		if strings.HasSuffix(path, removedSuffix) {
			return cmp.Or(os.RemoveAll(path), fs.SkipDir)
		}
		l, err := readLabel(path)
		if errors.Is(err, fs.ErrNotExist) {
			return nil
		}
		if err == nil {
			err = visit(path, l)
		}
		return cmp.Or(err, fs.SkipDir)
	})
}

// Verify finds a damaged store before anything in the data folder changes.
func Verify(data string) error {
	return eachStore(data, func(folder string, _ label) error { return disk.Verify(folder) })
}

// Sweep deletes the stores of caches that this cluster removed while the node was away.
func (n Node) Sweep(exists func(cache string) bool) {
	_ = eachStore(n.Data, func(folder string, l label) error {
		if l.Cluster == n.Cluster && !exists(l.Cache) {
			n.Log.Info().Err(removeStore(folder)).Str("cache", l.Cache).Msg("deleting the store of a removed cache")
		}
		return nil
	})
}

// vetApart refuses to fill the store of a cache that exists: its marks would no longer tell what it holds.
func (n Node) vetApart(c Cache, s *config.Store, source bool) error {
	folders, err := n.tryFolder(c, s, nil)
	if err != nil {
		return err
	}
	switch l, err := readLabel(folders[0]); {
	case source && err != nil:
		return fmt.Errorf("the cache %q has no %s: %w", c.Name, s.Kind, err)
	case !source && l.Cluster != "":
		return fmt.Errorf("the cache %q already has this %s; remove that cache first, or choose another name", c.Name, s.Kind)
	}
	return nil
}
