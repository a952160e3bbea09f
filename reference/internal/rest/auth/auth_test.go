package auth

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/icholy/digest"
)

func TestADigestResponseServesOnce(t *testing.T) {
	for _, algorithm := range algorithms {
		r, err := New(Options{Users: func() ([]User, string, error) { return []User{{Name: "u", Password: "p"}}, "", nil }})
		if err != nil {
			t.Fatal(err)
		}
		challenge := &digest.Challenge{Realm: "default", Nonce: r.nonces.issue(), Algorithm: algorithm.name, QOP: []string{"auth"}}
		try := func(password, path string, count int) string {
			credentials, err := digest.Digest(challenge, digest.Options{Method: "GET", URI: "/a", Username: "u", Password: password, Count: count})
			if err != nil {
				t.Fatal(err)
			}
			req, reply := httptest.NewRequest("GET", path, nil), http.Header{}
			req.Header.Set("Authorization", credentials.String())
			switch {
			case r.Authenticate(req, reply) != nil:
				return "in"
			case strings.Contains(strings.Join(reply.Values("WWW-Authenticate"), ""), "stale=true"):
				return "stale"
			}
			return "out"
		}
		got := []string{try("p", "/a", 2), try("p", "/a", 1), try("p", "/a", 2), try("wrong", "/a", 3), try("p", "/b", 4)}
		r.nonces.now = func() time.Time { return time.Now().Add(2 * nonceLife) }
		if got, want := strings.Join(append(got, try("p", "/a", 5)), " "), "in in stale out out stale"; got != want {
			t.Errorf("%s: got %s, want %s", algorithm.name, got, want)
		}
	}
}
