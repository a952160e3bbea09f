package model

import (
	"context"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

// parse reads operations that are separated by semicolons: "CALL-RETURN[@NODE] KIND ARGUMENTS [FLAGS]".
// A return of ? is an unknown outcome, and a value of - is absent. "=N" is a counter's result, and the steps
// of a txn are "rKEY=VALUE" and "wKEY=VALUE". The flags are no, refused, probe and key:NAME.
func parse(header history.Header, text string) *history.History {
	h := &history.History{Header: header}
	for i, line := range strings.Split(text, ";") {
		words := strings.Fields(line)
		op := &history.Op{Client: i, Line: i + 2, Key: "k", Kind: history.Kind(words[1]), Outcome: history.OK}
		span, node, _ := strings.Cut(words[0], "@")
		call, ret, _ := strings.Cut(span, "-")
		op.Node, op.Call, op.Return = number(node), history.Time(number(call)), history.Time(number(ret))
		if ret == "?" {
			op.Outcome, op.Return = history.Unknown, history.Never
		}
		applied := true
		for _, word := range words[2:] {
			key, value, _ := strings.Cut(word[1:], "=")
			switch {
			case word == "no":
				applied = false
			case word == "refused":
				op.Outcome = history.Refused
			case word == "probe":
				op.Probe = true
			case strings.HasPrefix(word, "key:"):
				op.Key = word[4:]
			case word[0] == '=':
				op.Result = history.Value(word[1:])
			case op.Kind == history.Transaction:
				op.Steps = append(op.Steps, history.Step{Kind: map[byte]history.Kind{'r': history.Get, 'w': history.Put}[word[0]], Key: key, Value: valueOf(value)})
			case op.Kind == history.Add:
				op.Delta = history.Value(word)
			default:
				op.Expect, op.Value = op.Value, valueOf(word)
			}
		}
		if op.Outcome == history.OK && (!applied || isConditional(op.Kind)) {
			op.Applied = &applied
		}
		h.Ops = append(h.Ops, op)
	}
	return h
}

func isConditional(k history.Kind) bool {
	return k == history.PutIfAbsent || k == history.Replace || k == history.Remove || k == history.CompareAndSet
}

func number(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

func valueOf(word string) history.Value {
	if word == "-" {
		return history.Absent
	}
	if _, err := strconv.Atoi(word); err == nil {
		return history.Value(word)
	}
	return history.Text(word)
}

func check(h *history.History, m *Model) Verdict {
	return Check(context.Background(), h, m, time.Minute)
}

// example is a history with the start of the rule that it breaks, or "" if it passes.
type example struct{ name, ops, rule string }

func checkExamples(t *testing.T, m *Model, header history.Header, examples []example) {
	t.Helper()
	for _, e := range examples {
		v := check(parse(header, e.ops), m)
		got := v.Doubt
		if v.Violation != nil {
			got = v.Violation.String()
		}
		if !strings.HasPrefix(got, e.rule) || e.rule == "" && got != "" {
			t.Errorf("%s, %s: got %q, want %q", m.Name, e.name, got, e.rule)
		}
	}
}

// faulty gives a header whose fault starts at 100, is noticed at 200, ends at 300 and has settled at 400.
func faulty(kind history.FaultKind, a, b []int) history.Header {
	return history.Header{Fault: &history.Fault{Kind: kind, Sides: [2][]int{a, b}, Start: 100, Detected: 200, End: 300, Settled: 400}}
}

func threeToOne() history.Header { return faulty(history.Split, []int{1, 2, 3}, []int{4}) }
func twoToTwo() history.Header   { return faulty(history.Split, []int{1, 2}, []int{3, 4}) }
