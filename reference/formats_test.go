package reference_test

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference"
)

// formatsNode is a server with short ways to call it.
type formatsNode struct {
	*reference.Server
	t *testing.T
}

func startFormatsNode(t *testing.T, o reference.Options) formatsNode {
	t.Helper()
	s, err := reference.Start(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return formatsNode{s, t}
}

func (n formatsNode) joiner() formatsNode {
	return startFormatsNode(n.t, reference.Options{ClusterListen: "127.0.0.1:0", Join: []string{n.ClusterAddress()}})
}

func (n formatsNode) open(method, path, body string, headers ...string) *http.Response {
	n.t.Helper()
	r, _ := http.NewRequestWithContext(n.t.Context(), method, n.URL()+"/rest/v2"+path, strings.NewReader(body))
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
	}
	answer, err := (&http.Client{Timeout: time.Minute}).Do(r)
	if err != nil {
		n.t.Fatal(err)
	}
	return answer
}

func (n formatsNode) want(status int, method, path, body string, headers ...string) string {
	n.t.Helper()
	answer := n.open(method, path, body, headers...)
	defer answer.Body.Close()
	text, _ := io.ReadAll(answer.Body)
	if answer.StatusCode != status {
		n.t.Fatalf("%s %s: want %d, got %d %s", method, path, status, answer.StatusCode, text)
	}
	return string(text)
}

// listen returns a function that gives the next event as "name data", or "" at the end of the stream.
func (n formatsNode) listen(path, accept string) func() string {
	answer := n.open(http.MethodGet, path, "", "Accept", accept)
	n.t.Cleanup(func() { answer.Body.Close() })
	lines := bufio.NewScanner(answer.Body)
	return func() string {
		var words []string
		for lines.Scan() && lines.Text() != "" {
			_, value, _ := strings.Cut(lines.Text(), ": ")
			words = append(words, value)
		}
		if err := lines.Err(); err != nil {
			n.t.Fatal(err)
		}
		return strings.Join(words, " ")
	}
}

const textCache = `<distributed-cache owners="1"><encoding media-type="text/plain"/></distributed-cache>`

func TestAConfigurationNeedsNoContentTypeWhereItsFormatIsPlain(t *testing.T) {
	n := startFormatsNode(t, reference.Options{})
	for _, contentType := range []string{"", "text/plain", "application/x-www-form-urlencoded"} {
		for _, body := range []string{"<local-cache/>", `{"local-cache":{}}`, "# c\n---\nlocalCache: {}", "\xff\xfe<\x00l\x00o\x00c\x00a\x00l\x00-\x00c\x00a\x00c\x00h\x00e\x00/\x00>\x00"} {
			if got := n.want(200, "POST", "/caches?action=convert", body, "Content-Type", contentType); got != `{"local-cache":{}}` {
				t.Errorf("%q as %q: got %s", body, contentType, got)
			}
		}
	}
	n.want(200, "POST", "/caches/a", "<local-cache/>", "Content-Type", "text/xml")
	n.want(200, "POST", "/caches/b", "localCache:", "Content-Type", "application/x-yaml")
	n.want(415, "POST", "/caches/c", "<local-cache/>", "Content-Type", "image/png")
}

func TestACompressedBodyIsLimitedOnceItIsExpanded(t *testing.T) {
	n := startFormatsNode(t, reference.Options{})
	n.want(200, "POST", "/caches/c", textCache)
	var body bytes.Buffer
	w := gzip.NewWriter(&body)
	_, _ = w.Write(make([]byte, 11<<20))
	w.Close()
	n.want(413, "PUT", "/caches/c/k", body.String(), "Content-Encoding", "gzip")
	n.want(400, "PUT", "/caches/c/k", "plain", "Content-Encoding", "gzip")
	n.want(415, "PUT", "/caches/c/k", "plain", "Content-Encoding", "br")
	n.want(404, "GET", "/caches/c/k", "")
}

func TestAnAliasCannotRemoveOrHideItsCache(t *testing.T) {
	n := startFormatsNode(t, reference.Options{})
	n.want(200, "POST", "/caches/c", `<local-cache aliases="a"/>`)
	for _, method := range []string{"DELETE", "POST", "PUT"} {
		n.want(400, method, "/caches/a", "")
	}
	n.want(200, "POST", "/caches/c?action=set-mutable-attribute&attribute-name=aliases&attribute-value=b", "")
	n.want(404, "HEAD", "/caches/a", "")
	n.want(204, "HEAD", "/caches/b", "")
}

