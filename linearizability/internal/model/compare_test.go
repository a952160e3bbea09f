package model

import (
	"bytes"
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridcheck/gridcheck/linearizability/history"
)

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// randomHistory runs a few operations on a correct store, some with unknown outcomes, and then moves one in time
// or has the store forget or repeat something. Values repeat, and so do times.
func randomHistory(r *rand.Rand, header history.Header, length int, newOp func(i int) *history.Op) *history.History {
	h := &history.History{Header: header}
	s := store{}
	for i := range length {
		op := newOp(i)
		op.Client, op.Node, op.Outcome = i, 1+r.IntN(2), history.OK
		op.Call, op.Return = history.Time(10+3*i-r.IntN(5)), history.Time(10+3*i+r.IntN(5))
		on := s
		if r.IntN(4) == 0 {
			on = store{}
		}
		on.perform(op, initialOf(h))
		if r.IntN(8) == 0 {
			op.Call = history.Time(r.IntN(30))
			op.Return = op.Call + 1
		}
		if r.IntN(5) == 0 {
			op.Outcome, op.Applied, op.Result = pick(r, history.Unknown, history.Unknown, history.Refused), nil, ""
		}
		if op.Outcome == history.Unknown {
			op.Return = history.Never
		}
		if op.Outcome != history.OK {
			op.Steps = slices.DeleteFunc(op.Steps, func(s history.Step) bool { return s.Kind == history.Get })
		}
		h.Ops = append(h.Ops, op)
	}
	return numbered(h)
}

func numbered(h *history.History) *history.History {
	slices.SortStableFunc(h.Ops, func(a, b *history.Op) int { return cmp.Compare(a.Call, b.Call) })
	for i, op := range h.Ops {
		op.Line = i + 2
	}
	return h
}

func randomRegisters(r *rand.Rand) *history.History {
	value := func() history.Value { return history.Text(pick(r, "a", "b", "c", "d")) }
	kinds := []history.Kind{history.Get, history.Get, history.Put, history.PutIfAbsent, history.Replace, history.Remove}[:pick(r, 3, 6)]
	return randomHistory(r, history.Header{}, 6, func(int) *history.Op {
		op := &history.Op{Kind: pick(r, kinds...), Key: "k", Value: value(), Expect: value()}
		if op.Kind == history.Remove {
			op.Value = ""
		}
		return op
	})
}

func randomCounters(r *rand.Rand) *history.History {
	value := func() history.Value { return history.Number(r.Int64N(highest + 1)) }
	header := history.Header{Counter: &history.Counter{Initial: 1, Lower: new(int64(lowest)), Upper: new(int64(highest))}}
	return randomHistory(r, header, 6, func(int) *history.Op {
		kind := pick(r, append(counters.kinds, history.Get, history.Get, history.Add)...)
		return &history.Op{Kind: kind, Key: "k", Value: value(), Expect: value(), Delta: history.Number(r.Int64N(5) - 2)}
	})
}

func randomWeakCounters(r *rand.Rand) *history.History {
	h := randomHistory(r, history.Header{Counter: &history.Counter{Lower: new(int64(lowest)), Upper: new(int64(highest))}}, 6, func(i int) *history.Op {
		return &history.Op{Kind: []history.Kind{history.Add, history.Get}[i/3], Key: "k", Delta: history.Number(r.Int64N(3))}
	})
	for _, op := range h.Ops {
		op.Result, op.Applied = "", nil
	}
	return h
}

func randomTransactions(r *rand.Rand) *history.History {
	h := randomHistory(r, history.Header{}, 4, func(i int) *history.Op {
		op := &history.Op{Kind: history.Transaction}
		for j := range 1 + r.IntN(3) {
			op.Steps = append(op.Steps, history.Step{Kind: pick(r, history.Get, history.Put), Key: pick(r, "x", "y"), Value: history.Text(fmt.Sprint(i, j))})
		}
		return op
	})
	reader, writer := pick(r, h.Ops...), pick(r, h.Ops...)
	if len(reader.Steps) > 0 && len(writer.Steps) > 0 {
		if s, w := &reader.Steps[r.IntN(len(reader.Steps))], pick(r, writer.Steps...); s.Kind == history.Get && s.Key == w.Key {
			s.Value = w.Value
		}
	}
	return h
}

