package report

import "slices"

// Cell is what one result adds to a table of the report.
type Cell struct{ Table, Row, Column, Text string }

// tabulate gathers the results' cells. Tables, rows and columns appear in the order of their first cells.
func tabulate(results []Result) []Table {
	var tables []Table
	for _, res := range results {
		for _, c := range res.Cells {
			i := slices.IndexFunc(tables, func(t Table) bool { return t.Title == c.Table })
			if i < 0 {
				i, tables = len(tables), append(tables, Table{Title: c.Table, Header: []string{""}})
			}
			tables[i].set(c)
		}
	}
	return tables
}

func (t *Table) set(c Cell) {
	column := slices.Index(t.Header[1:], c.Column) + 1
	if column == 0 {
		column, t.Header = len(t.Header), append(t.Header, c.Column)
	}
	row := slices.IndexFunc(t.Rows, func(r []string) bool { return r[0] == c.Row })
	if row < 0 {
		row, t.Rows = len(t.Rows), append(t.Rows, []string{c.Row})
	}
	for i := range t.Rows {
		for len(t.Rows[i]) < len(t.Header) {
			t.Rows[i] = append(t.Rows[i], "-")
		}
	}
	t.Rows[row][column] = c.Text
}
