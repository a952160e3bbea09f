package reference

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

// forgetful is a ResponseWriter that allocates nothing itself.
type forgetful struct {
	header http.Header
	status int
}

func (w *forgetful) Header() http.Header         { return w.header }
func (w *forgetful) Write(p []byte) (int, error) { return len(p), nil }
func (w *forgetful) WriteHeader(status int)      { w.status = status }

func TestSigningInAndRolesAllocateNothing(t *testing.T) {
	allocations := func(users []User) float64 {
		s, err := Start(t.Context(), Options{Users: users})
		if err != nil {
			t.Fatal(err)
		}
		defer s.Close()
		w := &forgetful{header: http.Header{}}
		serve := func(method, path, text string) func() {
			body := strings.NewReader(text)
			r := httptest.NewRequest(method, "http://127.0.0.1:11222/rest/v2/caches/c"+path, body)
			r.Body = io.NopCloser(body)
			r.SetBasicAuth("ann", "a password of ordinary length")
			return func() {
				clear(w.header)
				body.Reset(text)
				if s.rest.ServeHTTP(w, r); w.status >= 300 {
					t.Fatalf("%s: got %d", method, w.status)
				}
			}
		}
		serve("POST", "", `<distributed-cache statistics="true"><security><authorization/></security></distributed-cache>`)()
		put, get := testing.AllocsPerRun(1000, serve("PUT", "/k", "value")), testing.AllocsPerRun(1000, serve("GET", "/k", ""))
		t.Logf("%d users: PUT %v, GET %v", len(users), put, get)
		return put + get
	}
	if open, secured := allocations(nil), allocations([]User{{"ann", "a password of ordinary length", []string{"deployer"}}}); secured > open {
		t.Errorf("a PUT and a GET allocate %v times, and %v without users", secured, open)
	}
}
