package interop

import (
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/gridcheck/gridcheck/reference"
)

// upgradeSide is the old or the new cluster.
type upgradeSide struct {
	*testing.T
	peer
}

// call returns the status, the body and the expiry headers as one text.
func (s upgradeSide) call(method, path, body string, headers ...string) string {
	r, _ := http.NewRequest(method, s.URL+"/rest/v2"+path, strings.NewReader(body))
	r.SetBasicAuth(s.User, s.Password)
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
	}
	answer, err := http.DefaultClient.Do(r)
	if err != nil {
		return err.Error()
	}
	defer answer.Body.Close()
	text, _ := io.ReadAll(answer.Body)
	h := answer.Header
	return fmt.Sprintf("%d %q lifespan=%s idle=%s created=%s", answer.StatusCode, text, h.Get("timeToLiveSeconds"), h.Get("maxIdleTimeSeconds"), h.Get("created"))
}

func (s upgradeSide) must(want, method, path, body string, headers ...string) {
	s.Helper()
	if got := s.call(method, path, body, headers...); !strings.HasPrefix(got, want) {
		s.Fatalf("%s %s: want %s, got %s", method, path, want, got)
	}
}

// upgradeFromInfinispan creates a cache on both sides, and connects gridd's to Infinispan's.
func upgradeFromInfinispan(t *testing.T, name, encoding string) (old, next upgradeSide, cache string) {
	old, cache = upgradeSide{t, infinispan(t)}, "/caches/upgrade-"+name
	server, err := reference.Start(t.Context(), reference.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	next = upgradeSide{t, peer{URL: server.URL()}}
	for _, side := range []upgradeSide{old, next} {
		side.must("200", "POST", cache, "<distributed-cache>"+encoding+"</distributed-cache>", "Content-Type", "application/xml")
	}
	t.Cleanup(func() { old.call("DELETE", cache, "") })
	u, _ := url.Parse(old.URL)
	next.must("204", "POST", cache+"/rolling-upgrade/source-connection", fmt.Sprintf(`{"remote-store":{"socket-timeout":30000,
		"remote-server":[{"host":%q,"port":%s}],"security":{"authentication":{"digest":{"username":%q,"password":%q}}}}}`,
		u.Hostname(), u.Port(), old.User, old.Password))
	return old, next, cache
}

func TestACacheMovesFromInfinispanWhileItIsRead(t *testing.T) {
	for name, c := range map[string]struct {
		encoding, contentType, value string
		entries                      int
	}{
		"text":     {"text/plain", "text/plain", "é键 %d", 1000},
		"bytes":    {"application/octet-stream", "application/octet-stream", "\xff\x00%d", 40},
		"unknown":  {"", "application/octet-stream", "\xff\x00%d", 40},
		"protobuf": {"application/x-protostream", "application/json", `{"_type":"upgrade.Book","pages":%d}`, 40},
	} {
		t.Run(name, func(t *testing.T) {
			if c.encoding != "" {
				c.encoding = fmt.Sprintf(`<encoding media-type=%q/>`, c.encoding)
			}
			old, next, cache := upgradeFromInfinispan(t, name, c.encoding)
			accept := c.contentType
			if name == "protobuf" { // gridd needs no schema to move the bytes
				accept = "application/x-protostream"
				old.must("200", "PUT", "/schemas/upgrade.proto", "package upgrade; message Book { optional int32 pages = 1; }")
			}
			paths, want := make([]string, c.entries), make([]string, c.entries)
			for i := range paths {
				paths[i] = cache + "/" + url.PathEscape(fmt.Sprintf(`k/\"é %d`, i))
				old.must("204", "PUT", paths[i], fmt.Sprintf(c.value, i), "Content-Type", c.contentType,
					"timeToLiveSeconds", []string{"-1", "900"}[i%2], "maxIdleTimeSeconds", []string{"-1", "-1", "800"}[i%3])
				if want[i] = old.call("GET", paths[i], "", "Accept", accept); !strings.HasPrefix(want[i], "200") {
					t.Fatal(want[i])
				}
			}
			same := func(i int) bool {
				got := next.call("GET", paths[i], "", "Accept", accept)
				if got != want[i] {
					t.Errorf("%s: want %s, got %s", paths[i], want[i], got)
				}
				return got == want[i]
			}
			var moved atomic.Bool
			var readers sync.WaitGroup
			defer readers.Wait()
			defer moved.Store(true)
			for reader := range 2 {
				readers.Go(func() {
					for i := reader; i < 1_000_000 && same(i*7%c.entries) && !moved.Load(); {
						i += 2
					}
				})
			}
			next.must(fmt.Sprintf(`200 "%d"`, c.entries), "GET", cache+"?action=size", "")
			next.must(fmt.Sprintf(`200 "Synchronized %d entries"`, c.entries), "POST", cache+"?action=sync-data", "")
			next.must("204", "DELETE", cache+"/rolling-upgrade/source-connection", "")
			old.must("204", "POST", cache+"?action=clear", "")
			for i := 0; i < c.entries && same(i); {
				i++
			}
		})
	}
}

func TestAKeyThatInfinispanGarblesFailsTheSync(t *testing.T) {
	old, next, cache := upgradeFromInfinispan(t, "garbled", `<encoding media-type="application/octet-stream"/>`)
	hex := []string{"Key-Content-Type", "application/octet-stream; encoding=hex", "Content-Type", "application/octet-stream"}
	old.must("204", "PUT", cache+"/0xff00", "v", hex...)
	next.must(`200 "v"`, "GET", cache+"/0xff00", "", hex...)
	if got := next.call("POST", cache+"?action=sync-data", ""); !strings.Contains(got, "cannot be read") {
		t.Errorf("the sync gave %s", got)
	}
}
