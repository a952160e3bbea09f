package config

import (
	"cmp"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// shape is what a struct field stands for in a document.
type shape int

const (
	scalarShape     shape = iota // an Attr with one value
	listShape                    // an Attr[[]string]
	keyShape                     // the string that names the element
	sectionShape                 // a struct: a child that is written when it holds something
	optionalShape                // a pointer: a child whose presence means something
	repeatedShape                // a slice of children
	propertiesShape              // Properties
)

// field is the parsed declaration of a struct field; doc.go describes the tags.
type field struct {
	index []int
	shape shape
	child reflect.Type // of a section, optional or repeated field

	name, fallback, item, mutable, since string
	in                                   []string
	min                                  int64
	always, fold, jvm, secret            bool
}

// element is the parsed declaration of a struct.
type element struct {
	fields []*field
	key    *field
	kind   []int    // index of the field that holds the element's name, if it has several
	kinds  []string // those names
}

var elements sync.Map // reflect.Type to *element

func elementOf(t reflect.Type) *element {
	if e, ok := elements.Load(t); ok {
		return e.(*element)
	}
	e := &element{}
	e.declare(t, nil, "")
	elements.Store(t, e)
	return e
}

func (e *element) declare(t reflect.Type, outer []int, in string) {
	for i := range t.NumField() {
		sf, index := t.Field(i), append(slices.Clone(outer), i)
		tag, tagged := sf.Tag.Lookup("cfg")
		if sf.Anonymous {
			e.declare(sf.Type, index, sf.Tag.Get("in"))
		}
		if !tagged {
			continue
		}
		flags := strings.Split(tag, ",")
		has := func(flag string) bool { return slices.Contains(flags[1:], flag) }
		if has("kind") {
			e.kind, e.kinds = index, reflect.Zero(sf.Type).Interface().(enum).values()
			continue
		}
		f := &field{
			index: index, name: flags[0], min: math.MinInt64, in: strings.Fields(cmp.Or(sf.Tag.Get("in"), in)),
			fallback: sf.Tag.Get("default"), item: sf.Tag.Get("item"), mutable: sf.Tag.Get("mutable"), since: sf.Tag.Get("since"),
			always: has("always"), fold: has("fold"), jvm: has("jvm"), secret: has("secret"),
		}
		if lowest, err := strconv.ParseInt(sf.Tag.Get("min"), 10, 64); err == nil {
			f.min = lowest
		}
		if f.shape, f.child = shapeOf(sf.Type); has("key") {
			f.shape, e.key = keyShape, f
		}
		e.fields = append(e.fields, f)
	}
}

func shapeOf(t reflect.Type) (shape, reflect.Type) {
	switch {
	case t == reflect.TypeFor[Attr[[]string]]():
		return listShape, nil
	case reflect.PointerTo(t).Implements(reflect.TypeFor[attribute]()):
		return scalarShape, nil
	case t.Kind() == reflect.Map:
		return propertiesShape, nil
	case t.Kind() == reflect.Pointer:
		return optionalShape, t.Elem()
	case t.Kind() == reflect.Slice:
		return repeatedShape, t.Elem()
	}
	return sectionShape, t
}

// kindOf returns the element name of v, or "" if its type has only one.
func kindOf(v reflect.Value) string {
	if e := elementOf(v.Type()); e.kind != nil {
		return v.FieldByIndex(e.kind).String()
	}
	return ""
}

// fieldsOf returns the fields that v's kind has.
func fieldsOf(v reflect.Value) []*field {
	kind, all := kindOf(v), elementOf(v.Type()).fields
	if kind == "" {
		return all
	}
	for _, suffix := range []string{"-cache", "-store", "-counter"} {
		kind = strings.TrimSuffix(kind, suffix)
	}
	return slices.DeleteFunc(slices.Clone(all), func(f *field) bool {
		return len(f.in) > 0 && !slices.Contains(f.in, kind)
	})
}

// names returns the names under which the field appears in a document.
func (f *field) names() []string {
	switch {
	case f.name == "":
		return elementOf(f.child).kinds
	case f.shape == propertiesShape:
		return []string{f.name, "property"}
	}
	return []string{f.name}
}

func (f *field) of(v reflect.Value) reflect.Value { return v.FieldByIndex(f.index) }

func (f *field) attribute(v reflect.Value) attribute { return f.of(v).Addr().Interface().(attribute) }

func (f *field) isAttribute() bool { return f.shape == scalarShape || f.shape == listShape }

// atDefault reports whether the attribute has its default value, however that is spelt.
func (f *field) atDefault(v reflect.Value) bool {
	return reflect.DeepEqual(f.attribute(v).typed(), f.attribute(prototype(v.Type())).typed())
}

var prototypes sync.Map // reflect.Type to a reflect.Value that holds the defaults

func prototype(t reflect.Type) reflect.Value {
	if v, ok := prototypes.Load(t); ok {
		return v.(reflect.Value)
	}
	v := reflect.New(t).Elem()
	for _, f := range elementOf(t).fields {
		if f.shape == sectionShape {
			f.of(v).Set(prototype(f.child))
		} else if f.fallback != "" {
			if err := f.attribute(v).assign(f, []string{f.fallback}, false); err != nil {
				panic("config: the default of " + f.name + ": " + err.Error())
			}
		}
	}
	prototypes.Store(t, v)
	return v
}

// fresh returns a new addressable value that holds the defaults.
func fresh(t reflect.Type) reflect.Value {
	v := reflect.New(t).Elem()
	v.Set(prototype(t))
	return v
}

func withDefaults[T any]() *T { return fresh(reflect.TypeFor[T]()).Addr().Interface().(*T) }

func valueOf[T any](p *T) reflect.Value { return reflect.ValueOf(p).Elem() }
