package config

import "time"

// Persistence lists the stores behind a cache.
type Persistence struct {
	Passivation          Attr[bool]          `cfg:"passivation" default:"false"`
	AvailabilityInterval Attr[time.Duration] `cfg:"availability-interval" default:"30s" since:"9.3"`
	ConnectionAttempts   Attr[int]           `cfg:"connection-attempts" default:"10" mutable:"persistence.connection-attempts" since:"9.3"`
	ConnectionInterval   Attr[time.Duration] `cfg:"connection-interval" default:"50" since:"9.3"`
	Stores               []Store             `cfg:""`
}

// StoreKind is the name of a store's element.
type StoreKind string

// The kinds of store.
const (
	FileStore        StoreKind = "file-store"
	SingleFileStore  StoreKind = "single-file-store"
	RocksDBStore     StoreKind = "rocksdb-store"
	StringKeyedStore StoreKind = "string-keyed-jdbc-store"
	TableStore       StoreKind = "table-jdbc-store"
	QueryStore       StoreKind = "query-jdbc-store"
	RemoteStore      StoreKind = "remote-store"
	ClusterLoader    StoreKind = "cluster-loader"
	CustomStore      StoreKind = "store"
)

func (StoreKind) values() []string {
	return texts(FileStore, SingleFileStore, RocksDBStore, StringKeyedStore, TableStore, QueryStore,
		RemoteStore, ClusterLoader, CustomStore)
}

// Store is one store. Its Kind says which of the embedded parts apply.
type Store struct {
	Kind StoreKind `cfg:",kind"`

	Shared        Attr[bool] `cfg:"shared" default:"false"`
	Transactional Attr[bool] `cfg:"transactional" default:"false" since:"9.0"`
	Segmented     Attr[bool] `cfg:"segmented" default:"true" since:"9.4"`
	Preload       Attr[bool] `cfg:"preload" default:"false"`
	Purge         Attr[bool] `cfg:"purge" default:"false"`
	ReadOnly      Attr[bool] `cfg:"read-only" default:"false"`
	WriteOnly     Attr[bool] `cfg:"write-only" default:"false" since:"11.0"`
	MaxBatchSize  Attr[int]  `cfg:"max-batch-size" default:"100" since:"9.1"`

	Class         Attr[string]        `cfg:"class" in:"store"`
	RemoteTimeout Attr[time.Duration] `cfg:"remote-timeout" default:"15s" in:"cluster-loader"`
	Disk          `in:"file single-file rocksdb"`
	Database      `in:"string-keyed-jdbc table-jdbc query-jdbc"`
	Remote        `in:"remote"`

	WriteBehind *WriteBehind `cfg:"write-behind"`
	Properties  Properties   `cfg:"properties"`
}

// WithoutStoreSettings returns a copy that tells only the kind of each store, and so holds no password or URL.
func (c *Cache) WithoutStoreSettings() *Cache {
	bare := *c
	bare.Persistence.Stores = nil
	for _, s := range c.Persistence.Stores {
		kindOnly := withDefaults[Store]()
		kindOnly.Kind = s.Kind
		bare.Persistence.Stores = append(bare.Persistence.Stores, *kindOnly)
	}
	return &bare
}

// Properties are free-form settings.
type Properties map[string]string

// WriteBehind makes a store's writes asynchronous.
type WriteBehind struct {
	QueueSize    Attr[int]  `cfg:"modification-queue-size" default:"1024" min:"1"`
	FailSilently Attr[bool] `cfg:"fail-silently" default:"false" since:"9.3"`
}

// Disk holds the settings of the stores that keep files. A file-store's path is in Data and Index.
type Disk struct {
	Path                Attr[string]  `cfg:"path" in:"single-file rocksdb"`
	MaxEntries          Attr[int]     `cfg:"max-entries" default:"-1" in:"single-file"`
	FragmentationFactor Attr[float64] `cfg:"fragmentation-factor" default:"0.75" in:"single-file"`
	OpenFilesLimit      Attr[int]     `cfg:"open-files-limit" default:"1000" in:"file"`
	CompactionThreshold Attr[float64] `cfg:"compaction-threshold" default:"0.5" in:"file"`
	BlockSize           Attr[int]     `cfg:"block-size" in:"rocksdb"`
	CacheSize           Attr[int64]   `cfg:"cache-size" in:"rocksdb"`

	Data        DataFiles         `cfg:"data" in:"file" since:"13.0"`
	Index       IndexFiles        `cfg:"index" in:"file" since:"13.0"`
	Expired     ExpiredFiles      `cfg:"expiration" in:"rocksdb"`
	Compression CompressionMethod `cfg:"compression" in:"rocksdb"`
}

