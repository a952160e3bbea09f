package reference_test

import (
	"encoding/pem"
	"fmt"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/gridcheck/gridcheck/reference"
)

const sourceConnection = "/caches/c/rolling-upgrade/source-connection"

func sourceAt(root, more string) string {
	u, _ := url.Parse(root)
	return fmt.Sprintf(`{"remote-store":{"socket-timeout":60000,"remote-server":[{"host":%q,"port":%s}]%s}}`, u.Hostname(), u.Port(), more)
}

func TestASyncUndoesNothingThatHappensMeanwhileOnAnyNode(t *testing.T) {
	old, first := startFormatsNode(t, reference.Options{}), startFormatsNode(t, reference.Options{ClusterListen: "127.0.0.1:0"})
	second := first.joiner()
	const keys = 300
	var want []string
	for _, n := range []formatsNode{old, first} {
		n.want(200, "POST", "/caches/c", `<distributed-cache segments="8"><encoding media-type="application/x-protostream"/></distributed-cache>`)
	}
	for key := range keys {
		old.want(204, "PUT", fmt.Sprint("/caches/c/", key), "old", "Content-Type", "text/plain")
	}
	first.want(400, "POST", sourceConnection, sourceAt(first.URL(), ""))
	first.want(204, "POST", sourceConnection, sourceAt(old.URL(), ""))
	var syncing sync.WaitGroup
	syncing.Go(func() { first.open("POST", "/caches/c?action=sync-data&threads=1", "").Body.Close() })
	for key := range keys {
		path, value := fmt.Sprint("/caches/c/", key), []string{"old", "new", ""}[key%3]
		if want = append(want, `{"_type":"string","_value":"`+value+`"}`); value == "new" {
			second.want(204, "PUT", path, value, "Content-Type", "text/plain")
		} else if value == "" {
			second.want(204, "DELETE", path, "")
			want[key] = "404"
		}
	}
	syncing.Wait()
	second.want(204, "DELETE", sourceConnection, "")
	old.Close()
	if got := first.values(keys); got != strings.Join(want, " ") {
		t.Errorf("the cache has %s", got)
	}
}

func TestASourceOverTLSMustBeTrusted(t *testing.T) {
	data := t.TempDir()
	old, n := startFormatsNode(t, reference.Options{}), startFormatsNode(t, reference.Options{Data: data})
	old.want(200, "POST", "/caches/c", "")
	old.want(204, "PUT", "/caches/c/k", "v")
	n.want(200, "POST", "/caches/c", "")
	behind, _ := url.Parse(old.URL())
	front := httptest.NewTLSServer(httputil.NewSingleHostReverseProxy(behind))
	defer front.Close()
	if err := os.WriteFile(filepath.Join(data, "ca.pem"), pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: front.Certificate().Raw}), 0o600); err != nil {
		t.Fatal(err)
	}
	trusting := func(encryption string) string {
		return sourceAt(front.URL, `,"security":{"encryption":{`+encryption+`}}`)
	}
	for want, encryption := range map[string]string{
		"unknown authority":       `"protocol":"TLSv1.3"`,
		"outside the data folder": `"truststore":{"filename":"../ca.pem"}`,
		"not other.test":          `"sni-hostname":"other.test","truststore":{"filename":"ca.pem"}`,
	} {
		if got := n.want(400, "POST", sourceConnection, trusting(encryption)); !strings.Contains(got, want) {
			t.Errorf("want a refusal with %q, got %s", want, got)
		}
	}
	n.want(204, "POST", sourceConnection, trusting(`"truststore":{"filename":"ca.pem"}`))
	if got := n.read("/caches/c/k"); got != "v" {
		t.Errorf("the entry is %s", got)
	}
	front.Close()
	n.want(503, "GET", "/caches/c/k", "") // never a miss
}
