package reference_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"maps"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/gridcheck/gridcheck/reference"
)

// fixture unpacks the data folder of format 1. It was written by gridd, and must never be changed.
func fixture(t *testing.T) string {
	dir := filepath.Join(t.TempDir(), "data")
	archive, err := zip.OpenReader("testdata/data-format-1.zip")
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	if err := os.CopyFS(dir, archive); err != nil {
		t.Fatal(err)
	}
	return dir
}

func wantAnswer(t *testing.T, method, url, body string, status int, text string) {
	t.Helper()
	if resp, got := exchange(t, method, url, body); resp.StatusCode != status || !strings.Contains(got, text) {
		t.Errorf("%s %s: got %d %.200q, want %d with %q", method, url, resp.StatusCode, got, status, text)
	}
}

func TestADataFolderOfFormat1Opens(t *testing.T) {
	api := startNode(t, reference.Options{Data: fixture(t)}).URL() + "/rest/v2"
	for path, want := range map[string]string{
		"/caches/files/colour":            "red",
		"/caches/files/%E9%94%AE":         "值",
		"/caches/files?action=size":       "3",
		"/caches/rows/colour":             "green",
		"/caches/books/emma":              `"title":"Emma"`,
		"/caches/plain?action=size":       "0",
		"/counters/visits":                "42",
		"/schemas/book.proto":             "message Book",
		"/security/permissions/librarian": "BULK_READ",
		"/security/roles/ann":             "librarian",
		"/tasks/hello?action=script":      "hello",
	} {
		wantAnswer(t, "GET", api+path, "", 200, want)
	}
	if resp, _ := exchange(t, "GET", api+"/caches/files/mortal", ""); resp.Header.Get("timeToLiveSeconds") != "2000000000" {
		t.Errorf("the entry has lost its lifespan: %v", resp.Header)
	}
	wantAnswer(t, "GET", api+"/caches/files/removed", "", 404, "")
	wantAnswer(t, "PUT", api+"/caches/files/colour", "blue", 204, "")
}

