package ickle

import (
	"errors"
	"strings"
	"testing"
)

func TestMistakesNameTheirPlace(t *testing.T) {
	for query, want := range map[string]string{
		"from a.B where":                                   "line 1, column 15: the query ends too early",
		"from a.B where x == 1":                            `line 1, column 19: "=" is not expected here`,
		"from a.B\nwhere x in (1, )":                       `line 2, column 16: ")" is not expected here`,
		"from a.B b join b.c d":                            `line 1, column 12: "join" is not expected here`,
		"from a.B where x = 'open":                         "line 1, column 20: ",
		"from a.B where " + strings.Repeat("(", 5000):      "line 1, column 48: parentheses nest more than 32 deep",
		"from a.B where " + strings.Repeat("!", MaxLength): "the limit is 65536",
		"from a.B where x = '\xff'":                        "UTF-8",
	} {
		if _, err := Parse(query); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.50q: got %v, want %s", query, err, want)
		}
	}
}

func TestAStringIsNeverSyntax(t *testing.T) {
	for literal, want := range map[string]string{
		`'it''s'`: "it's", `"a\"b"`: `a"b`, `'or'`: "or", `'\\'`: `\`, `'50\%'`: `50\%`, `'a""b'`: `a""b`, `''`: "", `'('`: "(", `-1.5e3`: "-1.5e3",
	} {
		s, err := Parse("\uFEFFFrom a.B wHere x = " + literal + ";")
		if err != nil {
			t.Errorf("%s: %v", literal, err)
		} else if got := s.Where.Any[0].All[0].Predicate.Operand.String(); got != want {
			t.Errorf("%s: got %q, want %q", literal, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("select b.x, count(*) from a.B b where not (x in (1, 'a') or y : (+'a'~1 -/b/ ['c' to *})^2) group by x having sum(y) > 1 order by x desc")
	f.Add(`delete from B where x not like "a\"%" escape '!' && y is not null`)
	f.Fuzz(func(t *testing.T, query string) {
		_, err := Parse(query)
		if placed, ok := errors.AsType[*Error](err); err != nil && (!ok || placed.At.Line < 1) {
			t.Errorf("%q: the error has no place: %v", query, err)
		}
	})
}
