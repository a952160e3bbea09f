package config

import (
	"maps"
	"reflect"
	"slices"
	"strings"
)

// Templates are the definitions that others can inherit from. A cache can serve as one too.
type Templates []*Cache

// Find returns the definition with this name, or the built-in one such as org.infinispan.DIST_SYNC.
// The error matches ErrInvalid.
func (t Templates) Find(name string) (*Cache, error) {
	if i := slices.IndexFunc(t, func(c *Cache) bool { return c.Name == name }); i >= 0 {
		return t[i], nil
	}
	if c := builtIn(name); c != nil {
		return c, nil
	}
	return nil, invalid("there is no template %q", name)
}

// Heir returns a definition that inherits everything from the named one.
func (t Templates) Heir(name string) (*Cache, error) {
	parent, err := t.Find(name)
	if err != nil {
		return nil, err
	}
	c := New(parent.Kind)
	c.Parent = Attr[string]{name, []string{name}, true}
	return c, nil
}

func builtIn(name string) *Cache {
	short, ok := strings.CutPrefix(name, "org.infinispan.")
	family, mode, _ := strings.Cut(short, "_")
	kind := map[string]Kind{"DIST": Distributed, "REPL": Replicated, "INVALIDATION": Invalidation}[family]
	c := New(kind)
	c.Name, c.Template, c.Statistics = name, true, Attr[bool]{true, []string{"true"}, true}
	switch {
	case ok && short == "LOCAL":
		c.Kind = Local
	case ok && kind != "" && slices.Contains(Sync.values(), mode):
		c.Mode = Attr[Mode]{Mode(mode), []string{mode}, true}
	default:
		return nil
	}
	return c
}

// Match returns the template whose wildcard name covers a cache's name, or nil.
// Two that do are an error, which matches ErrInvalid.
func (t Templates) Match(name string) (*Cache, error) {
	var found *Cache
	for _, c := range t {
		if !c.Template || !strings.Contains(c.Name, "*") || !wildcardCovers(c.Name, name) {
			continue
		}
		if found != nil {
			return nil, invalid("the name %q matches both templates %q and %q", name, found.Name, c.Name)
		}
		found = c
	}
	return found, nil
}

func wildcardCovers(pattern, name string) bool {
	parts := strings.Split(pattern, "*")
	name, ok := strings.CutPrefix(name, parts[0])
	for _, part := range parts[1 : len(parts)-1] {
		if !ok {
			break
		}
		_, name, ok = strings.Cut(name, part)
	}
	return ok && strings.HasSuffix(name, parts[len(parts)-1])
}

// Resolve returns c with everything that it inherits filled in, checked as a whole.
// The result needs no template any more. The error matches ErrInvalid.
func (t Templates) Resolve(c *Cache) (*Cache, error) {
	resolved := *c
	seen := map[string]bool{}
	for heir := c; heir.Parent.Given(); {
		name := heir.Parent.Get()
		if seen[name] {
			return nil, invalid("the template %q inherits from itself", name)
		}
		seen[name] = true
		parent, err := t.Find(name)
		if err != nil {
			return nil, err
		}
		inherit(valueOf(&resolved), valueOf(resolved.inheritable(parent)))
		heir = parent
	}
	resolved.Parent = Attr[string]{}
	if err := resolved.check(); err != nil {
		return nil, invalid("%w", err)
	}
	return &resolved, nil
}

// inheritable returns parent without the settings that are its alone, or that c replaces with others.
func (c *Cache) inheritable(parent *Cache) *Cache {
	p, defaults := *parent, New(parent.Kind)
	p.Aliases = defaults.Aliases
	if c.Memory.MaxCount.Given() || c.Memory.MaxSize.Given() {
		p.Memory.MaxCount, p.Memory.MaxSize = defaults.Memory.MaxCount, defaults.Memory.MaxSize
	}
	if e := &p.Encoding; e.MediaType.Given() && (c.Encoding.Key.MediaType.Given() || c.Encoding.Value.MediaType.Given()) {
		e.Key.MediaType, e.Value.MediaType, e.MediaType = e.MediaType, e.MediaType, Attr[MediaType]{}
	}
	return &p
}

// inherit copies what heir does not state from parent. Properties add up, and a store or site
// inherits from the parent's of the same kind or name.
func inherit(heir, parent reflect.Value) {
	for _, f := range fieldsOf(heir) {
		switch f.shape {
		case keyShape:
		case sectionShape:
			inherit(f.of(heir), f.of(parent))
		case scalarShape, listShape:
			if _, given := f.attribute(heir).spelling(); !given {
				f.of(heir).Set(f.of(parent))
			}
		default:
			if own, inherited := f.of(heir), f.of(parent); own.IsNil() {
				own.Set(inherited)
			} else if !inherited.IsNil() {
				own.Set(merged(f, own, inherited))
			}
		}
	}
}

// merged combines the values of a field that both heir and parent have, and changes neither.
func merged(f *field, own, inherited reflect.Value) reflect.Value {
	switch f.shape {
	case propertiesShape:
		all := maps.Clone(inherited.Interface().(Properties))
		maps.Copy(all, own.Interface().(Properties))
		return reflect.ValueOf(all)
	case optionalShape:
		both := reflect.New(f.child)
		both.Elem().Set(own.Elem())
		inherit(both.Elem(), inherited.Elem())
		return both
	}
	identity := func(item reflect.Value) string {
		if key := elementOf(f.child).key; key != nil {
			return key.of(item).String()
		}
		return kindOf(item)
	}
	list := reflect.AppendSlice(reflect.Zero(own.Type()), own)
	for _, item := range list.Seq2() {
		for _, model := range inherited.Seq2() {
			if identity(item) != "" && identity(item) == identity(model) {
				inherit(item, model)
			}
		}
	}
	return list
}
