package auth

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

// User is an account. Of Password and Hashes one is set.
type User struct {
	Name, Password string
	Hashes         string // as in users.properties
	Groups, Roles  []string
}

type account struct {
	identity *rbac.Identity
	secret   secret
}

// accounts is the users who have passwords.
type accounts struct {
	realm   string
	byName  map[string]account
	digests map[string]int // how many users have one, by algorithm
	decoy   secret         // is checked for an unknown user, so that the answer takes as long

	mu sync.RWMutex
	// verified is keyed by the hash of "name:password", so that a look-up's timing tells nothing of either.
	verified map[[sha256.Size]byte]*rbac.Identity
}

func newAccounts(users []User, realm string, unrestricted bool) (*accounts, error) {
	if strings.ContainsFunc(realm, func(r rune) bool { return r == '"' || r == '\\' || unicode.IsControl(r) }) {
		return nil, fmt.Errorf("the realm's name %q cannot stand in a challenge", realm)
	}
	a := &accounts{realm: realm, byName: map[string]account{}, digests: map[string]int{}, verified: map[[sha256.Size]byte]*rbac.Identity{}}
	for _, u := range users {
		if u.Name == "" || strings.Contains(u.Name, ":") || u.Password+u.Hashes == "" {
			return nil, fmt.Errorf("user %q needs a name without a colon, and a password", u.Name)
		}
		if _, twice := a.byName[u.Name]; twice {
			return nil, fmt.Errorf("user %q is given twice", u.Name)
		}
		s, err := secretOf(u, realm)
		if err != nil {
			return nil, fmt.Errorf("user %q: %w", u.Name, err)
		}
		id := &rbac.Identity{Name: u.Name, Groups: u.Groups, Roles: u.Roles, Unrestricted: unrestricted && len(u.Roles) == 0}
		a.byName[u.Name], a.decoy = account{id, s}, s
		for algorithm := range s.digests {
			a.digests[algorithm]++
		}
	}
	return a, nil
}

func (a *accounts) checkBasic(credentials string) *rbac.Identity {
	var encoded, decoded [192]byte
	plain, err := base64.StdEncoding.AppendDecode(decoded[:0], append(encoded[:0], strings.TrimSpace(credentials)...))
	if err != nil {
		return nil
	}
	key := sha256.Sum256(plain)
	a.mu.RLock()
	id := a.verified[key]
	a.mu.RUnlock()
	if id != nil {
		return id
	}
	name, password, colon := strings.Cut(string(plain), ":")
	user, known := a.byName[name]
	if !known {
		user.secret = a.decoy
	}
	if !user.secret.matches(name, a.realm, password) || !known || !colon {
		return nil
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	if len(a.verified) < 4*len(a.byName) { // under SCRAM several passwords can be equivalent
		a.verified[key] = user.identity
	}
	return user.identity
}

// Users returns the realm's name, and the names of those who have a password.
func (r *Realm) Users() (realm string, names []string) {
	a := r.accounts.Load()
	return a.realm, slices.Sorted(maps.Keys(a.byName))
}
