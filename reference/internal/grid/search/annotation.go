package search

import (
	"cmp"
	"regexp"
	"strings"
)

var (
	annotationPattern = regexp.MustCompile(`@(\w+)(?:\s*\(((?:"[^"]*"|[^()"]|\((?:"[^"]*"|[^()"])*\))*)\))?`)
	attributePattern  = regexp.MustCompile(`(\w+)\s*=\s*(?:@Analyzer\s*\(\s*definition\s*=\s*)?(?:"([^"]*)"|(?:\w+\.)*([-\w]+))`)
)

// annotation is one @Name(attribute = value, ...) of a schema's comment. Values have no quotes and no qualifier.
type annotation struct {
	name       string
	attributes map[string]string
}

func annotationsOf(comment string) (all []annotation) {
	for _, m := range annotationPattern.FindAllStringSubmatch(comment, -1) {
		if m[1] == "Fields" {
			all = append(all, annotationsOf(m[2])...)
			continue
		}
		a := annotation{m[1], map[string]string{}}
		for _, pair := range attributePattern.FindAllStringSubmatch(m[2], -1) {
			a.attributes[pair[1]] = pair[2] + pair[3]
		}
		all = append(all, a)
	}
	return all
}

func (a annotation) flag(name string, otherwise bool) bool {
	if given, ok := a.attributes[name]; ok {
		return strings.EqualFold(given, "true") || strings.EqualFold(given, "YES")
	}
	return otherwise
}

// Traits is what an annotation asks of the index for one field.
type Traits struct {
	Searchable, Sortable, Projectable, Aggregable bool
	Analyzer, Normalizer                          string
}

// traits reads the old and the new spelling. others are all annotations of the field. ok is false if a is not about indexing.
func (a annotation) traits(others []annotation) (t Traits, ok bool) {
	t = Traits{
		Searchable: a.flag("searchable", true), Sortable: a.flag("sortable", false),
		Projectable: a.flag("projectable", false), Aggregable: a.flag("aggregable", false),
	}
	switch a.name {
	case "Basic", "Decimal", "Embedded":
	case "Keyword":
		t.Normalizer = a.attributes["normalizer"]
	case "Text":
		t.Analyzer = cmp.Or(a.attributes["analyzer"], "standard")
	case "Field":
		t.Searchable, t.Projectable = a.flag("index", true), a.flag("store", false)
		analyzer := a.attributes["analyzer"]
		for _, o := range others {
			if t.Sortable = t.Sortable || o.name == "SortableField"; o.name == "Analyzer" {
				analyzer = cmp.Or(analyzer, o.attributes["definition"])
			}
		}
		if a.flag("analyze", false) {
			t.Analyzer = cmp.Or(analyzer, "standard")
		}
		return t, t.Searchable || t.Projectable
	default:
		return t, false
	}
	return t, true
}
