package config

import (
	"maps"
	"reflect"
	"slices"
	"strings"
)

// decode fills the struct v from n's children. A repeated section adds to what the first one said.
func decode(n *node, v reflect.Value) error {
	// Infinispan passes over stray text between XML elements, and published files have some.
	if n.text != "" && (!n.tag || len(n.children) == 0) {
		return n.at.errorf("%q holds settings, not the text %q", n.name, n.text)
	}
	fields := fieldsOf(v)
	lists := map[*field][]string{}
	for _, c := range n.children {
		if c.xmlns != "" {
			return foreign(c)
		}
		f, c := match(fields, c)
		if f == nil {
			return unknown(n, c, fields)
		}
		var err error
		if f.shape == listShape {
			var words []string
			words, err = listMembers(c, f)
			lists[f] = append(lists[f], words...)
		} else {
			err = decodeField(c, f, v)
		}
		if err != nil {
			return err
		}
	}
	for f, words := range lists {
		if err := f.attribute(v).assign(f, words, true); err != nil {
			return n.at.errorf("%s: %v", f.name, err)
		}
	}
	return nil
}

// match finds the field for c. If c is only the outer key of an element, it returns that element.
func match(fields []*field, c *node) (*field, *node) {
	for _, f := range fields {
		if f.shape == repeatedShape && elementOf(f.child).key != nil && len(c.children) == 1 {
			if inner := c.children[0]; !inner.scalar && slices.Contains(f.names(), inner.id()) {
				inner.supply(elementOf(f.child).key.name, c.name)
				return f, inner
			}
		}
	}
	id := c.id()
	for _, f := range fields {
		if slices.Contains(f.names(), id) {
			return f, c
		}
	}
	return nil, c
}

func unknown(parent, c *node, fields []*field) error {
	var valid []string
	for _, f := range fields {
		valid = append(valid, f.names()...)
	}
	return c.at.errorf("%q has no setting %q%s", parent.name, c.name, suggest(c.id(), valid))
}

func foreign(n *node) error {
	if n.xmlns == xincludeNamespace {
		return n.at.errorf("XInclude works only in a file that the server is started with")
	}
	return n.at.errorf("%q is in the unknown namespace %q", n.name, n.xmlns)
}

func decodeField(c *node, f *field, v reflect.Value) error {
	target := f.of(v)
	switch f.shape {
	case scalarShape, keyShape:
		if c.member || len(c.children) > 0 {
			return c.at.errorf("%q takes a single value", c.name)
		}
		if c.hollow {
			return nil
		}
		if f.shape == keyShape {
			target.SetString(c.text)
		} else if err := f.attribute(v).assign(f, []string{c.text}, true); err != nil {
			return c.at.errorf("%s: %v", c.name, err)
		}
		return nil
	case propertiesShape:
		return decodeProperties(c, target.Addr().Interface().(*Properties))
	case optionalShape:
		if target.IsNil() {
			target.Set(fresh(f.child).Addr())
		}
		return decode(c, target.Elem())
	case repeatedShape:
		if c.noMembers {
			return nil
		}
		item, e := fresh(f.child), elementOf(f.child)
		if e.kind != nil {
			item.FieldByIndex(e.kind).SetString(c.id())
		}
		if err := decode(c, item); err != nil {
			return err
		}
		if e.key != nil && e.key.of(item).String() == "" {
			return c.at.errorf("%q needs a %s", c.name, e.key.name)
		}
		target.Set(reflect.Append(target, item))
		return nil
	}
	return decode(c, target)
}

// listMembers reads a list written as words, as a member of an array, or as child elements.
func listMembers(c *node, f *field) ([]string, error) {
	words := strings.Fields(c.text)
	for _, item := range c.children {
		if item.id() != f.item || len(item.children) > 0 {
			return nil, item.at.errorf("%q is a list, and cannot hold %q", c.name, item.name)
		}
		words = append(words, strings.Fields(item.text)...)
	}
	return words, nil
}

func decodeProperties(c *node, target *Properties) error {
	found := Properties{}
	if name := c.child("name"); c.id() == "property" && name != nil {
		found[name.text] = strings.TrimSpace(c.text + c.value("value"))
	} else if c.text != "" {
		return c.at.errorf("a property needs a name")
	} else {
		for _, p := range c.children {
			if !p.scalar && p.id() == "property" {
				if err := decodeProperties(p, &found); err != nil {
					return err
				}
			} else if found[p.name] = strings.TrimSpace(p.text); len(p.children) > 0 || p.member {
				return p.at.errorf("the property %q takes a single value", p.name)
			}
		}
	}
	if *target == nil && len(found) > 0 {
		*target = Properties{}
	}
	maps.Copy(*target, found)
	return nil
}
