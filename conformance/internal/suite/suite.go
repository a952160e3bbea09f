// Package suite reads the features into scenarios with stable ids, and says what each needs from a target.
package suite

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	gherkin "github.com/cucumber/gherkin/go/v42"
	messages "github.com/cucumber/messages/go/v34"

	"github.com/gridcheck/gridcheck"
	"github.com/gridcheck/gridcheck/conformance/internal/steps"
	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
	"github.com/gridcheck/gridcheck/spec"
)

// Scenario is one scenario, or one row of an outline.
type Scenario struct {
	// ID is the feature's path and the scenario's name, and for a row its first cells.
	ID, Name     string
	File         string
	Line         int
	Steps        []steps.Step
	Requirements []spec.Requirement

	// The rest comes from tags; docs/writing-a-scenario.md explains them.
	Nodes                  int
	Setup                  string
	Needs                  []string
	Disruptive, BadRequest bool
	Stops                  bool
	eachOperation          bool

	// Script is the text of the steps that happen on a stage, and Faults what the target must do for them.
	Script []string
	Faults []target.Fault
}

// Location is the scenario's file and line.
func (s *Scenario) Location() string { return fmt.Sprintf("%s:%d", s.File, s.Line) }

// In reports whether all the scenario's requirements bind a server of the profile.
func (s *Scenario) In(profile string) bool {
	return !slices.ContainsFunc(s.Requirements, func(r spec.Requirement) bool { return !r.In(profile) })
}

// Matches reports whether an --only pattern selects the scenario, by its id, a requirement, its file or its line.
func (s *Scenario) Matches(pattern string) bool {
	pattern = strings.TrimPrefix(strings.TrimPrefix(pattern, "@"), "./")
	return report.Matches(pattern, s.ID) || report.Matches(pattern, s.File) || pattern == s.Location() ||
		slices.ContainsFunc(s.Requirements, func(r spec.Requirement) bool { return report.Matches(strings.ToUpper(pattern), r.ID) })
}

// BuiltIn returns the scenarios of the embedded features, which must not be changed.
var BuiltIn = sync.OnceValues(func() ([]*Scenario, error) {
	catalogue, err := spec.LoadCatalogue()
	if err != nil {
		return nil, err
	}
	return Load(gridcheck.Features, catalogue)
})

// Load reads every feature under features/. It fails on an unknown tag or requirement, a scenario without a
// requirement, and two scenarios with one id.
func Load(files fs.FS, catalogue *spec.Catalogue) ([]*Scenario, error) {
	var all []*Scenario
	var problems []error
	err := fs.WalkDir(files, "features", func(file string, _ fs.DirEntry, err error) error {
		if err == nil && path.Ext(file) == ".feature" {
			scenarios, err := loadFile(files, file, catalogue)
			all, problems = append(all, scenarios...), append(problems, err)
		}
		return err
	})
	seen := map[string]bool{}
	for _, s := range all {
		if seen[s.ID] {
			problems = append(problems, fmt.Errorf("%s: another scenario has the id %s", s.Location(), s.ID))
		}
		seen[s.ID] = true
	}
	return all, errors.Join(append(problems, err)...)
}

func loadFile(files fs.FS, file string, catalogue *spec.Catalogue) ([]*Scenario, error) {
	f, err := files.Open(file)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	newID := (&messages.Incrementing{}).NewId
	doc, err := gherkin.ParseGherkinDocument(f, newID)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	nodes := indexNodes(doc)
	var scenarios []*Scenario
	var problems []error
	for _, p := range gherkin.Pickles(*doc, file, newID) {
		first, last := nodes[p.AstNodeIds[0]], nodes[p.AstNodeIds[len(p.AstNodeIds)-1]]
		s := &Scenario{Name: p.Name, File: file, Line: last.line, Nodes: 1}
		s.ID = strings.TrimSuffix(strings.TrimPrefix(file, "features/"), ".feature") + "/" + first.slug
		if len(p.AstNodeIds) > 1 {
			s.ID += "/" + last.slug
			if p.Name == first.name {
				s.Name += " (" + last.name + ")"
			}
		}
		s.readSteps(p.Steps)
		if err := s.readTags(p.Tags, catalogue); err != nil {
			problems = append(problems, fmt.Errorf("%s: %w", s.Location(), err))
		}
		copies := []*Scenario{s}
		if s.eachOperation {
			copies, err = forEachOperation(s)
		}
		scenarios, problems = append(scenarios, copies...), append(problems, err)
	}
	return scenarios, errors.Join(problems...)
}

