package rest

import (
	"maps"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/grid/search"
)

func reindex(c *call) error {
	switch mode := c.query.Get("mode"); strings.ToLower(mode) {
	case "", "sync":
		return tendIndex(grid.Reindex)(c)
	case "async":
		return tendIndex(grid.StartReindex)(c)
	default:
		return grid.Invalid("the parameter mode must be sync or async, not %.40q", mode)
	}
}

func tendIndex(action grid.IndexAction) func(*call) error {
	return func(c *call) error {
		local, err := c.boolean("local")
		if err != nil {
			return err
		}
		return c.done(http.StatusNoContent, c.cache.TendIndex(c.r.Context(), action, local))
	}
}

type indexedFields struct {
	Values  map[string]valueField  `json:"value-fields"`
	Objects map[string]objectField `json:"object-fields,omitempty"`
}

type indexedEntity struct {
	Name  string `json:"entity-name"`
	Class string `json:"java-class"`
	Index string `json:"index-name"`
	indexedFields
}

type multiplicity struct {
	Repeated       bool `json:"multi-valued"`
	RepeatedInRoot bool `json:"multi-valued-in-root"`
}

type objectField struct {
	multiplicity
	Nested bool `json:"nested"`
	indexedFields
}

type valueField struct {
	multiplicity
	Type        string `json:"type"`
	Projection  string `json:"projection-type"`
	Argument    string `json:"argument-type"`
	Searchable  bool   `json:"searchable"`
	Sortable    bool   `json:"sortable"`
	Projectable bool   `json:"projectable"`
	Aggregable  bool   `json:"aggregable"`
	Analyzer    string `json:"analyzer,omitempty"`
	Normalizer  string `json:"normalizer,omitempty"`
}

// javaType names a Protobuf type as Infinispan's clients expect it.
func javaType(kind string) string {
	switch {
	case kind == "bool":
		return "java.lang.Boolean"
	case kind == "double":
		return "java.lang.Double"
	case kind == "float":
		return "java.lang.Float"
	case kind == "enum", strings.HasSuffix(kind, "32"):
		return "java.lang.Integer"
	case strings.HasSuffix(kind, "64"):
		return "java.lang.Long"
	}
	return "java.lang.String"
}

func describeFields(o search.Object) indexedFields {
	fields := indexedFields{map[string]valueField{}, map[string]objectField{}}
	for _, v := range o.Values {
		t := javaType(v.Kind.String())
		fields.Values[v.Name] = valueField{
			multiplicity{v.Repeated, v.RepeatedInRoot}, t, t, t, v.Searchable, v.Sortable, v.Projectable, v.Aggregable, v.Analyzer, v.Normalizer,
		}
	}
	for _, inner := range o.Objects {
		fields.Objects[inner.Name] = objectField{multiplicity{inner.Repeated, inner.RepeatedInRoot}, inner.Nested, describeFields(inner)}
	}
	return fields
}

func describeIndex(c *call) error {
	entities, err := c.cache.IndexedEntities()
	if err != nil {
		return err
	}
	return c.json(list(mapped(entities, func(e search.Object) indexedEntity { return indexedEntity{e.Name, "[B", e.Name, describeFields(e)} })))
}

type queryTiming struct {
	Count   int64         `json:"count"`
	Average float64       `json:"average"`
	Max     time.Duration `json:"max"`
	Slowest string        `json:"slowest,omitempty"`
}

func timingOf(t grid.Timing) queryTiming {
	if t.Count == 0 {
		return queryTiming{Max: -1}
	}
	return queryTiming{t.Count, float64(t.Total) / float64(t.Count), t.Max, t.Slowest}
}

type indexSize struct {
	Count int64 `json:"count"`
	Bytes int64 `json:"size"`
}

func searchStatistics(c *call) error {
	scope := c.query.Get("scope")
	if scope != "" && !strings.EqualFold(scope, "cluster") {
		return grid.Invalid("the parameter scope must be cluster or absent, not %.40q", scope)
	}
	s, err := c.cache.SearchStatistics(c.r.Context(), scope == "")
	if err != nil {
		return err
	}
	var out struct {
		Query map[string]queryTiming `json:"query"`
		Index struct {
			Types      map[string]indexSize `json:"types"`
			Reindexing bool                 `json:"reindexing"`
		} `json:"index"`
	}
	out.Query = map[string]queryTiming{
		"indexed_local": timingOf(s.Indexed), "indexed_distributed": timingOf(s.Distributed),
		"hybrid": timingOf(s.Hybrid), "non_indexed": timingOf(s.Unindexed), "entity_load": timingOf(s.Load),
	}
	out.Index.Types, out.Index.Reindexing = map[string]indexSize{}, s.Reindexing
	for name, size := range s.Entities {
		out.Index.Types[name] = indexSize(size)
	}
	return c.json(out)
}

func resetSearchStatistics(c *call) error {
	c.cache.ResetSearchStatistics()
	return c.done(http.StatusOK, nil)
}

func resetOlderQueryStatistics(c *call) error {
	err := c.cache.CheckIndexed()
	if err == nil {
		c.cache.ResetSearchStatistics()
	}
	return c.done(http.StatusNoContent, err)
}

func (c *call) indexStatistics() (grid.SearchStatistics, error) {
	if err := c.cache.CheckIndexed(); err != nil {
		return grid.SearchStatistics{}, err
	}
	return c.cache.SearchStatistics(c.r.Context(), true)
}

func olderIndexStatistics(c *call) error {
	s, err := c.indexStatistics()
	if err != nil {
		return err
	}
	counts, sizes := map[string]int64{}, map[string]int64{}
	for name, size := range s.Entities {
		counts[name], sizes[name] = size.Count, size.Bytes
	}
	return c.json(struct {
		Names      []string         `json:"indexed_class_names"`
		Counts     map[string]int64 `json:"indexed_entities_count"`
		Sizes      map[string]int64 `json:"index_sizes"`
		Reindexing bool             `json:"reindexing"`
	}{list(slices.Sorted(maps.Keys(counts))), counts, sizes, s.Reindexing})
}

func olderQueryStatistics(c *call) error {
	s, err := c.indexStatistics()
	if err != nil {
		return err
	}
	queries, loads := timingOf(s.Indexed), timingOf(s.Load)
	return c.json(struct {
		Count       int64         `json:"search_query_execution_count"`
		Total       time.Duration `json:"search_query_total_time"`
		Max         time.Duration `json:"search_query_execution_max_time"`
		Average     int64         `json:"search_query_execution_avg_time"`
		Slowest     string        `json:"search_query_execution_max_time_query_string"`
		Loads       int64         `json:"objects_loaded_count"`
		LoadTotal   time.Duration `json:"object_loading_total_time"`
		LoadMax     time.Duration `json:"object_loading_execution_max_time"`
		LoadAverage int64         `json:"object_loading_execution_avg_time"`
	}{queries.Count, s.Indexed.Total, queries.Max, int64(queries.Average), queries.Slowest, loads.Count, s.Load.Total, loads.Max, int64(loads.Average)})
}
