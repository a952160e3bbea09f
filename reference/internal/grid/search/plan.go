package search

import (
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/gridcheck/gridcheck/reference/internal/ickle"
	"github.com/gridcheck/gridcheck/reference/internal/media"
)

const (
	maxColumns    = 256
	maxCachedText = 2 << 10
)

// Mode tells how far a query rests on the index.
type Mode uint8

// The modes.
const (
	Unindexed Mode = iota
	Hybrid
	Indexed
)

// Plan is a query that fits the schemas. It is safe for concurrent use.
type Plan struct {
	Deletes bool
	Mode    Mode

	model   *Model
	message protoreflect.MessageDescriptor
	opener  media.Opener
	entity  *entity // nil unless the type is indexed
	alias   string

	where, having *condition
	tests         []*test
	scored        bool // hits can differ in relevance, and no ORDER BY overrides it

	columns  []column // all that a row holds, those of GROUP BY first
	grouped  bool
	keys     int   // how many columns GROUP BY has
	selected []int // none gives whole entities
	order    []ordering
	whole    bool // a row needs its entry's value
}

// column is a field or an aggregate. Without a field it stands for the entity.
type column struct {
	name     string
	function string
	field    *field
}

type ordering struct {
	column     int
	descending bool
}

// Plan parses and checks a query. Its error is an *ickle.Error.
func (m *Model) Plan(query string) (*Plan, error) {
	m.mu.Lock()
	p := m.plans[query]
	m.mu.Unlock()
	if p != nil {
		return p, nil
	}
	s, err := ickle.Parse(query)
	if err != nil {
		return nil, err
	}
	p = &Plan{Deletes: s.Delete, model: m, message: m.schemas.Message(s.From.String()), entity: m.entity(s.From.String()), alias: s.Alias}
	if p.message == nil {
		return nil, ickle.Errorf(s.From.Pos, "no schema defines the message %.200q", s.From)
	}
	p.opener = m.schemas.Opener(p.message)
	if err := p.filter(s); err != nil {
		return nil, err
	}
	if err := p.project(s); err != nil {
		return nil, err
	}
	if len(query) <= maxCachedText {
		m.mu.Lock()
		defer m.mu.Unlock()
		if len(m.plans) >= maxPlans {
			clear(m.plans)
		}
		m.plans[query] = p
	}
	return p, nil
}

func (p *Plan) filter(s *ickle.Statement) (err error) {
	p.where = &condition{operator: all}
	if s.Where != nil {
		if p.where, err = (binder{p, false}).condition(s.Where); err != nil {
			return err
		}
	}
	indexed, fullText := 0, 0
	for _, t := range p.tests {
		if t.field.indexed {
			indexed++
		}
		if t.boost > 0 {
			fullText++
		}
	}
	switch {
	case p.entity != nil && indexed == len(p.tests):
		p.Mode = Indexed
	case indexed > 0:
		p.Mode = Hybrid
	}
	p.scored = fullText > 0 && p.where.branches() && len(s.OrderBy) == 0
	return nil
}

func (p *Plan) project(s *ickle.Statement) (err error) {
	if s.Delete && len(s.GroupBy)+len(s.OrderBy) > 0 {
		return ickle.Errorf(s.Pos, "DELETE takes no GROUP BY and no ORDER BY")
	}
	aggregate := func(c ickle.Column) bool { return c.Function != "" }
	p.grouped = len(s.GroupBy) > 0 || slices.ContainsFunc(s.Select, aggregate) ||
		slices.ContainsFunc(s.OrderBy, func(o ickle.Order) bool { return aggregate(o.Column) })
	groupBy := s.GroupBy
	if s.Distinct && p.grouped {
		return ickle.Errorf(s.Pos, "DISTINCT cannot be combined with groups or aggregates")
	} else if s.Distinct {
		for _, c := range s.Select {
			groupBy, p.grouped = append(groupBy, *c.Path), true
		}
	}
	if p.grouped && len(s.Select) == 0 {
		return ickle.Errorf(s.Pos, "a query with groups or aggregates needs SELECT")
	}
	for _, path := range groupBy {
		if _, err := p.column(ickle.Column{Pos: path.Pos, Path: &path}, "GROUP BY"); err != nil {
			return err
		}
	}
	p.keys, p.whole = len(p.columns), len(s.Select) == 0 && !s.Delete
	for _, c := range s.Select {
		i, err := p.column(c, "SELECT")
		if err != nil {
			return err
		}
		if !slices.Contains(p.selected, i) {
			p.selected = append(p.selected, i)
		}
	}
	for _, o := range s.OrderBy {
		i, err := p.column(o.Column, "ORDER BY")
		if err != nil {
			return err
		}
		p.order = append(p.order, ordering{i, o.Descending})
	}
	if s.Having != nil {
		p.having, err = binder{p, true}.condition(s.Having)
	}
	return err
}

