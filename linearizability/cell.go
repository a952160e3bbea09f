package linearizability

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/linearizability/internal/fault"
	"github.com/gridcheck/gridcheck/linearizability/internal/model"
	"github.com/gridcheck/gridcheck/linearizability/internal/workload"
	"github.com/gridcheck/gridcheck/spec"
)

// cell is one workload under one fault, over all its rounds. It becomes one result of the report.
type cell struct {
	workload *workload.Workload
	fault    fault.Fault
	setup    string
	promise  workload.Promise
	// skipped says why it cannot run.
	skipped string

	runs, passes, operations int
	seconds                  float64
	// worst is the first of its gravest results.
	worst report.Result
	// held is the strongest model that held in all its histories, once there is one.
	held   *model.Model
	judged bool
}

// gravity orders the statuses, so that a pass or a known failure in one round hides nothing in another.
var gravity = []report.Status{"", report.Passed, report.Known, report.Inconclusive, report.Errored, report.Failed}

// add enters the result of a round, and reports whether it is graver than all before.
func (c *cell) add(res report.Result) bool {
	if c.runs++; res.Status == report.Passed {
		c.passes++
	}
	graver := slices.Index(gravity, res.Status) > slices.Index(gravity, c.worst.Status)
	if graver {
		c.worst = res
	}
	return graver
}

func (c *cell) observe(j judgement) {
	models := append(model.All(), nil)
	if !c.judged || slices.Index(models, j.Strongest) > slices.Index(models, c.held) {
		c.held = j.Strongest
	}
	c.judged, c.operations = true, c.operations+j.operations
}

// describe fills in what all the cell's results share.
func (c *cell) describe(res report.Result, catalogue *spec.Catalogue) report.Result {
	res.ID, res.Name, res.Requirements = cellID(c.workload, c.fault), c.workload.Name+", fault "+c.fault.Name, nil
	for _, id := range c.promise.Requirements {
		req, _ := catalogue.Requirement(id)
		res.Requirements = append(res.Requirements, report.Requirement{ID: id, Level: string(req.Level), Text: req.Sentence, Source: req.Source.String()})
	}
	return res
}

func (c *cell) result(catalogue *spec.Catalogue, known report.KnownFailures) report.Result {
	res := c.worst
	switch {
	case c.skipped != "":
		res = report.Result{Status: report.Skipped, Message: c.skipped}
	case c.runs == 0:
		res = report.Result{Status: report.Skipped, Message: "the run ended before it"}
	case res.Status == report.Passed:
		res.Message = fmt.Sprintf("promised: %s\nstrongest that held: %s", c.promise.Model.Name, nameOf(c.held))
	}
	if res = c.describe(res, catalogue); res.Status == report.Passed {
		res = known.Apply(res)
	}
	if c.runs > 0 {
		res.Seconds = c.seconds
		res.Message += fmt.Sprintf("\n%d of %d runs passed, with %d operations in all", c.passes, c.runs, c.operations)
	}
	if res.Status != report.Skipped {
		res.Cells = c.tableCells(res.Status)
	}
	return res
}

// tableCells uses two tables, since the promise changes when a fault divides the cluster.
func (c *cell) tableCells(status report.Status) []report.Cell {
	title := "Strongest model that held, in an undivided cluster"
	if c.fault.Kind.Divides() {
		title = "Strongest model that held, in a divided cluster"
	}
	text := map[report.Status]string{report.Failed: "FAIL ", report.Known: "known ", report.Inconclusive: "unsure ", report.Errored: "ERROR "}[status]
	if c.judged {
		text += nameOf(c.held)
	}
	return []report.Cell{
		{Table: title, Row: c.workload.Name, Column: "promised", Text: c.promise.Model.Name},
		{Table: title, Row: c.workload.Name, Column: c.fault.Name, Text: strings.TrimSpace(text)},
	}
}
