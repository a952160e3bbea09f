package report

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"fmt"
	"html/template"
	"io"
	"os"
	"path/filepath"
	"slices"
)

//go:embed index.html.tmpl
var pageSource string

var page = template.Must(template.New("index").Funcs(template.FuncMap{"printable": printable}).Parse(pageSource))

// Write puts report.json, junit.xml and index.html of a finished report into dir.
func (r *Report) Write(dir string) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return fmt.Errorf("writing the reports: %w", err)
	}
	for name, write := range map[string]func(io.Writer) error{
		"report.json": r.writeJSON, "junit.xml": r.writeJUnit, "index.html": r.writeHTML,
	} {
		var b bytes.Buffer
		err := write(&b)
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, name), b.Bytes(), 0o644)
		}
		if err != nil {
			return fmt.Errorf("writing %s: %w", name, err)
		}
	}
	return nil
}

func (r *Report) writeJSON(w io.Writer) error {
	e := json.NewEncoder(w)
	e.SetIndent("", " ")
	e.SetEscapeHTML(false)
	return e.Encode(r)
}

func (r *Report) writeHTML(w io.Writer) error {
	section := func(title string, statuses ...Status) area {
		others := func(res Result) bool { return !slices.Contains(statuses, res.Status) }
		return area{Name: title, Results: slices.DeleteFunc(slices.Clone(r.Scenarios), others)}
	}
	return page.Execute(w, struct {
		*Report
		Areas, Sections []area
	}{r, r.areas(), []area{
		section("Failures", Failed, Errored), section("Inconclusive", Inconclusive),
		section("Known failures", Known), section("Skipped", Skipped), section("Passed", Passed),
	}})
}
