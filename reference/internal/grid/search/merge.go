package search

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/gridcheck/gridcheck/reference/internal/media"
)

// ErrSchemaChanged says that the nodes did not read a query alike.
var ErrSchemaChanged = errors.New("a schema changed while the query ran")

// Page is a part of a query's result.
type Page struct {
	Count   int  // of all hits
	Inexact bool // there may be more
	plan    *Plan
	rows    []row
}

// Merge puts the nodes' results together, and cuts out a page. Each node must have kept offset+size hits.
func (p *Plan) Merge(parts []Partial, offset, size int) (Page, error) {
	c := p.Collector(offset + size)
	for _, part := range parts {
		c.Count, c.Inexact = c.Count+part.Count, c.Inexact || part.Inexact
		for _, r := range part.Rows {
			if len(r.Columns) != len(p.columns) {
				return Page{}, ErrSchemaChanged
			}
			if !p.grouped {
				c.Rows = append(c.Rows, r)
				continue
			}
			tallies := c.group(r.Columns).Tallies
			for i, t := range r.Tallies {
				tallies[i].merge(p.columns[p.keys+i].function, t)
			}
		}
	}
	if p.grouped {
		if err := c.finishGroups(); err != nil {
			return Page{}, err
		}
	}
	if size > 0 && min(c.Count, offset+size) > MaxRows && offset < c.Count {
		return Page{}, LimitError(fmt.Sprintf("a page must end within the first %d hits; narrow the query", MaxRows))
	}
	c.trim()
	return Page{c.Count, c.Inexact, p, c.Rows[min(offset, len(c.Rows)):]}, nil
}

func (c *Collector) finishGroups() (err error) {
	p := c.plan
	if len(c.Rows) > MaxRows {
		return errTooManyGroups
	}
	if p.keys == 0 {
		c.group(c.columns) // aggregates of nothing still make a row
	}
	for _, r := range c.Rows {
		for i := range r.Tallies {
			if r.Columns[p.keys+i], err = r.Tallies[i].result(p.columns[p.keys+i]); err != nil {
				return err
			}
		}
	}
	if p.having != nil {
		c.Rows = slices.DeleteFunc(c.Rows, func(r row) bool {
			_, ok := (&evaluator{row: r.Columns}).meets(p.having)
			return !ok
		})
	}
	c.Count = len(c.Rows)
	return nil
}

// Keys lists the keys of the hits.
func (g Page) Keys() []string {
	keys := make([]string, len(g.rows))
	for i, r := range g.rows {
		keys[i] = r.Key
	}
	return keys
}

// Hits gives each hit as a JSON object.
func (g Page) Hits() (hits []json.RawMessage, err error) {
	hits = make([]json.RawMessage, len(g.rows))
	for i, r := range g.rows {
		if g.plan.whole {
			if hits[i], err = g.plan.model.schemas.Convert(r.Stored, media.ProtoStream, media.JSON); err != nil {
				return nil, fmt.Errorf("a hit does not fit its schema: %w", err)
			}
		}
		if len(g.plan.selected) > 0 {
			hits[i] = g.plan.projection(r, hits[i])
		}
	}
	return hits, nil
}

func (p *Plan) projection(r row, entity []byte) []byte {
	out := []byte{'{'}
	for n, i := range p.selected {
		if n > 0 {
			out = append(out, ',')
		}
		out = append(ofText(p.columns[i].title()).appendJSON(out), ':')
		if p.columns[i].title() == "*" {
			out = append(out, entity...)
		} else {
			out = r.Columns[i].appendJSON(out)
		}
	}
	return append(out, '}')
}