// DataFiles is where a file-store keeps entries.
type DataFiles struct {
	Path        Attr[string] `cfg:"path"`
	MaxFileSize Attr[int]    `cfg:"max-file-size" default:"16777216"`
	SyncWrites  Attr[bool]   `cfg:"sync-writes" default:"false"`
}

// IndexFiles is where a file-store keeps its index.
type IndexFiles struct {
	Path           Attr[string] `cfg:"path"`
	MaxQueueLength Attr[int]    `cfg:"max-queue-length" default:"1000"`
	MinNodeSize    Attr[int]    `cfg:"min-node-size" default:"0"`
	MaxNodeSize    Attr[int]    `cfg:"max-node-size" default:"4096"`
}

// ExpiredFiles is where a rocksdb-store notes the entries that will expire.
type ExpiredFiles struct {
	Path      Attr[string] `cfg:"path"`
	QueueSize Attr[int]    `cfg:"queue-size" default:"10000"`
}

// CompressionMethod is the compression of a rocksdb-store.
type CompressionMethod struct {
	Type Attr[Compression] `cfg:"type" default:"NONE"`
}

// Database holds the settings of the JDBC stores.
type Database struct {
	Dialect           Attr[Dialect]       `cfg:"dialect"`
	MajorVersion      Attr[int]           `cfg:"db-major-version"`
	MinorVersion      Attr[int]           `cfg:"db-minor-version"`
	ReadQueryTimeout  Attr[time.Duration] `cfg:"read-query-timeout" default:"0"`
	WriteQueryTimeout Attr[time.Duration] `cfg:"write-query-timeout" default:"0"`
	KeyToStringMapper Attr[string]        `cfg:"key-to-string-mapper" in:"string-keyed-jdbc"`
	TableName         Attr[string]        `cfg:"table-name" in:"table-jdbc"`
	KeyColumns        Attr[string]        `cfg:"key-columns" in:"query-jdbc"`

	Table            Table       `cfg:"string-keyed-table" in:"string-keyed-jdbc"`
	Queries          Queries     `cfg:"queries" in:"query-jdbc"`
	Schema           TableSchema `cfg:"schema" in:"table-jdbc query-jdbc"`
	ConnectionPool   *Connection `cfg:"connection-pool"`
	SimpleConnection *Connection `cfg:"simple-connection"`
	DataSource       *DataSource `cfg:"data-source"`
	CDIDataSource    *CDISource  `cfg:"cdi-data-source"`
}

// Connection says how to reach a database.
type Connection struct {
	PropertiesFile Attr[string] `cfg:"properties-file"`
	Username       Attr[string] `cfg:"username"`
	Password       Attr[string] `cfg:"password,secret"`
	Driver         Attr[string] `cfg:"driver,jvm"`
	URL            Attr[string] `cfg:"connection-url,secret"`
}

// DataSource names a data source of the server.
type DataSource struct {
	JNDIURL Attr[string] `cfg:"jndi-url"`
}

// CDISource names a data source of a Java application.
type CDISource struct {
	Name       Attr[string] `cfg:"name"`
	Annotation Attr[string] `cfg:"annotation"`
}

// Table is the table of a string-keyed store.
type Table struct {
	Prefix          Attr[string] `cfg:"prefix" default:"ispn_entry"`
	BatchSize       Attr[int]    `cfg:"batch-size" default:"100"`
	FetchSize       Attr[int]    `cfg:"fetch-size" default:"100"`
	CreateOnStart   Attr[bool]   `cfg:"create-on-start" default:"true"`
	DropOnExit      Attr[bool]   `cfg:"drop-on-exit" default:"false"`
	IDColumn        Column       `cfg:"id-column"`
	DataColumn      Column       `cfg:"data-column"`
	TimestampColumn Column       `cfg:"timestamp-column"`
	SegmentColumn   Column       `cfg:"segment-column"`
}

// Column is a column of a Table.
type Column struct {
	Name Attr[string] `cfg:"name"`
	Type Attr[string] `cfg:"type"`
}

// Queries are the statements of a query store.
type Queries struct {
	SelectSingle Attr[string] `cfg:"select-single"`
	SelectAll    Attr[string] `cfg:"select-all"`
	DeleteSingle Attr[string] `cfg:"delete-single"`
	DeleteAll    Attr[string] `cfg:"delete-all"`
	Upsert       Attr[string] `cfg:"upsert"`
	Size         Attr[string] `cfg:"size"`
}

