package remote_test

import (
	"errors"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference"
	"github.com/gridcheck/gridcheck/reference/internal/media"
	"github.com/gridcheck/gridcheck/reference/internal/store"
	"github.com/gridcheck/gridcheck/reference/internal/store/remote"
	"github.com/gridcheck/gridcheck/reference/internal/store/storetest"
)

// place starts a gridd with one cache. Nothing listens at the first of the servers.
func place(t *testing.T, encoding media.Type) remote.Options {
	server, err := reference.Start(t.Context(), reference.Options{Users: []reference.User{{Name: "u", Password: "p", Roles: []string{"admin"}}}})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	r, _ := http.NewRequest(http.MethodPost, server.URL()+"/rest/v2/caches/a%20b", strings.NewReader(`<local-cache><encoding media-type="`+encoding.Name+`"/></local-cache>`))
	r.SetBasicAuth("u", "p")
	if answer, err := http.DefaultClient.Do(r); err != nil || answer.Body.Close() != nil || answer.StatusCode != http.StatusOK {
		t.Fatal(answer, err)
	}
	return remote.Options{
		Servers: []string{"127.0.0.1:0", strings.TrimPrefix(server.URL(), "http://")}, Cache: "a b", User: "u", Password: "p",
		Digest: encoding == media.Text, ConnectTimeout: time.Minute, SocketTimeout: time.Minute, Keys: encoding, Values: encoding,
	}
}

func TestStore(t *testing.T) {
	for _, encoding := range []media.Type{media.Text, media.Bytes} {
		t.Run(encoding.Name, func(t *testing.T) {
			storetest.Run(t, storetest.Subject{ValuesOnly: true, TextOnly: encoding == media.Text, Place: func(t *testing.T) func() store.Store {
				o := place(t, encoding)
				return func() store.Store { return remote.Open(o) }
			}})
		})
	}
}

func TestKeysThatAPathWouldChangeAreKept(t *testing.T) {
	s := remote.Open(place(t, media.Text))
	for _, key := range []string{"search", ".", "..", "a+b", "x-site", "0x41", "\n"} {
		err := s.Write(t.Context(), []store.Change{{Key: key, Entry: &store.Entry{Value: []byte(key)}}})
		if e, found, failure := s.Load(t.Context(), key); errors.Join(err, failure) != nil || !found || string(e.Value) != key {
			t.Errorf("%q gives %q, %v", key, e.Value, errors.Join(err, failure))
		}
	}
}

func TestAWrongLoginOrCacheIsARefusalAndNoMiss(t *testing.T) {
	for want, spoil := range map[string]func(*remote.Options){
		"does not accept the login": func(o *remote.Options) { o.Password = "wrong" },
		"has no cache":              func(o *remote.Options) { o.Cache = "other" },
		"dial":                      func(o *remote.Options) { o.Servers = o.Servers[:1] },
	} {
		o := place(t, media.Text)
		spoil(&o)
		if _, _, err := remote.Open(o).Load(t.Context(), "k"); !errors.Is(err, store.ErrRefused) || !strings.Contains(err.Error(), want) {
			t.Errorf("want a refusal with %q, got %v", want, err)
		}
	}
}
