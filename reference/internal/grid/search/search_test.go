package search

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/gridcheck/gridcheck/reference/internal/media"
	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

const schema = `package t; /** @Indexed @TypeId(4242) */ message B {
	/** @Basic */ optional sint32 id = 1;
	/** @Keyword */ optional string s = 2;
	/** @Text */ repeated string text = 3;
	/** @Basic */ optional uint64 u = 4;
	/** @Basic */ optional double d = 5;
	/** @Basic(name="alias", indexNullAs="none") */ optional string named = 6;
	/** @Embedded */ optional B inner = 7;
	/** @Text(analyzer="custom") */ optional string odd = 8;
	optional int64 n = 9;
}`

// shelf is an index, and beside it the same entries for a scan.
type shelf struct {
	testing.TB
	model   atomic.Pointer[Model]
	index   *Index
	entries map[string]memory.Entry
}

func newShelf(t testing.TB, o IndexOptions) *shelf {
	s := &shelf{TB: t, entries: map[string]memory.Entry{}}
	s.define(schema)
	o.Segments, o.Model, o.Failed = 1, s.model.Load, func(err error) { t.Error(err) }
	s.index = NewIndex(o)
	t.Cleanup(func() { s.index.Close() })
	return s
}

func (s *shelf) define(text string) {
	s.model.Store(NewModel(media.Compile([]media.File{{Name: "t.proto", Text: text}}), []string{"t.B"}))
}

func (s *shelf) put(id int, fields string, lifespan int64) {
	stored, err := s.model.Load().schemas.Convert(fmt.Appendf(nil, `{"_type":"t.B","id":%d%s}`, id, fields), media.JSON, media.ProtoStream)
	if err != nil {
		s.Fatal(err)
	}
	s.entries[fmt.Sprint(id)] = memory.Entry{Value: stored, Lifespan: lifespan}
	s.index.Put(0, fmt.Sprint(id), s.entries[fmt.Sprint(id)])
}

func (s *shelf) update() {
	if err := s.index.Update(); err != nil {
		s.Fatal(err)
	}
}

// ask gives the hits or the error, on which the index and a scan must agree. The time is 100.
func (s *shelf) ask(query string) string {
	s.Helper()
	p, err := s.model.Load().Plan(query)
	if err != nil {
		return err.Error()
	}
	show := func(c *Collector) string {
		page, err := p.Merge([]Partial{c.Result()}, 0, 20)
		if err != nil {
			return err.Error()
		}
		hits, err := page.Hits()
		return fmt.Sprintf("%d %s %v", page.Count, hits, err)
	}
	scanned, indexed := p.Collector(20), p.Collector(20)
	for key, e := range s.entries {
		if err := scanned.Scan(s.Context(), 100, memory.Item{Key: key, Entry: e}); err != nil {
			s.Fatal(err)
		}
	}
	if p.entity == nil {
		return show(scanned)
	}
	if err := s.index.Search(s.Context(), indexed, []int{0}, 100, 0); err != nil {
		s.Fatal(err)
	}
	want, got := show(scanned), show(indexed)
	if got != want {
		s.Errorf("%s:\nthe index gives %.300s\na scan gives    %.300s", query, got, want)
	}
	return want
}

func (s *shelf) want(query, part string) {
	s.Helper()
	if got := s.ask(query); !strings.Contains(got, part) {
		s.Errorf("%.100s: got %.300s, want %s", query, got, part)
	}
}

func (s *shelf) fill() {
	s.put(-1, `,"s":"","text":["red fox","brown dog"],"u":18446744073709551615,"d":1e100,"n":9223372036854775807`, 0)
	s.put(2, `,"s":"50%","text":["red dog"],"u":1,"d":1,"named":"x","inner":{"inner":{"id":5}},"n":1`, 0)
	s.put(3, `,"s":"50x","text":["fox"],"d":-1e100`, 200)
	s.put(4, `,"s":"expired"`, 50)
	s.update()
}

func TestWhatInfinispanHasNoOneAnswerTo(t *testing.T) {
	s := newShelf(t, IndexOptions{})
	s.fill()
	for where, want := range map[string]string{
		"s = ''": "-1", "s < '5'": "-1", "s = 'expired'": "", `s like '50\%'`: "2", "s like '50!%' escape '!'": "2", "s like '%'": "-1 2 3",
		"u > 9223372036854775807": "-1", "not u > 1": "2 3", "id < 0": "-1", "alias = 'none'": "-1 3", "named is null": "-1 3",
		"inner is not null": "2", "inner.inner.id = 5": "2", "text : 'fox brown'~9": "", "text : 'brown dog'": "-1", "text : 'red red'~5": "",
		"text : (+'red' -'fox')": "2", "text : (+'fox' 'dog')": "-1 3", "text : ('dog' -'brown')": "2", "text : 'dog' and n = 1": "2", "text : '*'": "-1 2 3",
	} {
		var hits []string
		for id := range strings.FieldsSeq(want) {
			hits = append(hits, `{"id":`+id+"}")
		}
		s.want("select id from t.B where "+where+" order by id", fmt.Sprint(len(hits), " ", hits))
	}
	s.want("select u from t.B order by u", `[{"u":null} {"u":1} {"u":18446744073709551615}]`)
	s.want("select count(*), sum(d), count(text) from t.B", `{"COUNT(*)":3,"SUM(d)":1.0,"COUNT(text)":4}`)
	s.want("select distinct named from t.B", `2 [{"named":null} {"named":"x"}]`)
	s.want("select sum(n) from t.B", "SUM(n) does not fit 64 bits")
}

