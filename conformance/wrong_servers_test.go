package conformance

import (
	"bytes"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
	"github.com/gridcheck/gridcheck/reference"
)

// flaw serves a request almost as the right server does.
type flaw func(right http.Handler, w http.ResponseWriter, r *http.Request)

func inRequest(change func(*http.Request)) flaw {
	return func(right http.Handler, w http.ResponseWriter, r *http.Request) {
		change(r)
		right.ServeHTTP(w, r)
	}
}

func inBody(change func(r *http.Request, body []byte) []byte) flaw {
	return func(right http.Handler, w http.ResponseWriter, r *http.Request) {
		answer := httptest.NewRecorder()
		right.ServeHTTP(answer, r)
		for name, values := range answer.Header() {
			w.Header()[name] = values
		}
		w.Header().Del("Content-Length")
		w.WriteHeader(answer.Code)
		_, _ = w.Write(change(r, answer.Body.Bytes()))
	}
}

func shifted(header string, by int) flaw {
	return inRequest(func(r *http.Request) {
		if n, err := strconv.Atoi(r.Header.Get(header)); err == nil && n > 0 {
			r.Header.Set(header, strconv.Itoa(n+by))
		}
	})
}

// Each flaw stands for a kind of step that must be able to fail.
func TestTheFeaturesCatchSubtlyWrongServers(t *testing.T) {
	var puts atomic.Int64
	for name, c := range map[string]struct {
		only string
		flaw flaw
	}{
		"ignores If-Match":          {"conditional/writes/an-earlier*", inRequest(func(r *http.Request) { r.Header.Del("If-Match") })},
		"expires a second late":     {"expiry/lifespan/an-entry-lives*/local-put", shifted("timeToLiveSeconds", 1)},
		"expires a second early":    {"expiry/lifespan/an-entry-lives*/local-put", shifted("timeToLiveSeconds", -1)},
		"idles a second too long":   {"expiry/idle/an-entry-that-nobody*/local-put", shifted("maxIdleTimeSeconds", 1)},
		"lists one more than limit": {"caches/listing/limit*", inRequest(func(r *http.Request) { r.URL.RawQuery = strings.Replace(r.URL.RawQuery, "limit=11", "limit=12", 1) })},
		"folds the case of keys":    {"entries/keys/keys-that-differ*", inRequest(func(r *http.Request) { r.URL.Path = strings.ToLower(r.URL.Path) })},
		"takes POST for PUT": {"entries/races/one-post-wins/local", inRequest(func(r *http.Request) {
			if strings.Contains(r.URL.Path, "/race-") && r.Method == http.MethodPost {
				r.Method = http.MethodPut
			}
		})},
		"cuts values at a megabyte": {"entries/values/a-large*/put", inBody(func(_ *http.Request, body []byte) []byte { return body[:min(len(body), 1<<20)] })},
		"trims values":              {"entries/values/a-cache-of-text*", inBody(func(_ *http.Request, body []byte) []byte { return bytes.TrimSpace(body) })},
		"counts in a double": {"counters/limits/large*", inBody(func(_ *http.Request, body []byte) []byte {
			return bytes.Replace(body, []byte("9007199254740993"), []byte("9007199254740992"), 1)
		})},
		"drops one write in 200": {"entries/write/no-acknowledged*", func(right http.Handler, w http.ResponseWriter, r *http.Request) {
			if r.Method == http.MethodPut && puts.Add(1)%200 == 0 {
				w.Header().Set("ETag", "1")
				w.WriteHeader(http.StatusNoContent)
				return
			}
			right.ServeHTTP(w, r)
		}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			o := judgeFlawed(t, c.only, c.flaw)
			// A busy machine may leave a timed scenario inconclusive, but nothing may let it pass.
			if o.ExitCode() != report.ExitFails && o.ExitCode() != report.ExitInconclusive {
				t.Errorf("the flaw went unnoticed:\n%s", o.output)
			}
		})
	}
	t.Run("has no flaw", func(t *testing.T) {
		t.Parallel()
		if o := judgeFlawed(t, "entries/write", inBody(func(_ *http.Request, body []byte) []byte { return body })); o.ExitCode() != 0 {
			t.Errorf("the proxy alone fails the features:\n%s", o.output)
		}
	})
}

func judgeFlawed(t *testing.T, only string, f flaw) outcome {
	t.Helper()
	server, err := reference.Start(t.Context(), reference.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	root, _ := url.Parse(server.URL())
	right := httputil.NewSingleHostReverseProxy(root)
	d := serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		r.Body = io.NopCloser(bytes.NewReader(body))
		f(right, w, r)
	}))
	d.Login = target.Login{}
	return judge(t.Context(), t, Options{Target: d, Only: []string{only}})
}

func TestAServerThatOffersOnlyDigestIsJudgedThroughIt(t *testing.T) {
	t.Parallel()
	server, err := reference.Start(t.Context(), reference.Options{Users: []reference.User{{Name: "admin", Password: fakePassword, Roles: []string{"admin"}}}})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	root, _ := url.Parse(server.URL())
	proxy := httputil.NewSingleHostReverseProxy(root)
	proxy.ModifyResponse = func(r *http.Response) error {
		isBasic := func(line string) bool { return strings.HasPrefix(line, "Basic") }
		if isBasic(r.Request.Header.Get("Authorization")) {
			t.Errorf("%s was signed with Basic", r.Request.URL)
		}
		r.Header["Www-Authenticate"] = slices.DeleteFunc(r.Header["Www-Authenticate"], isBasic)
		return nil
	}
	o := judge(t.Context(), t, Options{Target: serve(t, proxy), Only: []string{"entries/keys", "counters/strong"}})
	if o.Verdict != "conforms" {
		t.Error(o.output)
	}
}
