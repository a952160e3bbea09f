package steps

import (
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/gridcheck/gridcheck/conformance/report"
)

func init() {
	step(`these transactions interleave:`, interleave)
	step(`the outcome is(?: one of)?:`, func(w *World, rows table) error {
		_, err := matchOutcome(w, rows)
		return err
	})
	step(`{string} is (forbidden|allowed) for {string}, and the outcome is one of:`, judgeAnomaly)
}

// headStart is how long a command that may wait for a lock gets before the next one is sent.
const headStart = 300 * time.Millisecond

var puppetCommand = regexp.MustCompile(`^((?:get|remove|lock) \w+|put \w+ \w+|commit|rollback)( \(may wait\))?$`)

// interleaving is the transactions of a scenario, after they have ended.
type interleaving struct{ puppets []*puppet }

// interleave runs a table with a column for each transaction. Each command has finished before the next is sent,
// unless it is marked as one that may wait.
func interleave(w *World, rows table) (err error) {
	if len(rows) < 2 {
		return fmt.Errorf("%w: the table needs the transactions' names, and their commands", ErrHarness)
	}
	puppets, err := w.startPuppets(rows[0])
	defer func() {
		for _, p := range puppets {
			p.dismiss()
		}
		for _, p := range puppets {
			if <-p.ended; err == nil {
				err = p.err
			}
		}
	}()
	if err != nil {
		return err
	}
	stateOf[interleaving](w).puppets, w.Timeline = puppets, timelineOf(rows)
	for _, row := range rows[1:] {
		for i, cell := range row {
			if err := play(puppets[i], cell); err != nil {
				return err
			}
		}
	}
	for _, p := range puppets {
		if err := p.await(0); err != nil {
			return err
		}
	}
	return nil
}

func timelineOf(rows table) *report.Timeline {
	t := new(report.Timeline)
	for i, name := range rows[0] {
		lane := report.Lane{Name: name}
		for _, row := range rows[1:] {
			span := report.Span{Slots: 1, Text: row[i]}
			if span.Text != "" {
				span.Tone = report.Event
			}
			lane.Spans = append(lane.Spans, span)
		}
		t.Lanes = append(t.Lanes, lane)
	}
	return t
}

func play(p *puppet, cell string) error {
	switch m := puppetCommand.FindStringSubmatch(cell); {
	case cell == "":
		return nil
	case m == nil:
		return fmt.Errorf("%w: a transaction has no command %q", ErrHarness, cell)
	case m[2] == "":
		return p.do(m[1])
	default:
		if err := p.tell(m[1]); err != nil {
			return err
		}
		return p.await(headStart)
	}
}

const anomalyColumn = "anomaly"

// matchOutcome returns the row that tells what happened. A column is a transaction's story, or a key's final value.
func matchOutcome(w *World, rows table) ([]string, error) {
	puppets := stateOf[interleaving](w).puppets
	if len(puppets) == 0 || len(rows) < 2 {
		return nil, fmt.Errorf("%w: an outcome needs transactions that have run, and a table", ErrHarness)
	}
	columns := slices.DeleteFunc(slices.Clone(rows[0]), func(c string) bool { return c == anomalyColumn })
	var got, failures []string
	for _, column := range columns {
		if i := slices.IndexFunc(puppets, func(p *puppet) bool { return p.name == column }); i >= 0 {
			got, failures = append(got, puppets[i].story()), append(failures, puppets[i].failures()...)
			continue
		}
		value, err := w.finalValue(column)
		if err != nil {
			return nil, err
		}
		got = append(got, value)
	}
	describe := func(cells []string) string {
		var parts []string
		for i, column := range columns {
			parts = append(parts, column+": "+cells[i])
		}
		return strings.Join(parts, "; ")
	}
	w.Timeline.Caption = describe(got)
	var wanted []string
	for _, row := range rows[1:] {
		if slices.Equal(row[:len(columns)], got) {
			return row, nil
		}
		wanted = append(wanted, describe(row))
	}
	lines := []string{"want " + strings.Join(wanted, "\n  or "), " got " + describe(got)}
	return nil, fmt.Errorf("%s", strings.Join(append(lines, failures...), "\n"))
}

// finalValue reads a key on every node, which must agree.
func (w *World) finalValue(key string) (string, error) {
	var values []string
	for _, node := range w.running() {
		x, err := w.sendTo(node, request(http.MethodGet, w.entryPath(key), ""))
		if err == nil {
			err = about(x, wantStatus(x, http.StatusOK, http.StatusNotFound))
		}
		if err != nil {
			return "", err
		}
		value := "nothing"
		if x.Status == http.StatusOK {
			value = string(x.Answer)
		}
		values = append(values, value)
	}
	return strings.Join(slices.Compact(values), " or "), nil
}

// judgeAnomaly takes a table whose last column says which outcomes show the anomaly. An allowed one is only reported.
func judgeAnomaly(w *World, anomaly, rule, configuration string, rows table) error {
	if len(rows) == 0 || rows[0][len(rows[0])-1] != anomalyColumn {
		return fmt.Errorf("%w: the table's last column must be %q", ErrHarness, anomalyColumn)
	}
	cell := report.Cell{Table: "Anomalies by configuration", Row: configuration, Column: anomaly, Text: "prevented"}
	row, err := matchOutcome(w, rows)
	switch {
	case err != nil:
		cell.Text = "OTHER FAULT"
	case row[len(row)-1] == "no":
	case rule == "allowed":
		cell.Text = "occurs, allowed"
	default:
		cell.Text = "OCCURS"
		err = fmt.Errorf("%s occurs, which this configuration forbids: %s", anomaly, strings.Join(row[:len(row)-1], "; "))
	}
	w.Cells = append(w.Cells, cell)
	return err
}
