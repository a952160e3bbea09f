package target

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf16"
)

func utf16LE(text string) []byte {
	encoded, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune("\ufeff"+text)))
	return encoded
}

func prepared(t *testing.T, content string) (*Description, error) {
	t.Helper()
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "password"), utf16LE("from a file\r\n"), 0o600))
	must(t, os.WriteFile(filepath.Join(dir, "t.yaml"), []byte(content), 0o600))
	d, err := Load(filepath.Join(dir, "t.yaml"))
	if err != nil {
		return nil, err
	}
	return d, d.Prepare()
}

func TestATargetFileReadsTheSameInAnySpelling(t *testing.T) {
	t.Setenv("OBSERVER_PASSWORD", "from the environment")
	const plain = `format: 1
name: Zürich
urls: ["http://127.0.0.1:1/", "https://[::1]:2"]
login: {user: admin, password-file: password}
roles:
  observer: {user: o, password-env: OBSERVER_PASSWORD}
known-failures: known.yaml
timeouts: {request: 5s}
`
	for name, content := range map[string]string{
		"plain": plain, "BOM and CRLF": "\ufeff" + strings.ReplaceAll(plain, "\n", "\r\n"), "UTF-16": string(utf16LE(plain)),
		"markers": "---\n" + plain + "---\n",
	} {
		d, err := prepared(t, content)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if d.Name != "Zürich" || d.MaxNodes() != 2 || d.Owned() || d.Timeouts.Request != 5*time.Second ||
			d.Login.Password != "from a file" || d.Roles["observer"].Password != "from the environment" ||
			d.KnownFailures != filepath.Join(d.Dir, "known.yaml") {
			t.Errorf("%s: got %+v", name, d)
		}
	}
}

func TestABadTargetFileIsRefusedWithItsCause(t *testing.T) {
	const urls = "format: 1\nurls: [http://127.0.0.1:1]\n"
	const hooks = "format: 1\nhooks:\n  nodes: [{url: http://127.0.0.1:1}]\n"
	for content, want := range map[string]string{
		"":                                                            `"format: 1" is missing`,
		"format: 2\nnew-key: x":                                       "it has format 2",
		"format: 1":                                                   "exactly one of urls, processes and hooks",
		urls + "processes: {command: [x]}":                            "exactly one of",
		urls + "abilities: [x]":                                       `line 3: unknown key "abilities"`,
		urls + "urls: []":                                             "already defined",
		urls + "---\n" + urls:                                         "more than one document",
		urls + "timeouts: {request: 5}":                               "line 3",
		urls + "timeouts: {request: -5s}":                             "cannot be negative",
		urls + "refusals: [{status: 404}]":                            "from 500 to 599",
		urls + "login: {user: a}":                                     `"a" has no password`,
		urls + "login: {password: p}":                                 "no user",
		urls + "ca-file: password":                                    "no PEM certificate",
		"format: 1\nurls: [localhost:1]":                              "not a server's root URL",
		"format: 1\nurls: ['http://a:p@h']":                           "must not hold credentials",
		urls + "login: {user: a, password-env: NOT_SET_HERE}":         "$NOT_SET_HERE, which is not set",
		urls + "login: {user: a, password: p, password-file: f}":      "more than one of",
		"format: 1\nprocesses: {command: [x], nodes: 300}":            "between 1 and 32",
		"format: 1\nprocesses: {command: [x], files: {../out: text}}": "outside the node's folder",
		hooks + "  cut: [x]":                                          "cut needs heal",
		hooks + "  cut: [x]\n  heal: ['{{.Nod.Name}}']":               "Nod",
	} {
		if _, err := prepared(t, content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: want an error with %q, got %v", content, want, err)
		}
	}
}
