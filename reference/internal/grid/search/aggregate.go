package search

import (
	"math"
	"math/big"
)

// tally is what an aggregate keeps of the values so far. Tallies merge, so each node keeps its own.
type tally struct {
	_       struct{} `cbor:",toarray"`
	Count   int64
	Extreme value
	Sum     []float64 // terms that add up without rounding, so that the order of entries and nodes does not show
	Beyond  float64   // the sum of what is not finite
}

func (c column) kind() kind {
	switch {
	case c.function == "COUNT":
		return signed
	case c.function == "AVG", c.function == "SUM" && c.field.kind == single:
		return double
	}
	return c.field.kind
}

func (t *tally) add(function string, v value) {
	switch t.Count++; {
	case function != "SUM" && function != "AVG":
		t.stretch(function, v)
	case v.Kind == signed: // in halves, each of which a float holds exactly
		t.sum(float64(v.int() &^ math.MaxUint32))
		t.sum(float64(v.int() & math.MaxUint32))
	case v.Kind == unsigned:
		t.sum(float64(v.Bits &^ math.MaxUint32))
		t.sum(float64(v.Bits & math.MaxUint32))
	default:
		t.sum(v.float())
	}
}

func (t *tally) stretch(function string, v value) {
	order := compare(v, t.Extreme)
	if v.Kind != null && (function == "MAX" && order > 0 || function == "MIN" && (order < 0 || t.Extreme.Kind == null)) {
		t.Extreme = v
	}
}

// sum is Shewchuk's exact summation: each rounding error is kept as a term.
func (t *tally) sum(x float64) {
	terms := t.Sum[:0]
	for _, y := range t.Sum {
		if math.Abs(x) < math.Abs(y) {
			x, y = y, x
		}
		rounded := x + y
		if lost := y - (rounded - x); lost != 0 && finite(lost) {
			terms = append(terms, lost)
		}
		x = rounded
	}
	if t.Sum = terms; finite(x) {
		t.Sum = append(terms, x)
	} else {
		t.Beyond += x
	}
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func (t *tally) merge(function string, other tally) {
	t.Count, t.Beyond = t.Count+other.Count, t.Beyond+other.Beyond
	t.stretch(function, other.Extreme)
	for _, x := range other.Sum {
		t.sum(x)
	}
}

// result gives the aggregate. A sum of integers that does not fit 64 bits is an error.
func (t *tally) result(c column) (value, error) {
	switch {
	case c.function == "COUNT":
		return ofInt(t.Count), nil
	case c.function == "MIN", c.function == "MAX", t.Count == 0:
		return t.Extreme, nil
	case t.Beyond != 0:
		return ofFloat(double, t.Beyond), nil
	}
	total := new(big.Float).SetPrec(2200) // spans every float64
	for _, x := range t.Sum {
		total.Add(total, big.NewFloat(x))
	}
	if c.kind() == double {
		sum, _ := total.Float64()
		if c.function == "AVG" {
			sum /= float64(t.Count)
		}
		return ofFloat(double, sum), nil
	}
	switch n, _ := total.Int(nil); {
	case c.kind() == signed && n.IsInt64():
		return ofInt(n.Int64()), nil
	case c.kind() == unsigned && n.IsUint64():
		return value{Kind: unsigned, Bits: n.Uint64()}, nil
	}
	return value{}, LimitError(c.title() + " does not fit 64 bits")
}
