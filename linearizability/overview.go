package linearizability

import (
	"fmt"
	"slices"
	"time"

	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/linearizability/history"
	"github.com/gridcheck/gridcheck/linearizability/internal/model"
)

const overviewSlots = 60

// severity orders the tones, so that a slot shows the worst that began in it.
var severity = []report.Tone{"", report.Served, report.Refused, report.Unknown, report.Violation}

var tones = map[history.Outcome]report.Tone{history.OK: report.Served, history.Refused: report.Refused, history.Unknown: report.Unknown}

// overview draws a whole history: the fault's phases, and how each node answered.
func overview(h *history.History, v *model.Violation) *report.Timeline {
	if len(h.Ops) == 0 {
		return nil
	}
	first, last, conflicting := history.Never, history.Time(0), map[int]bool{}
	for _, op := range h.Ops {
		first, last = min(first, op.Call), max(last, op.Call)
	}
	if v != nil {
		for _, op := range v.Ops {
			conflicting[op.Line] = true
		}
	}
	width := (last-first)/overviewSlots + 1
	nodes := map[int]*[overviewSlots]report.Tone{}
	var order []int
	for _, op := range h.Ops {
		if nodes[op.Node] == nil {
			nodes[op.Node], order = new([overviewSlots]report.Tone), append(order, op.Node)
		}
		tone, slot := tones[op.Outcome], &nodes[op.Node][(op.Call-first)/width]
		if conflicting[op.Line] {
			tone = report.Violation
		}
		if slices.Index(severity, tone) > slices.Index(severity, *slot) {
			*slot = tone
		}
	}
	t := &report.Timeline{Caption: fmt.Sprintf("%d operations in %s. White: none began; green: served; grey: some refused; amber: some with an open outcome; red: the violation.",
		len(h.Ops), time.Duration(last-first).Round(time.Millisecond))}
	if h.Fault != nil {
		t.Lanes = append(t.Lanes, faultLane(h.Fault, first, width))
	}
	slices.Sort(order)
	for _, node := range order {
		lane := report.Lane{Name: fmt.Sprint("node ", node)}
		if node == 0 {
			lane.Name = "server"
		}
		for _, tone := range nodes[node] {
			lane.Add("", tone)
		}
		t.Lanes = append(t.Lanes, lane)
	}
	return t
}

func faultLane(f *history.Fault, first, width history.Time) report.Lane {
	lane := report.Lane{Name: "fault"}
	for slot := range history.Time(overviewSlots) {
		switch at := first + slot*width + width/2; {
		case at < f.Start || at >= f.Settled:
			lane.Add("", "")
		case at >= f.End:
			lane.Add("repair", report.Event)
		case at >= f.Detected:
			lane.Add("noticed", report.Event)
		default:
			lane.Add(fmt.Sprint(f.Kind, " ", f.Sides[0], f.Sides[1]), report.Event)
		}
	}
	return lane
}
