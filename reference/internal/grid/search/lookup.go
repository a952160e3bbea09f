package search

import (
	"context"
	"sort"
	"strings"

	"github.com/bits-and-blooms/bitset"
	segment "github.com/blevesearch/scorch_segment_api/v2"
)

// lookUp gives the records that pass each test of an indexed field, by the test's id.
func (p *part) lookUp(ctx context.Context, plan *Plan) ([]*bitset.BitSet, error) {
	known := make([]*bitset.BitSet, len(plan.tests))
	for _, t := range plan.tests {
		if !t.field.indexed {
			continue
		}
		l := lookup{ctx: ctx, found: bitset.New(uint(len(p.records)))}
		switch f := p.fields[fieldName{plan.entity.Name, t.field.name}]; {
		case f == nil:
		case t.matcher == matcher(present{}):
			l.found = &f.present
		case t.field.kind != text:
			l.numbers(f.numbers, t.field.kind, t.matcher)
		default:
			if l.dictionary, l.err = p.terms.Dictionary(f.name); l.err == nil {
				l.terms(t.matcher)
			}
		}
		if known[t.id] = l.found; l.err != nil {
			return nil, l.err
		}
	}
	return known, nil
}

// lookup gathers the records of one test. After an error it does nothing.
type lookup struct {
	ctx        context.Context
	dictionary segment.TermDictionary
	list       segment.PostingsList // for reuse
	iterator   segment.PostingsIterator
	found      *bitset.BitSet
	err        error
}

func (l *lookup) numbers(sorted []number, k kind, m matcher) {
	if values, ok := m.(points); ok {
		for _, v := range values {
			l.numbers(sorted, k, span{v, v, true, true})
		}
		return
	}
	s := m.(span)
	from := sort.Search(len(sorted), func(i int) bool { return s.reached(value{Kind: k, Bits: sorted[i].bits}) })
	to := sort.Search(len(sorted), func(i int) bool { return s.passed(value{Kind: k, Bits: sorted[i].bits}) })
	for _, n := range sorted[from:max(from, to)] {
		l.found.Set(uint(n.record))
	}
}

func (l *lookup) terms(m matcher) {
	switch m := m.(type) {
	case points:
		for _, v := range m {
			l.term(v.Text)
		}
	case span:
		l.walk(nil, m.from.Text, m, m.passed)
	case pattern:
		l.walk(nil, m.prefix, m, func(v value) bool { return !strings.HasPrefix(v.Text, m.prefix) })
	case similar:
		l.walk(m.Automaton, "", present{}, func(value) bool { return false })
	case phrase:
		l.phrase(m)
	}
}

// walk takes the terms that m matches, from the first one on, until past.
func (l *lookup) walk(a segment.Automaton, first string, m matcher, past func(value) bool) {
	for terms := l.dictionary.AutomatonIterator(a, []byte(first), nil); l.err == nil; {
		entry, err := terms.Next()
		if l.err = err; entry == nil || past(ofText(entry.Term)) {
			return
		}
		if l.err = l.ctx.Err(); m.matches(ofText(entry.Term)) {
			l.term(entry.Term)
		}
	}
}

func (l *lookup) term(term string) {
	if l.err == nil {
		l.list, l.err = l.dictionary.PostingsList([]byte(term), nil, l.list)
	}
	if l.err != nil || l.list.Count() == 0 {
		return
	}
	l.iterator = l.list.Iterator(false, false, false, l.iterator)
	postings := l.iterator.(segment.OptimizablePostingsIterator)
	if n, ok := postings.DocNum1Hit(); ok {
		l.found.Set(uint(n))
		return
	}
	postings.ActualBitmap().Iterate(func(n uint32) bool {
		l.found.Set(uint(n))
		return true
	})
}

func (l *lookup) phrase(p phrase) {
	postings := make([]segment.PostingsIterator, len(p.words))
	var candidates *bitset.BitSet
	for i, w := range p.words {
		l.found, l.list = bitset.New(l.found.Len()), nil
		if l.term(w.term); i > 0 {
			l.found.InPlaceIntersection(candidates)
		}
		if candidates = l.found; candidates.None() {
			return
		}
		postings[i] = l.list.Iterator(true, true, true, nil)
	}
	starts := make([][]int, len(p.words))
	for n, ok := candidates.NextSet(0); ok; n, ok = candidates.NextSet(n + 1) {
		for i, w := range p.words {
			var at segment.Posting
			if at, l.err = postings[i].Advance(uint64(n)); at == nil {
				return
			}
			starts[i] = starts[i][:0]
			for _, location := range at.Locations() {
				starts[i] = append(starts[i], int(location.Pos())-w.position)
			}
		}
		candidates.SetTo(n, p.aligned(starts))
	}
}
