// Package script runs JavaScript tasks. A script reaches nothing but the Host that it is
// given: there is no file, network, module or Java class to be had.
package script

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/dop251/goja"
	"github.com/dop251/goja/parser"
)

const (
	// TimeLimit bounds one run.
	TimeLimit = 30 * time.Second
	maxDepth  = 1000
)

// Script is a task's text, with what its first comment declares.
type Script struct {
	Parameters []string
	Role       string // needed to run it, if not empty
	AllNodes   bool

	program *goja.Program
	broken  error
}

var declaration = regexp.MustCompile(`(\w+)\s*=\s*(\[[^\]]*\]|'[^']*'|"[^"]*"|[^,]*)`)

// Parse reads a script. A wrong declaration is an error here; wrong code is one when it runs.
func Parse(name, text string) (*Script, error) {
	text = strings.TrimPrefix(text, "\ufeff")
	s := &Script{Parameters: []string{}}
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	if comment, ok := strings.CutPrefix(first, "//"); ok {
		for _, m := range declaration.FindAllStringSubmatch(comment, -1) {
			if err := s.declare(m[1], strings.Trim(strings.TrimSpace(m[2]), `'"`)); err != nil {
				return nil, err
			}
		}
	}
	// Without this option the parser would open the file that a sourceMappingURL comment names.
	parsed, err := goja.Parse(name, text, parser.WithDisableSourceMaps)
	if err == nil {
		s.program, err = goja.CompileAST(parsed, false)
	}
	s.broken = err
	return s, nil
}

func (s *Script) declare(key, value string) error {
	switch {
	case key == "mode" && (strings.EqualFold(value, "local") || strings.EqualFold(value, "distributed")):
		s.AllNodes = strings.EqualFold(value, "distributed")
	case key == "parameters":
		s.Parameters = strings.FieldsFunc(value, func(r rune) bool { return strings.ContainsRune("[], ", r) })
	case key == "role":
		s.Role = value
	case key == "name": // the name in the URL wins, as for a cache
	case key == "language" && strings.EqualFold(value, "javascript"), key == "extension" && value == "js":
	case key == "datatype" && strings.HasPrefix(value, "text/plain"):
	default:
		return fmt.Errorf("gridd does not support %s=%s in a script's first line", key, value)
	}
	return nil
}

// Call is one run's input.
type Call struct {
	Parameters map[string]string
	Cache      string // what the script sees as "cache", if not empty
}

// Run returns the script's last value as JSON. It stops the script when ctx ends or its time is up.
func (s *Script) Run(ctx context.Context, host Host, call Call) (result []byte, err error) {
	if s.broken != nil {
		return nil, s.broken
	}
	ctx, cancel := context.WithTimeoutCause(ctx, TimeLimit, fmt.Errorf("it ran for more than %s", TimeLimit))
	defer cancel()
	vm := goja.New()
	vm.SetParserOptions(parser.WithDisableSourceMaps)
	vm.SetMaxCallStackSize(maxDepth)
	defer context.AfterFunc(ctx, func() { vm.Interrupt(context.Cause(ctx)) })()

	stringify, _ := goja.AssertFunction(vm.Get("JSON").ToObject(vm).Get("stringify"))
	if err := (&binding{ctx, vm, host}).install(call); err != nil {
		return nil, err
	}
	value, err := vm.RunProgram(s.program)
	if err == nil {
		value, err = stringify(goja.Undefined(), value)
	}
	if _, deep := errors.AsType[*goja.StackOverflowError](err); deep {
		return nil, fmt.Errorf("its calls nest more than %d deep", maxDepth)
	} else if err != nil {
		return nil, err
	}
	if goja.IsUndefined(value) {
		return []byte("null"), nil
	}
	return []byte(value.String()), nil
}
