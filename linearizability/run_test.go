package linearizability

import (
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
	"github.com/gridcheck/gridcheck/reference"
	"github.com/gridcheck/gridcheck/spec"
)

func startServer(t *testing.T, o reference.Options) *reference.Server {
	t.Helper()
	server, err := reference.Start(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	return server
}

// flaw stands between the harness and a correct server.
type flaw func(w http.ResponseWriter, r *http.Request, server http.Handler)

func startFlawed(t *testing.T, f flaw) string {
	t.Helper()
	root, err := url.Parse(startServer(t, reference.Options{}).URL())
	if err != nil {
		t.Fatal(err)
	}
	proxy := httputil.NewSingleHostReverseProxy(root)
	proxy.Transport = &http.Transport{MaxIdleConnsPerHost: 32}
	proxy.ErrorHandler = func(w http.ResponseWriter, _ *http.Request, _ error) { w.WriteHeader(http.StatusBadGateway) }
	front := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { f(w, r, proxy) }))
	t.Cleanup(front.Close)
	return front.URL
}

func runOn(ctx context.Context, t *testing.T, d *target.Description, o Options) *report.Report {
	t.Helper()
	if err := d.Prepare(); err != nil {
		t.Fatal(err)
	}
	o.Target, o.Seed = d, 1
	if o.Dir == "" {
		o.Dir = t.TempDir()
	}
	rep, err := Run(ctx, o)
	if err != nil {
		t.Fatal(err)
	}
	return rep
}

func wantNothingLeft(t *testing.T, root string) {
	t.Helper()
	for _, path := range []string{"/rest/v2/caches", "/rest/v2/counters"} {
		answer, err := http.Get(root + path)
		if err != nil {
			t.Fatal(err)
		}
		body, _ := io.ReadAll(answer.Body)
		answer.Body.Close()
		if strings.Contains(string(body), `"gc`) {
			t.Errorf("the run left %s", body)
		}
	}
}

func TestACorrectServerPassesWithOnlyAURL(t *testing.T) {
	t.Parallel()
	root, dir := startServer(t, reference.Options{}).URL(), t.TempDir()
	rep := runOn(t.Context(), t, &target.Description{URLs: []string{root}}, Options{
		Workloads: []string{"writes-deny", "counter-bounded", "counter-weak"}, Faults: []string{"none", "kill"}, Rounds: 2, Dir: dir,
	})
	if rep.Summary != (report.Summary{Passed: 3, Skipped: 3}) || rep.Verdict != "conforms (partial)" {
		t.Errorf("got %s: %+v", rep.Verdict, rep.Scenarios)
	}
	if got := strings.Join(rep.Tables[0].Rows[0], " "); got != "writes-deny regular-register register" {
		t.Errorf("the table begins with %q", got)
	}
	again, err := Check(t.Context(), filepath.Join(dir, rep.Scenarios[0].Links[0].Path), CheckOptions{})
	if err != nil || again.ExitCode() != report.ExitConforms {
		t.Errorf("the saved history got %+v, %v", again, err)
	}
	wantNothingLeft(t, root)
}

func isEntry(r *http.Request) bool {
	return strings.HasPrefix(r.URL.Path, "/rest/v2/caches/") && strings.Count(r.URL.Path, "/") == 5
}

// every applies a flaw to every n-th of the requests that match.
func every(n int64, matches func(*http.Request) bool, f flaw) flaw {
	var seen atomic.Int64
	return func(w http.ResponseWriter, r *http.Request, server http.Handler) {
		if matches(r) && seen.Add(1)%n == 0 {
			f(w, r, server)
		} else {
			server.ServeHTTP(w, r)
		}
	}
}

func entry(method string) func(*http.Request) bool {
	return func(r *http.Request) bool { return r.Method == method && isEntry(r) }
}

func addition(r *http.Request) bool { return r.URL.Query().Get("action") == "add" }

func acknowledge(w http.ResponseWriter, _ *http.Request, _ http.Handler) {
	w.WriteHeader(http.StatusNoContent)
}

func twice(w http.ResponseWriter, r *http.Request, server http.Handler) {
	server.ServeHTTP(httptest.NewRecorder(), r)
	server.ServeHTTP(w, r)
}

