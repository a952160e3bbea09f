package interop

import (
	"archive/zip"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gridcheck/gridcheck/reference"
)

func TestInfinispansCommandLineClient(t *testing.T) {
	jars, dir := program(t, "INFINISPAN_LIB"), t.TempDir()
	// Each command, and what it must print.
	session := [][2]string{
		{"create cache --file=text.xml colours", ""},
		{"ls caches", "colours"},
		{"describe caches/colours", "distributed-cache"},
		{"put --cache=colours sky blue", ""},
		{"put --cache=colours grass green", ""},
		{"remove --cache=colours grass", ""},
		{"get --cache=colours sky", "blue"},
		{"ls caches/colours", "sky"},
		{"stats caches/colours", `"stores" : 2`},
		{"schema upload --file=book.proto book.proto", `"error" : null`},
		{"schema ls", "book.proto"},
		{"create cache --file=books.xml books", ""},
		{"put --cache=books --encoding=application/json --file=book.json one", ""},
		{`query --cache=books "select title from library.Book where pages > 100"`, "Moby-Dick"},
		{"create counter --type=strong --initial-value=40 visits", ""},
		{"add --delta=2 visits", "42"},
		{"cas --expect=42 --value=77 visits", "42"},
		{"add visits", "78"},
		{"describe counters/visits", "strong-counter"},
		{"task upload --file=greet.js greet", ""},
		{"task exec greet -Pname=Ishmael", "hello Ishmael"},
		{"user roles create --permissions=ALL_READ reader", ""},
		{"user roles grant --roles=reader staff", ""},
		{"user roles ls staff", "reader"},
		{"backup create -n saved", ""},
		{"backup get saved", "saved.zip"},
		{"drop cache colours", ""},
		{"drop counter visits", ""},
		{"backup restore -u saved.zip", ""},
		{"get --cache=colours sky", "blue"},
		{"shutdown server", ""},
	}
	server := griddWithUser(t, reference.Options{})
	script := fmt.Sprintf("connect %s -u %s -p %s\n", server.URL(), clientUser, clientPassword)
	for i, step := range session {
		script += fmt.Sprintf("echo STEP-%d.\n%s\n", i, step[0])
	}
	writeFiles(t, dir, map[string]string{
		"commands":   script,
		"text.xml":   `<distributed-cache statistics="true"><encoding media-type="text/plain"/></distributed-cache>`,
		"books.xml":  `<distributed-cache><encoding media-type="application/x-protostream"/></distributed-cache>`,
		"book.proto": "package library; message Book { optional string title = 1; optional int32 pages = 2; }",
		"book.json":  `{"_type": "library.Book", "title": "Moby-Dick", "pages": 635}`,
		"greet.js":   "// mode=local,language=javascript,parameters=[name]\n'hello ' + name",
	})
	out := output(t, dir, "java", "-XX:TieredStopAtLevel=1", "-Duser.home="+dir, "-cp", jars+"/*", "org.infinispan.cli.commands.CLI", "-f", "commands")
	printed := strings.Split(out, "STEP-")[1:]
	if len(printed) != len(session) {
		t.Fatalf("%d of %d commands ran:\n%s", len(printed), len(session), out)
	}
	for i, step := range session {
		if !strings.Contains(printed[i], step[1]) || strings.Contains(printed[i], "Error") {
			t.Errorf("%s: want %q, got %s", step[0], step[1], printed[i])
		}
	}
	if archive, err := zip.OpenReader(filepath.Join(dir, "saved.zip")); err != nil || archive.Close() != nil {
		t.Errorf("the downloaded backup: %v", err)
	}
	if err := server.Wait(); err != nil {
		t.Error(err)
	}
}
