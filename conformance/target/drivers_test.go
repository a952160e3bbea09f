//go:build unix

package target

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/conformance/client"
)

// fakeNode answers what the drivers ask, and tells its arguments at /args.
func fakeNode(name string, members ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		var answer any = struct{}{}
		switch r.URL.Path {
		case "/rest/v2/caches":
			answer = []string{}
		case "/rest/v2/container":
			answer = View{Self: name, Members: members}
		case "/rest/v2/container/health":
			var h health
			h.Cluster.Members = members
			answer = h
		case "/args":
			answer = os.Args[1:]
		}
		_ = json.NewEncoder(w).Encode(answer)
	}
}

func TestMain(m *testing.M) {
	if address := os.Getenv("FAKE_LISTEN"); address != "" {
		fmt.Println("my password is", os.Getenv("FAKE_PASSWORD"))
		fmt.Println(http.ListenAndServe(address, fakeNode(os.Getenv("FAKE_NAME"), "n1", "n2", "n3")))
		os.Exit(1)
	}
	os.Exit(m.Run())
}

func openFakeProcesses(t *testing.T, wrapper ...string) *Target {
	t.Helper()
	self, err := os.Executable()
	must(t, err)
	d := &Description{Login: Login{User: "admin"}, LogDir: t.TempDir(), Processes: &Processes{
		Nodes:   3,
		Command: append(wrapper, self, "two words", "{{range .Peers}}peer\n{{end}}"),
		Env: map[string]string{
			"FAKE_LISTEN": "{{.Host}}:{{.Port}}", "FAKE_NAME": "{{.Name}}", "FAKE_PASSWORD": "{{(index .Users 0).Password}}",
		},
	}}
	must(t, d.Prepare())
	target, err := Open(t.Context(), d, Shape{Nodes: 3})
	must(t, err)
	return target
}

func ask(t *Target, node int, timeout time.Duration) (string, error) {
	x, err := get(context.Background(), t.Client(node).WithTimeout(timeout), "/args")
	return strings.TrimSpace(string(x.Answer)), err
}

func awaitGone(t *testing.T, target *Target, node int) {
	t.Helper()
	must(t, poll(t.Context(), 20*time.Second, func(context.Context) error {
		if _, err := ask(target, node, time.Second); !client.NeverSent(err) {
			return fmt.Errorf("node %d still listens", node+1)
		}
		return nil
	}))
}

func TestProcessFaults(t *testing.T) {
	target, ctx := openFakeProcesses(t), t.Context()
	defer target.Close()
	wantArgs := func(node int, want string) {
		t.Helper()
		if got, err := ask(target, node, 20*time.Second); got != want {
			t.Fatalf("want node %d to have the arguments %s, got %s, %v", node+1, want, got, err)
		}
	}
	wantArgs(0, `["two words"]`)
	wantArgs(1, `["two words","peer"]`)

	must(t, target.Kill(ctx, 0))
	must(t, target.Leave(ctx, 1))
	awaitGone(t, target, 0)
	awaitGone(t, target, 1)
	must(t, target.Start(ctx, 0, 1))
	wantArgs(0, `["two words","peer"]`)
	wantArgs(1, `["two words","peer","peer"]`)

	must(t, target.Pause(ctx, 2))
	if _, err := ask(target, 2, 200*time.Millisecond); !errors.Is(err, client.ErrTimeout) {
		t.Errorf("the paused node answers: %v", err)
	}
	must(t, target.Resume(ctx, 2))
	wantArgs(2, `["two words","peer","peer"]`)
}

