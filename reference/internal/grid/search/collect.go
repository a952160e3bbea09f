package search

import (
	"cmp"
	"context"
	byteorder "encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/gridcheck/gridcheck/reference/internal/memory"
)

// MaxRows bounds the hits up to the end of a page, and the groups of a query.
const MaxRows = 100_000

// LimitError says that a result is past a limit.
type LimitError string

func (e LimitError) Error() string { return string(e) }

var errTooManyGroups = LimitError(fmt.Sprintf("the query makes more than %d groups", MaxRows))

// row is a hit, or a group.
type row struct {
	_       struct{} `cbor:",toarray"`
	Columns []value
	Score   float64
	Rank    uint64 // a hash of the key: an order for equal hits that every node agrees on
	Key     string
	Stored  []byte
	Tallies []tally
}

// Partial is what one node found.
type Partial struct {
	Count   int
	Inexact bool
	Rows    []row
}

// Collector keeps the first hits, or the groups, among the entries that it is shown.
type Collector struct {
	plan *Plan
	keep int
	evaluator
	Partial
	full    bool // Rows[keep-1] is a hit that a new one must beat
	groups  map[string]int
	columns []value
	label   []byte
	seen    int
}

// Collector starts to collect the first keep hits.
func (p *Plan) Collector(keep int) *Collector {
	return &Collector{
		plan: p, keep: min(keep, MaxRows), evaluator: evaluator{scored: p.scored},
		groups: map[string]int{}, columns: make([]value, len(p.columns)),
	}
}

// Scan considers entries without the help of an index. now is in Unix milliseconds.
func (c *Collector) Scan(ctx context.Context, now int64, items ...memory.Item) error {
	for i := range items {
		if err := c.tick(ctx); err != nil {
			return err
		}
		if it := &items[i]; !it.Entry.Expired(now) {
			c.consider(it.Key, it.Entry.Value)
		}
	}
	return nil
}

// tick ends a search that nobody waits for, or that has outgrown its limit.
func (c *Collector) tick(ctx context.Context) error {
	if len(c.groups) > MaxRows {
		return errTooManyGroups
	}
	if c.seen++; c.seen%256 == 0 {
		return ctx.Err()
	}
	return nil
}

func (c *Collector) consider(key string, stored []byte) {
	var ok bool
	if c.message, ok = c.plan.opener.Open(stored); ok {
		if score, ok := c.meets(c.plan.where); ok {
			c.add(key, stored, score)
		}
	}
}

// add takes the match that is in c.message.
func (c *Collector) add(key string, stored []byte, score float64) {
	p := c.plan
	if c.Count++; p.grouped {
		c.addToGroup()
		return
	}
	if c.keep == 0 {
		return
	}
	for _, o := range p.order {
		c.fill(o.column)
	}
	r := row{Columns: c.columns, Rank: xxhash.Sum64String(key), Key: key}
	if p.scored {
		r.Score = score
	}
	if c.full && p.compare(&r, &c.Rows[c.keep-1]) > 0 {
		return
	}
	for _, i := range p.selected {
		c.fill(i)
	}
	if r.Columns = slices.Clone(c.columns); p.whole {
		r.Stored = stored
	}
	if c.Rows = append(c.Rows, r); len(c.Rows) >= 2*c.keep {
		c.trim()
	}
}

func (c *Collector) fill(column int) {
	if c.columns[column] = (value{}); c.plan.columns[column].field != nil {
		if c.buffer = c.plan.columns[column].field.read(c.buffer[:0], c.message); len(c.buffer) > 0 {
			c.columns[column] = c.buffer[0]
		}
	}
}

func (c *Collector) trim() {
	slices.SortFunc(c.Rows, func(a, b row) int { return c.plan.compare(&a, &b) })
	if c.full = len(c.Rows) >= c.keep; c.full {
		c.Rows = c.Rows[:c.keep]
	}
}

func (p *Plan) compare(a, b *row) int {
	for _, o := range p.order {
		if order := compare(a.Columns[o.column], b.Columns[o.column]); order != 0 && o.descending {
			return -order
		} else if order != 0 {
			return order
		}
	}
	if p.grouped {
		return slices.CompareFunc(a.Columns[:p.keys], b.Columns[:p.keys], compare)
	}
	if order := cmp.Or(cmp.Compare(b.Score, a.Score), cmp.Compare(a.Rank, b.Rank)); order != 0 {
		return order
	}
	return strings.Compare(a.Key, b.Key)
}

func (c *Collector) addToGroup() {
	for i := range c.plan.keys {
		c.fill(i)
	}
	tallies := c.group(c.columns).Tallies
	for i, col := range c.plan.columns[c.plan.keys:] {
		if col.field == nil {
			tallies[i].Count++
			continue
		}
		c.buffer = col.field.read(c.buffer[:0], c.message)
		for _, v := range c.buffer {
			tallies[i].add(col.function, v)
		}
	}
}

// group finds or makes the group with these values of GROUP BY.
func (c *Collector) group(columns []value) *row {
	c.label = c.label[:0]
	for _, v := range columns[:c.plan.keys] {
		c.label = append(byteorder.BigEndian.AppendUint64(append(c.label, byte(v.Kind)), v.Bits+uint64(len(v.Text))), v.Text...)
	}
	i, ok := c.groups[string(c.label)]
	if !ok {
		i, c.groups[string(c.label)] = len(c.Rows), len(c.Rows)
		c.Rows = append(c.Rows, row{Columns: slices.Clone(columns), Tallies: make([]tally, len(columns)-c.plan.keys)})
	}
	return &c.Rows[i]
}

// Result ends the collection.
func (c *Collector) Result() Partial {
	if !c.plan.grouped {
		c.trim()
	}
	return c.Partial
}
