// Package reference starts gridd, the reference server, inside a Go program or test:
//
//	server, err := reference.Start(ctx, reference.Options{})
//	...
//	defer server.Close()
//	http.Get(server.URL() + "/rest/v2/caches")
package reference

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"runtime/debug"
	"strings"
	"sync"
	"unicode"

	"github.com/rs/zerolog"

	"github.com/gridcheck/gridcheck/reference/internal/cluster"
	"github.com/gridcheck/gridcheck/reference/internal/cluster/wire"
	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/datadir"
	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/logs"
	"github.com/gridcheck/gridcheck/reference/internal/rest"
	"github.com/gridcheck/gridcheck/reference/internal/rest/auth"
	"github.com/gridcheck/gridcheck/reference/internal/rest/endpoint"
)

// Options configure a server. The zero value gives one open node on a free loopback port, in memory.
type Options struct {
	Listen string // the REST address
	Users  []User // without any, the server is open, and must listen on loopback
	// Profile is the generation of the API: infinispan-15 (the default), infinispan-12, infinispan-5 or datagrid-6.
	Profile string
	// DefaultListen is the REST address if neither Listen nor the Config file gives one.
	DefaultListen string
	Config        string // the path of an infinispan.xml, .json or .yaml
	Data          string // the folder that outlives the server; without one, everything is in memory
	// Stores are the custom stores, by the class that a configuration's store element names.
	Stores map[string]StoreOpener

	NodeName         string
	ClusterListen    string // without it, or Join, the node stays alone
	ClusterAdvertise string
	Join             []string // the cluster addresses of running nodes
	ClusterSecret    []byte   // needed off loopback; at least 16 bytes

	TLSCert, TLSKey string // the paths of PEM files
	// TLSClientCA is the path of the authorities whose certificates are users. Their units (OU) are their groups.
	TLSClientCA string
	CORSAllow   []string // the origins whose pages may do everything
	AllowHosts  []string // the names, besides localhost, under which a server without users answers
	Limits      Limits
	// Site names this cluster for cross-site replication. Relays gives cluster addresses of the other sites, by their
	// names. All nodes of a site need the same, and all sites the same ClusterSecret.
	Site   string
	Relays map[string][]string

	// Pages makes the files that are served under /docs/, by name, when they are first asked for. It may be nil.
	Pages func() (map[string][]byte, error)

	TraceCollector string // the URL of an OpenTelemetry collector, for OTLP over HTTP
	AccessLog      bool
	Log            io.Writer // gets one JSON object a line; nil discards
}

// Server is a running node.
type Server struct {
	endpoint *endpoint.Endpoint
	rest     *rest.Server
	grid     *grid.Grid
	data     *datadir.Folder
	logs     *logs.Tree
	traces   *rest.Traces
	log      zerolog.Logger

	leave, stop sync.Once
	done        chan struct{}
	err         error
}

// Start returns once the node has joined its cluster and serves requests. ctx bounds only the start.
func Start(ctx context.Context, o Options) (*Server, error) {
	s := &Server{logs: logs.New(o.Log), done: make(chan struct{})}
	s.log = s.logs.Get(logs.Server)
	profile, err := rest.ParseProfile(o.Profile)
	if err != nil {
		return nil, err
	}
	container, err := o.loadConfig(profile)
	if err != nil {
		return nil, err
	}
	realm, err := s.listen(o, container)
	if err != nil {
		return nil, err
	}
	origins := rest.Origins{Trusted: o.CORSAllow, Rules: container.Server.Connector.CORS, Hosts: o.AllowHosts}
	waiting := func(r grid.Rescue) { s.endpoint.Open(&rest.Waiting{Rescue: r, Realm: realm, Origins: origins}) }
	if err := s.join(ctx, o, container, waiting); err != nil {
		s.traces.Close()
		s.endpoint.Close()
		return nil, err
	}
	if err := errors.Join(o.checkRoles(s.grid.Policy()), s.startAccessLog(o)); err != nil {
		_ = s.grid.Leave(ctx) // the mistake is what the caller needs to hear of
		s.Close()
		return nil, err
	}
	s.rest = rest.New(rest.Options{
		Grid: s.grid, Realm: realm, Endpoint: s.endpoint, Profile: profile, Version: Version(), Logs: s.logs, Traces: s.traces,
		MaxBody: o.Limits.Body, OpenMetrics: container.Server.Connector.OpenMetrics,
		Origins: origins, Pages: o.Pages,
	})
	s.endpoint.Open(s.rest)
	go s.obey()
	s.log.Info().Str("url", s.URL()).Str("node", s.grid.Self().Name).Msg("ready")
	return s, nil
}

