package sqlstore

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"sync/atomic"

	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/dynamicpb"

	"github.com/gridcheck/gridcheck/reference/internal/media"
	"github.com/gridcheck/gridcheck/reference/internal/store"
)

// Mapping says how rows become entries. Several columns need a message, and one alone is a scalar.
type Mapping struct {
	Keys, Values             media.Type
	KeyMessage, ValueMessage string // full names, or empty
	EmbeddedKey              bool   // the value's message has the key's columns too
	Schemas                  func() *media.Schemas
}

// codec follows the schemas, which may change while the store is open.
type codec struct {
	Mapping
	columns    []column // the key's first
	keyColumns int
	last       atomic.Pointer[shape]
}

// shape is a codec under one set of schemas.
type shape struct {
	columns    []column
	schemas    *media.Schemas
	key, value part
}

// part is the key or the value: a scalar, or a message with a field for each column.
type part struct {
	encoding media.Type
	message  protoreflect.MessageDescriptor
	first    int                              // column
	fields   [][]protoreflect.FieldDescriptor // the path of each column's field, through nested messages
}

func (c *codec) current() (*shape, error) {
	schemas := c.Schemas()
	if sh := c.last.Load(); sh != nil && sh.schemas == schemas {
		return sh, nil
	}
	sh := &shape{columns: c.columns, schemas: schemas, key: part{encoding: c.Keys}, value: part{encoding: c.Values, first: c.keyColumns}}
	if c.EmbeddedKey {
		sh.value.first = 0
	}
	if err := sh.key.resolve(schemas, c.KeyMessage, c.columns[:c.keyColumns]); err != nil {
		return nil, fmt.Errorf("the key: %w", err)
	}
	if err := sh.value.resolve(schemas, c.ValueMessage, c.columns[sh.value.first:]); err != nil {
		return nil, fmt.Errorf("the value: %w", err)
	}
	c.last.Store(sh)
	return sh, nil
}

// resolve needs a field for each column and a column for each field, or a write would lose data.
func (p *part) resolve(schemas *media.Schemas, message string, columns []column) error {
	if message == "" && len(columns) == 1 {
		return nil
	}
	if message == "" {
		return fmt.Errorf("it has %d columns, so the store's schema element must name a message for it", len(columns))
	}
	if p.message = schemas.Message(message); p.message == nil {
		return fmt.Errorf("no schema defines the message %q", message)
	}
	if p.encoding.Name != media.ProtoStream.Name {
		return errors.New("a message needs the encoding " + media.ProtoStream.Name)
	}
	p.fields = make([][]protoreflect.FieldDescriptor, len(columns))
	if err := p.match(p.message, nil, columns); err != nil {
		return err
	}
	for i, path := range p.fields {
		if path == nil {
			return fmt.Errorf("%s has no field for the column %q", message, columns[i].name)
		}
	}
	return nil
}

func (p *part) match(m protoreflect.MessageDescriptor, outer []protoreflect.FieldDescriptor, columns []column) error {
	for i := range m.Fields().Len() {
		field := m.Fields().Get(i)
		path, at := append(slices.Clone(outer), field), indexOf(columns, string(field.Name()))
		switch {
		case field.IsList() || field.IsMap() || slices.Contains(outer, field):
			return fmt.Errorf("the field %s is repeated or holds itself, which a row cannot", field.FullName())
		case field.Message() != nil:
			if err := p.match(field.Message(), path, columns); err != nil {
				return err
			}
		case at < 0 || p.fields[at] != nil:
			return fmt.Errorf("the field %s has no column of its own (for a key's column, set embedded-key)", field.FullName())
		default:
			p.fields[at] = path
		}
	}
	return nil
}

// item makes an entry of a row. A row whose only value is NULL is none.
func (sh *shape) item(r row) (it store.Item, present bool, err error) {
	if sh.value.message == nil && r[sh.value.first] == nil {
		return it, false, nil
	}
	key, err := sh.encode(&sh.key, r)
	if err == nil {
		it.Key = string(key)
		it.Entry.Value, err = sh.encode(&sh.value, r)
	}
	return it, true, err
}

