package workload

import (
	"context"
	_ "embed"
	"encoding/json"
	"math/rand/v2"
	"net/http"
	"net/url"
	"strings"

	"github.com/gridcheck/gridcheck/conformance/client"
	"github.com/gridcheck/gridcheck/linearizability/history"
)

//go:embed transaction.js
var transactionScript string

// transactions is the subject whose keys are groups of three entries. A script task runs each transaction.
type transactions struct{ *entries }

// shapes are the transactions, on the entries x, y and z. Writes go in that order, so they do not deadlock.
var shapes = []string{
	"rx wx", "ry wy", "rx ry wx wy", "rx ry wx", "rx ry wy", "wx wy", "wy wz", "wx wy wz", "wz wz rz",
	"rx ry rz", "rz ry rx rz ry rx",
}

// prepare names no strategy, because what a degraded side owes depends on the owners of several keys.
func (transactions) prepare(context.Context) error { return nil }

func (t transactions) transaction(group, shape string) call {
	op := &history.Op{Kind: history.Transaction}
	for word := range strings.FieldsSeq(shape) {
		step := history.Step{Kind: history.Get, Key: group + word[1:]}
		if word[0] == 'w' {
			step.Kind, step.Value = history.Put, t.newValue()
		}
		op.Steps = append(op.Steps, step)
	}
	return call{Op: op}
}

func (t transactions) volley(r *rand.Rand, group string) func() call {
	return func() call {
		c := t.transaction(group, shapes[r.IntN(len(shapes))])
		c.rollback = r.IntN(8) == 0
		return c
	}
}

func (t transactions) write(group string) call { return t.transaction(group, "wx wy wz") }

func (t transactions) reads(group string) []call {
	var calls []call
	for _, key := range []string{"x", "y", "z"} {
		calls = append(calls, t.entries.reads(group+key)...)
	}
	return calls
}

func (t transactions) request(c call) client.Request {
	if c.Kind != history.Transaction {
		return t.entries.request(c)
	}
	steps := make([]string, len(c.Steps))
	for i, step := range c.Steps {
		if steps[i] = step.Key; step.Kind == history.Put {
			steps[i] += ":" + unquoted(step.Value)
		}
	}
	query := url.Values{"param.data": {t.site.cacheName(t.Workload)}, "param.steps": {strings.Join(steps, ",")}, "param.finish": {"commit"}}
	if c.rollback {
		query.Set("param.finish", "rollback")
	}
	return request(http.MethodPost, t.site.taskPath()+"?action=exec&"+query.Encode(), "", "")
}

func (t transactions) understand(c call, x *client.Exchange) bool {
	if c.Kind != history.Transaction {
		return t.entries.understand(c, x)
	}
	var text string
	var report struct {
		Reads []history.Value `json:"reads"`
		End   string          `json:"end"`
		Error string          `json:"error"`
	}
	if x.Status != http.StatusOK || json.Unmarshal(x.Answer, &text) != nil || json.Unmarshal([]byte(text), &report) != nil {
		return false
	}
	for i := range c.Steps {
		if c.Steps[i].Kind == history.Get && len(report.Reads) > 0 {
			c.Steps[i].Value, report.Reads = report.Reads[0], report.Reads[1:]
		}
	}
	switch report.End {
	case "committed":
		c.Outcome = history.OK
	case "rolled back":
		c.Outcome = history.Refused
	default:
		c.Outcome = history.Unknown
	}
	c.Error = brief(report.Error, t.site.Target.Description)
	return true
}
