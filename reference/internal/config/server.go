package config

import (
	"cmp"
	"net"
	"slices"
	"strconv"
)

// Server is what gridd can use of a file's server element.
type Server struct {
	// Listen is the host and port of the endpoint, or "".
	Listen    string
	Realm     Realm
	TLS       TLS
	Connector Connector
	// DataSources are the managed data sources, by JNDI name.
	DataSources map[string]DatabaseAccess
}

// items returns the members of a collection: child elements in XML, an array elsewhere.
func items(n *node, collection, item string) []*node {
	if n == nil {
		return nil
	}
	found := n.all(item)
	for _, c := range n.all(collection) {
		if inner := c.all(item); len(inner) > 0 {
			found = append(found, inner...)
		} else if !c.hollow {
			found = append(found, c)
		}
	}
	return found
}

// pick returns the node with this name, or else the first, or else nil.
func pick(nodes []*node, name string) *node {
	if len(nodes) == 0 {
		return nil
	}
	return nodes[max(0, slices.IndexFunc(nodes, func(n *node) bool { return n.value("name") == name }))]
}

// readServer takes the REST endpoint and its realm from a server element, and notes all the rest as ignored.
func readServer(server *node, dir string, ignored *ignoredSet) (s Server, err error) {
	note := func(n *node, path string, understood ...string) {
		for _, c := range n.kids() {
			if !slices.Contains(understood, c.id()) {
				ignored.add(path + "." + c.id())
			}
		}
	}
	note(server, "server", "interfaces", "socket-bindings", "security", "endpoints", "data-sources")
	s.DataSources = readDataSources(server)
	note(server.child("security"), "server.security", "security-realms")
	endpoints := items(server, "endpoints", "endpoint")
	if len(endpoints) > 1 {
		ignored.add("server.endpoint, after the first,")
	}
	endpoint := pick(endpoints, "")
	note(endpoint, "server.endpoint", "socket-binding", "security-realm", "rest-connector", "connectors", "admin", "metrics-auth", "idle-timeout", "require-ssl-client-auth")
	note(endpoint.child("rest-connector"), "server.endpoint.rest-connector", "name", "authentication", "cors-rules", "max-content-length", "idle-timeout")
	if s.Listen, err = listenAddress(server, endpoint.value("socket-binding")); err != nil {
		return s, err
	}
	if s.Connector, err = readConnector(endpoint); err != nil {
		return s, err
	}
	realms, name := items(server.child("security"), "security-realms", "security-realm"), endpoint.value("security-realm")
	realm := pick(realms, name)
	if name != "" && len(realms) > 1 && realm.value("name") != name {
		return s, endpoint.at.errorf("no security-realm is named %q", name)
	}
	note(realm, "server.security-realm", "name", "properties-realm", "token-realm", "truststore-realm", "distributed-realm", "server-identities")
	note(realm.child("server-identities"), "server.server-identities", "ssl")
	note(realm.child("server-identities").child("ssl").child("engine"), "server.ssl.engine", "enabled-protocols")
	s.Realm = readRealm(realm, dir)
	s.TLS, err = readTLS(realm, dir)
	return s, err
}

func listenAddress(server *node, name string) (string, error) {
	bindings := server.child("socket-bindings")
	binding := pick(items(server, "socket-bindings", "socket-binding"), cmp.Or(name, "default"))
	if binding.child("port") == nil {
		return "", nil
	}
	port, err := strconv.Atoi(binding.value("port"))
	offset, offsetErr := strconv.Atoi(cmp.Or(bindings.value("port-offset"), "0"))
	if port += offset; err != nil || offsetErr != nil || port < 0 || port > 65535 {
		return "", binding.at.errorf("the port and port-offset of a socket-binding must add up to a number from 0 to 65535")
	}
	chosen := pick(items(server, "interfaces", "interface"), cmp.Or(binding.value("interface"), bindings.value("default-interface")))
	host := cmp.Or(chosen.child("inet-address").value("value"), "127.0.0.1")
	if chosen.child("any-address") != nil {
		host = "0.0.0.0"
	}
	return net.JoinHostPort(host, strconv.Itoa(port)), nil
}