func TestRefusalsNameTheirCause(t *testing.T) {
	s := newShelf(t, IndexOptions{})
	for where, want := range map[string]string{
		"nope = 1":               `column 16: t.B has no field "nope"`,
		"id = 3000000000":        `column 21: "3000000000" is no sint32`,
		"odd : 'x'":              `no analyzer or normalizer "custom"`,
		"text : /a)|(b/":         "column 23: error parsing regexp",
		"text : 'fox'~3":         "2 edits",
		"text : 'a b'~101":       "100 places",
		"text : /(a{999}){999}/": "error parsing regexp",
		"s like '" + strings.Repeat("%", 1001) + "'":    "at most 1000 bytes",
		strings.Repeat("id = 1 or ", 1024) + "id = 1":   "at most 1024 predicates",
		"text : (" + strings.Repeat("'a'~1 ", 17) + ")": "at most 16 fuzzy",
	} {
		s.want("from t.B where "+where, want)
	}
}

func TestAnIndexFollowsItsSchema(t *testing.T) {
	s := newShelf(t, IndexOptions{})
	s.fill()
	for _, c := range []struct{ schema, where, want string }{
		{strings.Replace(schema, "@Keyword", "@Text", 1), "s : '50'", "1 ["},
		{strings.Replace(schema, "optional int64", "/** @Basic */ optional int64", 1), "n > 0", "2 ["},
		{strings.Replace(schema, "string s = 2", "int32 s = 2", 1), "s is null and id = 9", "0 ["},
		{strings.Replace(schema, "4242", "4243", 1), "id = 2", "0 ["},
		{"package other;", "id = 2", "no schema defines"},
		{schema, "s = '50%'", "1 ["},
	} {
		s.define(c.schema)
		s.want("from t.B where "+c.where, c.want)
		s.update()
		s.want("from t.B where "+c.where, c.want)
	}
}

func TestAnIndexStaysRightAndSmallAsItChurns(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "index")
	for _, o := range []IndexOptions{{}, {Folder: folder, Copies: true}} {
		s, r := newShelf(t, o), rand.New(rand.NewPCG(1, 2))
		for i := range 3000 {
			if id := r.IntN(300); r.IntN(4) == 0 {
				delete(s.entries, fmt.Sprint(id))
				s.index.Delete(0, fmt.Sprint(id))
			} else {
				s.put(id, fmt.Sprintf(`,"d":%d,"text":["w%d w%d"]`, r.IntN(50), r.IntN(4), r.IntN(4)), 0)
			}
			if i%40 == 0 {
				s.ask(fmt.Sprintf("from t.B where d > %d or text : 'w1 w2'^3", r.IntN(50)))
				s.ask(fmt.Sprintf("from t.B where d != %d", r.IntN(50)))
				s.ask(fmt.Sprintf("from t.B where d < %d order by d %s, id", r.IntN(50), []string{"asc", "desc"}[r.IntN(2)]))
			}
		}
		s.update()
		parts, records := s.index.view(0).parts, 0
		for _, p := range parts {
			records += len(p.records)
		}
		if len(parts) > 3*fanIn || records > 2*len(s.entries) {
			t.Errorf("%d entries take %d records in %d parts", len(s.entries), records, len(parts))
		}
		files, _ := os.ReadDir(folder)
		s.index.Close()
		if left, _ := os.ReadDir(folder); o.Folder != "" && (len(files) == 0 || len(left) > 0) {
			t.Errorf("the index had %d files, and left %d", len(files), len(left))
		}
	}
}

func TestAPageEndsWithinTheLimit(t *testing.T) {
	p, _ := newShelf(t, IndexOptions{}).model.Load().Plan("from t.B")
	for _, c := range []struct {
		hits, offset, size int
		fits               bool
	}{{5, 0, 1 << 30, true}, {MaxRows + 1, MaxRows - 10, 10, true}, {MaxRows + 1, MaxRows - 9, 10, false}} {
		if _, err := p.Merge([]Partial{{Count: c.hits}}, c.offset, c.size); (err == nil) != c.fits {
			t.Errorf("%+v: %v", c, err)
		}
	}
}

func FuzzQuery(f *testing.F) {
	f.Add("select b, s from t.B b where text : ('a b'~1 -/x/ ['a' to *]) or u in (1) order by d desc")
	f.Add("select s, count(b), avg(d) from t.B b where alias like '_%' group by s having max(id) > 1 or s is null order by count(*)")
	f.Add("select distinct b from t.B b")
	f.Add("select s from t.B b group by s having b = 1")
	f.Fuzz(func(t *testing.T, query string) {
		s := newShelf(t, IndexOptions{})
		s.fill()
		s.ask(query)
	})
}