func contents(t *testing.T, dir string) map[string]string {
	files := map[string]string{}
	err := filepath.WalkDir(dir, func(path string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() && d.Name() != "gridd.lock" && d.Name() != "LOCK" {
			data, _ := os.ReadFile(path)
			files[path] = string(data)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestANewerOrDamagedFolderIsRefusedAndLeftAsItIs(t *testing.T) {
	replace := func(old, with string) func([]byte) []byte {
		return func(data []byte) []byte { return bytes.ReplaceAll(data, []byte(old), []byte(with)) }
	}
	halve := func(data []byte) []byte { return data[:len(data)/4] }
	for name, c := range map[string]struct {
		file, cause string
		harm        func([]byte) []byte
	}{
		"newer":                {"gridd.json", "format 2, from a newer gridd", replace("1", "2")},
		"no format":            {"gridd.json", "damaged", halve},
		"format file lost":     {"gridd.json", "no gridd.json", nil},
		"a changed definition": {"cluster/log.db", "log.db is damaged", replace("message Book", "message Boot")},
		"log cut short":        {"cluster/log.db", "log.db is damaged", halve},
		"log lost":             {"cluster/log.db", "log.db", nil},
		"a store's manifest":   {"stores/files-*/MANIFEST-*", "cannot be opened", func(data []byte) []byte { return bytes.Repeat([]byte{7}, len(data)) }},
		"a store's label":      {"stores/files-*/store.json", "store.json is damaged", halve},
	} {
		t.Run(name, func(t *testing.T) {
			dir := fixture(t)
			files, _ := filepath.Glob(filepath.Join(dir, c.file))
			for _, file := range files {
				data, _ := os.ReadFile(file)
				if os.Remove(file); c.harm != nil {
					_ = os.WriteFile(file, c.harm(data), 0o600)
				}
			}
			before := contents(t, dir)
			s, err := reference.Start(t.Context(), reference.Options{Data: dir})
			if err == nil {
				s.Close()
			}
			if !strings.Contains(fmt.Sprint(err), c.cause) {
				t.Errorf("got %v, want %q", err, c.cause)
			}
			if !maps.Equal(before, contents(t, dir)) {
				t.Error("the folder has changed")
			}
		})
	}
}

func TestAFolderHasOneServerAtATime(t *testing.T) {
	o := reference.Options{Data: t.TempDir()}
	first := startNode(t, o)
	if _, err := reference.Start(t.Context(), o); !strings.Contains(fmt.Sprint(err), "another gridd is using it") {
		t.Fatalf("got %v", err)
	}
	first.Close()
	startNode(t, o)
}

func TestForceStartsAClusterOfWhichNoMajorityIsBack(t *testing.T) {
	o := reference.Options{NodeName: "a", Data: t.TempDir(), ClusterListen: "127.0.0.1:0", Users: []reference.User{
		{Name: "ann", Password: "pw", Roles: []string{"admin"}}, {Name: "bob", Password: "pw", Roles: []string{"deployer"}},
	}}
	a := startNode(t, o)
	b := startNode(t, reference.Options{NodeName: "b", Data: t.TempDir(), Join: []string{a.ClusterAddress()}})
	wantAnswer(t, "POST", b.URL()+"/rest/v2/caches/c", "<replicated-cache><persistence><file-store/></persistence></replicated-cache>", 200, "")
	wantAnswer(t, "PUT", b.URL()+"/rest/v2/caches/c/k", "kept", 204, "")
	wantAnswer(t, "POST", b.URL()+"/rest/v2/cluster?action=stop", "", 204, "")
	<-a.Done()
	<-b.Done()

	o.Listen = strings.TrimPrefix(a.URL(), "http://")
	resumed := make(chan *reference.Server)
	go func() {
		s, _ := reference.Start(t.Context(), o)
		resumed <- s
	}()
	as := func(user string) string { return "http://" + user + ":pw@" + o.Listen + "/rest/v2/caches/c" }
	for conn, err := net.Dial("tcp", o.Listen); err != nil || conn.Close() != nil; conn, err = net.Dial("tcp", o.Listen) {
		runtime.Gosched()
	}
	awaitStatus(t, "POST", as("ann")+"?action=initialize", "", 400)
	wantAnswer(t, "POST", as("nobody")+"?action=initialize&force=true", "", 401, "")
	wantAnswer(t, "POST", as("bob")+"?action=initialize&force=true", "", 403, "")
	wantAnswer(t, "GET", as("ann")+"/k", "", 503, "not joined")
	awaitStatus(t, "POST", as("ann")+"?action=initialize&force=true", "", 204)
	defer (<-resumed).Close()
	wantAnswer(t, "GET", as("ann")+"/k", "", 200, "kept")
}

func TestNoPathOfAConfigurationLeavesTheFolder(t *testing.T) {
	data, outside := t.TempDir(), t.TempDir()
	if err := os.Symlink(outside, filepath.Join(data, "link")); err != nil {
		t.Skip(err)
	}
	cache := startNode(t, reference.Options{Data: data}).URL() + "/rest/v2/caches/c"
	sqlite := func(path string) string {
		return `<string-keyed-jdbc-store><connection-pool connection-url="jdbc:sqlite:` + path + `"/></string-keyed-jdbc-store>`
	}
	for _, store := range []string{
		`<file-store path="../../x"/>`, `<file-store path="../link/x"/>`, `<file-store><index path="` + outside + `"/></file-store>`,
		`<rocksdb-store path="` + data + `/link"/>`, `<single-file-store path="` + data + `/cluster"/>`,
		sqlite("../x.db"), sqlite("link/x.db"), sqlite("file:" + outside + "/x.db"), sqlite("cluster/log.db"),
		`<string-keyed-jdbc-store><connection-pool properties-file="` + outside + `/p"/></string-keyed-jdbc-store>`,
		`<string-keyed-jdbc-store><connection-pool connection-url="jdbc:postgresql://127.0.0.1:1/d?sslrootcert=../c"/></string-keyed-jdbc-store>`,
	} {
		wantAnswer(t, "POST", cache, "<local-cache><persistence>"+store+"</persistence></local-cache>", 400, "the path")
	}
	if written := contents(t, outside); len(written) > 0 {
		t.Errorf("files outside: %v", written)
	}
	wantAnswer(t, "POST", cache, `<local-cache><persistence><file-store path="`+data+`/own"/></persistence></local-cache>`, 200, "")
}