func inASplit(generate func(*rand.Rand) *history.History) func(*rand.Rand) *history.History {
	return func(r *rand.Rand) *history.History {
		h := generate(r)
		h.Fault = &history.Fault{Kind: history.Split, Sides: [2][]int{{1, 3}, {2}}, Start: 13, Detected: 14, End: 20, Settled: 22}
		return h
	}
}

func randomMerges(r *rand.Rand) *history.History {
	h := &history.History{Header: faulty(history.Split, []int{1, 3}, []int{2})}
	h.Owners = map[string][]int{"k": {1, 2}}
	h.MergePolicy = pick(r, history.NoMerge, history.PreferredAlways, history.PreferredNonNull, history.RemoveAll)
	values := []history.Value{history.Absent}
	removed := false
	for i := range 1 + r.IntN(5) {
		call := history.Time(pick(r, 10, 210, 210) + r.IntN(6))
		op := &history.Op{Kind: history.Put, Key: "k", Node: 1 + r.IntN(2), Value: history.Text(fmt.Sprint(i)), Call: call, Return: call + 2, Outcome: history.OK}
		if !removed && call > 200 && r.IntN(3) == 0 {
			// It comes first on its side, where the key may be taken to have a value.
			removed, op.Kind, op.Value, op.Applied, op.Call, op.Return = true, history.Remove, "", new(true), 201, 202
		} else {
			values = append(values, op.Value)
		}
		h.Ops = append(h.Ops, op)
	}
	final := pick(r, values...)
	for node := 1; node <= 2; node++ {
		h.Ops = append(h.Ops, &history.Op{Kind: history.Get, Key: "k", Node: node, Value: pick(r, final, final, final, pick(r, values...)), Call: 500, Return: 501, Outcome: history.OK})
	}
	return numbered(h)
}

func TestModelsAgreeWithBruteForce(t *testing.T) {
	detected := func(f *history.Fault) history.Time { return f.Detected }
	settled := func(f *history.Fault) history.Time { return f.Settled }
	tests := map[*Model]struct {
		generate func(*rand.Rand) *history.History
		brute    func(*history.History) bool
	}{
		Register:           {randomRegisters, bruteLinearizable},
		RegularRegister:    {randomRegisters, bruteRegular},
		DenyReadWrites:     {inASplit(randomRegisters), bruteSplit(detected)},
		AllowReads:         {inASplit(randomRegisters), bruteSplit(settled)},
		AllowReadWrites:    {randomMerges, bruteMerge},
		WrittenValues:      {randomRegisters, bruteWritten},
		Counter:            {randomCounters, bruteLinearizable},
		RegularCounter:     {randomCounters, bruteRegular},
		ConsistentCounter:  {inASplit(randomCounters), bruteSplit(detected)},
		WeakCounter:        {randomWeakCounters, bruteWeakCounter},
		AvailableCounter:   {randomWeakCounters, bruteAvailableCounter},
		StrictSerializable: {randomTransactions, bruteLinearizable},
		NoLostUpdate:       {randomTransactions, bruteTransactions(true, true)},
		RepeatableRead:     {randomTransactions, bruteTransactions(true, false)},
		ReadCommitted:      {randomTransactions, bruteTransactions(false, false)},
	}
	const trials = 1000
	for _, m := range All() {
		t.Run(m.Name, func(t *testing.T) {
			legal := 0
			for seed := range uint64(trials) {
				h := tests[m].generate(rand.New(rand.NewPCG(seed, 1)))
				want, violation := tests[m].brute(h), m.run(t.Context(), partition(h, m.family), false).first
				if violation != nil {
					violation.shrink(t.Context())
				}
				if want != (violation == nil) || violation != nil && len(violation.Ops) == 0 {
					var file bytes.Buffer
					_ = h.Write(&file)
					t.Fatalf("seed %d: brute force says legal=%v, the model says %v\n%s", seed, want, violation, &file)
				}
				if want {
					legal++
				}
			}
			if min(legal, trials-legal) < trials/50 {
				t.Errorf("%d of %d histories are legal, so the comparison shows little", legal, trials)
			}
		})
	}
}
