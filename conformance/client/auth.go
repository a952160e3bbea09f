package client

import (
	"encoding/base64"
	"net/http"
	"regexp"
	"strings"

	"github.com/icholy/digest"
)

// Scheme is an HTTP authentication scheme.
type Scheme string

// The schemes that a client can sign with.
const (
	Anonymous Scheme = ""
	Basic     Scheme = "Basic"
	Digest    Scheme = "Digest"
)

var (
	quoted    = regexp.MustCompile(`"(?:[^"\\]|\\.)*"`)
	challenge = regexp.MustCompile(`(?i)(?:^|,)\s*(basic|digest)(?:\s|,|$)`)
)

// Offered lists the schemes in the challenges of a 401, among those that a client can sign with.
func Offered(h http.Header) []Scheme {
	var schemes []Scheme
	for _, line := range h.Values("WWW-Authenticate") {
		for _, m := range challenge.FindAllStringSubmatch(quoted.ReplaceAllString(line, `""`), -1) {
			if strings.EqualFold(m[1], string(Basic)) {
				schemes = append(schemes, Basic)
			} else {
				schemes = append(schemes, Digest)
			}
		}
	}
	return schemes
}

// As returns a client that shares c's connections and signs as who with the scheme.
func (c *Client) As(who Credentials, scheme Scheme) *Client {
	other := *c
	other.who, other.scheme = who, scheme
	switch scheme {
	case Basic:
		other.signer = basicSigner{who, c.pool}
	case Digest:
		other.signer = &digest.Transport{Username: who.User, Password: who.Password, Transport: c.pool}
	default:
		other.signer = c.pool
	}
	return &other
}

// Scheme returns the scheme that c signs with.
func (c *Client) Scheme() Scheme { return c.scheme }

// Secrets lists the spellings of the password that a server might echo.
func (c Credentials) Secrets() []string {
	if c.Password == "" {
		return nil
	}
	return []string{base64.StdEncoding.EncodeToString([]byte(c.User + ":" + c.Password)), c.Password}
}

type basicSigner struct {
	who  Credentials
	next http.RoundTripper
}

func (s basicSigner) RoundTrip(r *http.Request) (*http.Response, error) {
	r = r.Clone(r.Context())
	r.SetBasicAuth(s.who.User, s.who.Password)
	return s.next.RoundTrip(r)
}
