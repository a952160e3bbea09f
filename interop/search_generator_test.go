package interop

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// bookSchema has both spellings of the annotations. %s is its package.
const bookSchema = `syntax = "proto2"; package %s;
enum Genre { POEM = 0; NOVEL = 1; ESSAY = 5; }
/** @Indexed */
message Person {
  /** @Basic(sortable=true) */ optional string name = 1;
  /** @Basic */ optional int32 born = 2;
}
/** @Indexed */
message Book {
  /** @Basic(sortable=true, projectable=true) */ optional int32 id = 1;
  /** @Keyword(sortable=true) */ optional string title = 2;
  /** @Basic(sortable=true) */ optional int32 year = 3;
  /** @Basic(sortable=true) */ optional double price = 4;
  /** @Field(store=Store.YES) @SortableField */ optional int64 sold = 5;
  /** @Basic */ optional float weight = 6;
  /** @Basic */ optional bool lent = 7;
  /** @Basic */ optional Genre genre = 8;
  /** @Basic */ optional int32 edition = 9 [default = 2];
  /** @Basic */ repeated string tags = 10;
  /** @Basic */ repeated int32 marks = 11;
  /** @Embedded */ optional Person author = 12;
  /** @Embedded */ repeated Person readers = 13;
  optional string shelf = 14;
  /** @Text */ optional string blurb = 15;
  /** @Field(analyze=Analyze.YES, analyzer=@Analyzer(definition="whitespace")) */ optional string spaced = 16;
  /** @Text(analyzer="stemmer") */ optional string stemmed = 17;
  /** @Text(analyzer="simple") */ optional string simple = 18;
  /** @Text(analyzer="ngram") */ optional string grams = 19;
}`

var (
	titles     = []string{"Dune", "Dune II", "Emma", "Zoo", "a.b", "a_b", "dune", "it's", "x (50%)", "Ülm", "日本"}
	vocabulary = strings.Fields("the quick Quick brown fox foxes box fix dog dogs running runs lazy of red read reed over don't well-read 42 café")
	plainWords = strings.Fields("the quick QUICK brown fox foxes box fox dog dogs run running lazy red reed over café cat")
)

// bookField is a field that relational predicates can test.
type bookField struct {
	path             string
	literals         []string // in order
	text, sums       bool
	repeated         bool
	sortable         bool // in the index
	always           bool // no book lacks it
	unindexed, inner bool
}

func quote(words ...string) []string {
	quoted := make([]string, len(words))
	for i, w := range words {
		quoted[i] = "'" + strings.ReplaceAll(w, "'", "''") + "'"
	}
	return quoted
}

var bookFields = []bookField{
	{path: "id", literals: strings.Fields("0 7 50 51 120 199 500"), sortable: true, sums: true, always: true},
	{path: "title", literals: quote(titles...), text: true, sortable: true},
	{path: "year", literals: strings.Fields("-3 -1 0 1 2 '4' 5 8"), sortable: true, sums: true},
	{path: "price", literals: strings.Fields("-1 0.25 1 2.5 3.75 1e1"), sortable: true, sums: true},
	{path: "sold", literals: strings.Fields("-5000000000 0 5000000000 5000000001 10000000002"), sortable: true, sums: true, always: true},
	{path: "weight", literals: strings.Fields("0.1 0.3 0.5 2"), sums: true},
	{path: "lent", literals: []string{"false", "true"}},
	{path: "genre", literals: quote("POEM", "NOVEL", "ESSAY")},
	{path: "edition", literals: strings.Fields("1 2 3"), sums: true, always: true},
	{path: "tags", literals: quote("a", "b", "c", "d"), text: true, repeated: true},
	{path: "marks", literals: strings.Fields("1 3 5 9"), sums: true, repeated: true},
	{path: "author.name", literals: quote(titles[:5]...), text: true, inner: true},
	{path: "author.born", literals: strings.Fields("-2 0 1 3"), sums: true, inner: true},
	{path: "readers.name", literals: quote(titles[:5]...), text: true, repeated: true, inner: true},
	{path: "shelf", literals: quote("a", "b", "c"), text: true, unindexed: true},
}

type generator struct {
	*rand.Rand
	// wild also writes what Infinispan gets wrong, or what its two engines answer differently.
	wild bool
	// The rest is about the query being written.
	fullText    bool     // it has full-text predicates, so it needs an index
	nested      bool     // it may name fields of embedded messages
	tested      []string // the fields of its predicates
	mixed       bool     // it names a field that is not indexed
	indexedOnly bool     // Infinispan will answer it from the index alone
}

func pick[T any](g *generator, from ...T) T { return from[g.IntN(len(from))] }

// free reports whether the query escapes the engine that rewrites conditions and evaluates them on the entries.
func (g *generator) free() bool { return g.wild || g.indexedOnly }

func (g *generator) some(most int, one func() string) []string {
	items := make([]string, 1+g.IntN(most))
	for i := range items {
		items[i] = one()
	}
	return items
}

