package cluster

import (
	"maps"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/cluster/causal"
)

// debtOverhead is about what a key's state takes besides its key and value.
const debtOverhead = 400

// siteNotes is what a segment knows about other sites. Every owner has it, so a crash loses no write that is owed.
type siteNotes struct {
	Versions  map[string]version
	Debts     map[string]*debt // by site
	Forgotten int64            // the latest write among the versions that were dropped
}

type version struct {
	_     struct{} `cbor:",toarray"`
	State causal.State
	Since int64 // when it last changed or was delivered, in milliseconds
}

// debt is the keys whose latest write a site has not confirmed.
type debt struct {
	Sizes map[string]int
	Total int
}

// siteChange is the part of a record that changes siteNotes.
type siteChange struct {
	_      struct{} `cbor:",toarray"`
	State  *causal.State
	Owed   []string // the sites that need it
	Paid   string   // the site that no longer does
	Forget bool
}

func (n *siteNotes) noteSites(key string, c *siteChange) {
	v := n.Versions[key]
	if c.State != nil {
		v.State = *c.State
	}
	if n.Versions == nil {
		n.Versions, n.Debts = map[string]version{}, map[string]*debt{}
	}
	v.Since = time.Now().UnixMilli()
	n.Versions[key] = v
	for _, site := range c.Owed {
		if n.Debts[site] == nil {
			n.Debts[site] = &debt{Sizes: map[string]int{}}
		}
		d, size := n.Debts[site], sizeOf(key, v.State)
		d.Total += size - d.Sizes[key]
		d.Sizes[key] = size
	}
	if d := n.Debts[c.Paid]; d != nil {
		d.Total -= d.Sizes[key]
		if delete(d.Sizes, key); len(d.Sizes) == 0 {
			delete(n.Debts, c.Paid)
		}
	}
	if c.Forget {
		n.forget(key)
	}
}

func sizeOf(key string, s causal.State) int {
	size := len(key) + debtOverhead
	for _, w := range s.Writes {
		if w.Entry != nil {
			size += len(w.Entry.Value)
		}
	}
	return size
}

func (n *siteNotes) owes(key string) bool {
	for _, d := range n.Debts {
		if d.Sizes[key] > 0 {
			return true
		}
	}
	return false
}

func (n *siteNotes) forget(key string) {
	n.Forgotten = max(n.Forgotten, n.Versions[key].State.Latest())
	delete(n.Versions, key)
}

// forgetBefore drops the versions that have been at rest since then, and returns the number and size of the others at rest.
func (n *siteNotes) forgetBefore(millis int64) (count, size int) {
	for key, v := range n.Versions {
		switch {
		case n.owes(key):
		case v.Since < millis:
			n.forget(key)
		default:
			count, size = count+1, size+sizeOf(key, v.State)
		}
	}
	if len(n.Versions) == 0 {
		n.Versions, n.Debts = nil, nil
	}
	return count, size
}

func (n *siteNotes) forgetAll() {
	n.Debts = nil
	n.forgetBefore(1<<63 - 1)
}

// joined returns a copy that also has what other knows of further keys.
func (n siteNotes) joined(other siteNotes) siteNotes {
	out := siteNotes{Forgotten: max(n.Forgotten, other.Forgotten)}
	if len(n.Versions)+len(other.Versions) == 0 {
		return out
	}
	out.Versions, out.Debts = map[string]version{}, map[string]*debt{}
	maps.Copy(out.Versions, other.Versions)
	maps.Copy(out.Versions, n.Versions)
	for _, debts := range []map[string]*debt{n.Debts, other.Debts} {
		for site, d := range debts {
			for key := range d.Sizes {
				out.noteSites(key, &siteChange{Owed: []string{site}})
			}
		}
	}
	return out
}
