package conformance

import (
	"fmt"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/conformance/client"
	"github.com/gridcheck/gridcheck/conformance/report"
	"github.com/gridcheck/gridcheck/conformance/target"
)

func TestATargetThatCannotBeJudgedGivesOneMessage(t *testing.T) {
	answering := func(status int, header, body string) *target.Description {
		return serve(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("WWW-Authenticate", header)
			w.WriteHeader(status)
			fmt.Fprint(w, body)
		}))
	}
	notHTTP := serve(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		conn, _, _ := http.NewResponseController(w).Hijack()
		fmt.Fprint(conn, "\x00\x01 no HTTP here\r\n\r\n")
		_ = conn.Close()
	}))
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	down := &target.Description{URLs: []string{"http://" + l.Addr().String()}}
	wrong, nobody, silent := serve(t, newFakeGrid()), serve(t, newFakeGrid()), serve(t, &fakeGrid{stalled: true})
	wrong.Login.Password, nobody.Login, silent.Timeouts.Request = "guess", target.Login{}, 100*time.Millisecond
	broken := fakeProcess(t)
	broken.Processes.Env["FAKE_LISTEN"] = "nonsense"
	cases := map[string]*target.Description{
		"cannot reach http://":                                      down,
		`refused the login of "admin" with status 401`:              wrong,
		"wants a login":                                             nobody,
		"no answer within 100ms":                                    silent,
		"gives no HTTP answer":                                      notHTTP,
		"status 200 and no list of caches":                          answering(200, "", "<html>Welcome</html>"),
		"status 404 and no list of caches":                          answering(404, "", "[]"),
		"offers neither Basic nor Digest":                           answering(401, `Bearer realm="basic digest"`, ""),
		"n1 did not start: it exited; its output ends:\nlisten tcp": broken,
	}
	_ = l.Close()
	for want, d := range cases {
		o := judge(t.Context(), t, Options{Target: d}, passes, fails)
		o.want(t, report.ExitCouldNotRun, report.Summary{Skipped: 2})
		if strings.Count(o.output, want) != 1 {
			t.Errorf("want %q once in:\n%s", want, o.output)
		}
	}
}

func get(key string) string {
	return fmt.Sprintf(`When I GET "/rest/v2/caches/{cache}/%s"`, key)
}

func TestOneUnansweredRequestFailsOneScenario(t *testing.T) {
	t.Parallel()
	d := serve(t, newFakeGrid())
	d.Timeouts.Request = time.Second
	o := judge(t.Context(), t, Options{Target: d}, scenario("hangs", get("slow")), passes)
	o.want(t, report.ExitFails, report.Summary{Passed: 1, Failed: 1})
	wantText(t, o.result(t, "hangs").Message, "/slow: no answer within 1s")
}

func TestAServerThatStopsAnsweringEndsTheRunWithoutACascade(t *testing.T) {
	t.Parallel()
	d := serve(t, newFakeGrid())
	d.Timeouts.Request, d.Concurrency = time.Second, 1
	scenarios := []string{passes, scenario("stalls", get("stall"))}
	for i := range 100 {
		scenarios = append(scenarios, scenario(fmt.Sprint("later ", i)))
	}
	o := judge(t.Context(), t, Options{Target: d}, scenarios...)
	o.want(t, report.ExitCouldNotRun, report.Summary{Passed: 1, Skipped: 101})
	wantText(t, o.output, "stopped answering, first at GET /rest/v2/caches/", "/stall: no answer", "may be left on the server: /rest/v2/caches/gc")
}

func TestAServerOfOursIsStartedAgainAndTheCulpritNamed(t *testing.T) {
	t.Parallel()
	bystander := scenario("bystander", `Then for 1 second the entry "k" is absent`)
	o := judge(t.Context(), t, Options{Target: fakeProcess(t)}, scenario("stalls", get("stall")), bystander, passes)
	o.want(t, report.ExitFails, report.Summary{Passed: 2, Failed: 1})
	wantText(t, o.result(t, "stalls").Message, "stopped answering, first at GET", "/stall")
}

func TestAnOutageThatDoesNotRecurStillFailsTheRun(t *testing.T) {
	t.Parallel()
	crashes := scenario("crashes", get("crash-once"), "Then the status is 404")
	o := judge(t.Context(), t, Options{Target: fakeProcess(t)}, crashes)
	o.want(t, report.ExitFails, report.Summary{Passed: 1, Failed: 1})
	wantText(t, o.result(t, "the-server-keeps-answering/1").Message, "/crash-once")

	d := fakeProcess(t)
	d.KnownFailures = writeFile(t, "format: 1\nfailures: [{scenarios: ["+outageID+"], reason: r, sometimes: true}]")
	judge(t.Context(), t, Options{Target: d}, crashes).want(t, report.ExitConforms, report.Summary{Passed: 1, Known: 1})
}

func TestScenariosThatAStuckClusterStoppedAreJudgedOnANewOne(t *testing.T) {
	t.Parallel()
	d := fakeProcess(t)
	d.Timeouts.Settle = 2 * time.Second
	const settled = "When the cluster has settled"
	o := judge(t.Context(), t, Options{Target: d}, scenario("right", settled), scenario("wrong", settled, `Then the entry "k" is "v"`))
	o.want(t, report.ExitFails, report.Summary{Passed: 1, Failed: 2})
	wantText(t, o.result(t, "the-cluster-settles/1").Message, "node 1 is still rebalancing c")
	wantText(t, o.result(t, "wrong").Message, "want status 200, got 404")
}

func TestANodeThatDoesNotStopIsTheServersFailure(t *testing.T) {
	t.Parallel()
	d := fakeProcess(t)
	d.Timeouts.Start, d.Processes.Env["FAKE_STUBBORN"] = 5*time.Second, "yes"
	o := judge(t.Context(), t, Options{Target: d}, scenario("leaves", "When node 1 leaves"))
	o.want(t, report.ExitFails, report.Summary{Failed: 2})
	wantText(t, o.result(t, "the-cluster-settles/1").Message, "n1 did not stop within 5s of SIGTERM")
}

func TestAScenarioThatGivesUpDuringAnOutageIsNotBlamedForIt(t *testing.T) {
	t.Parallel()
	g := newFakeGrid()
	d := serve(t, g)
	d.Timeouts.Request = time.Second
	if err := d.Prepare(); err != nil {
		t.Fatal(err)
	}
	opened, err := target.Open(t.Context(), d, target.Shape{Nodes: 1})
	if err != nil {
		t.Fatal(err)
	}
	w := newWatch(t.Context(), opened)
	defer w.end()
	if w.awaitVerdict(); w.scenarios.Err() != nil {
		t.Fatal("a server that answers has no outage")
	}
	x, err := opened.Client(0).Do(t.Context(), client.Request{Method: http.MethodGet, Path: "/rest/v2/caches/c/stall"})
	go w.silence(0, x, err)
	if w.awaitVerdict(); w.scenarios.Err() == nil {
		t.Error("the scenario did not wait for the outage to show")
	}
}
