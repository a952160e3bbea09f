package config

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Connector is what a file says about the REST endpoint.
type Connector struct {
	Mechanisms        []string // all that the realm has, if empty
	CORS              []CORSRule
	MaxBody           int           // zero if not given
	Idle              time.Duration // likewise
	OpenMetrics       bool          // they need no login
	RequireClientCert bool
}

// CORSRule says what pages from some origins may do.
type CORSRule struct {
	Origins, Methods, Headers, Exposed []string
	Credentials                        bool
	MaxAge                             int // seconds
}

// TLS is the server's identity, and the certificates of the clients that it trusts.
type TLS struct {
	Keys, Trust *StoreFile
	Protocols   []string
}

// StoreFile is a key store or a trust store.
type StoreFile struct {
	Path, Password string
	// SelfSignedHost is the name to make a certificate for, if there is no file.
	SelfSignedHost string
}

// words returns the members of a list, which may be an array, or text with commas or spaces.
func (n *node) words(id string) []string {
	var list []string
	for _, c := range n.kids() {
		if c.id() == id {
			list = append(list, strings.FieldsFunc(c.text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })...)
		}
	}
	return list
}

// scalars reads typed attributes, and keeps the first mistake.
type scalars struct{ err error }

func scalar[T any](s *scalars, n *node, id string, otherwise T, parse func(string) (T, error)) T {
	if n.child(id) == nil {
		return otherwise
	}
	value, err := parse(n.value(id))
	if err != nil && s.err == nil {
		s.err = n.child(id).at.errorf("%s: %v", id, err)
	}
	return value
}

var mechanisms = []string{"BASIC", "DIGEST", "DIGEST_SHA_256", "BEARER_TOKEN", "CLIENT_CERT"}

func readConnector(endpoint *node) (Connector, error) {
	var s scalars
	rest := pick(items(endpoint, "connectors", "rest-connector"), "")
	for _, named := range endpoint.child("connectors").kids() { // JSON and YAML may key them by name
		rest = cmp.Or(named.child("rest-connector"), rest)
	}
	// Going on without these would leave the server more open than the file says.
	switch {
	case len(endpoint.child("ip-filter").kids()) > 0:
		return Connector{}, endpoint.at.errorf("gridd does not support ip-filter")
	case !scalar(&s, endpoint, "admin", true, parseBool):
		return Connector{}, endpoint.at.errorf(`gridd does not support admin="false"`)
	}
	c := Connector{
		Mechanisms:        rest.child("authentication").words("mechanisms"),
		MaxBody:           int(scalar(&s, rest, "max-content-length", 0, parseBytes)),
		Idle:              max(0, time.Duration(scalar(&s, cmp.Or(having(rest, "idle-timeout"), endpoint), "idle-timeout", 0, strconv.Atoi))*time.Second),
		OpenMetrics:       !scalar(&s, endpoint, "metrics-auth", true, parseBool),
		RequireClientCert: scalar(&s, endpoint, "require-ssl-client-auth", false, parseBool),
	}
	if len(c.Mechanisms) > 0 && !slices.ContainsFunc(c.Mechanisms, func(m string) bool { return slices.Contains(mechanisms, m) }) {
		return c, rest.at.errorf("gridd has none of the mechanisms %v; it has %v", c.Mechanisms, mechanisms)
	}
	for _, rule := range items(rest, "cors-rules", "cors-rule") {
		if rule.child("allowed-origins") == nil && len(rule.children) == 1 {
			rule = cmp.Or(rule.children[0].child("cors-rule"), rule.children[0])
		}
		c.CORS = append(c.CORS, CORSRule{
			Origins: rule.words("allowed-origins"), Methods: rule.words("allowed-methods"),
			Headers: rule.words("allowed-headers"), Exposed: rule.words("expose-headers"),
			Credentials: scalar(&s, rule, "allow-credentials", false, parseBool), MaxAge: scalar(&s, rule, "max-age-seconds", 0, strconv.Atoi),
		})
		if last := c.CORS[len(c.CORS)-1]; len(last.Origins) == 0 || len(last.Methods) == 0 {
			return c, rule.at.errorf("a cors-rule needs allowed-origins and allowed-methods")
		}
	}
	return c, s.err
}

func having(n *node, id string) *node {
	if n.child(id) == nil {
		return nil
	}
	return n
}

func readTLS(realm *node, dir string) (t TLS, err error) {
	ssl := realm.child("server-identities").child("ssl")
	read := func(n *node) *StoreFile {
		if n == nil {
			return nil
		}
		reference := n.child("credential-reference")
		if n.value("path") == "" || reference.child("store") != nil {
			err = n.at.errorf("%s needs a path and, if it has one, its password: gridd reads no credential store", n.name)
		}
		return &StoreFile{
			Path: inFolder(dir, n.value("path")), Password: cmp.Or(n.value("password"), n.value("keystore-password"), reference.value("clear-text")),
			SelfSignedHost: n.value("generate-self-signed-certificate-host"),
		}
	}
	t = TLS{Keys: read(ssl.child("keystore")), Trust: read(ssl.child("truststore")), Protocols: ssl.child("engine").words("enabled-protocols")}
	return t, err
}
