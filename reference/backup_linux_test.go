package reference_test

import (
	"errors"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference/internal/grid/backup"
)

// BenchmarkBackupAMillion has a gridd process restore 1,000,000 entries and then back them up. After each it reports the
// most memory that the process has ever held, less the bytes of the keys and values. Run it with -benchtime 1x.
func BenchmarkBackupAMillion(b *testing.B) {
	const entries, dataMB = 1_000_000, 110
	gridd := buildGridd(b)
	for b.Loop() {
		data := b.TempDir()
		root, server := startGridd(b, gridd, "--data", data)
		b.Cleanup(server.end)
		root += "/rest/v2"
		_ = os.Mkdir(filepath.Join(data, "backups"), 0o700)
		file, err := os.Create(filepath.Join(data, "backups", "seed.zip"))
		w := backup.NewWriter(file, "default")
		if err := errors.Join(err, w.Add(numberedCache("c", entries)), w.Close(), file.Close()); err != nil {
			b.Fatal(err)
		}
		for _, job := range [][2]string{{"restore", `{"location":"seed.zip"}`}, {"backup", "{}"}} {
			url, start := root+"/container/"+job[0]+"s/job", time.Now()
			answer, err := http.Post(url, jsonType, strings.NewReader(job[1]))
			for ; err == nil && answer.Body.Close() == nil && answer.StatusCode == http.StatusAccepted; time.Sleep(20 * time.Millisecond) {
				answer, err = http.Head(url)
			}
			if err != nil || answer.StatusCode > http.StatusCreated {
				b.Fatal(answer, err)
			}
			b.ReportMetric(time.Since(start).Seconds(), job[0]+"-s")
			b.ReportMetric(server.peakMB(b)-dataMB, job[0]+"-MB-beyond-data")
		}
		answer, err := http.Get(root + "/caches/c?action=size")
		if err != nil {
			b.Fatal(err)
		}
		if size, _ := io.ReadAll(answer.Body); answer.Body.Close() != nil || string(size) != "1000000" {
			b.Fatalf("the cache has %s entries", size)
		}
	}
}
