package reference_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/gridcheck/gridcheck/reference"
	fake "github.com/gridcheck/gridcheck/reference/internal/store/storetest"
)

const numberSchema = `package t; /** @Indexed */ message N { /** @Basic */ optional int32 n = 1; optional int32 one = 2 [default = 1]; }`

func putNumbers(t *testing.T, cache string, count int) {
	for n := 1; n <= count; n++ {
		req, _ := http.NewRequest("PUT", fmt.Sprint(cache, "/k", n), strings.NewReader(fmt.Sprintf(`{"_type":"t.N","n":%d}`, n)))
		req.Header.Set("Content-Type", "application/json")
		resp, err := http.DefaultClient.Do(req)
		if err != nil || resp.StatusCode != http.StatusNoContent {
			t.Fatal(resp, err)
		}
	}
}

func numberCache(t *testing.T, s *reference.Server, attributes, elements string) string {
	exchange(t, "PUT", s.URL()+"/rest/v2/schemas/t.proto", numberSchema)
	cache := s.URL() + "/rest/v2/caches/c"
	if resp, text := exchange(t, "POST", cache, `<distributed-cache `+attributes+`>`+elements+
		`<indexing><indexed-entities><indexed-entity>t.N</indexed-entity></indexed-entities></indexing></distributed-cache>`); resp.StatusCode != http.StatusOK {
		t.Fatal(text)
	}
	return cache
}

func searchURL(cache, query string) string {
	return cache + "?action=search&query=" + url.QueryEscape(query)
}

func TestASearchFindsWhatOnlyASharedStoreHasOnce(t *testing.T) {
	m := new(fake.Map)
	stores := map[string]reference.StoreOpener{"Map": func(string, map[string]string) (reference.Store, error) { return m, nil }}
	const elements = `<memory max-count="5"/><persistence><store class="Map" shared="true"/></persistence>`
	a := startNode(t, reference.Options{NodeName: "a", ClusterListen: "127.0.0.1:0", Stores: stores})
	b := startNode(t, reference.Options{NodeName: "b", Join: []string{a.ClusterAddress()}, Stores: stores})
	cache := numberCache(t, a, "", elements)
	putNumbers(t, cache, 40)
	putNumbers(t, numberCache(t, startNode(t, reference.Options{Stores: stores}), "", elements), 100) // another cluster
	const total = "select count(n), sum(n) from t.N where n > 0"
	for _, s := range []*reference.Server{a, b} {
		wantAnswer(t, "GET", searchURL(s.URL()+"/rest/v2/caches/c", total), "", 200, `{"COUNT(n)":100,"SUM(n)":5050}`)
	}
}

func TestNoHitIsDoubledOrMissedDuringARebalance(t *testing.T) {
	first := startNode(t, reference.Options{NodeName: "a", ClusterListen: "127.0.0.1:0"})
	cache := numberCache(t, first, `owners="1"`, "")
	putNumbers(t, cache, 1000)
	moved := make(chan error, 1)
	go func() {
		var err error
		var joined []*reference.Server
		for i := 0; i < 3 && err == nil; i++ {
			var s *reference.Server
			if s, err = reference.Start(t.Context(), reference.Options{NodeName: fmt.Sprint("n", i), Join: []string{first.ClusterAddress()}}); err == nil {
				t.Cleanup(s.Close)
				joined = append(joined, s)
			}
		}
		for i := 0; i < len(joined) && err == nil; i++ {
			err = joined[i].Shutdown(t.Context())
		}
		moved <- err
	}()
	whileMoving := 0
	for len(moved) == 0 {
		for _, where := range []string{"n > 0", "one = 1"} { // by the index, and by a scan
			_, text := exchange(t, "GET", searchURL(cache, "select count(n), sum(n) from t.N where "+where), "")
			if !strings.Contains(text, `{"COUNT(n)":1000,"SUM(n)":500500}`) && !t.Failed() {
				t.Errorf("%s: %s", where, text)
			}
		}
		if _, health := exchange(t, "GET", cache+"?action=health", ""); health == "HEALTHY_REBALANCING" {
			whileMoving++
		}
	}
	if err := <-moved; err != nil || whileMoving == 0 {
		t.Errorf("%d rounds met a rebalance: %v", whileMoving, err)
	}
}

func TestAnIndexFindsWhatOnlyTheStoreHasAfterARestart(t *testing.T) {
	data := t.TempDir()
	s := startNode(t, reference.Options{Data: data})
	putNumbers(t, numberCache(t, s, `segments="4"`, `<memory max-count="5"/><persistence><file-store/></persistence>`), 100)
	if err := s.Shutdown(t.Context()); err != nil {
		t.Fatal(err)
	}
	cache := startNode(t, reference.Options{Data: data}).URL() + "/rest/v2/caches/c"
	for _, actions := range [][]string{nil, {"updateSchema"}, {"clear", "reindex"}} {
		for _, action := range actions {
			exchange(t, "POST", cache+"/search/indexes?action="+action, "")
		}
		if _, text := exchange(t, "GET", searchURL(cache, "select sum(n) from t.N where n > 50"), ""); !strings.Contains(text, `"SUM(n)":3775`) {
			t.Errorf("after %v: %s", actions, text)
		}
	}
}

func TestAnotherSitesPageCannotDeleteByGET(t *testing.T) {
	cache := numberCache(t, startNode(t, reference.Options{}), "", "")
	putNumbers(t, cache, 3)
	for _, c := range [][2]string{{"cross-site", "3"}, {"", "0"}} {
		req, _ := http.NewRequest("GET", searchURL(cache, "delete from t.N"), nil)
		req.Header.Set("Sec-Fetch-Site", c[0])
		resp, err := http.DefaultClient.Do(req)
		if err != nil {
			t.Fatal(err)
		}
		resp.Body.Close()
		if _, size := exchange(t, "GET", cache+"?action=size", ""); size != c[1] {
			t.Errorf("from %q: %s entries are left, want %s", c[0], size, c[1])
		}
	}
}
