package steps

import (
	"fmt"
	"net/http"
	"time"

	"github.com/gridcheck/gridcheck/conformance/client"
)

func init() {
	answerStep(`the request is refused as unavailable`, func(w *World) error { return w.onAnswer(w.wantRefusal) })
	answerStep(`the request is refused as unavailable, or the JSON is, in any order, {string}`, func(w *World, whole string) error {
		return w.onAnswer(func(x *client.Exchange) error {
			if w.refused(x) {
				return nil
			}
			return jsonMatches(w, "", "is, in any order", whole, "")
		})
	})
	step(`reading the entry {string} is refused`, func(w *World, key string) error {
		return w.allRefused(request(http.MethodGet, w.entryPath(key), ""))
	})
	step(`changing the entry {string} is refused`, func(w *World, key string) error {
		return w.allRefused(request(http.MethodPut, w.entryPath(key), "refused"), request(http.MethodDelete, w.entryPath(key), ""))
	})
	step(`a write to the entry {string} fails`, func(w *World, key string) error {
		x, err := w.send(request(http.MethodPut, w.entryPath(key), "failing"))
		if err == nil && x.Status < http.StatusInternalServerError {
			err = about(x, fmt.Errorf("want a 5xx, got %s", outcome(x)))
		}
		return err
	})
	step(`I (?:set the entry {string} to {string}|remove the entry {string})`, func(w *World, key, value, removed string) error {
		if removed == "" {
			return putEntry(w, key, value, "")
		}
		_, err := w.sendExpecting(http.StatusNoContent, request(http.MethodDelete, w.entryPath(removed), ""))
		return err
	})
	step(`the cache's (availability|health) is (\w+)`, func(w *World, what, want string) error {
		action := map[string]string{"availability": "get-availability", "health": "health"}[what]
		x, err := w.send(request(http.MethodGet, w.cachePath("")+"?action="+action, ""))
		if err != nil {
			return err
		}
		return wantAnswer(x, http.StatusOK, want)
	})
	step(`rebalancing is enabled again afterwards`, func(w *World) error {
		if !w.options.Disruptive {
			return fmt.Errorf("%w: this step needs @disruptive", ErrHarness)
		}
		w.onCleanUp(func() {
			_, _ = w.client(0).Do(w.session.Alive, request(http.MethodPost, "/rest/v2/container?action=enable-rebalancing", ""))
		})
		return nil
	})
	answerStep(`the answer took less than {int} seconds`, func(w *World, seconds int) error {
		return w.onAnswer(func(x *client.Exchange) error {
			if took := x.Received.Sub(x.Sent); took >= time.Duration(seconds)*time.Second {
				return fmt.Errorf("want an answer within %d s, got %s after %s", seconds, outcome(x), took.Round(time.Millisecond))
			}
			return nil
		})
	})
}

// refused reports whether x is a 503, or a refusal as the target spells it.
func (w *World) refused(x *client.Exchange) bool {
	return x.Status == http.StatusServiceUnavailable || w.session.Target.Description.Refused(x)
}

func (w *World) wantRefusal(x *client.Exchange) error {
	if !w.refused(x) {
		return fmt.Errorf("want %s to be refused as unavailable, got %s", x.Method, outcome(x))
	}
	return nil
}

func (w *World) allRefused(requests ...client.Request) error {
	for _, r := range requests {
		x, err := w.send(r)
		if err == nil {
			err = w.wantRefusal(x)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
