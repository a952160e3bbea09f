package interop

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"text/tabwriter"
	"time"

	"github.com/gridcheck/gridcheck/conformance/client"
	"github.com/gridcheck/gridcheck/conformance/target"
)

const (
	speedCache  = "/rest/v2/caches/speed"
	speedKeys   = 10_000
	speedRounds = 3
	speedTurn   = 4 * time.Second
)

// contender is a running server or cluster.
type contender struct {
	*target.Target
	urls  []string
	pids  []string
	ready time.Duration
	apart bool // it has core 0, and its load core 1
}

// separate keeps the first node and its load on a core each, or lets them have all cores again.
func (c *contender) separate(b *testing.B, apart bool) {
	cores := fmt.Sprint("0-", runtime.NumCPU()-1)
	if c.apart = apart; apart {
		cores = "0"
	}
	if out, err := exec.Command("taskset", "-a", "-p", "-c", cores, c.pids[0]).CombinedOutput(); err != nil {
		b.Fatalf("taskset: %v: %s", err, out)
	}
}

// childProcesses lists the ids of the processes that this one has started.
func childProcesses() (pids []string) {
	lists, _ := filepath.Glob("/proc/self/task/*/children")
	for _, list := range lists {
		text, _ := os.ReadFile(list)
		pids = append(pids, strings.Fields(string(text))...)
	}
	return pids
}

// contend starts a target as it would be run in earnest: without the proxies and the audit log,
// and with the JVM's own choice of compiler, collector and threads.
func contend(b *testing.B, file string, nodes int) *contender {
	text, err := os.ReadFile(file)
	if err != nil {
		b.Fatal(err)
	}
	earnest := strings.NewReplacer(".ProxyPort", ".ClusterPort", `level="INFO"`, `level="WARN"`, `non-blocking-executor="many"`, "")
	d, err := target.Parse(file, []byte(earnest.Replace(string(text))))
	if err != nil {
		b.Fatal(err)
	}
	d.Processes.Command = slices.DeleteFunc(d.Processes.Command, func(word string) bool { return strings.HasPrefix(word, "-XX:") })
	if err := d.Prepare(); err != nil {
		b.Fatal(err)
	}
	before, start := childProcesses(), time.Now()
	t, err := target.Open(b.Context(), d, target.Shape{Nodes: nodes})
	if err != nil {
		b.Fatal(err)
	}
	c := &contender{Target: t, ready: time.Since(start), pids: slices.DeleteFunc(childProcesses(), func(pid string) bool { return slices.Contains(before, pid) })}
	for _, n := range t.Nodes() {
		c.urls = append(c.urls, n.URL)
	}
	return c
}

func (c *contender) send(b *testing.B, method, path, body string) string {
	x, err := c.Client(0).Do(b.Context(), client.Request{Method: method, Path: path, Body: []byte(body), Header: http.Header{"Content-Type": {"application/xml"}}})
	if err != nil || x.Status != http.StatusOK {
		b.Fatalf("%s %s: %v %+v", method, path, err, x)
	}
	return string(x.Answer)
}

func (c *contender) createCache(b *testing.B) {
	c.send(b, "POST", speedCache, `<distributed-cache><encoding media-type="text/plain"/></distributed-cache>`)
	if err := c.Settle(b.Context(), c.All()); err != nil {
		b.Fatal(err)
	}
}

// memory is a figure of the first node's process, in MB.
func (c *contender) memory(field string) float64 {
	status, _ := os.ReadFile("/proc/" + c.pids[0] + "/status")
	kB, _ := strconv.ParseFloat(regexp.MustCompile(field + `:\s*(\d+)`).FindStringSubmatch(string(status))[1], 64)
	return kB / 1000
}

// load runs wrk with 32 connections over the nodes, and returns the requests a second and the 99th percentile in ms.
func (c *contender) load(b *testing.B, method string, keys, firstKey int, d time.Duration) (rate, p99 float64) {
	r := httptest.NewRequest(method, "/", nil)
	if c.Target != nil {
		r.SetBasicAuth(c.Description.Login.User, c.Description.Login.Password)
	}
	cmd := exec.Command("wrk", "-s", "testdata/load.lua", fmt.Sprint("-t", len(c.urls)), fmt.Sprint("-c", 32+len(c.urls)/2), fmt.Sprint("-d", int(d.Seconds())),
		"--timeout", "20s", "-H", "Authorization: "+r.Header.Get("Authorization"), c.urls[0]+speedCache, "--", method, strconv.Itoa(keys), strconv.Itoa(firstKey))
	if c.apart {
		cmd = exec.Command("taskset", append([]string{"-c", "1"}, cmd.Args...)...)
	}
	cmd.Env = append(os.Environ(), "NODES="+strings.Join(c.urls, " "))
	out, err := cmd.Output()
	_, result, _ := strings.Cut(string(out), "result ")
	var failures int
	if _, scanErr := fmt.Sscan(result, &rate, &p99, &failures); err != nil || scanErr != nil || failures > 0 {
		b.Fatalf("wrk: %v: %s", err, out)
	}
	return rate, p99
}

