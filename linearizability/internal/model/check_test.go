package model

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

func TestTooLittleEvidenceIsNoPass(t *testing.T) {
	checkExamples(t, Register, history.Header{}, []example{
		{"all refused", "1-2 put a refused; 3-4 get refused", "too few operations succeeded"},
		{"nearly all unknown", "1-2 get -" + strings.Repeat("; 3-? put a", 10), "too few operations succeeded"},
		{"nothing was read", "1-2 put a; 3-4 put b", "no successful operation looked"},
	})
	checkExamples(t, Register, history.Header{MinOK: 2}, []example{
		{"under the header's minimum", "1-2 get -", "too few operations succeeded"},
		{"which hides no violation", "1-2 get a", impossible},
	})
	unnoticed := threeToOne()
	unnoticed.Fault.Detected = history.Never
	checkExamples(t, Register, unnoticed, []example{{"an unnoticed fault", "1-2@1 get -", "the fault never took hold"}})
}

func TestASearchThatIsCutShortIsNoPass(t *testing.T) {
	var ops []string
	for i := range 40 {
		ops = append(ops, fmt.Sprintf("1-2 put v%d", i))
	}
	h := parse(history.Header{}, strings.Join(ops, ";")+"; 3-4 get never")
	v := Check(t.Context(), h, Register, 20*time.Millisecond)
	if v.Violation != nil || !strings.Contains(v.Doubt, "ran out of time") || v.Strongest != nil {
		t.Errorf("got %+v", v)
	}
	// Each state of a stretch this long is large, so the limit comes soon.
	h = parse(history.Header{}, strings.Join(ops, ";")+strings.Repeat("; 3-4 get never", 100_000))
	p := partition(h, registers)[0]
	if a := search(t.Context(), p.machine, stretch{steps: stepsOf(p.ops)}); a != outOfMemory {
		t.Errorf("got the answer %d", a)
	}
}

func TestTheStrongestModelIsReported(t *testing.T) {
	for ops, want := range map[string]*Model{
		"1-2@1 put a; 3-4@1 get a":                                           Register,
		"1-2@1 put a; 3-20@1 put b; 4-5@2 get b; 6-7@1 get a":                RegularRegister,
		"1-2@1 put a; 110-111@1 put b; 120-121@4 get a":                      DenyReadWrites,
		"1-2@1 put a; 210-211@1 put b; 220-221@4 get a":                      AllowReads,
		"210-211@4 put a; 220-221@1 get -; 500-501@1 get -; 502-503@4 get -": AllowReadWrites,
		"1-2@1 put a; 3-4@1 get -":                                           WrittenValues,
		"1-2@1 get a":                                                        nil,
	} {
		if got := check(parse(threeToOne(), ops), DenyReadWrites).Strongest; got != want {
			t.Errorf("%s: got %v, want %v", ops, got, want)
		}
	}
}

// legalHistory simulates clients that never rest, on a linearizable store. One write in 2,000 has an unknown outcome.
func legalHistory(seed uint64, length, clients, keys int) *history.History {
	r := rand.New(rand.NewPCG(seed, 0))
	h := &history.History{Header: history.Header{Format: history.Format, Model: Register.Name}}
	values := slices.Repeat([]history.Value{history.Absent}, keys)
	free := make([]history.Time, clients)
	for i := range length {
		// Operations take effect in turn, each within its own interval.
		now, client, key := history.Time(i+1)*1000, i%clients, r.IntN(keys)
		op := &history.Op{Client: client, Key: fmt.Sprint("k", key), Line: i + 2, Outcome: history.OK, Call: free[client] + 1}
		op.Return = now + history.Time(r.IntN(1000*clients-2))
		free[client] = op.Return
		op.Kind = []history.Kind{history.Get, history.Get, history.Put, history.PutIfAbsent, history.Remove}[r.IntN(5)]
		present := values[key] != history.Absent
		switch op.Kind {
		case history.Get:
			op.Value = values[key]
		case history.Remove:
			op.Applied, values[key] = &present, history.Absent
		default:
			op.Value = history.Text(fmt.Sprint("v", i))
			if op.Kind == history.PutIfAbsent {
				op.Applied = new(!present)
			}
			if r.IntN(2000) == 0 {
				op.Outcome, op.Return, op.Applied = history.Unknown, history.Never, nil
			} else if !op.Declined() {
				values[key] = op.Value
			}
		}
		h.Ops = append(h.Ops, op)
	}
	return h
}

func TestOneBadReadInALongHistoryIsFoundAndExplained(t *testing.T) {
	for seed := range uint64(10) {
		h := legalHistory(seed, 4000, 8, 4)
		if v := check(h, Register); v.Violation != nil || v.Doubt != "" {
			t.Fatalf("seed %d: a legal history got %v %s", seed, v.Violation, v.Doubt)
		}
		late := h.Ops[2000+seed*100:]
		read := late[slices.IndexFunc(late, isRead)]
		early := h.Ops[slices.IndexFunc(h.Ops, func(op *history.Op) bool {
			return op.Key == read.Key && op.Kind == history.Put && op.Outcome == history.OK
		})]
		read.Value = early.Value
		v := check(h, Register).Violation
		if v == nil || len(v.Ops) > 5 || !slices.Contains(v.Ops, read) || !slices.Contains(v.Ops, early) {
			t.Errorf("seed %d: want a short explanation with lines %d and %d, got %v", seed, early.Line, read.Line, v)
		}
	}
}

