package auth

import (
	"net/http"
	"strings"

	"github.com/icholy/digest"

	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

// MD5 comes first, because some clients take the first challenge and know nothing else.
var algorithms = []string{"MD5", "SHA-256"}

func (r *Realm) challengeDigest(reply http.Header, stale bool) {
	nonce := r.nonces.issue()
	for _, algorithm := range algorithms {
		reply.Add("WWW-Authenticate", (&digest.Challenge{
			Realm: realm, Nonce: nonce, Opaque: "0", Algorithm: algorithm, QOP: []string{"auth"}, Stale: stale,
		}).String())
	}
}

// checkDigest reports stale when the password was right, and only a new nonce is needed.
func (r *Realm) checkDigest(req *http.Request) (subject *rbac.Subject, stale bool) {
	_, params, _ := strings.Cut(req.Header.Get("Authorization"), " ")
	got, err := digest.ParseCredentials("Digest " + params)
	if err != nil || got.QOP != "auth" || got.Cnonce == "" || got.Nc < 1 || got.URI != req.RequestURI {
		return nil, false
	}
	account, known := r.accounts[got.Username]
	want, err := digest.Digest(
		&digest.Challenge{Realm: realm, Nonce: got.Nonce, Algorithm: got.Algorithm, QOP: []string{"auth"}},
		digest.Options{Method: req.Method, URI: got.URI, Username: got.Username, Password: account.password, Count: got.Nc, Cnonce: got.Cnonce},
	)
	if err != nil || !equal(want.Response, strings.ToLower(got.Response)) || !known {
		return nil, false
	}
	if !r.nonces.use(got.Nonce, got.Nc) {
		return nil, true
	}
	return account.subject, false
}
