// Package site makes the documentation: the API reference, the requirements and the scenarios, linked to each other.
package site

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"io/fs"
	"net/url"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck"
	"github.com/gridcheck/gridcheck/conformance/internal/suite"
	"github.com/gridcheck/gridcheck/internal/apipage"
	"github.com/gridcheck/gridcheck/spec"
)

//go:embed pages.html.tmpl
var pagesSource string

var navigation = [][2]string{{"API", "index.html"}, {"Requirements", "requirements.html"}, {"Scenarios by operation", "operations.html"}, {"Errata", "errata.html"}}

type operation struct {
	*spec.Operation
	Requirements []string
	Scenarios    []*suite.Scenario
}

// Link is the operation's place in the reference.
func (o *operation) Link() string { return "index.html#/" + url.PathEscape(o.Tag) + "/" + o.ID }

type requirement struct {
	spec.Requirement
	Operations []*operation
	Scenarios  []*suite.Scenario
	Histories  int
}

type area struct {
	Name         string
	Requirements []*requirement
}

// site is what the pages show.
type site struct {
	Catalogue  *spec.Catalogue
	Operations []*operation
	Areas      []area
	features   []string
}

// Files returns the site's files by path. histories counts the history checks of each requirement.
func Files(histories map[string]int) (map[string][]byte, error) {
	s, err := gather(histories)
	if err != nil {
		return nil, err
	}
	files, err := apipage.Files(apipage.Extras{Notes: s.notes(), Links: navigation})
	if err != nil {
		return nil, err
	}
	pages, err := template.New("").Funcs(template.FuncMap{
		"navigation": func() [][2]string { return navigation }, "page": featurePage, "join": strings.Join,
	}).Parse(pagesSource)
	if err != nil {
		return nil, err
	}
	render := func(file, name string, data any) {
		var page bytes.Buffer
		if failure := pages.ExecuteTemplate(&page, name, data); failure != nil {
			err = failure
		}
		files[file] = page.Bytes()
	}
	for _, name := range []string{"requirements", "operations", "errata"} {
		render(name+".html", name, s)
	}
	for _, file := range s.features {
		text, _ := fs.ReadFile(gridcheck.Features, file) // it has just been parsed
		render(featurePage(file), "feature", feature{file, linesOf(string(text), s.Catalogue)})
	}
	return files, err
}

func gather(histories map[string]int) (*site, error) {
	catalogue, err := spec.LoadCatalogue()
	if err != nil {
		return nil, err
	}
	scenarios, err := suite.BuiltIn()
	if err != nil {
		return nil, err
	}
	s, requirements := &site{Catalogue: catalogue}, map[string]*requirement{}
	for _, r := range catalogue.Requirements {
		if len(s.Areas) == 0 || s.Areas[len(s.Areas)-1].Name != r.Area {
			s.Areas = append(s.Areas, area{Name: r.Area})
		}
		last := &s.Areas[len(s.Areas)-1]
		requirements[r.ID] = &requirement{Requirement: r, Histories: histories[r.ID]}
		last.Requirements = append(last.Requirements, requirements[r.ID])
	}
	for _, scenario := range scenarios {
		s.features = including(s.features, scenario.File)
		for _, r := range scenario.Requirements {
			requirements[r.ID].Scenarios = append(requirements[r.ID].Scenarios, scenario)
		}
	}
	operations := map[string]*operation{}
	for _, profile := range catalogue.ProfileNames() {
		contract, err := spec.LoadContract(profile)
		if err != nil {
			return nil, err
		}
		for _, op := range contract.Operations() {
			if operations[op.ID] == nil {
				operations[op.ID] = &operation{Operation: op}
				s.Operations = append(s.Operations, operations[op.ID])
			}
		}
		for _, scenario := range scenarios {
			for _, op := range scenario.Operations(profile, contract) {
				operations[op.ID].link(scenario, requirements)
			}
		}
	}
	return s, nil
}

func (o *operation) link(s *suite.Scenario, requirements map[string]*requirement) {
	o.Scenarios = including(o.Scenarios, s)
	for _, r := range s.Requirements {
		o.Requirements = including(o.Requirements, r.ID)
		requirements[r.ID].Operations = including(requirements[r.ID].Operations, o)
	}
	slices.Sort(o.Requirements)
}

func including[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

func (s *site) notes() map[string]string {
	notes := map[string]string{}
	for _, op := range s.Operations {
		links := make([]string, len(op.Requirements))
		for i, id := range op.Requirements {
			links[i] = fmt.Sprintf("[%s](requirements.html#%[1]s)", id)
		}
		notes[op.ID] = fmt.Sprintf("**Requirements:** %s\n\n**Scenarios:** [%d](operations.html#%s)", strings.Join(links, ", "), len(op.Scenarios), op.ID)
	}
	return notes
}
