// Package logs holds gridd's loggers and appenders, which can be changed while it runs.
// It imports nothing else of gridd.
package logs

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/rs/zerolog"
	"gopkg.in/natefinch/lumberjack.v2"
)

// The loggers that gridd writes to. They have Infinispan's names, so that scripts which set levels keep working.
const (
	Server    = "org.infinispan.SERVER"
	Cluster   = "org.infinispan.CLUSTER"
	Container = "org.infinispan.CONTAINER"
	REST      = "org.infinispan.REST"
	Security  = "org.infinispan.SECURITY"
	Access    = "org.infinispan.REST_ACCESS_LOG" // writes at TRACE
)

const maxLoggers, maxName = 1000, 255

// The errors of a change.
var (
	ErrInvalid  = errors.New("invalid logger")
	ErrNoLogger = errors.New("no such logger")
)

var levels = map[string]zerolog.Level{
	"ALL": zerolog.TraceLevel, "TRACE": zerolog.TraceLevel, "DEBUG": zerolog.DebugLevel, "INFO": zerolog.InfoLevel,
	"WARN": zerolog.WarnLevel, "ERROR": zerolog.ErrorLevel, "FATAL": zerolog.FatalLevel, "OFF": zerolog.Disabled,
}

// Logger is a setting for a name and all names below it. The root has the empty name.
// Without appenders, those of the nearest logger above apply.
type Logger struct {
	Name      string   `json:"name"`
	Level     string   `json:"level"`
	Appenders []string `json:"appenders"`
}

// Tree is the loggers of one server.
type Tree struct {
	mu        sync.Mutex
	appenders map[string]io.Writer
	files     []io.Closer
	loggers   map[string]Logger
	outlets   map[string]*outlet
	recent    *ring
}

// New returns a tree whose root writes to console, which may be nil, at the level INFO.
func New(console io.Writer) *Tree {
	t := &Tree{outlets: map[string]*outlet{}, recent: &ring{}}
	if console == nil {
		console = io.Discard
	}
	t.appenders = map[string]io.Writer{"STDERR": console, "RECENT": t.recent}
	t.loggers = map[string]Logger{"": {"", "INFO", []string{"RECENT", "STDERR"}}}
	return t
}

// AddFiles offers two appenders that write into a folder. No file is made until one is used.
func (t *Tree) AddFiles(folder string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for name, base := range map[string]string{"FILE": "server.log", "REST-ACCESS-FILE": "rest-access.log"} {
		file := &lumberjack.Logger{Filename: filepath.Join(folder, base), MaxSize: 100, MaxBackups: 3}
		t.appenders[name], t.files = file, append(t.files, file)
	}
}

// Close closes the files, and keeps a late line from opening one again.
func (t *Tree) Close() {
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, file := range t.files {
		_ = file.Close()
	}
	t.appenders["FILE"], t.appenders["REST-ACCESS-FILE"] = io.Discard, io.Discard
}

// outlet is where one name's lines leave. As a sampler it drops a line before it is put together.
type outlet struct {
	tree      *Tree
	level     atomic.Int32
	appenders []string
}

func (o *outlet) Sample(level zerolog.Level) bool { return int32(level) >= o.level.Load() }

func (o *outlet) Write(line []byte) (int, error) {
	o.tree.mu.Lock()
	defer o.tree.mu.Unlock()
	var err error
	for _, name := range o.appenders {
		_, failure := o.tree.appenders[name].Write(line)
		err = errors.Join(err, failure)
	}
	return len(line), err
}

func (t *Tree) outlet(name string) *outlet {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.outlets[name] == nil {
		t.outlets[name] = &outlet{tree: t}
		t.apply()
	}
	return t.outlets[name]
}

// Get returns a logger that follows every later change of the tree.
func (t *Tree) Get(name string) zerolog.Logger {
	o := t.outlet(name)
	return zerolog.New(o).Sample(o).With().Timestamp().Str("logger", name).Logger()
}

// Switch returns a cheap test of whether a name writes at a level just now.
func (t *Tree) Switch(name string, level zerolog.Level) func() bool {
	o := t.outlet(name)
	return func() bool { return o.Sample(level) }
}

func (t *Tree) apply() {
	for name, o := range t.outlets {
		l := t.effective(name)
		o.level.Store(int32(levels[l.Level]))
		o.appenders = l.Appenders
	}
}

func (t *Tree) effective(name string) Logger {
	l, set := t.loggers[name]
	if name == "" || set && len(l.Appenders) > 0 {
		return l
	}
	above := t.effective(name[:max(strings.LastIndexByte(name, '.'), 0)])
	if set {
		above.Level = l.Level
	}
	return above
}

// Set creates or changes a logger. An empty level, or no appenders, leaves that part as it is.
func (t *Tree) Set(name, level string, appenders []string) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	l, exists := t.loggers[name]
	switch {
	case level == "" && len(appenders) == 0:
		return fmt.Errorf("%w: give a level or an appender", ErrInvalid)
	case len(name) > maxName || !utf8.ValidString(name):
		return fmt.Errorf("%w: a name is UTF-8, of at most %d bytes", ErrInvalid, maxName)
	case !exists && len(t.loggers) >= maxLoggers:
		return fmt.Errorf("%w: there are %d already", ErrInvalid, maxLoggers)
	case !exists:
		l = Logger{name, t.effective(name).Level, []string{}}
	}
	if level != "" {
		l.Level = strings.ToUpper(level)
	}
	if _, ok := levels[l.Level]; !ok {
		return fmt.Errorf("%w: the level %q is not one of %v", ErrInvalid, level, slices.Sorted(maps.Keys(levels)))
	}
	for _, appender := range appenders {
		if t.appenders[appender] == nil {
			return fmt.Errorf("%w: the appender %q is not one of %v", ErrInvalid, appender, slices.Sorted(maps.Keys(t.appenders)))
		}
	}
	if len(appenders) > 0 {
		l.Appenders = slices.Compact(slices.Sorted(slices.Values(appenders)))
	}
	t.loggers[name] = l
	t.apply()
	return nil
}

// Remove removes a logger, so that the one above it applies again.
func (t *Tree) Remove(name string) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	if _, ok := t.loggers[name]; !ok || name == "" {
		return fmt.Errorf("%w: %q", ErrNoLogger, name)
	}
	delete(t.loggers, name)
	t.apply()
	return nil
}

// Loggers lists the loggers that were set, by name.
func (t *Tree) Loggers() []Logger {
	t.mu.Lock()
	defer t.mu.Unlock()
	return slices.SortedFunc(maps.Values(t.loggers), func(a, b Logger) int { return strings.Compare(a.Name, b.Name) })
}

// Appenders lists the appenders' names.
func (t *Tree) Appenders() []string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return slices.Sorted(maps.Keys(t.appenders))
}

// Recent returns the latest lines that went to the appender RECENT.
func (t *Tree) Recent() []byte {
	t.mu.Lock()
	defer t.mu.Unlock()
	return slices.Concat(t.recent.older, t.recent.newer)
}

// ring keeps the latest 128 KiB of lines, and at most about twice that.
type ring struct{ older, newer []byte }

func (r *ring) Write(line []byte) (int, error) {
	if len(r.newer) > 128<<10 {
		r.older, r.newer = r.newer, r.older[:0]
	}
	r.newer = append(r.newer, line...)
	return len(line), nil
}