// column finds or adds the column that a clause names.
func (p *Plan) column(c ickle.Column, clause string) (_ int, err error) {
	col := column{name: "*", function: strings.ToUpper(c.Function)}
	if c.Path != nil && c.Path.String() != p.alias {
		if col.field, err = p.resolve(*c.Path); err != nil {
			return 0, err
		}
		col.name = col.field.name
	}
	if problem := col.problem(clause); problem != "" {
		return 0, ickle.Errorf(c.Pos, "%s cannot use %.200s: %s", clause, col.title(), problem)
	}
	if i := slices.IndexFunc(p.columns, func(o column) bool { return o.title() == col.title() }); i >= 0 {
		return i, nil
	}
	if p.grouped && col.function == "" && clause != "GROUP BY" {
		return 0, ickle.Errorf(c.Pos, "%.200s must be in GROUP BY or inside an aggregate", col.name)
	}
	if len(p.columns) == maxColumns {
		return 0, ickle.Errorf(c.Pos, "a query has at most %d columns", maxColumns)
	}
	p.whole = p.whole || col.field == nil && col.function == ""
	p.columns = append(p.columns, col)
	return len(p.columns) - 1, nil
}

func (c column) title() string {
	if c.function == "" {
		return c.name
	}
	return c.function + "(" + c.name + ")"
}

func (c column) problem(clause string) string {
	switch f := c.field; {
	case !slices.Contains([]string{"", "COUNT", "SUM", "AVG", "MIN", "MAX"}, c.function):
		return "the functions are COUNT, SUM, AVG, MIN and MAX"
	case f == nil && (c.function == "COUNT" || c.function == "" && clause == "SELECT"):
	case f == nil, f.last.Message() != nil:
		return "it is a whole message"
	case f.repeated && c.function == "":
		return "it is repeated"
	case f.analyzed() && clause == "ORDER BY":
		return "it is analyzed text"
	case (c.function == "SUM" || c.function == "AVG") && (f.kind < signed || f.kind > double):
		return "the field is not a number"
	}
	return ""
}

// resolve finds a field by its name in the index or in the schema.
func (p *Plan) resolve(path ickle.Path) (*field, error) {
	if len(path.Names) > 1 && path.Names[0] == p.alias {
		path.Names = path.Names[1:]
	}
	if p.entity != nil && p.entity.fields[path.String()] != nil {
		return p.entity.fields[path.String()], nil
	}
	if len(path.Names) > media.MaxNesting {
		return nil, ickle.Errorf(path.Pos, "a path has at most %d names", media.MaxNesting)
	}
	f, d := &field{}, p.message
	for _, name := range path.Names {
		if d == nil {
			return nil, ickle.Errorf(path.Pos, "%s is not a message, so it has no field %.100q", f.name, name)
		}
		fd := d.Fields().ByName(protoreflect.Name(name))
		if fd == nil {
			return nil, ickle.Errorf(path.Pos, "%s has no field %.100q", d.FullName(), name)
		}
		f, d = f.child(name, fd), fd.Message()
	}
	return f, nil
}
