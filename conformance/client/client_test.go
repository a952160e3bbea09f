package client

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync/atomic"
	"testing"
	"time"
)

func serving(t *testing.T, h http.HandlerFunc) *Client {
	t.Helper()
	server := httptest.NewServer(h)
	t.Cleanup(server.Close)
	c, err := New(server.URL+"/proxy/", Options{Timeout: 20 * time.Second})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestARequestGoesOutAsWrittenAndARedirectIsNotFollowed(t *testing.T) {
	c := serving(t, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Location", "/elsewhere")
		w.WriteHeader(http.StatusFound)
		fmt.Fprint(w, r.RequestURI, r.Header["Accept-Encoding"], r.Header["Content-Type"])
	})
	const path = "/a%2fb/%252F/../+;?extended&q=%20"
	x, err := c.Do(t.Context(), Request{Method: http.MethodPut, Path: path, Body: []byte("v")})
	if want := "/proxy" + path + "[] []"; err != nil || x.Status != http.StatusFound || string(x.Answer) != want {
		t.Errorf("want 302 %s, got %d %s, %v", want, x.Status, x.Answer, err)
	}
}

func TestAWriteWhoseConnectionBreaksIsNotSentAgain(t *testing.T) {
	var writes atomic.Int64
	c := serving(t, func(_ http.ResponseWriter, r *http.Request) {
		if r.Method != http.MethodGet {
			writes.Add(1)
			panic(http.ErrAbortHandler)
		}
	})
	for _, method := range []string{http.MethodGet, http.MethodPost, http.MethodGet, http.MethodDelete} {
		if _, err := c.Do(t.Context(), Request{Method: method, Path: "/"}); (err == nil) != (method == http.MethodGet) || NeverSent(err) {
			t.Errorf("%s: %v", method, err)
		}
	}
	if writes.Load() != 2 {
		t.Errorf("the server got %d writes", writes.Load())
	}
}

func TestOffered(t *testing.T) {
	for line, want := range map[string][]Scheme{
		`basic realm="r"`: {Basic},
		`Digest realm="a, Basic b", qop="auth", Basic realm="r"`: {Digest, Basic},
		`Bearer realm="digest"`:                                  nil,
	} {
		if got := Offered(http.Header{"Www-Authenticate": {line}}); !slices.Equal(got, want) {
			t.Errorf("%s: want %v, got %v", line, want, got)
		}
	}
}
