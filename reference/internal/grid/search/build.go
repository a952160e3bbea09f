package search

import (
	"cmp"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/bits-and-blooms/bitset"
	"github.com/blevesearch/bleve/v2/analysis"
	index "github.com/blevesearch/bleve_index_api"
	segment "github.com/blevesearch/scorch_segment_api/v2"
	zap "github.com/blevesearch/zapx/v17"
	"github.com/cespare/xxhash/v2"
)

const (
	copyField = "_value"
	valueGap  = 1 << 16 // positions between the values of a repeated field, which no phrase spans
)

// build indexes items. With a file, the terms go there and are mapped into memory.
func build(model *Model, items []item, copies bool, file string) (*part, error) {
	slices.SortFunc(items, func(a, b item) int {
		return cmp.Or(cmp.Compare(xxhash.Sum64String(a.key), xxhash.Sum64String(b.key)), strings.Compare(a.key, b.key))
	})
	p := &part{shape: model.shape, entities: map[string]*bitset.BitSet{}, fields: map[fieldName]*fieldIndex{}}
	documents := make([]index.Document, len(items))
	for i, it := range items {
		d := document{{name: "_id", options: index.StoreField}}
		if p.records, p.source = append(p.records, it.record), p.source+len(it.stored); copies {
			d = append(d, &documentField{name: copyField, options: index.StoreField, value: it.stored})
		} else {
			p.values = append(p.values, it.stored)
		}
		for _, e := range model.entities {
			if message, ok := e.opener.Open(it.stored); ok {
				d = p.add(d, e, uint(i), message)
			}
		}
		documents[i] = d
	}
	for _, f := range p.fields {
		slices.SortFunc(f.numbers, func(a, b number) int { return cmp.Compare(a.bits, b.bits) })
		p.bytes += int64(len(f.numbers)) * 16
	}
	terms, size, err := new(zap.ZapPlugin).New(documents)
	if err == nil && file != "" {
		terms, err = persist(terms, file)
	}
	if err != nil {
		return nil, err
	}
	p.terms, p.bytes = terms, p.bytes+int64(size)
	// A query may use a part long after the index has replaced it.
	runtime.AddCleanup(p, func(s segment.Segment) {
		if s.Close() == nil && file != "" {
			_ = os.Remove(file) // the folder goes with the index anyway
		}
	}, terms)
	return p, nil
}

func persist(s segment.Segment, file string) (segment.Segment, error) {
	defer s.Close()
	if err := s.(segment.UnpersistedSegment).Persist(file); err != nil {
		return nil, err
	}
	return new(zap.ZapPlugin).Open(file)
}

func (p *part) add(d document, e *entity, n uint, message []byte) document {
	if p.entities[e.Name] == nil {
		p.entities[e.Name] = &bitset.BitSet{}
	}
	p.entities[e.Name].Set(n)
	var values []value
	for _, f := range e.fields {
		if values = f.searchable(values[:0], message); len(values) == 0 {
			continue
		}
		into := p.fields[fieldName{e.Name, f.name}]
		if into == nil {
			into = &fieldIndex{name: e.Name + " " + f.name}
			p.fields[fieldName{e.Name, f.name}] = into
		}
		if into.present.Set(n); f.kind == text {
			d = append(d, termsOf(into.name, f, values))
			continue
		}
		for _, v := range values {
			into.numbers = append(into.numbers, number{v.Bits, uint32(n)})
		}
	}
	return d
}

func termsOf(name string, f *field, values []value) *documentField {
	options := index.IndexField | index.SkipFreqNorm
	if f.analyzed() {
		options = index.IndexField | index.IncludeTermVectors
	}
	var all analysis.TokenStream
	offset := 0
	for _, v := range values {
		if f.analyzer == nil {
			all = append(all, &analysis.Token{Term: []byte(v.Text)})
			continue
		}
		for _, t := range f.analyzer.terms(v.Text) {
			t.Start, t.End, t.Position = 0, 0, t.Position+offset
			all = append(all, t)
		}
		offset += len(v.Text) + valueGap
	}
	return &documentField{name: name, options: options, length: len(all), terms: analysis.TokenFrequency(all, nil, options)}
}

// document and documentField give a segment what it asks for. Bleve's own would bring in its geometry,
// whose tables are built at every start.
type document []*documentField

func (d document) VisitFields(visit index.FieldVisitor) {
	for _, f := range d {
		visit(f)
	}
}

func (document) ID() string                                 { return "" }
func (document) Size() int                                  { return 0 }
func (document) VisitComposite(index.CompositeFieldVisitor) {}
func (document) HasComposite() bool                         { return false }
func (document) NumPlainTextBytes() uint64                  { return 0 }
func (document) AddIDField()                                {}
func (document) StoredFieldsBytes() uint64                  { return 0 }
func (document) Indexed() bool                              { return true }

type documentField struct {
	name    string
	value   []byte
	options index.FieldIndexingOptions
	length  int
	terms   index.TokenFrequencies
}

func (f *documentField) Name() string                                     { return f.name }
func (f *documentField) Value() []byte                                    { return f.value }
func (f *documentField) Options() index.FieldIndexingOptions              { return f.options }
func (f *documentField) AnalyzedLength() int                              { return f.length }
func (f *documentField) AnalyzedTokenFrequencies() index.TokenFrequencies { return f.terms }
func (*documentField) ArrayPositions() []uint64                           { return nil }
func (*documentField) EncodedFieldType() byte                             { return 't' }
func (*documentField) Analyze()                                           {}
func (*documentField) NumPlainTextBytes() uint64                          { return 0 }
