package conformance

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"testing/fstest"
	"time"

	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
)

const fakePassword = "opensesame-4711"

// fakeGrid is just enough of a server to run small features on. A few keys make it misbehave.
type fakeGrid struct {
	mu     sync.Mutex
	caches map[string]map[string]string
	// stalled makes it leave every request unanswered.
	stalled bool
	// stuck makes it rebalance for ever. Its first life as a process does that.
	stuck atomic.Bool
	// reached is told of each GET of the key "slow".
	reached chan struct{}
}

func newFakeGrid() *fakeGrid {
	return &fakeGrid{caches: map[string]map[string]string{"precious": {"k": "v"}}, reached: make(chan struct{}, 100)}
}

func (g *fakeGrid) names() []string {
	g.mu.Lock()
	defer g.mu.Unlock()
	return slices.Sorted(maps.Keys(g.caches))
}

func (g *fakeGrid) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body)
	cache, key, _ := strings.Cut(strings.TrimPrefix(r.URL.Path, "/rest/v2/caches/"), "/")
	g.mu.Lock()
	g.stalled = g.stalled || key == "stall"
	stalled := g.stalled
	g.mu.Unlock()
	switch _, password, _ := r.BasicAuth(); {
	case stalled || key == "slow":
		if key == "slow" {
			g.reached <- struct{}{}
		}
		<-r.Context().Done()
	case strings.HasSuffix(r.URL.Path, "/health/status"):
		fmt.Fprint(w, "HEALTHY")
	case password != fakePassword:
		w.Header().Set("WWW-Authenticate", `Basic realm="fake"`)
		w.WriteHeader(http.StatusUnauthorized)
	case r.URL.Path == "/rest/v2/caches":
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(g.names())
	case r.URL.Path == "/rest/v2/container":
		fmt.Fprint(w, `{"node_address": "n1", "cluster_members": ["n1"]}`)
	case r.URL.Path == "/rest/v2/container/health" && firstTime():
		g.stuck.Store(true)
		fallthrough
	case r.URL.Path == "/rest/v2/container/health":
		fmt.Fprintf(w, `{"cluster_health": {"node_names": ["n1"]}, "cache_health": [{"cache_name": "c", "status": %q}]}`, map[bool]string{false: "HEALTHY", true: "HEALTHY_REBALANCING"}[g.stuck.Load()])
	case key == "echo":
		w.Header().Set("X-Seen", r.Header.Get("Authorization"))
		w.WriteHeader(http.StatusBadRequest)
		fmt.Fprintf(w, "%s %s <script>alert(1)</script> ]]> \x1b[2J\x00\xff", password, r.Header.Get("Authorization"))
	case key == "teapot":
		w.WriteHeader(http.StatusTeapot)
	case key == "crash-once" && firstTime():
		os.Exit(1)
	default:
		g.serveCache(w, r.Method, cache, key, string(body))
	}
}

// firstTime is true once over all lives of a fake process.
func firstTime() bool {
	return os.Mkdir(os.Getenv("FAKE_MARKER"), 0o700) == nil
}

func (g *fakeGrid) serveCache(w http.ResponseWriter, method, cache, key, body string) {
	g.mu.Lock()
	defer g.mu.Unlock()
	entries := g.caches[cache]
	switch value, found := entries[key]; {
	case key == "" && method == http.MethodPost:
		g.caches[cache] = map[string]string{}
	case entries != nil && key == "" && method == http.MethodDelete:
		delete(g.caches, cache)
	case entries != nil && method == http.MethodPut:
		entries[key] = body
		w.Header().Set("ETag", "1")
		w.WriteHeader(http.StatusNoContent)
	case found:
		w.Header().Set("ETag", "1")
		w.Header().Set("Content-Type", "text/plain")
		fmt.Fprint(w, value)
	default:
		w.WriteHeader(http.StatusNotFound)
	}
}

// TestMain lets the test binary stand in for a server that the harness starts.
func TestMain(m *testing.M) {
	if address := os.Getenv("FAKE_LISTEN"); address != "" {
		if os.Getenv("FAKE_STUBBORN") != "" {
			signal.Ignore(syscall.SIGTERM)
		}
		fmt.Fprintln(os.Stderr, http.ListenAndServe(address, newFakeGrid()))
		os.Exit(1)
	}
	os.Exit(m.Run())
}

func serve(t *testing.T, h http.Handler) *target.Description {
	t.Helper()
	server := httptest.NewServer(h)
	t.Cleanup(server.Close)
	return &target.Description{URLs: []string{server.URL}, Login: target.Login{User: "admin", Password: fakePassword}}
}

func fakeProcess(t *testing.T) *target.Description {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	return &target.Description{
		Name: "fake", Login: target.Login{User: "admin", Password: fakePassword},
		Timeouts: target.Timeouts{Request: time.Second},
		Processes: &target.Processes{Command: []string{self}, Env: map[string]string{
			"FAKE_LISTEN": "{{.Host}}:{{.Port}}", "FAKE_MARKER": filepath.Join(t.TempDir(), "marker"),
		}},
	}
}

// scenario is one that starts with a cache and goes on with the steps. Tags may precede its name.
func scenario(name string, steps ...string) string {
	tags := "@ENTRY-001"
	for strings.HasPrefix(name, "@") {
		var tag string
		tag, name, _ = strings.Cut(name, " ")
		tags += " " + tag
	}
	return fmt.Sprintf("%s\nScenario: %s\nGiven a local cache\n%s\n", tags, name, strings.Join(steps, "\n"))
}

var (
	passes = scenario("passes", `Given the entry "k" is "v"`, `Then the entry "k" is "v"`)
	fails  = scenario("fails", `Given the entry "k" is "v"`, `Then the entry "k" is "w"`)
)

type outcome struct {
	*report.Report
	output string
}

func (o outcome) result(t *testing.T, id string) report.Result {
	t.Helper()
	i := slices.IndexFunc(o.Scenarios, func(r report.Result) bool { return strings.HasSuffix(r.ID, "/"+id) })
	if i < 0 {
		t.Fatalf("no result for %s in:\n%s", id, o.output)
	}
	return o.Scenarios[i]
}

func (o outcome) want(t *testing.T, exitCode int, summary report.Summary) {
	t.Helper()
	if o.ExitCode() != exitCode || o.Summary != summary {
		t.Fatalf("want exit code %d with %s, got %d:\n%s", exitCode, summary, o.ExitCode(), o.output)
	}
}

func features(scenarios ...string) fstest.MapFS {
	return fstest.MapFS{"features/area/file.feature": {Data: []byte("Feature: F\n" + strings.Join(scenarios, ""))}}
}

func judge(ctx context.Context, t *testing.T, o Options, scenarios ...string) outcome {
	t.Helper()
	if err := o.Target.Prepare(); err != nil {
		t.Fatal(err)
	}
	var output strings.Builder
	o.Output, o.Command = &output, "gridcheck run"
	if len(scenarios) > 0 {
		o.Features = features(scenarios...)
	}
	r, err := Run(ctx, o)
	if err != nil {
		t.Fatal(err)
	}
	return outcome{r, output.String()}
}

func wantText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("want %q in:\n%s", part, text)
		}
	}
}

func writeFile(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file.yaml")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}
