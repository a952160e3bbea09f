package config

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
)

// Setting is an attribute of a definition, or an element whose mere presence means something.
type Setting struct {
	// Path names it in kebab-case, such as "owners", "memory.max-count", "persistence.file-store"
	// or "backups.backup.timeout". Repeated elements share their paths.
	Path string
	// Value is its canonical spelling; empty for an element, and masked for a password.
	Value string
	// Default reports that the value equals the default, so that it asks for nothing.
	Default bool
	// JVMOnly reports that it tunes or names something that only a JVM has.
	JVMOnly bool
}

// leaf is a Setting with what comparison and mutation need.
type leaf struct {
	Setting
	id    string // like Path, but tells repeated elements apart
	given bool
	typed any
	field *field
	owner reflect.Value
}

// flatten lists every attribute of v, given or not.
func flatten(v reflect.Value, outer leaf) []leaf {
	var leaves []leaf
	for _, f := range fieldsOf(v) {
		at := func(name, id string) leaf {
			path, id := strings.TrimPrefix(outer.Path+"."+name, "."), strings.TrimPrefix(outer.id+"."+name+id, ".")
			return leaf{Setting: Setting{Path: path, JVMOnly: outer.JVMOnly || f.jvm}, id: id, given: true, field: f, owner: v}
		}
		switch l, value := at(f.name, ""), f.of(v); f.shape {
		case scalarShape, listShape:
			words, given := f.attribute(v).spelling()
			l.Value, l.Default, l.given, l.typed = strings.Join(words, " "), f.atDefault(v), given, f.attribute(v).typed()
			if f.secret {
				l.Value = "***"
			}
			leaves = append(leaves, l)
		case sectionShape:
			leaves = append(leaves, flatten(value, l)...)
		case optionalShape:
			if !value.IsNil() {
				leaves = append(append(leaves, l), flatten(value.Elem(), l)...)
			}
		case repeatedShape:
			count := map[string]int{}
			for _, item := range value.Seq2() {
				name := cmp.Or(f.name, kindOf(item))
				count[name]++
				l := at(name, fmt.Sprintf("[%d]", count[name]))
				if key := elementOf(f.child).key; key != nil {
					l = at(name, "["+key.of(item).String()+"]")
				}
				leaves = append(append(leaves, l), flatten(item, l)...)
			}
		case propertiesShape:
			if l.typed = value.Interface(); value.Len() > 0 {
				leaves = append(leaves, l)
			}
		}
	}
	return leaves
}

// Settings lists what the definition states, so that a server can refuse what it does not honour.
func (c *Cache) Settings() []Setting { return settings(valueOf(c)) }

func settings(v reflect.Value) []Setting {
	var given []Setting
	for _, l := range flatten(v, leaf{}) {
		if l.given {
			given = append(given, l.Setting)
		}
	}
	return given
}

// Difference is a setting in which two definitions disagree.
type Difference struct {
	Path, Old, New string
	Mutable        bool
}

func (d Difference) String() string {
	return fmt.Sprintf("%s is %s in one and %s in the other", d.Path, d.Old, d.New)
}

// Differences compares what two definitions mean: names, spelling and stated defaults do not count.
func (c *Cache) Differences(other *Cache) []Difference {
	if c.Kind != other.Kind {
		return []Difference{{Path: "the kind of cache", Old: string(c.Kind), New: string(other.Kind)}}
	}
	before, after := c.meaning(), other.meaning()
	both := maps.Clone(before)
	maps.Copy(both, after)
	describe := func(l leaf) string {
		switch {
		case l.field == nil || l.field.isAttribute() && l.Value == "":
			return "absent"
		case !l.field.isAttribute():
			return "present"
		}
		return fmt.Sprintf("%q", l.Value)
	}
	var differences []Difference
	for _, id := range slices.Sorted(maps.Keys(both)) {
		if a, b := before[id], after[id]; a.id != b.id || !reflect.DeepEqual(a.typed, b.typed) {
			differences = append(differences, Difference{id, describe(a), describe(b), both[id].field.mutable != ""})
		}
	}
	return differences
}

func (c *Cache) meaning() map[string]leaf {
	plain := *c
	plain.Parent = Attr[string]{}
	strategy := c.Memory.Strategy()
	plain.Memory.WhenFull = Attr[WhenFull]{value: strategy, words: []string{string(strategy)}}
	if c.Memory.MaxCount.Get() <= 0 {
		plain.Memory.MaxCount = withDefaults[Memory]().MaxCount
	}
	if e := &plain.Encoding; e.MediaType.Given() {
		e.Key.MediaType, e.Value.MediaType, e.MediaType = e.MediaType, e.MediaType, Attr[MediaType]{}
	}
	byID := map[string]leaf{}
	for _, l := range flatten(valueOf(&plain), leaf{}) {
		byID[l.id] = l
	}
	return byID
}

// CheckUpdate reports why a running cache cannot change from c to next, or nil if it can.
// The error matches ErrInvalid.
func (c *Cache) CheckUpdate(next *Cache) error {
	for _, d := range c.Differences(next) {
		if !d.Mutable {
			return invalid("%s cannot change on an existing cache: it is %s, and would become %s", d.Path, d.Old, d.New)
		}
	}
	was, now := &c.Memory, &next.Memory
	if (was.MaxCount.Get() > 0) != (now.MaxCount.Get() > 0) || (was.MaxSize.Get() > 0) != (now.MaxSize.Get() > 0) {
		return invalid("memory.max-count and memory.max-size can be resized on an existing cache, but not added or removed")
	}
	return nil
}