func TestFlawsAreFound(t *testing.T) {
	t.Parallel()
	var copies sync.Map
	fromACopy := func(w http.ResponseWriter, r *http.Request, server http.Handler) {
		fresh := httptest.NewRecorder()
		server.ServeHTTP(fresh, r)
		old, _ := copies.LoadOrStore(r.URL.Path, fresh)
		w.WriteHeader(old.(*httptest.ResponseRecorder).Code)
		_, _ = w.Write(old.(*httptest.ResponseRecorder).Body.Bytes())
	}
	for name, test := range map[string]struct {
		workload string
		flaw     flaw
		want     string
	}{
		"a dropped write":     {"writes-deny", every(3, entry(http.MethodPut), acknowledge), "an acknowledged write is lost"},
		"a stale read":        {"writes-default", every(5, entry(http.MethodGet), fromACopy), "line "},
		"a dropped POST":      {"register-local", every(10, entry(http.MethodPost), acknowledge), "line "},
		"an addition doubled": {"counter-strong", every(20, addition, twice), "line "},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			rep := runOn(t.Context(), t, &target.Description{URLs: []string{startFlawed(t, test.flaw)}},
				Options{Workloads: []string{test.workload}, Faults: []string{"none"}, Dir: dir, Command: "gridcheck"})
			res := rep.Scenarios[0]
			if rep.ExitCode() != report.ExitFails || !strings.Contains(res.Message, test.want) || len(res.Links) != 2 {
				t.Fatalf("got %s: %+v", rep.Verdict, res)
			}
			if res.Again != "gridcheck --workload "+test.workload+" --fault none --seed 1" {
				t.Errorf("the hint is %q", res.Again)
			}
			for _, link := range res.Links {
				if _, err := os.Stat(filepath.Join(dir, link.Path)); err != nil {
					t.Error(err)
				}
			}
		})
	}
}

func TestKnownFailuresApply(t *testing.T) {
	t.Parallel()
	broken := startFlawed(t, every(3, entry(http.MethodPut), acknowledge))
	correct := startServer(t, reference.Options{}).URL()
	for _, test := range []struct {
		root, entry string
		want        report.Status
		code        int
	}{
		{broken, "scenarios: [history/writes-deny], message: write is lost", report.Known, 0},
		{broken, "scenarios: [history/writes-deny], message: not atomic", report.Failed, 1},
		{correct, "scenarios: [history/writes-deny]", report.Failed, 1},
		{correct, "scenarios: [history/writes-deny], sometimes: true", report.Passed, 0},
		{correct, "scenarios: [history/writes-gone]", report.Passed, 1},
	} {
		list := filepath.Join(t.TempDir(), "known.yaml")
		if err := os.WriteFile(list, []byte("{format: 1, failures: [{reason: r, "+test.entry+"}]}"), 0o600); err != nil {
			t.Fatal(err)
		}
		rep := runOn(t.Context(), t, &target.Description{URLs: []string{test.root}, KnownFailures: list},
			Options{Workloads: []string{"writes-deny"}, Faults: []string{"none"}})
		if rep.Scenarios[0].Status != test.want || rep.ExitCode() != test.code {
			t.Errorf("%s: got %s, %+v", test.entry, rep.Verdict, rep.Scenarios[0])
		}
	}
}

func TestAFaultThatNeverTakesHoldIsInconclusive(t *testing.T) {
	t.Parallel()
	idle := []string{"go", "version"}
	hooks := &target.Hooks{Kill: idle, Start: idle}
	var join []string
	for _, name := range []string{"a", "b", "c"} {
		node := startServer(t, reference.Options{NodeName: name, ClusterListen: "127.0.0.1:0", Join: join})
		join, hooks.Nodes = []string{node.ClusterAddress()}, append(hooks.Nodes, target.Node{Name: name, URL: node.URL()})
	}
	d := &target.Description{Hooks: hooks, Timeouts: target.Timeouts{Settle: 5 * time.Second}}
	rep := runOn(t.Context(), t, d, Options{Workloads: []string{"writes-deny"}, Faults: []string{"kill"}, Disruptive: true})
	if rep.ExitCode() != report.ExitInconclusive || !strings.Contains(rep.Scenarios[0].Message, "never took hold") {
		t.Errorf("got %s: %+v", rep.Verdict, rep.Scenarios)
	}
	wantNothingLeft(t, hooks.Nodes[0].URL)
}

func TestAnInterruptedRunCleansUp(t *testing.T) {
	t.Parallel()
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	root := startFlawed(t, every(50, addition, func(w http.ResponseWriter, r *http.Request, server http.Handler) {
		interrupt()
		server.ServeHTTP(w, r)
	}))
	rep := runOn(ctx, t, &target.Description{URLs: []string{root}}, Options{Workloads: []string{"writes-deny", "counter-weak"}, Duration: time.Hour})
	if rep.ExitCode() != report.ExitCouldNotRun || rep.Aborted != "interrupted" || rep.Summary.Failed > 0 {
		t.Errorf("got %s: %+v", rep.Verdict, rep.Scenarios)
	}
	wantNothingLeft(t, root)
}

func TestEveryPromiseIsInTheCatalogue(t *testing.T) {
	catalogue, err := spec.LoadCatalogue()
	if err != nil {
		t.Fatal(err)
	}
	for id := range Coverage(supportedProfile) {
		if _, ok := catalogue.Requirement(id); !ok {
			t.Errorf("unknown requirement %s", id)
		}
	}
}
