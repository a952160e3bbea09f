package config

import "time"

// Backups lists the other sites that receive a cache's writes.
type Backups struct {
	MergePolicy      Attr[SiteMergePolicy] `cfg:"merge-policy,fold" default:"DEFAULT" since:"12.0"`
	MaxCleanupDelay  Attr[time.Duration]   `cfg:"max-cleanup-delay" default:"30s" since:"13.0"`
	TombstoneMapSize Attr[int]             `cfg:"tombstone-map-size" default:"512000" min:"1" since:"13.0"`
	Sites            []Backup              `cfg:"backup"`
}

// Backup is one site that receives a cache's writes.
type Backup struct {
	Site               string              `cfg:"site,key"`
	Strategy           Attr[Mode]          `cfg:"strategy" default:"ASYNC"`
	Timeout            Attr[time.Duration] `cfg:"timeout" default:"15s"`
	FailurePolicy      Attr[FailurePolicy] `cfg:"failure-policy" default:"WARN"`
	FailurePolicyClass Attr[string]        `cfg:"failure-policy-class"`
	TwoPhaseCommit     Attr[bool]          `cfg:"two-phase-commit" default:"false"`
	StateTransfer      SiteStateTransfer   `cfg:"state-transfer"`
	TakeOffline        TakeOffline         `cfg:"take-offline"`
}

// SiteStateTransfer governs the pushing of a whole cache to a site.
type SiteStateTransfer struct {
	ChunkSize  Attr[int]           `cfg:"chunk-size" default:"512"`
	Timeout    Attr[time.Duration] `cfg:"timeout" default:"20m"`
	MaxRetries Attr[int]           `cfg:"max-retries" default:"30"`
	WaitTime   Attr[time.Duration] `cfg:"wait-time" default:"2s"`
	Mode       Attr[Trigger]       `cfg:"mode" default:"MANUAL" since:"12.1"`
}

// TakeOffline says when a failing site stops receiving writes.
type TakeOffline struct {
	AfterFailures Attr[int]           `cfg:"after-failures" default:"0"`
	MinWait       Attr[time.Duration] `cfg:"min-wait" default:"0"`
}

// BackupFor names the cache on another site whose writes this cache receives.
type BackupFor struct {
	RemoteCache Attr[string] `cfg:"remote-cache"`
	RemoteSite  Attr[string] `cfg:"remote-site"`
}
