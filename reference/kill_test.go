package reference_test

import (
	"bufio"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"net/http"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference"
)

var killRounds = flag.Int("kill-rounds", 2, "how often TestKillingLosesNoAcknowledgedWrite kills its servers")

const childOptions = "GRIDD_TEST_OPTIONS"

// TestMain lets the test binary be a server that can be killed.
func TestMain(m *testing.M) {
	text := os.Getenv(childOptions)
	if text == "" {
		os.Exit(m.Run())
	}
	var c child
	_ = json.Unmarshal([]byte(text), &c)
	s, err := reference.Start(context.Background(), reference.Options{Data: c.Data, NodeName: c.Name, ClusterListen: c.Cluster, Join: c.Join})
	if err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
	fmt.Println(s.URL())
	_, _ = io.Copy(io.Discard, os.Stdin) // until the test ends
}

type child struct {
	Data, Name, Cluster string
	Join                []string

	cmd *exec.Cmd
	out *bufio.Reader
	url string
}

func (c *child) launch(t *testing.T) {
	options, _ := json.Marshal(c)
	c.cmd = exec.Command(os.Args[0])
	c.cmd.Env, c.cmd.Stderr = append(os.Environ(), childOptions+"="+string(options)), os.Stderr
	_, _ = c.cmd.StdinPipe()
	out, _ := c.cmd.StdoutPipe()
	if err := c.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	c.out = bufio.NewReader(out)
}

func (c *child) await(t *testing.T) {
	line, _ := c.out.ReadString('\n')
	if !strings.HasPrefix(line, "http") {
		t.Fatalf("%s did not start: %s", c.Name, line)
	}
	c.url = strings.TrimSpace(line) + "/rest/v2"
}

// ledger is one writer's keys. Each holds a rising number, and a multiple of seven removes it instead.
type ledger struct {
	path         string
	acknowledged [16]int
	open         [16]int // the write whose answer the kill cut off
	last         int
}

func (l *ledger) write(api string, count *atomic.Int64) {
	for {
		l.last++
		key, method := l.last%len(l.open), "PUT"
		if l.open[key] = l.last; l.last%7 == 0 {
			method = "DELETE"
		}
		req, _ := http.NewRequest(method, fmt.Sprint(api, l.path, key), strings.NewReader(fmt.Sprintf("%01000d", l.last)))
		resp, err := http.DefaultClient.Do(req)
		if err != nil || resp.Body.Close() != nil || resp.StatusCode >= 500 {
			return
		}
		l.acknowledged[key] = l.last
		count.Add(1)
	}
}

func (l *ledger) check(t *testing.T, api string) {
	for key := range l.open {
		resp, text := exchange(t, "GET", fmt.Sprint(api, l.path, key), "")
		got, _ := strconv.Atoi(text)
		is := func(n int) bool { return n%7 == 0 && resp.StatusCode == 404 || n%7 != 0 && got == n }
		switch {
		case is(l.acknowledged[key]):
		case is(l.open[key]):
			l.acknowledged[key] = l.open[key]
		default:
			t.Fatalf("%s%d is %d (status %d), but %d was acknowledged", l.path, key, got, resp.StatusCode, l.acknowledged[key])
		}
		l.open[key] = l.acknowledged[key]
	}
}

func TestKillingLosesNoAcknowledgedWrite(t *testing.T) {
	for _, size := range []int{1, 3} {
		t.Run(fmt.Sprint(size, " nodes"), func(t *testing.T) { killUnderLoad(t, size) })
	}
}

func killUnderLoad(t *testing.T, size int) {
	nodes := make([]*child, size)
	kill := func() {
		for _, n := range nodes {
			_ = n.cmd.Process.Kill()
		}
		for _, n := range nodes {
			_ = n.cmd.Wait()
		}
	}
	for i := range nodes {
		// A port below those that the system hands out, so that it is still free at each restart.
		address := fmt.Sprint("127.0.0.1:", 10000+rand.IntN(20000))
		for l, err := net.Listen("tcp", address); err != nil || l.Close() != nil; l, err = net.Listen("tcp", address) {
			address = fmt.Sprint("127.0.0.1:", 10000+rand.IntN(20000))
		}
		nodes[i] = &child{Data: t.TempDir(), Name: fmt.Sprint("n", i), Cluster: address}
		if i > 0 {
			nodes[i].Join = []string{nodes[0].Cluster}
		}
		nodes[i].launch(t)
		nodes[i].await(t)
	}
	t.Cleanup(kill)
	stores := map[string]string{"files": "<file-store/>"}
	if size == 1 {
		stores["rows"] = `<string-keyed-jdbc-store><connection-pool connection-url="jdbc:sqlite:rows.db"/></string-keyed-jdbc-store>`
	}
	var ledgers []*ledger
	for name, store := range stores {
		wantAnswer(t, "POST", nodes[0].url+"/caches/"+name, `<distributed-cache segments="16"><memory max-count="20"/><persistence>`+store+`</persistence></distributed-cache>`, 200, "")
		for writer := range 4 {
			ledgers = append(ledgers, &ledger{path: fmt.Sprintf("/caches/%s/w%d-", name, writer)})
		}
	}
	var count atomic.Int64
	random := rand.New(rand.NewPCG(1, 2))
	for range *killRounds {
		var writers sync.WaitGroup
		for i, l := range ledgers {
			writers.Go(func() { l.write(nodes[i%size].url, &count) })
		}
		goal, deadline := count.Load()+100+random.Int64N(900), time.Now().Add(time.Minute)
		for ; count.Load() < goal; time.Sleep(time.Millisecond) {
			if time.Now().After(deadline) {
				t.Fatal("the writes have stopped")
			}
		}
		kill()
		writers.Wait()
		for _, n := range nodes {
			n.launch(t)
		}
		for _, n := range nodes {
			n.await(t)
		}
		for _, n := range nodes {
			awaitStatus(t, "GET", n.url+"/caches/files?action=size", "", 200)
		}
		for i, l := range ledgers {
			l.check(t, nodes[(i+1)%size].url)
		}
	}
	t.Logf("%d rounds, %d acknowledged writes", *killRounds, count.Load())
}
