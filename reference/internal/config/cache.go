package config

import (
	"cmp"
	"time"
)

// Kind says how a cache is spread over the cluster. Its values are the names of the root elements.
type Kind string

// The kinds of cache.
const (
	Local        Kind = "local-cache"
	Distributed  Kind = "distributed-cache"
	Replicated   Kind = "replicated-cache"
	Invalidation Kind = "invalidation-cache"
)

func (Kind) values() []string { return texts(Local, Distributed, Replicated, Invalidation) }

// Cache is the definition of a cache or a template. Make one with New or Parse: the zero value
// lacks the defaults. Treat it as read-only once it is shared; methods return changed copies.
type Cache struct {
	Kind     Kind   `cfg:",kind"`
	Name     string `cfg:"name,key"`
	Template bool
	Volatile bool // given beside the definition: the cache does not outlast a restart of the cluster

	Parent                 Attr[string]        `cfg:"configuration"`
	Aliases                Attr[[]string]      `cfg:"aliases" mutable:"aliases" since:"15.1"`
	Simple                 Attr[bool]          `cfg:"simple-cache" default:"false" in:"local" since:"8.0"`
	Owners                 Attr[int]           `cfg:"owners" default:"2" min:"1" in:"distributed"`
	Segments               Attr[int]           `cfg:"segments" default:"256" min:"1" in:"distributed replicated invalidation"`
	CapacityFactor         Attr[float64]       `cfg:"capacity-factor" default:"1" in:"distributed"`
	L1Lifespan             Attr[time.Duration] `cfg:"l1-lifespan" default:"0" in:"distributed"`
	L1CleanupInterval      Attr[time.Duration] `cfg:"l1-cleanup-interval" default:"1m" in:"distributed"`
	ConsistentHashFactory  Attr[string]        `cfg:"consistent-hash-factory,jvm" in:"distributed replicated invalidation"`
	KeyPartitioner         Attr[string]        `cfg:"key-partitioner,jvm" in:"distributed replicated invalidation" since:"8.2"`
	Mode                   Attr[Mode]          `cfg:"mode,always" default:"SYNC" in:"distributed replicated invalidation"`
	RemoteTimeout          Attr[time.Duration] `cfg:"remote-timeout" default:"15s" in:"distributed replicated invalidation" mutable:"clustering.remote-timeout"`
	Statistics             Attr[bool]          `cfg:"statistics" default:"false" mutable:"jmx-statistics.statistics"`
	UnreliableReturnValues Attr[bool]          `cfg:"unreliable-return-values" default:"false"`

	Backups           Backups           `cfg:"backups"`
	Encoding          Encoding          `cfg:"encoding" since:"9.2"`
	BackupFor         BackupFor         `cfg:"backup-for"`
	Locking           Locking           `cfg:"locking"`
	Transaction       Transaction       `cfg:"transaction"`
	Expiration        Expiration        `cfg:"expiration"`
	Memory            Memory            `cfg:"memory" since:"9.0"`
	Persistence       Persistence       `cfg:"persistence"`
	Query             Query             `cfg:"query" since:"14.0"`
	Indexing          Indexing          `cfg:"indexing"`
	Tracing           Tracing           `cfg:"tracing" since:"15.0"`
	Security          Security          `cfg:"security"`
	StateTransfer     StateTransfer     `cfg:"state-transfer" in:"distributed replicated"`
	PartitionHandling PartitionHandling `cfg:"partition-handling" in:"distributed replicated invalidation"`
	Groups            Groups            `cfg:"groups" in:"distributed"`
}

// New returns a cache of the given kind with every setting at its default.
func New(kind Kind) *Cache {
	c := withDefaults[Cache]()
	c.Kind = kind
	return c
}

// Named returns a copy that is a cache, not a template, and has this name.
func (c *Cache) Named(name string) *Cache {
	named := *c
	named.Name, named.Template = name, false
	return &named
}

// Encoding gives the media types in which keys and values are stored.
type Encoding struct {
	MediaType Attr[MediaType] `cfg:"media-type" since:"11.0"`
	Key       PartEncoding    `cfg:"key"`
	Value     PartEncoding    `cfg:"value"`
}

// PartEncoding is the encoding of keys alone or of values alone.
type PartEncoding struct {
	MediaType Attr[MediaType] `cfg:"media-type"`
}

// KeyType returns the media type of keys, or "" when there is none.
func (e *Encoding) KeyType() string { return string(cmp.Or(e.MediaType.Get(), e.Key.MediaType.Get())) }

// ValueType returns the media type of values, or "" when there is none.
func (e *Encoding) ValueType() string {
	return string(cmp.Or(e.MediaType.Get(), e.Value.MediaType.Get()))
}

// Locking governs the locks on keys.
type Locking struct {
	ConcurrencyLevel Attr[int]           `cfg:"concurrency-level,jvm" default:"32" min:"1"`
	Isolation        Attr[Isolation]     `cfg:"isolation" default:"REPEATABLE_READ"`
	AcquireTimeout   Attr[time.Duration] `cfg:"acquire-timeout" default:"10s" mutable:"locking.acquire-timeout"`
	Striping         Attr[bool]          `cfg:"striping,jvm" default:"false"`
}

