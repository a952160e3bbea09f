package cluster

import (
	"bytes"

	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

// MergePolicy settles a conflict between the sides of a split.
type MergePolicy uint8

// The merge policies. The guide's NONE is PreferredAlways: something must be kept.
const (
	PreferredAlways MergePolicy = iota
	PreferredNonNull
	RemoveAll
)

// resolve picks the survivor of a conflict. A nil entry is a deletion.
func (p MergePolicy) resolve(preferred, other *memory.Entry) *memory.Entry {
	switch {
	case p == RemoveAll:
		return nil
	case p == PreferredNonNull && preferred == nil:
		return other
	}
	return preferred
}

// deleted reports whether the absence of key is a deletion. A key that a side never held is no conflict.
func (n *notes) deleted(key string) bool {
	_, buried := n.Buried[key]
	return buried || n.Forgetful
}

// merge makes one copy out of diverged ones, the preferred first, as the first state of l's tenure.
func merge(copies []*duplicate, b *Behaviour, l *layout) *duplicate {
	out := copies[0]
	ancestors, seq := []stamp{out.Origin.Stamp}, out.Origin.Stamp.Seq
	for _, other := range copies[1:] {
		out.Items = mergeItems(out, other, b)
		out.Notes.absorb(other.Notes)
		out.Origin.Lineage.Roots = unite(out.Origin.Lineage.Roots, other.Origin.Lineage.Roots)
		ancestors, seq = append(ancestors, other.Origin.Stamp), max(seq, other.Origin.Stamp.Seq)
	}
	for _, it := range out.Items {
		delete(out.Notes.Buried, it.Key)
	}
	out.Origin = origin{
		Stamp:   stamp{Epoch: l.rank.Epoch, Tenure: l.tenure, Seq: seq + 1},
		Lineage: *out.Origin.Lineage.continued(l.rank, ancestors...),
	}
	return out
}

func mergeItems(preferred, other *duplicate, b *Behaviour) []memory.Item {
	theirs := make(map[string]*memory.Entry, len(other.Items))
	for i, it := range other.Items {
		theirs[it.Key] = &other.Items[i].Entry
	}
	var items []memory.Item
	keep := func(key string, e *memory.Entry) {
		if e == nil {
			preferred.Notes.bury(&record{Change: remove, Key: key})
		} else {
			items = append(items, memory.Item{Key: key, Entry: *e})
		}
	}
	for _, it := range preferred.Items {
		ours, their := &it.Entry, theirs[it.Key]
		delete(theirs, it.Key)
		if their != nil && !bytes.Equal(ours.Value, their.Value) || their == nil && other.Notes.deleted(it.Key) {
			ours = b.settle(ours, their)
		}
		keep(it.Key, ours)
	}
	for key, their := range theirs {
		if preferred.Notes.deleted(key) {
			their = b.settle(nil, their)
		}
		keep(key, their)
	}
	return items
}

func (b *Behaviour) settle(preferred, other *memory.Entry) *memory.Entry {
	if b.Combine != nil && preferred != nil && other != nil {
		if value, ok := b.Combine(preferred.Value, other.Value); ok {
			combined := *preferred
			combined.Value = value
			return &combined
		}
	}
	return b.Merge.resolve(preferred, other)
}

// absorb adds another side's notes. Where both lock a key, the preferred side's transaction keeps it.
func (n *notes) absorb(other notes) {
	n.Sites = n.Sites.joined(other.Sites)
	for key := range other.Buried {
		n.bury(&record{Change: remove, Key: key})
	}
	for _, a := range other.Accounts {
		for _, r := range a.Receipts {
			n.book(r)
		}
	}
	for key, theirs := range other.Intents {
		if _, ok := n.Intents[key]; !ok {
			n.putIntent(key, theirs)
		}
	}
}
