package report

import (
	_ "embed"
	"html/template"
	"io"
	"slices"
)

//go:embed index.html.tmpl
var pageSource string

// section is a part of the page whose results can be unfolded.
type section struct {
	Name    string
	Results []Result
	Open    bool
}

// linkedCell is a table's cell, and the id of the result that it comes from.
type linkedCell struct{ Text, ID string }

type linkedTable struct {
	Title     string
	Header    []string
	Rows      [][]linkedCell
	Timelines []Result
}

func (r *Report) writeHTML(w io.Writer) error {
	page, err := template.New("index").Funcs(template.FuncMap{"printable": printable}).Parse(pageSource)
	if err != nil {
		return err
	}
	return page.Execute(w, struct {
		*Report
		Areas, Skips []area
		Troubles     []section
		Linked       []linkedTable
		Passes       []area
	}{
		Report: r, Areas: r.areas(), Linked: r.linkedTables(),
		Troubles: []section{
			{"Failures", r.having(Failed, Errored), true}, {"Inconclusive", r.having(Inconclusive), true}, {"Known failures", r.having(Known), false},
		},
		Skips:  groups(r.having(Skipped), func(res Result) string { return res.Message }),
		Passes: groups(r.having(Passed), Result.Area),
	})
}

func (r *Report) having(statuses ...Status) []Result {
	return slices.DeleteFunc(slices.Clone(r.Scenarios), func(res Result) bool { return !slices.Contains(statuses, res.Status) })
}

func (r *Report) linkedTables() []linkedTable {
	sources := map[Cell]string{}
	timelines := map[string][]Result{}
	for _, res := range r.Scenarios {
		for i, c := range res.Cells {
			if res.Timeline == nil {
				continue
			}
			if i == len(res.Cells)-1 { // the earlier ones describe the row
				sources[c], timelines[c.Table] = res.ID, append(timelines[c.Table], res)
			}
		}
	}
	var tables []linkedTable
	for _, t := range r.Tables {
		linked := linkedTable{Title: t.Title, Header: t.Header, Timelines: timelines[t.Title]}
		for _, row := range t.Rows {
			cells := make([]linkedCell, len(row))
			for i, text := range row {
				cells[i] = linkedCell{text, sources[Cell{t.Title, row[0], t.Header[i], text}]}
			}
			linked.Rows = append(linked.Rows, cells)
		}
		tables = append(tables, linked)
	}
	return tables
}
