package steps

import (
	"fmt"
	"net/http"
	"sync"
	"time"

	"github.com/gridcheck/gridcheck/conformance/client"
)

func init() {
	step(`a client keeps writing new entries`, startWriter)
	step(`the client stops`, func(w *World) error {
		if wr := stateOf[writer](w); wr.stop != nil {
			wr.stop()
			return nil
		}
		return fmt.Errorf("%w: no client is writing", ErrHarness)
	})
	step(`the client was always served`, func(w *World) error { return stateOf[writer](w).trouble })
	step(`every write that was acknowledged to the client is there`, writesKept)
}

// writer is a client that writes and reads back while faults happen. Its results may be read once it has stopped.
type writer struct {
	stop         func()
	acknowledged []string
	// trouble is the first request that was not served. stale is the first read that missed its own write.
	trouble, stale error
}

func startWriter(w *World) error {
	const interval = 25 * time.Millisecond
	wr, node, cache, c := stateOf[writer](w), w.node, w.cachePath(""), w.client(w.node)
	stopping, stopped := make(chan struct{}), make(chan struct{})
	wr.stop = sync.OnceFunc(func() {
		close(stopping)
		<-stopped
	})
	w.onCleanUp(wr.stop)
	try := func(r client.Request, status int) (*client.Exchange, bool) {
		x, err := c.Do(w.ctx, r)
		if err == nil {
			// How a request that a fault cuts short should end has a scenario of its own.
			if x.Status < http.StatusInternalServerError {
				w.record(x, false)
			}
			err = wantStatus(x, status)
		}
		if err != nil && wr.trouble == nil {
			wr.trouble = about(x, fmt.Errorf("%s on node %d: %w", r.Method, node+1, err))
		}
		return x, err == nil
	}
	go func() {
		defer close(stopped)
		for i := 0; ; i++ {
			key := fmt.Sprintf("written-%d", i)
			if _, ok := try(request(http.MethodPut, cache+"/"+key, key), http.StatusNoContent); ok {
				wr.acknowledged = append(wr.acknowledged, key)
				x, ok := try(request(http.MethodGet, cache+"/"+key, ""), http.StatusOK)
				if wr.stale == nil && (x.Status == http.StatusNotFound || (ok && string(x.Answer) != key)) {
					wr.stale = about(x, fmt.Errorf("reading %q just after writing it gave %s", key, outcome(x)))
				}
			}
			select {
			case <-stopping:
				return
			case <-w.ctx.Done():
				return
			case <-time.After(interval):
			}
		}
	}()
	return nil
}

func writesKept(w *World) error {
	const enough = 5
	wr := stateOf[writer](w)
	if wr.stale != nil {
		return wr.stale
	}
	for _, key := range wr.acknowledged {
		if err := entryIs(w, key, key); err != nil {
			return err
		}
	}
	if len(wr.acknowledged) < enough {
		return fmt.Errorf("%w: only %d writes were acknowledged", ErrInconclusive, len(wr.acknowledged))
	}
	return nil
}
