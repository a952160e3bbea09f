package auth

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/icholy/digest"

	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

type algorithm struct{ name, hash, mechanism string }

// MD5 comes first, because some clients take the first challenge and know nothing else.
var algorithms = []algorithm{{"MD5", "md5", Digest}, {"SHA-256", "sha-256", DigestSHA256}}

func (r *Realm) challengeDigest(accounts *accounts, reply http.Header, stale bool) {
	nonce := r.nonces.issue()
	for _, a := range algorithms {
		// A client picks before it names its user, so it must not pick what a hashed password lacks.
		if r.offers(a.mechanism) && accounts.digests[a.hash] > 0 && accounts.digests[a.hash] >= accounts.digests["md5"] {
			reply.Add("WWW-Authenticate", (&digest.Challenge{
				Realm: accounts.realm, Nonce: nonce, Opaque: "0", Algorithm: a.name, QOP: []string{"auth"}, Stale: stale,
			}).String())
		}
	}
}

// checkDigest reports stale when the password was right, and only a new nonce is needed.
func (r *Realm) checkDigest(accounts *accounts, req *http.Request, params string) (id *rbac.Identity, stale bool) {
	got, err := digest.ParseCredentials("Digest " + params)
	if err != nil || got.QOP != "auth" || got.Cnonce == "" || got.Nc < 1 || got.URI != req.RequestURI {
		return nil, false
	}
	i := slices.IndexFunc(algorithms, func(a algorithm) bool { return strings.EqualFold(a.name, cmp.Or(got.Algorithm, "MD5")) })
	if i < 0 || !r.offers(algorithms[i].mechanism) {
		return nil, false
	}
	hash, user := algorithms[i].hash, accounts.byName[got.Username]
	key, known := user.secret.digests[hash]
	want := hexHash(hash, key, got.Nonce, fmt.Sprintf("%08x", got.Nc), got.Cnonce, got.QOP, hexHash(hash, req.Method, got.URI))
	if !equal(want, strings.ToLower(got.Response)) || !known {
		return nil, false
	}
	if !r.nonces.use(got.Nonce, got.Nc) {
		return nil, true
	}
	return user.identity, false
}
