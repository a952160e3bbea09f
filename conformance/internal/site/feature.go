package site

import (
	"regexp"
	"strings"

	"github.com/gridcheck/gridcheck/spec"
)

// feature is a feature file as its page shows it.
type feature struct {
	File  string
	Lines []line
}

type line struct {
	Number  int
	Heading bool
	Pieces  []piece
}

// piece is text, which may be the tag of a requirement.
type piece struct {
	Text        string
	Requirement *spec.Requirement
}

var (
	heading = regexp.MustCompile(`^\s*(Feature|Rule|Background|Scenario|Scenario Outline|Examples):`)
	word    = regexp.MustCompile(`\s+|\S+`)
)

// featurePage keeps all pages in one folder, so that they share their links.
func featurePage(file string) string { return strings.ReplaceAll(file, "/", ".") + ".html" }

func linesOf(text string, catalogue *spec.Catalogue) []line {
	var lines []line
	for text := range strings.Lines(text) {
		l := line{Number: len(lines) + 1, Heading: heading.MatchString(text), Pieces: []piece{{Text: text}}}
		if strings.HasPrefix(strings.TrimSpace(text), "@") {
			l.Pieces = nil
			for _, w := range word.FindAllString(text, -1) {
				p := piece{Text: w}
				if r, ok := catalogue.Requirement(strings.TrimPrefix(w, "@")); ok {
					p.Requirement = &r
				}
				l.Pieces = append(l.Pieces, p)
			}
		}
		lines = append(lines, l)
	}
	return lines
}
