package interop

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gridcheck/gridcheck/reference"
)

var (
	searchSeed    = flag.Uint64("search.seed", 1, "of the generated books and queries")
	searchQueries = flag.Int("search.queries", 300, "how many queries to compare")
	searchPeer    = flag.String("search.peer", "", "the URL, with user and password, of a running Infinispan to use in place of a new one")
)

const (
	indexedPeer   = "Infinispan with an index"
	unindexedPeer = "Infinispan without an index"
)

var searchClient = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 32, DisableCompression: true}}

// library is a cache of books on some server.
type library struct {
	label, root, name string
	indexed           bool
}

func send(t testing.TB, method, url, contentType, body string) (int, []byte) {
	t.Helper()
	req, _ := http.NewRequest(method, url, strings.NewReader(body))
	req.Header.Set("Content-Type", contentType)
	resp, err := searchClient.Do(req)
	if err != nil {
		t.Fatal(err)
	}
	defer resp.Body.Close()
	answer, _ := io.ReadAll(resp.Body)
	return resp.StatusCode, answer
}

func (l library) must(t testing.TB, method, path, body string) {
	t.Helper()
	if status, answer := send(t, method, l.root+"/rest/v2/caches/"+l.name+path, "application/json", body); status > 204 {
		t.Fatalf("%s: %s %s: %d %s", l.label, method, path, status, answer)
	}
}

// newLibrary makes a distributed cache. storage is that of its index, if it is to have one.
func newLibrary(t testing.TB, label, root, schema, storage, more string) library {
	l := library{label, root, fmt.Sprintf("books%d_%x", os.Getpid(), rand.Uint32()), storage != ""}
	if schema = fmt.Sprintf(schema, l.name); l.indexed {
		more += fmt.Sprintf(`"indexing": {"enabled": true, "storage": %q, "indexed-entities": ["%s.Book"]},`, storage, l.name)
	} else {
		schema = regexp.MustCompile(`/\*\*.*\*/`).ReplaceAllString(schema, "")
	}
	at := root + "/rest/v2/schemas/" + l.name + ".proto"
	if status, answer := send(t, "PUT", at, "text/plain", schema); !bytes.Contains(answer, []byte(`"error":null`)) {
		t.Fatalf("%s: the schema: %d %s", label, status, answer)
	}
	l.must(t, "POST", "", `{"distributed-cache": {`+more+`"encoding": {"media-type": "application/x-protostream"}}}`)
	t.Cleanup(func() {
		l.must(t, "DELETE", "", "")
		send(t, "DELETE", at, "text/plain", "")
	})
	return l
}

func (l library) put(t testing.TB, id int, book map[string]any) {
	fields, _ := json.Marshal(book)
	l.must(t, "PUT", "/k"+strconv.Itoa(id), fmt.Sprintf(`{"_type": "%s.Book", %s`, l.name, fields[1:]))
}

// ask gives the count and then the hits, each in a canonical form.
func (l library) ask(t testing.TB, q search) []string {
	body, _ := json.Marshal(map[string]any{"query": strings.Replace(q.text, "TYPE", l.name+".Book", 1), "offset": q.offset, "max_results": q.size})
	status, answer := send(t, "POST", l.root+"/rest/v2/caches/"+l.name+"?action=search", "application/json", string(body))
	var result struct {
		Count int `json:"hit_count"`
		Hits  []struct{ Hit map[string]any }
	}
	if status != http.StatusOK || json.Unmarshal(answer, &result) != nil {
		return []string{fmt.Sprintf("%s answers %d %s", l.label, status, answer)}
	}
	hits := make([]string, len(result.Hits))
	for i, h := range result.Hits {
		delete(h.Hit, "_type")
		for name, v := range h.Hit {
			if f, ok := v.(float64); ok && (strings.HasPrefix(name, "AVG") || name == "SUM(weight)") {
				h.Hit[name] = fmt.Sprintf("%.13g", f) // the order of the additions shows in the last digits
			}
		}
		hits[i] = fmt.Sprint(h.Hit)
	}
	if !q.ordered {
		slices.Sort(hits)
	}
	return append([]string{fmt.Sprint(result.Count, " hits")}, hits...)
}

