package config

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Load reads a whole configuration file. Unlike Parse it follows XInclude, and fills
// placeholders from the environment: ${env.NAME} from NAME, and ${a.b-c} from A_B_C.
func Load(path string) (*Container, error) {
	top, err := readFile(path, nil, &budget{})
	if err != nil {
		return nil, err
	}
	substitute(top, fromEnvironment)
	c, err := decodeDocument(top)
	if err != nil {
		return nil, err
	}
	if err := c.resolve(); err != nil {
		return nil, position{file: path}.errorf("%w", err)
	}
	c.Server, err = readServer(c.server, filepath.Dir(path), (*ignoredSet)(&c.Ignored))
	return c, err
}

func fromEnvironment(name string) (string, bool) {
	if variable, ok := strings.CutPrefix(name, "env."); ok {
		return os.LookupEnv(variable)
	}
	return os.LookupEnv(strings.ToUpper(strings.NewReplacer(".", "_", "-", "_").Replace(name)))
}

// readFile returns the tree of a file with its includes in place; within lists the files that include it.
func readFile(path string, within []string, spent *budget) (*node, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, MaxDocument+1))
	if err != nil {
		return nil, err
	}
	format := Detect
	if ext := strings.ToLower(filepath.Ext(path)); ext == ".yaml" || ext == ".yml" {
		format = YAML // its flow style looks like JSON
	}
	top, err := read(data, format, "")
	if err == nil && len(top.children) == 0 {
		err = invalid("the file holds no configuration")
	}
	if m, ok := errors.AsType[*mistake](err); ok {
		m.at.file = path
		return nil, m
	}
	top.each(func(n *node) { n.at.file = path; spent.nodes++ })
	return top, include(top, append(within, path), spent)
}

// include replaces each xi:include below n by the root of the file that it names, or by its xi:fallback.
func include(n *node, within []string, spent *budget) error {
	var children []*node
	for _, c := range n.children {
		if c.xmlns != xincludeNamespace || c.name != "include" {
			if err := include(c, within, spent); err != nil {
				return err
			}
			children = append(children, c)
			continue
		}
		substitute(c, fromEnvironment)
		path := c.value("href")
		if path == "" || strings.Contains(path, "://") || c.child("xpointer") != nil {
			return c.at.errorf("an include needs an href that is the path of a whole file")
		}
		if !filepath.IsAbs(path) {
			path = filepath.Join(filepath.Dir(c.at.file), path)
		}
		if slices.Contains(within, path) {
			return c.at.errorf("%s includes itself", path)
		}
		if err := spent.spend(c.at, len(within)); err != nil {
			return err
		}
		top, err := readFile(path, within, spent)
		if fallback := c.child("fallback"); fallback != nil && errors.Is(err, fs.ErrNotExist) {
			top, err = fallback, include(fallback, within, spent)
		}
		if err != nil {
			return c.at.errorf("include: %w", err)
		}
		children = append(children, top.children...)
	}
	n.children = children
	return nil
}

// resolve applies inheritance, and sorts the definitions into caches and templates.
func (c *Container) resolve() error {
	all, seen, ignored := Templates(c.Caches), map[string]bool{}, ignoredSet(c.Ignored)
	c.Caches = nil
	for _, definition := range all {
		if definition.Name == "" {
			return invalid("%s needs a name", definition.rootName())
		}
		if seen[definition.Name] {
			return invalid("%q is defined twice", definition.Name)
		}
		seen[definition.Name] = true
		resolved, err := all.Resolve(definition)
		if err != nil {
			return invalid("%s: %w", definition.Name, err)
		}
		for _, s := range resolved.Settings() {
			if s.JVMOnly {
				ignored.add(s.Path)
			}
		}
		if resolved.Template {
			c.Templates = append(c.Templates, resolved)
		} else {
			c.Caches = append(c.Caches, resolved)
		}
	}
	c.Ignored = ignored
	for _, counter := range c.Counters.List {
		if err := counter.check(); err != nil {
			return invalid("%s: %w", counter.Name, err)
		}
	}
	return nil
}
