package steps

import (
	"context"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"sync"
)

func init() {
	step(`{int} clients each overwrite an entry of their own, until the server is gone`, startOverwriting)
	step(`each of those entries has its last acknowledged value, or the next`, overwritesKept)
}

// Each client has made firstOverwrites before the scenario goes on, and gives up after maxOverwrites.
const firstOverwrites, maxOverwrites = 5, 2000

// overwriters are clients that write without a pause, so that a crash falls between an answer and whatever a
// server does after it. Their counts may be read once they have ended.
type overwriters struct {
	ended        sync.WaitGroup
	acknowledged []int
}

func overwrittenKey(client int) string { return fmt.Sprintf("client-%d", client) }

func startOverwriting(w *World, clients int) error {
	// A value of some size takes a store long enough to write.
	padding := " " + strings.Repeat("x", 32<<10)
	o, c := stateOf[overwriters](w), w.client(w.node)
	o.acknowledged = make([]int, clients)
	ctx, cancel := context.WithCancel(w.ctx)
	w.onCleanUp(cancel)
	for i := range clients {
		if err := putEntry(w, overwrittenKey(i), "0", ""); err != nil {
			return err
		}
	}
	var warm sync.WaitGroup
	for i := range clients {
		path := w.entryPath(overwrittenKey(i))
		warm.Add(1)
		o.ended.Go(func() {
			underWay := sync.OnceFunc(warm.Done)
			defer underWay()
			for n := 1; n <= maxOverwrites; n++ {
				if x, err := c.Do(ctx, request(http.MethodPut, path, strconv.Itoa(n)+padding)); err != nil || x.Status != http.StatusNoContent {
					return
				}
				if o.acknowledged[i] = n; n == firstOverwrites {
					underWay()
				}
			}
		})
	}
	warm.Wait()
	return nil
}

func overwritesKept(w *World) error {
	o := stateOf[overwriters](w)
	o.ended.Wait()
	for i, last := range o.acknowledged {
		x, err := w.sendExpecting(http.StatusOK, request(http.MethodGet, w.entryPath(overwrittenKey(i)), ""))
		if err != nil {
			return err
		}
		if got, _, _ := strings.Cut(string(x.Answer), " "); got != strconv.Itoa(last) && got != strconv.Itoa(last+1) {
			return about(x, fmt.Errorf("write %d was acknowledged, but the entry has the value of write %s", last, short(got)))
		}
		if last < firstOverwrites {
			return fmt.Errorf("%w: only %d writes of a client were acknowledged", ErrInconclusive, last)
		}
	}
	return nil
}