func TestCloseLeavesNothingBehind(t *testing.T) {
	// The server is the child of a wrapper script, and one node is paused.
	target := openFakeProcesses(t, "sh", "-c", `"$@" & wait`, "wrapper")
	must(t, target.Pause(t.Context(), 1))
	must(t, target.Close())
	for _, node := range target.All() {
		awaitGone(t, target, node)
	}
	if _, err := os.Stat(target.Driver.(*processDriver).dir); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("the nodes' folder is still there: %v", err)
	}
	log, err := os.ReadFile(filepath.Join(target.Description.LogDir, "01", "n2.log"))
	if string(log) != "my password is [redacted]\n" {
		t.Errorf("the saved log is %q, %v", log, err)
	}
}

func TestAwaitSidesNamesTheNodeThatDisagrees(t *testing.T) {
	target := openFakeProcesses(t)
	defer target.Close()
	target.Description.Timeouts.Settle = time.Second
	err := target.AwaitSides(t.Context(), []int{0, 1}, []int{2})
	if err == nil || !strings.Contains(err.Error(), `node 1 has the members ["n1" "n2" "n3"], not ["n1" "n2"]`) {
		t.Errorf("got %v", err)
	}
}

func hooked(t *testing.T) (d *Description, calls func() string) {
	t.Helper()
	logs := func(words ...string) []string {
		return append([]string{"sh", "-c", `printf '%s;' "$*" >>calls`, "hook"}, words...)
	}
	d = &Description{Dir: t.TempDir(), Hooks: &Hooks{
		Cut: logs("cut", "{{.From.Host}}", "{{.To.Name}}"), Heal: logs("heal"), Kill: logs("kill", "{{.Node.Name}}"),
		Start: logs("start", "{{.Node.Name}}"), Pause: logs("pause", "{{.Node.Name}}"), Resume: logs("resume", "{{.Node.Name}}"),
	}}
	for _, name := range []string{"a", "$(b)"} {
		server := httptest.NewServer(fakeNode(name, "a", "$(b)"))
		t.Cleanup(server.Close)
		d.Hooks.Nodes = append(d.Hooks.Nodes, Node{Name: name, URL: server.URL})
	}
	return d, func() string {
		content, _ := os.ReadFile(filepath.Join(d.Dir, "calls"))
		return string(content)
	}
}

func TestClosingHooksUndoesTheFaultsThatAreLeft(t *testing.T) {
	d, calls := hooked(t)
	must(t, d.Prepare())
	target, err := Open(t.Context(), d, Shape{Nodes: 2})
	must(t, err)
	must(t, target.Split(t.Context(), OneWay([]int{0}, []int{1})))
	must(t, target.Kill(t.Context(), 0))
	must(t, target.Pause(t.Context(), 1))
	if d.Owned() || target.Leave(t.Context(), 1) == nil {
		t.Error("the cluster is not ours, and has no leave hook")
	}
	must(t, target.Close())
	if want := "cut 127.0.0.1 $(b);kill a;pause $(b);heal;resume $(b);start a;"; calls() != want {
		t.Errorf("want the calls %q, got %q", want, calls())
	}
}

func TestAHookThatFailsIsReportedAndUndone(t *testing.T) {
	d, calls := hooked(t)
	d.Hooks.Cut = []string{"sh", "-c", "echo no firewall here; exit 3"}
	must(t, d.Prepare())
	target, err := Open(t.Context(), d, Shape{Nodes: 2})
	must(t, err)
	err = target.Split(t.Context(), Between([]int{0}, []int{1}))
	must(t, target.Close())
	if err == nil || err.Error() != "the cut hook failed: exit status 3: no firewall here" || calls() != "heal;" {
		t.Errorf("got %v, and the calls %q", err, calls())
	}
}

func TestDownRunsEvenIfUpFailed(t *testing.T) {
	d, calls := hooked(t)
	d.Hooks.Up, d.Hooks.Down = []string{"false"}, d.Hooks.Heal
	must(t, d.Prepare())
	if _, err := Open(t.Context(), d, Shape{Nodes: 2}); err == nil || !d.Owned() || calls() != "heal;" {
		t.Errorf("got %v, and the calls %q", err, calls())
	}
}
