package grid

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid/stores"
)

// honoured lists the settings that gridd acts on. A name covers everything below it.
// Any other setting that asks for more than the default is refused, or else needless.
var honoured = []string{
	"configuration", "aliases", "memory", "simple-cache", "statistics",
	"owners", "segments", "capacity-factor", "mode", "remote-timeout", "l1-lifespan", "l1-cleanup-interval",
	"groups.enabled", "partition-handling", "state-transfer.timeout",
	"encoding",
	"query", "indexing.enabled", "indexing.storage", "indexing.indexed-entities",
	"expiration.lifespan", "expiration.max-idle", "expiration.interval",
	"locking.acquire-timeout", "locking.isolation", "transaction.mode", "transaction.locking", "transaction.auto-commit",
	"security.authorization", "tracing",
	"backups", "backup-for", // see vetSites
	"persistence", // see stores.Vet
}

// needless lists the settings that permit or tune something that gridd does not do, with the reason.
// They are accepted with a warning, because results are the same or better without them.
var needless = map[string]string{
	"unreliable-return-values":                     "return values are always reliable",
	"global-state.persistent-location.path":        "gridd does not take its data folder from the file",
	"global-state.persistent-location.relative-to": "gridd does not take its data folder from the file",
	"transaction.stop-timeout":                     "a stopping node's transactions are ended by the others",
	"transaction.single-phase-auto-commit":         "a single write always takes one phase",
	"transaction.reaper-interval":                  "nothing is kept of a finished transaction",
	"transaction.complete-timeout":                 "nothing is kept of a finished transaction",
	"transaction.recovery-cache":                   "writes in doubt stay with their keys",
	"transaction.notifications":                    "listeners over REST see no transaction events",
	"metrics.accurate-size":                        "sizes are always exact",
	"metrics.prefix":                               "names begin with vendor_",
	"default-cache":                                "every request names its cache",
	"indexing.path":                                "an index on disk is in the data folder",
	"indexing.startup-mode":                        "an index is always made from the entries at the start",
	"indexing.index-reader.refresh-interval":       "a query always sees every acknowledged write",
	"indexing.index-writer.commit-interval":        "an index is always made from the entries at the start",
	"indexing.index-sharding.shards":               "an index divides itself as it grows",
	"expiration.touch":                             "a read always refreshes every owner",
	"state-transfer.enabled":                       "new owners always get their segments",
	"state-transfer.chunk-size":                    "segments move whole",
	"state-transfer.await-initial-transfer":        "a request waits for its own segment alone",
}

// honouredInContainer is the same as honoured, for a configuration file.
var honouredInContainer = []string{
	"name", "statistics", "zero-capacity-node", "transport", "counters", "security.authorization",
	"metrics.gauges", "metrics.histograms", "metrics.names-as-tags",
	"tracing",
}

func covers(list []string, path string) bool {
	return slices.ContainsFunc(list, func(name string) bool { return path == name || strings.HasPrefix(path, name+".") })
}

// vet refuses the settings that gridd cannot honour, and returns warnings for those that it has no use for.
func vet(settings []config.Setting, supported []string) (warnings []string, err error) {
	var refused []string
	for _, s := range settings {
		switch reason, ok := needless[s.Path]; {
		case s.Default || covers(supported, s.Path) && !s.JVMOnly:
		case s.JVMOnly:
			warnings = append(warnings, s.Path+" has no meaning outside a JVM")
		case ok:
			warnings = append(warnings, fmt.Sprintf("%s has no effect: %s", s.Path, reason))
		case !covers(refused, s.Path):
			refused = append(refused, s.Path)
		}
	}
	if len(refused) > 0 {
		return nil, Invalid("gridd does not support %s", strings.Join(refused, ", "))
	}
	return warnings, nil
}

func vetCache(c *config.Cache) (warnings []string, err error) {
	split := &c.PartitionHandling
	switch {
	case c.Segments.Get() > maxSegments:
		return nil, Invalid("segments is %d; the limit is %d", c.Segments.Get(), maxSegments)
	case c.CapacityFactor.Get() < 0:
		return nil, Invalid("capacity-factor must not be negative")
	case c.L1Lifespan.Get() > 0 && split.WhenSplit.Get() == config.DenyReadWrites:
		return nil, Invalid("l1-lifespan cannot be combined with DENY_READ_WRITES, under which every read asks the owners")
	case c.Kind == config.Invalidation && split.WhenSplit.Get() != config.AllowReadWrites:
		return nil, Invalid("partition-handling applies to distributed and replicated caches only")
	}
	if _, ok := mergePolicies[split.MergePolicy.Get()]; !ok {
		return nil, Invalid("gridd does not support the merge-policy %s", split.MergePolicy.Get())
	}
	if _, _, err := storageOf(c); err != nil {
		return nil, Invalid("encoding: %v", err)
	}
	if err := vetIndexing(c); err != nil {
		return nil, err
	}
	ofStores, err := stores.Vet(c)
	if err != nil {
		return nil, Invalid("%v", err)
	}
	warnings, err = vet(c.Settings(), honoured)
	return append(warnings, ofStores...), err
}

func (g *Grid) checkContainer() error {
	warnings, err := vet(g.container.Settings(), honouredInContainer)
	if err != nil {
		return err
	}
	if t := g.container.Tracing; t != nil && t.Security.Get() {
		warnings = append(warnings, "tracing.security has no effect: a request leaves one span, which has its status")
	}
	for _, name := range g.container.Ignored {
		if strings.HasPrefix(name, "server.") {
			warnings = append(warnings, name+" has no effect: gridd reads only one REST endpoint, its realm and the data sources")
		} else {
			warnings = append(warnings, name+" has no meaning outside a JVM")
		}
	}
	g.warn(warnings)
	for _, c := range g.container.Caches {
		if _, err := vetCache(c); err != nil {
			return fmt.Errorf("cache %q: %w", c.Name, err)
		}
	}
	return nil
}

// warn logs each warning once in the node's life, however many caches cause it.
func (g *Grid) warn(warnings []string) {
	for _, w := range warnings {
		if _, again := g.warned.LoadOrStore(w, true); !again {
			g.log.Warn().Msg(w)
		}
	}
}
