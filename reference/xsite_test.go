package reference_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/gridcheck/gridcheck/reference"
	"github.com/gridcheck/gridcheck/reference/internal/store"
	"github.com/gridcheck/gridcheck/reference/internal/store/storetest"
)

// twoSites starts the clusters NYC and then LON. Each is told only of the other's first node.
func twoSites(t *testing.T, nodes int, o reference.Options) (lon, nyc []formatsNode) {
	relays := map[string][]string{}
	var held []net.Listener
	for _, site := range []string{"NYC", "LON"} {
		l, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			t.Fatal(err)
		}
		relays[site], held = []string{l.Addr().String()}, append(held, l)
	}
	var sites [2][]formatsNode
	for i, site := range []string{"NYC", "LON"} {
		o.Site, o.Relays, o.ClusterListen, o.Join = site, relays, relays[site][0], nil
		for held[i].Close(); len(sites[i]) < nodes; o.ClusterListen, o.Join = "127.0.0.1:0", relays[site] {
			sites[i] = append(sites[i], startFormatsNode(t, o))
		}
	}
	return sites[1], sites[0]
}

func backedUp(site, attributes, content string) string {
	return fmt.Sprintf(`<distributed-cache segments="16"><encoding media-type="text/plain"/><backups><backup site=%q %s>%s</backup></backups></distributed-cache>`,
		site, attributes, content)
}

func (n formatsNode) values(keys int) string {
	var all []string
	for key := range keys {
		all = append(all, n.read(fmt.Sprint("/caches/c/", key)))
	}
	return strings.Join(all, " ")
}

func TestSitesConvergeAfterRacingWritesOnAllNodes(t *testing.T) {
	lon, nyc := twoSites(t, 2, reference.Options{})
	for seed, c := range [][2]string{{"ASYNC", "DEFAULT"}, {"ASYNC", "PREFER_NULL"}, {"ASYNC", "ALWAYS_REMOVE"}, {"SYNC", "PREFER_NON_NULL"}} {
		definition := fmt.Sprintf(`<distributed-cache statistics="true" segments="16"><backups merge-policy=%q>
			<backup site="LON" strategy=%[2]q/><backup site="NYC" strategy=%[2]q/></backups></distributed-cache>`, c[1], c[0])
		lon[0].want(200, "POST", "/caches/c", definition)
		nyc[0].want(200, "POST", "/caches/c", definition)
		const keys = 12
		var writers sync.WaitGroup
		for i, n := range append(lon, nyc...) {
			writers.Go(func() {
				random := rand.New(rand.NewPCG(uint64(seed), uint64(i)))
				for step := range 60 {
					method := []string{"PUT", "PUT", "DELETE"}[random.IntN(3)]
					n.open(method, fmt.Sprint("/caches/c/", random.IntN(keys)), fmt.Sprint(i, "-", step)).Body.Close()
				}
			})
		}
		writers.Wait()
		until(t, fmt.Sprint("the sites agree under ", c), func() bool { return lon[1].values(keys) == nyc[1].values(keys) })
		lon[0].want(200, "DELETE", "/caches/c", "")
		nyc[0].want(200, "DELETE", "/caches/c", "")
	}
}

func TestOwedWritesSurviveTheLossOfANodeAtEachSite(t *testing.T) {
	lon, nyc := twoSites(t, 3, reference.Options{})
	lon[0].want(200, "POST", "/caches/c", backedUp("NYC", "", ""))
	const keys = 40
	for key := range keys { // NYC lacks the cache, so all these stay owed
		lon[0].want(204, "PUT", fmt.Sprint("/caches/c/", key), "v")
	}
	for _, n := range lon {
		until(t, "LON has learned NYC's nodes", func() bool { return strings.Contains(n.read("/container"), `"NYC"`) })
	}
	lon[0].Close()
	if err := nyc[0].Shutdown(t.Context()); err != nil {
		t.Fatal(err)
	}
	nyc[1].want(200, "POST", "/caches/c", `<distributed-cache><encoding media-type="text/plain"/></distributed-cache>`)
	until(t, "NYC has every write", func() bool { return nyc[2].read("/caches/c?action=size") == fmt.Sprint(keys) })
}

// gated is a store whose writes wait for a turn.
type gated struct {
	storetest.Map
	turns   chan struct{}
	waiting atomic.Int32
}

