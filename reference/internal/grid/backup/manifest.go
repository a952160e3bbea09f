// Package backup reads and writes backup archives, and keeps track of the jobs that make and restore them.
// It touches no file outside the folder that it is given. docs/backups.md describes the format.
package backup

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"time"
)

// format is the version of the archive. Users keep archives, so it can only gain successors.
const format = 1

const manifestName = "gridd-backup.json"

// What an archive may expand to. The writer keeps to the same limits.
const (
	maxManifest   = 32 << 20
	maxDefinition = 4 << 20
	maxRecord     = 256 << 20
	freeExpansion = 64 << 20 // beyond this, maxRatio applies
	maxRatio      = 100
)

// Kind is a kind of resource, as requests name it.
type Kind string

// The kinds of resource.
const (
	Schemas   Kind = "proto-schemas"
	Templates Kind = "templates"
	Caches    Kind = "caches"
	Counters  Kind = "counters"
	Tasks     Kind = "tasks"
)

// Kinds lists every kind, each before those that may depend on it.
var Kinds = []Kind{Schemas, Templates, Caches, Counters, Tasks}

// synonyms are the names that the guides print.
var synonyms = map[Kind]Kind{"cache-configs": Templates, "scripts": Tasks}

type manifest struct {
	Format    int        `json:"format"`
	Container string     `json:"container"`
	Created   time.Time  `json:"created"`
	Resources []Resource `json:"resources"`
}

// Resource is one thing in an archive.
type Resource struct {
	Kind       Kind    `json:"kind"`
	Name       string  `json:"name"`
	Definition member  `json:"definition"`
	Entries    *member `json:"entries,omitempty"` // of a cache
	Value      int64   `json:"value,omitempty"`   // of a counter
}

type member struct {
	File   string `json:"file"`
	Size   int64  `json:"size"`
	SHA256 string `json:"sha256"`
}

// Selection names resources by kind, with * for all of a kind. An empty one means everything.
type Selection map[Kind][]string

// UnmarshalJSON takes a list of names, or one name, for each kind.
func (s *Selection) UnmarshalJSON(data []byte) error {
	var given map[Kind]json.RawMessage
	if err := json.Unmarshal(data, &given); err != nil {
		return fmt.Errorf("resources must be a JSON object: %w", err)
	}
	*s = Selection{}
	for _, kind := range slices.Sorted(maps.Keys(given)) {
		names := []string{""}
		if json.Unmarshal(given[kind], &names[0]) != nil && json.Unmarshal(given[kind], &names) != nil {
			return fmt.Errorf("the resource %q must be a list of names", kind)
		}
		if meant, ok := synonyms[kind]; ok {
			kind = meant
		}
		if !slices.Contains(Kinds, kind) {
			return fmt.Errorf("%q is not a kind of resource; the kinds are %v", kind, Kinds)
		}
		(*s)[kind] = append((*s)[kind], names...)
	}
	return nil
}

// Pick returns the selected names among those that there are. To name one that is not there is an error.
func (s Selection) Pick(kind Kind, present []string) ([]string, error) {
	for _, name := range s[kind] {
		if name != "*" && !slices.Contains(present, name) {
			return nil, fmt.Errorf("there is no %q among the %s", name, kind)
		}
	}
	if len(s) == 0 || slices.Contains(s[kind], "*") {
		return present, nil
	}
	return slices.Compact(slices.Sorted(slices.Values(s[kind]))), nil
}
