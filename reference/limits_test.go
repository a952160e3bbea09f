package reference_test

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference"
)

const localText = `<local-cache><encoding media-type="text/plain"/></local-cache>`

// dial opens a connection, and sends text on it.
func (n formatsNode) dial(text string) net.Conn {
	c := must(net.Dial("tcp", strings.TrimPrefix(n.URL(), "http://")))
	n.t.Cleanup(func() { _ = c.Close() })
	_ = c.SetDeadline(time.Now().Add(time.Minute))
	must(io.WriteString(c, text))
	return c
}

func statusOn(c net.Conn) int {
	answer, err := http.ReadResponse(bufio.NewReader(c), nil)
	if err != nil {
		return 0
	}
	return answer.StatusCode
}

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	must(io.WriteString(w, text))
	_ = w.Close()
	return out.String()
}

func TestLimitsOnSizeAndNesting(t *testing.T) {
	file := serverFile(t, "", "", `<endpoint><rest-connector max-content-length="1000"/></endpoint>`, nil)
	n := startFormatsNode(t, reference.Options{Config: file, Limits: reference.Limits{Header: 2000, Nesting: 3}})
	n.want(200, "POST", "/caches/c", localText)
	for size, status := range map[int]int{1000: 204, 1001: 413} {
		body := strings.Repeat("x", size)
		n.want(status, "PUT", "/caches/c/k", body)
		n.want(status, "PUT", "/caches/c/k", gzipped(body), "Content-Encoding", "gzip")
		chunked := fmt.Sprintf("PUT /rest/v2/caches/c/k HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n0\r\n\r\n", size, body)
		if got := statusOn(n.dial(chunked)); got != status {
			t.Errorf("%d bytes in chunks: got %d", size, got)
		}
	}
	if got := statusOn(n.dial("PUT /rest/v2/caches/c/k HTTP/1.1\r\nHost: localhost\r\nContent-Length: 5000\r\nExpect: 100-continue\r\n\r\n")); got != 413 {
		t.Errorf("want a refusal before the body is sent, got %d", got)
	}
	n.want(200, "GET", "/caches", "", "X-Filler", strings.Repeat("x", 1500))
	n.want(431, "GET", "/caches", "", "X-Filler", strings.Repeat("x", 20_000))

	n.want(200, "POST", "/schemas/n", "message N { optional N n = 1; }")
	n.want(200, "POST", "/caches/p", `<local-cache><encoding media-type="application/x-protostream"/></local-cache>`)
	nested := func(levels int) string {
		return `{"_type":"N",` + strings.Repeat(`"n":{`, levels) + strings.Repeat("}", levels+1)
	}
	n.want(204, "PUT", "/caches/p/k", nested(3), "Content-Type", "application/json")
	if reason := n.want(400, "PUT", "/caches/p/k", nested(4), "Content-Type", "application/json"); !strings.Contains(reason, "more than 3 levels") {
		t.Errorf("got %s", reason)
	}
}

func TestAConnectionPastTheLimitIsToldSo(t *testing.T) {
	n := startFormatsNode(t, reference.Options{Limits: reference.Limits{Connections: 2}})
	const request = "GET /rest/v2/caches HTTP/1.1\r\nHost: localhost\r\n\r\n"
	first := n.dial(request)
	if got := fmt.Sprint(statusOn(first), statusOn(n.dial(request)), statusOn(n.dial(request))); got != "200 200 503" {
		t.Fatal("got " + got)
	}
	_ = first.Close()
	until(t, "there is room again", func() bool { return statusOn(n.dial(request)) == 200 })
}

func TestSlowClientsAreDroppedAndQuietListenersKept(t *testing.T) {
	const stall = 300 * time.Millisecond
	data := t.TempDir()
	filler := startFormatsNode(t, reference.Options{Data: data, NodeName: "n"})
	filler.want(200, "POST", "/caches/c", `<local-cache><encoding media-type="text/plain"/><persistence><file-store/></persistence></local-cache>`)
	filler.want(204, "PUT", "/caches/c/big", strings.Repeat("x", 10<<20))
	filler.Close()
	log := &lockedLog{}
	n := startFormatsNode(t, reference.Options{Data: data, NodeName: "n", Log: log, Limits: reference.Limits{Stall: stall}})
	n.want(204, "PUT", "/logging/loggers/org.infinispan.REST_ACCESS_LOG?level=TRACE", "")
	next := n.listen("/caches/c?action=listen", "text/plain")

	header := n.dial("GET /rest/v2/caches HTTP/1.1\r\nHost: lo")
	body := n.dial("PUT /rest/v2/caches/c/k HTTP/1.1\r\nHost: localhost\r\nContent-Length: 10\r\n\r\nhalf")
	unwanted := n.dial("PUT /rest/v2/caches/absent/k HTTP/1.1\r\nHost: localhost\r\nContent-Length: 10\r\n\r\nhalf")
	n.dial("GET /rest/v2/caches/c/big HTTP/1.1\r\nHost: localhost\r\n\r\n")
	second := &http.Transport{Protocols: new(http.Protocols), DisableCompression: true, HTTP2: &http.HTTP2Config{MaxReceiveBufferPerStream: 64 << 10}}
	second.Protocols.SetUnencryptedHTTP2(true)
	defer second.CloseIdleConnections()
	defer must((&http.Client{Transport: second}).Get(n.URL() + "/rest/v2/caches/c/big")).Body.Close()

	if _, err := io.ReadAll(header); err != nil {
		t.Errorf("half a header: %v", err)
	}
	if got := fmt.Sprint(statusOn(body), statusOn(unwanted)); got != "408 404" {
		t.Errorf("half a body: got %s", got)
	}
	until(t, "both answers that nobody reads are given up", func() bool {
		log.Lock()
		defer log.Unlock()
		return strings.Count(log.String(), `"path":"/rest/v2/caches/c/big"`) == 2
	})
	n.want(404, "GET", "/caches/c/k", "")
	n.want(204, "PUT", "/caches/c/late", "")
	if event := next(); !strings.Contains(event, "late") {
		t.Errorf("the listener got %q", event)
	}
}

func TestASteadyClientMayTakeLongerThanTheStallTimeOut(t *testing.T) {
	const stall, strides = time.Second, 15
	n := startFormatsNode(t, reference.Options{Limits: reference.Limits{Stall: stall}})
	n.want(200, "POST", "/caches/c", localText)
	c := n.dial(fmt.Sprintf("PUT /rest/v2/caches/c/k HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n", strides<<16))
	pace := time.NewTicker(stall / 10)
	defer pace.Stop()
	for range strides {
		<-pace.C
		must(c.Write(bytes.Repeat([]byte("x"), 1<<16)))
	}
	if got := statusOn(c); got != 204 {
		t.Errorf("got %d", got)
	}
}
