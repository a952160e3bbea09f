package reference_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference"
	fake "github.com/gridcheck/gridcheck/reference/internal/store/storetest"
	"github.com/gridcheck/gridcheck/reference/storetest"
)

func awaitStatus(t *testing.T, method, url, body string, status int) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(10 * time.Millisecond) {
		resp, text := exchange(t, method, url, body)
		if resp.StatusCode == status {
			return
		} else if time.Now().After(deadline) {
			t.Fatalf("%s %s: still %d %s, want %d", method, url, resp.StatusCode, text, status)
		}
	}
}

func TestASharedCustomStore(t *testing.T) {
	storetest.Run(t, func(*testing.T) func() reference.Store {
		m := new(fake.Map)
		return func() reference.Store { return m }
	})
	m := new(fake.Map)
	custom := map[string]reference.StoreOpener{"com.example.Map": func(cache string, properties map[string]string) (reference.Store, error) {
		if cache != "c" || properties["colour"] != "red" {
			return nil, fmt.Errorf("opened for %q with %v", cache, properties)
		}
		return m, nil
	}}
	a := startNode(t, reference.Options{NodeName: "a", ClusterListen: "127.0.0.1:0", Stores: custom})
	b := startNode(t, reference.Options{NodeName: "b", Join: []string{a.ClusterAddress()}, Stores: custom})
	onA, onB := a.URL()+"/rest/v2/caches/c", b.URL()+"/rest/v2/caches/c"
	const cache = `<replicated-cache><memory max-count="2"/><persistence connection-attempts="1">
		<store class="%s" shared="true"><property name="colour">red</property></store></persistence></replicated-cache>`
	wantAnswer(t, "POST", onA, fmt.Sprintf(cache, "com.example.Other"), 400, "no store is registered")
	wantAnswer(t, "POST", onA, fmt.Sprintf(cache, "com.example.Map"), 200, "")
	for i := range 20 {
		wantAnswer(t, "PUT", fmt.Sprint(onA, "/", i), fmt.Sprint("v", i), 204, "")
	}
	if m.Writes() != 20 {
		t.Errorf("the store got %d writes, want one for each entry, from its primary", m.Writes())
	}
	wantAnswer(t, "GET", onB+"?action=size", "", 200, "20")
	for i := range 20 {
		wantAnswer(t, "GET", fmt.Sprint(onB, "/", i), "", 200, fmt.Sprint("v", i))
	}

	m.Fail(fmt.Errorf("the database is down"))
	awaitStatus(t, "PUT", onB+"/1", "lost", 503)
	m.Fail(nil)
	awaitStatus(t, "PUT", onB+"/2", "back", 204)
	awaitStatus(t, "GET", onA+"?action=size", "", 200)
	wantAnswer(t, "GET", onA+"/1", "", 200, "v1")
	awaitStatus(t, "POST", onB+"?action=clear", "", 204)
	if len(m.Values()) > 0 {
		t.Errorf("left after clear: %v", m.Values())
	}
}

func TestAFileStoreTenTimesItsMemoryServesEveryKey(t *testing.T) {
	for _, passivation := range []bool{false, true} {
		o := reference.Options{Data: t.TempDir()}
		s := startNode(t, o)
		cache := func() string { return s.URL() + "/rest/v2/caches/c" }
		wantAnswer(t, "POST", cache(), fmt.Sprintf(`<distributed-cache statistics="true"><encoding media-type="text/plain"/><memory max-size="500KB"/>
			<persistence passivation="%v"><file-store/></persistence></distributed-cache>`, passivation), 200, "")
		const entries = 500
		value := func(i int) string { return strings.Repeat(fmt.Sprintf("%09d,", i), 1000) }
		for i := range entries {
			wantAnswer(t, "PUT", fmt.Sprint(cache(), "/", i), value(i), 204, "")
		}
		for range 2 {
			for i := range entries {
				wantAnswer(t, "GET", fmt.Sprint(cache(), "/", i), "", 200, value(i))
			}
			wantAnswer(t, "GET", cache()+"?action=size", "", 200, strconv.Itoa(entries))
			_, stats := exchange(t, "GET", cache()+"?action=stats", "")
			_, after, _ := strings.Cut(stats, `"approximate_entries_in_memory":`)
			if held, err := strconv.Atoi(strings.Split(after, ",")[0]); err != nil || held > entries/10 {
				t.Errorf("%d entries are in memory (%v)", held, err)
			}
			s.Close()
			s = startNode(t, o)
		}
	}
}

func TestMigrationKeepsEntriesAndTheirLifespans(t *testing.T) {
	data, files := fixture(t), t.TempDir()
	file := func(name, text string) string {
		path := filepath.Join(files, name)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	const rows = `<local-cache><encoding media-type="application/x-protostream"/><persistence>
		<string-keyed-jdbc-store><connection-pool connection-url="jdbc:sqlite:moved.db"/></string-keyed-jdbc-store></persistence></local-cache>`
	const rocks = `{"distributed-cache": {"segments": 7, "encoding": {"media-type": "text/plain"}, "persistence": {"rocksdb-store": {}}}}`
	source := file("files.yaml", "distributedCache:\n  segments: 4\n  encoding: {mediaType: text/plain}\n  persistence: {fileStore: {}}\n")
	progress := 0
	for _, m := range []reference.Migration{
		{From: source, To: file("rows.xml", rows), Cache: "files", TargetCache: "between"},
		{From: file("rows.xml", rows), To: file("rocks.json", rocks), Cache: "between", TargetCache: "moved"},
	} {
		m.Data, m.Progress = data, func(n int) { progress = n }
		if n, err := reference.Migrate(t.Context(), m); n != 3 || progress != 3 || err != nil {
			t.Fatalf("%d entries, %d reported, %v", n, progress, err)
		}
	}
	for cause, m := range map[string]reference.Migration{
		"has no file-store":    {From: source, To: file("rocks.json", rocks), Cache: "absent"},
		"already has this":     {From: file("rocks.json", rocks), To: source, Cache: "moved", TargetCache: "files"},
		"the same store":       {From: source, To: source, Cache: "files"},
		"which cache is meant": {From: source, To: source},
	} {
		m.Data = data
		if _, err := reference.Migrate(t.Context(), m); !strings.Contains(fmt.Sprint(err), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
	caches := startNode(t, reference.Options{Data: data}).URL() + "/rest/v2/caches"
	wantAnswer(t, "POST", caches+"/moved", rocks, 200, "")
	wantAnswer(t, "GET", caches+"/moved/%E9%94%AE", "", 200, "值")
	wantAnswer(t, "GET", caches+"/files/colour", "", 200, "red")
	if resp, _ := exchange(t, "GET", caches+"/moved/mortal", ""); resp.Header.Get("timeToLiveSeconds") != "2000000000" {
		t.Errorf("the entry has lost its lifespan: %v", resp.Header)
	}
}