func (g *generator) book(id int) map[string]any {
	person := func() map[string]any {
		p := map[string]any{"name": pick(g, titles[:5]...), "born": g.IntN(7) - 3}
		delete(p, pick(g, "name", "born", "", ""))
		return p
	}
	prose := func() string {
		return strings.Join(g.some(8, func() string { return pick(g, vocabulary...) }), pick(g, " ", " ", ", "))
	}
	b := map[string]any{"id": id, "sold": int64(g.IntN(5)-1)*5_000_000_000 + int64(g.IntN(3))}
	for _, f := range []struct {
		name  string
		value any
	}{
		{"title", pick(g, append(titles, "")...)}, {"year", g.IntN(12) - 3}, {"price", float64(g.IntN(48)-4) / 4},
		{"weight", float32(1+g.IntN(8)) / 10}, {"lent", g.IntN(2) == 0}, {"genre", pick(g, "POEM", "NOVEL", "ESSAY")}, {"edition", 1 + g.IntN(3)},
		{"tags", g.some(3, func() string { return pick(g, "a", "b", "c") })}, {"marks", g.Perm(10)[:1+g.IntN(3)]},
		{"author", person()}, {"readers", []any{person(), person()}}, {"shelf", pick(g, "a", "b", "c")},
		{"blurb", prose()}, {"spaced", prose()}, {"stemmed", prose()}, {"simple", prose()}, {"grams", prose()},
	} {
		if g.IntN(5) > 0 {
			b[f.name] = f.value
		}
	}
	return b
}

func (g *generator) field(fits func(bookField) bool) bookField {
	for {
		if f := pick(g, bookFields...); fits(f) && (g.wild || (!f.unindexed || !g.indexedOnly && !g.nested && !g.fullText) && (!f.inner || g.nested)) {
			g.mixed = g.mixed || f.unindexed
			return f
		}
	}
}

func (g *generator) name(f bookField) string {
	if f.inner || g.IntN(2) == 0 {
		return "b." + f.path
	}
	return f.path
}

func (g *generator) condition(depth int, negated bool) string {
	switch n := g.IntN(10); {
	case depth > 0 && n < 2:
		if g.wild && n == 0 {
			return "!(" + g.condition(depth-1, true) + ")"
		}
		return pick(g, "not", "NOT") + " (" + g.condition(depth-1, true) + ")"
	case depth > 0 && n < 7:
		s := g.condition(depth-1, negated)
		for range 1 + g.IntN(2) {
			s += pick(g, " and ", " or ", " AND ", " || ", " && ", " OR ") + g.condition(depth-1, negated)
		}
		return pick(g, s, "("+s+")")
	case g.fullText && g.IntN(3) > 0 && (g.free() || !negated):
		return g.textPredicate()
	}
	for range 100 {
		if s, ok := g.predicate(negated); ok {
			return s
		}
	}
	return "true"
}

// predicate fails if it comes upon something that Infinispan has no one answer to.
func (g *generator) predicate(negated bool) (_ string, ok bool) {
	f := g.field(func(bookField) bool { return true })
	name, literal := g.name(f), func() string { return pick(g, f.literals...) }
	not, ordered, free := pick(g, "", "", "not "), false, g.free()
	var s string
	switch g.IntN(7) {
	case 0:
		s = name + " is " + not + "null"
		ok = free || !f.repeated
	case 1:
		s, ok = name+" "+not+"in ("+strings.Join(g.some(3, literal), ", ")+")", true
	case 2:
		from, to := g.IntN(len(f.literals)), g.IntN(len(f.literals))
		s, ordered, ok = name+" "+not+"between "+f.literals[from]+" and "+f.literals[to], true, free || from < to
	case 3:
		s = name + " " + not + "like " + pick(g, "'D%'", "'%une%'", "'_'", "'a_b'", "'%.%'", "'%'", "'d%e'", "'x (%'", "'__'", "'Emma'")
		ok = f.text && (free || !f.repeated)
	case 4:
		s, not, ordered, ok = name+pick(g, " < ", " <= ", " > ", " >= ")+literal(), "", true, true
	case 5:
		s, not, ok = name+pick(g, " != ", " <> ")+literal(), "not", true
	default:
		s, not, ok = name+" = "+literal(), "", true
	}
	negated = negated || not != ""
	ok = ok && (free || (!f.repeated || !negated && !ordered) && (f.always || !ordered || !negated) && !slices.Contains(g.tested, f.path))
	if ok {
		g.tested = append(g.tested, f.path)
	}
	return s, ok
}