// Transaction governs transactions and their recovery, which mode FULL_XA turns on.
type Transaction struct {
	Mode                  Attr[TransactionMode] `cfg:"mode" default:"NONE"`
	AutoCommit            Attr[bool]            `cfg:"auto-commit" default:"true"`
	StopTimeout           Attr[time.Duration]   `cfg:"stop-timeout" default:"30s" mutable:"transaction.stop-timeout"`
	Locking               Attr[LockingMode]     `cfg:"locking" default:"OPTIMISTIC"`
	ManagerLookup         Attr[string]          `cfg:"transaction-manager-lookup,jvm"`
	SinglePhaseAutoCommit Attr[bool]            `cfg:"single-phase-auto-commit" default:"false" mutable:"transaction.single-phase-auto-commit"`
	ReaperInterval        Attr[time.Duration]   `cfg:"reaper-interval" default:"30s"`
	CompleteTimeout       Attr[time.Duration]   `cfg:"complete-timeout" default:"1m"`
	Notifications         Attr[bool]            `cfg:"notifications" default:"true"`
	RecoveryCache         Attr[string]          `cfg:"recovery-cache" default:"__recoveryInfoCacheName__"`
}

// Expiration gives the limits of entries that state none of their own.
type Expiration struct {
	Lifespan Attr[time.Duration] `cfg:"lifespan" default:"-1" mutable:"expiration.lifespan"`
	MaxIdle  Attr[time.Duration] `cfg:"max-idle" default:"-1" mutable:"expiration.max-idle"`
	Interval Attr[time.Duration] `cfg:"interval" default:"1m" mutable:"expiration.interval"`
	Touch    Attr[Mode]          `cfg:"touch" default:"SYNC" since:"12.1"`
}

// Memory bounds what each node holds of a cache.
type Memory struct {
	Storage  Attr[Storage]  `cfg:"storage" default:"HEAP" since:"11.0"`
	MaxSize  Attr[Bytes]    `cfg:"max-size" mutable:"memory.max-size" since:"11.0"`
	MaxCount Attr[int64]    `cfg:"max-count" default:"-1" mutable:"memory.max-count" since:"11.0"`
	WhenFull Attr[WhenFull] `cfg:"when-full" default:"NONE" since:"11.0"`
}

// Bounded reports whether there is a limit on the count or on the size.
func (m *Memory) Bounded() bool { return m.MaxCount.Get() > 0 || m.MaxSize.Get() > 0 }

// Strategy returns what happens at the bound: a bound that states no strategy removes entries.
func (m *Memory) Strategy() WhenFull {
	if m.Bounded() && m.WhenFull.Get() == FullNone {
		return FullRemove
	}
	return m.WhenFull.Get()
}

// Query gives the defaults of searches.
type Query struct {
	DefaultMaxResults Attr[int] `cfg:"default-max-results" default:"100" min:"0"`
	HitCountAccuracy  Attr[int] `cfg:"hit-count-accuracy" default:"10000" min:"0" since:"15.0"`
}

// Tracing selects the operations that leave spans.
type Tracing struct {
	Enabled    Attr[bool]     `cfg:"enabled" default:"true" mutable:"tracing.enabled"`
	Categories Attr[[]string] `cfg:"categories" default:"container" mutable:"tracing.categories"`
}

// Security restricts access to a cache.
type Security struct {
	Authorization Authorization `cfg:"authorization"`
}

// Authorization admits the listed roles, or every role of the container when none is listed.
type Authorization struct {
	Enabled Attr[bool]     `cfg:"enabled" default:"false"`
	Roles   Attr[[]string] `cfg:"roles" mutable:"security.authorization.roles"`
}

// StateTransfer governs the moving of entries to new owners.
type StateTransfer struct {
	Enabled              Attr[bool]          `cfg:"enabled" default:"true"`
	Timeout              Attr[time.Duration] `cfg:"timeout" default:"4m"`
	ChunkSize            Attr[int]           `cfg:"chunk-size" default:"512" min:"1"`
	AwaitInitialTransfer Attr[bool]          `cfg:"await-initial-transfer" default:"true"`
}

// PartitionHandling governs a cache during and after a split.
type PartitionHandling struct {
	WhenSplit   Attr[SplitStrategy] `cfg:"when-split" default:"ALLOW_READ_WRITES" since:"9.1"`
	MergePolicy Attr[MergePolicy]   `cfg:"merge-policy,fold" default:"NONE" since:"9.1"`
}

// Groups keeps related keys on the same owners.
type Groups struct {
	Enabled  Attr[bool] `cfg:"enabled" default:"false"`
	Groupers []Grouper  `cfg:"grouper"`
}

// Grouper names the Java class that computes a key's group.
type Grouper struct {
	Class Attr[string] `cfg:"class"`
}
