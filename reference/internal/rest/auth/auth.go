// Package auth finds out who sends a request, by Basic or Digest authentication.
package auth

import (
	"crypto/sha256"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"net/http"
	"strings"

	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

const realm = "default"

// User is an account.
type User struct {
	Name, Password string
	Roles          []string
}

type account struct {
	subject  *rbac.Subject
	password string
}

// Realm checks credentials.
type Realm struct {
	accounts map[string]account
	// basic is keyed by the hash of "name:password", so that a look-up's timing tells nothing of either.
	basic  map[[sha256.Size]byte]*rbac.Subject
	nonces *nonces
}

// New returns the realm of these users. Without any, every request is let in.
func New(users []User) (*Realm, error) {
	r := &Realm{accounts: map[string]account{}, basic: map[[sha256.Size]byte]*rbac.Subject{}, nonces: newNonces()}
	for _, u := range users {
		if u.Name == "" || strings.Contains(u.Name, ":") || u.Password == "" {
			return nil, fmt.Errorf("user %q needs a name without a colon, and a password", u.Name)
		}
		if _, twice := r.accounts[u.Name]; twice {
			return nil, fmt.Errorf("user %q is given twice", u.Name)
		}
		for _, role := range u.Roles {
			if err := rbac.CheckRole(role); err != nil {
				return nil, fmt.Errorf("user %q: %w", u.Name, err)
			}
		}
		subject := &rbac.Subject{Name: u.Name, Roles: u.Roles}
		r.accounts[u.Name] = account{subject, u.Password}
		r.basic[sha256.Sum256([]byte(u.Name+":"+u.Password))] = subject
	}
	return r, nil
}

// Open reports whether requests need no credentials.
func (r *Realm) Open() bool { return len(r.accounts) == 0 }

// Authenticate returns the sender of req. If it is unknown, it adds the challenges to reply and returns nil.
func (r *Realm) Authenticate(req *http.Request, reply http.Header) *rbac.Subject {
	if r.Open() {
		return rbac.Unchecked
	}
	var subject *rbac.Subject
	var stale bool
	switch scheme, credentials, _ := strings.Cut(req.Header.Get("Authorization"), " "); {
	case strings.EqualFold(scheme, "Basic"):
		subject = r.checkBasic(credentials)
	case strings.EqualFold(scheme, "Digest"):
		subject, stale = r.checkDigest(req)
	}
	if subject == nil {
		reply.Add("WWW-Authenticate", `Basic realm="`+realm+`"`)
		r.challengeDigest(reply, stale)
	}
	return subject
}

func (r *Realm) checkBasic(credentials string) *rbac.Subject {
	var buffer [128]byte
	plain, err := base64.StdEncoding.AppendDecode(buffer[:0], []byte(strings.TrimSpace(credentials)))
	if err != nil {
		return nil
	}
	return r.basic[sha256.Sum256(plain)]
}

func equal(a, b string) bool { return subtle.ConstantTimeCompare([]byte(a), []byte(b)) == 1 }