func TestARaceLateInABusyHistoryIsExplainedByItself(t *testing.T) {
	var ops []string
	for i := range 300 {
		ops = append(ops, fmt.Sprintf("%d-%d put v%d", 2*i, 2*i+3, i))
	}
	h := parse(history.Header{}, strings.Join(ops, ";")+"; 700-710 remove; 701-702 remove no; 703-711 remove")
	if v := check(h, Register).Violation; v == nil || len(v.Ops) != 2 {
		t.Errorf("want the two removals, got %v", v)
	}
}

// Whatever is left after shrinking must be illegal only because the whole was.
func TestAWindowOfALegalHistoryIsLegal(t *testing.T) {
	for m, generate := range map[*Model]func(*rand.Rand) *history.History{Register: randomRegisters, Counter: randomCounters, StrictSerializable: randomTransactions} {
		for seed := range uint64(1000) {
			r := rand.New(rand.NewPCG(seed, 2))
			h := generate(r)
			if !bruteLinearizable(h) {
				continue
			}
			p := part{Header: &h.Header, ops: h.Ops}
			from := history.Time(r.IntN(30))
			w := stretch{steps: stepsOf(h.Ops)}.window(from, from+history.Time(r.IntN(30)))
			if len(w.steps) > 0 && r.IntN(2) == 0 {
				w = w.without(r.IntN(len(w.steps)))
			}
			if search(t.Context(), m.family.machine(&p), w) != legal {
				t.Fatalf("%s, seed %d: the window is illegal", m.Name, seed)
			}
		}
	}
}

func TestARemovalThatIsUndoneIsShown(t *testing.T) {
	checkExamples(t, DenyReadWrites, threeToOne(), []example{
		{"on one node", "1-2@1 put a; 210-220@1 remove; 500-501@1 get - probe; 502-503@4 get a probe", lost},
	})
}

func TestAnExplanationInWords(t *testing.T) {
	h := parse(threeToOne(), "1-2@1 put a; 3-4@2 get a; 210-220@1 put b; 230-231@2 get b; 500-501@4 get a probe")
	const want = `an acknowledged write is lost: a read after all was quiet does not reflect it
on key "k":
  line 2, from 1 to 2, client 0 on node 1: put "a" succeeds
  line 4, from 210 to 220, client 2 on node 1: put "b" succeeds
  line 5, from 230 to 231, client 3 on node 2: get gives "b"
  line 6, from 500 to 501, client 4 on node 4: get gives "a"
the fault: nodes [1 2 3] split from [4] at 100; noticed 200, repaired 300, settled 400`
	if got := check(h, DenyReadWrites).Violation.String(); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestATimelineShowsTheFaultAndKeepsValuesAsText(t *testing.T) {
	for _, ops := range []string{"1-2@1 put <img>; 3-?@1 remove refused; 500-501@4 get -", "1-2@1 get - key:other; 3-4@1 put <img> key:other; 500-501@4 put <img> refused probe"} {
		var page bytes.Buffer
		if err := check(parse(threeToOne(), ops), Register).Violation.WriteTimeline(t.Context(), &page); err != nil {
			t.Fatal(err)
		}
		for _, want := range []string{"nodes [1 2 3] split from [4]", "being repaired", "▶ node 4"} {
			if !strings.Contains(page.String(), want) {
				t.Errorf("%s: the page lacks %q", ops, want)
			}
		}
		if strings.Contains(page.String(), "<img>") || strings.Contains(page.String(), `"StateDescription":"\"\u003c`) {
			t.Errorf("%s: a value reaches the page as markup", ops)
		}
	}
}

// BenchmarkCheck reads and checks histories of 16 clients. Linear growth shows as an equal ns/operation at both lengths.
func BenchmarkCheck(b *testing.B) {
	for _, keys := range []int{1000, 16} {
		for _, length := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprintf("keys=%d/operations=%d", keys, length), func(b *testing.B) {
				var file bytes.Buffer
				if err := legalHistory(1, length, 16, keys).Write(&file); err != nil {
					b.Fatal(err)
				}
				for b.Loop() {
					h, err := history.Read(bytes.NewReader(file.Bytes()))
					if err != nil {
						b.Fatal(err)
					}
					if v := Check(context.Background(), h, Register, time.Minute); v.Violation != nil || v.Doubt != "" {
						b.Fatal(v)
					}
				}
				var memory runtime.MemStats
				runtime.ReadMemStats(&memory)
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*length), "ns/operation")
				b.ReportMetric(float64(memory.Sys>>20), "peak-MiB")
			})
		}
	}
}
