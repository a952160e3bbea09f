package rest

import (
	"fmt"
	"maps"
	"regexp"
	"runtime"
	"strings"
	"sync"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/process"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

var runtimeMetrics = sync.OnceValue(func() *prometheus.Registry {
	r := prometheus.NewRegistry()
	r.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	return r
})

func (s *Server) metricsRoutes() {
	who := needs(rbac.Monitor)
	if s.OpenMetrics {
		who = anyone
	}
	s.handle("GET /metrics", who.outlivingContainer(), s.sendMetrics)
}

// sendMetrics reads every figure as it is asked for, so that no request pays for metrics.
func (s *Server) sendMetrics(c *call) error {
	caches := c.grid.Caches()
	if c.subject != nil {
		caches = c.visibleCaches()
	}
	own := prometheus.NewRegistry()
	err := own.Register(scrape(func(out chan<- prometheus.Metric) {
		s.nodeMetrics(out)
		for _, cache := range caches {
			cacheMetrics(s.meter(out).ofCache(cache.Name()), cache)
		}
	}))
	if err == nil {
		options := promhttp.HandlerOpts{EnableOpenMetrics: true, ErrorHandling: promhttp.ContinueOnError}
		promhttp.HandlerFor(prometheus.Gatherers{runtimeMetrics(), own}, options).ServeHTTP(c.w, c.r)
	}
	return err
}

// scrape is a collector whose metrics come and go with the caches, so it describes none beforehand.
type scrape func(chan<- prometheus.Metric)

func (scrape) Describe(chan<- *prometheus.Desc)       {}
func (s scrape) Collect(out chan<- prometheus.Metric) { s(out) }

// meter names metrics as Infinispan does.
type meter struct {
	out      chan<- prometheus.Metric
	settings *config.Metrics
	prefix   string
	labels   prometheus.Labels
}

var notInNames = regexp.MustCompile(`\W+`)

func metricName(text string) string { return notInNames.ReplaceAllString(text, "_") }

func (s *Server) meter(out chan<- prometheus.Metric) meter {
	container := s.Grid.Container()
	m := meter{out, &container.Metrics, "vendor_", prometheus.Labels{"node": strings.ToValidUTF8(s.Grid.Self().Name, "?")}}
	if m.settings.NamesAsTags.Get() {
		m.labels["cache_manager"] = container.Name.Get()
	} else {
		m.prefix += "cache_manager_" + metricName(container.Name.Get()) + "_"
	}
	return m
}

func (m meter) ofCache(name string) meter {
	if m.labels["cache"] = name; !m.settings.NamesAsTags.Get() {
		m.prefix += "cache_" + metricName(name) + "_"
	}
	return m
}

func (m meter) emit(metric prometheus.Metric, err error) {
	if err == nil {
		m.out <- metric
	}
}

func gauge[N int | int64 | uint64 | float64](m meter, name, help string, value N) {
	if m.settings.Gauges.Get() {
		m.emit(prometheus.NewConstMetric(prometheus.NewDesc(m.prefix+name, help, nil, m.labels), prometheus.GaugeValue, float64(value)))
	}
}

func (m meter) times(name string, t grid.Tally) {
	desc := prometheus.NewDesc(m.prefix+"statistics_"+name+"_times_seconds", "How long these operations took.", nil, m.labels)
	if !m.settings.Histograms.Get() {
		m.emit(prometheus.NewConstSummary(desc, uint64(t.Count), t.Time.Seconds(), nil))
		return
	}
	buckets, sum := map[float64]uint64{}, uint64(0)
	for i, count := range t.Buckets {
		sum += uint64(count)
		buckets[grid.BucketLimit(i).Seconds()] = sum
	}
	m.emit(prometheus.NewConstHistogram(desc, max(uint64(t.Count), sum), t.Time.Seconds(), buckets))
}

func (s *Server) nodeMetrics(out chan<- prometheus.Metric) {
	m, g, memory := s.meter(out), s.Grid, process.ReadMemory()
	gauge(m, "cluster_size", "Nodes within reach.", len(g.Members()))
	gauge(m, "cache_container_health_number_of_nodes", "Nodes within reach.", len(g.Members()))
	gauge(m, "cache_container_health_number_of_cpus", "Processors.", runtime.NumCPU())
	gauge(m, "cache_container_health_total_memory_kb", "The heap's size.", memory.Heap.Committed>>10)
	gauge(m, "cache_container_health_free_memory_kb", "The heap's free part.", (memory.Heap.Committed-min(memory.Heap.Used, memory.Heap.Committed))>>10)
	gauge(m, "number_of_created_caches", "Caches.", len(g.Caches()))
	gauge(m, "number_of_running_caches", "Caches.", len(g.Caches()))
	gauge(m, "number_of_cache_configurations", "Caches and templates.", len(g.Templates()))
	connections, read, written := s.Endpoint.Traffic()
	port := fmt.Sprintf("server_single_port_%d_transport_", s.Endpoint.Address().Port)
	gauge(m, port+"number_of_local_connections", "Open connections of clients.", connections)
	gauge(m, port+"total_bytes_read", "Bytes from clients.", read)
	gauge(m, port+"total_bytes_written", "Bytes to clients.", written)
	if counts, enabled := g.Statistics(); enabled {
		useMetrics(m, "cache_container_stats_", counts)
		gauge(m, "cache_container_stats_current_number_of_entries_in_memory", "Entries in this node's memory.", figuresOf(counts, true).EntriesInMemory)
	}
	m.prefix, m.labels = "base_", nil
	gauge(m, "cpu_availableProcessors", "Processors.", runtime.NumCPU())
	gauge(m, "memory_usedHeap_bytes", "The heap's used part.", memory.Heap.Used)
	gauge(m, "memory_committedHeap_bytes", "The heap's size.", memory.Heap.Committed)
	gauge(m, "memory_maxHeap_bytes", "GOMEMLIMIT, or -1.", memory.Heap.Max)
	gauge(m, "memory_usedNonHeap_bytes", "Stacks and the runtime's own memory in use.", memory.NonHeap.Used)
	gauge(m, "memory_committedNonHeap_bytes", "Stacks and the runtime's own memory.", memory.NonHeap.Committed)
}

func siteMetrics(m meter, b *grid.BackupSite) {
	m.labels = maps.Clone(m.labels)
	m.labels["site"] = b.Name()
	online := 0
	if b.Online() {
		online = 1
	}
	gauge(m, "x_site_admin_"+metricName(strings.ToLower(b.Name()))+"_status", "1 if the backup site is online, and else 0.", online)
}

func cacheMetrics(m meter, c *grid.Cache) {
	for _, b := range c.BackupSites() {
		siteMetrics(m, b)
	}
	counts, enabled := c.Statistics()
	if !enabled {
		return
	}
	f := figuresOf(counts, true)
	useMetrics(m, "statistics_", counts)
	gauge(m, "statistics_approximate_entries", "Entries on this node.", f.Approximate)
	gauge(m, "statistics_approximate_entries_in_memory", "Entries in this node's memory.", f.ApproximateMemory)
	gauge(m, "statistics_approximate_entries_unique", "Entries of which this node is the primary.", f.ApproximateUnique)
	gauge(m, "statistics_number_of_entries_in_memory", "Entries in this node's memory.", f.EntriesInMemory)
	gauge(m, "configuration_eviction_size", "The bound on entries or bytes, or -1.", c.Bound())
	for name, t := range map[string]grid.Tally{
		"hit": counts.Hits, "miss": counts.Misses, "store": counts.Stores, "remove_hit": counts.RemoveHits, "remove_miss": counts.RemoveMisses,
	} {
		m.times(name, t)
	}
	if kind := c.Config().Kind; kind == config.Distributed || kind == config.Replicated {
		gauge(m, "state_transfer_manager_inflight_segment_transfer_count", "Segments of this node that are still being moved.", c.MovingSegments())
	}
}

// useMetrics are those that a cache and the container have in common.
func useMetrics(m meter, group string, counts grid.Statistics) {
	f := figuresOf(counts, true)
	m.prefix += group
	gauge(m, "hits", "Reads that found a value.", f.Hits)
	gauge(m, "misses", "Reads that found none.", f.Misses)
	gauge(m, "stores", "Writes.", f.Stores)
	gauge(m, "remove_hits", "Removals that found a value.", f.RemoveHits)
	gauge(m, "remove_misses", "Removals that found none.", f.RemoveMisses)
	gauge(m, "evictions", "Entries evicted.", f.Evictions)
	gauge(m, "hit_ratio", "Hits for each read.", ratio(f.Hits, f.Retrievals))
	gauge(m, "read_write_ratio", "Reads for each write.", ratio(f.Retrievals, f.Stores))
	gauge(m, "number_of_entries", "Entries on this node.", f.Entries)
	gauge(m, "data_memory_used", "Bytes of entries.", f.DataMemory)
	gauge(m, "off_heap_memory_used", "Bytes of entries of off-heap caches.", f.OffHeapMemory)
	gauge(m, "required_minimum_number_of_nodes", "The fewest nodes that are sure to hold every entry.", f.RequiredNodes)
	gauge(m, "time_since_start", "Seconds since the start.", f.SinceStart)
	gauge(m, "time_since_reset", "Seconds since the counts were reset.", f.SinceReset)
	for name, nanos := range map[string]int64{"read": f.AverageReadNanos, "write": f.AverageWriteNanos, "remove": f.AverageRemoveNanos} {
		gauge(m, "average_"+name+"_time", "In milliseconds.", nanos/1e6)
		gauge(m, "average_"+name+"_time_nanos", "In nanoseconds.", nanos)
	}
}
