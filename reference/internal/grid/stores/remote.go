package stores

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/store/remote"
)

// OpenRemote opens a remote-store. It contacts no server yet.
func (n Node) OpenRemote(c Cache, s *config.Store) (remote.Store, error) {
	const unlimited = 24 * time.Hour
	o := remote.Options{
		Cache: cmp.Or(s.Cache.Get(), c.Name), Keys: c.Keys, Values: c.Values, Schemas: n.Schemas,
		ConnectTimeout: cmp.Or(max(s.ConnectTimeout.Get(), 0), unlimited), SocketTimeout: cmp.Or(max(s.SocketTimeout.Get(), 0), unlimited),
		IdleTimeout: max(s.Pool.MinEvictableIdleTime.Get(), 0),
	}
	if limit := s.Pool.MaxActive.Get(); limit > 0 && s.Pool.ExhaustedAction.Get() != "CREATE_NEW" {
		o.MaxConnections = limit + 1 // a listing holds one while its entries are read
	}
	encrypted, err := readURI(s.URI.Get(), &o)
	if err != nil {
		return remote.Store{}, err
	}
	for _, server := range s.Servers {
		if err := addServer(&o, server.Host.Get(), strconv.Itoa(server.Port.Get())); err != nil {
			return remote.Store{}, err
		}
	}
	if len(o.Servers) == 0 {
		return remote.Store{}, errors.New("it needs a remote-server or a uri")
	}
	auth := &s.Security.Authentication
	if login := cmp.Or(auth.Digest, auth.Plain); login != nil {
		o.User, o.Password, o.Digest = login.Username.Get(), login.Password.Get(), login == auth.Digest
	}
	if auth.External != nil && (s.Security.Encryption == nil || !s.Security.Encryption.Keystore.Filename.Given()) {
		return remote.Store{}, errors.New("external authentication needs a keystore")
	}
	if encrypted || s.Security.Encryption != nil {
		if o.TLS, err = n.clientTLS(cmp.Or(s.Security.Encryption, &config.RemoteEncryption{})); err != nil {
			return remote.Store{}, err
		}
	}
	return remote.Open(o), nil
}

func addServer(o *remote.Options, host, port string) error {
	address := net.JoinHostPort(host, cmp.Or(port, "11222"))
	if u, err := url.Parse("http://" + address); err != nil || host == "" || u.Host != address {
		return fmt.Errorf("%q is not a host and a port", address)
	}
	o.Servers = append(o.Servers, address)
	return nil
}

// readURI reads hotrod[s]://[user:password@]host[:port][,host[:port]]. Its errors quote no password.
func readURI(uri string, o *remote.Options) (encrypted bool, err error) {
	if uri == "" {
		return false, nil
	}
	scheme, hosts, _ := strings.Cut(uri, "://")
	if at := strings.LastIndex(hosts, "@"); at >= 0 {
		user, password, _ := strings.Cut(hosts[:at], ":")
		if o.User, err = url.PathUnescape(user); err == nil {
			o.Password, err = url.PathUnescape(password)
		}
		hosts, o.Digest = hosts[at+1:], scheme == "hotrod"
	}
	if err != nil || scheme != "hotrod" && scheme != "hotrods" || strings.Contains(hosts, "?") {
		return false, errors.New("the uri must be hotrod:// or hotrods://, an optional user:password@, and hosts, without properties")
	}
	for address := range strings.SplitSeq(strings.TrimSuffix(hosts, "/"), ",") {
		u := url.URL{Host: address}
		if err := addServer(o, u.Hostname(), u.Port()); err != nil {
			return false, err
		}
	}
	return scheme == "hotrods", nil
}

// unsupportedRemote reports whether a setting, by its path within a remote-store, asks for what REST cannot give.
func unsupportedRemote(path, value string) bool {
	return path == "remote-cache-container" || path == "remote-server.outbound-socket-binding" || path == "connection-pool.max-wait" ||
		path == "connection-pool.exhausted-action" && value == "EXCEPTION" ||
		strings.HasSuffix(path, ".key-alias")
}
