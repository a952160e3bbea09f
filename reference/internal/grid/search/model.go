package search

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/gridcheck/gridcheck/reference/internal/media"
)

const (
	defaultDepth     = 3    // of embedded messages in an index
	maxIndexedFields = 1000 // of one entity, which a recursive schema could otherwise multiply without end
	maxPlans         = 128
)

// Model is what a cache's queries and index know of the schemas. It never changes.
type Model struct {
	schemas  *media.Schemas
	entities []*entity
	shape    string // equal in two models if an index built for one serves the other

	mu    sync.Mutex
	plans map[string]*Plan
}

// entity is a type in the index.
type entity struct {
	Object
	opener media.Opener
	fields map[string]*field
	unfit  map[string]string // why a field that asks for an index has none
}

// Object describes an indexed entity, or a message that is embedded in one.
type Object struct {
	Name                     string
	Repeated, RepeatedInRoot bool
	Nested                   bool
	Values                   []Attribute
	Objects                  []Object
}

// Attribute describes an indexed field.
type Attribute struct {
	Name                     string
	Kind                     protoreflect.Kind
	Repeated, RepeatedInRoot bool
	Traits
}

// NewModel reads the annotations of the indexed entities. One that no schema defines is left out.
func NewModel(schemas *media.Schemas, indexed []string) *Model {
	m := &Model{schemas: schemas, plans: map[string]*Plan{}}
	var shape strings.Builder
	for _, name := range indexed {
		d := schemas.Message(name)
		if d == nil || m.entity(name) != nil {
			continue
		}
		e := &entity{Object: Object{Name: name}, opener: schemas.Opener(d), fields: map[string]*field{}, unfit: map[string]string{}}
		fmt.Fprintln(&shape, e.opener)
		budget := maxIndexedFields
		mapper{schemas, e, &shape, &budget}.message(&e.Object, &field{}, d, -1)
		m.entities = append(m.entities, e)
	}
	m.shape = shape.String()
	return m
}

// Entities describes the index.
func (m *Model) Entities() []Object {
	all := make([]Object, len(m.entities))
	for i, e := range m.entities {
		all[i] = e.Object
	}
	return all
}

func (m *Model) entity(name string) *entity {
	if i := slices.IndexFunc(m.entities, func(e *entity) bool { return e.Name == name }); i >= 0 {
		return m.entities[i]
	}
	return nil
}

type mapper struct {
	schemas *media.Schemas
	entity  *entity
	shape   *strings.Builder
	budget  *int
}

// message adds the annotated fields of d. depth is how many more levels may be embedded, or -1 at the root.
func (m mapper) message(into *Object, parent *field, d protoreflect.MessageDescriptor, depth int) {
	for i := range d.Fields().Len() {
		fd := d.Fields().Get(i)
		annotations := annotationsOf(m.schemas.Comment(fd))
		for _, a := range annotations {
			traits, ok := a.traits(annotations)
			if !ok || *m.budget == 0 {
				continue
			}
			*m.budget--
			name := cmp.Or(a.attributes["name"], string(fd.Name()))
			f := parent.child(name, fd)
			if fd.Message() == nil {
				into.Values = append(into.Values, Attribute{name, fd.Kind(), fd.IsList(), f.repeated, traits})
				m.scalar(f, traits, a.attributes["indexNullAs"])
			} else if depth != 0 {
				levels, err := strconv.Atoi(a.attributes["includeDepth"])
				if err != nil {
					levels = defaultDepth
				}
				if levels = max(levels, 1); depth > 0 {
					levels = min(levels, depth)
				}
				inner := Object{Name: name, Repeated: fd.IsList(), RepeatedInRoot: f.repeated, Nested: a.name == "Embedded" && a.attributes["structure"] != "FLATTENED"}
				m.message(&inner, f, fd.Message(), levels-1)
				into.Objects = append(into.Objects, inner)
			}
		}
	}
}

func (m mapper) scalar(f *field, t Traits, nullAs string) {
	if !t.Searchable || f.kind == binary || m.entity.fields[f.name] != nil {
		return
	}
	name := cmp.Or(t.Analyzer, t.Normalizer)
	if name != "" && f.kind == text {
		if f.analyzer = analyzers()[name]; f.analyzer == nil {
			m.entity.unfit[f.name] = fmt.Sprintf("gridd has no analyzer or normalizer %.40q", name)
			return
		}
	}
	if v, ok := parse(f.kind, f.last, nullAs); ok && nullAs != "" && !strings.Contains(nullAs, "DO_NOT_INDEX_NULL") {
		f.nullAs = v
	}
	f.indexed, m.entity.fields[f.name] = true, f
	fmt.Fprintf(m.shape, "%q %v %v %v %q\n", f.name, f.steps, f.fallback, f.nullAs, name)
}
