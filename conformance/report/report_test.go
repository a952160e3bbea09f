package report

import (
	"net/http"
	"strings"
	"testing"

	"github.com/gridcheck/gridcheck/conformance/client"
)

func TestVerdict(t *testing.T) {
	for _, c := range []struct {
		statuses []Status
		exitCode int
		verdict  string
	}{
		{[]Status{Passed}, 0, "conforms"},
		{[]Status{Passed, Known}, 0, "conforms but for known failures"},
		{[]Status{Passed, Skipped}, 0, "conforms (partial)"},
		{[]Status{Passed, Inconclusive}, 3, "inconclusive"},
		{[]Status{Failed, Inconclusive, Errored}, 1, "does not conform"},
		{[]Status{Passed, Inconclusive, Errored}, 2, "could not run"},
		{[]Status{Passed, ""}, 2, "could not run"},
		{[]Status{Skipped}, 2, "could not run"},
		{nil, 2, "could not run"},
	} {
		r := New("t", "p")
		for _, s := range c.statuses {
			r.Scenarios = append(r.Scenarios, Result{Status: s})
		}
		if r.Finish(); r.ExitCode() != c.exitCode || r.Verdict != c.verdict {
			t.Errorf("%v: want %d %q, got %d %q", c.statuses, c.exitCode, c.verdict, r.ExitCode(), r.Verdict)
		}
	}
}

func TestJUnitShowsNothingButAPassAsPassed(t *testing.T) {
	r := New("t", "p")
	r.Problems = []string{"a stale pattern"}
	for _, s := range []Status{Passed, Failed, Known, Skipped, Inconclusive, Errored} {
		r.Scenarios = append(r.Scenarios, Result{ID: "area/" + string(s), Status: s})
	}
	r.Finish()
	var b strings.Builder
	if err := r.writeJUnit(&b); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`name="area" tests="6" failures="1" errors="2" skipped="2"`, `name="run" tests="1" failures="1"`} {
		if !strings.Contains(b.String(), want) {
			t.Errorf("want %s in %s", want, b.String())
		}
	}
}

func TestMatches(t *testing.T) {
	for pattern, want := range map[string]bool{
		"a/bc/d": true, "a": true, "a/": true, "a/bc": true, "*": true, "a/*/d": true, "*c": true, "a*d": true,
		"a/b": false, "bc": false, "a/bc/d/e": false, "a/bc/d*d": false, "": false,
	} {
		if Matches(pattern, "a/bc/d") != want {
			t.Errorf("%q: want %t", pattern, want)
		}
	}
}

func TestCurlIsSafeToPaste(t *testing.T) {
	x := &client.Exchange{Root: "http://h", Scheme: client.Digest, Request: client.Request{
		Method: http.MethodPut, Path: "/k?a=1&b=2", Body: []byte("@it's $(rm) hunter2"),
		Header: http.Header{"Authorization": {"Bearer t"}, "Content-Type": {"text/plain"}},
	}}
	const want = `curl --digest -u "$GRID_USER" -X PUT -H 'Authorization: [redacted]' -H 'Content-Type: text/plain' ` +
		`--data-raw '@it'\''s $(rm) [redacted]' 'http://h/k?a=1&b=2'`
	if got := NewRedactor([]string{"hunter2"}).Exchange(x).Curl; got != want {
		t.Errorf("want %s\n got %s", want, got)
	}
}
