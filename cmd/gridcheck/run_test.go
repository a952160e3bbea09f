//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference"
)

// TestMain lets the test binary be gridcheck, which in turn starts gridd from it.
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && !strings.HasPrefix(os.Args[1], "-") {
		main()
	}
	os.Exit(m.Run())
}

func gridcheck(t *testing.T, args ...string) (exitCode int, output string) {
	t.Helper()
	var b strings.Builder
	return execute(t.Context(), args, &b, &b), b.String()
}

func TestARunWithoutATargetJudgesTheReferenceAndWritesReports(t *testing.T) {
	t.Chdir(t.TempDir())
	code, output := gridcheck(t, "run", "--only", "entries/remove,cluster/members", "--only", "CLUSTER-029", "--report-dir", "out")
	if code != 0 || !strings.Contains(output, "gridd, profile infinispan-15: conforms\n") {
		t.Fatalf("exit code %d:\n%s", code, output)
	}
	var report struct {
		Format    int
		Summary   map[string]int
		Scenarios []struct{ ID, Status string }
	}
	content, _ := os.ReadFile("out/report.json")
	if err := json.Unmarshal(content, &report); err != nil || report.Format != 1 || report.Summary["passed"] != len(report.Scenarios) ||
		report.Scenarios[0].ID == "" || report.Scenarios[0].Status != "passed" {
		t.Errorf("%v: %s", err, content)
	}
	for _, field := range []string{"failed", "known", "skipped", "errors"} {
		if n, ok := report.Summary[field]; !ok || n != 0 {
			t.Errorf("the summary's %s is missing or not 0", field)
		}
	}
	for _, name := range []string{"junit.xml", "index.html", "logs/02/n4.log"} {
		if _, err := os.Stat(filepath.Join("out", name)); err != nil {
			t.Error(err)
		}
	}
}

func TestExitCodesAndPasswordSources(t *testing.T) {
	server, err := reference.Start(t.Context(), reference.Options{Users: []reference.User{{Name: "ann", Password: "p:w, d", Roles: []string{"admin"}}}})
	if err != nil {
		t.Fatal(err)
	}
	defer server.Close()
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{
		"password": "p:w, d\n", "known.yaml": "format: 1\nfailures: [{scenarios: [entries/remove], reason: r}]",
	} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct {
		args, env string
		code      int
		output    string
	}{
		{"--password-file password", "", 0, "conforms"},
		{"", "p:w, d", 0, "conforms"},
		{"--password-file password", "stale", 0, "conforms"},
		{"--password wrong", "p:w, d", 2, "refused the login"},
		{"", "", 2, `"ann" has no password`},
		{"--known-failures known.yaml", "p:w, d", 1, "passes, but is listed"},
		{"--only nothing", "p:w, d", 2, `--only "nothing" selects no scenario`},
		{"--role-user observer", "p:w, d", 2, "ROLE=NAME:PASSWORD"},
		{"--report-dir password/x", "p:w, d", 2, "--report-dir"},
		{"--target localhost:11222", "p:w, d", 2, "neither a file nor a URL"},
		{"--no-such-flag", "", 2, "unknown flag"},
	} {
		t.Setenv("GRIDCHECK_PASSWORD", c.env)
		args := append([]string{"run", "--target", server.URL(), "--user", "ann", "--only", "entries/remove"}, strings.Fields(c.args)...)
		if code, output := gridcheck(t, args...); code != c.code || !strings.Contains(output, c.output) || strings.Contains(output, "p:w") {
			t.Errorf("%q with the password %q: want %d and %q, got %d:\n%s", c.args, c.env, c.code, c.output, code, output)
		}
	}
}

func TestNothingIsLeftRunningAfterASignal(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL} {
		t.Run(signal.String(), func(t *testing.T) {
			if signal == syscall.SIGKILL && runtime.GOOS != "linux" {
				t.Skip("only Linux ties a child's life to its parent's")
			}
			temp := t.TempDir()
			cmd := exec.Command(os.Args[0], "run", "--only", "cluster/pause")
			cmd.Env = append(os.Environ(), "TMPDIR="+temp)
			out, _ := cmd.StdoutPipe()
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			lines := bufio.NewScanner(out)
			for lines.Scan() && !strings.Contains(lines.Text(), "is paused") {
				t.Log(lines.Text())
			}
			addresses := listeningAt(temp)
			_ = cmd.Process.Signal(signal)
			for lines.Scan() {
				t.Log(lines.Text())
			}
			_ = cmd.Wait()
			if len(addresses) != 4 {
				t.Fatalf("the nodes listened at %q", addresses)
			}
			for _, address := range addresses {
				awaitRefusal(t, address)
			}
			if left, _ := os.ReadDir(temp); signal == syscall.SIGINT && (len(left) > 0 || cmd.ProcessState.ExitCode() != 2) {
				t.Errorf("gridcheck ended with %v, and left %v", cmd.ProcessState, left)
			}
		})
	}
}

// listeningAt reads the nodes' addresses from their logs.
func listeningAt(temp string) (addresses []string) {
	logs, _ := filepath.Glob(filepath.Join(temp, "*", "n?.log"))
	for _, log := range logs {
		content, _ := os.ReadFile(log)
		if _, rest, ok := strings.Cut(string(content), "http://"); ok {
			address, _, _ := strings.Cut(rest, `"`)
			addresses = append(addresses, address)
		}
	}
	return addresses
}

func awaitRefusal(t *testing.T, address string) {
	t.Helper()
	for deadline := time.Now().Add(20 * time.Second); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		conn, err := net.Dial("tcp", address)
		if err != nil {
			return
		}
		_ = conn.Close()
	}
	t.Errorf("a node still listens at %s", address)
}
