package search

import (
	"bytes"
	"context"
	"runtime"
	"slices"

	"github.com/bits-and-blooms/bitset"
	segment "github.com/blevesearch/scorch_segment_api/v2"
)

// part is an immutable index of some records, which it numbers in the order of their rank.
type part struct {
	shape    string // of the model that it was built for
	records  []*record
	values   [][]byte // nil if terms has copies
	entities map[string]*bitset.BitSet
	fields   map[fieldName]*fieldIndex
	terms    segment.Segment
	bytes    int64
	source   int // bytes of values

	condemned bool // under Index.building
}

type fieldName struct{ entity, path string }

// fieldIndex is one field of a part. Strings are terms in the bleve segment. Numbers are a sorted list,
// in which a range costs one search and not one for each distinct value.
type fieldIndex struct {
	name    string
	present bitset.BitSet
	numbers []number
}

type number struct {
	bits   uint64
	record uint32
}

func (p *part) stored(n uint) (stored []byte, err error) {
	if p.values != nil {
		return p.values[n], nil
	}
	defer runtime.KeepAlive(p)
	err = p.terms.VisitStoredFields(uint64(n), func(name string, _ byte, value []byte, _ []uint64) bool {
		if name == copyField {
			stored = bytes.Clone(value)
		}
		return true
	})
	return stored, err
}

// search shows c the part's matches. Once c has more than enough, unless that is negative, it stops as soon as the page allows.
func (p *part) search(ctx context.Context, c *Collector, v *view, enough int) (err error) {
	defer runtime.KeepAlive(p)
	defer func() { c.known = nil }()
	plan, exact := c.plan, false
	var candidates *bitset.BitSet
	if p.shape != plan.model.shape {
		candidates = bitset.New(uint(len(p.records))).SetAll()
	} else if members := p.entities[plan.entity.Name]; members == nil {
		return nil
	} else if c.known, err = p.lookUp(ctx, plan); err != nil {
		return err
	} else {
		candidates, exact = narrow(plan.where, members, c.known)
	}
	// Where only the rank orders the hits, the part's first ones are its best, and the rest need only be counted.
	wanted := len(p.records)
	if exact && !plan.grouped && !plan.scored && len(plan.order) == 0 {
		wanted = c.keep
	}
	contenders := candidates
	if exact && !plan.grouped && len(plan.order) > 0 {
		contenders = p.leaders(plan, candidates, v, c.keep)
	}
	for n := range candidates.EachSet() {
		r := p.records[n]
		switch {
		case wanted == 0 && enough >= 0 && c.Count > enough:
			return nil
		case !v.shows(r):
			continue
		case wanted == 0, !contenders.Test(n):
			c.Count++
			continue
		}
		stored, err := p.stored(n)
		if err == nil {
			err = c.tick(ctx)
		}
		if err != nil {
			return err
		}
		c.number, wanted = n, wanted-1
		c.consider(r.key, stored)
	}
	return nil
}

// leaders gives the matches that can be among the first keep, if the index has the first field of ORDER BY in order.
func (p *part) leaders(plan *Plan, matches *bitset.BitSet, v *view, keep int) *bitset.BitSet {
	by, descending := plan.columns[plan.order[0].column].field, plan.order[0].descending
	f := p.fields[fieldName{plan.entity.Name, by.name}]
	if f == nil || !by.indexed || by.kind == text || by.nullAs.Kind != null {
		return matches
	}
	leaders, inOrder := matches.Difference(&f.present), slices.All(f.numbers)
	if descending {
		inOrder = slices.Backward(f.numbers)
	}
	var last uint64
	for _, n := range inOrder {
		if keep <= 0 && n.bits != last { // equals stay in, as a later field may decide
			break
		}
		if matches.Test(uint(n.record)) && v.shows(p.records[n.record]) {
			leaders.Set(uint(n.record))
			keep, last = keep-1, n.bits
		}
	}
	return leaders
}

// narrow gives the members that may meet a condition, and whether they all do. It changes no set that it is given.
func narrow(c *condition, members *bitset.BitSet, known []*bitset.BitSet) (set *bitset.BitSet, exact bool) {
	switch c.operator {
	case leaf:
		if known[c.test.id] == nil {
			return members, false
		}
		return known[c.test.id], true
	case none:
		if set, exact = narrow(c.operands[0], members, known); !exact {
			return members, false
		}
		return members.Difference(set), true
	}
	if set, exact = members, true; c.operator == some {
		set = &bitset.BitSet{}
	}
	for _, operand := range c.operands {
		other, sure := narrow(operand, members, known)
		if exact = exact && sure; c.operator == some {
			set.InPlaceUnion(other)
		} else {
			set = set.Intersection(other)
		}
	}
	return set, exact
}
