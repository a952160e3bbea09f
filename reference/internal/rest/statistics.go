package rest

import (
	"reflect"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
)

type cacheStatistics struct {
	SinceStart         int64 `json:"time_since_start"`
	SinceReset         int64 `json:"time_since_reset"`
	Approximate        int64 `json:"approximate_entries"`
	ApproximateMemory  int64 `json:"approximate_entries_in_memory"`
	ApproximateUnique  int64 `json:"approximate_entries_unique"`
	Entries            int64 `json:"current_number_of_entries"`
	EntriesInMemory    int64 `json:"current_number_of_entries_in_memory"`
	Stores             int64 `json:"stores"`
	Retrievals         int64 `json:"retrievals"`
	Hits               int64 `json:"hits"`
	Misses             int64 `json:"misses"`
	RemoveHits         int64 `json:"remove_hits"`
	RemoveMisses       int64 `json:"remove_misses"`
	Evictions          int64 `json:"evictions"`
	DataMemory         int64 `json:"data_memory_used"`
	OffHeapMemory      int64 `json:"off_heap_memory_used"`
	AverageRead        int64 `json:"average_read_time"`
	AverageReadNanos   int64 `json:"average_read_time_nanos"`
	AverageWrite       int64 `json:"average_write_time"`
	AverageWriteNanos  int64 `json:"average_write_time_nanos"`
	AverageRemove      int64 `json:"average_remove_time"`
	AverageRemoveNanos int64 `json:"average_remove_time_nanos"`
	RequiredNodes      int64 `json:"required_minimum_number_of_nodes"`
}

// profileStatistics adds the count that only Infinispan 12 has.
type profileStatistics struct {
	cacheStatistics
	TotalEntries *int64 `json:"total_number_of_entries,omitempty"`
}

func (c *call) statistics() profileStatistics { return c.statisticsOf(c.cache.Statistics()) }

func (c *call) statisticsOf(counts grid.Statistics, enabled bool) profileStatistics {
	s := profileStatistics{cacheStatistics: figuresOf(counts, enabled)}
	if c.profile == Infinispan12 {
		s.TotalEntries = &s.Stores
	}
	return s
}

func containerStatistics(c *call) error {
	s, enabled := c.grid.Statistics()
	figures := c.statisticsOf(s, enabled)
	return c.json(struct {
		profileStatistics
		Enabled   bool    `json:"statistics_enabled"`
		Entries   int64   `json:"number_of_entries"`
		HitRatio  float64 `json:"hit_ratio"`
		ReadWrite float64 `json:"read_write_ratio"`
	}{figures, enabled, figures.Entries, ratio(figures.Hits, figures.Retrievals), ratio(figures.Retrievals, figures.Stores)})
}

// ratio is zero where statistics are off, and their figures -1.
func ratio(a, b int64) float64 {
	if b <= 0 {
		return 0
	}
	return float64(a) / float64(b)
}

func figuresOf(s grid.Statistics, enabled bool) cacheStatistics {
	reads, writes, removals := s.Hits.Plus(s.Misses), s.Stores.Average(), s.RemoveHits.Plus(s.RemoveMisses).Average()
	out := cacheStatistics{
		SinceStart: int64(s.SinceStart.Seconds()), SinceReset: int64(s.SinceReset.Seconds()),
		Approximate: int64(s.Entries), ApproximateMemory: int64(s.Entries), ApproximateUnique: int64(s.UniqueEntries),
		Entries: int64(s.Entries), EntriesInMemory: int64(s.Entries),
		Stores: s.Stores.Count, Retrievals: reads.Count, Hits: s.Hits.Count, Misses: s.Misses.Count,
		RemoveHits: s.RemoveHits.Count, RemoveMisses: s.RemoveMisses.Count, Evictions: s.Evictions,
		AverageRead: reads.Average().Milliseconds(), AverageReadNanos: reads.Average().Nanoseconds(),
		AverageWrite: writes.Milliseconds(), AverageWriteNanos: writes.Nanoseconds(),
		AverageRemove: removals.Milliseconds(), AverageRemoveNanos: removals.Nanoseconds(),
		RequiredNodes: int64(s.RequiredNodes), DataMemory: s.Bytes, OffHeapMemory: s.OffHeapBytes,
	}
	if !enabled {
		for _, figure := range reflect.ValueOf(&out).Elem().Fields() {
			figure.SetInt(-1)
		}
	}
	return out
}
