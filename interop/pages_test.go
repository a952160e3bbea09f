package interop

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/conformance"
	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/internal/apipage"
	"github.com/gridcheck/gridcheck/reference"
)

// rendered returns a page as headless Chromium has it after its scripts have run, and fails on any complaint in its console.
func rendered(t *testing.T, url string) string {
	t.Helper()
	if os.Getenv("CHROMIUM") == "" {
		t.Skip("CHROMIUM does not name the browser")
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--user-data-dir=" + t.TempDir(),
		"--enable-logging=stderr", "--virtual-time-budget=20000", "--dump-dom", url,
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	var log strings.Builder
	cmd := exec.CommandContext(ctx, os.Getenv("CHROMIUM"), args...)
	cmd.Stderr = &log
	dom, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %s", err, &log)
	}
	if complaints := regexp.MustCompile(`.*:CONSOLE.*`).FindAllString(log.String(), 3); complaints != nil {
		t.Errorf("the console has %.600q", complaints)
	}
	return string(dom)
}

func wantInOrder(t *testing.T, page string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		var found bool
		if _, page, found = strings.Cut(page, part); !found {
			t.Fatalf("the page lacks %q, or has it too early", part)
		}
	}
}

func TestTheDocumentationRendersOffline(t *testing.T) {
	dir := t.TempDir()
	if err := conformance.WriteDocs(dir, nil); err != nil {
		t.Fatal(err)
	}
	page := rendered(t, "file://"+filepath.Join(dir, "index.html")+"#/Caches/listCacheSummaries")
	wantInOrder(t, page, `href="requirements.html"`, "?action=detailed", "Requirements:", `href="requirements.html#CACHE-`, `href="operations.html#listCacheSummaries"`, "One summary a cache.")
	if strings.Contains(page, "Could not render") || strings.Contains(page, "errors-wrapper") {
		t.Error("the renderer reports an error")
	}
}

func TestGriddServesTheReference(t *testing.T) {
	s, err := reference.Start(t.Context(), reference.Options{
		Users: []reference.User{{Name: "a", Password: "b", Roles: []string{"admin"}}},
		Pages: func() (map[string][]byte, error) { return apipage.Files(apipage.Extras{}) },
	})
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	wantInOrder(t, rendered(t, s.URL()+"/docs#/Caches/listCacheSummaries"), `href="openapi.yaml"`, "?action=detailed", "Permission:", "One summary a cache.")
}

func TestTheReportOpensWithItsVerdictAndShowsAnswersAsText(t *testing.T) {
	const markup = `</pre><img src=x onerror="document.title='run'"><script>document.title='run'</script>`
	timeline := &report.Timeline{Caption: markup, Lanes: []report.Lane{{Name: "A", Spans: []report.Span{{Slots: 1, Text: markup}}}}}
	r, dir := report.New("a server", "infinispan-15"), t.TempDir()
	r.Scenarios = []report.Result{
		{ID: "isolation/a", Name: "passes", Status: report.Passed, Timeline: timeline, Cells: []report.Cell{{Table: "Anomalies", Row: "r", Column: "c", Text: markup}}},
		{ID: "entries/b", Name: "is skipped", Status: report.Skipped, Message: "the reason " + markup},
		{ID: "entries/c", Name: "fails", Status: report.Failed, Message: markup, Exchanges: []report.Exchange{{Curl: "curl x", Status: 500, Headers: []string{markup}, Body: markup}}},
	}
	if r.Finish(); r.Write(dir) != nil {
		t.Fatal("the report was not written")
	}
	page := rendered(t, "file://"+filepath.Join(dir, "index.html"))
	wantInOrder(t, page, "<h1", "does not conform", "Areas", "Failures (1)", "curl x", "&lt;script&gt;", "Skipped (1)", "the reason", "Anomalies", `class="timeline"`, "Passed (1)")
	if tags := regexp.MustCompile(`(?s)<(img|script|link)|<title>run`).FindString(regexp.MustCompile(`title="[^"]*"`).ReplaceAllString(page, "")); tags != "" {
		t.Errorf("the page has %s", tags)
	}
}
