// Package linearizability finds what no single request can show. It runs concurrent workloads against a target
// while faults happen, saves each history, and holds it to the consistency that the guides promise.
package linearizability

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/linearizability/history"
	"github.com/gridcheck/gridcheck/linearizability/internal/model"
)

// DefaultLimit is how long the search for one history's order may take, unless the options say otherwise.
const DefaultLimit = time.Minute

// CheckOptions say how to judge a saved history.
type CheckOptions struct {
	// Model overrides the one in the history's header.
	Model string
	// Limit bounds the search. A search that reaches it is inconclusive.
	Limit time.Duration
	// Dir, if set, receives the timeline of a violation.
	Dir string
	// Output receives the explanation and the verdict. Nil discards them.
	Output io.Writer
}

// Models lists the names that a history can be held to.
func Models() []string {
	var names []string
	for _, m := range model.All() {
		names = append(names, m.Name)
	}
	return names
}

// Check judges the history in a file. An error means that the file or the options are wrong.
func Check(ctx context.Context, path string, o CheckOptions) (*report.Report, error) {
	rep := report.New(path, "")
	j, err := judge(ctx, path, o.Model, o.Limit)
	if err != nil {
		return nil, err
	}
	res := j.result("history/check", filepath.Base(path))
	if o.Dir != "" {
		const page = "timeline.html"
		if res.Links, err = j.writeTimeline(ctx, o.Dir, page); err != nil {
			return nil, err
		}
	}
	rep.Scenarios = []report.Result{res}
	rep.Tables = []report.Table{{
		Title: "Consistency", Header: []string{"operations", "promised", "strongest that held"},
		Rows: [][]string{{fmt.Sprint(j.operations), j.promised.Name, nameOf(j.Strongest)}},
	}}
	if ctx.Err() != nil {
		rep.Aborted = "interrupted"
	}
	rep.Finish()
	terminal := report.NewTerminal(cmp.Or(o.Output, io.Discard), 0)
	terminal.Result(res)
	terminal.Summary(rep)
	return rep, nil
}

// judgement is the verdict on one saved history.
type judgement struct {
	model.Verdict
	promised   *model.Model
	operations int
	overview   *report.Timeline
}

// judge reads the history from its file also in a run, so that what was saved is what is judged.
func judge(ctx context.Context, path, modelName string, limit time.Duration) (judgement, error) {
	if limit < 0 {
		return judgement{}, errors.New("the time limit cannot be negative")
	}
	h, err := history.Load(path)
	if err != nil {
		return judgement{}, err
	}
	m, err := model.Named(cmp.Or(modelName, h.Model))
	if err != nil && modelName == "" {
		return judgement{}, fmt.Errorf("%s: line 1: %w", path, err)
	} else if err != nil {
		return judgement{}, err
	}
	if err := m.Admits(h); err != nil {
		return judgement{}, fmt.Errorf("%s: %w", path, err)
	}
	verdict := model.Check(ctx, h, m, cmp.Or(limit, DefaultLimit))
	return judgement{verdict, m, len(h.Ops), overview(h, verdict.Violation)}, nil
}

func (j judgement) result(id, name string) report.Result {
	res := report.Result{ID: id, Name: name, Status: report.Passed, Timeline: j.overview}
	switch {
	case j.Violation != nil:
		res.Status = report.Failed
		res.Message = fmt.Sprintf("%s\npromised: %s (%s)\nstrongest that held: %s", j.Violation, j.promised.Name, j.promised.Promise, nameOf(j.Strongest))
	case j.Doubt != "":
		res.Status, res.Message = report.Inconclusive, j.Doubt
	}
	return res
}

// writeTimeline draws a violation into a page under dir, and returns the link to it, if there is one to draw.
func (j judgement) writeTimeline(ctx context.Context, dir, page string) ([]report.Link, error) {
	if j.Violation == nil || !j.Violation.HasTimeline() {
		return nil, nil
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return nil, err
	}
	f, err := os.Create(filepath.Join(dir, page))
	if err != nil {
		return nil, err
	}
	return []report.Link{{Title: "operations around the violation", Path: page}}, errors.Join(j.Violation.WriteTimeline(ctx, f), f.Close())
}

func nameOf(m *model.Model) string {
	if m == nil {
		return "none"
	}
	return m.Name
}
