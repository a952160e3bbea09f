package interop

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference"
)

func TestACacheOutlastsItsDatabase(t *testing.T) {
	control := strings.Fields(os.Getenv("PG_CTL"))
	if len(control) == 0 {
		t.Skip("it needs a PostgreSQL that it may stop: run it under tools/postgresql/with.sh")
	}
	database := func(args ...string) {
		cmd := exec.Command(control[0], append(control[1:], args...)...)
		if cmd.Dir = "/"; cmd.Run() != nil {
			t.Fatalf("pg_ctl %v failed", args)
		}
	}
	eventually := func(method, url, body, want string) {
		t.Helper()
		for deadline := time.Now().Add(time.Minute); ; time.Sleep(20 * time.Millisecond) {
			req, _ := http.NewRequest(method, url, strings.NewReader(body))
			resp, err := http.DefaultClient.Do(req)
			if err != nil {
				t.Fatal(err)
			}
			text, _ := io.ReadAll(resp.Body)
			resp.Body.Close()
			got := fmt.Sprint(resp.StatusCode, " ", string(text))
			if strings.HasPrefix(got, want) {
				return
			} else if resp.StatusCode < 500 || time.Now().After(deadline) {
				t.Fatalf("%s %s: got %s, want %s", method, url, got, want)
			}
		}
	}
	url, user, password := os.Getenv("JUDGED_DATABASE_URL"), os.Getenv("JUDGED_DATABASE_USER"), os.Getenv("JUDGED_DATABASE_PASSWORD")
	start := func(join ...string) *reference.Server {
		dir := t.TempDir()
		for name, text := range map[string]string{
			"pool.properties": fmt.Sprintf("org.infinispan.agroal.jdbcUrl=%s\norg.infinispan.agroal.principal=%s\norg.infinispan.agroal.credential=%s\n", url, user, password),
			"infinispan.xml": fmt.Sprintf(`<infinispan><cache-container>
				<distributed-cache name="managed"><memory max-count="1"/><persistence>
					<string-keyed-jdbc-store shared="true"><data-source jndi-url="jdbc/pg"/></string-keyed-jdbc-store></persistence></distributed-cache>
				<distributed-cache name="pooled"><persistence>
					<string-keyed-jdbc-store><connection-pool properties-file="pool.properties"/></string-keyed-jdbc-store></persistence></distributed-cache>
				</cache-container><server><data-sources><data-source name="pg" jndi-name="jdbc/pg">
					<connection-factory driver="org.postgresql.Driver" url="%s" username="%s" password="%s"/>
				</data-source></data-sources></server></infinispan>`, url, user, password),
		} {
			if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		s, err := reference.Start(t.Context(), reference.Options{Data: dir, Config: filepath.Join(dir, "infinispan.xml"), ClusterListen: "127.0.0.1:0", Join: join})
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(s.Close)
		return s
	}

	database("stop")
	first := start()
	cache := first.URL() + "/rest/v2/caches/managed/"
	eventually("PUT", cache+"early", "x", "503")
	database("start")
	for i := range 20 {
		eventually("PUT", fmt.Sprint(cache, i), fmt.Sprint("v", i), "204")
		eventually("PUT", fmt.Sprint(first.URL(), "/rest/v2/caches/pooled/", i), fmt.Sprint("v", i), "204")
	}
	second := start(first.ClusterAddress())
	database("stop", "-m", "immediate")
	eventually("PUT", cache+"3", "lost", "503")
	database("start")
	if err := first.Shutdown(t.Context()); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"managed", "pooled"} {
		for i := range 20 {
			eventually("GET", fmt.Sprint(second.URL(), "/rest/v2/caches/", name, "/", i), "", fmt.Sprint("200 v", i))
		}
		eventually("GET", second.URL()+"/rest/v2/caches/"+name+"?action=size", "", "200 20")
	}
}
