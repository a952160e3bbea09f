package config

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

const templateSuffix = "-configuration"

// Source describes a document that a client sent. Reading one opens no file and no environment variable.
type Source struct {
	Format  Format
	Charset string // from the Content-Type, if any
	// Name picks a cache from a document that has several, with what it inherits from them.
	// Without it the first is taken.
	Name string
	// Schema12 reads a document that declares no version by the vocabulary of Infinispan 12.
	Schema12 bool
}

// Parse reads a cache or template, bare or inside a container. Its errors match ErrInvalid.
// A definition that names a parent is checked as a whole only by Resolve.
func Parse(data []byte, format Format) (*Cache, error) { return Source{Format: format}.Parse(data) }

// Parse is like the function Parse.
func (s Source) Parse(data []byte) (*Cache, error) {
	all, err := s.parseAll(data)
	if err != nil {
		return nil, err
	}
	if len(all) == 1 || s.Name == "" {
		return all[0], nil
	}
	i := slices.IndexFunc(all, func(c *Cache) bool { return c.Name == s.Name })
	if i < 0 {
		return nil, invalid("the document defines %d caches, and none is named %q", len(all), s.Name)
	}
	if parent := all[i].Parent.Get(); slices.ContainsFunc(all, func(c *Cache) bool { return c.Name == parent }) {
		return Templates(all).Resolve(all[i])
	}
	return all[i], nil
}

func (s Source) parseAll(data []byte) ([]*Cache, error) {
	top, err := read(data, s.Format, s.Charset)
	if err != nil {
		return nil, err
	}
	substitute(top, nil)
	if s.Schema12 {
		top.each(func(n *node) { n.schema = cmp.Or(n.schema, 1201) })
	}
	container, err := decodeDocument(top)
	if err != nil {
		return nil, err
	}
	if len(container.Caches) == 0 {
		return nil, invalid("%w", ErrNoCache)
	}
	return container.Caches, nil
}

func cacheRoots() []string {
	roots := Local.values()
	for _, kind := range Local.values() {
		roots = append(roots, kind+templateSuffix)
	}
	return roots
}

func isCache(n *node) bool {
	return slices.Contains(Local.values(), strings.TrimSuffix(n.id(), templateSuffix))
}

func cacheFor(n *node) *Cache {
	kind, template := strings.CutSuffix(n.id(), templateSuffix)
	c := New(Kind(kind))
	c.Template = template
	return c
}

// asCache returns the cache element that n is, or that n wraps in a name, or else nil.
func asCache(n *node) *node {
	if len(n.children) == 1 && isCache(n.children[0]) && !n.children[0].scalar {
		// <cache-container><local-cache name="a"/></cache-container> has this shape too.
		if inner := n.children[0]; !isWrapper(n) || inner.child("name") == nil && !n.tag {
			inner.supply("name", n.name)
			return inner
		}
	}
	if isCache(n) {
		return n
	}
	return nil
}

func isWrapper(n *node) bool {
	return slices.Contains([]string{"infinispan", "cache-container", "caches"}, n.id())
}

func decodeCache(n *node, ignored *ignoredSet) (*Cache, error) {
	if n.xmlns != "" {
		return nil, foreign(n)
	}
	if err := modernise(n, ignored); err != nil {
		return nil, err
	}
	normalise(n)
	c := cacheFor(n)
	if err := decode(n, valueOf(c)); err != nil {
		return nil, err
	}
	if strings.Contains(c.Name, "*") && !c.Template {
		return nil, n.at.errorf("only a template's name may hold a *, and %q is a cache", c.Name)
	}
	if !c.Parent.Given() {
		if err := c.check(); err != nil {
			return nil, n.at.errorf("%w", err)
		}
	}
	return c, nil
}

var placeholder = regexp.MustCompile(`\$\{([^${}:]*)(?::([^{}]*))?\}`)

// substitute replaces ${name,other:default}. One with no value and no default stays as written.
func substitute(top *node, lookup func(name string) (string, bool)) {
	replace := func(whole string) string {
		m := placeholder.FindStringSubmatch(whole)
		for name := range strings.SplitSeq(m[1], ",") {
			if lookup != nil {
				if value, ok := lookup(strings.TrimSpace(name)); ok {
					return value
				}
			}
		}
		if strings.Contains(whole, ":") {
			return m[2]
		}
		return whole
	}
	top.each(func(n *node) {
		// A default may itself be a placeholder.
		for depth := 0; depth < 4 && strings.Contains(n.text, "${"); depth++ {
			n.text = placeholder.ReplaceAllStringFunc(n.text, replace)
		}
	})
}
