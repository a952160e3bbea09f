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
		return p.words[0].terms, nil
	}
	return b.fuzzy(p.words[0].terms, distance, x.Pos)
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

func (b textBinder) fuzzy(terms points, edits int, at ickle.Position) (matcher, error) {
	count := len(terms)
	for _, t := range b.plan.tests {
		earlier, _ := t.matcher.(similar)
		count += len(earlier)
	}
	if edits > maxEdits || count > maxFuzzy || len(terms[0].Text) > maxFuzzyTerm {
		return nil, ickle.Errorf(at, "a query has at most %d fuzzy terms, each of at most %d bytes and %d edits", maxFuzzy, maxFuzzyTerm, maxEdits)
	}
	builder, err := editBuilders[edits-1]()
	automata := make(similar, len(terms))
	for i := 0; i < len(terms) && err == nil; i++ {
		automata[i], err = builder.BuildDfa(terms[i].Text, uint8(edits))
	}
	if err != nil {
		return nil, ickle.Errorf(at, "the fuzzy term is too complex: %v", err)
	}
	return automata, nil
}

// similar matches the terms that are a few edits from one of some others.
type similar []vellum.Automaton

func (s similar) matches(v value) bool {
	return slices.ContainsFunc(s, func(a vellum.Automaton) bool {
		state := a.Start()
		for i := 0; i < len(v.Text) && a.CanMatch(state); i++ {
			state = a.Accept(state, v.Text[i])
		}
		return a.IsMatch(state)
	})
}

// phrase matches words that are at most slop moves from standing in this order.
type phrase struct {
	words []word
	slop  int
}

// word is the terms that an analyzer puts at one position, of which any will do.
type word struct {
	position int
	terms    points
}

func newPhrase(tokens analysis.TokenStream, slop int) phrase {
	p := phrase{slop: slop}
	for _, t := range tokens {
		if n := len(p.words); n == 0 || p.words[n-1].position != t.Position {
			p.words = append(p.words, word{position: t.Position})
		}
		w := &p.words[len(p.words)-1]
		w.terms = append(w.terms, ofText(string(t.Term)))
	}
	for _, w := range p.words {
		slices.SortFunc(w.terms, compare)
	}
	return p
}

// matches is false, as no single term is a phrase.
func (phrase) matches(value) bool { return false }

func (p phrase) within(tokens analysis.TokenStream) bool {
	starts := make([][]int, len(p.words))
	for i, w := range p.words {
		for _, t := range tokens {
			if w.terms.matches(ofText(string(t.Term))) {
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