// stolen is the CPU time that the hypervisor has given to others, in hundredths of a second.
func stolen() int {
	stat, _ := os.ReadFile("/proc/stat")
	ticks, _ := strconv.Atoi(strings.Fields(string(stat))[8])
	return ticks
}

// turn is one measurement. On a virtual machine it is repeated while more than 2% of the CPU is taken away.
func (c *contender) turn(b *testing.B, method string) (rate, p99 float64) {
	for range 30 {
		before := stolen()
		rate, p99 = c.load(b, method, speedKeys, 0, speedTurn)
		if float64(stolen()-before) <= 2*speedTurn.Seconds()*float64(runtime.NumCPU()) {
			return rate, p99
		}
	}
	b.Errorf("the machine was disturbed in 30 turns in a row, so the figures for %s do not count", method)
	return rate, p99
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// BenchmarkBesideInfinispan is "make bench". Each figure is the median of turns that alternate between the servers.
func BenchmarkBesideInfinispan(b *testing.B) {
	if os.Getenv("INFINISPAN_LIB") == "" {
		b.Skip("INFINISPAN_LIB does not name the folder of Infinispan's jars")
	}
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', tabwriter.AlignRight)
	defer table.Flush()
	fmt.Fprintln(table, "\n\tgridd\tInfinispan\tgridd's advantage\tempty handler\t")
	row := func(name string, moreIsBetter bool, figures ...float64) {
		advantage, empty := figures[1]/figures[0], ""
		if moreIsBetter {
			advantage = 1 / advantage
		}
		if len(figures) > 2 {
			empty = fmt.Sprintf("%.1f", figures[2])
		}
		fmt.Fprintf(table, "%s\t%.1f\t%.1f\t%.2fx\t%s\t\n", name, figures[0], figures[1], advantage, empty)
	}
	start := func(nodes int) (gridd, other *contender, stop func()) {
		gridd, other = contend(b, "../targets/gridd.yaml", nodes), contend(b, "../targets/infinispan-15.2.yaml", nodes)
		stop = sync.OnceFunc(func() { _, _ = gridd.Close(), other.Close() })
		b.Cleanup(stop)
		return gridd, other, stop
	}
	race := func(what string, warmUp time.Duration, all ...*contender) {
		for i, c := range all[:2] {
			for _, method := range []string{"PUT", "GET"} {
				c.load(b, method, speedKeys, 0, []time.Duration{3 * time.Second, warmUp}[i])
			}
		}
		for _, method := range []string{"GET", "PUT"} {
			rates, tails := make([][]float64, len(all)), make([][]float64, len(all))
			for range speedRounds {
				for i, c := range all {
					rate, p99 := c.turn(b, method)
					rates[i], tails[i] = append(rates[i], rate), append(tails[i], p99)
				}
			}
			var rate, tail []float64
			for i := range all {
				rate, tail = append(rate, median(rates[i])), append(tail, median(tails[i]))
			}
			row(method+" a second, "+what, true, rate...)
			row(method+" p99 in ms, "+what, false, tail...)
		}
	}

	gridd, other, stop := start(1)
	row("ready in ms", false, gridd.ready.Seconds()*1000, other.ready.Seconds()*1000)
	row("idle memory in MB", false, gridd.memory("VmRSS"), other.memory("VmRSS"))
	row("the same without mapped files", false, gridd.memory("RssAnon"), other.memory("RssAnon"))
	empty := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	defer empty.Close()
	gridd.createCache(b)
	other.createCache(b)
	race("one node", 20*time.Second, gridd, other, &contender{urls: []string{empty.URL}})
	gridd.separate(b, true)
	other.separate(b, true)
	race("one node on its own core", 3*time.Second, gridd, other)
	for _, c := range []*contender{gridd, other} {
		c.separate(b, false)
		for size := 0; size < 1_000_000; size, _ = strconv.Atoi(c.send(b, "GET", speedCache+"?action=size", "")) {
			c.load(b, "PUT", 1_000_000, max(0, size-1000), speedTurn)
		}
	}
	row("memory in MB, 1,000,000 entries", false, gridd.memory("VmRSS"), other.memory("VmRSS"))
	stop()

	gridd, other, _ = start(3)
	gridd.createCache(b)
	other.createCache(b)
	race("three nodes", 45*time.Second, gridd, other)
}
