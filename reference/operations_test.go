package reference_test

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gridcheck/gridcheck/reference"
)

func TestLoggersChangeWhatIsLogged(t *testing.T) {
	log, data := &lockedLog{}, t.TempDir()
	n := startFormatsNode(t, reference.Options{Log: log, Data: data, Users: root})
	refuse := func(key string) { n.want(401, "GET", "/caches/c/"+key, "", basic("root", "wrong")...) }
	refuse("before")
	n.want(204, "PUT", "/logging/loggers/org.infinispan?level=trace", "", asRoot...)
	refuse("during%0A%22forged")
	n.want(204, "PUT", "/logging/loggers/org.infinispan.REST_ACCESS_LOG?appender=FILE", "", asRoot...)
	refuse("filed")
	n.want(204, "DELETE", "/logging/loggers/org.infinispan.REST_ACCESS_LOG", "", asRoot...)
	n.want(204, "DELETE", "/logging/loggers/org.infinispan", "", asRoot...)
	refuse("after")
	n.Close()
	keys := func(text string) (found string) {
		for line := range strings.Lines(text) {
			var record struct {
				Path   string
				Status int
			}
			if err := json.Unmarshal([]byte(line), &record); err != nil {
				t.Errorf("%v: %s", err, line)
			}
			if key, ok := strings.CutPrefix(record.Path, "/rest/v2/caches/c/"); ok && record.Status == 401 {
				found += key
			}
		}
		return found
	}
	file := must(os.ReadFile(filepath.Join(data, "log", "server.log")))
	if console, filed := keys(log.String()), keys(string(file)); console != "during%0A%22forged" || filed != "filed" {
		t.Errorf("the console has %q, and the file %q", console, filed)
	}
}

func TestAHeapDumpIsAFileInTheDataFolder(t *testing.T) {
	data := t.TempDir()
	var dump struct{ Filename string }
	answer := startFormatsNode(t, reference.Options{Data: data}).want(200, "POST", "/server/memory?action=heap-dump", "")
	if err := json.Unmarshal([]byte(answer), &dump); err != nil {
		t.Fatal(err)
	}
	if profile := must(os.ReadFile(filepath.Join(data, "dumps", filepath.Base(dump.Filename)))); !strings.HasPrefix(string(profile), "\x1f\x8b") {
		t.Errorf("%s is no profile", dump.Filename)
	}
}

func TestANamedServerHandsOverItsDataAndItsReportIsItsOwn(t *testing.T) {
	a := startFormatsNode(t, reference.Options{NodeName: "a", ClusterListen: "127.0.0.1:0"})
	b := startFormatsNode(t, reference.Options{NodeName: "b", ClusterListen: "127.0.0.1:0", Join: []string{a.ClusterAddress()}})
	a.want(200, "POST", "/caches/c", `<distributed-cache owners="1"/>`)
	keys := strings.Split("abcdefghijklmnopqrstuvwxyz", "")
	for _, key := range keys {
		a.want(204, "PUT", "/caches/c/"+key, key)
	}
	if report := unpackReport(a.want(200, "GET", "/server/report/b", "")); !strings.Contains(report, `"infinispan.node.name": "b"`) {
		t.Error("the report is not that of b")
	}
	a.want(404, "POST", "/cluster?action=stop&server=b&server=c", "")
	b.want(200, "GET", "/caches", "")
	a.want(204, "POST", "/cluster?action=stop&server=b", "")
	if err := b.Wait(); err != nil {
		t.Fatal(err)
	}
	for _, key := range keys {
		a.want(200, "GET", "/caches/c/"+key, "")
	}
	a.want(204, "POST", "/container?action=shutdown", "")
	a.want(503, "GET", "/container/health/status", "")
	a.want(204, "POST", "/server?action=stop", "")
	if err := a.Wait(); err != nil {
		t.Fatal(err)
	}
}

func TestAnIgnoredCacheIsIgnoredByItsAliasButNotOnceItIsNew(t *testing.T) {
	n := startFormatsNode(t, reference.Options{})
	n.want(200, "POST", "/caches/c", `<local-cache aliases="other"/>`)
	n.want(204, "POST", "/server/ignored-caches/c", "")
	n.want(503, "GET", "/caches/other/k", "")
	n.want(200, "DELETE", "/caches/c", "")
	n.want(200, "POST", "/caches/c", "")
	n.want(404, "GET", "/caches/c/k", "")
}

func TestSpansNameTheRouteAndNeverTheKey(t *testing.T) {
	got := &lockedLog{}
	collector := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/v1/traces" {
			must(got.Write(must(io.ReadAll(r.Body))))
		}
	}))
	defer collector.Close()
	t.Setenv("OTEL_BSP_SCHEDULE_DELAY", "10")
	n := startFormatsNode(t, reference.Options{TraceCollector: collector.URL})
	n.want(200, "POST", "/caches/loud", "")
	n.want(200, "POST", "/caches/quiet", `<local-cache><tracing enabled="false"/></local-cache>`)
	n.want(204, "PUT", "/caches/quiet/private", "")
	n.want(204, "PUT", "/caches/loud/private", "")
	var spans string
	until(t, "the span has come", func() bool {
		got.Lock()
		defer got.Unlock()
		spans = got.String()
		return strings.Contains(spans, "loud")
	})
	if !strings.Contains(spans, "PUT /rest/v2/caches/{cache}/{key}") || strings.Contains(spans, "quiet") || strings.Contains(spans, "private") {
		t.Errorf("got %q", spans)
	}
	wantRefusedStart(t, reference.Options{TraceCollector: "localhost:4318"}, "must be a URL")
}

func TestMetricsKeepApartCachesWhoseNamesDifferOnlyInPunctuation(t *testing.T) {
	n := startFormatsNode(t, reference.Options{NodeName: "n"})
	for _, name := range []string{"a-b", "a.b", "a%0Ab"} {
		n.want(200, "POST", "/caches/"+name, `<local-cache statistics="true"/>`)
	}
	n.want(204, "PUT", "/caches/a.b/k", "")
	_, metrics := exchange(t, "GET", n.URL()+"/metrics", "")
	for _, sample := range []string{`"a-b",node="n"} 0`, `"a.b",node="n"} 1`, `"a\nb",node="n"} 0`} {
		if want := "\nvendor_cache_manager_default_cache_a_b_statistics_stores{cache=" + sample + "\n"; !strings.Contains(metrics, want) {
			t.Errorf("the metrics lack %s", want)
		}
	}
}
