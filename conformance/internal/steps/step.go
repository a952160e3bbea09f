// Package steps is the vocabulary of the features. Each file defines its own steps in an init function, so that
// a new area adds a file and edits none. Steps reach a server only through a World.
package steps

import (
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// Step is one line of a scenario, with the values of its examples row filled in.
type Step struct {
	// Keyword is Given, When or Then. And and But have taken the one before them.
	Keyword string
	Text    string
	Doc     *string
	Table   [][]string
}

// Errors that a step wraps when the server is not at fault. Any other error is a failure.
var (
	// ErrSkipped means that the target lacks something that the scenario needs.
	ErrSkipped = errors.New("skipped")
	// ErrInconclusive means that the step could not tell, for example on a machine too busy to time an expiry.
	ErrInconclusive = errors.New("inconclusive")
	// ErrHarness means that the scenario, the harness or the target's driver is broken.
	ErrHarness = errors.New("cannot judge")
)

// A handler's last parameter may take the step's doc string or table, with placeholders filled in.
type (
	docString string
	table     [][]string
)

type definition struct {
	pattern *regexp.Regexp
	handler reflect.Value
	// givenOnly lets one sentence arrange something after Given, and assert it after When and Then.
	givenOnly bool
	// onAnswer marks an assertion on the last answer, which can change only if the request is sent again.
	onAnswer bool
	// wraps marks a step whose last argument is another step.
	wraps bool
}

var definitions []*definition

const stringPattern = `"(?:[^"\\]|\\.)*"|'[^']*'`

var patternWords = strings.NewReplacer(
	"{string}", `(?P<string>`+stringPattern+`)`,
	"{int}", `(-?\d+)`,
	"{nodes}", `(\d+(?:,\d+)*)`,
	"{name}", `\{([a-z][a-z0-9-]*)\}`,
)

// step defines a step. The pattern is a regular expression in which {string} stands for a quoted text, {int} for
// a number, {nodes} for a list such as 1,2 and {name} for a placeholder's name. The handler takes a *World, then a
// string, an int, an int64 or a nodeList for each group, and returns an error.
func step(pattern string, handler any) *definition {
	d := &definition{pattern: regexp.MustCompile("^" + patternWords.Replace(pattern) + "$"), handler: reflect.ValueOf(handler)}
	if extra := d.handler.Type().NumIn() - 1 - d.pattern.NumSubexp(); extra != 0 && extra != 1 {
		panic("the handler does not fit the step " + pattern)
	}
	definitions = append(definitions, d)
	return d
}

// given defines a step that applies only after Given, where it hides a plain step with the same words.
func given(pattern string, handler any) { step(pattern, handler).givenOnly = true }

// answerStep defines an assertion on the last answer.
func answerStep(pattern string, handler any) { step(pattern, handler).onAnswer = true }

// wrapper defines a prefix for any other step. The handler's last parameter is that Step.
func wrapper(prefix string, handler any) { step(prefix+",? (.+)", handler).wraps = true }

type sentence struct {
	given bool
	text  string
}

// fitting remembers the definitions that fit each sentence, as the features repeat theirs thousands of times.
var fitting sync.Map

func definitionsOf(s Step) (found []*definition) {
	key := sentence{s.Keyword == "Given", s.Text}
	if known, ok := fitting.Load(key); ok {
		return known.([]*definition)
	}
	for _, d := range definitions {
		if (!d.givenOnly || key.given) && d.pattern.MatchString(s.Text) {
			if d.givenOnly {
				found = []*definition{d}
				break
			}
			found = append(found, d)
		}
	}
	fitting.Store(key, found)
	return found
}

func find(s Step) (*definition, []string, error) {
	found := definitionsOf(s)
	if len(found) != 1 {
		return nil, nil, fmt.Errorf("%w: %d steps are defined for: %s %s", ErrHarness, len(found), s.Keyword, s.Text)
	}
	return found[0], found[0].pattern.FindStringSubmatch(s.Text)[1:], nil
}

// innermost finds the definition of s without its prefixes.
func innermost(s Step) (*definition, error) {
	d, groups, err := find(s)
	if err != nil || !d.wraps {
		return d, err
	}
	s.Text = groups[len(groups)-1]
	return innermost(s)
}

// Check returns an error unless exactly one definition fits s and takes its doc string or table.
func Check(s Step) error {
	d, err := innermost(s)
	if err != nil {
		return err
	}
	last := d.handler.Type().In(d.handler.Type().NumIn() - 1)
	if (s.Doc != nil && last != reflect.TypeFor[docString]()) || (s.Table != nil && last != reflect.TypeFor[table]()) {
		return fmt.Errorf("this step takes no such doc string or table: %s", s.Text)
	}
	return nil
}

// Pattern returns the expression that defines s.
func Pattern(s Step) (*regexp.Regexp, error) {
	d, _, err := find(s)
	if err != nil {
		return nil, err
	}
	return d.pattern, nil
}

// Run carries out one step.
func (w *World) Run(s Step) error {
	if err := w.ctx.Err(); err != nil {
		return err
	}
	d, groups, err := find(s)
	if err != nil {
		return err
	}
	args := []reflect.Value{reflect.ValueOf(w)}
	for i := range d.handler.Type().NumIn() - 1 {
		var text string
		if i < len(groups) {
			text = groups[i]
			if d.pattern.SubexpNames()[i+1] == "string" && text != "" {
				if text, err = w.unquote(text); err != nil {
					return err
				}
			}
		}
		arg, err := w.argument(d.handler.Type().In(i+1), text, s)
		if err != nil {
			return fmt.Errorf("%w: %w", ErrHarness, err)
		}
		args = append(args, reflect.ValueOf(arg))
	}
	err, _ = d.handler.Call(args)[0].Interface().(error)
	return err
}

func (w *World) argument(t reflect.Type, text string, s Step) (any, error) {
	switch t {
	case reflect.TypeFor[string]():
		return text, nil
	case reflect.TypeFor[int]():
		return strconv.Atoi(text)
	case reflect.TypeFor[int64]():
		return strconv.ParseInt(text, 10, 64)
	case reflect.TypeFor[nodeList]():
		return parseNodes(text, w.nodes)
	case reflect.TypeFor[Step]():
		s.Text = text
		return s, nil
	case reflect.TypeFor[docString]():
		if s.Doc == nil {
			return docString(""), nil
		}
		doc, err := w.expand(*s.Doc)
		return docString(doc), err
	case reflect.TypeFor[table]():
		rows := make(table, len(s.Table))
		for i, row := range s.Table {
			for _, cell := range row {
				cell, err := w.expand(cell)
				if err != nil {
					return nil, err
				}
				rows[i] = append(rows[i], cell)
			}
		}
		return rows, nil
	}
	return nil, fmt.Errorf("a step cannot take a %s", t)
}

// unquote reads "text with Go's escapes" or 'literal text', and fills in its placeholders.
func (w *World) unquote(quoted string) (string, error) {
	text := quoted[1 : len(quoted)-1]
	if quoted[0] == '"' {
		var err error
		if text, err = strconv.Unquote(quoted); err != nil {
			return "", fmt.Errorf("%w: bad escape in %s", ErrHarness, quoted)
		}
	}
	return w.expand(text)
}

var anyString = regexp.MustCompile(stringPattern)

// stringsPattern matches a list such as "a", "b" and "c", for unquoteAll.
const stringsPattern = `((?:` + stringPattern + `)(?:(?:, | and )(?:` + stringPattern + `))*)`

func (w *World) unquoteAll(list string) ([]string, error) {
	items := anyString.FindAllString(list, -1)
	for i, item := range items {
		var err error
		if items[i], err = w.unquote(item); err != nil {
			return nil, err
		}
	}
	return items, nil
}

// isFailure reports whether err is the server's fault.
func isFailure(err error) bool {
	return err != nil && !errors.Is(err, ErrSkipped) && !errors.Is(err, ErrInconclusive) && !errors.Is(err, ErrHarness)
}
