package reference_test

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"mime/multipart"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference"
	"github.com/gridcheck/gridcheck/reference/internal/grid/backup"
	"github.com/gridcheck/gridcheck/reference/internal/store"
)

const jsonType = "application/json"

func until(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting until " + what)
		}
	}
}

// read returns the body of a GET, or its status if that is not 200.
func (n formatsNode) read(path string) string {
	answer := n.open("GET", path, "")
	defer answer.Body.Close()
	text, _ := io.ReadAll(answer.Body)
	if answer.StatusCode != http.StatusOK {
		return strconv.Itoa(answer.StatusCode)
	}
	return string(text)
}

func (n formatsNode) awaitJob(want int, path string, headers ...string) {
	n.t.Helper()
	until(n.t, path+" has ended", func() bool {
		answer := n.open("HEAD", path, "", headers...)
		answer.Body.Close()
		return answer.StatusCode != http.StatusAccepted
	})
	n.want(want, "HEAD", path, "", headers...)
}

func (n formatsNode) upload(want int, name string, archive []byte, headers ...string) string {
	n.t.Helper()
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	part, _ := form.CreateFormFile("backup", "b.zip")
	_, _ = part.Write(archive)
	form.Close()
	return n.want(want, "POST", "/container/restores/"+name, body.String(), append(headers, "Content-Type", form.FormDataContentType())...)
}

// The fixture is what users have stored. It must never be made again.
func TestABackupOfFormat1IsRestoredWhole(t *testing.T) {
	archive, err := os.ReadFile("testdata/backup-format-1.zip")
	if err != nil {
		t.Fatal(err)
	}
	n := startFormatsNode(t, reference.Options{})
	n.upload(202, "r", archive)
	n.awaitJob(201, "/container/restores/r")
	for path, want := range map[string]string{
		"/caches/colours/sky": "blue", "/caches/colours/brief": "404", "/caches/colours?action=size": "2", "/counters/visits": "7", "/counters/likes": "-2",
		"/caches/books/1": `{"_type":"library.Book","title":"Emma"}`,
	} {
		if got := strings.Join(strings.Fields(n.read(path)), ""); got != want {
			t.Errorf("%s: want %s, got %s", path, want, got)
		}
	}
	answer := n.open("GET", "/caches/colours/grass", "")
	answer.Body.Close()
	if h := answer.Header; h.Get("timeToLiveSeconds") != "3000000000" || h.Get("maxIdleTimeSeconds") != "60" || h.Get("created") != "1797765924206" {
		t.Errorf("the entry's metadata is %v", h)
	}
	if got := n.want(200, "POST", "/tasks/greet?action=exec", ""); got != `"hello"` {
		t.Errorf("the script gave %s", got)
	}
	n.want(200, "POST", "/caches/heir?template=base", "")
	if got := n.read("/caches/heir?action=config"); !strings.Contains(got, `"owners":"3"`) {
		t.Errorf("the template gave %s", got)
	}
}

func TestARefusedDefinitionLeavesEverythingAsItWas(t *testing.T) {
	for want, definition := range map[string]string{
		"simple-cache cannot change": `{"local-cache":{"name":"taken","simple-cache":true}}`,
		"the limit is":               `{"distributed-cache":{"name":"z","segments":20000}}`,
		"needs a data folder":        `{"local-cache":{"name":"z","persistence":{"file-store":{}}}}`, // shows only once it is made
	} {
		n := startFormatsNode(t, reference.Options{})
		n.want(200, "POST", "/caches/taken", "")
		n.want(200, "POST", "/schemas/s.proto", "message Old {}")
		var archive bytes.Buffer
		w := backup.NewWriter(&archive, "default")
		name, _, _ := strings.Cut(strings.SplitN(definition, `"name":"`, 2)[1], `"`)
		for _, c := range []backup.Content{
			{Kind: backup.Schemas, Name: "s.proto", Definition: []byte("message New {}")},
			{Kind: backup.Schemas, Name: "t.proto", Definition: []byte("message Other {}")},
			numberedCache("a", 3),
			{Kind: backup.Caches, Name: name, Definition: []byte(definition), Entries: numberedCache("", 1).Entries},
		} {
			_ = w.Add(c)
		}
		w.Close()
		if got := n.upload(400, "r", archive.Bytes()); !strings.Contains(got, want) {
			t.Errorf("want a refusal with %q, got %s", want, got)
		}
		got := n.read("/caches") + n.read("/schemas/s.proto") + n.read("/schemas/t.proto") + n.read("/caches/taken?action=size") + n.read("/container/restores")
		if got != `["taken"]message Old {}4040[]` {
			t.Errorf("after %q, the server has %s", want, got)
		}
	}
}

