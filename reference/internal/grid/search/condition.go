package search

import (
	"regexp"
	"slices"
	"strings"

	"github.com/bits-and-blooms/bitset"
	"github.com/blevesearch/bleve/v2/analysis"
)

type operator uint8

const (
	leaf operator = iota
	all
	some
	none
)

// condition has two truth values: a test of an absent field is false, and its negation true.
type condition struct {
	operator operator
	operands []*condition
	test     *test
}

// branches reports whether two entries can meet the condition through different tests.
func (c *condition) branches() bool {
	return c.operator == some || c.operator == all && slices.ContainsFunc(c.operands, (*condition).branches)
}

// test holds if any value of a field, or any term of one, matches.
type test struct {
	id      int
	field   *field
	column  int // in HAVING; otherwise -1
	matcher matcher
	boost   float64 // what a match adds to the score
}

type matcher interface{ matches(value) bool }

// present matches every value.
type present struct{}

func (present) matches(value) bool { return true }

// points matches its values, which are sorted.
type points []value

func (p points) matches(v value) bool {
	_, found := slices.BinarySearchFunc(p, v, compare)
	return found
}

// span matches a range. A null end is open.
type span struct {
	from, to         value
	withFrom, withTo bool
}

func (s span) reached(v value) bool {
	order := compare(v, s.from)
	return order > 0 || order == 0 && s.withFrom
}

func (s span) passed(v value) bool {
	order := compare(v, s.to)
	return s.to.Kind != null && (order > 0 || order == 0 && !s.withTo)
}

func (s span) matches(v value) bool { return s.reached(v) && !s.passed(v) }

// pattern matches whole strings, all of which begin with prefix.
type pattern struct {
	expression *regexp.Regexp
	prefix     string
}

func (p pattern) matches(v value) bool {
	return strings.HasPrefix(v.Text, p.prefix) && p.expression.MatchString(v.Text)
}

// evaluator tests one message, or one row of a group, after another.
type evaluator struct {
	message []byte
	row     []value
	scored  bool

	known  []*bitset.BitSet // what the index says, by the test's id
	number uint             // of the message there
	buffer []value
}

// meets gives the sum of the boosts of the tests through which c holds.
func (e *evaluator) meets(c *condition) (score float64, ok bool) {
	switch c.operator {
	case leaf:
		return c.test.boost, e.passes(c.test)
	case none:
		_, ok = e.meets(c.operands[0])
		return 0, !ok
	}
	ok = c.operator == all
	for _, operand := range c.operands {
		switch s, holds := e.meets(operand); {
		case holds && c.operator == some && !e.scored:
			return 0, true
		case holds:
			score, ok = score+s, true
		case c.operator == all:
			return 0, false
		}
	}
	return score, ok
}

func (e *evaluator) passes(t *test) bool {
	if t.column >= 0 {
		return e.row[t.column].Kind != null && t.matcher.matches(e.row[t.column])
	}
	if e.known != nil && e.known[t.id] != nil {
		return e.known[t.id].Test(e.number)
	}
	e.buffer = t.field.searchable(e.buffer[:0], e.message)
	if _, ok := t.matcher.(present); ok || t.field.analyzer == nil {
		return slices.ContainsFunc(e.buffer, t.matcher.matches)
	}
	return slices.ContainsFunc(e.buffer, func(v value) bool {
		tokens := t.field.analyzer.terms(v.Text)
		if p, ok := t.matcher.(phrase); ok {
			return p.within(tokens)
		}
		return slices.ContainsFunc(tokens, func(token *analysis.Token) bool { return t.matcher.matches(ofText(string(token.Term))) })
	})
}

// Matches reports whether a stored value meets the query's WHERE.
func (p *Plan) Matches(stored []byte) bool {
	message, ok := p.opener.Open(stored)
	if ok {
		_, ok = (&evaluator{message: message}).meets(p.where)
	}
	return ok
}
