package report

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/conformance/internal/yamlfile"
)

// KnownFailures lists the findings about one server. The zero value lists none.
type KnownFailures struct {
	Format   int            `yaml:"format"`
	Failures []KnownFailure `yaml:"failures"`
}

// KnownFailure is one finding.
type KnownFailure struct {
	// Scenarios are patterns of ids, as for Matches.
	Scenarios []string `yaml:"scenarios,flow"`
	Reason    string   `yaml:"reason"`
	// Exchange shows the fault to a reader.
	Exchange string `yaml:"exchange,omitempty"`
	// Message is a regular expression. A failure whose message does not match it is a new failure.
	Message string `yaml:"message,omitempty"`
	// Sometimes marks a race: the scenarios may pass.
	Sometimes bool `yaml:"sometimes,omitempty"`

	message *regexp.Regexp
}

// LoadKnownFailures reads a known-failures list. An empty path gives the empty list.
func LoadKnownFailures(path string) (KnownFailures, error) {
	var k KnownFailures
	if path == "" {
		return k, nil
	}
	if err := yamlfile.Read(path, 1, &k); err != nil {
		return k, fmt.Errorf("known failures: %w", err)
	}
	for i := range k.Failures {
		f := &k.Failures[i]
		if len(f.Scenarios) == 0 || strings.TrimSpace(f.Reason) == "" {
			return k, fmt.Errorf("known failures: %s: failure %d needs scenarios and a reason", path, i+1)
		}
		var err error
		if f.message, err = regexp.Compile(f.Message); err != nil {
			return k, fmt.Errorf("known failures: %s: failure %d: message: %w", path, i+1, err)
		}
	}
	return k, nil
}

const passesUnexpectedly = "passes, but is listed as a known failure: remove it from the list, or mark it with sometimes"

// Apply returns r as the list judges it: a listed failure is known, and a listed scenario that passes has failed,
// unless it fails only sometimes.
func (k KnownFailures) Apply(r Result) Result {
	for _, f := range k.Failures {
		if !slices.ContainsFunc(f.Scenarios, func(p string) bool { return Matches(p, r.ID) }) {
			continue
		}
		switch {
		case r.Status == Failed && (f.message == nil || f.message.MatchString(r.Message)):
			r.Status, r.KnownReason = Known, strings.TrimSpace(f.Reason)
			return r
		case r.Status == Passed && !f.Sometimes:
			r.Status, r.Message = Failed, passesUnexpectedly
			return r
		}
	}
	return r
}

// Stale describes each pattern that matches none of ids, which are all that could run, selected or not. One list
// serves both kinds of run: history says whether to look at the patterns under history/, or at all the others.
func (k KnownFailures) Stale(ids []string, history bool) []string {
	var problems []string
	for _, f := range k.Failures {
		for _, p := range f.Scenarios {
			ours := (p == "history" || strings.HasPrefix(p, "history/")) == history
			if ours && !slices.ContainsFunc(ids, func(id string) bool { return Matches(p, id) }) {
				problems = append(problems, fmt.Sprintf("the known failure %q matches nothing", p))
			}
		}
	}
	return problems
}

// Matches reports whether pattern names id or one of its parents. A * stands for any text, slashes included.
func Matches(pattern, id string) bool {
	pattern = strings.TrimSuffix(pattern, "/")
	return glob(pattern, id) || glob(pattern+"/*", id)
}

func glob(pattern, s string) bool {
	parts := strings.Split(pattern, "*")
	s, ok := strings.CutPrefix(s, parts[0])
	if !ok || len(parts) == 1 {
		return ok && s == ""
	}
	for _, part := range parts[1 : len(parts)-1] {
		if _, s, ok = strings.Cut(s, part); !ok {
			return false
		}
	}
	return strings.HasSuffix(s, parts[len(parts)-1])
}
