// Package auth finds out who sends a request: by a password, a token or a certificate.
package auth

import (
	"cmp"
	"crypto/subtle"
	"crypto/x509"
	"errors"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

// The mechanisms, as Infinispan names them.
const (
	Basic        = "BASIC"
	Digest       = "DIGEST"
	DigestSHA256 = "DIGEST_SHA_256"
	Bearer       = "BEARER_TOKEN"
	ClientCert   = "CLIENT_CERT"
)

// Options say who is known. With nobody at all, every request is let in.
type Options struct {
	// Users returns the accounts, and the realm that their hashes were made for. Flush asks it again.
	Users        func() ([]User, string, error)
	Tokens       *Tokens
	Certificates *Certificates
	// Mechanisms limits the ways to sign in, unless it is empty.
	Mechanisms []string
	// Unrestricted lets everyone who has signed in do everything, except users with roles of their own.
	Unrestricted bool
}

// Certificates says which of the certificates that TLS has verified are users.
type Certificates struct {
	// Listed, if it has any, are the only ones. Otherwise all are, and their organizational units are their groups.
	Listed []*x509.Certificate
}

// Realm checks credentials.
type Realm struct {
	options    Options
	mechanisms []string
	accounts   atomic.Pointer[accounts]
	tokens     *verifier
	nonces     *nonces
}

var everyone = &rbac.Identity{Unrestricted: true}

// New returns the realm.
func New(o Options) (r *Realm, err error) {
	r = &Realm{options: o, nonces: newNonces()}
	if err = r.Flush(); err != nil {
		return nil, err
	}
	if len(r.accounts.Load().byName) > 0 {
		r.mechanisms = []string{Basic, Digest, DigestSHA256}
	}
	if o.Tokens != nil {
		if r.tokens, err = newVerifier(*o.Tokens); err != nil {
			return nil, err
		}
		r.mechanisms = append(r.mechanisms, Bearer)
	}
	if o.Certificates != nil {
		r.mechanisms = append(r.mechanisms, ClientCert)
	}
	if len(o.Mechanisms) > 0 && !r.Open() {
		r.mechanisms = slices.DeleteFunc(r.mechanisms, func(m string) bool {
			return !slices.Contains(o.Mechanisms, m) && (m != DigestSHA256 || !slices.Contains(o.Mechanisms, Digest))
		})
		if r.Open() {
			return nil, errors.New("none of the configured mechanisms fits the realm, so nobody could sign in")
		}
	}
	return r, nil
}

// Flush reads the users again. If that fails, they stay as they were. It never opens or closes the realm.
func (r *Realm) Flush() error {
	users, name, err := r.options.Users()
	if err != nil {
		return err
	}
	next, err := newAccounts(users, cmp.Or(name, "default"), r.options.Unrestricted)
	if err == nil {
		r.accounts.Store(next)
	}
	return err
}

// Open reports whether requests need no credentials.
func (r *Realm) Open() bool { return len(r.mechanisms) == 0 }

// Mechanisms lists the ways to sign in.
func (r *Realm) Mechanisms() []string { return r.mechanisms }

func (r *Realm) offers(mechanism string) bool { return slices.Contains(r.mechanisms, mechanism) }

// Authenticate returns the sender of req. If it is unknown, it adds the challenges to reply and returns nil.
func (r *Realm) Authenticate(req *http.Request, reply http.Header) (id *rbac.Identity) {
	if r.Open() {
		return everyone
	}
	accounts, stale := r.accounts.Load(), false
	switch scheme, credentials, _ := strings.Cut(req.Header.Get("Authorization"), " "); {
	case strings.EqualFold(scheme, "Basic") && r.offers(Basic):
		id = accounts.checkBasic(credentials)
	case strings.EqualFold(scheme, "Digest"):
		id, stale = r.checkDigest(accounts, req, credentials)
	case strings.EqualFold(scheme, "Bearer") && r.offers(Bearer):
		id = r.tokens.check(strings.TrimSpace(credentials), r.options.Unrestricted)
	case scheme == "" && r.offers(ClientCert):
		id = r.checkCertificate(req)
	}
	if id == nil {
		r.challenge(accounts, reply, stale)
	}
	return id
}

func (r *Realm) challenge(accounts *accounts, reply http.Header, stale bool) {
	realm := ` realm="` + accounts.realm + `"`
	if r.offers(Basic) {
		reply.Add("WWW-Authenticate", "Basic"+realm)
	}
	r.challengeDigest(accounts, reply, stale)
	if r.offers(Bearer) {
		reply.Add("WWW-Authenticate", "Bearer"+realm)
	}
	if reply.Get("WWW-Authenticate") == "" { // a 401 must have one
		reply.Add("WWW-Authenticate", "Certificate"+realm)
	}
}

func (r *Realm) checkCertificate(req *http.Request) *rbac.Identity {
	if req.TLS == nil || len(req.TLS.VerifiedChains) == 0 {
		return nil
	}
	leaf := req.TLS.VerifiedChains[0][0]
	id := &rbac.Identity{Name: leaf.Subject.String(), Unrestricted: r.options.Unrestricted}
	switch listed := r.options.Certificates.Listed; {
	case id.Name == "", len(listed) > 0 && !slices.ContainsFunc(listed, leaf.Equal):
		return nil
	case len(listed) == 0:
		id.Groups = leaf.Subject.OrganizationalUnit
	}
	return id
}

func equal(a, b string) bool { return subtle.ConstantTimeCompare([]byte(a), []byte(b)) == 1 }
