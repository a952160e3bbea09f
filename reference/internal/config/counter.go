package config

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"
)

// CounterKind is the name of a counter's element.
type CounterKind string

// The kinds of counter.
const (
	Strong CounterKind = "strong-counter"
	Weak   CounterKind = "weak-counter"
)

func (CounterKind) values() []string { return texts(Strong, Weak) }

// Counter is the definition of a counter. A bound that is not given is the limit of 64 bits.
type Counter struct {
	Kind CounterKind `cfg:",kind"`
	Name string      `cfg:"name,key"`

	InitialValue     Attr[int64]          `cfg:"initial-value,always" default:"0"`
	Storage          Attr[CounterStorage] `cfg:"storage,always" default:"VOLATILE"`
	LowerBound       Attr[int64]          `cfg:"lower-bound" default:"-9223372036854775808" in:"strong"`
	UpperBound       Attr[int64]          `cfg:"upper-bound" default:"9223372036854775807" in:"strong"`
	Lifespan         Attr[time.Duration]  `cfg:"lifespan,always" default:"-1" in:"strong" since:"14.0"`
	ConcurrencyLevel Attr[int]            `cfg:"concurrency-level,always" default:"16" min:"1" in:"weak"`
}

// Counters are the counters of a container, and the settings that they share.
type Counters struct {
	NumOwners   Attr[int]         `cfg:"num-owners" default:"2" min:"1"`
	Reliability Attr[Reliability] `cfg:"reliability" default:"AVAILABLE"`
	List        []Counter         `cfg:""`
}

// Bounded reports whether either bound is given.
func (c *Counter) Bounded() bool { return c.LowerBound.Given() || c.UpperBound.Given() }

// ParseCounter reads a definition such as {"strong-counter":{"upper-bound":5}}, and gives it the name.
// Its errors match ErrInvalid.
func ParseCounter(name string, data []byte, format Format) (*Counter, error) {
	top, err := read(data, format, "")
	if err != nil {
		return nil, err
	}
	substitute(top, nil)
	c, err := decodeCounter(top)
	if err != nil {
		return nil, err
	}
	c.Name = name
	if err := c.check(); err != nil {
		return nil, invalid("%w", err)
	}
	return c, nil
}

func decodeCounter(top *node) (*Counter, error) {
	if len(top.children) != 1 {
		return nil, invalid("a counter's definition is one strong-counter or one weak-counter")
	}
	n := top.children[0]
	if !slices.Contains(Strong.values(), n.id()) {
		return nil, n.at.errorf("%q is not a kind of counter%s", n.name, suggest(n.id(), Strong.values()))
	}
	c := withDefaults[Counter]()
	c.Kind = CounterKind(n.id())
	moderniseCounter(n)
	return c, decode(n, valueOf(c))
}

// moderniseCounter reads the bounds of old schemas, which are elements: <lower-bound value="0"/>.
func moderniseCounter(n *node) {
	for _, bound := range n.all("lower-bound", "upper-bound") {
		for _, value := range bound.take("value") {
			bound.text = value.text
		}
	}
}

func (c *Counter) check() error {
	lower, upper, initial := c.LowerBound.Get(), c.UpperBound.Get(), c.InitialValue.Get()
	if lower > upper {
		return errors.New("lower-bound is above upper-bound")
	}
	if initial < lower || initial > upper {
		return fmt.Errorf("initial-value %d is outside the bounds %d to %d", initial, lower, upper)
	}
	return nil
}

// Write returns the definition as the counters route gives it back.
func (c *Counter) Write(format Format, pretty bool) []byte {
	n, _ := encode(string(c.Kind), valueOf(c), false)
	n.key = nil
	if c.Bounded() {
		n.supply("lower-bound", strconv.FormatInt(c.LowerBound.Get(), 10))
		n.supply("upper-bound", strconv.FormatInt(c.UpperBound.Get(), 10))
	}
	return write(n, format, pretty)
}

// MarshalJSON returns the form to store or replicate: UnmarshalJSON gives back the same value.
func (c *Counter) MarshalJSON() ([]byte, error) {
	n, _ := encode(string(c.Kind), valueOf(c), true)
	return write(n, JSON, false), nil
}

// UnmarshalJSON reads what MarshalJSON wrote.
func (c *Counter) UnmarshalJSON(data []byte) error {
	top, err := readJSON(string(data))
	if err != nil {
		return err
	}
	decoded, err := decodeCounter(top)
	if err == nil {
		*c = *decoded
	}
	return err
}
