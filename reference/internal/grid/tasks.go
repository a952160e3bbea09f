package grid

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/registry"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/grid/script"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

const scriptKind registry.Kind = "script"

const maxScript = 256 << 10

// Task describes something that can be run.
type Task struct {
	Name       string
	Parameters []string
	Role       string
	AllNodes   bool
	BuiltIn    bool
}

// TaskCall is a request to run a task.
type TaskCall struct {
	Name       string
	Parameters map[string]string
	Cache      string
	Subject    *rbac.Subject
}

// compiled is a script at one revision.
type compiled struct {
	revision uint64
	script   *script.Script
}

var taskCall = wire.Method[TaskCall, []byte]("task")

// PutScript stores a script on every node, in place of any of that name.
func (g *Grid) PutScript(ctx context.Context, name string, text []byte) error {
	if err := checkScript(name, text); err != nil {
		return err
	}
	return g.node.Propose(ctx, registry.Command{Define: &registry.Define{Kind: scriptKind, Name: name, Body: text}})
}

func checkScript(name string, text []byte) error {
	switch {
	case strings.HasPrefix(name, builtInPrefix):
		return Invalid("names that start with %s are reserved", builtInPrefix)
	case len(text) == 0 || len(text) > maxScript || !utf8.Valid(text):
		return Invalid("a script is text in UTF-8, of 1 to %d bytes", maxScript)
	}
	if err := checkName("script", name); err != nil {
		return err
	}
	if _, err := script.Parse(name, string(text)); err != nil {
		return Invalid("%v", err)
	}
	return nil
}

// RemoveScript removes a script from every node.
func (g *Grid) RemoveScript(ctx context.Context, name string) error {
	defer g.scripts.Delete(name)
	return named(g.node.Propose(ctx, registry.Command{Undefine: &registry.Undefine{Kind: scriptKind, Name: name}}), "script", name)
}

// ScriptText returns a script as it was uploaded.
func (g *Grid) ScriptText(name string) ([]byte, error) {
	if def, ok := g.catalogue.Load().state.Definitions[scriptKind][name]; ok {
		return def.Body, nil
	}
	return nil, notFound("script", name)
}

func (g *Grid) script(name string) (*script.Script, error) {
	def, ok := g.catalogue.Load().state.Definitions[scriptKind][name]
	if !ok {
		g.scripts.Delete(name)
		return nil, Invalid("no task is named %q", name)
	}
	if known, ok := g.scripts.Load(name); ok && known.(compiled).revision == def.Revision {
		return known.(compiled).script, nil
	}
	s, err := script.Parse(name, string(def.Body))
	if err == nil {
		g.scripts.Store(name, compiled{def.Revision, s})
	}
	return s, err
}

// Tasks lists the built-in tasks, and then the scripts.
func (g *Grid) Tasks() []Task {
	tasks := slices.Clone(builtInTasks)
	for _, name := range slices.Sorted(maps.Keys(g.catalogue.Load().state.Definitions[scriptKind])) {
		if s, err := g.script(name); err == nil { // or else it has just been removed
			tasks = append(tasks, Task{Name: name, Parameters: s.Parameters, Role: s.Role, AllNodes: s.AllNodes})
		}
	}
	return tasks
}

// RunTask returns a task's result as JSON, or an array of them if it runs on all nodes.
func (g *Grid) RunTask(ctx context.Context, call TaskCall) (json.RawMessage, error) {
	if slices.ContainsFunc(builtInTasks, func(t Task) bool { return t.Name == call.Name }) {
		return g.runBuiltIn(ctx, call)
	}
	s, err := g.script(call.Name)
	if err != nil {
		return nil, err
	}
	if s.Role != "" && !call.Subject.HasRole(s.Role) {
		return nil, fmt.Errorf("%w: task %q needs the role %s", rbac.ErrDenied, call.Name, s.Role)
	}
	if call.Cache != "" {
		c, err := g.Cache(call.Cache)
		if err == nil {
			err = c.Allows(call.Subject, rbac.Exec)
		}
		if err != nil {
			return nil, err
		}
	}
	if !s.AllNodes {
		return g.runScript(ctx, call)
	}
	ctx, cancel := context.WithTimeout(ctx, script.TimeLimit+callTimeout)
	defer cancel()
	results, err := cluster.Call(ctx, g.node, g.Members(), taskCall, call)
	if err != nil {
		return nil, err
	}
	all := make([]json.RawMessage, len(results))
	for i, r := range results {
		all[i] = r
	}
	return json.Marshal(all)
}

func (g *Grid) runScript(ctx context.Context, call TaskCall) ([]byte, error) {
	s, err := g.script(call.Name)
	if err != nil {
		return nil, err
	}
	run := &session{grid: g, subject: call.Subject}
	defer func() { _ = run.Rollback() }() // of a transaction that the script has left open
	result, err := s.Run(ctx, run, script.Call{Parameters: call.Parameters, Cache: call.Cache})
	if err == nil || IsUndecided(err) || errors.Is(err, rbac.ErrDenied) {
		return result, err
	}
	// Never a refusal, even if its last step was refused: the earlier ones have taken effect.
	return nil, Invalid("script %q failed: %v", call.Name, err)
}
