package search

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/gridcheck/gridcheck/reference/internal/ickle"
)

const (
	maxTests   = 1024
	maxPattern = 1000 // bytes of a LIKE pattern, a wildcard or a regular expression
)

// binder turns the syntax of WHERE or HAVING into a condition.
type binder struct {
	plan   *Plan
	having bool
}

func (b binder) condition(c *ickle.Condition) (*condition, error) {
	return join(some, c.Any, func(c ickle.Conjunction) (*condition, error) { return join(all, c.All, b.factor) })
}

func join[T any](op operator, items []T, bind func(T) (*condition, error)) (*condition, error) {
	joined := &condition{operator: op}
	for _, item := range items {
		c, err := bind(item)
		if err != nil || len(items) == 1 {
			return c, err
		}
		joined.operands = append(joined.operands, c)
	}
	return joined, nil
}

func negated(c *condition, negate bool) *condition {
	if negate {
		return &condition{operator: none, operands: []*condition{c}}
	}
	return c
}

func (b binder) factor(f ickle.Factor) (c *condition, err error) {
	switch {
	case f.Group != nil:
		c, err = b.condition(f.Group)
	case f.Predicate != nil:
		c, err = b.predicate(f.Predicate)
	default:
		c = negated(&condition{operator: all}, strings.EqualFold(f.Constant, "false"))
	}
	return negated(c, f.Signs.Negate()), err
}

func (b binder) add(t test, at ickle.Position) (*condition, error) {
	if t.id = len(b.plan.tests); t.id == maxTests {
		return nil, ickle.Errorf(at, "a query has at most %d predicates", maxTests)
	}
	b.plan.tests = append(b.plan.tests, &t)
	return &condition{operator: leaf, test: &t}, nil
}

// subject returns a test that lacks only what to look for.
func (b binder) subject(c ickle.Column) (t test, err error) {
	if !b.having {
		if c.Function != "" {
			return t, ickle.Errorf(c.Pos, "an aggregate belongs in HAVING, not in WHERE")
		}
		t.column = -1
		t.field, err = b.plan.resolve(*c.Path)
		return t, err
	}
	if t.column, err = b.plan.column(c, "HAVING"); err != nil {
		return t, err
	}
	col := b.plan.columns[t.column]
	if t.field = (&field{name: col.title(), kind: col.kind()}); col.function == "" || col.function == "MIN" || col.function == "MAX" {
		t.field.last = col.field.last
	}
	return t, nil
}

func (b binder) predicate(p *ickle.Predicate) (*condition, error) {
	t, err := b.subject(p.Column)
	if err != nil {
		return nil, err
	}
	f, at, negate := t.field, p.Column.Pos, p.Not
	switch {
	case p.Text != nil:
		return textBinder{b, t, 1}.text(*p.Text)
	case f.analyzed():
		err = ickle.Errorf(at, "%s is analyzed text, so search it with a colon: %[1]s : 'word'", f.name)
	case p.Null:
		t.matcher, negate = present{}, !p.IsNot
	case f.kind == binary:
		err = ickle.Errorf(at, "%s is a message or bytes, which can only be tested with IS NULL", f.name)
	case p.Like != nil:
		t.matcher, err = like(f, *p.Like, p.Escape)
	case p.In != nil:
		t.matcher, err = oneOf(f, p.In...)
	case p.Between != nil:
		t.matcher, err = between(f, &p.Between[0], &p.Between[1], true, true)
	case p.Operator == "<", p.Operator == "<=":
		t.matcher, err = between(f, nil, p.Operand, true, p.Operator == "<=")
	case p.Operator == ">", p.Operator == ">=":
		t.matcher, err = between(f, p.Operand, nil, p.Operator == ">=", true)
	default:
		t.matcher, err = oneOf(f, *p.Operand)
		negate = p.Operator != "="
	}
	if err != nil {
		return nil, err
	}
	c, err := b.add(t, at)
	return negated(c, negate), err
}

func (f *field) literal(l ickle.Literal) (value, error) {
	v, ok := parse(f.kind, f.last, f.analyzer.fold(l.String()))
	if ok {
		return v, nil
	}
	var wanted string
	switch {
	case f.last == nil:
		wanted = map[bool]string{true: "number", false: "integer"}[f.kind == double]
	case f.last.Kind() == protoreflect.EnumKind:
		wanted = string(f.last.Enum().FullName())
	default:
		wanted = f.last.Kind().String()
	}
	return v, ickle.Errorf(l.Pos, "%.100q is no %s, which %s needs", l, wanted, f.name)
}

func oneOf(f *field, literals ...ickle.Literal) (points, error) {
	values := make(points, len(literals))
	for i, l := range literals {
		var err error
		if values[i], err = f.literal(l); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(values, compare)
	return slices.Compact(values), nil
}

func between(f *field, from, to *ickle.Literal, withFrom, withTo bool) (s span, err error) {
	s.withFrom, s.withTo = withFrom, withTo
	if from != nil {
		s.from, err = f.literal(*from)
	}
	if to != nil && err == nil {
		s.to, err = f.literal(*to)
	}
	return s, err
}

func like(f *field, l ickle.Literal, escape *ickle.Literal) (matcher, error) {
	if f.kind != text {
		return nil, ickle.Errorf(l.Pos, "LIKE needs a string, which %s is not", f.name)
	}
	mark := '\\'
	if escape != nil {
		if utf8.RuneCountInString(escape.String()) != 1 {
			return nil, ickle.Errorf(escape.Pos, "ESCAPE needs one character")
		}
		mark, _ = utf8.DecodeRuneInString(f.analyzer.fold(escape.String()))
	}
	return wildcard(f.analyzer.fold(l.String()), '%', '_', mark, l.Pos)
}

func wildcard(s string, many, one, escape rune, at ickle.Position) (matcher, error) {
	if len(s) > maxPattern {
		return nil, ickle.Errorf(at, "a pattern has at most %d bytes", maxPattern)
	}
	var expression strings.Builder
	escaped := false
	for i, r := range s {
		switch {
		case !escaped && r == escape && i+utf8.RuneLen(r) < len(s):
			escaped = true
			continue
		case !escaped && r == many:
			expression.WriteString(".*")
		case !escaped && r == one:
			expression.WriteString(".")
		default:
			expression.WriteString(regexp.QuoteMeta(string(r)))
		}
		escaped = false
	}
	return compilePattern(expression.String(), at)
}

func compilePattern(expression string, at ickle.Position) (matcher, error) {
	// Alone first, so that a stray parenthesis cannot escape the anchors.
	bare, err := regexp.Compile(expression)
	var anchored *regexp.Regexp
	if err == nil {
		anchored, err = regexp.Compile(`(?s)^(?:` + expression + `)$`)
	}
	if err != nil {
		return nil, ickle.Errorf(at, "%.200s", err)
	}
	prefix, _ := bare.LiteralPrefix()
	return pattern{anchored, prefix}, nil
}
