package rest

import (
	"encoding/json"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

type cacheSummary struct {
	Name            string   `json:"name"`
	Status          string   `json:"status"`
	Type            string   `json:"type"`
	Mode            string   `json:"mode"`
	Health          string   `json:"health"`
	Aliases         []string `json:"aliases"`
	KeyStorage      string   `json:"key_storage"`
	ValueStorage    string   `json:"value_storage"`
	Simple          bool     `json:"simple_cache"`
	Transactional   bool     `json:"transactional"`
	Persistent      bool     `json:"persistent"`
	Bounded         bool     `json:"bounded"`
	Secured         bool     `json:"secured"`
	Indexed         bool     `json:"indexed"`
	HasRemoteBackup bool     `json:"has_remote_backup"`
	Statistics      bool     `json:"statistics"`
	Rebalancing     bool     `json:"rebalancing_enabled"`
}

type cacheDetail struct {
	cacheSummary
	Stats         profileStatistics `json:"stats"`
	Configuration json.RawMessage   `json:"configuration,omitempty"`
	Size          *int              `json:"size,omitempty"`
	Rehashing     bool              `json:"rehash_in_progress"`
	Reindexing    bool              `json:"indexing_in_progress"`
	Queryable     bool              `json:"queryable"`
	StorageType   config.Storage    `json:"storage_type"`
	MaxSize       string            `json:"max_size"`
	MaxSizeBytes  int64             `json:"max_size_bytes"`
}

var modePrefixes = map[config.Kind]string{config.Distributed: "DIST_", config.Replicated: "REPL_", config.Invalidation: "INVALIDATION_"}

func summarise(c *grid.Cache) cacheSummary {
	keys, values := c.Encoding()
	cfg, mode := c.Config(), "LOCAL"
	if prefix, ok := modePrefixes[cfg.Kind]; ok {
		mode = prefix + string(cfg.Mode.Get())
	}
	status := running
	if c.Ignored() {
		status = "IGNORED"
	}
	return cacheSummary{
		Name: c.Name(), Status: status, Type: string(cfg.Kind), Mode: mode, Health: healthNames[c.Health()],
		Aliases:    list(cfg.Aliases.Get()),
		KeyStorage: keys.String(), ValueStorage: values.String(),
		Simple:          cfg.Simple.Get(),
		Transactional:   cfg.Transaction.Mode.Get() != config.NoTransactions,
		Persistent:      len(cfg.Persistence.Stores) > 0,
		Bounded:         cfg.Memory.Bounded(),
		Secured:         c.Secured(),
		Indexed:         cfg.Indexing.Enabled.Get(),
		HasRemoteBackup: len(cfg.Backups.Sites) > 0,
		Statistics:      cfg.Statistics.Get(),
		Rebalancing:     c.Rebalancing(),
	}
}

func summariseCaches(c *call) error { return c.json(mapped(c.visibleCaches(), summarise)) }

func describeCache(c *call) error {
	cfg := c.cache.Config()
	detail := cacheDetail{
		cacheSummary: summarise(c.cache), Stats: c.statistics(),
		Rehashing:  c.cache.Health() == grid.Rebalancing,
		Reindexing: c.cache.Reindexing(), Queryable: c.cache.Queryable(),
		StorageType: cfg.Memory.Storage.Get(), MaxSizeBytes: -1,
	}
	for _, s := range cfg.Settings() {
		if s.Path == "memory.max-size" {
			detail.MaxSize, detail.MaxSizeBytes = s.Value, int64(cfg.Memory.MaxSize.Get())
		}
	}
	if c.subject.Check(rbac.Admin, nil) == nil { // it may hold passwords
		detail.Configuration = c.shown(cfg).Write(config.JSON, false)
	}
	if c.profile == Infinispan12 {
		size, err := c.cache.Size()
		if err != nil {
			return err
		}
		detail.Size = &size
	}
	return c.json(detail)
}
