// Package report holds the results of a run, decides its verdict, and writes it for terminals, programs and
// browsers. It sends no request.
package report

import (
	"fmt"
	"strings"
	"time"
)

// Status is the outcome of one scenario or check.
type Status string

// The outcomes. Only Passed is a pass.
const (
	Passed Status = "passed"
	Failed Status = "failed"
	// Known is a failure that the known-failures list explains.
	Known Status = "known"
	// Skipped did not run; the message says why.
	Skipped Status = "skipped"
	// Inconclusive ran, but shows nothing either way.
	Inconclusive Status = "inconclusive"
	// Errored could not be judged because of the harness or the target's driver.
	Errored Status = "error"
)

// The exit codes of gridcheck.
const (
	ExitConforms     = 0
	ExitFails        = 1
	ExitCouldNotRun  = 2
	ExitInconclusive = 3
)

// Report is the content of report.json.
type Report struct {
	Format  int       `json:"format"`
	Target  string    `json:"target"`
	Profile string    `json:"profile"`
	Started time.Time `json:"started"`
	Seconds float64   `json:"seconds"`
	// Verdict, Partial and Summary are set by Finish.
	Verdict string  `json:"verdict"`
	Partial bool    `json:"partial"`
	Summary Summary `json:"summary"`
	// Aborted says why the run could not go on.
	Aborted string `json:"aborted,omitempty"`
	// Problems fail the run without belonging to a scenario.
	Problems []string `json:"problems,omitempty"`
	// Notes tell the user something that has no bearing on the verdict.
	Notes     []string `json:"notes,omitempty"`
	Tables    []Table  `json:"tables,omitempty"`
	Scenarios []Result `json:"scenarios"`
}

// Summary counts results by status.
type Summary struct {
	Passed       int `json:"passed"`
	Failed       int `json:"failed"`
	Known        int `json:"known"`
	Skipped      int `json:"skipped"`
	Errors       int `json:"errors"`
	Inconclusive int `json:"inconclusive"`
}

// Result is the outcome of one scenario or check.
type Result struct {
	// ID is a stable path whose first element is the area, such as entries/create/a-second-post-is-refused.
	ID           string        `json:"id"`
	Status       Status        `json:"status"`
	Name         string        `json:"name"`
	Location     string        `json:"location,omitempty"`
	Requirements []Requirement `json:"requirements,omitempty"`
	Seconds      float64       `json:"seconds"`
	// Step is the step that did not pass.
	Step string `json:"step,omitempty"`
	// Message says what went wrong, or why nothing ran.
	Message string `json:"message,omitempty"`
	// KnownReason comes from the known-failures list.
	KnownReason string `json:"known_reason,omitempty"`
	// Exchanges lead up to a failure; the last one shows it.
	Exchanges []Exchange `json:"exchanges,omitempty"`
	// Again is a command that runs only this.
	Again    string    `json:"again,omitempty"`
	Links    []Link    `json:"links,omitempty"`
	Timeline *Timeline `json:"timeline,omitempty"`
	// Cells go into the report's tables.
	Cells []Cell `json:"-"`
}

// Requirement is a rule of the catalogue that a result bears on.
type Requirement struct {
	ID     string `json:"id"`
	Level  string `json:"level"`
	Text   string `json:"text"`
	Source string `json:"source"`
}

// Link points to a file beside the report, by its relative path.
type Link struct {
	Title string `json:"title"`
	Path  string `json:"path"`
}

// Table is a grid of text that the terminal and the page show beside the results.
type Table struct {
	Title  string     `json:"title"`
	Header []string   `json:"header"`
	Rows   [][]string `json:"rows"`
}

// New starts the report of a run.
func New(target, profile string) *Report {
	return &Report{Format: 1, Target: target, Profile: profile, Started: time.Now(), Scenarios: []Result{}}
}

// Area is the first element of the result's id.
func (r Result) Area() string {
	area, _, _ := strings.Cut(r.ID, "/")
	return area
}

// Finish counts the results and sets the verdict.
func (r *Report) Finish() {
	r.Seconds = time.Since(r.Started).Round(time.Millisecond).Seconds()
	r.Summary, r.Tables = summarize(r.Scenarios), append(r.Tables, tabulate(r.Scenarios)...)
	if s := r.Summary; r.Aborted == "" && s.Skipped == len(r.Scenarios) {
		r.Aborted = "none of the selected scenarios can run on this target"
	}
	r.Partial = r.Summary.Skipped > 0
	r.Verdict = [...]string{"conforms", "does not conform", "could not run", "inconclusive"}[r.ExitCode()]
	if r.ExitCode() == ExitConforms && r.Summary.Known > 0 {
		r.Verdict += " but for known failures"
	}
	if r.Partial && r.ExitCode() != ExitCouldNotRun {
		r.Verdict += " (partial)"
	}
}

// ExitCode is the code that a finished report stands for.
func (r *Report) ExitCode() int {
	switch s := r.Summary; {
	case r.Aborted != "":
		return ExitCouldNotRun
	case s.Failed > 0 || len(r.Problems) > 0:
		return ExitFails
	case s.Errors > 0:
		return ExitCouldNotRun
	case s.Inconclusive > 0:
		return ExitInconclusive
	}
	return ExitConforms
}

func summarize(results []Result) Summary {
	var s Summary
	for _, r := range results {
		switch r.Status {
		case Passed:
			s.Passed++
		case Failed:
			s.Failed++
		case Known:
			s.Known++
		case Skipped:
			s.Skipped++
		case Inconclusive:
			s.Inconclusive++
		default:
			s.Errors++
		}
	}
	return s
}

func (s Summary) String() string {
	return fmt.Sprintf("%d passed, %d failed, %d known, %d skipped, %d inconclusive, %d errors",
		s.Passed, s.Failed, s.Known, s.Skipped, s.Inconclusive, s.Errors)
}

// area is results that belong together, such as those that share the first element of their ids.
type area struct {
	Name    string
	Results []Result
}

func (a area) Summary() Summary { return summarize(a.Results) }

func (r *Report) areas() []area { return groups(r.Scenarios, Result.Area) }

func groups(results []Result, by func(Result) string) []area {
	var areas []area
	index := map[string]int{}
	for _, res := range results {
		i, seen := index[by(res)]
		if !seen {
			i = len(areas)
			index[by(res)] = i
			areas = append(areas, area{Name: by(res)})
		}
		areas[i].Results = append(areas[i].Results, res)
	}
	return areas
}