func (g *gated) Write(ctx context.Context, changes []store.Change) error {
	g.waiting.Add(1)
	<-g.turns
	return g.Map.Write(ctx, changes)
}

func TestAPushIsCancelledByEitherSite(t *testing.T) {
	const site, status = "/caches/c/x-site/backups/", "/caches/c/x-site/backups?action=push-state-status"
	for _, action := range []string{"NYC?action=cancel-push-state", "LON?action=cancel-receive-state"} {
		gate := &gated{turns: make(chan struct{})}
		lon, nyc := twoSites(t, 1, reference.Options{Stores: map[string]reference.StoreOpener{
			"gated": func(string, map[string]string) (reference.Store, error) { return gate, nil },
		}})
		nyc[0].want(200, "POST", "/caches/c", `<distributed-cache><encoding media-type="text/plain"/><persistence><store class="gated"/></persistence></distributed-cache>`)
		lon[0].want(200, "POST", "/caches/c", backedUp("NYC", `strategy="SYNC"`, `<state-transfer chunk-size="1"/>`))
		lon[0].want(200, "POST", site+"NYC?action=take-offline", "")
		for key := range 10 {
			lon[0].want(204, "PUT", fmt.Sprint("/caches/c/", key), "v")
		}
		lon[0].want(200, "POST", site+"NYC?action=start-push-state", "")
		until(t, "the first chunk has arrived", func() bool { return gate.waiting.Load() > 0 })
		lon[0].want(400, "POST", site+"NYC?action=start-push-state", "")
		if got := lon[0].read(status); got != `{"NYC":"SENDING"}` {
			t.Errorf("the status is %s", got)
		}
		map[byte]formatsNode{'N': lon[0], 'L': nyc[0]}[action[0]].want(200, "POST", site+action, "")
		close(gate.turns)
		until(t, "the push is cancelled", func() bool { return lon[0].read(status) == `{"NYC":"CANCELED"}` })
		if got := nyc[0].read("/caches/c?action=size"); got != "1" {
			t.Errorf("after %s, NYC has %s entries", action, got)
		}
		lon[0].want(200, "POST", site+"NYC?action=start-push-state", "")
		until(t, "the next push is done", func() bool { return lon[0].read(status) == `{"NYC":"OK"}` })
		if got := nyc[0].read("/caches/c?action=size"); got != "10" {
			t.Errorf("after the next push, NYC has %s entries", got)
		}
	}
}

func TestASiteThatFallsTooFarBehindGoesOffline(t *testing.T) {
	lon, _ := twoSites(t, 1, reference.Options{})
	lon[0].want(200, "POST", "/caches/c", strings.Replace(backedUp("NYC", "", ""), "text/plain", "application/octet-stream", 1))
	for key, value := 0, strings.Repeat("x", 8<<20); key < 17; key++ {
		if got := lon[0].read("/caches/c/x-site/backups"); key < 16 && !strings.Contains(got, "online") {
			t.Fatalf("with %d MiB owed, the status is %s", key*8, got)
		}
		lon[0].want(204, "PUT", fmt.Sprint("/caches/c/", key), value)
	}
	until(t, "NYC is offline", func() bool { return strings.Contains(lon[0].read("/caches/c/x-site/backups"), "offline") })
}

func TestBackupsThatCannotBeHonouredAreRefusedByName(t *testing.T) {
	lon, _ := twoSites(t, 1, reference.Options{})
	for want, definition := range map[string]string{
		"SFO":              backedUp("SFO", "", ""),
		"two-phase-commit": backedUp("NYC", `strategy="SYNC" two-phase-commit="true"`, ""),
		"CUSTOM":           backedUp("NYC", `strategy="SYNC" failure-policy="CUSTOM" failure-policy-class="a.B"`, ""),
		"AUTO":             backedUp("NYC", `strategy="SYNC"`, `<state-transfer mode="AUTO"/>`),
	} {
		if got := lon[0].want(400, "POST", "/caches/c", definition); !strings.Contains(got, want) {
			t.Errorf("want a refusal that names %s, got %s", want, got)
		}
	}
	if got := startFormatsNode(t, reference.Options{}).want(400, "POST", "/caches/c", backedUp("NYC", "", "")); !strings.Contains(got, "--site") {
		t.Errorf("without a site, got %s", got)
	}
}
