package report

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func finished(results ...Result) *Report {
	r := New("server", "p")
	r.Scenarios = results
	r.Finish()
	return r
}

func TestWhatAComparisonSays(t *testing.T) {
	for _, c := range []struct {
		before, after Status
		heading       string
		code          int
	}{
		{Passed, Passed, "No result has changed", ExitConforms},
		{Failed, Failed, "No result has changed", ExitConforms},
		{Passed, Failed, "Fails now (1)", ExitFails},
		{Passed, Known, "Fails now (1)", ExitFails},
		{"", Failed, "Fails now (1)", ExitFails},
		{Passed, Skipped, "No longer checked (1)", ExitInconclusive},
		{Failed, Errored, "No longer checked (1)", ExitInconclusive},
		{Passed, "", "No longer checked (1)", ExitInconclusive},
		{Known, Passed, "Fixed (1)", ExitConforms},
		{Skipped, Passed, "was not checked (1)", ExitConforms},
		{Failed, Known, "Otherwise changed (1)", ExitConforms},
	} {
		read := func(s Status) *Report {
			results, dir := []Result{{ID: "a/same", Status: Passed}}, t.TempDir()
			if s != "" {
				results = append(results, Result{ID: "a/b", Status: s, Message: "\x1b[2J"})
			}
			if err := finished(results...).Write(dir); err != nil {
				t.Fatal(err)
			}
			r, err := Read(dir)
			if err != nil {
				t.Fatal(err)
			}
			return r
		}
		var out strings.Builder
		if code := Compare(&out, read(c.before), read(c.after)); code != c.code || !strings.Contains(out.String(), c.heading) || strings.ContainsAny(out.String(), "\x1b") {
			t.Errorf("%q to %q: code %d, %s", c.before, c.after, code, &out)
		}
	}
}

func TestWhatIsNoReportIsRefused(t *testing.T) {
	for text, cause := range map[string]string{`{"format": 2, "scenarios": {}}`: "format 2", `{}`: "lacks", `<html>`: "not a report.json"} {
		path := filepath.Join(t.TempDir(), "r.json")
		_ = os.WriteFile(path, []byte(text), 0o600)
		if _, err := Read(path); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestABaselineKnowsTheSameFailureAndNoOther(t *testing.T) {
	failure := func(message string) Result { return Result{ID: "a/b", Name: "x: y", Status: Failed, Message: message} }
	path := filepath.Join(t.TempDir(), "known.yaml")
	r := finished(failure(`on node 2: want status 409, got 500 "gcabcdefgh_1_cache (oops"`), Result{ID: "a/c", Status: Passed})
	if n, err := r.WriteKnownFailures(path, KnownFailures{}); n != 1 || err != nil {
		t.Fatal(n, err)
	}
	if _, err := r.WriteKnownFailures(path, KnownFailures{}); err == nil {
		t.Error("it overwrote the list")
	}
	known, err := LoadKnownFailures(path)
	if err != nil {
		t.Fatal(err)
	}
	for message, want := range map[string]Status{
		`on node 3: want status 409, got 500 "gczzzzzzzz_9_cache"`: Known,
		`on node 2: want status 409, got 204`:                      Failed,
		`on node 2: want the body "red"`:                           Failed,
	} {
		if got := known.Apply(failure(message)).Status; got != want {
			t.Errorf("%s: %s", message, got)
		}
	}
}