func TestAListenerHearsOfNodesThatJoinLater(t *testing.T) {
	first := startFormatsNode(t, reference.Options{ClusterListen: "127.0.0.1:0"})
	first.want(200, "POST", "/caches/c", textCache)
	first.want(204, "PUT", "/caches/c/two%0Alines", "v")
	next, container := first.listen("/caches/c?action=listen&includeCurrentState=true", "text/plain"), first.listen("/container?action=listen", "application/json")
	if got := next(); got != "cache-entry-created two lines" {
		t.Fatalf("the current state: %q", got)
	}
	second := first.joiner()
	if got := container(); !strings.HasPrefix(got, "lifecycle-event") || !strings.Contains(got, "joined") {
		t.Errorf("the container's event: %q", got)
	}
	const keys = 40
	for i := range keys {
		second.want(204, "PUT", fmt.Sprint("/caches/c/", i), "v")
	}
	second.want(204, "POST", "/caches/c?action=clear", "")
	heard := map[string]int{}
	for range 2*keys + 1 {
		heard[next()]++
	}
	for i := range keys {
		if heard[fmt.Sprint("cache-entry-created ", i)] != 1 || heard[fmt.Sprint("cache-entry-removed ", i)] != 1 {
			t.Fatalf("key %d: heard %v", i, heard)
		}
	}
	second.want(200, "DELETE", "/caches/c", "")
	if got := next(); got != "" {
		t.Errorf("after the cache was removed: %q", got)
	}
}

func TestAListenerThatDoesNotReadHoldsUpNobody(t *testing.T) {
	n := startFormatsNode(t, reference.Options{})
	n.want(200, "POST", "/caches/c", textCache)
	slow := n.open(http.MethodGet, "/caches/c?action=listen", "", "Accept", "text/plain")
	defer slow.Body.Close()
	const writes, keyLength = 400, 100_000 // more than the socket and the feed hold together
	for range writes {
		n.want(204, "PUT", "/caches/c/"+strings.Repeat("k", keyLength), "v")
	}
	if heard, err := io.Copy(io.Discard, slow.Body); os.IsTimeout(err) || heard >= writes*keyLength {
		t.Errorf("the listener was not dropped: %d bytes, %v", heard, err)
	}
}

func TestARemovedEntryIsGoneFromOwnersThatHadNotEvictedIt(t *testing.T) {
	first := startFormatsNode(t, reference.Options{ClusterListen: "127.0.0.1:0"})
	nodes := []formatsNode{first, first.joiner()}
	first.want(200, "POST", "/caches/c", `<replicated-cache segments="2"><memory max-count="20"/></replicated-cache>`)
	const keys = 120
	for i := range keys {
		first.want(204, "PUT", fmt.Sprint("/caches/c/", i), "v")
		for range 3 { // reads on one node alone make the owners keep different keys
			nodes[1].open(http.MethodGet, fmt.Sprint("/caches/c/", i/2), "").Body.Close()
		}
	}
	for i := range keys {
		first.open(http.MethodDelete, fmt.Sprint("/caches/c/", i), "").Body.Close()
	}
	if got := first.want(200, "GET", "/caches/c?action=distribution", ""); strings.Count(got, `"memory_entries":0`) != len(nodes) {
		t.Errorf("copies are left: %s", got)
	}
}

type lockedLog struct {
	sync.Mutex
	bytes.Buffer
}

func (l *lockedLog) Write(p []byte) (int, error) {
	l.Lock()
	defer l.Unlock()
	return l.Buffer.Write(p)
}

func TestAFileGivesCachesAndUsersAndOneWarningForEachJVMSetting(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"infinispan.xml": `<infinispan><jgroups/><cache-container><security><authorization/></security>
			<local-cache name="a"><locking striping="true"/></local-cache><local-cache name="b"><locking striping="true"/></local-cache>
			</cache-container><server><security><security-realms><security-realm name="default"><properties-realm>
			<user-properties plain-text="true"/></properties-realm></security-realm></security-realms></security></server></infinispan>`,
		"users.properties": "ann=secret", "groups.properties": "ann=observer,staff",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var log lockedLog
	n := startFormatsNode(t, reference.Options{Config: filepath.Join(dir, "infinispan.xml"), Log: &log})
	const ann = "Basic YW5uOnNlY3JldA=="
	n.want(401, "HEAD", "/caches/b", "")
	n.want(204, "HEAD", "/caches/b", "", "Authorization", ann)
	n.want(403, "DELETE", "/caches/b", "", "Authorization", ann)
	log.Lock()
	defer log.Unlock()
	for _, name := range []string{"jgroups", "locking.striping"} {
		if count := strings.Count(log.String(), name); count != 1 {
			t.Errorf("%d warnings about %s in %s", count, name, log.String())
		}
	}
}