// TableSchema maps rows to Protobuf messages.
type TableSchema struct {
	MessageName    Attr[string] `cfg:"message-name"`
	KeyMessageName Attr[string] `cfg:"key-message-name"`
	Package        Attr[string] `cfg:"package"`
	EmbeddedKey    Attr[bool]   `cfg:"embedded-key" default:"false"`
}

// Remote holds the settings of a remote-store.
type Remote struct {
	Cache             Attr[string]        `cfg:"cache"`
	URI               Attr[string]        `cfg:"uri"`
	Container         Attr[string]        `cfg:"remote-cache-container" since:"15.0"`
	ConnectTimeout    Attr[time.Duration] `cfg:"connect-timeout" default:"2000"`
	SocketTimeout     Attr[time.Duration] `cfg:"socket-timeout" default:"2000"`
	RawValues         Attr[bool]          `cfg:"raw-values" default:"false"`
	HotRodWrapping    Attr[bool]          `cfg:"hotrod-wrapping,jvm" default:"false"`
	ProtocolVersion   Attr[string]        `cfg:"protocol-version,jvm"`
	TCPNoDelay        Attr[bool]          `cfg:"tcp-no-delay" default:"true"`
	BalancingStrategy Attr[string]        `cfg:"balancing-strategy,jvm"`
	ForceReturnValues Attr[bool]          `cfg:"force-return-values,jvm" default:"false"`
	KeySizeEstimate   Attr[int]           `cfg:"key-size-estimate,jvm" default:"64"`
	ValueSizeEstimate Attr[int]           `cfg:"value-size-estimate,jvm" default:"512"`
	Marshaller        Attr[string]        `cfg:"marshaller,jvm"`

	Pool     RemotePool     `cfg:"connection-pool"`
	Servers  []RemoteServer `cfg:"remote-server"`
	Executor Executor       `cfg:"async-executor,jvm"`
	Security RemoteSecurity `cfg:"security"`
}

// RemotePool bounds a remote store's connections.
type RemotePool struct {
	ExhaustedAction      Attr[ExhaustedAction] `cfg:"exhausted-action,always" default:"WAIT"`
	MaxActive            Attr[int]             `cfg:"max-active,always" default:"-1"`
	MaxPendingRequests   Attr[int]             `cfg:"max-pending-requests,always" default:"5"`
	MaxWait              Attr[time.Duration]   `cfg:"max-wait,always" default:"-1"`
	MinIdle              Attr[int]             `cfg:"min-idle,always" default:"-1"`
	MinEvictableIdleTime Attr[time.Duration]   `cfg:"min-evictable-idle-time,always" default:"180000"`
}

// RemoteServer is a node of the remote cluster.
type RemoteServer struct {
	Host          Attr[string] `cfg:"host"`
	Port          Attr[int]    `cfg:"port,always" default:"11222" min:"0"`
	SocketBinding Attr[string] `cfg:"outbound-socket-binding"`
}

// Executor is a Java thread pool.
type Executor struct {
	Factory    Attr[string] `cfg:"factory"`
	Properties Properties   `cfg:"properties"`
}

// RemoteSecurity says how a remote store signs in and encrypts.
type RemoteSecurity struct {
	Authentication RemoteAuthentication `cfg:"authentication"`
	Encryption     *RemoteEncryption    `cfg:"encryption"`
}

// RemoteAuthentication holds one mechanism.
type RemoteAuthentication struct {
	ServerName Attr[string] `cfg:"server-name"`
	Plain      *Credentials `cfg:"plain"`
	Digest     *Credentials `cfg:"digest"`
	External   *struct{}    `cfg:"external"`
}

// Credentials identify a user of another server.
type Credentials struct {
	Username Attr[string] `cfg:"username"`
	Password Attr[string] `cfg:"password,secret"`
	Realm    Attr[string] `cfg:"realm"`
}

// RemoteEncryption is the TLS of a remote store.
type RemoteEncryption struct {
	SNIHostname Attr[string] `cfg:"sni-hostname"`
	Protocol    Attr[string] `cfg:"protocol"`
	Keystore    Keystore     `cfg:"keystore"`
	Truststore  Keystore     `cfg:"truststore"`
}

// Keystore is a Java key store.
type Keystore struct {
	Filename            Attr[string] `cfg:"filename"`
	Password            Attr[string] `cfg:"password,secret"`
	CertificatePassword Attr[string] `cfg:"certificate-password,secret"`
	KeyAlias            Attr[string] `cfg:"key-alias"`
	Type                Attr[string] `cfg:"type"`
}
