package config

import (
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Server is what gridd can use of a file's server element.
type Server struct {
	// Listen is the host and port of the endpoint, or "".
	Listen string
	// Users come from a properties realm whose passwords are in plain text.
	Users []User
	// NoUsers says why a realm that the file declares gave no user, or is "".
	NoUsers string
	// DataSources are the managed data sources, by JNDI name.
	DataSources map[string]DatabaseAccess
}

// User is a user of a properties realm.
type User struct {
	Name, Password string
	Groups         []string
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

// readServer takes the address and the users from a server element, and notes all the rest as ignored.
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
	endpoint := pick(items(server, "endpoints", "endpoint"), "")
	note(endpoint, "server.endpoint", "socket-binding", "security-realm", "rest-connector")
	note(endpoint.child("rest-connector"), "server.endpoint.rest-connector", "name")
	if s.Listen, err = listenAddress(server, endpoint.value("socket-binding")); err != nil {
		return s, err
	}
	realm := pick(items(server.child("security"), "security-realms", "security-realm"), endpoint.value("security-realm"))
	note(realm, "server.security-realm", "name", "properties-realm")
	if properties := realm.child("properties-realm"); properties != nil {
		err = s.readUsers(properties, dir)
	} else if realm != nil {
		s.NoUsers = "its security realm is not a properties-realm"
	}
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

func (s *Server) readUsers(realm *node, dir string) error {
	path := func(element, fallback string) string {
		p := cmp.Or(realm.child(element).value("path"), fallback)
		if filepath.IsAbs(p) {
			return p
		}
		return filepath.Join(dir, p)
	}
	usersPath := path("user-properties", "users.properties")
	passwords, text, err := readProperties(usersPath)
	if err != nil {
		return err
	}
	groups, _, err := readProperties(path("group-properties", "groups.properties"))
	if err != nil {
		return err
	}
	plain, _ := parseBool(realm.child("user-properties").value("plain-text"))
	switch {
	case len(passwords) == 0:
		s.NoUsers = usersPath + " is missing or empty"
	case strings.Contains(text, "$ALGORITHM=encrypted$") || !plain && !strings.Contains(text, "$ALGORITHM=clear$"):
		s.NoUsers = "the passwords in " + usersPath + " are hashed"
	default:
		for _, name := range slices.Sorted(maps.Keys(passwords)) {
			s.Users = append(s.Users, User{name, passwords[name], strings.Fields(strings.ReplaceAll(groups[name], ",", " "))})
		}
	}
	return nil
}

// readProperties reads the name=value lines of a realm's file. A missing file has none.
func readProperties(path string) (Properties, string, error) {
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, "", err
	}
	text, err := toUTF8(data, "")
	properties := Properties{}
	unescape := strings.NewReplacer(`\\`, `\`, `\=`, "=", `\:`, ":", `\#`, "#", `\!`, "!", `\ `, " ")
	for line := range strings.Lines(text) {
		name, value, ok := strings.Cut(strings.TrimSpace(line), "=")
		if ok && name != "" && name[0] != '#' && name[0] != '!' {
			properties[unescape.Replace(strings.TrimSpace(name))] = unescape.Replace(strings.TrimSpace(value))
		}
	}
	return properties, text, err
}
