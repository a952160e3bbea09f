// Package causal orders the writes that several sites make to one key. It is pure. A State keeps every
// write that no other has replaced, so merging is commutative, associative and idempotent, and sites agree.
package causal

import (
	"maps"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// Write is one site's write. At is in microseconds, and later than all that the site had seen of the key.
type Write struct {
	_     struct{} `cbor:",toarray"`
	Site  string
	At    int64
	Entry *store.Entry // nil for a removal
}

// State is what a site knows of a key. It is never modified in place.
type State struct {
	_      struct{}         `cbor:",toarray"`
	Writes []Write          // by site; several are a conflict
	Seen   map[string]int64 // each site's latest write
	Floor  int64            // writes up to this time count as seen, which lets a site forget keys at rest
}

func (s State) replaced(w Write) bool {
	return w.At <= max(s.Floor, s.Seen[w.Site]) && !s.has(w)
}

func (s State) has(w Write) bool {
	return slices.ContainsFunc(s.Writes, func(own Write) bool { return own.Site == w.Site && own.At == w.At })
}

// Latest gives the time of the last write.
func (s State) Latest() int64 {
	latest := s.Floor
	for _, w := range s.Writes {
		latest = max(latest, w.At)
	}
	return latest
}

// Next is the state after a site's own write. forgotten is the latest time among the states that it has forgotten.
func (s State) Next(site string, e *store.Entry, now, forgotten int64) State {
	at := max(now, s.Latest()+1, forgotten+1)
	next := State{Writes: []Write{{Site: site, At: at, Entry: e}}, Seen: make(map[string]int64, len(s.Seen)+1), Floor: max(s.Floor, forgotten)}
	maps.Copy(next.Seen, s.Seen)
	next.Seen[site] = at
	return next
}

// Merge joins what two sites know.
func Merge(a, b State) State {
	out := State{Seen: map[string]int64{}, Floor: max(a.Floor, b.Floor)}
	for _, pair := range [][2]State{{a, b}, {b, a}} {
		for _, w := range pair[0].Writes {
			if !pair[1].replaced(w) && !out.has(w) {
				out.Writes = append(out.Writes, w)
			}
		}
		for site, at := range pair[0].Seen {
			out.Seen[site] = max(out.Seen[site], at)
		}
	}
	slices.SortFunc(out.Writes, func(x, y Write) int { return strings.Compare(x.Site, y.Site) })
	return out
}

// Policy settles a conflict.
type Policy uint8

// The policies. Where one has no preference, the site whose name sorts first wins.
const (
	FirstSite Policy = iota
	PreferValue
	PreferRemoval
	AlwaysRemove
)

// Value gives the key's entry, or nil if it has none.
func (s State) Value(p Policy) *store.Entry {
	if len(s.Writes) == 0 || p == AlwaysRemove && len(s.Writes) > 1 {
		return nil
	}
	for _, w := range s.Writes {
		if p == PreferValue && w.Entry != nil || p == PreferRemoval && w.Entry == nil {
			return w.Entry
		}
	}
	return s.Writes[0].Entry
}
