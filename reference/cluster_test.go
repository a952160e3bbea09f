package reference_test

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference"
)

func startNode(t *testing.T, o reference.Options) *reference.Server {
	t.Helper()
	s, err := reference.Start(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

func exchange(t *testing.T, method, url, body string) (*http.Response, string) {
	t.Helper()
	req, _ := http.NewRequestWithContext(t.Context(), method, url, strings.NewReader(body))
	resp, err := http.DefaultClient.Do(req)
	if err != nil {
		t.Fatal(err)
	}
	defer resp.Body.Close()
	text, _ := io.ReadAll(resp.Body)
	return resp, string(text)
}

func TestKeysOfAGroupShareOwnersAndSurviveAShutdown(t *testing.T) {
	first := startNode(t, reference.Options{NodeName: "a", ClusterListen: "127.0.0.1:0"})
	second := startNode(t, reference.Options{NodeName: "b", Join: []string{first.ClusterAddress()}})
	cache := second.URL() + "/rest/v2/caches/c"
	exchange(t, "POST", cache, `<distributed-cache owners="1"><groups enabled="true"/></distributed-cache>`)
	seen := map[string]bool{}
	for group := range 16 {
		owners := map[string]bool{}
		for key := range 4 {
			url := fmt.Sprintf("%s/%%7Bg%d%%7Dk%d", cache, group, key)
			exchange(t, "PUT", url, "v")
			resp, _ := exchange(t, "GET", url+"?extended", "")
			owner := resp.Header.Get("Cluster-Primary-Owner")
			owners[owner], seen[owner] = true, true
		}
		if len(owners) != 1 {
			t.Errorf("group %d is on %v", group, owners)
		}
	}
	if !seen["a"] || !seen["b"] {
		t.Errorf("the groups are on %v, want both nodes", seen)
	}
	if err := first.Shutdown(t.Context()); err != nil {
		t.Fatal(err)
	}
	if _, size := exchange(t, "GET", cache+"?action=size", ""); size != "64" {
		t.Errorf("the size is %s, want 64", size)
	}
}

func TestANodeThatAwaitsItsClusterRefusesRequests(t *testing.T) {
	file := filepath.Join(t.TempDir(), "infinispan.xml")
	text := `<infinispan><cache-container><transport initial-cluster-size="2"/></cache-container></infinispan>`
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	free, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	free.Close()
	ctx, cancel := context.WithCancel(t.Context())
	ended := make(chan error)
	go func() {
		_, err := reference.Start(ctx, reference.Options{Listen: free.Addr().String(), Config: file, ClusterListen: "127.0.0.1:0"})
		ended <- err
	}()
	for status := 0; status == 0; {
		select {
		case err := <-ended:
			t.Fatalf("the start has ended: %v", err)
		case <-time.After(5 * time.Millisecond):
		}
		if resp, err := http.Get("http://" + free.Addr().String() + "/rest/v2/container/health/status"); err == nil {
			resp.Body.Close()
			if status = resp.StatusCode; status != http.StatusServiceUnavailable {
				t.Errorf("the status is %d, want 503", status)
			}
		}
	}
	cancel()
	if err := <-ended; err == nil {
		t.Error("the node started alone")
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	if _, err := reference.Start(t.Context(), reference.Options{Listen: "0.0.0.0:0"}); err == nil || !strings.Contains(err.Error(), "needs a user") {
		t.Errorf("an open server off loopback: %v", err)
	}
	root := startNode(t, reference.Options{}).URL() + "/rest/v2"
	exchange(t, "POST", root+"/caches/plain", "")
	exchange(t, "POST", root+"/caches/xa", `<local-cache><transaction mode="FULL_XA"/></local-cache>`)
	for _, c := range []struct {
		path, body string
		status     int
		want       string
	}{
		{"/caches/stored", `<local-cache><persistence><file-store/></persistence></local-cache>`, 400, "--data"},
		{"/tasks/@@transaction@in-doubt?action=exec&param.cache=plain", "", 400, "FULL_XA"},
		{"/tasks/@@transaction@in-doubt?action=exec&param.cache=xa", "", 200, "[]"},
		{"/tasks/@@transaction@force?action=exec&param.cache=xa&param.id=1&param.outcome=maybe", "", 400, "commit or rollback"},
		{"/tasks/@@transaction@force?action=exec&param.cache=xa&param.id=1&param.outcome=commit", "", 404, "in doubt"},
	} {
		if resp, text := exchange(t, "POST", root+c.path, c.body); resp.StatusCode != c.status || !strings.Contains(text, c.want) {
			t.Errorf("%s: got %d %q, want %d with %q", c.path, resp.StatusCode, text, c.status, c.want)
		}
	}
}