func TestNoPathLeadsOutOfTheBackupsFolder(t *testing.T) {
	data, outside := t.TempDir(), t.TempDir()
	n := startFormatsNode(t, reference.Options{Data: data})
	n.want(202, "POST", "/container/backups/kept", "")
	n.awaitJob(200, "/container/backups/kept")
	kept := filepath.Join(data, "backups", "kept", "kept.zip")
	if os.Link(kept, filepath.Join(outside, "b.zip")) != nil || os.Symlink(outside, filepath.Join(data, "backups", "link")) != nil {
		t.Skip("this system makes no links")
	}
	for _, path := range []string{outside, "link", "..", "../cluster", "../../" + filepath.Base(outside)} {
		n.want(400, "POST", "/container/backups/b", `{"directory":`+strconv.Quote(path)+`}`, "Content-Type", jsonType)
		n.want(400, "POST", "/container/restores/r", `{"location":`+strconv.Quote(path+"/b.zip")+`}`, "Content-Type", jsonType)
	}
	for _, name := range []string{"..%2Fb", "%2E%2E", "a%5Cb", "a%00", ".scratch"} {
		n.want(400, "POST", "/container/backups/"+name, "")
	}
	n.want(202, "POST", "/container/backups/link", "")
	n.awaitJob(500, "/container/backups/link")
	if files, _ := os.ReadDir(outside); len(files) != 1 {
		t.Errorf("the folder outside has %v", files)
	}
	n.want(202, "POST", "/container/restores/r", `{"location":`+strconv.Quote(kept)+`}`, "Content-Type", jsonType)

	n.Close()
	n = startFormatsNode(t, reference.Options{Data: data})
	if got := n.read("/container/backups"); got != `["kept"]` {
		t.Errorf("after a restart the backups are %s", got)
	}
	n.want(204, "DELETE", "/container/backups/kept", "")
	if _, err := os.Stat(filepath.Dir(kept)); err == nil {
		t.Error("the deleted backup has left its folder")
	}
}

func TestABackupHasOnlyTheCallersRights(t *testing.T) {
	n := startFormatsNode(t, reference.Options{Users: []reference.User{
		{Name: "a", Password: "a", Roles: []string{"admin"}}, {Name: "b", Password: "b", Roles: []string{"admin", "application"}},
	}})
	a, b := []string{"Authorization", "Basic YTph"}, []string{"Authorization", "Basic Yjpi"}
	n.want(200, "POST", "/caches/c", `{"local-cache":{"security":{"authorization":{"roles":["application"]}}}}`, b...)
	n.want(403, "POST", "/container/backups/b", "", a...)
	n.want(202, "POST", "/container/backups/b", "", b...)
	n.awaitJob(200, "/container/backups/b", b...)
	n.want(403, "GET", "/container/backups/b", "", a...)
	archive := []byte(n.want(200, "GET", "/container/backups/b", "", b...))
	n.upload(403, "r", archive, a...)
	n.want(200, "DELETE", "/caches/c", "", b...)
	n.upload(403, "r", archive, a...)
	n.upload(202, "r", archive, b...)
}

// numberedCache has values of 100 bytes that compress about as well as text does.
func numberedCache(name string, entries int) backup.Content {
	return backup.Content{Kind: backup.Caches, Name: name, Definition: []byte(`{"distributed-cache":{"name":"` + name + `"}}`),
		Entries: func(add func(store.Item) error) (err error) {
			random := rand.New(rand.NewPCG(1, 2))
			for i := 0; i < entries && err == nil; i++ {
				value := make([]byte, 100)
				for j := range value {
					value[j] = 'a' + byte(random.IntN(16))
				}
				err = add(store.Item{Key: fmt.Sprintf("key-%06d", i), Entry: store.Entry{Value: value}})
			}
			return err
		}}
}