func (sh *shape) encode(p *part, r row) ([]byte, error) {
	if p.message == nil {
		value, err := sh.columns[p.first].kind.parse(r[p.first])
		if err != nil {
			return nil, fmt.Errorf("column %q: %w", sh.columns[p.first].name, err)
		}
		return media.Encode(value, p.encoding)
	}
	message := dynamicpb.NewMessage(p.message)
	for i, path := range p.fields {
		if r[p.first+i] == nil {
			continue
		}
		field, holder := path[len(path)-1], protoreflect.Message(message)
		value, err := fieldValue(field, r[p.first+i])
		if err != nil {
			return nil, fmt.Errorf("column %q does not fit the field %s: %w", sh.columns[p.first+i].name, field.FullName(), err)
		}
		for _, outer := range path[:len(path)-1] {
			holder = holder.Mutable(outer).Message()
		}
		holder.Set(field, value)
	}
	return sh.schemas.Seal(message)
}

var fieldKinds = map[protoreflect.Kind]kind{
	protoreflect.Int32Kind: integer, protoreflect.Sint32Kind: integer, protoreflect.Sfixed32Kind: integer,
	protoreflect.Int64Kind: long, protoreflect.Sint64Kind: long, protoreflect.Sfixed64Kind: long,
	protoreflect.FloatKind: float, protoreflect.DoubleKind: double, protoreflect.BoolKind: boolean, protoreflect.BytesKind: binary,
}

// fieldValue reads unsigned fields as signed, as Java and the databases have them.
func fieldValue(field protoreflect.FieldDescriptor, value any) (protoreflect.Value, error) {
	switch field.Kind() {
	case protoreflect.EnumKind:
		if named := field.Enum().Values().ByName(protoreflect.Name(spell(value))); named != nil {
			return protoreflect.ValueOfEnum(named.Number()), nil
		}
		n, err := strconv.ParseInt(spell(value), 10, 32)
		return protoreflect.ValueOfEnum(protoreflect.EnumNumber(n)), err
	case protoreflect.Uint32Kind, protoreflect.Fixed32Kind:
		n, err := strconv.ParseInt(spell(value), 10, 33)
		return protoreflect.ValueOfUint32(uint32(n)), err
	case protoreflect.Uint64Kind, protoreflect.Fixed64Kind:
		n, err := strconv.ParseInt(spell(value), 10, 64)
		return protoreflect.ValueOfUint64(uint64(n)), err
	}
	parsed, err := fieldKinds[field.Kind()].parse(value)
	return protoreflect.ValueOf(parsed), err
}

// row makes a row of a key and, if there is one, its entry.
func (sh *shape) row(key string, e *store.Entry) (row, error) {
	r := make(row, len(sh.columns))
	if e != nil {
		if err := sh.decode(&sh.value, e.Value, r); err != nil {
			return nil, err
		}
	}
	embedded := slices.Clone(r)
	if err := sh.decode(&sh.key, []byte(key), r); err != nil {
		return nil, err
	}
	for i, value := range embedded {
		if value != nil && spell(value) != spell(r[i]) {
			return nil, fmt.Errorf("the key and the value differ in %q", sh.columns[i].name)
		}
	}
	if sh.key.message != nil {
		return r, nil
	}
	// Two keys for one row would each keep a value of their own in memory.
	if same, err := sh.encode(&sh.key, r); err != nil || string(same) != key {
		return nil, fmt.Errorf("the key does not have the type and form of the column %q", sh.columns[0].name)
	}
	return r, nil
}

func (sh *shape) decode(p *part, data []byte, into row) (err error) {
	if p.message == nil {
		value, err := media.Decode(data, p.encoding)
		if err == nil {
			into[p.first], err = sh.columns[p.first].bound(value)
		}
		return err
	}
	message, err := sh.schemas.Unmarshal(data)
	if err != nil || message == nil || message.Descriptor().FullName() != p.message.FullName() {
		return fmt.Errorf("the store needs a %s", p.message.FullName())
	}
	for i, path := range p.fields {
		c := sh.columns[p.first+i]
		if value := columnValue(message, path, c.kind); value != nil {
			if into[p.first+i], err = c.bound(value); err != nil {
				return err
			}
		}
	}
	return nil
}

func columnValue(m protoreflect.Message, path []protoreflect.FieldDescriptor, k kind) any {
	field := path[0]
	switch value := m.Get(field); {
	case field.HasPresence() && !m.Has(field):
		return nil
	case len(path) > 1:
		return columnValue(value.Message(), path[1:], k)
	case field.Enum() != nil && k == text && field.Enum().Values().ByNumber(value.Enum()) != nil:
		return field.Enum().Values().ByNumber(value.Enum()).Name()
	case field.Kind() == protoreflect.Fixed64Kind || field.Kind() == protoreflect.Uint64Kind:
		return int64(value.Uint())
	default:
		return value.Interface()
	}
}