func (s *Scenario) readSteps(pickled []*messages.PickleStep) {
	for _, p := range pickled {
		step := steps.Step{Keyword: "Then", Text: p.Text}
		switch p.Type {
		case messages.PickleStepType_CONTEXT:
			step.Keyword = "Given"
		case messages.PickleStepType_ACTION:
			step.Keyword = "When"
		}
		if p.Argument != nil && p.Argument.DocString != nil {
			step.Doc = &p.Argument.DocString.Content
		}
		if p.Argument != nil && p.Argument.DataTable != nil {
			for _, row := range p.Argument.DataTable.Rows {
				var cells []string
				for _, cell := range row.Cells {
					cells = append(cells, cell.Value)
				}
				step.Table = append(step.Table, cells)
			}
		}
		if fault, onStage := steps.FaultOf(step); onStage {
			s.Script = append(s.Script, step.Text)
			if fault != "" {
				s.Faults = append(s.Faults, fault)
			}
		}
		s.Steps = append(s.Steps, step)
	}
}

func (s *Scenario) readTags(tags []*messages.PickleTag, catalogue *spec.Catalogue) error {
	for _, t := range tags {
		tag := strings.TrimPrefix(t.Name, "@")
		kind, value, _ := strings.Cut(tag, "-")
		nodes, _ := strconv.Atoi(value)
		switch requirement, known := catalogue.Requirement(tag); {
		case known:
			s.Requirements = append(s.Requirements, requirement)
		case spec.IsRequirementID(tag):
			return fmt.Errorf("the catalogue has no requirement %s", tag)
		case tag == "disruptive":
			s.Disruptive = true
		case tag == "each-operation":
			s.eachOperation = true
		case tag == "stops":
			s.Stops, s.Disruptive = true, true
		case tag == "bad-request":
			s.BadRequest = true
		case kind == "nodes" && nodes > 0:
			s.Nodes = nodes
		case kind == "setup" && value != "":
			s.Setup = value
		case kind == "needs" && value != "":
			s.Needs = append(s.Needs, value)
		default:
			return fmt.Errorf("unknown tag @%s", tag)
		}
	}
	switch {
	case len(s.Requirements) == 0:
		return errors.New("the scenario names no requirement")
	case len(s.Steps) == 0:
		return errors.New("the scenario has no steps")
	}
	return nil
}

// node is a scenario or an examples row of a document.
type node struct {
	name, slug string
	line       int
}

func indexNodes(doc *messages.GherkinDocument) map[string]node {
	nodes := map[string]node{}
	add := func(s *messages.Scenario) {
		if s == nil {
			return
		}
		nodes[s.Id] = node{s.Name, slug(s.Name), int(s.Location.Line)}
		var rows []*messages.TableRow
		for _, examples := range s.Examples {
			rows = append(rows, examples.TableBody...)
		}
		for i, name := range rowNames(rows) {
			nodes[rows[i].Id] = node{name, slug(name), int(rows[i].Location.Line)}
		}
	}
	if doc.Feature == nil {
		return nodes
	}
	for _, child := range doc.Feature.Children {
		add(child.Scenario)
		if child.Rule != nil {
			for _, inner := range child.Rule.Children {
				add(inner.Scenario)
			}
		}
	}
	return nodes
}

// rowNames names each row by as few of its first cells as tell all rows apart, or else by its number.
func rowNames(rows []*messages.TableRow) []string {
	names := make([]string, len(rows))
	for width := 1; width <= 4; width++ {
		slugs := map[string]bool{}
		for i, row := range rows {
			var cells []string
			for _, cell := range row.Cells[:min(width, len(row.Cells))] {
				cells = append(cells, cell.Value)
			}
			names[i] = strings.Join(cells, ", ")
			slugs[slug(names[i])] = true
		}
		if len(slugs) == len(rows) && !slugs[""] {
			return names
		}
	}
	for i := range names {
		names[i] = fmt.Sprintf("row %d", i+1)
	}
	return names
}

var (
	minus   = regexp.MustCompile(`(^|[ =])-(\d)`)
	nonWord = regexp.MustCompile(`[^a-z0-9]+`)
)

func slug(name string) string {
	name = minus.ReplaceAllString(strings.ToLower(strings.ReplaceAll(name, "'", "")), "${1}minus $2")
	name = nonWord.ReplaceAllString(name, "-")
	return strings.Trim(name[:min(len(name), 100)], "-")
}
