package config

import "time"

// Indexing governs a cache's search index.
type Indexing struct {
	Enabled                 Attr[bool]         `cfg:"enabled" default:"false" since:"11.0"`
	Storage                 Attr[IndexStorage] `cfg:"storage" default:"filesystem" since:"12.0"`
	StartupMode             Attr[IndexStartup] `cfg:"startup-mode,fold" default:"AUTO" since:"14.0"`
	Path                    Attr[string]       `cfg:"path" since:"12.0"`
	Mode                    Attr[Trigger]      `cfg:"indexing-mode,fold" default:"AUTO" since:"15.0"`
	UseJavaEmbeddedEntities Attr[bool]         `cfg:"use-java-embedded-entities" default:"false" since:"15.1"`
	Reader                  IndexReader        `cfg:"index-reader" since:"12.0"`
	Sharding                IndexSharding      `cfg:"index-sharding" since:"15.0"`
	Writer                  IndexWriter        `cfg:"index-writer" since:"12.0"`
	Entities                Attr[[]string]     `cfg:"indexed-entities" item:"indexed-entity" mutable:"indexing.indexed-entities" since:"8.2"`
	KeyTransformers         KeyTransformers    `cfg:"key-transformers" since:"10.0"`
}

// IndexReader says how stale a search may be.
type IndexReader struct {
	RefreshInterval Attr[time.Duration] `cfg:"refresh-interval" default:"0"`
}

// IndexSharding splits an index.
type IndexSharding struct {
	Shards Attr[int] `cfg:"shards" default:"1" min:"1"`
}

// IndexWriter tunes Lucene's writer.
type IndexWriter struct {
	CommitInterval     Attr[time.Duration] `cfg:"commit-interval" default:"1s"`
	ThreadPoolSize     Attr[int]           `cfg:"thread-pool-size,jvm" default:"1"`
	QueueCount         Attr[int]           `cfg:"queue-count,jvm" default:"1"`
	QueueSize          Attr[int]           `cfg:"queue-size,jvm" default:"1000"`
	LowLevelTrace      Attr[bool]          `cfg:"low-level-trace,jvm" default:"false"`
	MaxBufferedEntries Attr[int]           `cfg:"max-buffered-entries,jvm" default:"32"`
	RAMBufferSize      Attr[int]           `cfg:"ram-buffer-size,jvm" default:"32"`
	Merge              IndexMerge          `cfg:"index-merge,jvm"`
}

// IndexMerge tunes the merging of Lucene's segments.
type IndexMerge struct {
	CalibrateByDeletes Attr[bool] `cfg:"calibrate-by-deletes"`
	Factor             Attr[int]  `cfg:"factor"`
	MaxEntries         Attr[int]  `cfg:"max-entries"`
	MinSize            Attr[int]  `cfg:"min-size"`
	MaxSize            Attr[int]  `cfg:"max-size"`
	MaxForcedSize      Attr[int]  `cfg:"max-forced-size"`
}

// KeyTransformers lists the Java classes that turn keys into index identifiers.
type KeyTransformers struct {
	List []KeyTransformer `cfg:"key-transformer"`
}

// KeyTransformer pairs a key class with its transformer.
type KeyTransformer struct {
	Key         Attr[string] `cfg:"key"`
	Transformer Attr[string] `cfg:"transformer"`
}
