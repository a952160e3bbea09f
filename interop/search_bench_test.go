package interop

import (
	"fmt"
	"math/rand/v2"
	"net/url"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/gridcheck/gridcheck/reference"
)

const shopSchema = `syntax = "proto2"; package %s;
/** @Indexed */
message Book {
  /** @Basic(sortable=true) */ optional int32 id = 1;
  /** @Keyword */ optional string title = 2;
  /** @Basic(sortable=true) */ optional double price = 3;
  /** @Text */ optional string blurb = 4;
}`

// BenchmarkSearchBesideInfinispan reports the median time of a query on each server, and their ratio.
// The servers take turns, so that both meet the same machine. Each query has its own constants.
func BenchmarkSearchBesideInfinispan(b *testing.B) {
	const books, words = 100_000, 5000
	if *searchPeer == "" {
		b.Skip("-search.peer does not name an Infinispan; the tests' own runs without the optimising compiler")
	}
	var indexed, plain [2]library
	for i, root := range []string{startGridd(b, reference.Options{}).URL(), *searchPeer} {
		indexed[i], plain[i] = newLibrary(b, root, root, shopSchema, "local-heap", ""), newLibrary(b, root, root, shopSchema, "", "")
	}
	var writers sync.WaitGroup
	for w := range 32 {
		writers.Go(func() {
			r := rand.New(rand.NewPCG(1, uint64(w)))
			zipf := rand.NewZipf(r, 1.1, 2, words-1)
			for id := w; id < books; id += 32 {
				blurb := make([]string, 12)
				for i := range blurb {
					blurb[i] = fmt.Sprint("w", zipf.Uint64())
				}
				book := map[string]any{"id": id, "title": fmt.Sprint("t", r.IntN(1000)), "price": r.Float64() * 1000, "blurb": strings.Join(blurb, " ")}
				for _, l := range append(indexed[:], plain[:]...) {
					l.put(b, id, book)
				}
			}
		})
	}
	writers.Wait()
	for _, c := range []struct {
		name  string
		on    [2]library
		warm  int
		where func(n int) string
	}{
		{"equality", indexed, 4000, func(n int) string { return fmt.Sprintf("title = 't%d'", n) }},
		{"range", indexed, 2000, func(n int) string { return fmt.Sprintf("price between %d and %d", n%950, n%950+50) }},
		{"sorted-range", indexed, 1000, func(n int) string { return fmt.Sprintf("price between %d and %d order by price", n%950, n%950+50) }},
		{"term", indexed, 2000, func(n int) string { return fmt.Sprintf("blurb : 'w%d'", 20+n%200) }},
		{"phrase", indexed, 1000, func(n int) string { return fmt.Sprintf("blurb : 'w%d w%d'", 5+n%20, 5+n/50) }},
		{"scan", plain, 20, func(n int) string { return fmt.Sprintf("title = 't%d'", n) }},
	} {
		round := func(b *testing.B, n int) (took [2]time.Duration) {
			var counts [2]string
			for i, l := range c.on {
				query := url.QueryEscape("from " + l.name + ".Book where " + c.where(n%1000))
				start := time.Now()
				_, answer := send(b, "GET", l.root+"/rest/v2/caches/"+l.name+"?action=search&query="+query, "text/plain", "")
				took[i] = time.Since(start)
				counts[i], _, _ = strings.Cut(string(answer), `,"hits"`)
			}
			if counts[0] != counts[1] || !strings.Contains(counts[0], "hit_count") {
				b.Fatalf("%s: %q", c.where(n%1000), counts)
			}
			return took
		}
		b.Run(c.name, func(b *testing.B) {
			for n := range c.warm {
				round(b, n)
			}
			var own, peer []time.Duration
			for n := 0; b.Loop(); n++ {
				took := round(b, n)
				own, peer = append(own, took[0]), append(peer, took[1])
			}
			median := func(times []time.Duration) float64 {
				return float64(slices.Sorted(slices.Values(times))[len(times)/2].Microseconds())
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(median(own), "gridd-µs")
			b.ReportMetric(median(peer), "infinispan-µs")
			b.ReportMetric(median(own)/median(peer), "ratio")
		})
	}
}
