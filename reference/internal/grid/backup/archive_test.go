package backup

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/gridcheck/gridcheck/reference/internal/store"
)

func written(t *testing.T, values ...[]byte) []byte {
	t.Helper()
	var out bytes.Buffer
	w := NewWriter(&out, "default")
	err := w.Add(Content{Kind: Caches, Name: "../c", Definition: []byte("{}"), Entries: func(add func(store.Item) error) error {
		for i, v := range values {
			if err := add(store.Item{Key: fmt.Sprint("\xff", i), Entry: store.Entry{Value: v, Created: 5, Lifespan: 7}}); err != nil {
				return err
			}
		}
		return nil
	}})
	if err == nil {
		err = w.Close()
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// told gives all that an archive says as text.
func told(data []byte) (string, error) {
	a, err := Open(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return "", err
	}
	text := a.Container()
	for _, r := range a.manifest.Resources {
		definition, _ := a.Definition(r)
		text += fmt.Sprint(r.Kind, r.Name, string(definition))
		_ = a.Entries(r, func(it store.Item) error {
			text += fmt.Sprintf("%q %.20q %d %d", it.Key, it.Entry.Value, it.Entry.Created, it.Entry.Lifespan)
			return nil
		})
	}
	return text, nil
}

func TestNoDamageChangesWhatAnArchiveSays(t *testing.T) {
	data := written(t, []byte("red"), nil, []byte("blue"))
	want, err := told(data)
	if err != nil || !strings.Contains(want, `"\xff2" "blue" 5 7`) {
		t.Fatalf("got %s, %v", want, err)
	}
	for i := range data {
		if _, err := told(data[:i]); err == nil {
			t.Fatalf("the first %d of %d bytes were accepted", i, len(data))
		}
		for _, flip := range []byte{1, 0xff} {
			data[i] ^= flip
			if got, err := told(data); err == nil && got != want { // a date in a header, say, does not matter
				t.Fatalf("with byte %d changed, it says %s", i, got)
			}
			data[i] ^= flip
		}
	}
}

// rezipped passes each member through edit, which drops it by returning no name.
func rezipped(data []byte, edit func(name, content string) (string, string)) []byte {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	z, _ := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	for _, f := range z.File {
		in, _ := f.Open()
		content, _ := io.ReadAll(in)
		if name, content := edit(f.Name, string(content)); name != "" {
			member, _ := w.Create(name)
			_, _ = io.WriteString(member, content)
		}
	}
	w.Close()
	return out.Bytes()
}

func TestARefusalNamesItsCause(t *testing.T) {
	for want, edit := range map[string]func(name, content string) (string, string){
		"format 2, from a newer": func(n, c string) (string, string) { return n, strings.Replace(c, `"format": 1`, `"format": 2`, 1) },
		"Infinispan's": func(n, c string) (string, string) {
			return strings.Replace(n, manifestName, "manifest.properties", 1), c
		},
		"is no backup":         func(n, c string) (string, string) { return "../" + n, c },
		"1.entries is missing": func(n, c string) (string, string) { return strings.TrimSuffix(n, "caches/1.entries"), c },
		"wrong checksum":       func(n, c string) (string, string) { return n, strings.Replace(c, "red", "tan", 1) },
		"manifest is wrong":    func(n, c string) (string, string) { return n, strings.Replace(c, `"caches"`, `"roles"`, 1) },
	} {
		if _, err := told(rezipped(written(t, []byte("red")), edit)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error with %q, got %v", want, err)
		}
	}
}

func TestABombIsRefusedButOwnArchivesNeverAre(t *testing.T) {
	if testing.Short() {
		t.Skip("it compresses 100 MB")
	}
	zeros := make([]byte, 25<<20)
	data := written(t, zeros, zeros, zeros, zeros)
	if _, err := told(data); err != nil {
		t.Fatal(err)
	}
	var bomb bytes.Buffer
	w := zip.NewWriter(&bomb)
	z, _ := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	for _, f := range z.File {
		if f.Name != "padding" {
			_ = w.Copy(f)
		}
	}
	w.Close()
	if _, err := told(bomb.Bytes()); err == nil || !strings.Contains(err.Error(), "expands past the limit") {
		t.Fatalf("got %v", err)
	}
}

func TestAJobThatIsRemovedWhileItRunsGoesWhenItEnds(t *testing.T) {
	var discarded []string
	jobs := Jobs{Discard: func(s Status) error {
		discarded = append(discarded, s.File)
		return nil
	}}
	jobs.Begin("b", "b.zip")
	if s, _, _ := jobs.Remove("b"); !s.Running || jobs.Begin("b", "") || discarded != nil {
		t.Fatal("the job went before its end")
	}
	if err := jobs.End("b", nil); err != nil || len(jobs.Names()) > 0 || len(discarded) != 1 {
		t.Fatalf("%v: left are %q, and discarded %q", err, jobs.Names(), discarded)
	}
}
