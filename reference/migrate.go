package reference

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/datadir"
	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/grid/stores"
	"github.com/gridcheck/gridcheck/reference/internal/media"
)

// Migration describes the copying of entries from one store to another.
type Migration struct {
	Data string // the data folder, which no server may be using; not needed between databases elsewhere
	// From and To are configuration files: a cache's own, or a server's.
	From, To string
	// Cache names the source, unless From has just one named cache. TargetCache does so for To, and defaults to the source's name.
	Cache, TargetCache string
	Schemas            []string               // the .proto files that a table or a conversion needs
	Stores             map[string]StoreOpener // custom ones, by class
	Progress           func(copied int)       // may be nil
}

// Migrate copies the live entries of a store into another, and returns their number. The source stays as it is.
func Migrate(ctx context.Context, m Migration) (int, error) {
	n := stores.Node{Custom: m.Stores, DataSources: map[string]config.DatabaseAccess{}}
	from, err := cacheIn(m.From, m.Cache, "", n.DataSources)
	if err != nil {
		return 0, err
	}
	to, err := cacheIn(m.To, m.TargetCache, from.Name, n.DataSources)
	if err != nil {
		return 0, err
	}
	if from.Name == to.Name && from.Differences(to) == nil {
		return 0, errors.New("the source and the target are the same store")
	}
	schemas, err := compileFiles(m.Schemas)
	if err != nil {
		return 0, err
	}
	if n.Schemas = func() *media.Schemas { return schemas }; m.Data != "" {
		folder, err := datadir.Open(m.Data)
		if err != nil {
			return 0, err
		}
		defer folder.Close()
		n.Data = folder.Path
	}
	if m.Progress == nil {
		m.Progress = func(int) {}
	}
	return grid.Migrate(ctx, n, from, to, m.Progress)
}

// cacheIn finds a cache in a file, and adds the file's data sources to sources.
func cacheIn(file, name, otherwise string, sources map[string]config.DatabaseAccess) (*config.Cache, error) {
	text, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	var caches []*config.Cache
	if container, loadErr := config.Load(file); loadErr == nil {
		caches = container.Caches
		maps.Copy(sources, container.Server.DataSources)
	} else if only, err := (config.Source{}).Parse(text); err == nil {
		caches = append(caches, only)
	} else {
		return nil, loadErr
	}
	if len(caches) == 1 && cmp.Or(name, caches[0].Name, otherwise) != "" {
		return caches[0].Named(cmp.Or(name, caches[0].Name, otherwise)), nil
	}
	if name = cmp.Or(name, otherwise); name == "" {
		return nil, fmt.Errorf("%s does not tell which cache is meant: give its name", file)
	}
	if i := slices.IndexFunc(caches, func(c *config.Cache) bool { return c.Name == name }); i >= 0 {
		return caches[i], nil
	}
	return nil, fmt.Errorf("%s has no cache named %q", file, name)
}

func compileFiles(paths []string) (*media.Schemas, error) {
	var files []media.File
	for _, path := range paths {
		text, err := readText(path)
		if err != nil {
			return nil, err
		}
		files = append(files, media.File{Name: filepath.Base(path), Text: text})
	}
	schemas := media.Compile(files)
	for _, f := range files {
		if err := schemas.Err(f.Name); err != nil {
			return nil, err
		}
	}
	return schemas, nil
}
