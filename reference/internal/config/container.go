package config

import (
	"slices"
	"time"
)

// Container is a whole configuration file. Make one with NewContainer or Load.
type Container struct {
	Name             Attr[string]      `cfg:"name,always" default:"default"`
	DefaultCache     Attr[string]      `cfg:"default-cache"`
	Statistics       Attr[bool]        `cfg:"statistics" default:"false"`
	ZeroCapacityNode Attr[bool]        `cfg:"zero-capacity-node" default:"false" since:"9.4"`
	Transport        Transport         `cfg:"transport"`
	Security         ContainerSecurity `cfg:"security"`
	Tracing          *ContainerTracing `cfg:"tracing" since:"15.0"`
	Metrics          Metrics           `cfg:"metrics" since:"10.1"`
	GlobalState      GlobalState       `cfg:"global-state" since:"8.1"`
	Counters         Counters          `cfg:"counters" since:"9.1"`

	// Caches and Templates are resolved by Load: they need no template any more.
	Caches    []*Cache
	Templates Templates
	// Ignored names, once each, the settings of the file that have no meaning outside a JVM.
	Ignored []string

	Server Server

	server *node
}

// NewContainer returns a container with every setting at its default.
func NewContainer() *Container { return withDefaults[Container]() }

// Settings lists what the container states, apart from its caches and templates.
func (c *Container) Settings() []Setting { return settings(valueOf(c)) }

// Transport places a node in its cluster.
type Transport struct {
	Cluster               Attr[string]        `cfg:"cluster" default:"cluster"`
	NodeName              Attr[string]        `cfg:"node-name"`
	Site                  Attr[string]        `cfg:"site"`
	Rack                  Attr[string]        `cfg:"rack"`
	Machine               Attr[string]        `cfg:"machine"`
	InitialClusterSize    Attr[int]           `cfg:"initial-cluster-size" default:"-1" since:"8.2"`
	InitialClusterTimeout Attr[time.Duration] `cfg:"initial-cluster-timeout" default:"1m" since:"8.2"`
}

// ContainerSecurity turns authorization on by the presence of its element.
type ContainerSecurity struct {
	Authorization *ContainerAuthorization `cfg:"authorization"`
}

// ContainerAuthorization maps users to roles, and roles to permissions.
type ContainerAuthorization struct {
	GroupOnlyMapping     Attr[bool]  `cfg:"group-only-mapping" default:"true"`
	ClusterRoleMapper    *RoleMapper `cfg:"cluster-role-mapper"`
	IdentityRoleMapper   *struct{}   `cfg:"identity-role-mapper"`
	CommonNameRoleMapper *struct{}   `cfg:"common-name-role-mapper"`
	Roles                Roles       `cfg:"roles"`
}

// RoleMapper may rewrite a principal's name before its roles are looked up.
type RoleMapper struct {
	NameRewriter NameRewriter `cfg:"name-rewriter" since:"15.0"`
}

// NameRewriter holds one way to rewrite names.
type NameRewriter struct {
	Regex *RegexRewrite `cfg:"regex-principal-transformer"`
	Case  *CaseRewrite  `cfg:"case-principal-transformer"`
}

// CaseRewrite puts names in capitals, or in small letters.
type CaseRewrite struct {
	Uppercase Attr[bool] `cfg:"uppercase" default:"true"`
}

// RegexRewrite replaces what a pattern matches.
type RegexRewrite struct {
	Pattern     Attr[string] `cfg:"pattern"`
	Replacement Attr[string] `cfg:"replacement"`
	ReplaceAll  Attr[bool]   `cfg:"replace-all" default:"false"`
}

// Roles are the roles that a file defines.
type Roles struct {
	List []Role `cfg:"role"`
}

// Role is a named set of permissions.
type Role struct {
	Name        string         `cfg:"name,key"`
	Description Attr[string]   `cfg:"description"`
	Permissions Attr[[]string] `cfg:"permissions"`
}

// Metrics says what /metrics gives.
type Metrics struct {
	Gauges       Attr[bool]   `cfg:"gauges" default:"true"`
	Histograms   Attr[bool]   `cfg:"histograms" default:"false"`
	NamesAsTags  Attr[bool]   `cfg:"names-as-tags" default:"false"`
	Prefix       Attr[string] `cfg:"prefix"`
	AccurateSize Attr[bool]   `cfg:"accurate-size" default:"false"`
	JVM          Attr[bool]   `cfg:"jvm,jvm" default:"true"`
	Legacy       Attr[bool]   `cfg:"legacy,jvm" default:"true"`
}

// ContainerTracing says where spans go.
type ContainerTracing struct {
	CollectorEndpoint Attr[string] `cfg:"collector-endpoint"`
	Enabled           Attr[bool]   `cfg:"enabled" default:"true"`
	ExporterProtocol  Attr[string] `cfg:"exporter-protocol" default:"OTLP"`
	ServiceName       Attr[string] `cfg:"service-name" default:"infinispan-server"`
	Security          Attr[bool]   `cfg:"security" default:"false"`
}

// GlobalState says where a node keeps what outlives it.
type GlobalState struct {
	PersistentLocation Location `cfg:"persistent-location"`
}

// Location is a folder.
type Location struct {
	Path       Attr[string] `cfg:"path"`
	RelativeTo Attr[string] `cfg:"relative-to"`
}

// ignoredSet collects the paths of dropped settings, once each.
type ignoredSet []string

func (s *ignoredSet) add(path string) {
	if !slices.Contains(*s, path) {
		*s = append(*s, path)
	}
}

// drop removes the named children of n, if there is an n, and notes them.
func (s *ignoredSet) drop(n *node, ids ...string) {
	if n != nil {
		for _, c := range n.take(ids...) {
			s.add(n.id() + "." + c.id())
		}
	}
}
