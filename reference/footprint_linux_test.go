package reference_test

import (
	"bytes"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"
)

// BenchmarkBoundedFootprint writes 1 GB into a gridd process whose cache is bounded to 100 MB,
// and reports the most memory that the process ever held. Run it with -benchtime 1x.
func BenchmarkBoundedFootprint(b *testing.B) {
	gridd := buildGridd(b)
	for _, size := range []int{1000, 33_000, 1_000_000} {
		b.Run(fmt.Sprint(size, "-byte-values"), func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(peakWhileFilling(b, gridd, size), "peak-MB")
			}
		})
	}
}

func peakWhileFilling(b *testing.B, gridd string, size int) float64 {
	root, server := startGridd(b, gridd)
	defer server.end()
	cache := root + "/rest/v2/caches/c"
	const writers = 8
	client := &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: writers}}
	put := func(url string, body []byte) bool {
		r, _ := http.NewRequest(http.MethodPut, url, bytes.NewReader(body))
		answer, err := client.Do(r)
		if err != nil || answer.Body.Close() != nil || answer.StatusCode/100 != 2 {
			b.Errorf("PUT %s: %v, %v", url, answer, err)
		}
		return !b.Failed()
	}
	put(cache, []byte(`<distributed-cache><encoding media-type="application/octet-stream"/><memory max-size="100MB"/></distributed-cache>`))
	var running sync.WaitGroup
	value := make([]byte, size)
	for w := range writers {
		running.Go(func() {
			for i := w; i < 1e9/size && put(fmt.Sprint(cache, "/", i), value); {
				i += writers
			}
		})
	}
	running.Wait()
	return server.peakMB(b)
}

func buildGridd(b *testing.B) string {
	gridd := filepath.Join(b.TempDir(), "gridd")
	if out, err := exec.Command("go", "build", "-o", gridd, "../cmd/gridd").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	return gridd
}

type griddProcess struct{ *exec.Cmd }

func startGridd(b *testing.B, gridd string, flags ...string) (url string, p griddProcess) {
	server := exec.Command(gridd, "serve", "--listen", "127.0.0.1:0")
	server.Args = append(server.Args, flags...)
	log, _ := server.StderrPipe()
	if err := server.Start(); err != nil {
		b.Fatal(err)
	}
	var said []byte
	ready := regexp.MustCompile(`http://[\d.:]+"`)
	for chunk := make([]byte, 4096); !ready.Match(said); {
		n, err := log.Read(chunk)
		if said = append(said, chunk[:n]...); err != nil {
			b.Fatalf("%v: %s", err, said)
		}
	}
	return strings.TrimSuffix(string(ready.Find(said)), `"`), griddProcess{server}
}

func (server griddProcess) end() { _, _ = server.Process.Kill(), server.Wait() }

func (server griddProcess) peakMB(b *testing.B) float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", server.Process.Pid))
	if err != nil {
		b.Fatal(err)
	}
	kib, _ := strconv.ParseFloat(string(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)[1]), 64)
	return kib * 1024 / 1e6
}
