package conformance

import (
	"context"
	"encoding/base64"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gridcheck/gridcheck/conformance/report"
)

func TestAFailureSaysWhatToFixAndHowToSeeItAgain(t *testing.T) {
	o := judge(t.Context(), t, Options{Target: serve(t, newFakeGrid())}, passes, fails)
	o.want(t, report.ExitFails, report.Summary{Passed: 1, Failed: 1})
	wantText(t, o.output, "FAIL ENTRY-001  fails    features/area/file.feature:8", "PUT stores a value", "REST API, section",
		`want the body "w", got "v"`, `curl -u "$GRID_USER" http://127.0.0.1:`, "again: gridcheck run --only area/file/fails",
		"does not conform")
}

func TestOnlyAPassIsAPass(t *testing.T) {
	for name, c := range map[string]struct {
		scenario string
		status   report.Status
		exitCode int
		message  string
	}{
		"undefined step":        {scenario("it", "Then pigs fly"), report.Errored, 2, "0 steps are defined"},
		"unknown placeholder":   {scenario("it", `Then the entry "{k}" is absent`), report.Errored, 2, "{k} has no value"},
		"assertion too early":   {scenario("it", "Then the status is 200"), report.Errored, 2, "no request has been sent"},
		"panic in a step":       {scenario("it", "Given the entries:", "| k |"), report.Errored, 2, "index out of range"},
		"breach of contract":    {scenario("it", `When I GET "/rest/v2/caches/{cache}/teapot"`, "Then the status is 418"), report.Failed, 1, "status 418 is not in the contract"},
		"missing capability":    {scenario("@needs-wings it"), report.Skipped, 0, `capability "wings"`},
		"missing role":          {scenario("it", `Then as the observer the entry "k" is absent`), report.Skipped, 0, "no user with the role observer"},
		"too few nodes":         {scenario("@nodes-3 it"), report.Skipped, 0, "cluster of 3 nodes"},
		"missing set-up":        {scenario("@setup-tls it"), report.Skipped, 0, `no set-up "tls"`},
		"fault without a hook":  {scenario("it", "When node 1 is killed"), report.Skipped, 0, `cannot make the fault "kill"`},
		"disruptive, not ours":  {scenario("@disruptive it"), report.Skipped, 0, "--disruptive"},
		"scheme is not offered": {scenario("it", "Given the server offers Digest authentication"), report.Skipped, 0, "does not offer Digest"},
	} {
		t.Run(name, func(t *testing.T) {
			o := judge(t.Context(), t, Options{Target: serve(t, newFakeGrid())}, passes, c.scenario)
			if got := o.result(t, "it"); got.Status != c.status || o.ExitCode() != c.exitCode || !strings.Contains(got.Message, c.message) {
				t.Errorf("want %s with %q and exit code %d, got %s with %q and %d", c.status, c.message, c.exitCode, got.Status, got.Message, o.ExitCode())
			}
			if partial := c.status == report.Skipped; o.Partial != partial || strings.Contains(o.Verdict, "partial") != partial {
				t.Errorf("the verdict is %q", o.Verdict)
			}
		})
	}
}

func TestAClaimedCapabilityMustBeThere(t *testing.T) {
	d := serve(t, newFakeGrid())
	d.Capabilities = []string{"digest-authentication"}
	o := judge(t.Context(), t, Options{Target: d}, scenario("it", "Given the server offers Digest authentication"))
	o.want(t, report.ExitFails, report.Summary{Failed: 1})
}

func TestARunInWhichAllIsSkippedCouldNotRun(t *testing.T) {
	o := judge(t.Context(), t, Options{Target: serve(t, newFakeGrid())}, scenario("@disruptive it"))
	o.want(t, report.ExitCouldNotRun, report.Summary{Skipped: 1})
}

func TestOnlySelects(t *testing.T) {
	other := scenario("@ENTRY-006 other")
	for pattern, want := range map[string]int{
		"area": 2, "area/file/other": 1, "*/oth*": 1, "ENTRY-006": 1, "entry-006": 1, "ENTRY-*": 2,
		"features/area": 2, "features/area/file.feature": 2, "features/area/file.feature:3": 1,
	} {
		o := judge(t.Context(), t, Options{Target: serve(t, newFakeGrid()), Only: []string{pattern}}, passes, other)
		if o.Summary != (report.Summary{Passed: want}) {
			t.Errorf("%s: want %d scenarios, got %s", pattern, want, o.Summary)
		}
	}
}

func TestWrongOptionsAreRefusedBeforeAnythingRuns(t *testing.T) {
	for want, change := range map[string]func(*Options){
		`--only "are" selects no scenario`: func(o *Options) { o.Only = []string{"area", "are"} },
		`unknown profile "infinispan-99"`:  func(o *Options) { o.Target.Profile = "infinispan-99" },
		"datagrid-6 has no scenarios":      func(o *Options) { o.Target.Profile = "datagrid-6" },
		`unknown capability "digest"`:      func(o *Options) { o.Target.Capabilities = []string{"digest"} },
		"known failures: open":             func(o *Options) { o.Target.KnownFailures = filepath.Join(t.TempDir(), "missing") },
	} {
		o := Options{Target: serve(t, newFakeGrid()), Features: features(passes)}
		if err := o.Target.Prepare(); err != nil {
			t.Fatal(err)
		}
		change(&o)
		if _, err := Run(t.Context(), o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error with %q, got %v", want, err)
		}
	}
}