// listen opens the REST port, and returns who may use it.
func (s *Server) listen(o Options, container *config.Container) (*auth.Realm, error) {
	secure, certificates, err := o.tls(&container.Server)
	if err != nil {
		return nil, err
	}
	realm, err := o.realm(container, certificates, s.log)
	if err != nil {
		return nil, err
	}
	addr, err := net.ResolveTCPAddr("tcp", cmp.Or(o.Listen, "127.0.0.1:0"))
	if err != nil {
		return nil, fmt.Errorf("listen address: %w", err)
	}
	if realm.Open() && !addr.IP.IsLoopback() {
		return nil, fmt.Errorf("%s is not loopback, so the server needs a user", o.Listen)
	}
	l := o.Limits
	s.endpoint, err = endpoint.Listen(addr, endpoint.Options{
		TLS: secure, MaxHeader: l.Header, MaxConnections: l.Connections, Stall: l.Stall, Idle: l.Idle, Log: s.logs.Get(logs.REST),
	})
	return realm, err
}

func (s *Server) join(ctx context.Context, o Options, container *config.Container, waiting func(grid.Rescue)) error {
	node, err := o.cluster(container, s.endpoint.Address())
	if err != nil {
		return err
	}
	if s.traces, err = o.traces(container.Tracing, s.log); err != nil {
		return err
	}
	node.Log = s.logs.Get(logs.Cluster)
	return s.startGrid(ctx, o, grid.Options{Cluster: node, Container: container, Waiting: waiting, Nesting: o.Limits.Nesting, Log: s.logs.Get(logs.Container)})
}

func (s *Server) startAccessLog(o Options) error {
	switch {
	case !o.AccessLog:
		return nil
	case o.Data != "":
		return s.logs.Set(logs.Access, "TRACE", []string{"REST-ACCESS-FILE"})
	}
	return s.logs.Set(logs.Access, "TRACE", []string{"STDERR"})
}

func (o Options) cluster(container *config.Container, rest *net.TCPAddr) (cluster.Options, error) {
	node := cluster.Options{Join: o.Join, Wire: wire.Options{Listen: o.ClusterListen, Advertise: o.ClusterAdvertise, Secret: o.ClusterSecret}}
	if o.ClusterListen == "" && o.ClusterAdvertise != "" {
		return node, errors.New("a cluster address to advertise needs one to listen on")
	}
	if o.ClusterListen == "" && len(o.Join) > 0 {
		node.Wire.Listen = net.JoinHostPort(rest.IP.String(), "0")
	}
	node.Self.Endpoint = rest.String()
	host, _ := os.Hostname()
	if !rest.IP.IsUnspecified() {
		host = rest.IP.String()
	}
	node.Self.Name = cmp.Or(o.NodeName, container.Transport.NodeName.Get(), fmt.Sprintf("%s-%d", host, rest.Port))
	if strings.ContainsFunc(node.Self.Name, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }) {
		return node, fmt.Errorf("the node name %q has white space, which separates names in headers", node.Self.Name)
	}
	return node, nil
}

// URL returns the server's root, such as http://127.0.0.1:11222.
func (s *Server) URL() string { return s.endpoint.URL() }

// ClusterAddress returns what another node's Options.Join needs to join this one.
func (s *Server) ClusterAddress() string { return s.grid.Self().Address }

// Recover is for a cluster that has lost its majority for good. It has the node at a cluster
// address form a cluster again with the nodes that it reaches, and returns their names.
func Recover(ctx context.Context, address string, secret []byte) ([]string, error) {
	return cluster.Recover(ctx, address, secret)
}

// Version returns the version of the module that gridd was built from.
func Version() string {
	const module = "github.com/gridcheck/gridcheck"
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append(info.Deps, &info.Main) {
			if m.Path == module && m.Version != "" {
				return m.Version
			}
		}
	}
	return "(devel)"
}
