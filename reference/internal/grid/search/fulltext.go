package search

import (
	"slices"
	"strings"
	"sync"

	"github.com/blevesearch/bleve/v2/analysis"
	"github.com/blevesearch/vellum"
	"github.com/blevesearch/vellum/levenshtein"

	"github.com/gridcheck/gridcheck/reference/internal/ickle"
)

const (
	maxEdits     = 2
	maxFuzzyTerm = 64 // bytes
	maxFuzzy     = 16 // terms in a query, as each costs milliseconds to prepare
	maxSlop      = 100
	maxPhrase    = 64 // terms
)

// textBinder binds what follows a field's colon.
type textBinder struct {
	binder
	subject test
	boost   float64
}

func (b textBinder) text(x ickle.Text) (_ *condition, err error) {
	t, f := b.subject, b.subject.field
	if x.Boost != nil {
		b.boost *= *x.Boost
	}
	switch e := b.plan.entity; {
	case e != nil && e.unfit[f.name] != "":
		err = ickle.Errorf(x.Pos, "%s is not indexed: %s", f.name, e.unfit[f.name])
	case !f.indexed:
		err = ickle.Errorf(x.Pos, "a full-text predicate needs an indexed field, which %s is not in this cache", f.name)
	case x.Group != nil:
		return join(some, x.Group.Any, b.list)
	case x.Range != nil && x.Range.From == nil && x.Range.To == nil:
		t.matcher = present{}
	case x.Range != nil:
		t.matcher, err = between(f, x.Range.From, x.Range.To, x.Range.Opening == "[", x.Range.Closing == "]")
	case f.analyzer == nil:
		err = ickle.Errorf(x.Pos, "%s is not analyzed text, so compare it with = or LIKE", f.name)
	case len(x.Regexp) > maxPattern:
		err = ickle.Errorf(x.Pos, "a regular expression has at most %d bytes", maxPattern)
	case x.Regexp != "":
		t.matcher, err = compilePattern(x.Regexp[1:len(x.Regexp)-1], x.Pos)
	default:
		t.matcher, err = b.words(x)
	}
	if err != nil {
		return nil, err
	}
	t.boost = b.boost
	return b.add(t, x.Pos)
}

// list binds clauses that stand side by side: those with + must match, those with - must not,
// and of the others one must, unless there is a +.
func (b textBinder) list(l ickle.TextList) (*condition, error) {
	demands, options, required := &condition{operator: all}, &condition{operator: some}, false
	for _, item := range l.Items {
		c, err := join(all, item.All, func(clause ickle.TextClause) (*condition, error) {
			c, err := b.text(clause.Text)
			return negated(c, clause.Signs.Negate()), err
		})
		if err != nil || len(l.Items) == 1 {
			return c, err
		}
		if signs := item.All[0].Signs; len(item.All) == 1 && len(signs) > 0 {
			demands.operands, required = append(demands.operands, c), required || !signs.Negate()
		} else {
			options.operands = append(options.operands, c)
		}
	}
	if len(options.operands) > 0 {
		if required { // they only add to the score
			options.operands = append(options.operands, &condition{operator: all})
		}
		demands.operands = append(demands.operands, options)
	}
	return demands, nil
}

func (b textBinder) words(x ickle.Text) (matcher, error) {
	a, s, distance := b.subject.field.analyzer, x.Words.String(), 0
	if x.Distance != nil {
		distance = *x.Distance
	} else if x.Fuzzy {
		distance = maxEdits
	}
	if strings.ContainsAny(s, "*?") {
		if x.Fuzzy {
			return nil, ickle.Errorf(x.Pos, "a term with a wildcard cannot be fuzzy")
		} else if s == "*" {
			return present{}, nil
		}
		return wildcard(a.fold(s), '*', '?', '\\', x.Pos)
	}
	p := newPhrase(a.terms(s), distance)
	switch {
	case len(p.words) > maxPhrase:
		return nil, ickle.Errorf(x.Pos, "a phrase has at most %d words", maxPhrase)
	case len(p.words) > 1 && distance > maxSlop:
		return nil, ickle.Errorf(x.Pos, "the words of a phrase can be at most %d places apart", maxSlop)
	case len(p.words) > 1:
		return p, nil
	case len(p.words) == 0:
		return points{}, nil
	case distance == 0:
		return points{ofText(p.words[0].term)}, nil
	}
	return b.fuzzy(p.words[0].term, distance, x.Pos)
}

// editBuilders make the automata for one edit and for two. Each takes long to set up.
var editBuilders = [maxEdits]func() (*levenshtein.LevenshteinAutomatonBuilder, error){
	sync.OnceValues(func() (*levenshtein.LevenshteinAutomatonBuilder, error) {
		return levenshtein.NewLevenshteinAutomatonBuilder(1, true)
	}),
	sync.OnceValues(func() (*levenshtein.LevenshteinAutomatonBuilder, error) {
		return levenshtein.NewLevenshteinAutomatonBuilder(2, true)
	}),
}

func (b textBinder) fuzzy(term string, edits int, at ickle.Position) (matcher, error) {
	count := 1
	for _, t := range b.plan.tests {
		if _, ok := t.matcher.(similar); ok {
			count++
		}
	}
	if edits > maxEdits || count > maxFuzzy || len(term) > maxFuzzyTerm {
		return nil, ickle.Errorf(at, "a query has at most %d fuzzy terms, each of at most %d bytes and %d edits", maxFuzzy, maxFuzzyTerm, maxEdits)
	}
	var s similar
	builder, err := editBuilders[edits-1]()
	if err == nil {
		s.Automaton, err = builder.BuildDfa(term, uint8(edits))
	}
	if err != nil {
		return nil, ickle.Errorf(at, "the fuzzy term is too complex: %v", err)
	}
	return s, nil
}

// similar matches the terms that are a few edits from another.
type similar struct{ vellum.Automaton }

func (s similar) matches(v value) bool {
	state := s.Start()
	for i := 0; i < len(v.Text) && s.CanMatch(state); i++ {
		state = s.Accept(state, v.Text[i])
	}
	return s.IsMatch(state)
}

// phrase matches words that are at most slop moves from standing in this order.
type phrase struct {
	words []word
	slop  int
}

type word struct {
	position int
	term     string
}

func newPhrase(tokens analysis.TokenStream, slop int) phrase {
	p := phrase{slop: slop}
	for _, t := range tokens {
		p.words = append(p.words, word{t.Position, string(t.Term)})
	}
	return p
}

// matches is false, as no single term is a phrase.
func (phrase) matches(value) bool { return false }

func (p phrase) within(tokens analysis.TokenStream) bool {
	starts := make([][]int, len(p.words))
	for i, w := range p.words {
		for _, t := range tokens {
			if w.term == string(t.Term) {
				starts[i] = append(starts[i], t.Position-w.position)
			}
		}
		if starts[i] == nil {
			return false
		}
	}
	return p.aligned(starts)
}

// aligned is given where each word occurs, in order, as the position at which the phrase would then begin.
func (p phrase) aligned(starts [][]int) bool {
	fits := func(first int) bool {
		taken := make([]int, 0, maxPhrase)
		for i, w := range p.words {
			at, _ := slices.BinarySearch(starts[i], first)
			for at < len(starts[i]) && slices.Contains(taken, starts[i][at]+w.position) {
				at++
			}
			if at == len(starts[i]) || starts[i][at] > first+p.slop {
				return false
			}
			taken = append(taken, starts[i][at]+w.position)
		}
		return true
	}
	return slices.ContainsFunc(starts, func(of []int) bool { return slices.ContainsFunc(of, fits) })
}