func TestKnownFailures(t *testing.T) {
	for name, c := range map[string]struct {
		entries  string
		exitCode int
		summary  report.Summary
	}{
		"a listed failure is known":        {"{scenarios: [area/file/fails], reason: r}", 0, report.Summary{Passed: 1, Known: 1}},
		"so is one with its message":       {`{scenarios: ["*/fails"], reason: r, message: 'got "v"'}`, 0, report.Summary{Passed: 1, Known: 1}},
		"another message is a new failure": {"{scenarios: [area/file/fails], reason: r, message: got 500}", 1, report.Summary{Passed: 1, Failed: 1}},
		"a listed pass fails":              {"{scenarios: [area], reason: r}", 1, report.Summary{Failed: 1, Known: 1}},
		"unless it is a race":              {"{scenarios: [area], reason: r, sometimes: true}", 0, report.Summary{Passed: 1, Known: 1}},
		"a pattern without a match fails":  {"{scenarios: [area/file/fails, area/gone], reason: r}", 1, report.Summary{Passed: 1, Known: 1}},
		"history checks are not ours":      {"{scenarios: [area/file/fails, history/x], reason: r}", 0, report.Summary{Passed: 1, Known: 1}},
	} {
		t.Run(name, func(t *testing.T) {
			d := serve(t, newFakeGrid())
			d.KnownFailures = writeFile(t, "format: 1\nfailures: ["+c.entries+"]")
			judge(t.Context(), t, Options{Target: d}, passes, fails).want(t, c.exitCode, c.summary)
		})
	}
	t.Run("one that is not selected is not stale", func(t *testing.T) {
		d := serve(t, newFakeGrid())
		d.KnownFailures = writeFile(t, "format: 1\nfailures: [{scenarios: [area/file/fails], reason: r}]")
		judge(t.Context(), t, Options{Target: d, Only: []string{"*/passes"}}, passes, fails).want(t, 0, report.Summary{Passed: 1})
	})
}

func TestFailFast(t *testing.T) {
	d := serve(t, newFakeGrid())
	d.Concurrency = 1
	judge(t.Context(), t, Options{Target: d, FailFast: true}, fails, passes).want(t, report.ExitFails, report.Summary{Failed: 1, Skipped: 1})
}

func TestARunLeavesALiveServerAsItWas(t *testing.T) {
	g := newFakeGrid()
	o := judge(t.Context(), t, Options{Target: serve(t, g)}, passes, fails,
		scenario("explicit", `When I POST to "/rest/v2/caches/{cache2}"`),
		scenario("vandal", `When I DELETE "/rest/v2/caches/precious?why={id}"`))
	wantText(t, o.result(t, "vandal").Message, "needs @disruptive")
	if names := g.names(); !slices.Equal(names, []string{"precious"}) {
		t.Errorf("the server has the caches %q", names)
	}
}

func TestDisruptiveScenariosRunWhenAllowed(t *testing.T) {
	g := newFakeGrid()
	o := judge(t.Context(), t, Options{Target: serve(t, g), Disruptive: true}, scenario("@disruptive it", `When I DELETE "/rest/v2/caches/precious"`))
	o.want(t, report.ExitConforms, report.Summary{Passed: 1})
	if names := g.names(); len(names) > 0 {
		t.Errorf("the server has the caches %q", names)
	}
}

func TestAnInterruptedRunCleansUp(t *testing.T) {
	g := newFakeGrid()
	ctx, interrupt := context.WithCancel(t.Context())
	go func() {
		<-g.reached
		<-g.reached
		interrupt()
	}()
	wait := `When I GET "/rest/v2/caches/{cache}/slow"`
	o := judge(ctx, t, Options{Target: serve(t, g)}, scenario("one", wait), scenario("two", wait))
	o.want(t, report.ExitCouldNotRun, report.Summary{Skipped: 2})
	if names := g.names(); o.Aborted != "interrupted" || !slices.Equal(names, []string{"precious"}) {
		t.Errorf("the run ended with %q, and left the caches %q", o.Aborted, names)
	}
}

func TestReportsHoldNoCredentialsAndNothingThatRuns(t *testing.T) {
	o := judge(t.Context(), t, Options{Target: serve(t, newFakeGrid())}, scenario("it", `Then the entry "echo" is absent`))
	o.want(t, report.ExitFails, report.Summary{Failed: 1})
	dir := t.TempDir()
	if err := o.Write(dir); err != nil {
		t.Fatal(err)
	}
	texts := map[string]string{"terminal": o.output}
	for _, name := range []string{"report.json", "junit.xml", "index.html"} {
		content, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		texts[name] = string(content)
	}
	for name, text := range texts {
		wantText(t, text, "[redacted]", "alert(1)")
		for _, banned := range []string{fakePassword, base64.StdEncoding.EncodeToString([]byte("admin:" + fakePassword)), "\x1b", "\x00", "\xff"} {
			if strings.Contains(text, banned) {
				t.Errorf("%s holds %q", name, banned)
			}
		}
	}
	if strings.Contains(texts["index.html"], "<script") {
		t.Error("the server's markup is markup in index.html")
	}
	for d := xml.NewDecoder(strings.NewReader(texts["junit.xml"])); ; {
		if _, err := d.Token(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatalf("junit.xml: %v", err)
		}
	}
}
