package interop

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference"
)

const clientUser, clientPassword = "ann", "open-sesame"

// griddWithUser starts a server that has an administrator and a data folder.
func griddWithUser(t *testing.T, o reference.Options) *reference.Server {
	t.Helper()
	o.Data, o.Users = t.TempDir(), []reference.User{{Name: clientUser, Password: clientPassword, Roles: []string{"admin"}}}
	s, err := reference.Start(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

// program returns the program that an environment variable names.
func program(t *testing.T, variable string) string {
	t.Helper()
	if os.Getenv(variable) == "" {
		t.Skip(variable + " does not name the program")
	}
	return os.Getenv(variable)
}

// output runs a command in a folder, and needs it to succeed.
func output(t *testing.T, dir string, argv ...string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, argv[0], argv[1:]...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "no_proxy=127.0.0.1", "NO_PROXY=127.0.0.1")
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", filepath.Base(argv[0]), err, out)
	}
	return string(out)
}

func writeFiles(t *testing.T, dir string, files map[string]string) {
	t.Helper()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestCurlWithDigestInEachVersionOfHTTP(t *testing.T) {
	curl, cache := program(t, "CURL"), griddWithUser(t, reference.Options{}).URL()+"/rest/v2/caches/c"
	run := func(password string, args ...string) string {
		return output(t, "", append([]string{curl, "-q", "-sS", "--digest", "-u", clientUser + ":" + password, "-w", " %{http_code} %{http_version}"}, args...)...)
	}
	run(clientPassword, "-d", "localCache:\n  encoding: {mediaType: text/plain}", cache)
	// Not with prior knowledge: curl 7.88 cannot send a second request on such a connection, to any server.
	for flag, version := range map[string]string{"--http1.1": "1.1", "--http2": "2"} {
		entry := cache + "/a%2Fb%20c" + flag
		run(clientPassword, flag, "-X", "PUT", "-H", "Content-Type: text/plain", "-d", "red", entry)
		if got, want := run(clientPassword, flag, entry+"?extended"), "red 200 "+version; got != want {
			t.Errorf("%s: want %q, got %q", flag, want, got)
		}
		if got, want := run("wrong", flag, entry), " 401 "+version; got != want {
			t.Errorf("%s: want %q, got %q", flag, want, got)
		}
	}
}

func TestPythonRequestsWithDigest(t *testing.T) {
	const script = `
import sys, requests
url, user, password = sys.argv[1:]
session = requests.Session()
session.auth = requests.auth.HTTPDigestAuth(user, password)
session.post(url, json={"local-cache": {"encoding": {"media-type": "text/plain"}}}).raise_for_status()
for i in range(20):
    session.put(f"{url}/k {i}", data=str(i), headers={"Content-Type": "text/plain"}).raise_for_status()
last = session.get(url, params={"action": "size"})
print(last.text, len(last.history), requests.get(url, auth=requests.auth.HTTPDigestAuth(user, "wrong")).status_code)
`
	python := pythonWithTools(t)
	// The last request met no new challenge: one nonce has served them all.
	if got := output(t, "", python, "-c", script, griddWithUser(t, reference.Options{}).URL()+"/rest/v2/caches/c", clientUser, clientPassword); got != "20 0 401\n" {
		t.Errorf("got %q", got)
	}
}

func TestChromiumWithDigest(t *testing.T) {
	dir := t.TempDir()
	writeFiles(t, dir, map[string]string{"digest.xml": `<infinispan><server><endpoints><endpoint>
		<rest-connector><authentication mechanisms="DIGEST"/></rest-connector></endpoint></endpoints></server></infinispan>`})
	url := griddWithUser(t, reference.Options{Config: filepath.Join(dir, "digest.xml")}).URL()
	page := rendered(t, strings.Replace(url, "://", "://"+clientUser+":"+clientPassword+"@", 1)+"/rest/v2/security/user/acl?pretty=true")
	wantInOrder(t, page, `"name": "ann"`, "LIFECYCLE")
}
