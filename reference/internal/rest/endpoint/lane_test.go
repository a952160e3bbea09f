package endpoint

import (
	"bufio"
	"context"
	"flag"
	"fmt"
	"io"
	"net"
	"net/http"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func init() {
	_ = flag.Set("rapid.seed", "1") // -rapid.seed still overrides it
}

// echo answers with the status that ends the path, and tells whether a lane has served it.
type echo struct {
	brief bool
	held  chan struct{}
}

func (e echo) IsBrief(r *http.Request) bool {
	return e.brief && strings.HasPrefix(r.URL.Path, "/brief")
}

func (e echo) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	_, inLane := w.(*answer)
	w.Header().Set("Lane", strconv.FormatBool(inLane))
	w.Header().Set("Echo", r.Header.Get("Note")+"\r\nInjected: yes")
	status, _ := strconv.Atoi(r.URL.Path[len(r.URL.Path)-3:])
	body := []byte("refused")
	if status != http.StatusForbidden {
		body, _ = io.ReadAll(r.Body)
	}
	if status == http.StatusAccepted {
		e.held <- struct{}{}
		e.held <- struct{}{}
	}
	if status != http.StatusNotModified {
		w.Header().Set("Content-Type", "text/plain")
	}
	if status == http.StatusOK {
		w.Header().Set("Content-Length", strconv.Itoa(len(body)))
	}
	w.WriteHeader(status)
	_, _ = w.Write(body)
}

func listen(t *testing.T, h http.Handler, stall, idle time.Duration) *Endpoint {
	e, err := Listen(&net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)}, Options{MaxHeader: 1 << 16, MaxConnections: 1000, Stall: stall, Idle: idle})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(e.Close)
	e.Open(h)
	return e
}

type caller struct {
	net.Conn
	in *bufio.Reader
	t  rapid.TB
}

func dial(t rapid.TB, e *Endpoint) caller {
	c, err := net.Dial("tcp", e.Address().String())
	if err != nil {
		t.Fatal(err)
	}
	_ = c.SetDeadline(time.Now().Add(time.Minute))
	return caller{c, bufio.NewReader(c), t}
}

func (c caller) send(text string) { _, _ = io.WriteString(c, text) }

// receive returns what an answer means, and whether it came from a lane.
func (c caller) receive(method string) (meaning string, inLane bool) {
	answer, err := http.ReadResponse(c.in, &http.Request{Method: method})
	if err != nil {
		c.t.Fatal(err)
	}
	body, err := io.ReadAll(answer.Body)
	if _, dateErr := http.ParseTime(answer.Header.Get("Date")); err != nil || dateErr != nil {
		c.t.Fatal(err, dateErr)
	}
	inLane = answer.Header.Get("Lane") == "true"
	for _, name := range []string{"Lane", "Date", "Content-Length"} { // net/http may send chunks
		answer.Header.Del(name)
	}
	return fmt.Sprint(answer.Status, answer.Header, answer.Close, string(body)), inLane
}

func (c caller) awaitClose() {
	if rest, err := io.ReadAll(c.in); err != nil || len(rest) > 0 {
		c.t.Fatalf("want a closed connection, got %q, %v", rest, err)
	}
}

func TestALaneAnswersAsNetHTTPDoes(t *testing.T) {
	with, without := listen(t, echo{brief: true}, time.Minute, time.Minute), listen(t, echo{}, time.Minute, time.Minute)
	served := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		var stream string
		methods := rapid.SliceOfN(rapid.SampledFrom([]string{"GET", "HEAD", "PUT", "OPTIONS"}), 1, 12).Draw(t, "methods")
		for i, method := range methods {
			body := strings.Repeat(strconv.Itoa(i%10), rapid.SampledFrom([]int{0, 1, 100, 5000, Stride, Stride + 1}).Draw(t, "size"))
			framed := fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body)
			if rapid.IntRange(0, 5).Draw(t, "framing") == 5 && body != "" {
				framed = fmt.Sprintf("Transfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n0\r\n\r\n", len(body), body)
			}
			stream += fmt.Sprintf("%s /%s/%d HTTP/1.1\r\nHost: h\r\nNote: %s\r\n%s", method,
				rapid.SampledFrom([]string{"brief", "brief%20", "long"}).Draw(t, "route"), rapid.SampledFrom([]int{200, 204, 304, 403, 404}).Draw(t, "status"),
				strings.Repeat("n", rapid.SampledFrom([]int{1, 2, 5000}).Draw(t, "note")), framed)
		}
		a, b, cut := dial(t, with), dial(t, without), rapid.IntRange(0, len(stream)).Draw(t, "cut")
		defer a.Close()
		defer b.Close()
		go func() { a.send(stream[:cut]); a.send(stream[cut:]) }()
		go b.send(stream)
		for i, method := range methods {
			got, inLane := a.receive(method)
			if want, _ := b.receive(method); got != want {
				t.Fatalf("answer %d: got %.300q, want %.300q", i, got, want)
			}
			served[inLane]++
		}
	})
	if served[true] == 0 || served[false] == 0 {
		t.Errorf("answers by whether a lane gave them: %v", served)
	}
}

const briefGET = "GET /brief/200 HTTP/1.1\r\nHost: h\r\n\r\n"

func enterLane(t *testing.T, e *Endpoint) caller {
	c := dial(t, e)
	t.Cleanup(func() { _ = c.Close() })
	c.send(briefGET)
	if _, inLane := c.receive("GET"); !inLane {
		t.Fatal("the request took no lane")
	}
	return c
}

func TestALaneKeepsTheTimeLimits(t *testing.T) {
	const short, long = 300 * time.Millisecond, time.Hour
	enterLane(t, listen(t, echo{brief: true}, long, short)).awaitClose()

	impatient := listen(t, echo{brief: true}, short, long)
	c := enterLane(t, impatient)
	c.send("GET /brief/200 HTTP/1.1\r\n")
	c.awaitClose()

	for _, status := range []string{"404", "403"} { // a body that is read, and one that is not
		c = enterLane(t, impatient)
		c.send("PUT /brief/" + status + " HTTP/1.1\r\nHost: h\r\nContent-Length: 9\r\n\r\nhalf")
		c.receive("PUT")
		c.awaitClose()
	}
}

func TestAShutdownClosesIdleLanesAndWaitsForBusyOnes(t *testing.T) {
	h := echo{brief: true, held: make(chan struct{})}
	e := listen(t, h, time.Hour, time.Hour)
	idle, busy := enterLane(t, e), enterLane(t, e)
	busy.send("GET /brief/202 HTTP/1.1\r\nHost: h\r\n\r\n")
	<-h.held
	shutDown, done := context.WithCancel(t.Context())
	go func() { e.Shutdown(t.Context()); e.Close(); done() }()
	idle.awaitClose()
	<-h.held
	if got, _ := busy.receive("GET"); !strings.HasPrefix(got, "202") || !strings.HasSuffix(got, "true") {
		t.Errorf("want a 202 that closes the connection, got %s", got)
	}
	<-shutDown.Done()
}
