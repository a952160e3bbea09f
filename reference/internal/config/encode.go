package config

import (
	"bytes"
	"encoding/json"
	"maps"
	"reflect"
	"slices"
)

// storeNamespaces holds the XML namespace, less its version, of the stores that have their own.
var storeNamespaces = map[StoreKind]string{
	StringKeyedStore: "jdbc", TableStore: "sql", QueryStore: "sql", RemoteStore: "remote", RocksDBStore: "rocksdb",
}

// encode turns the struct v into a node, and reports whether anything in it was given.
// Exact output adds nothing to what was given, and keeps names as attributes.
func encode(name string, v reflect.Value, exact bool) (n *node, filled bool) {
	n = &node{name: name}
	add := func(c *node) { n.children, filled = append(n.children, c), true }
	for _, f := range fieldsOf(v) {
		switch value := f.of(v); f.shape {
		case keyShape:
			if key := (&node{name: f.name, text: value.String(), scalar: true}); key.text != "" && exact {
				add(key)
			} else if key.text != "" {
				n.key = key
			}
		case scalarShape, listShape:
			if _, given := f.attribute(v).spelling(); given || f.always && !exact {
				add(encodeAttribute(f, f.attribute(v)))
			}
		case sectionShape:
			if c, filled := encode(f.name, value, exact); filled {
				add(c)
			}
		case optionalShape:
			if !value.IsNil() {
				c, _ := encode(f.name, value.Elem(), exact)
				add(c)
			}
		case repeatedShape:
			for _, item := range value.Seq2() {
				add(encodeItem(f, item, exact))
			}
		case propertiesShape:
			if value.Len() > 0 {
				add(encodeProperties(f.name, value.Interface().(Properties)))
			}
		}
	}
	return n, filled
}

func encodeAttribute(f *field, a attribute) *node {
	words, _ := a.spelling()
	if f.shape == listShape {
		return &node{name: f.name, list: true, items: words, item: f.item}
	}
	_, boolean := a.typed().(bool)
	return &node{name: f.name, text: words[0], scalar: true, boolean: boolean}
}

func encodeItem(f *field, item reflect.Value, exact bool) *node {
	n, _ := encode(f.name, item, exact)
	if n.member = f.name != ""; !n.member {
		n.name = kindOf(item)
	}
	if space := storeNamespaces[StoreKind(n.name)]; space != "" {
		n.xmlns = "urn:infinispan:config:store:" + space + ":15.2"
	}
	return n
}

func encodeProperties(name string, properties Properties) *node {
	n := &node{name: name, properties: true}
	for _, key := range slices.Sorted(maps.Keys(properties)) {
		n.children = append(n.children, &node{name: key, text: properties[key], scalar: true})
	}
	return n
}

// write prints a document whose root is n. YAML is always indented.
func write(n *node, format Format, pretty bool) []byte {
	var b bytes.Buffer
	switch top := (&node{children: []*node{n}}); format {
	case XML:
		b.WriteString(`<?xml version="1.0"?>`)
		writeXML(&b, n, 0, pretty)
	case YAML:
		writeYAML(&b, top)
	default:
		writeJSON(&b, top)
		if pretty {
			var indented bytes.Buffer
			_ = json.Indent(&indented, b.Bytes(), "", "  ") // writeJSON's output is well-formed
			return indented.Bytes()
		}
	}
	return b.Bytes()
}

// Write returns the canonical form: what was given, and no default but the mode.
func (c *Cache) Write(format Format, pretty bool) []byte { return write(c.canonical(), format, pretty) }

func (c *Cache) rootName() string {
	if c.Template {
		return string(c.Kind) + templateSuffix
	}
	return string(c.Kind)
}

// canonical follows Infinispan where it prints more, or less, than the given settings.
func (c *Cache) canonical() *node {
	n, _ := encode(c.rootName(), valueOf(c), false)
	if memory := n.child("memory"); memory != nil {
		if c.Memory.MaxCount.Get() <= 0 {
			memory.take("max-count")
		}
		if c.Memory.WhenFull.Get() != c.Memory.Strategy() {
			memory.take("when-full")
		}
	}
	if t := n.child("transaction"); t != nil {
		t.supply("mode", string(c.Transaction.Mode.Get()))
	}
	if indexing := n.child("indexing"); indexing != nil {
		indexing.section("index-reader")
		entities := indexing.section("indexed-entities")
		entities.list, entities.item = true, "indexed-entity"
	}
	return n
}

// MarshalJSON returns the form to store or replicate: UnmarshalJSON gives back the same value.
func (c *Cache) MarshalJSON() ([]byte, error) {
	n, _ := encode(c.rootName(), valueOf(c), true)
	return write(n, JSON, false), nil
}

// UnmarshalJSON reads what MarshalJSON wrote. It replaces no placeholder and applies no
// cross-check, so that a stored definition opens under later, stricter rules.
func (c *Cache) UnmarshalJSON(data []byte) error {
	top, err := readJSON(string(data))
	if err != nil {
		return err
	}
	if len(top.children) != 1 || !isCache(top.children[0]) {
		return invalid("%w", ErrNoCache)
	}
	*c = *cacheFor(top.children[0])
	return decode(top.children[0], valueOf(c))
}

// WriteDocument returns the definition inside a whole document, as configuration events carry it.
func (c *Cache) WriteDocument(format Format, pretty bool) []byte {
	return writeDocument(&node{name: "cache-container"}, []*Cache{c}, format, pretty)
}

// Write returns the container's own settings as a document, without caches or templates.
func (c *Container) Write(format Format, pretty bool) []byte {
	n, _ := encode("cache-container", valueOf(c), false)
	return writeDocument(n, nil, format, pretty)
}

func writeDocument(container *node, caches []*Cache, format Format, pretty bool) []byte {
	for _, c := range caches {
		list := container.section("caches")
		list.children = append(list.children, c.canonical())
	}
	return write(&node{name: "infinispan", xmlns: "urn:infinispan:config:15.2", children: []*node{container}}, format, pretty)
}