func startGridd(t testing.TB, o reference.Options) *reference.Server {
	s, err := reference.Start(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

func peerURL(t testing.TB) string {
	if *searchPeer != "" {
		return *searchPeer
	}
	p := infinispan(t)
	return strings.Replace(p.URL, "://", "://"+p.User+":"+p.Password+"@", 1)
}

// compareSearches puts the same books and queries to each library, and changes the books now and then.
// The first library has an index. skip tells whether one cannot answer the generator's last query.
func compareSearches(t *testing.T, g *generator, skip func(library) bool, libraries ...library) {
	const books = 200
	write := func(id int) {
		book := g.book(id)
		for _, l := range libraries {
			l.put(t, id, book)
		}
	}
	differences, telling, deleted, asked := 0, 0, 0, map[string]int{}
	compare := func(q search) []string {
		want := libraries[0].ask(t, q)
		for _, l := range libraries[1:] {
			if skip(l) {
				continue
			}
			got := l.ask(t, q)
			if asked[l.label]++; l.label == indexedPeer && g.mixed && strings.HasSuffix(got[0], " hits") {
				got[0] = want[0] // its count heeds only a part of such a query
			}
			if !slices.Equal(got, want) {
				at := 0
				for at < min(len(got), len(want))-1 && got[at] == want[at] {
					at++
				}
				t.Errorf("%s (offset %d, size %d), at %d:\n%s: %.300s\n%s: %.300s", q.text, q.offset, q.size, at, libraries[0].label, want[at], l.label, got[at])
				if differences++; differences == 25 {
					t.FailNow()
				}
			}
		}
		return want
	}
	for id := range books {
		write(id)
	}
	for i := range *searchQueries {
		if len(compare(g.search())) > 1 {
			telling++
		}
		if i%5 == 0 {
			write(g.IntN(books))
		}
		if i%50 == 49 {
			g.fullText, g.indexedOnly, g.nested, g.mixed, g.tested = false, false, false, false, []string{"id"}
			from := g.IntN(books)
			compare(search{text: fmt.Sprintf("delete from TYPE b where id between %d and %d and (%s)", from, from+10, g.condition(0, false)), size: -1})
			deleted++
		}
	}
	if telling < *searchQueries/2 {
		t.Errorf("only %d queries had hits", telling)
	}
	t.Logf("seed %d: %d queries, %d of them with hits, and %d deletions: %d differences in %v", *searchSeed, *searchQueries, telling, deleted, differences, asked)
}

func TestSearchIsTheSameWithoutAnIndexAndInACluster(t *testing.T) {
	alone := startGridd(t, reference.Options{Data: t.TempDir()}).URL()
	first := startGridd(t, reference.Options{NodeName: "a", ClusterListen: "127.0.0.1:0"})
	second := startGridd(t, reference.Options{NodeName: "b", Join: []string{first.ClusterAddress()}})
	g := &generator{Rand: rand.New(rand.NewPCG(*searchSeed, 0)), wild: true}
	compareSearches(t, g, func(l library) bool { return g.fullText && !l.indexed },
		newLibrary(t, "with an index", alone, bookSchema, "local-heap", ""),
		newLibrary(t, "without", alone, bookSchema, "", ""),
		newLibrary(t, "on disk", alone, bookSchema, "filesystem", `"segments": 4, "memory": {"max-count": 20}, "persistence": {"file-store": {}},`),
		newLibrary(t, "in a cluster", second.URL(), bookSchema, "local-heap", ""))
}

func TestSearchMatchesInfinispan(t *testing.T) {
	real, gridd := peerURL(t), startGridd(t, reference.Options{}).URL()
	g := &generator{Rand: rand.New(rand.NewPCG(*searchSeed, 0))}
	compareSearches(t, g, func(l library) bool { return g.fullText && !l.indexed || g.indexedOnly && l.label == unindexedPeer },
		newLibrary(t, "gridd with an index", gridd, bookSchema, "local-heap", ""),
		newLibrary(t, "gridd without", gridd, bookSchema, "", ""),
		newLibrary(t, indexedPeer, real, bookSchema, "local-heap", ""),
		newLibrary(t, unindexedPeer, real, bookSchema, "", ""))
}
