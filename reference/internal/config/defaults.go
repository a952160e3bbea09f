package config

import (
	"reflect"
	"strings"
)

// regrouped gives the place of a setting in the defaults document, where that is not its place in
// a definition: the document follows the objects inside Infinispan.
var regrouped = map[string]string{
	"mode": "clustering", "remote-timeout": "clustering", "state-transfer": "clustering", "partition-handling": "clustering",
	"owners": "clustering.hash", "segments": "clustering.hash", "capacity-factor": "clustering.hash",
	"consistent-hash-factory": "clustering.hash", "key-partitioner": "clustering.hash", "groups": "clustering.hash",
	"l1-lifespan": "clustering.l1", "l1-cleanup-interval": "clustering.l1",
	"statistics": "jmx-statistics", "unreliable-return-values": "unsafe", "backup-for": "sites",
}

// Defaults returns, as JSON, the default of every attribute of a cache; null where there is none.
func Defaults(pretty bool) []byte {
	root := &node{name: string(Local)}
	v := prototype(reflect.TypeFor[Cache]())
	for _, f := range elementOf(v.Type()).fields {
		parent := root
		for name := range strings.FieldsFuncSeq(regrouped[f.name], func(r rune) bool { return r == '.' }) {
			parent = parent.section(name)
		}
		addDefault(parent, f, v)
	}
	for _, backups := range root.take("backups") {
		sites := root.section("sites")
		sites.children = append(sites.children, backups.children...)
	}
	return write(root, JSON, pretty)
}

func addDefault(parent *node, f *field, owner reflect.Value) {
	switch f.shape {
	case sectionShape:
		for _, inner := range elementOf(f.child).fields {
			addDefault(parent.section(f.name), inner, f.of(owner))
		}
	case listShape:
		parent.supply(f.name, "["+f.fallback+"]")
	case scalarShape:
		if words, _ := f.attribute(owner).spelling(); words != nil {
			parent.supply(f.name, words[0])
		} else {
			parent.section(f.name).hollow = true
		}
	}
}
