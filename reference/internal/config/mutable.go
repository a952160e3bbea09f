package config

import (
	"slices"
	"strings"
	"time"
)

// MutableAttribute is an attribute that can change on a running cache, as the REST API shows it.
type MutableAttribute struct {
	Name  string `json:"-"`
	Value any    `json:"value"`
	Type  string `json:"type"`
}

// mutable lists the mutable attributes of c. Their owners point into c.
func (c *Cache) mutable() []leaf {
	return slices.DeleteFunc(flatten(valueOf(c), leaf{}), func(l leaf) bool { return l.field.mutable == "" })
}

// MutableAttributes returns the attributes that Set accepts, with their present values.
func (c *Cache) MutableAttributes() []MutableAttribute {
	var list []MutableAttribute
	for _, l := range c.mutable() {
		a := MutableAttribute{Name: l.field.mutable, Value: l.typed}
		switch v := l.typed.(type) {
		case bool:
			a.Type = "boolean"
		case int:
			a.Type = "integer"
		case int64:
			a.Type = "long"
		case time.Duration:
			a.Type, a.Value = "timequantity", l.Value
		case []string:
			a.Type, a.Value = "set", append([]string{}, v...)
		default:
			if a.Type, a.Value = "string", l.Value; !l.given {
				a.Value = nil
			}
		}
		list = append(list, a)
	}
	return list
}

// Set returns a copy in which one mutable attribute has a new value. The error matches ErrInvalid.
func (c *Cache) Set(name, value string) (*Cache, error) {
	next := *c
	var names []string
	for _, l := range next.mutable() {
		if names = append(names, l.field.mutable); l.field.mutable != name {
			continue
		}
		words := []string{value}
		if l.field.shape == listShape {
			words = strings.Fields(value)
		}
		if err := checkText(value); err != nil {
			return nil, invalid("%s: %v", name, err)
		}
		if err := l.field.attribute(l.owner).assign(l.field, words, true); err != nil {
			return nil, invalid("%s: %v", name, err)
		}
		if err := next.check(); err != nil {
			return nil, invalid("%w", err)
		}
		return &next, c.CheckUpdate(&next)
	}
	return nil, invalid("%q is not a mutable attribute of a %s%s", name, c.Kind, suggest(name, names))
}