func (g *generator) textPredicate() string {
	field := pick(g, "blurb", "blurb", "b.blurb", "spaced", "stemmed", "simple", "grams")
	word := func() string { return pick(g, plainWords...) }
	phrase := func() string { return `"` + word() + " " + strings.Join(g.some(2, word), " ") + `"` }
	clause := func() string {
		switch g.IntN(8) {
		case 0:
			return phrase()
		case 1:
			return fmt.Sprint(phrase(), "~", 1+g.IntN(4))
		case 2:
			return "'" + word() + "'" + pick(g, "~", "~1", "~2")
		case 3:
			return pick(g, "'fo*'", "'?ox'", "'r*d'", "'QU*'", "'*s'", "'re?d'", "'d?g*'")
		case 4:
			return pick(g, "/[bf]ox/", "/fox(es)?/", "/re+d/", "/.*g.?/", "/o/", "/Q.*/", "/dog|red/")
		case 5:
			if g.free() {
				return pick(g, "[", "{") + pick(g, "'box'", "'dog'", "*") + " to " + pick(g, "'fox'", "'red'", "'c'") + pick(g, "]", "}")
			}
		}
		if !g.free() {
			return quote(word())[0]
		}
		return quote(pick(g, vocabulary...))[0] + pick(g, "", "", "^2")
	}
	switch g.IntN(8) {
	case 0:
		if operator := pick(g, " or ", " and ", " and not ", " "); g.free() || operator != " and not " {
			return field + " : (" + clause() + operator + clause() + ")"
		}
	case 1:
		if g.free() {
			return pick(g, "year", "price") + " : " + pick(g, "[", "{") + pick(g, "1", "2", "*") + " to " + pick(g, "2", "5") + pick(g, "]", "}")
		}
	case 2:
		if g.wild {
			return field + " : (+" + clause() + " -" + clause() + " " + clause() + ")"
		}
	}
	return field + " : " + clause()
}

// search is a query, in which TYPE stands for the entity.
type search struct {
	text         string
	offset, size int
	ordered      bool // only one order of the hits is right
}

func (g *generator) search() search {
	g.fullText, g.nested, g.mixed, g.tested = g.IntN(4) == 0, g.IntN(4) == 0, false, nil
	g.indexedOnly = g.IntN(3) == 0 || g.fullText && g.IntN(2) == 0
	q, where := search{size: 1000}, ""
	if g.IntN(12) > 0 {
		where = " where " + g.condition(g.IntN(3), false)
	}
	// Where the index alone is to answer, it must hold what is projected and what is sorted by.
	free := g.wild || !g.indexedOnly && !g.nested
	projectable := func(f bookField) bool { return !f.repeated && (free || f.sortable && f.always) }
	sortable := func(f bookField) bool { return !f.repeated && (free || f.sortable) && f.path != "id" }
	direction := func() string { return pick(g, "", " asc", " desc", " DESC") }
	if free && g.IntN(2) == 0 {
		q.text, q.ordered = g.grouping(where, direction), true
	} else {
		if q.text = "from TYPE b" + where; g.IntN(2) == 0 {
			columns := g.some(3, func() string { return "b." + g.field(projectable).path })
			if !g.wild {
				columns = slices.Compact(slices.Sorted(slices.Values(columns)))
			}
			q.text = "select " + strings.Join(columns, ", ") + " " + q.text
		}
		if q.ordered = g.IntN(3) > 0; q.ordered {
			var order []string
			for range g.IntN(3) {
				f, way := g.field(sortable), direction()
				if !g.wild && !f.always {
					way = " desc"
				}
				if !slices.ContainsFunc(order, func(o string) bool { return strings.Contains(o, f.path) }) {
					order = append(order, g.name(f)+way)
				}
			}
			q.text += " order by " + strings.Join(append(order, "id"+direction()), ", ")
		}
	}
	if q.ordered = q.ordered || g.wild && !g.fullText; q.ordered && g.IntN(2) == 0 && (g.wild || !g.mixed) {
		q.offset, q.size = g.IntN(8), g.IntN(12)
	}
	return q
}

func (g *generator) grouping(where string, direction func() string) string {
	aggregate := func() string {
		function := pick(g, "count", "sum", "avg", "min", "MAX")
		return function + "(" + g.name(g.field(func(f bookField) bool {
			return (f.sums || function != "sum" && function != "avg") && (g.wild || !f.repeated)
		})) + ")"
	}
	var keys, order []string
	for range g.IntN(3) {
		if f := g.field(func(f bookField) bool { return !f.repeated }); !slices.Contains(keys, f.path) {
			keys, order = append(keys, f.path), append(order, f.path+direction())
		}
	}
	columns := slices.Compact(slices.Sorted(slices.Values(append(g.some(3, aggregate), keys...))))
	s := "select " + strings.Join(columns, ", ") + " from TYPE b" + where
	if len(keys) == 0 {
		return s
	}
	if s += " group by " + strings.Join(keys, ", "); g.IntN(2) == 0 {
		s += " having " + pick(g, "count(id) > 2", "max(year) >= 5", "sum(price) < 20 or min(id) = 0", "avg(price) between 3.5 and 6", "min(title) = 'Dune'")
	}
	return s + " order by " + pick(g, "", "", "count(sold) desc, ", "max(sold), ") + strings.Join(order, ", ")
}
