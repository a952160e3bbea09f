package config

import "strings"

// Mode says whether a write waits for the other owners.
type Mode string

// The values of Mode.
const (
	Sync  Mode = "SYNC"
	Async Mode = "ASYNC"
)

func (Mode) values() []string { return texts(Sync, Async) }

// SplitStrategy says what a cache serves while the cluster is split.
type SplitStrategy string

// The values of SplitStrategy.
const (
	DenyReadWrites  SplitStrategy = "DENY_READ_WRITES"
	AllowReads      SplitStrategy = "ALLOW_READS"
	AllowReadWrites SplitStrategy = "ALLOW_READ_WRITES"
)

func (SplitStrategy) values() []string { return texts(DenyReadWrites, AllowReads, AllowReadWrites) }

// MergePolicy settles conflicts when a split heals.
type MergePolicy string

// The values of MergePolicy.
const (
	MergeNone        MergePolicy = "NONE"
	PreferredAlways  MergePolicy = "PREFERRED_ALWAYS"
	PreferredNonNull MergePolicy = "PREFERRED_NON_NULL"
	RemoveAll        MergePolicy = "REMOVE_ALL"
)

func (MergePolicy) values() []string {
	return texts(MergeNone, PreferredAlways, PreferredNonNull, RemoveAll)
}

// Storage says where entries are held.
type Storage string

// The values of Storage.
const (
	Heap    Storage = "HEAP"
	OffHeap Storage = "OFF_HEAP"
	Object  Storage = "OBJECT"
	Binary  Storage = "BINARY"
)

func (Storage) values() []string { return texts(Heap, OffHeap, Object, Binary) }

// WhenFull says what happens when a cache reaches its bound.
type WhenFull string

// The values of WhenFull.
const (
	FullNone      WhenFull = "NONE"
	FullManual    WhenFull = "MANUAL"
	FullRemove    WhenFull = "REMOVE"
	FullException WhenFull = "EXCEPTION"
)

func (WhenFull) values() []string { return texts(FullNone, FullManual, FullRemove, FullException) }

// Isolation is what a transaction sees of others.
type Isolation string

// The values of Isolation.
const (
	IsolationNone   Isolation = "NONE"
	ReadUncommitted Isolation = "READ_UNCOMMITTED"
	ReadCommitted   Isolation = "READ_COMMITTED"
	RepeatableRead  Isolation = "REPEATABLE_READ"
	Serializable    Isolation = "SERIALIZABLE"
)

func (Isolation) values() []string {
	return texts(IsolationNone, ReadUncommitted, ReadCommitted, RepeatableRead, Serializable)
}

// TransactionMode says how a cache takes part in transactions.
type TransactionMode string

// The values of TransactionMode.
const (
	NoTransactions TransactionMode = "NONE"
	Batch          TransactionMode = "BATCH"
	NonXA          TransactionMode = "NON_XA"
	NonDurableXA   TransactionMode = "NON_DURABLE_XA"
	FullXA         TransactionMode = "FULL_XA"
)

func (TransactionMode) values() []string {
	return texts(NoTransactions, Batch, NonXA, NonDurableXA, FullXA)
}

// LockingMode says when a transaction takes its locks.
type LockingMode string

// The values of LockingMode.
const (
	Optimistic  LockingMode = "OPTIMISTIC"
	Pessimistic LockingMode = "PESSIMISTIC"
)

func (LockingMode) values() []string { return texts(Optimistic, Pessimistic) }

// IndexStorage says where an index is held.
type IndexStorage string

// The values of IndexStorage.
const (
	IndexOnDisk   IndexStorage = "filesystem"
	IndexInMemory IndexStorage = "local-heap"
)

func (IndexStorage) values() []string { return texts(IndexOnDisk, IndexInMemory) }

// IndexStartup says what happens to an index when its cache starts.
type IndexStartup string

// The values of IndexStartup.
const (
	StartupPurge   IndexStartup = "PURGE"
	StartupReindex IndexStartup = "REINDEX"
	StartupAuto    IndexStartup = "AUTO"
	StartupNone    IndexStartup = "NONE"
)

func (IndexStartup) values() []string {
	return texts(StartupPurge, StartupReindex, StartupAuto, StartupNone)
}

// Trigger says whether something happens by itself or on request.
type Trigger string

// The values of Trigger.
const (
	Auto   Trigger = "AUTO"
	Manual Trigger = "MANUAL"
)

func (Trigger) values() []string { return texts(Auto, Manual) }

// FailurePolicy says what a failed backup does to the local write.
type FailurePolicy string

// The values of FailurePolicy.
const (
	FailureIgnore FailurePolicy = "IGNORE"
	FailureWarn   FailurePolicy = "WARN"
	FailureFail   FailurePolicy = "FAIL"
	FailureCustom FailurePolicy = "CUSTOM"
)

func (FailurePolicy) values() []string {
	return texts(FailureIgnore, FailureWarn, FailureFail, FailureCustom)
}

// SiteMergePolicy settles concurrent writes on two sites.
type SiteMergePolicy string

// The values of SiteMergePolicy.
const (
	SiteDefault   SiteMergePolicy = "DEFAULT"
	PreferNonNull SiteMergePolicy = "PREFER_NON_NULL"
	PreferNull    SiteMergePolicy = "PREFER_NULL"
	AlwaysRemove  SiteMergePolicy = "ALWAYS_REMOVE"
)

func (SiteMergePolicy) values() []string {
	return texts(SiteDefault, PreferNonNull, PreferNull, AlwaysRemove)
}

// CounterStorage says whether a counter outlives a restart.
type CounterStorage string

// The values of CounterStorage.
const (
	Volatile   CounterStorage = "VOLATILE"
	Persistent CounterStorage = "PERSISTENT"
)

func (CounterStorage) values() []string { return texts(Volatile, Persistent) }

// Reliability says whether counters stay available, or consistent, in a split.
type Reliability string

// The values of Reliability.
const (
	Available  Reliability = "AVAILABLE"
	Consistent Reliability = "CONSISTENT"
)

func (Reliability) values() []string { return texts(Available, Consistent) }

// Dialect is a family of SQL databases.
type Dialect string

func (Dialect) values() []string {
	return strings.Fields("ACCESS DB2 DB2_390 DERBY FIREBIRD H2 HSQL INFORMIX INTERBASE MARIA_DB MYSQL ORACLE POSTGRES SQL_SERVER SQLITE SYBASE")
}

// Compression is a RocksDB compression method.
type Compression string

func (Compression) values() []string {
	return strings.Fields("NONE SNAPPY ZLIB BZLIB2 LZ4 LZ4HC XPRESS ZSTD")
}

// ExhaustedAction says what a remote store does when all its connections are busy.
type ExhaustedAction string

func (ExhaustedAction) values() []string {
	return strings.Fields("EXCEPTION WAIT CREATE_NEW")
}

func texts[T ~string](values ...T) []string {
	out := make([]string, len(values))
	for i, v := range values {
		out[i] = string(v)
	}
	return out
}
